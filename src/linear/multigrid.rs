//! Conjugate gradients (Hestenes and Stiefel 1952), preconditioned by a multigrid V-cycle
//! (Trottenberg, Oosterlee and Schüller 2001).
//!
//! A [`Multigrid`] rests on the [`Solver`] of the next coarser grid, and so on down to a direct one.

use super::frontal::GraphFactor;
use super::lu::Lu;
use super::matrix::{Matrix, Pair};
use super::smoother::Smoother;
use super::transfer::Transfer;
use super::vector::{add_scaled, dot};
use std::sync::Arc;

/// The cycles after which a solve is given up. A sound grid needs about ten, so this is ample.
const MOST_ITERATIONS: usize = 200;

/// A matrix made ready for any number of right-hand sides.
pub(crate) enum Solver {
    Direct(GraphFactor),
    Unsymmetric(Lu),
    Iterative(Multigrid),
}

impl Solver {
    /// Replaces a right-hand side by its solution, and returns the iterations spent, or `None` if
    /// they ran out. An iterative solver stops once the energy eᵀAe of its error is below `enough`,
    /// or has fallen to the share `reduction`.
    pub fn solve(&self, vector: &mut [f64], enough: f64, reduction: f64) -> Option<usize> {
        match self {
            Self::Direct(factor) => factor.solve(vector),
            Self::Unsymmetric(factors) => factors.solve(vector),
            Self::Iterative(multigrid) => return multigrid.solve(vector, enough, reduction),
        }
        Some(0)
    }
}

/// One grid of the hierarchy, with all coarser ones under it.
pub(crate) struct Multigrid {
    smoother: Smoother,
    /// From this smoother's order to that of the coarser solver.
    transfer: Transfer,
    coarser: Arc<Solver>,
    coarser_size: usize,
}

/// The vectors of one grid. Each has a last entry that stands for the held nodes.
struct Work {
    right: Vec<f64>,
    solution: Vec<f64>,
    /// The residual after the forward sweep, and the change after the backward one.
    spare: Vec<f64>,
}

impl Work {
    fn new(size: usize) -> Self {
        Self {
            right: vec![0.0; size + 1],
            solution: vec![0.0; size + 1],
            spare: vec![0.0; size + 1],
        }
    }
}

impl Multigrid {
    /// Each node lies midway between its `parents` on the coarser grid, or on one named twice.
    /// A parent with a number from `coarser_size` up is held, and takes no correction.
    pub fn new(
        matrix: Matrix,
        parents: &[Pair],
        coarser: Arc<Solver>,
        coarser_size: usize,
    ) -> Self {
        let smoother = Smoother::new(&matrix);
        drop(matrix);
        let coarse_place = |parent: u32| match &*coarser {
            Solver::Iterative(coarser) if (parent as usize) < coarser_size => {
                coarser.smoother.places[parent as usize]
            }
            _ => parent.min(coarser_size as u32),
        };
        let mut ordered = vec![[0; 2]; parents.len()];
        for (&place, pair) in smoother.places.iter().zip(parents) {
            ordered[place as usize] = pair.map(coarse_place);
        }
        Self {
            smoother,
            transfer: Transfer { parents: ordered },
            coarser,
            coarser_size,
        }
    }

    /// The vectors of all coarser grids, the finest first.
    fn coarser_work(&self) -> Vec<Work> {
        let mut work = vec![Work::new(self.coarser_size)];
        let mut grid = self;
        while let Solver::Iterative(coarser) = &*grid.coarser {
            grid = coarser;
            work.push(Work::new(grid.coarser_size));
        }
        work
    }

    /// A V-cycle from `right` to `solution`, leaving the last sweep's change in `spare`.
    fn cycle(&self, work: &mut Work, coarser: &mut [Work]) {
        let Work {
            right,
            solution,
            spare,
        } = work;
        let Some((coarse, coarser)) = coarser.split_first_mut() else {
            return;
        };
        self.smoother.forward(right, solution, spare);
        self.transfer.restrict(spare, &mut coarse.right);
        match &*self.coarser {
            Solver::Iterative(multigrid) => multigrid.cycle(coarse, coarser),
            direct => {
                let solution = &mut coarse.solution[..self.coarser_size];
                solution.copy_from_slice(&coarse.right[..self.coarser_size]);
                direct.solve(solution, 0.0, 0.0);
            }
        }
        self.transfer.prolong(&coarse.solution, solution);
        self.smoother.backward(right, solution, spare);
    }

    fn solve(&self, vector: &mut [f64], enough: f64, reduction: f64) -> Option<usize> {
        let size = vector.len();
        let places = &self.smoother.places;
        let mut coarser = self.coarser_work();
        let mut work = Work::new(size);
        for (&place, &value) in places.iter().zip(&*vector) {
            work.right[place as usize] = value;
        }
        let mut direction = vec![0.0; size];
        // The matrix times the direction. The backward sweep's change gives it from L alone.
        let mut image = vec![0.0; size];
        let mut found = vec![0.0; size];
        let mut first_energy = 0.0;
        let mut last_energy = f64::INFINITY;
        for iteration in 0..MOST_ITERATIONS {
            self.cycle(&mut work, &mut coarser);
            let residual = &mut work.right[..size];
            let guess = &work.solution[..size];
            let energy = dot(residual, guess);
            if iteration == 0 {
                first_energy = energy;
            }
            if energy.abs() <= enough.max(reduction * first_energy) {
                for (value, &place) in vector.iter_mut().zip(places) {
                    *value = found[place as usize];
                }
                return Some(iteration + 1);
            }
            let kept = energy / last_energy;
            let mut curvature = 0.0;
            for row in 0..size {
                let guess_image = residual[row] + self.smoother.couplings.times(row, &work.spare);
                direction[row] = guess[row] + kept * direction[row];
                image[row] = guess_image + kept * image[row];
                curvature += direction[row] * image[row];
            }
            add_scaled(&mut found, energy / curvature, &direction);
            add_scaled(residual, -energy / curvature, &image);
            last_energy = energy;
        }
        None
    }
}
