//! `safe-depth`.

use super::common::Common;
use super::values;
use crate::case::units::Dimension;
use crate::error::Result;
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
}

pub(super) fn run(args: &Args) -> Result<()> {
    let case = args.common.case()?;
    let burial = args.with.iter().fold(
        Burial::new(&args.pipe).margin(args.margin),
        |burial, part| burial.with(part),
    );
    let safe = safe_depth(&case, &burial, &args.common.options())?;
    args.common
        .print(&case, &safe.warnings, &to_tree(&safe), |document| {
            study_tables::safe_depth(document, &args.pipe, &safe)
        })
}
