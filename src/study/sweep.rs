//! Many variants of a case, solved in parallel and reported in a fixed order.

use super::analysis::Analysis;
use crate::case::Case;
use crate::error::{Error, ErrorKind, Result};
use crate::field::Options;
use crate::monitor::Monitor;
use serde::Serialize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most points of one sweep. Its rows are kept in memory, and this many take hours.
pub(crate) const MOST_POINTS: usize = 1_000_000;

/// The points that are tried for one that can be solved, to check the paths of the results on.
const TRIAL_POINTS: usize = 20;

/// Inputs that change together, and their values in each variant.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    /// A column called `name` only labels the variants.
    pub paths: Vec<String>,
    pub variants: Vec<Vec<String>>,
}

/// What [`sweep`] varies and reports. Its points are all combinations, the last input changing fastest.
#[derive(Clone, Debug, Default)]
pub struct Sweep {
    pub(crate) axes: Vec<Axis>,
    outputs: Vec<String>,
    analysis: Option<Analysis>,
}

/// One point of a sweep.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// Its number, from 0.
    pub point: usize,
    /// The values of the inputs, as given.
    pub inputs: Vec<String>,
    /// The results; `None` where one has no value.
    pub outputs: Vec<Option<f64>>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    /// Why the point has no results.
    pub error: Option<String>,
}

/// The answer of [`sweep`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SweepResult {
    /// The paths of the inputs.
    pub inputs: Vec<String>,
    /// The paths of the results.
    pub outputs: Vec<String>,
    /// In order.
    pub rows: Vec<Row>,
}

impl Sweep {
    /// Adds an input with its values: numbers, quantities with units, or names.
    pub fn vary(mut self, path: &str, values: impl IntoIterator<Item = impl ToString>) -> Self {
        let variants = values
            .into_iter()
            .take(MOST_POINTS + 1)
            .map(|value| vec![value.to_string()])
            .collect();
        self.axes.push(Axis {
            paths: vec![path.into()],
            variants,
        });
        self
    }

    /// Adds a result to report. With none, the main results of every pipe, channel and probe are.
    pub fn output(mut self, path: &str) -> Self {
        self.outputs.push(path.into());
        self
    }

    /// Chooses the analysis. Unless set, it is seasonal if only a seasonal run has an output or
    /// reads an input.
    pub fn analysis(self, analysis: Analysis) -> Self {
        Self {
            analysis: Some(analysis),
            ..self
        }
    }

    fn chosen_analysis(&self, case: &Case) -> Analysis {
        let paths = self.axes.iter().flat_map(|axis| &axis.paths);
        let inputs: Vec<&str> = paths
            .map(String::as_str)
            .filter(|path| !is_label(path))
            .collect();
        let outputs: Vec<&str> = self.outputs.iter().map(String::as_str).collect();
        self.analysis
            .unwrap_or_else(|| Analysis::for_paths(case, &inputs, &outputs))
    }

    /// The inputs' values at a point.
    pub(crate) fn inputs_at(&self, mut point: usize) -> Vec<String> {
        let mut values: Vec<&[String]> = Vec::new();
        for axis in self.axes.iter().rev() {
            values.insert(0, &axis.variants[point % axis.variants.len()]);
            point /= axis.variants.len();
        }
        values.concat()
    }

    /// Checks the sweep against a case, and returns its columns, with no rows, and its number of points.
    pub(crate) fn plan(&self, case: &Case, options: &Options) -> Result<(SweepResult, usize)> {
        options.check()?;
        let count = self.axes.iter().try_fold(1_usize, |count, axis| {
            count.checked_mul(axis.variants.len())
        });
        let count = count.unwrap_or(usize::MAX);
        if self.axes.is_empty() || !(1..=MOST_POINTS).contains(&count) {
            return Err(Error::input(format!(
                "a sweep needs an input to vary, and from 1 to {MOST_POINTS} points"
            )));
        }
        let inputs: Vec<String> = self
            .axes
            .iter()
            .flat_map(|axis| axis.paths.clone())
            .collect();
        for (index, path) in inputs
            .iter()
            .enumerate()
            .filter(|(_, path)| !is_label(path))
        {
            case.dimension_of(path)?;
            if inputs[..index].contains(path) {
                return Err(Error::input(format!("`{path}` is varied twice: keep one")));
            }
        }
        let outputs = if self.outputs.is_empty() {
            self.main_outputs(case)
        } else {
            self.expanded_outputs(case, &inputs, count, options)?
        };
        Ok((
            SweepResult {
                inputs,
                outputs,
                rows: Vec::new(),
            },
            count,
        ))
    }

    fn main_outputs(&self, case: &Case) -> Vec<String> {
        let analysis = self.chosen_analysis(case);
        let keys = match analysis {
            Analysis::Steady => MainKeys::STEADY,
            Analysis::Season => MainKeys::SEASON,
        };
        let case = case.checked();
        let mut paths = Vec::new();
        let mut add = |list: &str, name: &str, keys: &[&str]| {
            paths.extend(keys.iter().map(|key| format!("{list}.{name}.{key}")));
        };
        for pipe in &case.pipes {
            add("pipes", &pipe.name, keys.pipe);
        }
        for cell in &case.cells {
            add("channels", &cell.name, keys.channel);
        }
        for probe in &case.probes {
            add("probes", &probe.name, keys.probe);
        }
        for wall in &case.walls {
            add("walls", &wall.name, keys.wall);
        }
        paths.extend(keys.whole.iter().map(ToString::to_string));
        if analysis == Analysis::Season
            && case
                .season
                .as_ref()
                .is_some_and(|season| season.measured.is_some())
        {
            paths.splice(0..0, ["measured.rmse".into(), "measured.bias".into()]);
        }
        paths
    }

