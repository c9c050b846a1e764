//! Sparse symmetric positive definite systems: Cholesky for small ones, multigrid for large ones.

mod anderson;
mod cholesky;
mod lines;
mod matrix;
mod multigrid;
mod smoother;

pub(crate) use anderson::Anderson;
pub(crate) use cholesky::{Cholesky, fill_reducing_order};
pub(crate) use matrix::{Matrix, Pair};
pub(crate) use multigrid::Multigrid;

/// The matrix is not positive definite, or there is no memory for its factor.
#[derive(Debug)]
pub(crate) struct Breakdown;

pub(crate) enum Solver {
    Direct(Cholesky),
    Iterative(Multigrid),
}

impl Solver {
    /// Replaces a right-hand side by its solution, and returns the iterations spent, or `None` if
    /// they ran out. An iterative solver stops once the energy eᵀAe of its error is below `enough`,
    /// or has fallen to the share `reduction`.
    pub fn solve(&self, vector: &mut [f64], enough: f64, reduction: f64) -> Option<usize> {
        match self {
            Self::Direct(factor) => {
                factor.solve(vector);
                Some(0)
            }
            Self::Iterative(multigrid) => multigrid.solve(vector, enough, reduction),
        }
    }
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums let the additions overlap.
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
    let sums = a.iter().zip(b).fold([0.0; 4], |sums, (a, b)| {
        std::array::from_fn(|k| sums[k] + a[k] * b[k])
    });
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// `target += factor · step`
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, step: &[f64]) {
    target
        .iter_mut()
        .zip(step)
        .for_each(|(target, step)| *target += factor * step);
}
