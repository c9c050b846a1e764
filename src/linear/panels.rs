//! The Cholesky factor of a small matrix that is factored thousands of times.
//!
//! Neighbouring columns are eliminated together, as a panel that is filled up with zeros (relaxed
//! supernodes: Ashcraft and Grimes 1989), and then subtracted from the later columns. Where each
//! product goes is looked up once, which a general library must find anew in every factorisation.
//! faer finds the pattern. `cargo bench --features bench --bench sparse` times its numbers too.

use super::cholesky::{Breakdown, FactorPattern};
use super::matrix::Matrix;
use std::array::from_fn;
use std::ops::Range;

/// The most columns in a panel. A row of them fits the processor's registers.
const WIDTH: usize = 4;

/// A panel's entries in one row, filled up with zeros.
type Row = [f64; WIDTH];
/// A lower triangle by rows, filled up with zeros.
type Triangle = [Row; WIDTH];

struct Panel {
    columns: Range<usize>,
    /// Its rows under the triangle on the diagonal, among those of all panels.
    below: Range<usize>,
    /// The inverse of that triangle.
    inverse: Triangle,
}

impl Panel {
    /// Its rows, with those of the triangle.
    fn rows(&self) -> Range<usize> {
        self.below.start - self.columns.len()..self.below.end
    }

    /// The part of a vector that belongs to its columns.
    fn part(&self, vector: &[f64]) -> Row {
        let part = &vector[self.columns.clone()];
        from_fn(|k| part.get(k).copied().unwrap_or(0.0))
    }
}

/// The panels of a factor, and the rows that each of them has.
struct Layout {
    panels: Vec<Panel>,
    /// For the rows of one panel after another, their numbers in the matrix.
    numbers: Vec<u32>,
    /// The panel of each column.
    owners: Vec<usize>,
}

impl Layout {
    fn new(factor: &FactorPattern) -> Self {
        let (mut panels, mut numbers, mut owners) = (Vec::new(), Vec::new(), Vec::new());
        while owners.len() < factor.size() {
            let columns = panel_from(owners.len(), factor);
            owners.resize(columns.end, panels.len());
            numbers.extend(columns.start as u32..columns.end as u32);
            let start = numbers.len();
            numbers.extend(factor.below_diagonal(columns.end - 1));
            panels.push(Panel {
                columns,
                below: start..numbers.len(),
                inverse: Triangle::default(),
            });
        }
        Self {
            panels,
            numbers,
            owners,
        }
    }

    /// Where a column has these ascending rows, among the entries of all panels.
    fn places(&self, column: u32, rows: &[u32]) -> impl Iterator<Item = u32> {
        let panel = &self.panels[self.owners[column as usize]];
        let (mut place, k) = (panel.rows().start, column as usize - panel.columns.start);
        rows.iter().map(move |&row| {
            while self.numbers[place] != row {
                place += 1;
            }
            (WIDTH * place + k) as u32
        })
    }
}

/// The columns of a panel. One that has an entry in the next row has no rows but those of the next
/// column, so the two can share them.
fn panel_from(first: usize, factor: &FactorPattern) -> Range<usize> {
    let mut end = first + 1;
    while end < first + WIDTH && factor.below_diagonal(end - 1).first() == Some(&(end as u32)) {
        end += 1;
    }
    first..end
}

/// The factor L of A = L·Lᵀ, with the plan that serves every matrix of one pattern.
pub(crate) struct PanelFactor {
    layout: Layout,
    /// The rows of one panel after another.
    values: Vec<Row>,
    /// The place of each entry of the matrix.
    entries: Vec<u32>,
    /// Panel after panel, the place that the product of each two rows below is subtracted from.
    targets: Vec<u32>,
}

