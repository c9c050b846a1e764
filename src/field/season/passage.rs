//! One grid taken through a single run, or through years until they repeat.

use super::body::Body;
use super::drive::{Drive, Step};
use super::record::Record;
use super::stepper::Stepper;
use crate::error::Result;
use crate::linear::{Anderson, add_scaled};
use crate::monitor::Monitor;

const MOST_YEARS: usize = 40;
/// A year that leaves more than this share of the residual is slow. Most leave under a third.
const SLOW: f64 = 0.6;

/// What a passage cost.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub years: usize,
    pub steps: usize,
    pub factorisations: usize,
}

pub(super) struct Passage {
    pub record: Record,
    /// The temperatures to start a finer grid's year from.
    pub state: Vec<f64>,
    /// How far the year still is from repeating, K.
    pub residual: Option<f64>,
    pub balance: f64,
    pub cost: Cost,
}

pub(super) struct Plan<'a> {
    pub drive: &'a Drive<'a>,
    pub monitor: &'a Monitor,
    /// The residual at which a year counts as repeating, K.
    pub settled: f64,
}

impl Plan<'_> {
    /// `n` sets the time steps, and `blank` says what to note.
    pub fn pass(
        &self,
        name: &str,
        body: &Body,
        n: usize,
        start: Vec<f64>,
        blank: &Record,
    ) -> Result<Passage> {
        let (steps, [first, last]) = (self.drive.steps(n), self.drive.span);
        let unknowns = body.network.numbering.unknowns;
        let mut stepper = Stepper::new(body, self.drive, start);
        let mut anderson = Anderson::new(4);
        let (mut year, mut before, mut is_cautious) = (0, f64::INFINITY, false);
        loop {
            year += 1;
            let stage = if self.drive.season.run.is_some() {
                name.into()
            } else {
                format!("{name}, year {year}")
            };
            let (mut record, mut state) = (blank.clone(), stepper.temperatures.clone());
            let report = |step: Step| {
                self.monitor
                    .report(&stage, (step.end - first) / (last - first))
            };
            if is_cautious {
                // A correction melts or makes ice at a seasonal front. That is forgotten within a
                // year, but would pass for heat that the ground still gains.
                stepper.run(&steps, |step, _, _| report(step))?;
                year += 1;
            }
            let begun = stepper.temperatures.clone();
            stepper.run(&steps, |step, temperatures, outflows| {
                record.note(step, temperatures, outflows);
                report(step)
            })?;
            let (balance, mut residual) = (stepper.balance(), None);
            if self.drive.season.run.is_none() {
                // Ground that still gains heat over a year is short of its end state by what that
                // heat, supplied steadily, would add. This skips the centuries that deep ground takes.
                let mut change = stepper.gained();
                stepper.steady_response(&steps, &mut change)?;
                add_scaled(&mut change, 1.0, &stepper.temperatures);
                let moves = change
                    .iter()
                    .zip(&begun)
                    .map(|(new, old)| (new - old).abs());
                let largest = moves.fold(0.0, f64::max);
                add_scaled(&mut change, -1.0, &state);
                let gain = largest / std::mem::replace(&mut before, largest);
                let turns_cautious = !is_cautious && gain > SLOW;
                if turns_cautious {
                    (is_cautious, before) = (true, f64::INFINITY);
                }
                if turns_cautious || gain > 1.0 {
                    anderson = Anderson::new(4);
                    change.iter_mut().for_each(|change| *change *= 0.5);
                }
                anderson.advance(&mut state[..unknowns], &change);
                stepper.temperatures[..unknowns].copy_from_slice(&state[..unknowns]);
                residual = Some(largest);
            }
            if residual.is_none_or(|residual| residual <= self.settled) || year >= MOST_YEARS {
                let cost = Cost {
                    years: year,
                    steps: stepper.steps,
                    factorisations: stepper.factorisations,
                };
                return Ok(Passage {
                    record,
                    state: stepper.temperatures,
                    residual,
                    balance,
                    cost,
                });
            }
        }
    }
}
