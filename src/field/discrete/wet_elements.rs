//! Which elements of the mesh groundwater flows through, and how they hang together.

use super::meshed_case::MeshedCase;
use crate::case::{Side, Terminal};
use crate::grid::{Groups, Lattice};

/// The elements under the table that water can reach from a side. In any others it stands still.
pub(super) struct WetElements {
    pub elements: Vec<usize>,
    /// For each corner of each element of the mesh, one of those that edges join it to. No water
    /// passes where two elements touch at a point only.
    fans: Vec<usize>,
}

/// The side that an edge of the mesh lies on, if that is the left or the right one.
pub(super) fn flank(meshed: &MeshedCase, edge: usize) -> Option<Side> {
    match meshed.facing[edge]? {
        Terminal::Side(side @ (Side::Left | Side::Right)) => Some(side),
        _ => None,
    }
}

impl WetElements {
    pub fn new(meshed: &MeshedCase) -> Self {
        let (all, outside) = (&meshed.mesh.elements, meshed.mesh.elements.len());
        let (mut bodies, mut fans) = (Groups::new(outside + 1), Groups::new(3 * all.len()));
        let mut elements: Vec<usize> = (0..all.len())
            .filter(|&index| all[index].is_aquifer)
            .collect();
        let mut first_use = vec![None; meshed.mesh.edges.len()];
        for &index in &elements {
            for edge in all[index].edges {
                if flank(meshed, edge).is_some() {
                    bodies.join(index, outside);
                }
                let Some(other) = first_use[edge].replace(index) else {
                    continue;
                };
                bodies.join(index, other);
                for vertex in meshed.mesh.edges[edge].ends {
                    let corner = |element: usize| {
                        Some(
                            3 * element
                                + all[element].corners.iter().position(|&own| own == vertex)?,
                        )
                    };
                    if let (Some(own), Some(shared)) = (corner(index), corner(other)) {
                        fans.join(own, shared);
                    }
                }
            }
        }
        elements.retain(|&index| bodies.root(index) == bodies.root(outside));
        Self {
            elements,
            fans: (0..3 * all.len()).map(|corner| fans.root(corner)).collect(),
        }
    }

    /// How many places there can be for a head.
    pub fn places(&self, lattice: Lattice<'_>) -> usize {
        lattice.node_count() + self.fans.len()
    }

    /// The place of the head at a node of an element: the node itself, or at a vertex its fan.
    pub fn place(&self, lattice: Lattice<'_>, element: usize, node: usize) -> usize {
        let corners = lattice.mesh.elements[element].corners;
        match corners
            .iter()
            .position(|&vertex| lattice.vertex_node(vertex) == node)
        {
            Some(corner) => lattice.node_count() + self.fans[3 * element + corner],
            None => node,
        }
    }

    /// Each place with its node, in the grid's order of elimination.
    pub fn in_order(&self, meshed: &MeshedCase, lattice: Lattice<'_>) -> Vec<(usize, usize)> {
        let mut ranks = vec![0; lattice.node_count()];
        let outer = meshed
            .elimination
            .iter()
            .flat_map(|part| part.nodes(lattice));
        for (rank, node) in (0..lattice.inner_count()).chain(outer).enumerate() {
            ranks[node] = rank;
        }
        let mut places = Vec::new();
        for &element in &self.elements {
            let nodes = lattice
                .rows_and_columns()
                .map(|(i, j)| lattice.node(element, i, j));
            places.extend(nodes.map(|node| (self.place(lattice, element, node), node)));
        }
        places.sort_unstable_by_key(|&(place, node)| (ranks[node], place));
        places.dedup();
        places
    }
}
