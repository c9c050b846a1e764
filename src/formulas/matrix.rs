//! From a resistance matrix to heat flows.

use nalgebra::{DMatrix, DVector};

use super::error::{FormulaError, answer, finite, one_per_pipe};

/// Heat flows of pipes held at `temperatures`, W/m.
///
/// Solves R·q = T − `ambient`, which for two pipes is Kopko 2002, eqs. 31 and 32. `ambient` is
/// the temperature of the undisturbed ground, or of the air if the depths include the film.
///
/// # Errors
/// The sizes differ, a number is not finite, or the matrix is singular.
pub fn heat_flows(
    resistances: &[Vec<f64>],
    temperatures: &[f64],
    ambient: f64,
) -> Result<Vec<f64>, FormulaError> {
    let count = resistances.len();
    finite("ambient temperature", ambient)?;
    one_per_pipe("temperature", temperatures, count)?;
    for row in resistances {
        one_per_pipe("resistance in every row", row, count)?;
    }
    if count == 0 {
        return Ok(Vec::new());
    }
    let excess = DVector::from_fn(count, |i, _| temperatures[i] - ambient);
    let flows = DMatrix::from_fn(count, count, |i, j| resistances[i][j])
        .lu()
        .solve(&excess)
        .ok_or_else(|| FormulaError::NoSolution("the resistance matrix is singular".into()))?;
    flows.iter().copied().map(answer).collect()
}

/// A square matrix of finite entries.
pub(super) fn matrix(
    count: usize,
    entry: impl Fn(usize, usize) -> f64,
) -> Result<Vec<Vec<f64>>, FormulaError> {
    (0..count)
        .map(|i| (0..count).map(|j| answer(entry(i, j))).collect())
        .collect()
}

/// The matrix of two like pipes, from each one's resistance with equal and with opposite flows.
pub(super) fn pair(equal: f64, opposite: f64) -> Result<Vec<Vec<f64>>, FormulaError> {
    matrix(2, |i, j| {
        0.5 * if i == j {
            equal + opposite
        } else {
            equal - opposite
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_systems_are_refused() {
        assert_eq!(heat_flows(&[], &[], 0.0), Ok(vec![]));
        assert!(heat_flows(&[vec![1.0]], &[1.0, 2.0], 0.0).is_err());
        assert!(heat_flows(&[vec![1.0, 2.0]], &[1.0], 0.0).is_err());
        assert!(heat_flows(&[vec![f64::NAN]], &[1.0], 0.0).is_err());
        assert!(heat_flows(&[vec![1.0; 2], vec![1.0; 2]], &[1.0, 2.0], 0.0).is_err());
    }
}
