//! What was measured in a field test, and on which pipes of a case.

use crate::argument::Argument;
use crate::case::Case;
use crate::catalog::YearlyMeans;
use crate::error::{Error, Result};
use crate::field::Options;

/// What was measured on a ring of supply and return pipe, for [`field_test`](crate::field_test).
#[derive(Clone, Debug)]
pub struct Ring {
    test: Test,
    pipes: Option<[String; 2]>,
}

/// The same, with its pipes found in the case.
#[derive(Clone, Debug)]
pub(super) struct Test {
    pub supply: TestedPipe,
    pub back: TestedPipe,
    /// In metres.
    pub length: f64,
    /// In kg/s.
    pub flow: f64,
    /// In kg/s.
    pub make_up: f64,
    /// The factor for losses at supports and fittings.
    pub local_losses: f64,
    pub yearly: Option<YearlyMeans>,
    /// The table to compare with, in place of the method's own.
    pub norm: Option<String>,
}

/// One of the two pipes of a test.
#[derive(Clone, Copy, Debug)]
pub(super) struct TestedPipe {
    /// In the case.
    pub index: usize,
    /// Of the water where it enters, °C.
    pub inlet: f64,
    pub outlet: f64,
}

impl TestedPipe {
    pub fn mean_temperature(self) -> f64 {
        (self.inlet + self.outlet) / 2.0
    }
}

impl Ring {
    /// The `length` of the line in metres and its `flow` in kg/s. `supply` and `back` are the water's
    /// temperatures where it enters and where it leaves the supply and the return pipe, °C.
    pub fn new(length: f64, flow: f64, supply: [f64; 2], back: [f64; 2]) -> Self {
        let pipe = |index, [inlet, outlet]: [f64; 2]| TestedPipe {
            index,
            inlet,
            outlet,
        };
        let test = Test {
            supply: pipe(0, supply),
            back: pipe(1, back),
            length,
            flow,
            make_up: 0.0,
            local_losses: 1.0,
            yearly: None,
            norm: None,
        };
        Self { test, pipes: None }
    }

    /// The make-up water, kg/s (0).
    pub fn make_up(mut self, flow: f64) -> Self {
        self.test.make_up = flow;
        self
    }

    /// The factor β for losses at supports and fittings (1).
    pub fn local_losses(mut self, factor: f64) -> Self {
        self.test.local_losses = factor;
        self
    }

    /// The yearly mean temperatures of the supply, the return and their surroundings, °C. The loss is
    /// then also given at these, and compared with the norm.
    pub fn yearly(mut self, supply: f64, back: f64, ambient: f64) -> Self {
        self.test.yearly = Some(YearlyMeans {
            supply,
            back,
            ambient,
        });
        self
    }

    /// The norm table to compare with, in place of `mu-underground`, or of `mu-outdoor` in air.
    pub fn norm(mut self, id: &str) -> Self {
        self.test.norm = Some(id.into());
        self
    }

    /// The names of the case's supply and return pipe, unless they are its first two.
    pub fn pipes(mut self, supply: &str, back: &str) -> Self {
        self.pipes = Some([supply.into(), back.into()]);
        self
    }

    pub(super) fn on(&self, case: &Case, options: &Options) -> Result<Test> {
        let mut test = self.test.clone();
        if let Some([supply, back]) = &self.pipes {
            test.supply.index = case.pipe_index(supply)?;
            test.back.index = case.pipe_index(back)?;
        }
        if case.checked().pipes.len() < 2 || test.supply.index == test.back.index {
            let message = "a field test needs two pipes, supply and return: add the other one";
            return Err(case.checked().fault(message));
        }
        if !(test.length > 0.0
            && test.local_losses >= 1.0
            && (test.length * test.local_losses).is_finite())
        {
            let [length, factor] =
                [Argument::Length, Argument::LocalLosses].map(|argument| options.name(argument));
            return Err(Error::input(format!(
                "{length} must be positive, and {factor} at least 1"
            )));
        }
        if test.norm.is_some() && test.yearly.is_none() {
            return Err(Error::input(
                "a norm is read at the yearly mean temperatures: give `yearly` too",
            ));
        }
        Ok(test)
    }
}
