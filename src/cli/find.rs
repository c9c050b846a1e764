//! `find`.

use super::common::{Common, Companions, Measurements};
use super::values::{self, misuse};
use crate::case::Change;
use crate::case::units::{have_units, several};
use crate::error::Result;
use crate::output::result_unit::{output_scale, output_unit, output_value};
use crate::output::table::significant;
use crate::study::{Analysis, Search, find, to_tree};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    measurements: Measurements,
    /// The input to vary, and its range
    #[arg(long, value_name = "PATH=LOW:HIGH", value_parser = values::assignment)]
    vary: (String, String),
    #[command(flatten)]
    companions: Companions,
    /// The result, and the value that it must have
    #[arg(long, value_name = "PATH=VALUE", value_parser = values::assignment)]
    target: (String, String),
    /// Takes the result from the seasonal run; implied by an input or a result that only it has
    #[arg(long)]
    season: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (case, (input, range), (output, target)) = (
        args.common.measured_case(&args.measurements)?,
        &args.vary,
        &args.target,
    );
    let dimension = case.dimension_of(input)?.ok_or_else(|| {
        misuse(
            "--vary",
            format!("`{input}` is not a number, so it cannot be searched; use `sweep`"),
        )
    })?;
    let is_bare = !have_units(range, dimension);
    let range = several(range, dimension).map_err(|message| misuse("--vary", message))?;
    let target = output_value(target, output, args.common.unit())
        .map_err(|message| misuse("--target", message))?;
    let mut search = Search::new(input, range, output, target);
    for part in &args.companions.parts {
        search = search.with(part);
    }
    if args.season {
        search = search.analysis(Analysis::Season);
    }
    let mut found = find(&case, &search, &args.common.options())?;
    found.result *= output_scale(output, args.common.unit());
    if is_bare {
        // The search trusts its own numbers, so the answer is checked as if it had been typed.
        let typed = case.variant(&[Change::typed(input, &significant(found.value, 5))], &[]);
        let slips = typed.iter().flat_map(|case| &case.checked().warnings);
        let slips: Vec<String> = slips
            .filter(|warning| warning.contains("a bare") && !found.warnings.contains(warning))
            .cloned()
            .collect();
        found.warnings.extend(slips);
    }
    let unit = output_unit(output, args.common.unit()).unwrap_or_default();
    args.common
        .print(&case, &found.warnings, &to_tree(&found), |document| {
            document.line(
                format!(
                    "{input} = {} {}",
                    significant(found.value, 5),
                    dimension.unit()
                )
                .trim_end(),
            );
            document.line(
                format!(
                    "gives {output} = {} {unit}",
                    crate::output::table::fixed(found.result, 3)
                )
                .trim_end(),
            );
        })
}
