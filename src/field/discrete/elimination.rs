//! An order of the nodes that keeps the Cholesky factor of every finer grid sparse.
//!
//! The nodes inside each element go first. That leaves the mesh's edges and vertices, which are
//! ordered once on the coarsest grid: static condensation, then minimum degree (George and Liu 1981).

use crate::grid::{Lattice, Mesh};
use crate::linear::{Matrix, Pair, fill_reducing_order};
use std::ops::Range;

/// A set of nodes that are eliminated together.
#[derive(Clone, Copy)]
pub(super) enum MeshPart {
    /// The nodes between the ends of an edge.
    Edge(usize),
    Vertex(usize),
}

impl MeshPart {
    pub fn nodes(self, lattice: Lattice<'_>) -> Range<usize> {
        let (first, count) = match self {
            Self::Edge(edge) => (lattice.edge_node(edge, 1), lattice.n - 1),
            Self::Vertex(vertex) => (lattice.vertex_node(vertex), 1),
        };
        first..first + count
    }
}

/// The vertices by minimum degree, with each edge just before the first of its ends. `None` if
/// there is no memory for that.
pub(super) fn elimination_order(mesh: &Mesh) -> Option<Vec<MeshPart>> {
    let pairs: Vec<Pair> = mesh
        .edges
        .iter()
        .map(|edge| edge.ends.map(|end| end as u32))
        .collect();
    let order = fill_reducing_order(&Matrix::pattern(mesh.vertices.len(), &pairs)).ok()?;
    let mut ranks = vec![0; order.len()];
    for (rank, &vertex) in order.iter().enumerate() {
        ranks[vertex as usize] = rank;
    }
    let mut ranked = Vec::with_capacity(mesh.edges.len() + ranks.len());
    for (index, edge) in mesh.edges.iter().enumerate() {
        let [a, b] = edge.ends.map(|end| ranks[end]);
        ranked.push(((a.min(b), a.max(b)), MeshPart::Edge(index)));
    }
    for (vertex, &rank) in ranks.iter().enumerate() {
        ranked.push(((rank, usize::MAX), MeshPart::Vertex(vertex)));
    }
    ranked.sort_unstable_by_key(|&(key, _)| key);
    Some(ranked.into_iter().map(|(_, part)| part).collect())
}
