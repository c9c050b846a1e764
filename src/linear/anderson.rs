//! Anderson acceleration of a fixed-point iteration (Anderson 1965; Walker and Ni 2011).

use super::vector::{add_scaled, dot};
use nalgebra::{DMatrix, DVector};
use std::collections::VecDeque;

/// The share by which the diagonal of the normal equations is raised, so that nearly parallel
/// steps cannot blow up. It is about the square root of the precision of `f64`.
const REGULARISATION: f64 = 1e-8;

/// A step of the iteration and the state that it led to, or the difference of two such.
struct Iterate {
    step: Vec<f64>,
    state: Vec<f64>,
}

/// What the last steps of one iteration showed.
pub(crate) struct Anderson {
    /// How many differences are kept.
    depth: usize,
    last: Option<Iterate>,
    /// Differences between consecutive iterates, the newest first.
    history: VecDeque<Iterate>,
}

impl Anderson {
    pub fn new(depth: usize) -> Self {
        Self {
            depth,
            last: None,
            history: VecDeque::new(),
        }
    }

    /// Moves `state` by the iteration's `step`, improved by what the earlier steps showed.
    pub fn advance(&mut self, state: &mut [f64], step: &[f64]) {
        add_scaled(state, 1.0, step);
        self.remember(state, step);
        if let Some(weights) = self.least_squares(step) {
            for (weight, difference) in weights.iter().zip(&self.history) {
                add_scaled(state, -weight, &difference.state);
            }
        }
    }

    fn remember(&mut self, state: &[f64], step: &[f64]) {
        let newest = Iterate {
            step: step.to_vec(),
            state: state.to_vec(),
        };
        if let Some(mut difference) = self.last.replace(newest) {
            add_scaled(&mut difference.step, -1.0, step);
            add_scaled(&mut difference.state, -1.0, state);
            self.history.push_front(difference);
            self.history.truncate(self.depth);
        }
    }

    /// The weights with which the differences of steps come nearest to `step`, by the normal
    /// equations; `None` if those are singular.
    fn least_squares(&self, step: &[f64]) -> Option<DVector<f64>> {
        let count = self.history.len();
        // The factorisation reads only the lower triangle.
        let mut gram = DMatrix::zeros(count, count);
        for i in 0..count {
            for j in 0..=i {
                gram[(i, j)] = dot(&self.history[i].step, &self.history[j].step);
            }
            gram[(i, i)] *= 1.0 + REGULARISATION;
        }
        let right = DVector::from_fn(count, |i, _| dot(&self.history[i].step, step));
        Some(gram.cholesky()?.solve(&right))
    }
}
