//! The file `NAME.expected.toml`.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Expectations {
    pub origin: String,
    /// For the solver.
    pub tolerance: Option<f64>,
    /// With it, the results are those of `size`.
    pub size: Option<WallToSize>,
    pub checks: Vec<Expectation>,
}

/// One result by its path, with its expected value and the difference allowed.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Expectation {
    pub path: String,
    pub expected: f64,
    pub within: f64,
    /// In the book that the example is from.
    pub printed: Option<f64>,
}

/// A layer of the case's first wall, from 0, and what it is sized for.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WallToSize {
    pub layer: usize,
    pub criterion: WallCriterion,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum WallCriterion {
    Norm(String),
    NoDew,
    Partition,
}
