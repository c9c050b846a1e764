//! Finer grids or shorter time steps, whichever the error asks for, until the tolerance is met.

use super::error::{Estimate, GridChange, changes, estimates, largest_error};
use super::readings::{Quantity, Reading, Tolerance};
use super::run::TransientRun;
use super::subject::Subject;
use crate::error::Result;
use crate::field::problem::next_divisions;
use crate::field::results::Resolution;

/// The frames are kept for the pictures, which limits a grid to this many nodes.
pub(super) const MOST_NODES: usize = 500_000;
/// The longest time step is cut into at most this many: 45 minutes under daily weather.
const MOST_TIME_DIVISIONS: usize = 128;
/// A year counts as repeating when its residual is this share of the error, and so adds little.
const SETTLED: f64 = 0.05;
/// Steps are cheapest to try on the coarsest grid, so there they are shortened until their error
/// is this share of the allowed one.
const TIME_SHARE: f64 = 0.6;
/// But no further than this, as the grid's own error is not known yet.
const FIRST_TIME_DIVISIONS: usize = 8;
/// Steps longer than a day smooth daily weather, and converge more slowly than with the first
/// order. The change from such steps counts this many times.
const SKIPPED_DAYS: f64 = 1.5;
/// A tolerance that no limit would allow is given up on a grid with this many divisions.
const FAIR_DIVISIONS: usize = 6;
/// Grid and steps whose error is under this share of the allowed one are not what misses it.
const NEGLIGIBLE: f64 = 0.1;
/// A part of the error that is under this share of the allowed one leaves room for the other.
const LEAVES_ROOM: f64 = 0.8;

/// What a refinement does next.
enum Move {
    RefineGrid,
    HalveSteps,
    /// With `None`, the tolerance is met.
    Stop(Option<Limit>),
}

/// What kept a tolerance from being met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Limit {
    /// More nodes would help.
    Nodes,
    /// They would not: the time step or the year's residual is at its limit, or no grid is fine enough.
    Other,
}

/// The residual at which a year on the coarsest grid counts as repeating, K.
pub(super) fn first_settled(tolerance: Tolerance) -> f64 {
    /// The coarsest grids are tenths of a kelvin off, so a residual below this would be wasted.
    const LEAST: f64 = 0.002;
    (SETTLED * tolerance.kelvins).max(LEAST)
}

/// The finest run, and what is known of its error.
pub(super) struct Refined<Run = TransientRun> {
    pub run: Run,
    /// Empty if there was one grid only.
    pub estimates: Vec<Estimate>,
    /// Whether there were more.
    pub is_estimated: bool,
    /// `None` if the tolerance is met, or was not aimed at.
    pub limit: Option<Limit>,
}

impl<Run> Refined<Run> {
    /// The largest of one quantity; infinite if there was one grid only.
    pub fn error(&self, quantity: Quantity) -> f64 {
        if self.is_estimated {
            largest_error(&self.estimates, quantity)
        } else {
            f64::INFINITY
        }
    }

    /// What extrapolation adds to each result of one quantity, in their order.
    pub fn corrections(&self, quantity: Quantity) -> impl Iterator<Item = f64> {
        let estimates = self.estimates.iter();
        let of_quantity = estimates.filter(move |estimate| estimate.reading.quantity == quantity);
        of_quantity.map(|estimate| estimate.correction)
    }
}

/// The runs so far. Only the last is kept whole.
pub(super) struct Refinement<S: Subject> {
    subject: S,
    resolution: Resolution,
    run: S::Run,
    readings: Vec<Reading>,
    grids: Vec<GridChange>,
    /// The error of each result by the time steps, from its change when they were last halved.
    by_time: Vec<f64>,
    /// How far a year may be from repeating, K.
    settled: f64,
}

impl<S: Subject> Refinement<S> {
    /// Makes the first run.
    pub fn new(subject: S, resolution: Resolution) -> Result<Self> {
        let settled = first_settled(subject.tolerance());
        let run = subject.run(resolution, None, settled)?;
        let readings = subject.read(&run);
        let by_time = vec![f64::INFINITY; readings.len()];
        Ok(Self {
            subject,
            resolution,
            run,
            readings,
            grids: Vec::new(),
            by_time,
            settled,
        })
    }

    /// Returns the readings of the run before.
    fn run(&mut self, space: usize, time: usize) -> Result<Vec<Reading>> {
        self.resolution = Resolution { space, time };
        self.run = self
            .subject
            .run(self.resolution, Some(&mut self.run), self.settled)?;
        Ok(std::mem::replace(
            &mut self.readings,
            self.subject.read(&self.run),
        ))
    }

    fn halve_steps(&mut self) -> Result<()> {
        let Resolution { space, time } = self.resolution;
        let before = self.run(space, 2 * time)?;
        let safety = if self.subject.forcing().skips_days(time) {
            SKIPPED_DAYS
        } else {
            1.0
        };
        self.by_time = changes(&before, &self.readings)
            .iter()
            .map(|change| safety * change)
            .collect();
        Ok(())
    }

