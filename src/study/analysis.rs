//! The two computations that every study is built from, and their outcome.

use super::result_path::{ResultTree, to_tree};
use crate::case::Case;
use crate::error::Result;
use crate::field::{self, DesignWinter, Options, SeasonResult, Solution};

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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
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

    /// Seasonal if only that run has one of the results, or if the steady field would feel none of
    /// the inputs. An input of `[season]` decides too, unless a result is the steady field's alone;
    /// and so do measured temperatures, and a run that starts from its normal year.
    pub(crate) fn for_paths(case: &Case, inputs: &[&str], results: &[&str]) -> Self {
        let any_has = |paths: &[&str], keys: &[&str]| paths.iter().any(|path| has_key(path, keys));
        let none_is_steady =
            !inputs.is_empty() && inputs.iter().all(|path| has_key(path, SEASONAL_INPUTS));
        let season = case.checked().season.as_ref();
        let is_about_winters =
            season.is_some_and(|season| season.measured.is_some() || season.normal_year.is_some());
        // In air there is no season, and the hours to ice are the steady solve's.
        if (any_has(results, SEASONAL_RESULTS) && case.checked().air.is_none())
            || (none_is_steady && season.is_some())
            || ((any_has(inputs, &[SEASON]) || is_about_winters)
                && !any_has(results, STEADY_RESULTS))
        {
            Self::Season
        } else {
            Self::Steady
        }
    }

    /// A warning for each of these inputs that is one of `[season]`, if this analysis is steady.
    pub(crate) fn unread_inputs(self, inputs: &[&str]) -> Vec<String> {
        let unread = inputs
            .iter()
            .filter(|path| self == Self::Steady && has_key(path, &[SEASON]));
        unread
            .map(|path| format!("`{path}` has no effect on the steady field; ask for seasonal results only, such as `mean_heat_flow`"))
            .collect()
    }
}

/// The results that only a seasonal run has. A `*` stands for the rest of a path.
#[rustfmt::skip]
const SEASONAL_RESULTS: &[&str] = &[
    "thaw_depth", "residual", "years", "steps", "factorisations", "estimates.*", "air.*", "error.*",
    "*.min_temperature", "*.max_temperature", "*.mean_heat_flow", "*.monthly_heat_flow.*", "*.heat_loss",
    "*.frost_depth", "*.thaw_depth", "*.days_below_freezing", "*.hours_to_first_ice", "*.hours_to_quarter_ice",
    "snow_depth", "winters.*", "design_winter.*", "measured.*", "*.bias", "*.rmse", "*.measured_days",
    "*.max_ice_share", "*.heating_energy", "*.peak_heating", "*.heating_hours", "*.hours_below_setpoint",
];
/// Those that only a steady solve has.
#[rustfmt::skip]
const STEADY_RESULTS: &[&str] = &[
    "total_heat_flow", "temperature_error", "channels.*", "sides.*", "patches.*", "walls.*",
    "grids.*", "*.heat_flow", "*.heat_flow_error", "*.surface_temperature", "*.front_distance", "*.efficiency",
];
/// Any input of `[season]`.
const SEASON: &str = "season.*";
/// The inputs that a steady solve does not read.
#[rustfmt::skip]
const SEASONAL_INPUTS: &[&str] = &[
    SEASON, "*.heat_capacity", "*.frozen_heat_capacity", "*.latent_heat", "*.off.*", "*.heating_curve.*", "*.n_factors.*",
];

/// Whether a path has one of the `keys`: at its head, or further on if the key starts with `*`.
pub(super) fn has_key(path: &str, keys: &[&str]) -> bool {
    let path = path.trim().to_lowercase().replace('-', "_");
    keys.iter().any(
        |key| match (key.strip_prefix('*'), key.strip_suffix(".*")) {
            (Some(inner), Some(_)) => format!("{path}.").contains(inner.trim_end_matches('*')),
            (Some(tail), None) => path.ends_with(tail),
            (None, Some(head)) => path.split('.').next() == Some(head),
            (None, None) => path == *key,
        },
    )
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

    /// The name of the winter in which a pipe is coldest, if the outcome has winters.
    pub fn worst_winter(&self, pipe: usize) -> Option<String> {
        match self {
            Self::Steady(_) => None,
            Self::Season(result) => Some(result.worst_winter(pipe)?.name.clone()),
        }
    }

    pub fn design_winter(&self) -> Option<DesignWinter> {
        match self {
            Self::Steady(_) => None,
            Self::Season(result) => result.design_winter.clone(),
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