    /// Checks the paths on a rough solve of the first point that has one, and spells out each `*`.
    fn expanded_outputs(
        &self,
        case: &Case,
        inputs: &[String],
        count: usize,
        options: &Options,
    ) -> Result<Vec<String>> {
        let rough = Options::default()
            .levels(0)
            .monitor(options.monitor.clone());
        let variants = (0..count.min(TRIAL_POINTS))
            .filter_map(|point| variant(case, inputs, &self.inputs_at(point)).ok());
        let Some(outcome) = variants
            .chain([case.clone()])
            .find_map(|variant| self.chosen_analysis(case).run(&variant, &rough).ok())
        else {
            return Ok(self.outputs.clone());
        };
        let tree = outcome.tree();
        let mut paths = Vec::new();
        for output in &self.outputs {
            paths.extend(tree.number_paths(output)?);
        }
        Ok(paths)
    }

    /// Solves the points on all threads, in about their order, and hands each row to `finished`.
    pub(crate) fn run(
        &self,
        case: &Case,
        plan: &SweepResult,
        points: &[usize],
        options: &Options,
        finished: impl FnMut(Row) -> Result<()> + Send,
    ) -> Result<()> {
        let (next, shared) = (AtomicUsize::new(0), Mutex::new((finished, 0_u32)));
        let quiet = options.clone().monitor(Monitor::default());
        let work = || -> Result<()> {
            while let Some(&point) = points.get(next.fetch_add(1, Ordering::Relaxed)) {
                let row = self.row(case, plan, point, &quiet)?;
                let (finished, done) = &mut *shared.lock().map_err(|_| Error::cancelled())?;
                *done += 1;
                finished(row)?;
                options
                    .monitor
                    .report("sweep", f64::from(*done) / points.len() as f64)?;
            }
            Ok(())
        };
        rayon::broadcast(|_| work().inspect_err(|_| next.store(points.len(), Ordering::Relaxed)))
            .into_iter()
            .collect()
    }

    fn row(&self, case: &Case, plan: &SweepResult, point: usize, options: &Options) -> Result<Row> {
        let inputs = self.inputs_at(point);
        let mut row = Row {
            point,
            outputs: vec![None; plan.outputs.len()],
            warnings: Vec::new(),
            error: None,
            inputs,
        };
        let analysis = self.chosen_analysis(case);
        match variant(case, &plan.inputs, &row.inputs)
            .and_then(|variant| analysis.run(&variant, options))
        {
            Ok(outcome) => {
                let tree = outcome.tree();
                row.outputs = plan
                    .outputs
                    .iter()
                    .map(|path| tree.first_number(path))
                    .collect();
                row.warnings = outcome.warnings().to_vec();
                row.warnings.extend(analysis.unread_inputs(&plan.inputs));
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => row.error = Some(error.one_line()),
        }
        Ok(row)
    }
}

/// The results that a sweep reports of each kind of item, unless it is told others.
struct MainKeys {
    pipe: &'static [&'static str],
    channel: &'static [&'static str],
    probe: &'static [&'static str],
    wall: &'static [&'static str],
    whole: &'static [&'static str],
}

impl MainKeys {
    const STEADY: Self = Self {
        pipe: &[
            "heat_flow",
            "heat_flow_error",
            "temperature",
            "surface_temperature",
        ],
        channel: &["air_temperature"],
        probe: &["temperature"],
        wall: &["heat_flux", "surface_temperature"],
        whole: &["total_heat_flow", "frost_depth"],
    };
    const SEASON: Self = Self {
        pipe: &["min_temperature", "mean_heat_flow", "days_below_freezing"],
        channel: &[],
        probe: &["min_temperature", "max_temperature"],
        wall: &[],
        whole: &["frost_depth", "thaw_depth"],
    };
}

fn is_label(path: &str) -> bool {
    path.eq_ignore_ascii_case("name")
}

/// The case with these values. An empty one leaves its input as it is.
fn variant(case: &Case, paths: &[String], values: &[String]) -> Result<Case> {
    let changes = paths
        .iter()
        .cloned()
        .zip(values.iter().cloned())
        .filter(|(path, value)| !is_label(path) && !value.is_empty());
    case.with_all(&changes.collect::<Vec<_>>())
}

/// Solves every point of a sweep, in parallel. A point that fails is a row that says why.
///
/// ```
/// let case: groundtherm::Case = r#"
///     ground.material = "loam"
///     surface.temperature = 5
///     pipes = [{ x = 0, depth = 1, dn = 100, temperature = 70 }]
/// "#.parse()?;
/// let plan = groundtherm::Sweep::default().vary("pipes.0.depth", [0.01, 1.0, 2.0]).output("total_heat_flow");
/// let rows = groundtherm::sweep(&case, &plan, &Default::default())?.rows;
/// assert!(rows[0].error.is_some() && rows[1].outputs[0] > rows[2].outputs[0]);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn sweep(case: &Case, sweep: &Sweep, options: &Options) -> Result<SweepResult> {
    let (plan, count) = sweep.plan(case, options)?;
    let mut rows = Vec::new();
    sweep.run(
        case,
        &plan,
        &(0..count).collect::<Vec<_>>(),
        options,
        |row| {
            rows.push(row);
            Ok(())
        },
    )?;
    rows.sort_by_key(|row| row.point);
    Ok(SweepResult { rows, ..plan })
}
