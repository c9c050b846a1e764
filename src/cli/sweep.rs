//! `sweep`.

use super::common::{
    Common, Companions, Measurements, print, targets, warn, warn_of_missing_letters,
};
use super::look::Look;
use super::sweep_rows::{Journal, Layout};
use super::sweep_stream::Rows;
use super::values::{self, misuse};
use super::variants;
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::Options;
use crate::output::View;
use crate::output::file::{is_same_file, write_whole};
use crate::output::pictures::study_charts::sweep_chart;
use crate::output::pictures::sweep_panels;
use crate::output::target::{Menu, PICTURES, Target};
use crate::study::sweep::MOST_POINTS;
use crate::study::{Analysis, Axis, Row, Sweep, SweepResult, to_tree};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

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
    /// Takes over the rows that an interrupted run of this command printed to this file
    #[arg(long, value_name = "FILE")]
    resume: Option<PathBuf>,
    /// Solves only every Nth point, from the Kth; K counts from 1
    #[arg(long, value_name = "K/N", value_parser = shard)]
    shard: Option<(usize, usize)>,
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    look: Look,
}

fn shard(text: &str) -> std::result::Result<(usize, usize), String> {
    let numbers = text
        .split_once('/')
        .and_then(|(k, n)| Some((k.trim().parse().ok()?, n.trim().parse().ok()?)));
    numbers
        .filter(|&(k, n)| 1 <= k && k <= n)
        .ok_or_else(|| "write K/N with K from 1 to N, as in 2/8".into())
}

/// One `--vary`.
fn axis(path: &str, text: &str, case: &Case) -> Result<Axis> {
    let dimension = case.dimension_of(path)?;
    let values = values::series(text, dimension, MOST_POINTS)
        .map_err(|message| misuse("--vary", message))?;
    let ends = text.rsplit_once(':').map(|(ends, _)| ends);
    let range_has_unit = ends
        .zip(dimension)
        .is_some_and(|(ends, dimension)| values::have_units(ends, dimension));
    Ok(Axis {
        paths: vec![path.into()],
        variants: values.into_iter().map(|value| vec![value]).collect(),
        unit: dimension
            .filter(|_| range_has_unit)
            .map_or("", |dimension| dimension.unit()),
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
    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(args.threads.map_or(0, usize::from))
        .build();
    threads
        .map_err(|error| misuse("--threads", error.to_string()))?
        .install(|| run_on_threads(args))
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
    let (plan, count) = sweep.plan(&case, &options)?;
    for warning in plan
        .warnings
        .iter()
        .chain(&common.replaced_settings(&case, &sweep.varied()))
    {
        warn(warning);
    }
    if std::io::IsTerminal::is_terminal(&std::io::stdout()) && !common.json {
        // The rows themselves show the progress, and a bar would be drawn among them.
        options.monitor = Default::default();
    }
    let (first, stride) = args.shard.unwrap_or((1, 1));
    let points: Vec<usize> = (first - 1..count).step_by(stride).collect();
    let view = view(args, &case, &sweep, &targets, points.len())?;
    let layout = Layout::new(&case, &sweep, &plan, count, common.unit());

    let (mut journal, done) = resume(args, &case, &options, &layout, &targets)?;
    let printer = (!common.json).then_some(&layout);
    let mut rows = Rows::new(&points, done, printer, !targets.is_empty())?;
    sweep.run(&case, &plan, &rows.missing(), &options, |row| {
        if let Some(journal) = &mut journal {
            journal.add(&layout.line(&row))?;
        }
        rows.add(row)
    })?;
    // This clears the progress bar.
    options.monitor = Default::default();
    let mut result = SweepResult {
        rows: rows.done.into_values().collect(),
        ..plan.clone()
    };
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
        for row in &mut result.rows {
            row.outputs = layout.shown(row);
        }
        print(&common.json_text(to_tree(&result)))?;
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

/// Points to the rows that have something to say, and returns how many have failed.
fn warn_of_rows(rows: &[Row]) -> usize {
    let failed = rows.iter().filter(|row| row.error.is_some()).count();
    if failed > 0 {
        warn(&format!(
            "{failed} of {} points have something in the column `error`",
            rows.len()
        ));
    }
    let mut doubtful = rows.iter().filter_map(|row| row.warnings.first());
    if let Some(first) = doubtful.next() {
        warn(&format!(
            "{} of {} points have something in the column `warnings`; the first: {first}",
            1 + doubtful.count(),
            rows.len()
        ));
    }
    failed
}

/// The journal of the CSV file to be written, and the rows that an interrupted run left.
fn resume(
    args: &Args,
    case: &Case,
    options: &Options,
    layout: &Layout<'_>,
    targets: &[Target],
) -> Result<(Option<Journal>, BTreeMap<usize, Row>)> {
    let is_current =
        |row: &Row| row.fingerprint == layout.sweep.fingerprint_at(case, row.point, options);
    let mut done = BTreeMap::new();
    if let Some(path) = &args.resume {
        let rows = layout.read(path)?;
        let count = rows.len();
        let is_known = rows.values().any(|row| row.fingerprint != 0);
        done.extend(rows.into_iter().filter(|(_, row)| is_current(row)));
        let stale = count - done.len();
        if args.shard.is_some_and(|(_, shards)| shards > 1) || (stale > 0 && is_known) {
            refuse_to_overwrite(path, targets)?;
        }
        if stale > 0 {
            warn(&format!(
                "{}: {stale} of its {count} rows lack the fingerprint of these inputs, and are solved again",
                path.display()
            ));
        }
    }
    let Some(table) = targets.iter().find(|target| target.what == "rows") else {
        return Ok((None, done));
    };
    let settings = (
        layout.sweep,
        options.tolerance,
        options.levels,
        options.max_nodes,
    );
    let identity = format!("{} {settings:?}", case.fingerprint());
    let (journal, rows) = Journal::open(&table.path, &identity, layout, is_current)?;
    done.extend(rows);
    Ok((Some(journal), done))
}

/// For a file to resume from, some of whose rows this run will not write again.
fn refuse_to_overwrite(path: &Path, targets: &[Target]) -> Result<()> {
    if targets
        .iter()
        .any(|target| is_same_file(&target.path, path))
    {
        return Err(Error::input(format!(
            "cannot write {}: it is an input of this run, and rows of it would be lost; choose another name",
            path.display()
        )));
    }
    Ok(())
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
        let lines = result.rows.iter().map(|row| layout.line(row));
        return Ok((layout.header() + &lines.collect::<String>()).into_bytes());
    }
    target.encode(&match target.what {
        "panels" => sweep_panels::panels(case, layout.sweep, result, options, view)?,
        _ => sweep_chart(case, layout.sweep, result, view)?,
    })
}
