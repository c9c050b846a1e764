//! How `sweep` and `uncertainty` solve their points: on many threads, in shards, and resumed.

use super::common::{Common, print, warn};
use super::sweep_rows::{Journal, Layout};
use super::sweep_stream::Rows;
use super::values::misuse;
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::Options;
use crate::output::file::is_same_file;
use crate::output::target::Target;
use crate::study::{Row, Sweep, SweepResult, to_tree};
use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

// Clap would show a doc comment on this group of flags as a command's help.
#[derive(clap::Args)]
pub(super) struct Batch {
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

/// The columns of a sweep and its number of points. It prints the warnings that hold for all.
pub(super) fn plan(
    common: &Common,
    case: &Case,
    sweep: &Sweep,
    options: &Options,
) -> Result<(SweepResult, usize)> {
    let (plan, count) = sweep.plan(case, options)?;
    for warning in plan
        .warnings
        .iter()
        .chain(&common.replaced_settings(case, &sweep.varied()))
    {
        warn(warning);
    }
    Ok((plan, count))
}

impl Batch {
    pub fn on_threads(&self, work: impl FnOnce() -> Result<()> + Send) -> Result<()> {
        let count = self.threads.map_or(0, usize::from);
        let threads = rayon::ThreadPoolBuilder::new().num_threads(count).build();
        threads
            .map_err(|error| misuse("--threads", error.to_string()))?
            .install(work)
    }

    /// Whether it solves only a part of the points.
    pub fn is_shard(&self) -> bool {
        self.shard.is_some_and(|(_, shards)| shards > 1)
    }

    /// Those of so many that it solves.
    pub fn points(&self, count: usize) -> Vec<usize> {
        let (first, stride) = self.shard.unwrap_or((1, 1));
        (first - 1..count).step_by(stride).collect()
    }

    /// Solves the points that no earlier run has, and ends the `options`' progress bar. The journal
    /// is to be closed once the files are written.
    pub fn solve(
        &self,
        case: &Case,
        layout: &Layout<'_>,
        options: &mut Options,
        targets: &[Target],
        prints_rows: bool,
    ) -> Result<(SweepResult, Option<Journal>)> {
        if prints_rows && std::io::stdout().is_terminal() {
            // The rows themselves show the progress, and a bar would be drawn among them.
            options.monitor = Default::default();
        }
        let points = self.points(layout.count);
        let (mut journal, done) = resume(self, case, options, layout, targets)?;
        let mut rows = Rows::new(
            &points,
            done,
            prints_rows.then_some(layout),
            !targets.is_empty(),
        )?;
        layout
            .sweep
            .run(case, layout.plan, &rows.missing(), options, |row| {
                if let Some(journal) = &mut journal {
                    journal.add(&layout.line(&row))?;
                }
                rows.add(row)
            })?;
        options.monitor = Default::default();
        let rows = rows.done.into_values().collect();
        Ok((
            SweepResult {
                rows,
                ..layout.plan.clone()
            },
            journal,
        ))
    }
}

pub(super) fn print_json(
    common: &Common,
    layout: &Layout<'_>,
    mut result: SweepResult,
) -> Result<()> {
    for row in &mut result.rows {
        row.outputs = layout.shown(row);
    }
    print(&common.json_text(to_tree(&result)))
}

/// Points to the rows that have something to say, and returns how many have failed.
pub(super) fn warn_of_rows(rows: &[Row]) -> usize {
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
    batch: &Batch,
    case: &Case,
    options: &Options,
    layout: &Layout<'_>,
    targets: &[Target],
) -> Result<(Option<Journal>, BTreeMap<usize, Row>)> {
    let is_current =
        |row: &Row| row.fingerprint == layout.sweep.fingerprint_at(case, row.point, options);
    let mut done = BTreeMap::new();
    if let Some(path) = &batch.resume {
        let rows = layout.read(path)?;
        let count = rows.len();
        let is_known = rows.values().any(|row| row.fingerprint != 0);
        done.extend(rows.into_iter().filter(|(_, row)| is_current(row)));
        let stale = count - done.len();
        if batch.is_shard() || (stale > 0 && is_known) {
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
