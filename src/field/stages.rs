//! The stages of a solve, one by one, for the benchmarks. Not part of the API.

use super::level::Level;
use super::model::Model;
use super::network::Network;
use crate::case::Case;
use crate::error::{Error, Result};
use crate::linear::Matrix;

/// The coarsest grid of a case.
pub struct Grid(Model);

impl Grid {
    /// Lays it.
    pub fn new(case: &Case) -> std::result::Result<Self, Error> {
        Model::steady(case, 1.0).map(Self)
    }

    /// The nodes with `n` divisions.
    pub fn nodes(&self, n: usize) -> usize {
        self.0.nodes(n)
    }

    fn matrix(&self, n: usize) -> Result<Matrix> {
        let (network, mut weights) = (Network::new(&self.0, n)?, Vec::new());
        network.conductances(
            &self.0.case.materials,
            |terminal| self.0.hookups[terminal].resistance,
            None,
            &mut weights,
        );
        let mut matrix = Matrix::pattern(network.numbering.unknowns, &network.pairs);
        matrix.fill(&network.pairs, &weights, &[]);
        Ok(matrix)
    }

    /// Assembles the matrix with `n` divisions, and returns its size.
    pub fn unknowns(&self, n: usize) -> Result<usize> {
        self.matrix(n).map(|matrix| matrix.size())
    }

    /// The lower triangle with `n` divisions: row starts, columns and values.
    pub fn assemble(&self, n: usize) -> Result<(Vec<u32>, Vec<u32>, Vec<f64>)> {
        self.matrix(n).map(|matrix| {
            let (starts, columns, values) = matrix.parts();
            (starts.into(), columns.into(), values.into())
        })
    }

    /// Assembles and solves with `n` divisions, and on the coarser grids that this needs.
    /// Returns the heat that each terminal gives, and the multigrid cycles on the finest grid.
    pub fn solve(&self, n: usize) -> Result<(Vec<f64>, usize)> {
        let mut level = None;
        for halvings in (0..=n.trailing_zeros()).rev() {
            level = Some(Level::solve(
                &self.0,
                n >> halvings,
                level.as_ref(),
                &Default::default(),
            )?);
        }
        Ok(level
            .map(|level| (level.flows, level.effort.iterations))
            .unwrap_or_default())
    }
}
