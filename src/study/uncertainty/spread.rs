//! The statistics of one result over the samples, with their errors.

use serde::Serialize;
use statrs::statistics::{Data, OrderStatistics, Statistics};

/// The samples are taken in this many runs, each of which covers the inputs' ranges by itself. The
/// scatter between them gives the error, and overstates it, as they complement each other.
const RUNS: usize = 8;
/// Student's t for 95 %, with that many.
const CONFIDENCE: f64 = 2.4;
/// A chance that is never seen in n samples may still be this over n: the rule of three.
const UNSEEN: f64 = 3.0;

/// The limits whose chances are asked for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub below: Option<f64>,
    pub above: Option<f64>,
}

/// The statistics of a result, or their errors. What no sample gives is `None`.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Spread {
    /// Over the samples.
    pub mean: Option<f64>,
    /// Over the samples.
    pub standard_deviation: Option<f64>,
    /// The value that 5 % of the samples lie below.
    pub p05: Option<f64>,
    /// The median.
    pub p50: Option<f64>,
    /// The value that 95 % of the samples lie below.
    pub p95: Option<f64>,
    /// From 0 to 1, if a lower limit was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability_below: Option<f64>,
    /// From 0 to 1, if an upper limit was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability_above: Option<f64>,
}

impl Spread {
    /// A sample may be infinite, as a frost with no end. There is then no mean and no deviation.
    pub(super) fn of(values: &[f64], limits: Limits) -> Self {
        let known = |value: f64| value.is_finite().then_some(value);
        let quantile = |share: f64| known(Data::new(values.to_vec()).quantile(share));
        let chance = |holds: &dyn Fn(f64) -> bool| {
            known(values.iter().filter(|&&value| holds(value)).count() as f64 / values.len() as f64)
        };
        Self {
            mean: known(values.iter().mean()),
            standard_deviation: known(values.iter().std_dev()),
            p05: quantile(0.05),
            p50: quantile(0.5),
            p95: quantile(0.95),
            probability_below: limits
                .below
                .and_then(|limit| chance(&|value| value < limit)),
            probability_above: limits
                .above
                .and_then(|limit| chance(&|value| value > limit)),
        }
    }

    /// What the finite number of samples leaves open. Those that `failed` to give a value might lie on either side of a limit.
    pub(super) fn error(samples: &[f64], limits: Limits, failed: usize) -> Self {
        let runs = samples.chunks(samples.len().div_ceil(RUNS).max(1));
        let runs: Vec<Self> = runs.map(|run| Self::of(run, limits)).collect();
        let scatter = |read: fn(&Self) -> Option<f64>| {
            let values: Vec<f64> = runs.iter().filter_map(read).collect();
            let error = CONFIDENCE * values.iter().std_dev() / (values.len() as f64).sqrt();
            error.is_finite().then_some(error)
        };
        let count = samples.len() as f64;
        let of_chance = |error: f64| {
            (error.max(UNSEEN / count) + failed as f64 / (count + failed as f64)).min(1.0)
        };
        Self {
            mean: scatter(|run| run.mean),
            standard_deviation: scatter(|run| run.standard_deviation),
            p05: scatter(|run| run.p05),
            p50: scatter(|run| run.p50),
            p95: scatter(|run| run.p95),
            probability_below: scatter(|run| run.probability_below).map(of_chance),
            probability_above: scatter(|run| run.probability_above).map(of_chance),
        }
    }
}
