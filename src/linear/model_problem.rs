//! Poisson's equation on a square with held sides, for the tests and the benchmark.

use super::matrix::{Matrix, Pair};

/// A square grid whose cells are cut along one diagonal. The inner nodes are numbered by rows.
#[derive(Clone, Copy)]
pub(super) struct Square {
    /// Cells along a side.
    pub divisions: usize,
    /// The weight of a link along a row.
    pub across: f64,
    /// The weight of a link along a column.
    pub down: f64,
    /// The weight of a link along a cell's diagonal; 0 gives the five-point stencil.
    pub slanting: f64,
}

impl Square {
    pub fn size(self) -> usize {
        (self.divisions - 1).pow(2)
    }

    /// The number of a node. All nodes on the sides are held, and share the first number beyond.
    pub fn node(self, row: usize, column: usize) -> u32 {
        let inner = 1..self.divisions;
        if inner.contains(&row) && inner.contains(&column) {
            ((row - 1) * (self.divisions - 1) + column - 1) as u32
        } else {
            self.size() as u32
        }
    }

    /// The row and the column of each inner node.
    pub fn inner_nodes(self) -> impl Iterator<Item = (usize, usize)> {
        let inner = 1..self.divisions;
        inner
            .clone()
            .flat_map(move |row| inner.clone().map(move |column| (row, column)))
    }

    /// The pairs, and their weights.
    pub fn links(self) -> (Vec<Pair>, Vec<f64>) {
        let mut pairs = Vec::new();
        let mut weights = Vec::new();
        for row in 0..self.divisions {
            for column in 0..self.divisions {
                let node = self.node(row, column);
                for (other, weight) in [
                    (self.node(row, column + 1), self.across),
                    (self.node(row + 1, column), self.down),
                    (self.node(row + 1, column + 1), self.slanting),
                ] {
                    if other != node && weight != 0.0 {
                        pairs.push([node, other]);
                        weights.push(weight);
                    }
                }
            }
        }
        (pairs, weights)
    }

    pub fn matrix(self) -> Matrix {
        let (pairs, weights) = self.links();
        let mut matrix = Matrix::pattern(self.size(), &pairs);
        matrix.fill(&pairs, &weights, &[]);
        matrix
    }

    /// The grid half as fine.
    pub fn coarser(self) -> Self {
        Self {
            divisions: self.divisions / 2,
            ..self
        }
    }

    /// For each inner node, the two nodes of the coarser grid that it lies between.
    pub fn parents(self) -> Vec<Pair> {
        let coarser = self.coarser();
        let between = |(row, column): (usize, usize)| {
            [
                coarser.node(row / 2, column / 2),
                coarser.node(row.div_ceil(2), column.div_ceil(2)),
            ]
        };
        self.inner_nodes().map(between).collect()
    }
}
