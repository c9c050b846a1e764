//! `sweep`.

use super::common::{Common, Measurements, print, targets, warn};
use super::sweep_rows::{Journal, LARGEST_CSV, Layout};
use super::values::{self, misuse};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::Options;
use crate::files::read_file;
use crate::output::file::write_whole;
use crate::output::study_charts::sweep_chart;
use crate::output::target::{Menu, PICTURES, Target};
use crate::study::sweep::{Axis, MOST_POINTS};
use crate::study::{Analysis, Row, Sweep, SweepResult, to_tree};
use crate::text;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// What `-o` can write.
const MENU: Menu = &[("rows", &["csv"]), ("chart", PICTURES)];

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
    /// A result to report, as in 'pipes.*.heat_flow' [default: the main ones]. A chart shows the first
    #[arg(long, value_name = "PATH")]
    result: Vec<String>,
    /// Takes the results from the seasonal run; implied by an input or a result that only it has
    #[arg(long)]
    season: bool,
    /// Also writes the rows (csv) or a chart (png, svg, pdf). A sweep to a CSV file resumes by itself when run again
    #[arg(short, long, value_name = "FILE")]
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
}

fn shard(text: &str) -> std::result::Result<(usize, usize), String> {
    let numbers = text
        .split_once('/')
        .and_then(|(k, n)| Some((k.trim().parse().ok()?, n.trim().parse().ok()?)));
    numbers
        .filter(|&(k, n)| 1 <= k && k <= n)
        .ok_or_else(|| "write K/N with K from 1 to N, as in 2/8".into())
}

fn variants(path: &Path, case: &Case) -> Result<Axis> {
    let fault = |message: String| Error::input(format!("{}: {message}", path.display()));
    let rows = text::table(
        &text::decode(&read_file(path, LARGEST_CSV).map_err(Error::input)?).map_err(fault)?,
    )
    .map_err(fault)?;
    let is_path = |cell: &String| cell.contains('.') && case.dimension_of(cell).is_ok();
    let header = rows
        .iter()
        .position(|(_, cells)| cells.iter().any(is_path))
        .unwrap_or(0);
    let Some(((line, names), body)) = rows[header..]
        .split_first()
        .filter(|(_, body)| !body.is_empty())
    else {
        return Err(fault("it has no variants: write a header of paths such as pipes.0.diameter, and a row for each variant".into()));
    };
    let paths: Vec<String> = names[..names
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(0, |last| last + 1)]
        .to_vec();
    for name in paths
        .iter()
        .filter(|name| !name.eq_ignore_ascii_case("name"))
    {
        case.dimension_of(name)
            .map_err(|error| fault(format!("line {line}: {error}")))?;
    }
    let variants = body.iter().map(|(line, cells)| match cells.split_at_checked(paths.len()) {
        Some((values, rest)) if rest.iter().all(String::is_empty) => Ok(values.to_vec()),
        _ => Err(fault(format!("line {line} has {} cells, and the header {}; with decimal commas, put semicolons between the cells", cells.len(), paths.len()))),
    });
    Ok(Axis {
        variants: variants.collect::<Result<_>>()?,
        paths,
    })
}

