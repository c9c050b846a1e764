//! The native part of the Python module. Results cross as JSON, and arrays as bytes.

use crate::output::file::{check_target, write_whole};
use crate::output::target::{SEASON, SOLVE, Target};
use crate::study::to_tree;
use crate::{
    Analysis, Burial, Case, Comparison, Error, ErrorKind, Monitor, Options, Search, SeasonResult,
    Solution, Sweep, View,
};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use serde::Deserialize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

mod formulas;

pyo3::create_exception!(groundtherm, InputError, PyValueError, "The input is wrong.");
pyo3::create_exception!(
    groundtherm,
    NoAnswerError,
    PyRuntimeError,
    "The input has no answer."
);

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::Input {
            InputError::new_err(error.to_string())
        } else {
            NoAnswerError::new_err(error.to_string())
        }
    }
}

/// Tolerance, levels and the most nodes.
type Accuracy = (Option<f64>, Option<u32>, Option<usize>);

/// Runs `work` on its own thread without the GIL, while this one listens for Ctrl-C.
fn interruptibly<T: Send>(
    py: Python<'_>,
    (tolerance, levels, max_nodes): Accuracy,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let stop = Arc::new(AtomicBool::new(false));
    let seen = stop.clone();
    let options = Options {
        tolerance,
        levels,
        max_nodes,
        monitor: Monitor::new(move |_, _| !seen.load(Ordering::Relaxed)),
        ..Options::default()
    };
    py.detach(|| {
        std::thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            scope.spawn(move || sender.send(work(&options)).is_ok());
            loop {
                match receiver.recv_timeout(Duration::from_millis(50)) {
                    Ok(outcome) => return Ok(outcome?),
                    Err(mpsc::RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())
                        .inspect_err(|_| stop.store(true, Ordering::Relaxed))?,
                    Err(mpsc::RecvTimeoutError::Disconnected) => {
                        return Err(NoAnswerError::new_err("the solver stopped"));
                    }
                }
            }
        })
    })
}

#[pyclass(frozen, name = "Case")]
struct NativeCase(Case);

#[pymethods]
impl NativeCase {
    #[staticmethod]
    fn read(path: PathBuf) -> PyResult<Self> {
        Ok(Self(Case::read(path)?))
    }

    #[staticmethod]
    fn parse(text: &str) -> PyResult<Self> {
        Ok(Self(text.parse()?))
    }

    fn changed(&self, changes: Vec<(String, String)>) -> PyResult<Self> {
        Ok(Self(self.0.with_all(&changes)?))
    }

    fn json(&self) -> String {
        self.0.to_json()
    }

    fn solve(&self, py: Python<'_>, accuracy: Accuracy) -> PyResult<Outcome> {
        interruptibly(py, accuracy, |options| crate::solve(&self.0, options)).map(|solution| {
            Outcome {
                case: self.0.clone(),
                results: Kind::Steady(Box::new(solution)),
            }
        })
    }

    fn compare(&self, py: Python<'_>, accuracy: Accuracy) -> PyResult<Outcome> {
        interruptibly(py, accuracy, |options| crate::compare(&self.0, options)).map(|comparison| {
            Outcome {
                case: self.0.clone(),
                results: Kind::Compared(Box::new(comparison)),
            }
        })
    }

    fn season(&self, py: Python<'_>, accuracy: Accuracy) -> PyResult<Outcome> {
        interruptibly(py, accuracy, |options| crate::season(&self.0, options)).map(|result| {
            Outcome {
                case: self.0.clone(),
                results: Kind::Seasonal(Box::new(result)),
            }
        })
    }

    fn safe_depth(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        pipe: &str,
        margin: f64,
        parts: Vec<String>,
    ) -> PyResult<String> {
        let burial = parts
            .iter()
            .fold(Burial::new(pipe).margin(margin), |burial, part| {
                burial.with(part)
            });
        interruptibly(py, accuracy, |options| {
            crate::safe_depth(&self.0, &burial, options)
        })
        .map(|safe| to_tree(&safe).to_string())
    }

    fn find(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        vary: (String, [f64; 2]),
        target: (String, f64),
        season: bool,
    ) -> PyResult<String> {
        let mut search = Search::new(&vary.0, vary.1, &target.0, target.1);
        if season {
            search = search.analysis(Analysis::Season);
        }
        interruptibly(py, accuracy, |options| {
            crate::find(&self.0, &search, options)
        })
        .map(|found| to_tree(&found).to_string())
    }

    fn sweep(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        vary: Vec<(String, Vec<String>)>,
        results: Vec<String>,
        season: bool,
    ) -> PyResult<String> {
        let mut sweep = Sweep::default();
        for (path, values) in &vary {
            sweep = sweep.vary(path, values);
        }
        for path in &results {
            sweep = sweep.output(path);
        }
        if season {
            sweep = sweep.analysis(Analysis::Season);
        }
        interruptibly(py, accuracy, |options| {
            crate::sweep(&self.0, &sweep, options)
        })
        .map(|result| to_tree(&result).to_string())
    }
}

/// The results of one of the three calls that have a field.
enum Kind {
    Steady(Box<Solution>),
    Compared(Box<Comparison>),
    Seasonal(Box<SeasonResult>),
}

/// Results with the case that they are of.
#[pyclass(frozen)]
struct Outcome {
    case: Case,
    results: Kind,
}

/// The picture's options, as the Python side names them.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Look {
    window: Option<[f64; 4]>,
    width: Option<u32>,
    range: Option<[f64; 2]>,
    isotherms: Option<Vec<f64>>,
    profile: Option<[f64; 4]>,
    grid: Option<bool>,
    materials: Option<bool>,
    flow_lines: Option<bool>,
}

