//! The factor of a matrix that keeps its pattern and changes its values, as in time steps.

use super::cholesky::{Breakdown, Cholesky};
use super::lu::Lu;
use super::matrix::Matrix;
use super::panels::PanelFactor;

/// The most rows that are factored in panels. faer's update takes 2.1 to 2.8 times as long up to
/// 4000 rows, and 1.3 times at 16 000. The gain shrinks with the size, and the plan grows.
const MOST_IN_PANELS: usize = 20_000;

/// A factor of the kind that is faster to update at its size.
pub(crate) enum ChangingFactor {
    Small(PanelFactor),
    Large(Cholesky),
    Unsymmetric(Lu),
}

impl ChangingFactor {
    pub fn new(matrix: &Matrix) -> Result<Self, Breakdown> {
        if !matrix.is_symmetric() {
            Lu::new(matrix).map(Self::Unsymmetric)
        } else if matrix.size() <= MOST_IN_PANELS {
            PanelFactor::new(matrix).map(Self::Small)
        } else {
            Cholesky::new(matrix).map(Self::Large)
        }
    }

    /// Factors a matrix with the same pattern as the first.
    pub fn update(&mut self, matrix: &Matrix) -> Result<(), Breakdown> {
        match self {
            Self::Small(factor) => factor.update(matrix),
            Self::Large(factor) => factor.update(matrix),
            Self::Unsymmetric(factor) => factor.update(matrix),
        }
    }

    /// Replaces a right-hand side by its solution.
    pub fn solve(&self, vector: &mut [f64]) {
        match self {
            Self::Small(factor) => factor.solve(vector),
            Self::Large(factor) => factor.solve(vector),
            Self::Unsymmetric(factor) => factor.solve(vector),
        }
    }
}
