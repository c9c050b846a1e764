//! What `uncertainty` answers.

use super::input::UncertainInput;
use super::spread::Spread;
use crate::study::sweep::Row;
use serde::Serialize;

/// The answer of [`uncertainty`](crate::uncertainty()).
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Uncertainty {
    /// In the order in which they were asked for.
    pub results: Vec<UncertainResult>,
    /// As they were understood.
    pub inputs: Vec<UncertainInput>,
    /// How many were drawn.
    pub samples: usize,
    /// What they were drawn with.
    pub seed: u32,
    /// The limit of each `probability_below`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub below: Option<f64>,
    /// The limit of each `probability_above`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub above: Option<f64>,
    /// The samples, with their values in the order of `inputs` and of `results`.
    #[serde(skip)]
    pub rows: Vec<Row>,
    /// The number of samples that could not be solved.
    pub failed: usize,
    /// Those samples, each with its reason.
    pub failures: Vec<Failure>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
}

/// One result over all samples that were solved.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UncertainResult {
    /// Of the result.
    pub path: String,
    /// Its statistics.
    #[serde(flatten)]
    pub spread: Spread,
    /// In the order of the inputs.
    pub shares: Vec<Share>,
    /// What so few samples leave open of those statistics.
    pub error: Spread,
    /// The number of samples in which it has no value.
    pub without_value: usize,
    /// In rising order, with the endless ones as infinite.
    #[serde(skip)]
    pub(crate) values: Vec<f64>,
}

/// The part of a result's variance that would go, on average, if one input were known.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Share {
    /// Of the input.
    pub path: String,
    /// `None` if the result never changes, or the samples are too few.
    pub share: Option<f64>,
}

/// A sample that could not be solved.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Failure {
    /// Its number, from 0.
    pub point: usize,
    /// The values of the inputs.
    pub inputs: Vec<f64>,
    /// Why it has no answer.
    pub error: String,
}

impl UncertainResult {
    /// The inputs and their shares, from the largest.
    pub(crate) fn ranked(&self) -> Vec<(&str, f64)> {
        let shares = self
            .shares
            .iter()
            .filter_map(|input| Some((input.path.as_str(), input.share?)));
        let mut ranked: Vec<(&str, f64)> = shares.collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked
    }
}