fn to_bytes<'py>(py: Python<'py>, values: impl Iterator<Item = f64>) -> Bound<'py, PyBytes> {
    PyBytes::new(py, &values.flat_map(f64::to_ne_bytes).collect::<Vec<u8>>())
}

impl Outcome {
    fn field(&self) -> Result<(&crate::field::Field, crate::geometry::Bounds), Error> {
        match &self.results {
            Kind::Steady(solution) => {
                Ok((solution.drawn_field()?, solution.window(&View::default())?))
            }
            Kind::Compared(comparison) => Ok((
                comparison.field.drawn_field()?,
                comparison.field.window(&View::default())?,
            )),
            Kind::Seasonal(result) => Ok((
                &result.worst_frame()?.value,
                result.window(&View::default())?,
            )),
        }
    }

    fn contents(&self, text: &str, look: &str) -> Result<(Target, Vec<u8>), Error> {
        let look: Look = serde_json::from_str(look)
            .map_err(|error| Error::input(format!("the picture's options: {error}")))?;
        let mut view = View {
            window: look.window,
            grid: look.grid == Some(true),
            flow_lines: look.flow_lines == Some(true),
            ..View::default()
        };
        view.style.width = look.width;
        view.style.range = look.range;
        view.style.isotherms = look.isotherms;
        view.style.show_materials = look.materials == Some(true);
        let profile = look.profile.map(|[x0, d0, x1, d1]| {
            [
                crate::geometry::point(x0, d0),
                crate::geometry::point(x1, d1),
            ]
        });
        let target = Target::parse(
            text,
            if matches!(self.results, Kind::Seasonal(_)) {
                SEASON
            } else {
                SOLVE
            },
        )?;
        let bytes = match &self.results {
            _ if target.what == "results" => self.json().into_bytes(),
            Kind::Steady(solution) => {
                let mut comparison = None;
                if target.what == "report" && self.case.checked().air.is_none() {
                    comparison = Some(crate::compare(&self.case, &Options::default())?);
                }
                target.steady(&self.case, solution, comparison.as_ref(), &view, profile)?
            }
            Kind::Compared(comparison) => target.steady(
                &self.case,
                &comparison.field,
                Some(comparison),
                &view,
                profile,
            )?,
            Kind::Seasonal(result) => target.seasonal(&self.case, result, &view)?,
        };
        Ok((target, bytes))
    }
}

#[pymethods]
impl Outcome {
    fn json(&self) -> String {
        match &self.results {
            Kind::Steady(solution) => to_tree(solution),
            Kind::Compared(comparison) => to_tree(comparison),
            Kind::Seasonal(result) => to_tree(result),
        }
        .to_string()
    }

    /// The days of a seasonal run, and then the air, each probe and each pipe.
    fn histories(&self) -> Vec<Vec<f64>> {
        let Kind::Seasonal(result) = &self.results else {
            return Vec::new();
        };
        std::iter::once(result.days.clone())
            .chain(
                result
                    .histories()
                    .into_iter()
                    .map(|history| history.2.to_vec()),
            )
            .collect()
    }

    fn window(&self) -> PyResult<[f64; 4]> {
        let (_, window) = self.field()?;
        Ok([window.low.re, window.high.re, window.low.im, window.high.im])
    }

    /// From pairs of x and depth to temperatures, NaN outside the ground.
    fn sample<'py>(&self, py: Python<'py>, pairs: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
        let (field, _) = self.field()?;
        let numbers: Vec<f64> = pairs
            .as_chunks()
            .0
            .iter()
            .map(|bytes| f64::from_ne_bytes(*bytes))
            .collect();
        let values = py.detach(|| {
            field.along(
                numbers
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&[x, depth]| crate::geometry::point(x, depth)),
            )
        });
        Ok(to_bytes(
            py,
            values.into_iter().map(|value| value.unwrap_or(f64::NAN)),
        ))
    }

    /// Rows of x, depth and temperature, and the corners of the triangles.
    fn mesh<'py>(&self, py: Python<'py>) -> PyResult<[Bound<'py, PyBytes>; 2]> {
        let (field, window) = self.field()?;
        let sheet =
            py.detach(|| field.sheet(&field.elements_in(window), field.divisions().clamp(6, 32)));
        let nodes = sheet
            .points
            .iter()
            .zip(&sheet.values)
            .flat_map(|(&[x, depth], &value)| [x, depth, value]);
        Ok([
            to_bytes(py, nodes),
            to_bytes(
                py,
                sheet
                    .triangles
                    .iter()
                    .flatten()
                    .map(|&corner| f64::from(corner)),
            ),
        ])
    }

    fn render<'py>(
        &self,
        py: Python<'py>,
        target: &str,
        look: &str,
    ) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(
            py,
            &py.detach(|| self.contents(target, look))?.1,
        ))
    }

    fn save(&self, py: Python<'_>, target: &str, look: &str) -> PyResult<()> {
        let write = || {
            let (target, bytes) = self.contents(target, look)?;
            check_target(&target.path, &self.case.input_files())
                .and_then(|()| write_whole(&target.path, &bytes))
        };
        Ok(py.detach(write)?)
    }
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("InputError", module.py().get_type::<InputError>())?;
    module.add("NoAnswerError", module.py().get_type::<NoAnswerError>())?;
    module.add_class::<NativeCase>()?;
    module.add_class::<Outcome>()?;
    module.add_function(wrap_pyfunction!(formulas::formula, module)?)
}
