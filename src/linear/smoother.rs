//! Gauss–Seidel by lines, on a matrix split as L + D + Lᵀ with the lines in D.
//!
//! The sweeps wait on memory, so only L is stored, and each sweep reads it once.

use super::Matrix;
use super::lines::{Pivot, lines};
use std::ops::Range;

/// Its vectors are in the order of the lines.
pub(super) struct Smoother {
    /// Where each node of the matrix stands in that order.
    pub places: Vec<u32>,
    pivots: Vec<Pivot>,
    /// Where each line starts, and where the last ends.
    lines: Vec<u32>,
    starts: Vec<u32>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

fn between(ends: &[u32]) -> Range<usize> {
    ends[0] as usize..ends[1] as usize
}

impl Smoother {
    pub fn new(matrix: &Matrix) -> Self {
        let (size, (order, pivots)) = (matrix.size(), lines(matrix));
        let mut places = vec![0; size];
        (0..)
            .zip(order)
            .for_each(|(place, node)| places[node as usize] = place);
        let each_entry = |visit: &mut dyn FnMut(usize, u32, f64)| {
            for (node, &a) in (0..).zip(&places) {
                for (other, value) in matrix.row(node) {
                    let b: u32 = places[other as usize];
                    let (row, column) = (b.max(a), b.min(a));
                    if row != column + 1 || pivots[row as usize].lower == 0.0 {
                        visit(row as usize, column, value);
                    }
                }
            }
        };
        // Each row is filled from its end, which leaves its start behind.
        let (mut starts, mut total) = (vec![0_u32; size + 1], 0);
        each_entry(&mut |row, _, _| starts[row] += 1);
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let (mut columns, mut values) = (vec![0; total as usize], vec![0.0; total as usize]);
        each_entry(&mut |row, column, value| {
            starts[row] -= 1;
            (columns[starts[row] as usize], values[starts[row] as usize]) = (column, value);
        });
        let is_first = |row: &u32| {
            pivots
                .get(*row as usize)
                .is_none_or(|pivot| pivot.lower == 0.0)
        };
        Self {
            lines: (0..=size as u32).filter(is_first).collect(),
            places,
            pivots,
            starts,
            columns,
            values,
        }
    }

    #[inline(always)]
    fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let range = between(&self.starts[row..row + 2]);
        let columns = self.columns[range.clone()]
            .iter()
            .map(|&column| column as usize);
        columns.zip(self.values[range].iter().copied())
    }

    /// One row of L times a vector.
    #[inline(always)]
    pub fn times(&self, row: usize, vector: &[f64]) -> f64 {
        self.row(row)
            .fold(0.0, |sum, (column, value)| sum + value * vector[column])
    }

    /// Solves one line against `spare` less L·solution, and subtracts the line's part of
    /// Lᵀ·solution from the earlier entries of `spare`. Its own entries become `kept(new, old)`.
    #[inline(always)]
    fn relax(
        &self,
        line: Range<usize>,
        right: impl Fn(usize, &[f64]) -> f64,
        kept: impl Fn(f64, f64) -> f64,
        solution: &mut [f64],
        spare: &mut [f64],
    ) {
        let mut carried = 0.0;
        for row in line.clone() {
            carried =
                right(row, spare) - self.times(row, solution) - self.pivots[row].lower * carried;
            spare[row] = carried;
        }
        carried = 0.0;
        for row in line.rev() {
            let Pivot { lower, inverse } = self.pivots[row];
            let new = spare[row] * inverse - carried;
            spare[row] = kept(new, std::mem::replace(&mut solution[row], new));
            carried = lower * new;
            self.row(row)
                .for_each(|(column, value)| spare[column] -= value * new);
        }
    }

    /// Sweeps from a solution of zero, and writes its residual.
    pub fn forward(&self, right: &[f64], solution: &mut [f64], residual: &mut [f64]) {
        for line in self.lines.windows(2).map(between) {
            self.relax(line, |row, _| right[row], |_, _| 0.0, solution, residual);
        }
    }

    /// Sweeps back, which makes the two sweeps a symmetric operator, and writes the `change` to the
    /// solution. The matrix times the solution is then `right` + L·change.
    pub fn backward(&self, right: &[f64], solution: &mut [f64], change: &mut [f64]) {
        change.copy_from_slice(right);
        for line in self.lines.windows(2).rev().map(between) {
            self.relax(
                line,
                |row, left| left[row],
                |new, old| new - old,
                solution,
                change,
            );
        }
    }
}
