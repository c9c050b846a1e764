//! An order of the nodes that keeps the Cholesky factor of every finer grid sparse.
//!
//! The nodes inside each element go first. That leaves the mesh's edges and vertices, which are
//! ordered once on the coarsest grid: static condensation, then minimum degree (George and Liu 1981).

use crate::grid::{Groups, Lattice, Mesh};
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

/// The vertices by minimum degree, each after its edges. `None` if there is no memory for that.
pub(super) fn elimination_order(mesh: &Mesh) -> Option<Vec<MeshPart>> {
    let pairs: Vec<Pair> = mesh
        .edges
        .iter()
        .map(|edge| edge.ends.map(|end| end as u32))
        .collect();
    let vertices = fill_reducing_order(&Matrix::pattern(mesh.vertices.len(), &pairs)).ok()?;
    let mut ranks = vec![0; vertices.len()];
    for (rank, &vertex) in vertices.iter().enumerate() {
        ranks[vertex as usize] = rank;
    }
    let first_end = |edge: usize| {
        mesh.edges[edge]
            .ends
            .map(|end| ranks[end])
            .into_iter()
            .min()
    };
    let mut edges = Vec::from_iter(0..mesh.edges.len());
    edges.sort_by_cached_key(|&edge| first_end(edge));
    let mut edges = edges.into_iter().peekable();
    let mut order = Vec::with_capacity(mesh.edges.len() + vertices.len());
    let mut blocks = Blocks::new(mesh, &mut order);
    for (rank, &vertex) in vertices.iter().enumerate() {
        while let Some(edge) = edges.next_if(|&edge| first_end(edge) == Some(rank)) {
            blocks.join_across(edge, &mut order);
        }
        order.push(MeshPart::Vertex(vertex as usize));
    }
    Some(order)
}

/// Groups of elements whose inner edges are eliminated. The nodes round such a block are all linked
/// already, so an edge that has no other block beside it goes at once, and fills in nothing.
struct Blocks {
    groups: Groups,
    /// The two elements of each edge, which are the same on the border of the mesh.
    beside: Vec<[usize; 2]>,
    /// For the root of each group, its edges that are left.
    rims: Vec<Vec<usize>>,
}

impl Blocks {
    /// Each element by itself. It adds the edges on the border of the mesh to the `order`.
    fn new(mesh: &Mesh, order: &mut Vec<MeshPart>) -> Self {
        let mut beside = vec![[usize::MAX, 0]; mesh.edges.len()];
        for (index, element) in mesh.elements.iter().enumerate() {
            for edge in element.edges {
                beside[edge] = [beside[edge][0].min(index), index];
            }
        }
        let is_inner = |edge: &usize| beside[*edge][0] != beside[*edge][1];
        let on_border = (0..mesh.edges.len()).filter(|edge| !is_inner(edge));
        order.extend(on_border.map(MeshPart::Edge));
        let rim = |edges: [usize; 3]| edges.into_iter().filter(is_inner).collect();
        Self {
            groups: Groups::new(mesh.elements.len()),
            rims: mesh
                .elements
                .iter()
                .map(|element| rim(element.edges))
                .collect(),
            beside,
        }
    }

    /// Joins the blocks to either side of an edge, and adds all edges between them to the `order`.
    fn join_across(&mut self, edge: usize, order: &mut Vec<MeshPart>) {
        let [a, b] = self.beside[edge].map(|element| self.groups.root(element));
        if a == b {
            return;
        }
        self.groups.join(a, b);
        let mut is_between = |edge: &usize| {
            let [near, far] = self.beside[*edge];
            self.groups.root(near) == self.groups.root(far)
        };
        let mut rim = std::mem::take(&mut self.rims[a]);
        order.extend(
            rim.extract_if(.., |edge| is_between(edge))
                .map(MeshPart::Edge),
        );
        self.rims[b].retain(|edge| !is_between(edge));
        self.rims[b].extend(rim);
    }
}
