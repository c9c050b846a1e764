//! The module's exceptions.

use crate::{Error, ErrorKind};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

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
