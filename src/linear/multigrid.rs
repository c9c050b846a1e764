//! Conjugate gradients, preconditioned by a multigrid V-cycle.

use super::smoother::Smoother;
use super::{Matrix, Pair, Solver, dot};
use std::sync::Arc;

/// A sound grid needs about ten.
const MOST_ITERATIONS: usize = 200;

pub(crate) struct Multigrid {
    smoother: Smoother,
    /// Each node lies midway between two nodes of the coarser grid, or on one named twice.
    parents: Vec<Pair>,
    coarser: Arc<Solver>,
    coarser_size: usize,
}

/// The vectors of one grid. Each has a last entry that stands for the held nodes.
struct Work {
    right: Vec<f64>,
    solution: Vec<f64>,
    spare: Vec<f64>,
}

impl Work {
    fn new(size: usize) -> Self {
        let [right, solution, spare] = std::array::from_fn(|_| vec![0.0; size + 1]);
        Self {
            right,
            solution,
            spare,
        }
    }
}

impl Multigrid {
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
            parents: ordered,
            coarser,
            coarser_size,
        }
    }

    /// From `right` to `solution`, leaving the last sweep's change in `spare`.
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
        coarse.right.fill(0.0);
        for (residual, [a, b]) in spare.iter().zip(&self.parents) {
            coarse.right[*a as usize] += 0.5 * residual;
            coarse.right[*b as usize] += 0.5 * residual;
        }
        match &*self.coarser {
            Solver::Direct(factor) => {
                let solution = &mut coarse.solution[..self.coarser_size];
                solution.copy_from_slice(&coarse.right[..self.coarser_size]);
                factor.solve(solution);
            }
            Solver::Iterative(multigrid) => multigrid.cycle(coarse, coarser),
        }
        for (value, [a, b]) in solution.iter_mut().zip(&self.parents) {
            *value += 0.5 * (coarse.solution[*a as usize] + coarse.solution[*b as usize]);
        }
        self.smoother.backward(right, solution, spare);
    }

    pub(super) fn solve(&self, vector: &mut [f64], enough: f64, reduction: f64) -> Option<usize> {
        let (size, places) = (vector.len(), &self.smoother.places);
        let grids = std::iter::successors(Some(self), |grid| match &*grid.coarser {
            Solver::Iterative(coarser) => Some(coarser),
            Solver::Direct(_) => None,
        });
        let mut coarser: Vec<Work> = grids.map(|grid| Work::new(grid.coarser_size)).collect();
        let mut work = Work::new(size);
        places
            .iter()
            .zip(&*vector)
            .for_each(|(&place, value)| work.right[place as usize] = *value);
        // The direction of search, the matrix times it, and the sum of the steps.
        let [mut direction, mut image, mut found] = std::array::from_fn(|_| vec![0.0; size]);
        let (mut first, mut before) = (0.0, f64::INFINITY);
        for iteration in 0..MOST_ITERATIONS {
            self.cycle(&mut work, &mut coarser);
            let (residual, guess) = (&mut work.right[..size], &work.solution[..size]);
            let energy = dot(residual, guess);
            first = if iteration == 0 { energy } else { first };
            if energy.abs() <= enough.max(reduction * first) {
                vector
                    .iter_mut()
                    .zip(places)
                    .for_each(|(value, &place)| *value = found[place as usize]);
                return Some(iteration + 1);
            }
            let (kept, mut curvature) = (energy / before, 0.0);
            for row in 0..size {
                direction[row] = guess[row] + kept * direction[row];
                image[row] =
                    residual[row] + self.smoother.times(row, &work.spare) + kept * image[row];
                curvature += direction[row] * image[row];
            }
            super::add_scaled(&mut found, energy / curvature, &direction);
            super::add_scaled(residual, -energy / curvature, &image);
            before = energy;
        }
        None
    }
}
