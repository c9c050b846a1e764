//! Gauss–Seidel along lines of strongly coupled nodes.
//!
//! In a thin layer the coupling across is thousands of times that along it, and relaxing one node
//! at a time stalls. The lines are found from the matrix, so they follow any layer, flat or round.

use super::Matrix;

/// A coupling is strong from this share of the diagonal up. A square grid has 0.25.
const STRONG: f64 = 0.3;
const NONE: u32 = u32::MAX;

/// One row of the lines' tridiagonal factors.
struct Step {
    node: u32,
    /// The multiplier of the row before; 0 starts a line.
    lower: f64,
    inverse_pivot: f64,
}

pub(super) struct Lines {
    steps: Vec<Step>,
}

impl Lines {
    pub fn new(matrix: &Matrix) -> Self {
        let (starts, columns, values) = matrix.parts();
        let row = |node: u32| {
            (starts[node as usize] as usize..starts[node as usize + 1] as usize)
                .map(|k| (columns[k], values[k]))
        };
        let entry = |node: u32, column: u32| {
            row(node)
                .find(|entry| entry.0 == column)
                .map_or(0.0, |entry| entry.1)
        };
        let nodes = 0..matrix.size() as u32;
        let strongest: Vec<[u32; 2]> = nodes
            .clone()
            .map(|node| {
                let mut best = [(NONE, 0.0); 2];
                for other in row(node) {
                    if other.1 < best[1].1 {
                        best = if other.1 < best[0].1 {
                            [other, best[0]]
                        } else {
                            [best[0], other]
                        };
                    }
                }
                if -(best[0].1 + best[1].1) > 2.0 * STRONG * entry(node, node) {
                    best.map(|entry| entry.0)
                } else {
                    [NONE; 2]
                }
            })
            .collect();
        let partners = |node: u32| {
            strongest[node as usize].into_iter().filter({
                let strongest = &strongest;
                move |&other| other != NONE && strongest[other as usize].contains(&node)
            })
        };

        // For each node, the first node of its line.
        let (mut steps, mut owner, mut line) = (
            Vec::with_capacity(matrix.size()),
            vec![NONE; matrix.size()],
            Vec::new(),
        );
        for node in nodes {
            if owner[node as usize] != NONE {
                continue;
            }
            owner[node as usize] = node;
            line.clear();
            line.push(node);
            for _ in 0..2 {
                // A line must not touch itself: only an exact solve on it keeps the sweep convergent.
                let may_join = |other: u32, owner: &[u32]| {
                    owner[other as usize] == NONE
                        && row(other)
                            .filter(|entry| owner[entry.0 as usize] == node)
                            .count()
                            == 1
                };
                while let Some(next) =
                    partners(line[line.len() - 1]).find(|&other| may_join(other, &owner))
                {
                    owner[next as usize] = node;
                    line.push(next);
                }
                line.reverse();
            }
            let mut before: Option<(u32, f64)> = None;
            for &node in &line {
                let diagonal = entry(node, node);
                let (coupling, inverse) =
                    before.map_or((0.0, 0.0), |(other, inverse)| (entry(node, other), inverse));
                let pivot = diagonal - coupling * coupling * inverse;
                let (lower, pivot) = if pivot > 0.0 {
                    (coupling * inverse, pivot)
                } else {
                    (0.0, diagonal)
                };
                steps.push(Step {
                    node,
                    lower,
                    inverse_pivot: 1.0 / pivot,
                });
                before = Some((node, 1.0 / pivot));
            }
        }
        Self { steps }
    }

    /// One sweep. A sweep back after a sweep forward makes a symmetric operator.
    pub fn sweep(&self, matrix: &Matrix, right: &[f64], solution: &mut [f64], is_forward: bool) {
        let times = matrix.rows();
        let mut reduced: Vec<f64> = Vec::new();
        let relax = |line: &[Step]| {
            let residual = |step: &Step, solution: &[f64]| {
                right[step.node as usize] - times(step.node as usize, solution)
            };
            if let [only] = line {
                solution[only.node as usize] += residual(only, solution) * only.inverse_pivot;
                return;
            }
            let mut carried = 0.0;
            reduced.clear();
            reduced.extend(line.iter().map(|step| {
                carried = residual(step, solution) - step.lower * carried;
                carried
            }));
            let mut carried = 0.0;
            for (step, reduced) in line.iter().zip(&reduced).rev() {
                let change = reduced * step.inverse_pivot - carried;
                solution[step.node as usize] += change;
                carried = step.lower * change;
            }
        };
        let lines = self.steps.chunk_by(|_, next| next.lower != 0.0);
        if is_forward {
            lines.for_each(relax)
        } else {
            lines.rev().for_each(relax)
        }
    }
}
