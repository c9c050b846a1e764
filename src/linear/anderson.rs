//! Anderson acceleration of a fixed-point iteration (Walker and Ni 2011).

use super::{add_scaled, dot};
use nalgebra::{DMatrix, DVector};
use std::collections::VecDeque;

pub(crate) struct Anderson {
    depth: usize,
    /// The last step, and where it led.
    last: Option<(Vec<f64>, Vec<f64>)>,
    /// Differences between consecutive steps, and between the places they led to.
    history: VecDeque<(Vec<f64>, Vec<f64>)>,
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
        if let Some((mut old_step, mut old_state)) =
            self.last.replace((step.to_vec(), state.to_vec()))
        {
            add_scaled(&mut old_step, -1.0, step);
            add_scaled(&mut old_state, -1.0, state);
            self.history.push_front((old_step, old_state));
            self.history.truncate(self.depth);
        }
        let count = self.history.len();
        // A slightly heavier diagonal keeps nearly parallel steps from blowing up.
        let gram = DMatrix::from_fn(count, count, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => 0.0,
            order => {
                dot(&self.history[i].0, &self.history[j].0)
                    * if order.is_eq() { 1.0 + 1e-8 } else { 1.0 }
            }
        });
        let right = DVector::from_fn(count, |i, _| dot(&self.history[i].0, step));
        if let Some(factor) = gram.cholesky() {
            factor
                .solve(&right)
                .iter()
                .zip(&self.history)
                .for_each(|(weight, (_, moved))| add_scaled(state, -weight, moved));
        }
    }
}