    /// The time error depends on the grid, so it is measured anew. The run with long steps also
    /// brings the new grid near its repeating year at half the cost.
    fn refine_grid(&mut self, divisions: usize) -> Result<()> {
        let Resolution { space, time } = self.resolution;
        let coarse = self.run(divisions, time / 2)?;
        self.halve_steps()?;
        self.grids.push(GridChange::new(
            divisions as f64 / space as f64,
            &coarse,
            &self.readings,
        ));
        Ok(())
    }

    fn estimates(&self) -> Vec<Estimate> {
        estimates(&self.readings, &self.grids, &self.by_time)
    }

    pub fn finish(self, limit: Option<Limit>) -> Refined<S::Run> {
        let is_estimated = !self.grids.is_empty();
        let estimates = if is_estimated {
            self.estimates()
        } else {
            Vec::new()
        };
        Refined {
            run: self.run,
            estimates,
            is_estimated,
            limit,
        }
    }

    /// Halves the grid and the steps together, once for each of these `divisions`.
    pub fn through(mut self, divisions: &[usize]) -> Result<Refined<S::Run>> {
        for &divisions in divisions {
            self.halve_steps()?;
            self.refine_grid(divisions)?;
        }
        Ok(self.finish(None))
    }

    /// Two grids are run even if they have more than `max_nodes`, as one gives no estimate.
    pub fn until_met(mut self, max_nodes: usize) -> Result<Refined<S::Run>> {
        self.first_steps()?;
        self.refine_grid(self.next_grid())?;
        loop {
            match self.next_move(max_nodes) {
                Move::RefineGrid => self.refine_grid(self.next_grid())?,
                Move::HalveSteps => self.halve_steps()?,
                Move::Stop(limit) => return Ok(self.finish(limit)),
            }
        }
    }

    fn next_grid(&self) -> usize {
        next_divisions(self.resolution.space)
    }

    /// Attacks the larger part of the error of the result that is furthest from its tolerance.
    fn next_move(&mut self, max_nodes: usize) -> Move {
        let Resolution { space, time } = self.resolution;
        let next_nodes = self.subject.node_count(self.next_grid());
        let has_room = next_nodes <= max_nodes;
        // Two grids give an estimate, and three one that can be trusted.
        if self.grids.len() < 2 && has_room {
            return Move::RefineGrid;
        }
        let Some(worst) = worst(&self.estimates()).filter(|worst| worst.excess() > 1.0) else {
            return Move::Stop(None);
        };
        // The next run will have about a quarter of this error, and need not repeat better than that.
        let excess = worst.excess().min(1.0 / self.subject.tolerance().relative);
        self.settled = SETTLED * self.subject.tolerance().kelvins * (excess / 4.0).max(1.0);
        let is_hopeless = self.is_out_of_reach(&worst);
        if worst.share(worst.space + worst.time) < NEGLIGIBLE
            || (is_hopeless && space >= FAIR_DIVISIONS)
        {
            return Move::Stop(Some(Limit::Other));
        }
        // Where one of the two is at its limit, the other still helps if the first leaves room.
        let wants_steps =
            worst.time > worst.space || (!has_room && worst.share(worst.space) < LEAVES_ROOM);
        if wants_steps && time < MOST_TIME_DIVISIONS {
            Move::HalveSteps
        } else if has_room && (!wants_steps || worst.share(worst.time) <= LEAVES_ROOM) {
            Move::RefineGrid
        } else if is_hopeless || wants_steps || next_nodes > MOST_NODES {
            Move::Stop(Some(Limit::Other))
        } else {
            Move::Stop(Some(Limit::Nodes))
        }
    }

    fn first_steps(&mut self) -> Result<()> {
        loop {
            self.halve_steps()?;
            let is_met = self
                .estimates()
                .iter()
                .all(|estimate| estimate.share(estimate.time) <= TIME_SHARE);
            if is_met || self.resolution.time >= FIRST_TIME_DIVISIONS {
                return Ok(());
            }
        }
    }

    /// Whether the tolerance would be missed at the limits of nodes and steps, even with the second order.
    fn is_out_of_reach(&self, estimate: &Estimate) -> bool {
        let Resolution { space, time } = self.resolution;
        let by_grid = estimate.space * self.subject.node_count(space) as f64 / MOST_NODES as f64;
        let by_steps = estimate.time * (time as f64 / MOST_TIME_DIVISIONS as f64).powi(2);
        estimate.share(by_grid + by_steps) > 1.0
    }
}

/// The result that is furthest from its tolerance.
pub(super) fn worst(estimates: &[Estimate]) -> Option<Estimate> {
    estimates
        .iter()
        .copied()
        .max_by(|a, b| a.excess().total_cmp(&b.excess()))
}
