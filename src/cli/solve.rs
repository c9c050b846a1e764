//! `solve` and `compare`.

use super::common::{Common, require, targets, warn};
use super::look::Look;
use super::values;
use crate::case::Case;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output::target::{SOLVE, Target};
use crate::output::{comparison_tables, steady_tables};
use crate::study::compare::customary;
use crate::study::{compare, to_tree};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// Writes a file; its ending picks the kind: png, svg, pdf, html, vtu, csv, json. WHAT is field, flux, difference or (in air) standstill for a picture, and sample, profile or isotherms for CSV
    #[arg(short, long, value_name = "[WHAT=]FILE")]
    output: Vec<String>,
    /// The line along which a CSV gives the temperature, in metres
    #[arg(long, value_name = "X,DEPTH:X,DEPTH", value_parser = values::profile, allow_hyphen_values = true)]
    profile: Option<[Point; 2]>,
    #[command(flatten)]
    look: Look,
}

impl Args {
    /// The files to write. A comparison's picture is the difference, unless another is named.
    fn targets(&self, case: &Case, is_comparison: bool) -> Result<Vec<Target>> {
        let mut targets = targets(&self.output, SOLVE, case, &[])?;
        for target in &mut targets {
            if is_comparison && target.what == "field" && !target.is_named {
                target.what = "difference";
            } else if target.what == "profile" && self.profile.is_none() {
                return Err(Error::input(
                    "a profile needs its line: give --profile X,DEPTH:X,DEPTH",
                ));
            }
        }
        self.look.warn_of_unused(&targets);
        if self.profile.is_some() && targets.iter().all(|target| target.ending != "csv") {
            warn("--profile has no effect without a file to write it to: add -o profile.csv");
        }
        Ok(targets)
    }
}

pub(super) fn run(args: &Args, is_comparison: bool) -> Result<()> {
    let (common, unit) = (&args.common, args.common.unit());
    let (case, view) = (common.case()?, args.look.view(unit)?);
    let targets = args.targets(&case, is_comparison)?;
    let has_report = targets.iter().any(|target| target.what == "report");
    let needs_formulas = is_comparison || (has_report && case.checked().air.is_none());
    let (solution, comparison) = if needs_formulas {
        let comparison = compare(&case, &common.options())?;
        (comparison.field.clone(), Some(comparison))
    } else {
        (crate::solve(&case, &common.options())?, None)
    };
    let shown = if is_comparison {
        comparison.as_ref()
    } else {
        None
    };
    let formula = customary(&solution);
    let mut tree = shown.map_or_else(|| to_tree(&solution), to_tree);
    if shown.is_none() {
        tree["formula"] = to_tree(&formula);
    }
    // The files come first, so that a reader who closes the pipe early does not lose them.
    let written = common.write(&targets, &tree, |target| {
        target.steady(&case, &solution, comparison.as_ref(), &view, args.profile)
    });
    let printed = common.print(&case, &solution.warnings, &tree, |document| match shown {
        Some(comparison) => comparison_tables::comparison(document, comparison, unit),
        None => steady_tables::solution(document, &solution, formula.as_ref(), unit),
    });
    written.and(printed).and(require(solution.converged))
}
