//! The factors of a matrix that is not symmetric, by the multifrontal method (Duff and Reid 1983).
//!
//! The pattern is symmetric and the diagonal dominates, so no rows are exchanged, and the factors have
//! the pattern of Cholesky's. faer's own LU must allow for any exchange, and takes 5 to 12 times as long
//! on 500 to 16 000 nodes, by `cargo bench --features bench --bench sparse`.

use super::cholesky::{Breakdown, Supernode, supernodes};
use super::matrix::Matrix;
use super::vector::add_scaled;
use faer::linalg::matmul::matmul;
use faer::prelude::Reborrow;
use faer::{Accum, MatMut, Par};
use std::ops::Range;

/// So many pivots of a front are applied to the rest of it at once.
const BLOCK: usize = 16;
/// A product of fewer multiplications than this is faster in plain loops than by a call of faer.
const SMALL_PRODUCT: usize = 600;

/// An entry of the matrix's lower triangle, and where it goes in a front.
struct Entry {
    place: u32,
    row: u32,
    column: u32,
}

/// The dense matrix, kept by columns, in which one supernode is eliminated.
struct Front {
    node: Supernode,
    entries: Vec<Entry>,
    /// The fronts that leave their remainders to this one.
    children: Vec<usize>,
    /// Where each row of its own remainder goes in its parent.
    in_parent: Vec<usize>,
    /// Its pivots' columns: U on and above the diagonal, and L below it.
    left: Vec<f64>,
    /// Its pivots' rows in the other columns.
    right: Vec<f64>,
}

impl Front {
    fn pivots(&self) -> usize {
        self.node.columns.len()
    }

    fn size(&self) -> usize {
        self.pivots() + self.node.below.len()
    }

    /// The place of one of the matrix's rows.
    fn place(&self, row: u32) -> usize {
        let Supernode { columns, below } = &self.node;
        if columns.contains(&(row as usize)) {
            return row as usize - columns.start;
        }
        columns.len() + below.partition_point(|&other| other < row)
    }

    /// Keeps the factors of the `dense` matrix, once it is eliminated, and returns its remainder.
    fn split(&mut self, dense: &[f64]) -> Vec<f64> {
        let (pivots, size) = (self.pivots(), self.size());
        let (left, others) = dense.split_at(pivots * size);
        left.clone_into(&mut self.left);
        self.right.clear();
        self.right.reserve_exact(pivots * (size - pivots));
        let mut remainder = Vec::with_capacity((size - pivots).pow(2));
        for column in others.chunks_exact(size) {
            self.right.extend_from_slice(&column[..pivots]);
            remainder.extend_from_slice(&column[pivots..]);
        }
        remainder
    }
}

/// The factors of A = L·U, with the plan that serves every matrix of one pattern.
pub(crate) struct Lu {
    fronts: Vec<Front>,
}

impl Lu {
    pub fn new(matrix: &Matrix) -> Result<Self, Breakdown> {
        let (mut fronts, mut owners) = (Vec::new(), Vec::new());
        for node in supernodes(matrix)? {
            owners.resize(node.columns.end, fronts.len());
            fronts.push(Front {
                node,
                entries: Vec::new(),
                children: Vec::new(),
                in_parent: Vec::new(),
                left: Vec::new(),
                right: Vec::new(),
            });
        }
        for child in 0..fronts.len() {
            let below = &fronts[child].node.below;
            let Some(parent) = below.first().map(|&row| owners[row as usize]) else {
                continue;
            };
            fronts[child].in_parent = below.iter().map(|&row| fronts[parent].place(row)).collect();
            fronts[parent].children.push(child);
        }
        let (starts, columns, _) = matrix.parts();
        for (ends, row) in starts.windows(2).zip(0..) {
            for place in ends[0]..ends[1] {
                let column = columns[place as usize];
                let front = &mut fronts[owners[column as usize]];
                let [row, column] = [row, column].map(|line| front.place(line) as u32);
                front.entries.push(Entry { place, row, column });
            }
        }
        let mut factors = Self { fronts };
        factors.update(matrix)?;
        Ok(factors)
    }

