//! The water that a section of a line gets from upstream.

use super::time_steps::{INSTANT, TimeStep};

/// What reaches a section in one time step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inflow {
    /// The end of that step.
    pub until: f64,
    pub temperature: f64,
    /// The heat that the flow gives the section for each kelvin that it is warmer, W/(m·K).
    pub conductance: f64,
}

/// The inflows of one pipe, which take the place of its own temperature.
#[derive(Clone, Copy)]
pub(super) struct Feed<'a> {
    pub pipe: usize,
    pub inflows: &'a [Inflow],
    /// Those of the normal year, if the run starts from one.
    pub normal_year: &'a [Inflow],
}

impl Feed<'_> {
    /// One that brings nothing, to lay the grid for.
    pub fn idle(pipe: usize) -> Self {
        Self {
            pipe,
            inflows: &[],
            normal_year: &[],
        }
    }

    /// A step that had to be halved takes the inflow of the whole one.
    pub fn at(&self, step: TimeStep) -> Option<Inflow> {
        let index = self
            .inflows
            .partition_point(|inflow| inflow.until < step.end - INSTANT);
        self.inflows.get(index).or(self.inflows.last()).copied()
    }
}
