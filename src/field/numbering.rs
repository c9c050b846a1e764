//! From the nodes of a grid to slots in the vector of temperatures.
//!
//! The unknowns come first, in the order of elimination; then come the given temperatures.
//! All nodes of a pipe's wall or of a held side share their terminal's slot.

use super::model::{Model, Rib};
use crate::grid::Lattice;
use crate::linear::Pair;

const UNSET: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Numbering {
    pub n: usize,
    pub unknowns: usize,
    pub slots: usize,
    pub terminals: Vec<usize>,
    /// The slots where two held terminals meet, with those terminals.
    pub joints: Vec<(usize, [usize; 2])>,
    /// The nodes inside elements are their own slots, and these follow.
    inner: usize,
    outer: Vec<u32>,
}

impl Numbering {
    pub fn new(model: &Model, n: usize) -> Self {
        let lattice = Lattice {
            mesh: &model.mesh,
            n,
        };
        let inner = lattice.inner_count();
        let mut owners = vec![UNSET; lattice.node_count() - inner];
        for (edge, terminal) in model.facing.iter().enumerate() {
            if let Some(terminal) =
                terminal.filter(|&terminal| model.hookups[terminal].resistance == 0.0)
            {
                (0..=n).for_each(|k| owners[lattice.edge_node(edge, k) - inner] = terminal as u32);
            }
        }
        let mut outer = vec![UNSET; owners.len()];
        let mut next = inner;
        let mut take = || {
            next += 1;
            next - 1
        };
        for rib in &model.ribs {
            let nodes = match *rib {
                Rib::Edge(edge) if n > 1 => {
                    lattice.edge_node(edge, 1)..lattice.edge_node(edge, 1) + n - 1
                }
                Rib::Edge(_) => 0..0,
                Rib::Vertex(vertex) => lattice.vertex_node(vertex)..lattice.vertex_node(vertex) + 1,
            };
            nodes
                .filter(|node| owners[node - inner] == UNSET)
                .for_each(|node| outer[node - inner] = take() as u32);
        }
        let is_unknown = |terminal: usize| {
            let hookup = &model.hookups[terminal];
            hookup.temperature.is_none()
                && hookup.resistance.is_finite()
                && model.is_exposed[terminal]
        };
        let leaders =
            || (0..model.leaders.len()).filter(|&terminal| model.leaders[terminal] == terminal);
        let mut terminals = vec![0; model.leaders.len()];
        let mut order: Vec<usize> = leaders().collect();
        order.sort_by_key(|&terminal| !is_unknown(terminal));
        order
            .iter()
            .for_each(|&terminal| terminals[terminal] = take());
        let unknowns =
            terminals[order[0]] + leaders().filter(|&terminal| is_unknown(terminal)).count();
        let terminals: Vec<usize> = model
            .leaders
            .iter()
            .map(|&leader| terminals[leader])
            .collect();
        for (slot, owner) in outer
            .iter_mut()
            .zip(owners)
            .filter(|(_, owner)| *owner != UNSET)
        {
            *slot = terminals[owner as usize] as u32;
        }
        let between_two = model
            .joints
            .iter()
            .filter(|(_, [a, b])| terminals[*a] != terminals[*b]);
        let joints = between_two.map(|&(vertex, pair)| {
            let slot = take();
            outer[lattice.vertex_node(vertex) - inner] = slot as u32;
            (slot, pair)
        });
        let joints = joints.collect();
        Self {
            n,
            unknowns,
            slots: next,
            terminals,
            joints,
            inner,
            outer,
        }
    }

    /// A numbering with no grid behind it: the unknowns, and then the terminals.
    pub fn plain(unknowns: usize, terminals: usize) -> Self {
        let slots = unknowns + terminals;
        Self {
            n: 1,
            unknowns,
            slots,
            terminals: (unknowns..slots).collect(),
            joints: Vec::new(),
            inner: slots,
            outer: Vec::new(),
        }
    }

    pub fn slot(&self, node: usize) -> usize {
        node.checked_sub(self.inner)
            .map_or(node, |k| self.outer[k] as usize)
    }

    /// Writes the given temperatures into their slots.
    pub fn hold(&self, temperatures: &mut [f64], given: impl Fn(usize) -> Option<f64>) {
        for (terminal, &slot) in self
            .terminals
            .iter()
            .enumerate()
            .filter(|(_, slot)| **slot >= self.unknowns)
        {
            temperatures[slot] = given(terminal).unwrap_or(temperatures[slot]);
        }
        for &(slot, [a, b]) in &self.joints {
            temperatures[slot] =
                (temperatures[self.terminals[a]] + temperatures[self.terminals[b]]) / 2.0;
        }
    }

    /// Calls `visit` with the slot, the element and the place (s, t) of every node.
    pub fn each_node(&self, model: &Model, mut visit: impl FnMut(usize, usize, [f64; 2])) {
        let lattice = Lattice {
            mesh: &model.mesh,
            n: self.n,
        };
        for element in 0..model.mesh.elements.len() {
            for (i, j) in (0..=self.n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                visit(
                    self.slot(lattice.node(element, i, j)),
                    element,
                    [i as f64 / self.n as f64, j as f64 / i.max(1) as f64],
                );
            }
        }
    }

    /// For each unknown, the two slots of the grid half as fine that it lies between.
    pub fn parents(&self, model: &Model, coarser: &Self) -> Vec<Pair> {
        let [fine, coarse] = [self.n, coarser.n].map(|n| Lattice {
            mesh: &model.mesh,
            n,
        });
        let mut parents = vec![[0; 2]; self.slots];
        for element in 0..model.mesh.elements.len() {
            for (i, j) in (0..=self.n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                let ends = [(i / 2, j / 2), (i.div_ceil(2), j.div_ceil(2))];
                parents[self.slot(fine.node(element, i, j))] =
                    ends.map(|(i, j)| coarser.slot(coarse.node(element, i, j)) as u32);
            }
        }
        self.terminals
            .iter()
            .zip(&coarser.terminals)
            .for_each(|(&slot, &parent)| parents[slot] = [parent as u32; 2]);
        parents.truncate(self.unknowns);
        parents
    }
}
