//! One grid taken through a single run, or through years until they repeat.

use super::forcing::Forcing;
use super::record::Record;
use super::stepper::Stepper;
use super::time_steps::TimeStep;
use crate::error::Result;
use crate::field::discrete::ControlVolumes;
use crate::linear::{Anderson, add_scaled};
use crate::monitor::Monitor;

/// The search for the repeating year gives up after this many. Most need under five.
const MOST_YEARS: usize = 40;
/// A year that leaves more than this share of the residual is slow. Most leave under a third.
const SLOW: f64 = 0.6;
/// The years that Anderson's acceleration remembers: about as many as a search takes.
const HISTORY: usize = 4;

/// What a run cost.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    /// Passes through the year or the run.
    pub years: usize,
    pub steps: usize,
    pub factorisations: usize,
}

/// The outcome on one grid.
pub(super) struct TransientRun {
    /// Of the grid, which also set its time steps.
    pub divisions: usize,
    /// Of the last pass.
    pub record: Record,
    /// The temperatures to start a finer grid's year from.
    pub state: Vec<f64>,
    /// How far the year still is from repeating, K; `None` for a single run.
    pub residual: Option<f64>,
    pub balance: f64,
    pub cost: Cost,
}

/// What the runs on all grids of a case share.
#[derive(Clone, Copy)]
pub(super) struct Runner<'a> {
    pub forcing: &'a Forcing<'a>,
    pub monitor: &'a Monitor,
    /// The residual at which a year counts as repeating, K.
    pub settled: f64,
}

impl Runner<'_> {
    /// Runs a grid from the temperatures `start`, and notes in a copy of `blank` what that asks
    /// for. The monitor knows the grid by its `name`.
    pub fn run(
        &self,
        name: &str,
        volumes: &ControlVolumes,
        divisions: usize,
        start: Vec<f64>,
        blank: &Record,
    ) -> Result<TransientRun> {
        let steps = self.forcing.steps(divisions);
        let mut stepper = Stepper::new(volumes, self.forcing, start);
        let mut search = YearSearch::new();
        let mut years = 0;
        loop {
            years += 1;
            let stage = if self.forcing.repeats() {
                format!("{name}, year {years}")
            } else {
                name.into()
            };
            let guess = stepper.temperatures.clone();
            if search.is_cautious {
                // A correction melts or makes ice at a seasonal front. That is forgotten within a
                // year, but would pass for heat that the ground still gains.
                stepper.pass(&steps, |step, _, _| self.report(&stage, step))?;
                years += 1;
            }
            let begun = stepper.temperatures.clone();
            let mut record = blank.clone();
            stepper.pass(&steps, |step, temperatures, outflows| {
                record.note(step, temperatures, outflows);
                self.report(&stage, step)
            })?;
            let balance = stepper.balance();
            let mut residual = None;
            if self.forcing.repeats() {
                residual = Some(search.correct(&mut stepper, &steps, guess, &begun)?);
            }
            if residual.is_none_or(|residual| residual <= self.settled) || years >= MOST_YEARS {
                let cost = Cost {
                    years,
                    steps: stepper.steps,
                    factorisations: stepper.matrix.factorisations,
                };
                let state = stepper.temperatures;
                return Ok(TransientRun {
                    divisions,
                    record,
                    state,
                    residual,
                    balance,
                    cost,
                });
            }
        }
    }

    fn report(&self, stage: &str, step: TimeStep) -> Result<()> {
        let period = self.forcing.period;
        self.monitor
            .report(stage, (step.end - period.start) / period.days())
    }
}

/// The search for the state that a year leads back to.
///
/// Ground that still gains heat over a year is short of its end state by what that heat, supplied
/// steadily, would add. That correction skips the centuries that deep ground takes, and Anderson's
/// acceleration (Walker and Ni 2011) combines those of several years.
struct YearSearch {
    anderson: Anderson,
    last_residual: f64,
    /// Whether an uncounted year follows each correction.
    is_cautious: bool,
}

impl YearSearch {
    fn new() -> Self {
        Self {
            anderson: Anderson::new(HISTORY),
            last_residual: f64::INFINITY,
            is_cautious: false,
        }
    }

    /// Puts a better guess into a stepper that has just passed through a year. That year had
    /// `begun` at temperatures that came from the last `guess`. Returns its residual, K.
    fn correct(
        &mut self,
        stepper: &mut Stepper<'_>,
        steps: &[TimeStep],
        mut guess: Vec<f64>,
        begun: &[f64],
    ) -> Result<f64> {
        let mut end_state = stepper.steady_response(steps)?;
        add_scaled(&mut end_state, 1.0, &stepper.temperatures);
        let moves = end_state
            .iter()
            .zip(begun)
            .map(|(new, old)| (new - old).abs());
        let residual = moves.fold(0.0, f64::max);
        let mut change = end_state;
        add_scaled(&mut change, -1.0, &guess);

        let share_left = residual / self.last_residual;
        self.last_residual = residual;
        let turns_cautious = !self.is_cautious && share_left > SLOW;
        if turns_cautious {
            self.is_cautious = true;
            self.last_residual = f64::INFINITY;
        }
        if turns_cautious || share_left > 1.0 {
            self.anderson = Anderson::new(HISTORY);
            for change in &mut change {
                *change *= 0.5;
            }
        }
        let unknowns = stepper.unknowns();
        self.anderson.advance(&mut guess[..unknowns], &change);
        stepper.temperatures[..unknowns].copy_from_slice(&guess[..unknowns]);
        Ok(residual)
    }
}
