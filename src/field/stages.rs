//! The stages of a solve, one by one, for the benchmarks. Not part of the API.

use super::discrete::{MeshedCase, Network};
use super::steady::{GridSolution, lay_grid};
use super::{Aim, Options, SeasonResult, season, season_for};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::linear::Matrix;

/// The coarsest grid of a case.
pub struct Grid(MeshedCase);

impl Grid {
    /// Lays it.
    pub fn new(case: &Case) -> std::result::Result<Self, Error> {
        lay_grid(case.checked(), 1.0, &Default::default()).map(Self)
    }

    /// The nodes with `n` divisions.
    pub fn nodes(&self, n: usize) -> usize {
        self.0.node_count(n)
    }

    fn matrix(&self, n: usize) -> Result<Matrix> {
        let (network, mut conductances) = (Network::new(&self.0, n)?, Vec::new());
        network.conductances(
            &self.0.case.materials,
            |terminal| self.0.conditions[terminal].contact(),
            None,
            &mut conductances,
        );
        let mut matrix = network.pattern();
        matrix.fill(&network.pairs, &conductances, &[]);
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
        let mut solution = None;
        for halvings in (0..=n.trailing_zeros()).rev() {
            solution = Some(GridSolution::new(
                &self.0,
                n >> halvings,
                solution.as_ref(),
                &Default::default(),
            )?);
        }
        Ok(solution
            .map(|solution| {
                (
                    solution.state.flows.values().to_vec(),
                    solution.effort.iterations,
                )
            })
            .unwrap_or_default())
    }
}

/// A seasonal run on one grid that is `space` times as fine as the default run's finest, with steps
/// `time` times as short. Undisturbed ground is refined to a tenth of the default tolerance.
pub fn finer_season(case: &Case, space: usize, time: usize) -> Result<SeasonResult> {
    let mut start = season(case.checked(), &Options::default())?.restart;
    start.resolution.space *= space;
    start.resolution.time *= time;
    season_for(
        Aim::AsBefore,
        case.checked(),
        &Options::default().tolerance(5e-4),
        Some(&start),
    )
}
