//! What a sweep, a search or a check computes for each case: its field, or its line.

use super::analysis::{Analysis, has_key};
use super::line::{steady_line, through_seasons};
use super::result_path::{ResultTree, to_tree};
use crate::case::{Case, LineInputs};
use crate::error::Result;
use crate::field::{Options, Superposition, solve_among};
use std::sync::Arc;

/// The results that only the steady line has.
#[rustfmt::skip]
const STEADY_LINE: &[&str] = &[
    "inlet_temperature", "outlet_temperature", "total_loss", "ambient_temperature", "resistance",
    "total_loss_error", "inlet_pressure", "outlet_pressure", "inlet_enthalpy", "outlet_enthalpy", "outlet_superheat",
    "outlet_dryness", "outlet_speed", "condensate", "saturation_distance",
];
/// Those that only the line through the seasons has.
#[rustfmt::skip]
const SEASONAL_LINE: &[&str] = &[
    "min_outlet_temperature", "max_outlet_temperature", "heat_loss", "freezing_distance", "flow", "sections",
    "error.heat_loss", "error.freezing_distance",
];
const LEAST_FLOW: &[&str] = &["least_flow", "error.least_flow"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    /// What `solve` or `season` gives.
    Field(Analysis),
    /// What `line` gives, steady or through the seasons.
    Line(Analysis),
    LeastFlow,
}

/// Results that are known by their paths.
pub(crate) struct Answer {
    pub tree: ResultTree,
    pub warnings: Vec<String>,
}

impl Question {
    /// The one that has these `results`. With none named, it is the line if one of its `inputs` is
    /// varied. An analysis that is `chosen` holds wherever the results leave a choice.
    pub fn new(case: &Case, chosen: Option<Analysis>, inputs: &[&str], results: &[&str]) -> Self {
        let any_has = |paths: &[&str], keys: &[&str]| paths.iter().any(|path| has_key(path, keys));
        let has_flow = case.checked().line.is_some_and(|line| line.flow.is_some())
            || any_has(inputs, &["line.flow", "line.volume_flow"]);
        if any_has(results, LEAST_FLOW) {
            Self::LeastFlow
        } else if any_has(results, SEASONAL_LINE) {
            Self::Line(Analysis::Season)
        } else if any_has(results, STEADY_LINE) {
            Self::Line(Analysis::Steady)
        } else if !results.is_empty() || !any_has(inputs, &["line.*"]) {
            Self::Field(chosen.unwrap_or_else(|| Analysis::for_paths(case, inputs, results)))
        } else if case.checked().carries_steam() {
            Self::Line(Analysis::Steady)
        } else if !has_flow || any_has(inputs, &["line.margin"]) {
            Self::LeastFlow
        } else {
            Self::Line(chosen.unwrap_or_else(|| Analysis::for_case(case)))
        }
    }

    pub fn analysis(self) -> Analysis {
        match self {
            Self::Field(analysis) | Self::Line(analysis) => analysis,
            Self::LeastFlow => Analysis::Season,
        }
    }

    /// For one of several cases that have the same shapes. Only the steady field asks what is `shared`.
    pub fn answer_among(
        self,
        case: &Case,
        shared: impl FnOnce() -> Option<Arc<Superposition>>,
        options: &Options,
    ) -> Result<Answer> {
        if self != Self::Field(Analysis::Steady) {
            return self.answer(case, options);
        }
        let solution = solve_among(case.checked(), shared().as_ref(), options)?;
        Ok(Answer {
            tree: ResultTree::new(to_tree(&solution)),
            warnings: solution.warnings,
        })
    }

    pub fn answer(self, case: &Case, options: &Options) -> Result<Answer> {
        let (checked, none) = (case.checked(), LineInputs::default());
        let (tree, warnings) = match self {
            Self::Field(analysis) => {
                let outcome = analysis.run(case, options)?;
                (outcome.tree(), outcome.warnings().to_vec())
            }
            Self::Line(Analysis::Steady) => {
                let result = steady_line(checked, none, options)?;
                (ResultTree::new(to_tree(&result)), result.warnings)
            }
            Self::Line(Analysis::Season) | Self::LeastFlow => {
                let result = through_seasons(checked, none, self == Self::LeastFlow, options)?;
                (ResultTree::new(to_tree(&result)), result.warnings)
            }
        };
        Ok(Answer { tree, warnings })
    }
}
