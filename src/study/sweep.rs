//! Many variants of a case, solved in parallel and reported in a fixed order.

use super::analysis::{Analysis, Outcome};
use super::axis::{Axis, check_paths};
use super::main_results::main_results;
use super::question::{Answer, Question};
use super::shared_grids::{SharedGrids, varies_loads};
use crate::case::{Case, Change};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Options;
use crate::monitor::Monitor;
use serde::Serialize;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most points of one sweep. Its rows are kept in memory, and this many take hours.
pub(crate) const MOST_POINTS: usize = 1_000_000;

/// The points that are tried for one that can be solved, to check the paths of the results on.
const TRIAL_POINTS: usize = 20;

/// What [`sweep`] varies and reports. Its points are all combinations, the last input changing fastest.
#[derive(Clone, Debug, Default)]
pub struct Sweep {
    pub(crate) axes: Vec<Axis>,
    outputs: Vec<String>,
    analysis: Option<Analysis>,
    companions: Vec<String>,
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
    /// Of all the inputs that made it.
    #[serde(skip)]
    pub(crate) fingerprint: u64,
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
    /// What holds for all rows.
    pub warnings: Vec<String>,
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
            ..Axis::default()
        });
        self
    }

    /// Moves a part, such as `pipes.supply`, with the one whose `x`, `depth` or `cover` is varied.
    pub fn with(mut self, part: &str) -> Self {
        self.companions.push(part.into());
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

    /// The paths that are varied, without the labels.
    pub(crate) fn varied(&self) -> Vec<&str> {
        let inputs = self.axes.iter().flat_map(Axis::inputs);
        inputs.map(|(_, path)| path).collect()
    }

    pub(crate) fn question(&self, case: &Case) -> Question {
        let inputs = self.varied();
        let outputs: Vec<&str> = self.outputs.iter().map(String::as_str).collect();
        Question::new(case, self.analysis, &inputs, &outputs)
    }

    /// Each axis with its variant at a point.
    fn variants_at(&self, mut point: usize) -> Vec<(&Axis, usize)> {
        let mut variants = Vec::new();
        for axis in self.axes.iter().rev() {
            variants.insert(0, (axis, point % axis.variants.len()));
            point /= axis.variants.len();
        }
        variants
    }

    /// The first point that differs from this one in loads alone. `None` if no axis varies only those.
    fn reference_of(&self, point: usize) -> Option<usize> {
        let is_shared = |axis: &Axis| axis.variants.len() > 1 && varies_loads(axis);
        let mut reference = 0;
        for (axis, variant) in self.variants_at(point) {
            reference = reference * axis.variants.len() + if is_shared(axis) { 0 } else { variant };
        }
        self.axes.iter().any(is_shared).then_some(reference)
    }

    /// The inputs' values at a point.
    pub(crate) fn inputs_at(&self, point: usize) -> Vec<String> {
        let variants = self.variants_at(point).into_iter();
        variants
            .flat_map(|(axis, variant)| axis.variants[variant].clone())
            .collect()
    }

    fn case_at(&self, case: &Case, point: usize) -> Result<Case> {
        let variants = self.variants_at(point).into_iter();
        let changes: Vec<Change> = variants
            .flat_map(|(axis, variant)| axis.changes(variant))
            .collect();
        case.variant(
            &changes,
            &case.companions(&self.companions, &self.varied())?,
        )
    }

    /// All the results of one point, with its field.
    pub(crate) fn outcome_at(
        &self,
        case: &Case,
        point: usize,
        options: &Options,
    ) -> Result<Outcome> {
        self.question(case)
            .analysis()
            .run(&self.case_at(case, point)?, options)
    }

    /// What the row of a point would carry, without solving it.
    pub(crate) fn fingerprint_at(&self, case: &Case, point: usize, options: &Options) -> u64 {
        fingerprint(&self.case_at(case, point), self.question(case), options)
    }

    /// A warning for each axis along which no result of the whole sweep changes.
    pub(crate) fn idle_inputs(&self, rows: &[Row]) -> Vec<String> {
        let mut stride: usize = self.axes.iter().map(|axis| axis.variants.len()).product();
        if rows.len() < stride
            || rows
                .iter()
                .any(|row| row.outputs.iter().all(Option::is_none))
        {
            return Vec::new();
        }
        let mut warnings = Vec::new();
        for axis in &self.axes {
            let count = axis.variants.len();
            stride /= count;
            let is_as_first = |row: &Row| {
                row.outputs == rows[row.point - row.point / stride % count * stride].outputs
            };
            let differs = |variant: &Vec<String>| {
                axis.inputs()
                    .any(|(column, _)| variant[column] != axis.variants[0][column])
            };
            if axis.variants.iter().any(differs) && rows.iter().all(is_as_first) {
                let paths: Vec<&str> = axis.inputs().map(|(_, path)| path).collect();
                warnings.push(format!(
                    "`{}` has no effect on these results",
                    paths.join("`, `")
                ));
            }
        }
        warnings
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
        check_paths(&self.axes, case)?;
        case.companions(&self.companions, &self.varied())?;
        let outputs = if self.outputs.is_empty() {
            main_results(case, self.question(case))
        } else {
            self.expanded_outputs(case, count, options)?
        };
        let displaced = self
            .varied()
            .into_iter()
            .filter_map(|path| case.displaced_by(path));
        Ok((
            SweepResult {
                inputs,
                outputs,
                rows: Vec::new(),
                warnings: displaced.collect(),
            },
            count,
        ))
    }

    /// Checks the paths on a rough solve of the first point that has one, and spells out each `*`.
    fn expanded_outputs(
        &self,
        case: &Case,
        count: usize,
        options: &Options,
    ) -> Result<Vec<String>> {
        let rough = Options::default()
            .levels(0)
            .monitor(options.monitor.clone());
        let variants =
            (0..count.min(TRIAL_POINTS)).filter_map(|point| self.case_at(case, point).ok());
        let Some(answer) = variants
            .chain([case.clone()])
            .find_map(|variant| self.question(case).answer(&variant, &rough).ok())
        else {
            return Ok(self.outputs.clone());
        };
        let mut paths = Vec::new();
        for output in &self.outputs {
            paths.extend(answer.tree.number_paths(output)?);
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
        let grids = SharedGrids::default();
        let work = || -> Result<()> {
            while let Some(&point) = points.get(next.fetch_add(1, Ordering::Relaxed)) {
                let row = self.row(case, plan, point, &grids, &quiet)?;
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

    fn row(
        &self,
        case: &Case,
        plan: &SweepResult,
        point: usize,
        grids: &SharedGrids,
        options: &Options,
    ) -> Result<Row> {
        let (variant, question) = (self.case_at(case, point), self.question(case));
        let mut row = Row {
            point,
            outputs: vec![None; plan.outputs.len()],
            warnings: Vec::new(),
            error: None,
            inputs: self.inputs_at(point),
            fingerprint: fingerprint(&variant, question, options),
        };
        let shared = || {
            let reference = self.reference_of(point)?;
            grids.of(reference, || self.case_at(case, reference).ok())
        };
        match variant.and_then(|variant| question.answer_among(&variant, shared, options)) {
            Ok(Answer { tree, warnings }) => {
                row.outputs = plan
                    .outputs
                    .iter()
                    .map(|path| tree.first_number(path))
                    .collect();
                row.warnings = warnings;
                row.warnings
                    .extend(question.analysis().unread_inputs(&self.varied()));
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => row.error = Some(error.one_line()),
        }
        Ok(row)
    }
}

/// A number that changes with anything that a row's results depend on.
fn fingerprint(variant: &Result<Case>, question: Question, options: &Options) -> u64 {
    let mut hasher = DefaultHasher::new();
    let inputs = variant
        .as_ref()
        .map(Case::fingerprint)
        .map_err(Error::one_line);
    let accuracy = (
        options.tolerance.map(f64::to_bits),
        options.levels,
        options.max_nodes,
    );
    (
        inputs,
        question.analysis() == Analysis::Season,
        accuracy,
        env!("CARGO_PKG_VERSION"),
    )
        .hash(&mut hasher);
    // The rows of a field keep the fingerprints that they were stored with.
    if !matches!(question, Question::Field(_)) {
        question.hash(&mut hasher);
    }
    hasher.finish()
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
    let mut result = solve_all(case, sweep, options)?;
    result.warnings.extend(sweep.idle_inputs(&result.rows));
    Ok(result)
}

/// The rows of all points, in order.
pub(super) fn solve_all(case: &Case, sweep: &Sweep, options: &Options) -> Result<SweepResult> {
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
