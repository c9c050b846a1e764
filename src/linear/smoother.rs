//! Gauss–Seidel by lines (Trottenberg, Oosterlee and Schüller 2001), on a matrix split as
//! L + D + Lᵀ with the lines in D.
//!
//! The sweeps wait on memory, so only L is stored, and each sweep reads it once.

use super::lines::{Lines, Pivot};
use super::matrix::Matrix;
use std::ops::Range;

/// The two sweeps on one grid. Its vectors are in the order of the lines.
pub(super) struct Smoother {
    /// Where each node of the matrix stands in that order.
    pub places: Vec<u32>,
    /// L.
    pub couplings: Couplings,
    /// The factors of D.
    pivots: Vec<Pivot>,
    /// Where each line starts, and where the last ends.
    lines: Vec<u32>,
}

/// The entries between different lines, as the compressed rows of a lower triangle.
//
// This is no `CsMat`. A cycle passes over L five times. The four passes of the sweeps go row by row,
// where sprs takes 1.1 times as long. Only the fifth is a whole product, where it takes 0.8 to 0.9 of
// the time but needs one more vector. sprs also wants each row sorted, which these are not, and
// that would change the round-off of every sum.
pub(super) struct Couplings {
    starts: Vec<u32>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

fn between(ends: &[u32]) -> Range<usize> {
    ends[0] as usize..ends[1] as usize
}

/// Calls `visit` with the row, the column and the value of each entry of L.
pub(super) fn each_coupling(
    matrix: &Matrix,
    places: &[u32],
    pivots: &[Pivot],
    mut visit: impl FnMut(usize, u32, f64),
) {
    for (node, &place) in (0..).zip(places) {
        for (other, value) in matrix.row(node) {
            let other_place = places[other as usize];
            let row = place.max(other_place);
            let column = place.min(other_place);
            if row != column + 1 || pivots[row as usize].starts_line() {
                visit(row as usize, column, value);
            }
        }
    }
}

impl Couplings {
    /// Moves each node of the matrix to its place, and leaves out the entries within lines.
    //
    // sprs takes 3 to 5 times as long by `TriMat`, and 4 to 6 times by `transform_mat_papt`, which
    // needs both triangles.
    pub fn new(matrix: &Matrix, places: &[u32], pivots: &[Pivot]) -> Self {
        // Each row is filled from its end, which leaves its start behind.
        let mut starts = vec![0_u32; matrix.size() + 1];
        each_coupling(matrix, places, pivots, |row, _, _| starts[row] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut columns = vec![0; total as usize];
        let mut values = vec![0.0; total as usize];
        each_coupling(matrix, places, pivots, |row, column, value| {
            starts[row] -= 1;
            let entry = starts[row] as usize;
            columns[entry] = column;
            values[entry] = value;
        });
        Self {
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

    /// One row times a vector.
    #[inline(always)]
    pub fn times(&self, row: usize, vector: &[f64]) -> f64 {
        self.row(row)
            .fold(0.0, |sum, (column, value)| sum + value * vector[column])
    }
}

impl Smoother {
    pub fn new(matrix: &Matrix) -> Self {
        let size = matrix.size();
        let Lines { order, pivots } = Lines::new(matrix);
        let mut places = vec![0; size];
        for (place, node) in (0..).zip(order) {
            places[node as usize] = place;
        }
        let couplings = Couplings::new(matrix, &places, &pivots);
        let starts = (0..size as u32).filter(|&row| pivots[row as usize].starts_line());
        Self {
            lines: starts.chain([size as u32]).collect(),
            places,
            couplings,
            pivots,
        }
    }

    /// Solves one line against `right` less L·solution, and subtracts the line's part of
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
            carried = right(row, spare)
                - self.couplings.times(row, solution)
                - self.pivots[row].lower * carried;
            spare[row] = carried;
        }
        carried = 0.0;
        for row in line.rev() {
            let Pivot { lower, inverse } = self.pivots[row];
            let new = spare[row] * inverse - carried;
            spare[row] = kept(new, std::mem::replace(&mut solution[row], new));
            carried = lower * new;
            for (column, value) in self.couplings.row(row) {
                spare[column] -= value * new;
            }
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
