//! The native part of the Python module. Results cross as JSON, and arrays as bytes.

mod answer;
mod case;
mod errors;
mod formulas;
mod keywords;
mod look;
mod outcome;
mod threads;

use crate::Network;
use answer::{Answer, Study};
use errors::{InputError, NoAnswerError};
use keywords::Keywords;
use pyo3::prelude::*;
use std::path::PathBuf;
use threads::{Accuracy, briefly, interruptibly};

/// A network's JSON, or else the path of its file.
#[derive(FromPyObject)]
enum NetworkSource {
    Json((String,)),
    File(PathBuf),
}

#[pyfunction]
fn network(
    py: Python<'_>,
    accuracy: Accuracy,
    source: NetworkSource,
    changes: Vec<(String, String)>,
) -> PyResult<Answer> {
    interruptibly(py, accuracy, |options| {
        let mut network = match source {
            NetworkSource::Json((text,)) => text.parse()?,
            NetworkSource::File(path) => Network::read(path)?,
        };
        if !changes.is_empty() {
            network = network.with_all(&changes)?;
        }
        let losses = crate::network(&network, options)?;
        Ok(Answer(Study::Network(network, Box::new(losses))))
    })
}

#[pyfunction]
fn weather(py: Python<'_>, path: PathBuf, keys: Keywords) -> PyResult<Answer> {
    let climate = briefly(py, || crate::weather(path, &keys.pairs()))?;
    Ok(Answer(Study::Weather(Box::new(climate))))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("InputError", module.py().get_type::<InputError>())?;
    module.add("NoAnswerError", module.py().get_type::<NoAnswerError>())?;
    module.add_class::<case::NativeCase>()?;
    module.add_class::<outcome::Outcome>()?;
    module.add_class::<Answer>()?;
    module.add_function(wrap_pyfunction!(network, module)?)?;
    module.add_function(wrap_pyfunction!(weather, module)?)?;
    module.add_function(wrap_pyfunction!(formulas::formula, module)?)
}
