//! `sweep`.

use super::common::{Common, print, targets, warn};
use super::sweep_rows::{Journal, Layout};
use super::values::{self, misuse};
use crate::case::{Case, read_file};
use crate::error::{Error, Result};
use crate::output::file::write_whole;
use crate::output::study_charts::sweep_chart;
use crate::output::target::{Menu, PICTURES};
use crate::study::sweep::{Axis, MOST_POINTS};
use crate::study::{Analysis, Row, Sweep, SweepResult, to_tree};
use crate::text;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const MENU: Menu = &[("rows", &["csv"]), ("chart", PICTURES)];
pub(super) const LARGEST_CSV: u64 = 500_000_000;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// An input with its values: LOW:HIGH:COUNT, or a list such as xps,eps. Several give all combinations
    #[arg(long, value_name = "PATH=VALUES", value_parser = values::assignment, required_unless_present = "variants")]
    vary: Vec<(String, String)>,
    /// A CSV file with paths for its header and a variant in each row
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    /// A result to report, as in 'pipes.*.heat_flow' [default: the main ones]. A chart shows the first
    #[arg(long, value_name = "PATH")]
    result: Vec<String>,
    /// Takes the results from the seasonal run; implied by a result that only it has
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
    let mut sweep = args
        .result
        .iter()
        .fold(Sweep::default(), |sweep, path| sweep.output(path));
    sweep.axes.extend(
        args.variants
            .as_deref()
            .map(|path| variants(path, case))
            .transpose()?,
    );
    for (path, text) in &args.vary {
        sweep = sweep.vary(
            path,
            values::series(text, case.dimension_of(path)?, MOST_POINTS)
                .map_err(|message| misuse("--vary", message))?,
        );
    }
    Ok(if args.season {
        sweep.analysis(Analysis::Season)
    } else {
        sweep
    })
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
    let (common, case) = (&args.common, args.common.case()?);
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

    let identity = format!(
        "{} {:?}",
        case.to_json(),
        (&sweep, options.tolerance, options.levels, options.max_nodes)
    );
    let table = targets.iter().find(|target| target.what == "rows");
    let (mut journal, mut rows) = table
        .map(|target| Journal::open(&target.path, &identity, &layout))
        .transpose()?
        .unzip();
    let mut rows: BTreeMap<usize, Row> = rows.take().unwrap_or_default();
    rows.extend(
        args.resume
            .as_deref()
            .map(|path| layout.read(path))
            .transpose()?
            .unwrap_or_default(),
    );
    rows.retain(|point, _| points.binary_search(point).is_ok());
    let missing: Vec<usize> = points
        .iter()
        .copied()
        .filter(|point| !rows.contains_key(point))
        .collect();
    if !rows.is_empty() {
        warn(&format!(
            "resuming: {} of {} points are already done",
            rows.len(),
            points.len()
        ));
    }

    let mut printed = 0;
    let mut stream = |rows: &BTreeMap<usize, Row>| -> Result<()> {
        while let Some(row) = points
            .get(printed)
            .and_then(|point| rows.get(point))
            .filter(|_| !common.json)
        {
            print(&layout.line(row))?;
            printed += 1;
        }
        Ok(())
    };
    print(&if common.json {
        String::new()
    } else {
        layout.header()
    })?;
    stream(&rows)?;
    sweep.run(&case, &plan, &missing, &options, |row| {
        journal
            .as_mut()
            .map_or(Ok(()), |journal| journal.add(&layout.line(&row)))?;
        rows.insert(row.point, row);
        stream(&rows)
    })?;
    drop(options);

    let mut result = SweepResult {
        rows: rows.into_values().collect(),
        ..plan.clone()
    };
    for target in &targets {
        let bytes = match target.what {
            "rows" => std::iter::once(layout.header())
                .chain(result.rows.iter().map(|row| layout.line(row)))
                .collect::<String>()
                .into_bytes(),
            _ => target.encode(&sweep_chart(&case, &sweep, &result, common.unit(), None)?)?,
        };
        write_whole(&target.path, &bytes)?;
    }
    journal.into_iter().for_each(Journal::close);
    let failed = result.rows.iter().filter(|row| row.error.is_some()).count();
    let doubtful = result
        .rows
        .iter()
        .filter(|row| !row.warnings.is_empty())
        .count();
    for (count, column) in [(failed, "error"), (doubtful, "warnings")]
        .into_iter()
        .filter(|(count, _)| *count > 0)
    {
        warn(&format!(
            "{count} of {} points have something in the column `{column}`",
            points.len()
        ));
    }
    if common.json {
        result
            .rows
            .iter_mut()
            .for_each(|row| row.outputs = layout.shown(row));
        print(&common.json_text(to_tree(&result)))?;
    }
    if failed > 0 && failed == count {
        Err(Error::no_answer("no point of the sweep has an answer"))
    } else {
        Ok(())
    }
}