fn sweep_of(args: &Args, case: &Case) -> Result<Sweep> {
    let mut sweep = Sweep::default();
    for path in &args.result {
        sweep = sweep.output(path);
    }
    if let Some(path) = &args.variants {
        sweep.axes.push(variants(path, case)?);
    }
    for (path, text) in &args.vary {
        let values = values::series(text, case.dimension_of(path)?, MOST_POINTS);
        sweep = sweep.vary(path, values.map_err(|message| misuse("--vary", message))?);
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
    let targets = targets(&args.output, MENU, &case, args.variants.as_slice())?;
    let (plan, count) = sweep.plan(&case, &options)?;
    if std::io::IsTerminal::is_terminal(&std::io::stdout()) && !common.json {
        // The rows themselves show the progress, and a bar would be drawn among them.
        options.monitor = Default::default();
    }
    let (first, stride) = args.shard.unwrap_or((1, 1));
    let points: Vec<usize> = (first - 1..count).step_by(stride).collect();
    let layout = Layout {
        sweep: &sweep,
        plan: &plan,
        count,
        unit: common.unit(),
    };

    let (mut journal, done) = resume(args, &case, &options, &layout, &targets)?;
    let mut rows = Rows::new(
        &points,
        done,
        if common.json { None } else { Some(&layout) },
    )?;
    sweep.run(&case, &plan, &rows.missing(), &options, |row| {
        if let Some(journal) = &mut journal {
            journal.add(&layout.line(&row))?;
        }
        rows.add(row)
    })?;
    // This clears the progress bar.
    drop(options);
    let mut result = SweepResult {
        rows: rows.done.into_values().collect(),
        ..plan.clone()
    };
    for target in &targets {
        write_whole(&target.path, &contents(target, &case, &layout, &result)?)?;
    }
    if let Some(journal) = journal {
        journal.close();
    }
    let failed = result.rows.iter().filter(|row| row.error.is_some()).count();
    let doubtful = result
        .rows
        .iter()
        .filter(|row| !row.warnings.is_empty())
        .count();
    for (count, column) in [(failed, "error"), (doubtful, "warnings")] {
        if count > 0 {
            warn(&format!(
                "{count} of {} points have something in the column `{column}`",
                points.len()
            ));
        }
    }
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

/// The journal of the CSV file to be written, and the rows that an interrupted run left.
fn resume(
    args: &Args,
    case: &Case,
    options: &Options,
    layout: &Layout<'_>,
    targets: &[Target],
) -> Result<(Option<Journal>, BTreeMap<usize, Row>)> {
    let (mut journal, mut done) = (None, BTreeMap::new());
    if let Some(table) = targets.iter().find(|target| target.what == "rows") {
        let settings = (
            layout.sweep,
            options.tolerance,
            options.levels,
            options.max_nodes,
        );
        let identity = format!("{} {settings:?}", case.to_json());
        let (opened, rows) = Journal::open(&table.path, &identity, layout)?;
        journal = Some(opened);
        done = rows;
    }
    if let Some(path) = &args.resume {
        done.extend(layout.read(path)?);
    }
    Ok((journal, done))
}

fn contents(
    target: &Target,
    case: &Case,
    layout: &Layout<'_>,
    result: &SweepResult,
) -> Result<Vec<u8>> {
    if target.what == "rows" {
        let lines = result.rows.iter().map(|row| layout.line(row));
        return Ok((layout.header() + &lines.collect::<String>()).into_bytes());
    }
    target.encode(&sweep_chart(case, layout.sweep, result, layout.unit, None)?)
}

/// The rows of one shard. They finish in any order, and are printed in the order of their points.
struct Rows<'a> {
    points: &'a [usize],
    done: BTreeMap<usize, Row>,
    /// `None` if no rows are printed.
    layout: Option<&'a Layout<'a>>,
    printed: usize,
}

impl<'a> Rows<'a> {
    /// Prints the header, and the first rows if they are `done` already.
    fn new(
        points: &'a [usize],
        mut done: BTreeMap<usize, Row>,
        layout: Option<&'a Layout<'a>>,
    ) -> Result<Self> {
        done.retain(|point, _| points.binary_search(point).is_ok());
        if !done.is_empty() {
            warn(&format!(
                "resuming: {} of {} points are already done",
                done.len(),
                points.len()
            ));
        }
        if let Some(layout) = layout {
            print(&layout.header())?;
        }
        let mut rows = Self {
            points,
            done,
            layout,
            printed: 0,
        };
        rows.print_ready()?;
        Ok(rows)
    }

    fn missing(&self) -> Vec<usize> {
        let points = self.points.iter().copied();
        points
            .filter(|point| !self.done.contains_key(point))
            .collect()
    }

    fn add(&mut self, row: Row) -> Result<()> {
        self.done.insert(row.point, row);
        self.print_ready()
    }

    fn print_ready(&mut self) -> Result<()> {
        while let Some(layout) = self.layout
            && let Some(row) = self
                .points
                .get(self.printed)
                .and_then(|point| self.done.get(point))
        {
            print(&layout.line(row))?;
            self.printed += 1;
        }
        Ok(())
    }
}
