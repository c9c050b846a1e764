//! The error of each result, from its change with the grid and with the time step (Richardson 1911).

use super::readings::{Quantity, Reading};

/// The order in space that is assumed for temperatures. It is 2 in a smooth field and 1 at a front.
const TEMPERATURE_ORDER: f64 = 1.5;
/// The same for depths, ice and hours, which are read at a front or a switch.
const DEPTH_ORDER: f64 = 1.0;
/// Heat flows converge steadily enough with the second order to be extrapolated. This share of the
/// correction is counted as error, besides its change from grid to grid.
const EXTRAPOLATION_DOUBT: f64 = 0.25;

/// The results on two successive grids, with the same time steps.
pub(super) struct GridChange {
    /// Of the finer grid's divisions to the coarser's.
    ratio: f64,
    /// Of each result.
    changes: Vec<f64>,
}

impl GridChange {
    pub fn new(ratio: f64, coarse: &[Reading], fine: &[Reading]) -> Self {
        Self {
            ratio,
            changes: changes(coarse, fine),
        }
    }

    /// What the finer grid's result still lacks, if it converges with this order.
    fn remainder(&self, result: usize, order: f64) -> f64 {
        self.changes[result] / (self.ratio.powf(order) - 1.0)
    }
}

/// Frost that has no end in both runs has not changed.
pub(super) fn changes(old: &[Reading], new: &[Reading]) -> Vec<f64> {
    let change = |(old, new): (&Reading, &Reading)| {
        if old.value == new.value {
            0.0
        } else {
            new.value - old.value
        }
    };
    old.iter().zip(new).map(change).collect()
}

/// One result of the finest run, with the parts of its error.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub reading: Reading,
    /// What extrapolation adds to its value.
    pub correction: f64,
    pub space: f64,
    pub time: f64,
}

impl Estimate {
    pub fn error(&self) -> f64 {
        self.space + self.time + self.reading.doubt
    }

    /// What the user is told. An error far inside the tolerance is often two runs that agree by
    /// chance, so it is doubled, up to half of the allowed one. The doubt whether a depth has an
    /// end is no number, and is left to a warning.
    fn reported(&self) -> f64 {
        let error = if self.reading.doubt.is_finite() {
            self.error()
        } else {
            self.space + self.time
        };
        error.max((2.0 * error).min(self.reading.allowed / 2.0))
    }

    /// The error, as a share of the allowed one.
    pub fn excess(&self) -> f64 {
        self.share(self.error())
    }

    /// A part of the error, as a share of the allowed one.
    pub fn share(&self, error: f64) -> f64 {
        if self.reading.allowed.is_finite() {
            error / self.reading.allowed
        } else {
            0.0
        }
    }
}

/// `grids` go from the coarsest to that of the `finest` run. `by_time` is the change of each result
/// when the time steps were last halved. Fronts and daily weather leave only the first order in
/// time, so that change is the error, unless the run's own local error is more.
pub(super) fn estimates(
    finest: &[Reading],
    grids: &[GridChange],
    by_time: &[f64],
) -> Vec<Estimate> {
    let estimate = |(result, &reading): (usize, &Reading)| {
        let (correction, space) = match (grids, reading.quantity) {
            ([], _) => (0.0, f64::INFINITY),
            ([last], _) => (0.0, last.remainder(result, 1.0).abs()),
            (
                [.., before, last],
                Quantity::HeatFlow | Quantity::HeatingEnergy | Quantity::PeakHeating,
            ) => extrapolation(before, last, result),
            ([.., before, last], Quantity::Temperature | Quantity::Distance) => {
                (0.0, space_error(before, last, result, TEMPERATURE_ORDER))
            }
            ([.., before, last], _) => (0.0, space_error(before, last, result, DEPTH_ORDER)),
        };
        Estimate {
            reading,
            correction,
            space,
            time: by_time[result].abs().max(reading.local_error),
        }
    };
    finest.iter().enumerate().map(estimate).collect()
}

/// Two grids can agree by chance, so the one before them has a say too.
fn space_error(before: &GridChange, last: &GridChange, result: usize, order: f64) -> f64 {
    let by_last = last.remainder(result, order).abs();
    let by_before = before.remainder(result, 2.0).abs() / last.ratio.powi(2);
    if by_before.is_finite() {
        by_last.max(by_before)
    } else {
        by_last
    }
}

/// The correction of the second order, and the error that is left after it.
fn extrapolation(before: &GridChange, last: &GridChange, result: usize) -> (f64, f64) {
    let correction = last.remainder(result, 2.0);
    let moved = last.changes[result] + correction - before.remainder(result, 2.0);
    (
        correction,
        moved.abs() + EXTRAPOLATION_DOUBT * correction.abs(),
    )
}

/// The largest error of one quantity. Frost or thaw that has no end has none to give.
pub(super) fn largest_error(estimates: &[Estimate], quantity: Quantity) -> f64 {
    let counts = |estimate: &&Estimate| {
        estimate.reading.quantity == quantity && estimate.reading.value.is_finite()
    };
    estimates
        .iter()
        .filter(counts)
        .map(Estimate::reported)
        .fold(0.0, f64::max)
}
