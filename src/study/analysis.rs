//! The two computations that every study is built from, and their outcome.

use super::result_path::{ResultTree, to_tree};
use crate::case::Case;
use crate::error::Result;
use crate::field::{self, Options, SeasonResult, Solution};

/// Solves the steady field of a case.
///
/// ```
/// let case: groundtherm::Case = r#"
///     materials.soil.conductivity = 1.5
///     ground.material = "soil"
///     surface.temperature = 5
///     pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 70 }]
/// "#.parse()?;
/// let pipe = &groundtherm::solve(&case, &Default::default())?.pipes[0];
/// let exact = 65.0 / groundtherm::formulas::ground_resistance(1.0, 0.2, 1.5);
/// assert!((pipe.heat_flow - exact).abs() <= pipe.heat_flow_error);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn solve(case: &Case, options: &Options) -> Result<Solution> {
    field::solve(case.checked(), options)
}

/// Runs the case's `[season]`: a run of given length, or the year that repeats itself.
///
/// ```
/// let case: groundtherm::Case = r#"
///     ground.material = "loam"
///     surface.heat_transfer = 15
///     season.air = { mean = 5, amplitude = 15 }
/// "#.parse()?;
/// let year = groundtherm::season(&case, &Default::default())?;
/// assert!(year.frost_depth < year.estimates.stefan, "Stefan ignores the warm ground below");
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn season(case: &Case, options: &Options) -> Result<SeasonResult> {
    field::season(case.checked(), options)
}

/// Which computation a study repeats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Analysis {
    /// [`solve`](crate::solve)
    #[default]
    Steady,
    /// [`season`](crate::season)
    Season,
}

impl Analysis {
    pub(crate) fn run(self, case: &Case, options: &Options) -> Result<Outcome> {
        Ok(match self {
            Self::Steady => Outcome::Steady(Box::new(solve(case, options)?)),
            Self::Season => Outcome::Season(Box::new(season(case, options)?)),
        })
    }

    /// Seasonal if the case has a season.
    pub(crate) fn for_case(case: &Case) -> Self {
        match case.checked().season {
            Some(_) => Self::Season,
            None => Self::Steady,
        }
    }

    /// Seasonal if one of the paths ends in a key that only a seasonal run has.
    pub(crate) fn for_paths<'a>(mut paths: impl Iterator<Item = &'a str>) -> Self {
        let seasonal = [
            "min_temperature",
            "max_temperature",
            "mean_heat_flow",
            "heat_loss",
            "thaw_depth",
            "days_below_freezing",
            "_ice",
            "freezing_index",
        ];
        if paths.any(|path| seasonal.iter().any(|key| path.ends_with(key))) {
            Self::Season
        } else {
            Self::Steady
        }
    }
}

/// The results of either analysis.
pub(crate) enum Outcome {
    Steady(Box<Solution>),
    Season(Box<SeasonResult>),
}

impl Outcome {
    /// For the results that a user names by their path.
    pub fn tree(&self) -> ResultTree {
        ResultTree::new(match self {
            Self::Steady(solution) => to_tree(solution),
            Self::Season(result) => to_tree(result),
        })
    }

    pub fn warnings(&self) -> &[String] {
        match self {
            Self::Steady(solution) => &solution.warnings,
            Self::Season(result) => &result.warnings,
        }
    }

    /// Of a pipe's contents, °C.
    pub fn lowest_temperature(&self, pipe: usize) -> f64 {
        match self {
            Self::Steady(solution) => solution.pipes[pipe].temperature,
            Self::Season(result) => result.pipes[pipe].min_temperature,
        }
    }

    /// In K; infinite if it is not known.
    pub fn temperature_error(&self) -> f64 {
        match self {
            Self::Steady(solution) => solution.temperature_error,
            Self::Season(result) => result.error.temperature,
        }
    }

    /// In undisturbed ground, m; `None` where the frost has no end.
    pub fn frost_depth(&self) -> Option<f64> {
        match self {
            Self::Steady(solution) => solution.frost_depth,
            Self::Season(result) => result.frost_depth,
        }
    }
}