    /// Factors a matrix with the same pattern as the first.
    pub fn update(&mut self, matrix: &Matrix) -> Result<(), Breakdown> {
        let (lower, upper) = (matrix.parts().2, matrix.upper());
        let mut remainders = vec![Vec::new(); self.fronts.len()];
        let mut dense = Vec::new();
        for index in 0..self.fronts.len() {
            let front = &self.fronts[index];
            let size = front.size();
            dense.clear();
            dense.resize(size * size, 0.0);
            for entry in &front.entries {
                let [place, row, column] =
                    [entry.place, entry.row, entry.column].map(|k| k as usize);
                dense[row * size + column] = upper[place];
                dense[column * size + row] = lower[place];
            }
            for &child in &front.children {
                let (places, remainder) = (
                    &self.fronts[child].in_parent,
                    std::mem::take(&mut remainders[child]),
                );
                for (&column, values) in places.iter().zip(remainder.chunks_exact(places.len())) {
                    let column = &mut dense[column * size..][..size];
                    for (&row, value) in places.iter().zip(values) {
                        column[row] += value;
                    }
                }
            }
            eliminate(&mut dense, size, front.pivots())?;
            remainders[index] = self.fronts[index].split(&dense);
        }
        Ok(())
    }

    /// Replaces a right-hand side by its solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let mut part = Vec::new();
        for front in &self.fronts {
            let Supernode { columns, below } = &front.node;
            vector[columns.clone()].clone_into(&mut part);
            part.resize(front.size(), 0.0);
            for (k, column) in front.left.chunks_exact(front.size()).enumerate() {
                let factor = -part[k];
                add_scaled(&mut part[k + 1..], factor, &column[k + 1..]);
            }
            vector[columns.clone()].copy_from_slice(&part[..columns.len()]);
            for (&row, change) in below.iter().zip(&part[columns.len()..]) {
                vector[row as usize] += change;
            }
        }
        for front in self.fronts.iter().rev() {
            let Supernode { columns, below } = &front.node;
            let (own, later) = vector[columns.start..].split_at_mut(columns.len());
            for (&row, column) in below.iter().zip(front.right.chunks_exact(own.len())) {
                add_scaled(own, -later[row as usize - columns.end], column);
            }
            for (k, column) in front.left.chunks_exact(front.size()).enumerate().rev() {
                own[k] /= column[k];
                let factor = -own[k];
                add_scaled(&mut own[..k], factor, &column[..k]);
            }
        }
    }
}

/// Gauss's elimination of the first `pivots` of a dense matrix, block by block.
fn eliminate(dense: &mut [f64], size: usize, pivots: usize) -> Result<(), Breakdown> {
    for start in (0..pivots).step_by(BLOCK) {
        let end = pivots.min(start + BLOCK);
        for column in start..end {
            let own = reduce(dense, size, column, start..column, size);
            let pivot = own[column];
            if !pivot.is_normal() {
                return Err(Breakdown);
            }
            for value in &mut own[column + 1..] {
                *value /= pivot;
            }
        }
        let is_small = (size - end).pow(2) * (end - start) < SMALL_PRODUCT;
        for column in end..size {
            reduce(
                dense,
                size,
                column,
                start..end,
                if is_small { size } else { end },
            );
        }
        if !is_small {
            let whole = MatMut::from_column_major_slice_mut(dense, size, size);
            let (_, right, below, rest) = whole.split_at_mut(end, end);
            let (lower, upper) = (
                below.rb().subcols(start, end - start),
                right.rb().subrows(start, end - start),
            );
            matmul(rest, Accum::Add, lower, upper, -1.0, Par::Seq);
        }
    }
    Ok(())
}

/// Applies some earlier `pivots` to the first `rows` of a column, and returns that column.
fn reduce(
    dense: &mut [f64],
    size: usize,
    column: usize,
    pivots: Range<usize>,
    rows: usize,
) -> &mut [f64] {
    let (earlier, own) = dense.split_at_mut(column * size);
    let own = &mut own[..rows];
    for k in pivots {
        let factor = -own[k];
        add_scaled(
            &mut own[k + 1..],
            factor,
            &earlier[k * size + k + 1..k * size + rows],
        );
    }
    own
}
