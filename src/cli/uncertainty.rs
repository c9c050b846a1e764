//! `uncertainty`.

use super::batch::{self, Batch, print_json, warn_of_rows};
use super::common::{Common, Companions, Measurements, targets, warn};
use super::look::Format;
use super::sweep_rows::Layout;
use super::values::{self, misuse};
use crate::case::Case;
use crate::error::Result;
use crate::output::exports::short;
use crate::output::file::write_whole;
use crate::output::pictures::uncertainty_chart::uncertainty_chart;
use crate::output::result_unit::{output_scale, output_value};
use crate::output::study_files::UNCERTAINTY;
use crate::output::target::Target;
use crate::output::{Paper, uncertainty_tables};
use crate::study::uncertainty::{Draw, Sampling};
use crate::study::{Analysis, SweepResult, to_tree};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    measurements: Measurements,
    /// An input and what is known of it: LOW:HIGH is uniform; MEAN±SD, or ±20% of the case's value, is normal. +- will do for ±
    #[arg(long, value_name = "PATH=SPREAD", value_parser = values::assignment, required = true)]
    vary: Vec<(String, String)>,
    #[command(flatten)]
    companions: Companions,
    /// A result whose spread is wanted, as in pipes.main.min_temperature. A chart shows the first
    #[arg(long, value_name = "PATH", required = true)]
    result: Vec<String>,
    /// Also gives the chance that a result is below this
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    below: Option<String>,
    /// Also gives the chance that it is above this
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    above: Option<String>,
    /// The number of solves; a power of 2 covers the inputs most evenly
    #[arg(long, value_name = "N", default_value = "256")]
    samples: usize,
    /// Another number gives other samples
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u32,
    /// Takes the results from the seasonal run; implied by an input or a result that only it has
    #[arg(long)]
    season: bool,
    /// Also writes a chart (png, svg, pdf), the samples (csv) or the results (json). With a CSV file, it resumes by itself when run again
    #[arg(short, long, value_name = "FILE")]
    output: Vec<String>,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    format: Format,
}

impl Args {
    /// In the unit that is shown. One with a unit must suit every result.
    fn limit(&self, flag: &str, text: Option<&str>) -> Result<Option<f64>> {
        let Some(text) = text else {
            return Ok(None);
        };
        let (unit, mut limit) = (self.common.unit(), None);
        for path in &self.result {
            let value = output_value(text, path, unit).map_err(|message| misuse(flag, message))?;
            limit = Some(value * output_scale(path, unit));
        }
        Ok(limit)
    }

    fn sampling(&self) -> Result<Sampling> {
        let mut sampling = Sampling::default().samples(self.samples).seed(self.seed);
        for (path, spread) in &self.vary {
            sampling = sampling.vary(path, spread);
        }
        for path in &self.result {
            sampling = sampling.output(path);
        }
        for part in &self.companions.parts {
            sampling = sampling.with(part);
        }
        if let Some(limit) = self.limit("--below", self.below.as_deref())? {
            sampling = sampling.below(limit);
        }
        if let Some(limit) = self.limit("--above", self.above.as_deref())? {
            sampling = sampling.above(limit);
        }
        if self.season {
            sampling = sampling.analysis(Analysis::Season);
        }
        Ok(sampling)
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    args.batch.on_threads(|| run_on_threads(args))
}

fn run_on_threads(args: &Args) -> Result<()> {
    let (common, case) = (&args.common, args.common.measured_case(&args.measurements)?);
    let (mut options, paper) = (common.options(), args.format.paper()?);
    let (draw, sweep) = args.sampling()?.draw(&case, &options)?;
    let (targets, is_shard) = (
        targets(&args.output, UNCERTAINTY, &case, &[])?,
        args.batch.is_shard(),
    );
    let (tables, others): (Vec<&Target>, Vec<&Target>) =
        targets.iter().partition(|target| target.what == "rows");
    if is_shard && !others.is_empty() {
        let message = "a shard has samples and no statistics: write it to a CSV file, and join the shards with --resume";
        return Err(misuse("--shard", message.into()));
    }
    let (plan, count) = batch::plan(common, &case, &sweep, &options)?;
    let layout = Layout::new(&case, &sweep, &plan, count, common.unit());
    let (samples, journal) = args.batch.solve(
        &case,
        &layout,
        &mut options,
        &targets,
        is_shard && !common.json,
    )?;
    for table in tables {
        write_whole(&table.path, layout.table(&samples.rows).as_bytes())?;
    }
    if let Some(journal) = journal {
        journal.close();
    }
    if !is_shard {
        return report(
            common,
            &case,
            draw,
            as_stored(&layout, samples),
            &others,
            paper,
        );
    }
    warn_of_rows(&samples.rows);
    warn(
        "a shard gives its samples only; join the shards, and run again with --resume for the statistics",
    );
    if common.json {
        print_json(common, &layout, samples)
    } else {
        Ok(())
    }
}

/// With the units and the digits of their CSV file, so that samples that were resumed give the very same answer.
fn as_stored(layout: &Layout<'_>, mut samples: SweepResult) -> SweepResult {
    for row in &mut samples.rows {
        let shown = layout.shown(row).into_iter();
        row.outputs = shown.map(|value| short(value?).parse().ok()).collect();
    }
    samples
}

fn report(
    common: &Common,
    case: &Case,
    draw: Draw,
    samples: SweepResult,
    targets: &[&Target],
    paper: Paper,
) -> Result<()> {
    let (answer, unit) = (draw.summary(samples)?, common.unit());
    let tree = to_tree(&answer);
    let written = common.write(targets.iter().copied(), &tree, |target| {
        target.encode(&uncertainty_chart(case.checked(), &answer, unit, paper)?)
    });
    let printed = common.print(case, &answer.warnings, &tree, |document| {
        uncertainty_tables::uncertainty(document, &answer, unit)
    });
    written.and(printed)
}
