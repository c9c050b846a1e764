//! An input that is known only roughly, and its samples.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

/// A normal distribution is cut at this many deviations from its mean.
const CUT: f64 = 3.0;

/// What is known of an input, in its SI unit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "distribution", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Distribution {
    /// Any value between two ends is as likely as any other.
    Uniform {
        /// The lesser end.
        low: f64,
        /// The greater end.
        high: f64,
    },
    /// A normal distribution that is cut at three deviations.
    Normal {
        /// Its centre.
        mean: f64,
        /// Before the cut, which takes 1.3 % off it.
        standard_deviation: f64,
    },
}

impl Distribution {
    /// The value that this `share` of all values lie below.
    pub(super) fn quantile(self, share: f64) -> f64 {
        match self {
            Self::Uniform { low, high } => low + share * (high - low),
            Self::Normal {
                mean,
                standard_deviation,
            } => {
                let normal = Normal::standard();
                let tail = normal.cdf(-CUT);
                mean + standard_deviation * normal.inverse_cdf(tail + share * (1.0 - 2.0 * tail))
            }
        }
    }
}

/// An input of the case, with what is known of it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UncertainInput {
    /// In the case.
    pub path: String,
    /// What its samples are drawn from.
    #[serde(flatten)]
    pub distribution: Distribution,
    /// Its SI unit.
    #[serde(skip)]
    pub(crate) unit: &'static str,
    /// Whether the user wrote a unit, so that no slip is suspected.
    #[serde(skip)]
    pub(crate) is_trusted: bool,
}

/// The values of the `inputs` in one sample of the Owen-scrambled Sobol sequence (Burley 2020).
pub(super) fn sample(inputs: &[UncertainInput], index: usize, seed: u32) -> Vec<f64> {
    let value = |(dimension, input): (usize, &UncertainInput)| {
        let share = sobol_burley::sample(index as u32, dimension as u32, seed);
        input.distribution.quantile(share.into())
    };
    inputs.iter().enumerate().map(value).collect()
}
