//! Why a formula gives no answer, and the checks that find it.

/// Why a formula gives no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FormulaError {
    /// A number is outside its domain, or lists differ in length.
    #[error("{0}")]
    Input(String),
    /// The layout is not one that the method describes.
    #[error("{0}")]
    Layout(String),
    /// The input is sound, but nothing meets it.
    #[error("{0}")]
    NoSolution(String),
}

/// Checks that `value` is finite and that `holds`, which `needs` puts into words.
pub(super) fn require(
    name: &str,
    value: f64,
    holds: bool,
    needs: &str,
) -> Result<(), FormulaError> {
    if holds && value.is_finite() {
        Ok(())
    } else {
        Err(FormulaError::Input(format!(
            "the {name} must be {needs}, not {value}"
        )))
    }
}

pub(super) fn finite(name: &str, value: f64) -> Result<(), FormulaError> {
    require(name, value, true, "a finite number")
}

pub(super) fn positive(name: &str, value: f64) -> Result<(), FormulaError> {
    require(name, value, value > 0.0, "a positive number")
}

pub(super) fn not_negative(name: &str, value: f64) -> Result<(), FormulaError> {
    require(name, value, value >= 0.0, "zero or a positive number")
}

/// Checks that there is one finite value for each of `pipes` pipes.
pub(super) fn one_per_pipe(name: &str, values: &[f64], pipes: usize) -> Result<(), FormulaError> {
    if values.len() != pipes {
        return Err(FormulaError::Input(format!(
            "each of the {pipes} pipes needs one {name}, but {} are given",
            values.len()
        )));
    }
    values.iter().try_for_each(|&value| finite(name, value))
}

/// Passes on a result unless extreme input has made it overflow.
pub(super) fn answer(value: f64) -> Result<f64, FormulaError> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(FormulaError::NoSolution(
            "the answer is not a finite number; check the units of the input".into(),
        ))
    }
}
