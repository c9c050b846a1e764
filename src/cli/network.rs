//! `network`.

use super::common::{Common, print, require, targets_beside, warn, warn_of_missing_letters};
use super::look::Format;
use crate::error::Result;
use crate::output::file::write_whole;
use crate::output::network::{json, text};
use crate::output::study_files::NETWORK;
use crate::output::table::HeatUnit;
use crate::study::network::network_losses;

#[derive(clap::Args)]
#[command(
    mut_arg("case", |arg| arg.value_name("NETWORK").help("The network's file, TOML or JSON; - reads standard input")),
    mut_arg("set", |arg| arg.help("Overrides an input, as in leakage.rate=0.001 or 'sections.*.test_factor=1'")),
    mut_arg("levels", |arg| arg.help("Halves each case's coarsest grid exactly N times, whatever the error")),
    mut_arg("max_nodes", |arg| arg.help("Stops refining a case before its grid has more nodes than this [default: 3000000]")),
    mut_arg("kcal", |arg| arg.help("Gives energies in Gcal, and heat flows in kcal/(m·h)")),
    mut_arg("tolerance", |arg| arg.help("The error allowed in each case, as a share of its largest heat flow [default: 1e-4]"))
)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// Writes a figure (png, svg, pdf), a report (html) or the results (json). sections= and periods= each write a list (csv) or a figure
    #[arg(short, long, value_name = "[WHAT=]FILE")]
    output: Vec<String>,
    #[command(flatten)]
    format: Format,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (common, network) = (&args.common, args.common.network()?);
    let (targets, paper) = (
        targets_beside(&args.output, NETWORK, &network.files)?,
        args.format.paper()?,
    );
    let sections = network.sections.iter().map(|section| section.name.as_str());
    let periods = network.periods.iter().map(|period| period.name.as_str());
    warn_of_missing_letters(
        &targets,
        sections.chain(periods).chain([network.title.as_str()]),
    );

    let mut losses = network_losses(&network, &common.options())?;
    if common.unit() == HeatUnit::Kilocalorie {
        losses = losses.in_calories();
    }
    let written = targets.iter().try_for_each(|target| {
        write_whole(&target.path, &target.network(&network, &losses, paper)?)
    });
    for warning in &losses.warnings {
        warn(warning);
    }
    let printed = print(&if common.json {
        json(&losses)
    } else {
        text(&network, &losses)
    });
    written.and(printed).and(require(losses.converged))
}