impl PanelFactor {
    pub fn new(matrix: &Matrix) -> Result<Self, Breakdown> {
        let layout = Layout::new(&FactorPattern::new(matrix)?);
        let (starts, columns, _) = matrix.parts();
        let mut entries = Vec::with_capacity(columns.len());
        for (ends, row) in starts.windows(2).zip(0..) {
            for &column in &columns[ends[0] as usize..ends[1] as usize] {
                entries.extend(layout.places(column, &[row]));
            }
        }
        let mut targets = Vec::new();
        for panel in &layout.panels {
            let below = &layout.numbers[panel.below.clone()];
            for (k, &column) in below.iter().enumerate() {
                targets.extend(layout.places(column, &below[k..]));
            }
        }
        let mut factor = Self {
            values: vec![Row::default(); layout.numbers.len()],
            layout,
            entries,
            targets,
        };
        factor.update(matrix)?;
        Ok(factor)
    }

    /// Factors a matrix with the same pattern as the first.
    pub fn update(&mut self, matrix: &Matrix) -> Result<(), Breakdown> {
        let values = self.values.as_flattened_mut();
        values.fill(0.0);
        for (&place, &value) in self.entries.iter().zip(matrix.parts().2) {
            values[place as usize] = value;
        }
        let mut targets = &self.targets[..];
        for panel in &mut self.layout.panels {
            let (done, later) = self.values.split_at_mut(panel.below.end);
            let (triangle, below) = done[panel.rows()].split_at_mut(panel.columns.len());
            let inverse = inverse_factor(triangle)?;
            panel.inverse = inverse;
            for row in below.iter_mut() {
                *row = times(&inverse, row);
            }
            let (later, passed) = (later.as_flattened_mut(), WIDTH * panel.below.end);
            for (k, top) in below.iter().enumerate() {
                let (of_column, rest) = targets.split_at(below.len() - k);
                for (&place, row) in of_column.iter().zip(&below[k..]) {
                    later[place as usize - passed] -= product(row, top);
                }
                targets = rest;
            }
        }
        Ok(())
    }

    /// Replaces a right-hand side by its solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let Layout {
            panels, numbers, ..
        } = &self.layout;
        let rows = |panel: &Panel| {
            let numbers = numbers[panel.below.clone()].iter();
            numbers.zip(&self.values[panel.below.clone()])
        };
        let mut parts = Vec::with_capacity(panels.len());
        for panel in panels {
            let part = times(&panel.inverse, &panel.part(vector));
            for (&number, row) in rows(panel) {
                vector[number as usize] -= product(row, &part);
            }
            parts.push(part);
        }
        for (panel, mut part) in panels.iter().zip(parts).rev() {
            for (&number, row) in rows(panel) {
                part = less(part, vector[number as usize], row);
            }
            let inverse = &panel.inverse;
            for (k, value) in vector[panel.columns.clone()].iter_mut().enumerate() {
                *value = product(&from_fn(|row| inverse[row][k]), &part);
            }
        }
    }
}

/// The scalar product, summed in pairs that the processor takes at once.
fn product(a: &Row, b: &Row) -> f64 {
    (a[0] * b[0] + a[2] * b[2]) + (a[1] * b[1] + a[3] * b[3])
}

/// The triangle times a row that is taken as a column.
fn times(triangle: &Triangle, row: &Row) -> Row {
    from_fn(|k| {
        (1..=k).fold(triangle[k][0] * row[0], |sum, j| {
            sum + triangle[k][j] * row[j]
        })
    })
}

/// `row − factor·other`
fn less(row: Row, factor: f64, other: &Row) -> Row {
    from_fn(|k| row[k] - factor * other[k])
}

/// The inverse of the Cholesky factor of a block on the diagonal, which is built row by row.
fn inverse_factor(block: &[Row]) -> Result<Triangle, Breakdown> {
    let mut inverse = Triangle::default();
    for (k, row) in block.iter().enumerate() {
        let of_factor = times(&inverse, row);
        let pivot = row[k] - product(&of_factor, &of_factor);
        if !(pivot > 0.0 && pivot < f64::INFINITY) {
            return Err(Breakdown);
        }
        let mut new = from_fn(|j| if j == k { 1.0 } else { 0.0 });
        for (&entry, earlier) in of_factor.iter().zip(&inverse) {
            new = less(new, entry, earlier);
        }
        let scale = 1.0 / pivot.sqrt();
        inverse[k] = new.map(|value| scale * value);
    }
    Ok(inverse)
}
