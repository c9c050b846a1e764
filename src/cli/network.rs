//! `network`.

use super::common::{Common, print, require, targets_beside, warn, warn_of_missing_letters};
use super::look::Format;
use crate::error::Result;
use crate::network::Network;
use crate::output::Paper;
use crate::output::file::write_whole;
use crate::output::network::{periods_csv, report, sections_csv, tables};
use crate::output::pictures::network_charts::NetworkCharts;
use crate::output::table::{Document, HeatUnit};
use crate::output::target::{Menu, PICTURES, Target};
use crate::study::network::{NetworkLosses, network_losses};

const LIST_OR_PICTURE: &[&str] = &["csv", "png", "svg", "pdf"];
const MENU: Menu = &[
    ("overview", PICTURES),
    ("sections", LIST_OR_PICTURE),
    ("periods", LIST_OR_PICTURE),
    ("report", &["html"]),
    ("results", &["json"]),
];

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
        targets_beside(&args.output, MENU, &network.files)?,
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
        write_whole(&target.path, &bytes_of(target, &network, &losses, paper)?)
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

fn bytes_of(
    target: &Target,
    network: &Network,
    losses: &NetworkLosses,
    paper: Paper,
) -> Result<Vec<u8>> {
    let charts = NetworkCharts {
        title: &network.title,
        losses,
        paper,
    };
    match (target.what, target.ending.as_str()) {
        ("sections", "csv") => Ok(sections_csv(losses).into()),
        ("periods", "csv") => Ok(periods_csv(losses).into()),
        ("sections", _) => target.encode(&charts.sections()?),
        ("periods", _) => target.encode(&charts.periods()?),
        ("report", _) => report(network, losses, paper).map(String::into_bytes),
        ("results", _) => Ok(json(losses).into()),
        _ => target.encode(&charts.overview()?),
    }
}

/// It is written with no tree between, which for a city would take more memory than all else.
fn json(losses: &NetworkLosses) -> String {
    serde_json::to_string_pretty(losses).expect("results have only text for keys") + "\n"
}

fn text(network: &Network, losses: &NetworkLosses) -> String {
    let mut document = Document::titled(&network.title);
    tables(&mut document, losses);
    for remark in &network.remarks {
        document.line(remark);
    }
    document.text()
}
