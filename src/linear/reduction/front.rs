//! The links among some nodes as a dense triangle, from which the first nodes are eliminated.
//!
//! No diagonal is kept. Each pivot is the sum of its node's weights (Grassmann, Taksar and Heyman
//! 1985), so a weak link is not lost in the difference of strong ones, and no refinement is needed.

use super::links::Link;
use crate::linear::cholesky::Breakdown;
use crate::linear::vector::add_scaled;
use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::{Accum, MatMut, MatRef, Par};
use std::ops::Range;

/// The pivots that act on the later columns at once. With fewer, faer's product waits on memory;
/// with more, the plain loops among them take over.
const PANEL: usize = 24;

pub(super) struct Front {
    /// Ascending.
    nodes: Vec<u32>,
    /// This many of them are eliminated.
    done: usize,
    /// A square by columns, of which only the part under the diagonal counts.
    weights: Vec<f64>,
}

impl Front {
    /// Sums the `links` and what the `children` left. `places` is work space, with room for every node.
    pub fn assemble(
        nodes: Vec<u32>,
        links: &[Link],
        children: impl Iterator<Item = Self>,
        places: &mut [u32],
    ) -> Self {
        let size = nodes.len();
        for (&node, place) in nodes.iter().zip(0..) {
            places[node as usize] = place;
        }
        let mut weights = vec![0.0; size * size];
        for link in links {
            let [column, row] = link.ends.map(|node| places[node as usize] as usize);
            weights[column * size + row] += link.weight;
        }
        for child in children {
            child.add_to(&mut weights, size, places);
        }
        Self {
            nodes,
            done: 0,
            weights,
        }
    }

    /// Adds what is left to the weights of a front of `size` nodes, which has them at `places`.
    fn add_to(self, weights: &mut [f64], size: usize, places: &[u32]) {
        let mut rows = self.nodes;
        for node in &mut rows[self.done..] {
            *node = places[*node as usize];
        }
        let columns = self.weights.chunks_exact(rows.len()).enumerate();
        for (column, own) in columns.skip(self.done) {
            let target = &mut weights[rows[column] as usize * size..][..size];
            for (&row, weight) in rows[column + 1..].iter().zip(&own[column + 1..]) {
                target[row as usize] += weight;
            }
        }
    }

    /// Between the nodes at two places.
    pub fn weight(&self, a: usize, b: usize) -> f64 {
        self.weights[a.min(b) * self.nodes.len() + a.max(b)]
    }

    /// Eliminates the first `count` nodes. Those numbered from `first_gauge` up only read.
    pub fn eliminate(&mut self, count: usize, first_gauge: usize) -> Result<(), Breakdown> {
        let acting = self
            .nodes
            .partition_point(|&node| (node as usize) < first_gauge);
        while self.done < count {
            let panel = self.done..count.min(self.done + PANEL);
            for column in panel.clone() {
                self.finish_column(panel.start, column, acting)?;
            }
            self.done = panel.end;
            self.link_neighbours(panel);
        }
        Ok(())
    }

    /// Adds the links that the pivots from `first` on gave a column, and divides it by the root of
    /// its own pivot, which sums the first `acting` rows.
    fn finish_column(
        &mut self,
        first: usize,
        column: usize,
        acting: usize,
    ) -> Result<(), Breakdown> {
        let size = self.nodes.len();
        let (before, own) = self.weights.split_at_mut(column * size);
        let own = &mut own[column + 1..size];
        for earlier in before[first * size..].chunks_exact(size) {
            add_scaled(own, earlier[column], &earlier[column + 1..]);
        }
        let pivot: f64 = own[..acting - column - 1].iter().sum();
        if !(pivot > 0.0 && pivot < f64::INFINITY) {
            return Err(Breakdown);
        }
        let scale = pivot.sqrt().recip();
        for weight in own {
            *weight *= scale;
        }
        Ok(())
    }

    /// Adds the links that a panel of finished columns leaves among the later nodes.
    fn link_neighbours(&mut self, panel: Range<usize>) {
        let size = self.nodes.len();
        let left = size - panel.end;
        let (finished, later) = self.weights[panel.start * size..].split_at_mut(panel.len() * size);
        let finished =
            MatRef::from_column_major_slice(finished, size, panel.len()).subrows(panel.end, left);
        matmul(
            MatMut::from_column_major_slice_mut(later, size, left).subrows_mut(panel.end, left),
            BlockStructure::TriangularLower,
            Accum::Add,
            finished,
            BlockStructure::Rectangular,
            finished.transpose(),
            BlockStructure::Rectangular,
            1.0,
            Par::Seq,
        );
    }
}
