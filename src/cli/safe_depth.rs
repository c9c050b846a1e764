//! `safe-depth`.

use super::common::{Common, targets};
use super::look::Format;
use super::values;
use crate::case::units::Dimension;
use crate::error::Result;
use crate::output::study_files::SAFE_DEPTH;
use crate::output::study_tables;
use crate::study::{Burial, safe_depth, to_tree};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// The pipe to protect
    #[arg(long, value_name = "NAME")]
    pipe: String,
    /// How far above 0 °C it must stay, K
    #[arg(long, value_name = "K", default_value = "0", value_parser = values::quantity(Dimension::TemperatureStep), allow_hyphen_values = true)]
    margin: f64,
    /// A part that moves with the pipe, such as regions.board, trenches.0 or channels.0
    #[arg(long, value_name = "PART")]
    with: Vec<String>,
    /// Writes the pipe's lowest temperature against its depth, as a chart (png, svg, pdf) or a table (csv). This takes 12 more runs
    #[arg(short, long, value_name = "FILE")]
    output: Vec<String>,
    #[command(flatten)]
    format: Format,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let case = args.common.case()?;
    let mut burial = args.with.iter().fold(
        Burial::new(&args.pipe).margin(args.margin),
        |burial, part| burial.with(part),
    );
    let (targets, paper) = (
        targets(&args.output, SAFE_DEPTH, &case, &[])?,
        args.format.paper()?,
    );
    if !targets.is_empty() {
        burial = burial.curve();
    }
    let common = &args.common;
    let safe = safe_depth(&case, &burial, &common.options())?;
    let tree = to_tree(&safe);
    let written = common.write(&targets, &tree, |target| {
        target.safe_depth(&case, &safe, paper)
    });
    let printed = common.print(&case, &safe.warnings, &tree, |document| {
        study_tables::safe_depth(document, &safe)
    });
    written.and(printed)
}
