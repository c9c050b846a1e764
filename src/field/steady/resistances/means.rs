//! The mean temperatures that split a pipe's own resistance, as weights on the slots of a grid.

use crate::case::{Cell, Terminal};
use crate::field::discrete::{MeshedCase, Numbering};
use crate::geometry::Outline;
use std::collections::BTreeMap;

/// The weight of each slot in the mean over a boundary. They sum to one, unless there are none.
pub(super) struct Mean(pub BTreeMap<usize, f64>);

/// The length of a boundary that each slot stands for, m.
#[derive(Default)]
struct Lengths(BTreeMap<usize, f64>);

impl Lengths {
    fn along(meshed: &MeshedCase, numbering: &Numbering, edges: &[usize]) -> Self {
        let lattice = meshed.lattice(numbering.divisions);
        let mut lengths = Self::default();
        for (node, length) in edges.iter().flat_map(|&edge| lattice.edge_shares(edge)) {
            lengths.add(numbering.slot(node), length);
        }
        lengths
    }

    fn add(&mut self, slot: usize, length: f64) {
        *self.0.entry(slot).or_default() += length;
    }

    fn into_mean(mut self) -> Mean {
        let total: f64 = self.0.values().sum();
        for length in self.0.values_mut() {
            *length /= total;
        }
        Mean(self.0)
    }
}

impl Mean {
    pub fn of_edges(meshed: &MeshedCase, numbering: &Numbering, edges: &[usize]) -> Self {
        Lengths::along(meshed, numbering, edges).into_mean()
    }

    /// The weights of [`Numbering::skin_temperature`].
    pub fn of_skin(
        meshed: &MeshedCase,
        numbering: &Numbering,
        pipe: usize,
        edges: &[usize],
    ) -> Self {
        let mut lengths = Lengths::along(meshed, numbering, edges);
        for interface in &meshed.interfaces {
            let terminals = interface.terminals;
            if terminals.contains(&Terminal::Pipe(pipe))
                && let [Some(near), Some(far)] =
                    terminals.map(|end| meshed.conditions[end].contact())
            {
                let share = near.resistance() / (near.resistance() + far.resistance());
                for (terminal, share) in terminals.into_iter().zip([1.0 - share, share]) {
                    lengths.add(numbering.terminals[terminal], share * interface.length);
                }
            }
        }
        lengths.into_mean()
    }

    pub fn read(&self, temperatures: &[f64]) -> f64 {
        let parts = self.0.iter();
        parts
            .map(|(&slot, weight)| weight * temperatures[slot])
            .sum()
    }
}

/// The mesh's edges on the inner and on the outer face of the wall round a channel's cell.
pub(super) fn wall_faces(meshed: &MeshedCase, cell: &Cell) -> [Vec<usize>; 2] {
    let mesh = &meshed.mesh;
    let edges_on = |outline: &Outline| {
        let lies_on = |&edge: &usize| {
            let edge = &mesh.edges[edge];
            edge.sides.is_some()
                && outline.distance(edge.curve.at(0.5)) < 4.0 * mesh.boundaries.snap
        };
        (0..mesh.edges.len()).filter(lies_on).collect()
    };
    [&cell.outline, &meshed.case.channels[cell.channel].outside].map(edges_on)
}
