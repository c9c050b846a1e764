//! `season`.

use super::common::{Common, Measurements, require, targets, warn};
use super::look::Look;
use crate::case::Case;
use crate::error::Result;
use crate::output::View;
use crate::output::season_tables;
use crate::output::target::{SEASON, Target};
use crate::study::to_tree;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    measurements: Measurements,
    /// Writes a file; its ending picks the kind: png, svg, pdf, gif, csv, html, json. For a picture, WHAT is field or flux (on the worst day), envelope, depth, trumpet, winters, history or measured
    #[arg(short, long, value_name = "[WHAT=]FILE")]
    output: Vec<String>,
    #[command(flatten)]
    look: Look,
    /// The vertical of `depth` and `trumpet`: a pipe, a probe, or undisturbed [default: the coldest pipe]
    #[arg(long, value_name = "NAME", help_heading = "Picture")]
    through: Option<String>,
    /// The winter that `depth` shows, as 2017/18, or all [default: all, or the worst of over six]
    #[arg(long, value_name = "NAME", help_heading = "Picture")]
    winter: Option<String>,
}

impl Args {
    /// Checked against the case, so that a slip does not cost a run.
    fn view(&self, case: &Case, targets: &[Target]) -> Result<View> {
        let view = View {
            through: self.through.clone(),
            winter: self.winter.clone(),
            ..self.look.view(self.common.unit())?
        };
        view.check_names(case.checked())?;
        self.look.warn_of_unused(targets);
        let writes = |kinds: &[&str]| targets.iter().any(|target| kinds.contains(&target.what));
        if writes(&["winters"]) {
            case.checked().check_has_winters()?;
        }
        if self.through.is_some() && !writes(&["depth", "trumpet", "report"]) {
            warn(
                "--through has no effect without a picture against depth: add -o depth=FILE or -o trumpet=FILE",
            );
        }
        if self.winter.is_some() && !writes(&["depth", "report"]) {
            warn("--winter has no effect without a picture over depth and time: add -o depth=FILE");
        }
        Ok(view)
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let common = &args.common;
    let case = common.measured_case(&args.measurements)?;
    let targets = targets(&args.output, SEASON, &case, &[])?;
    let view = args.view(&case, &targets)?;
    let result = crate::season(&case, &common.options())?;
    let tree = to_tree(&result);
    let written = common.write(&targets, &tree, |target| {
        target.seasonal(&case, &result, &view)
    });
    let printed = common.print(&case, &result.warnings, &tree, |document| {
        season_tables::season(document, &result, common.unit())
    });
    written.and(printed).and(require(result.converged))
}
