//! `sweep`.

use super::batch::{self, Batch, print_json, warn_of_rows};
use super::common::{Common, Companions, Measurements, targets, warn, warn_of_missing_letters};
use super::look::Look;
use super::sweep_rows::Layout;
use super::values::{self, misuse};
use super::variants;
use crate::case::Case;
use crate::case::units::have_units;
use crate::error::{Error, Result};
use crate::field::Options;
use crate::output::View;
use crate::output::file::write_whole;
use crate::output::pictures::study_charts::sweep_chart;
use crate::output::pictures::sweep_panels;
use crate::output::target::{Menu, PICTURES, Target};
use crate::study::sweep::MOST_POINTS;
use crate::study::{Analysis, Axis, Sweep, SweepResult};
use std::path::PathBuf;

/// What `-o` can write.
const MENU: Menu = &[
    ("rows", &["csv"]),
    ("chart", PICTURES),
    ("panels", PICTURES),
];

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    measurements: Measurements,
    /// An input with its values: LOW:HIGH:COUNT, or a list such as xps,eps. Several give all combinations
    #[arg(long, value_name = "PATH=VALUES", value_parser = values::assignment, required_unless_present = "variants")]
    vary: Vec<(String, String)>,
    /// A CSV file with paths for its header and a variant in each row
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    #[command(flatten)]
    companions: Companions,
    /// A result to report, as in 'pipes.*.heat_flow' [default: the main ones]. A chart shows the first
    #[arg(long, value_name = "PATH")]
    result: Vec<String>,
    /// Takes the results from the seasonal run; implied by an input or a result that only it has
    #[arg(long)]
    season: bool,
    /// Also writes the rows (csv) or a chart (png, svg, pdf); panels=FILE draws the fields side by side. A sweep to a CSV file resumes by itself when run again
    #[arg(short, long, value_name = "[WHAT=]FILE")]
    output: Vec<String>,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    look: Look,
}

/// One `--vary`.
fn axis(path: &str, text: &str, case: &Case) -> Result<Axis> {
    let dimension = case.dimension_of(path)?;
    let values = values::series(text, dimension, MOST_POINTS)
        .map_err(|message| misuse("--vary", message))?;
    let ends = text.rsplit_once(':').map(|(ends, _)| ends);
    let range_has_unit = ends
        .zip(dimension)
        .is_some_and(|(ends, dimension)| have_units(ends, dimension));
    Ok(Axis {
        paths: vec![path.into()],
        variants: values.into_iter().map(|value| vec![value]).collect(),
        units: Vec::from_iter(
            dimension
                .filter(|_| range_has_unit)
                .map(|dimension| dimension.unit()),
        ),
        labels: Vec::new(),
    })
}

/// The files that only the variants name.
fn other_inputs(args: &Args, sweep: &Sweep, case: &Case) -> Vec<PathBuf> {
    let mut files = Vec::from_iter(args.variants.clone());
    for axis in &sweep.axes {
        for (column, _) in axis
            .inputs()
            .filter(|(_, path)| path.to_lowercase().ends_with("file"))
        {
            files.extend(
                axis.variants
                    .iter()
                    .map(|row| case.beside(row[column].trim_matches(['"', '\'']))),
            );
        }
    }
    files
}

fn sweep_of(args: &Args, case: &Case) -> Result<Sweep> {
    let mut sweep = Sweep::default();
    for path in &args.result {
        sweep = sweep.output(path);
    }
    if let Some(path) = &args.variants {
        sweep.axes.push(variants::read(path, case)?);
    }
    for (path, text) in &args.vary {
        sweep.axes.push(axis(path, text, case)?);
    }
    for part in &args.companions.parts {
        sweep = sweep.with(part);
    }
    if args.season {
        sweep = sweep.analysis(Analysis::Season);
    }
    Ok(sweep)
}

pub(super) fn run(args: &Args) -> Result<()> {
    args.batch.on_threads(|| run_on_threads(args))
}

fn run_on_threads(args: &Args) -> Result<()> {
    let (common, case) = (&args.common, args.common.measured_case(&args.measurements)?);
    let (sweep, mut options) = (sweep_of(args, &case)?, common.options());
    let targets = targets(
        &args.output,
        MENU,
        &case,
        &other_inputs(args, &sweep, &case),
    )?;
    let values = sweep
        .axes
        .iter()
        .flat_map(|axis| axis.variants.iter().flatten());
    warn_of_missing_letters(&targets, values.map(String::as_str));
    let (plan, count) = batch::plan(common, &case, &sweep, &options)?;
    let view = view(
        args,
        &case,
        &sweep,
        &targets,
        args.batch.points(count).len(),
    )?;
    let layout = Layout::new(&case, &sweep, &plan, count, common.unit());
    let (mut result, journal) =
        args.batch
            .solve(&case, &layout, &mut options, &targets, !common.json)?;
    for target in &targets {
        write_whole(
            &target.path,
            &contents(target, &case, &layout, &result, &options, &view)?,
        )?;
    }
    if let Some(journal) = journal {
        journal.close();
    }
    for warning in sweep.idle_inputs(&result.rows) {
        warn(&warning);
        result.warnings.push(warning);
    }
    let failed = warn_of_rows(&result.rows);
    if common.json {
        print_json(common, &layout, result)?;
    }
    if failed == count {
        return Err(Error::no_answer("no point of the sweep has an answer"));
    }
    Ok(())
}

/// Checked against the number of `points`, so that a slip does not cost a sweep.
fn view(
    args: &Args,
    case: &Case,
    sweep: &Sweep,
    targets: &[Target],
    points: usize,
) -> Result<View> {
    if targets.iter().any(|target| target.what == "panels") {
        sweep_panels::check(case, sweep, points)?;
    }
    args.look.warn_of_unused(targets);
    args.look.view(args.common.unit())
}

fn contents(
    target: &Target,
    case: &Case,
    layout: &Layout<'_>,
    result: &SweepResult,
    options: &Options,
    view: &View,
) -> Result<Vec<u8>> {
    if target.what == "rows" {
        return Ok(layout.table(&result.rows).into_bytes());
    }
    target.encode(&match target.what {
        "panels" => sweep_panels::panels(case, layout.sweep, result, options, view)?,
        _ => sweep_chart(case, layout.sweep, result, view)?,
    })
}
