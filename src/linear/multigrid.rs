//! Conjugate gradients, preconditioned by a multigrid V-cycle.

use super::lines::Lines;
use super::{Matrix, Pair, Solver, add_scaled, dot};
use std::sync::Arc;

/// A sound grid needs about ten.
const MOST_ITERATIONS: usize = 200;

pub(crate) struct Multigrid {
    matrix: Matrix,
    lines: Lines,
    /// Each node lies midway between two nodes of the coarser grid, or on one named twice.
    parents: Vec<Pair>,
    coarser: Arc<Solver>,
    coarser_size: usize,
}

impl Multigrid {
    /// A parent with a number from `coarser_size` up is held, and takes no correction.
    pub fn new(
        matrix: Matrix,
        mut parents: Vec<Pair>,
        coarser: Arc<Solver>,
        coarser_size: usize,
    ) -> Self {
        parents
            .iter_mut()
            .flatten()
            .for_each(|parent| *parent = (*parent).min(coarser_size as u32));
        Self {
            lines: Lines::new(&matrix),
            matrix,
            parents,
            coarser,
            coarser_size,
        }
    }

    fn cycle(&self, right: &[f64], solution: &mut [f64]) {
        solution.fill(0.0);
        self.lines.sweep(&self.matrix, right, solution, true);
        // The last entry collects what would go to held nodes.
        let mut coarse = vec![0.0; self.coarser_size + 1];
        let times = self.matrix.rows();
        for (row, [a, b]) in self.parents.iter().enumerate() {
            let half = 0.5 * (right[row] - times(row, solution));
            coarse[*a as usize] += half;
            coarse[*b as usize] += half;
        }
        coarse[self.coarser_size] = 0.0;
        match &*self.coarser {
            Solver::Direct(factor) => factor.solve(&mut coarse[..self.coarser_size]),
            Solver::Iterative(coarser) => {
                let right = std::mem::replace(&mut coarse, vec![0.0; self.coarser_size + 1]);
                coarser.cycle(&right, &mut coarse[..self.coarser_size]);
            }
        }
        for (value, [a, b]) in solution.iter_mut().zip(&self.parents) {
            *value += 0.5 * (coarse[*a as usize] + coarse[*b as usize]);
        }
        self.lines.sweep(&self.matrix, right, solution, false);
    }

    pub(super) fn solve(&self, vector: &mut [f64], enough: f64, reduction: f64) -> Option<usize> {
        let mut residual = vector.to_vec();
        vector.fill(0.0);
        let (mut direction, mut work) = (vec![0.0; vector.len()], vec![0.0; vector.len()]);
        let (mut first, mut before) = (0.0, f64::INFINITY);
        let times = self.matrix.rows();
        for iteration in 0..MOST_ITERATIONS {
            self.cycle(&residual, &mut work);
            let energy = dot(&residual, &work);
            first = if iteration == 0 { energy } else { first };
            if energy.abs() <= enough.max(reduction * first) {
                return Some(iteration + 1);
            }
            direction
                .iter_mut()
                .zip(&work)
                .for_each(|(old, new)| *old = new + *old * (energy / before));
            work.iter_mut()
                .enumerate()
                .for_each(|(row, value)| *value = times(row, &direction));
            let step = energy / dot(&direction, &work);
            add_scaled(vector, step, &direction);
            add_scaled(&mut residual, -step, &work);
            before = energy;
        }
        None
    }
}
