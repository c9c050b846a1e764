//! From the nodes of a grid to slots in the vector of temperatures.
//!
//! The unknowns come first, in the order of elimination; then come the given temperatures.
//! All nodes in perfect contact with a terminal share that terminal's slot.

use super::meshed_case::MeshedCase;
use crate::case::{ByTerminal, Terminal};
use crate::field::problem::{BoundaryCondition, Conditions};
use crate::grid::Lattice;
use crate::linear::Pair;

/// A slot of its own for a vertex between two held terminals, which takes their mean temperature.
#[derive(Clone, Copy)]
pub(crate) struct JointSlot {
    pub slot: usize,
    pub terminals: [Terminal; 2],
}

/// The slots of one grid.
#[derive(Clone)]
pub(crate) struct Numbering {
    /// The parts that the grid cuts each edge of the mesh into.
    pub divisions: usize,
    pub unknowns: usize,
    pub slots: usize,
    pub terminals: ByTerminal<usize>,
    pub joints: Vec<JointSlot>,
    /// This many nodes lie inside elements, and are their own slots.
    inner: usize,
    /// The slots of the nodes that follow, which lie on edges.
    outer: Vec<u32>,
}

impl Numbering {
    pub fn new(meshed: &MeshedCase, divisions: usize) -> Self {
        let lattice = meshed.lattice(divisions);
        let inner = lattice.inner_count();
        let mut numbering = Self {
            divisions,
            unknowns: 0,
            slots: inner,
            terminals: meshed.leaders.map(|_, _| 0),
            joints: Vec::new(),
            inner,
            outer: vec![0; lattice.node_count() - inner],
        };
        let tied = tied_nodes(meshed, lattice);
        numbering.number_free_nodes(meshed, lattice, &tied);
        numbering.number_terminals(meshed);
        for (node, terminal) in tied {
            numbering.outer[node - inner] = numbering.terminals[terminal] as u32;
        }
        for joint in &meshed.joints {
            let [a, b] = joint
                .terminals
                .map(|terminal| numbering.terminals[terminal]);
            if a != b {
                let slot = numbering.new_slot();
                numbering.outer[lattice.vertex_node(joint.vertex) - inner] = slot as u32;
                numbering.joints.push(JointSlot {
                    slot,
                    terminals: joint.terminals,
                });
            }
        }
        numbering
    }

    fn new_slot(&mut self) -> usize {
        self.slots += 1;
        self.slots - 1
    }

    /// Numbers the nodes on edges that are not tied to a terminal.
    fn number_free_nodes(
        &mut self,
        meshed: &MeshedCase,
        lattice: Lattice<'_>,
        tied: &[(usize, Terminal)],
    ) {
        let mut is_tied = vec![false; self.outer.len()];
        for &(node, _) in tied {
            is_tied[node - self.inner] = true;
        }
        for &part in &meshed.elimination {
            for node in part.nodes(lattice).map(|node| node - lattice.inner_count()) {
                if !is_tied[node] {
                    self.outer[node] = self.new_slot() as u32;
                }
            }
        }
    }

    /// The floating terminals end the unknowns, and the others follow.
    fn number_terminals(&mut self, meshed: &MeshedCase) {
        let is_unknown = |terminal: &Terminal| {
            matches!(
                meshed.conditions[*terminal],
                BoundaryCondition::Floating { .. }
            ) && meshed.is_exposed[*terminal]
        };
        let leaders = meshed
            .leaders
            .iter()
            .filter(|&(terminal, &leader)| leader == terminal);
        let (unknown, given): (Vec<_>, Vec<_>) =
            leaders.map(|(terminal, _)| terminal).partition(is_unknown);
        self.unknowns = self.slots + unknown.len();
        for terminal in unknown.into_iter().chain(given) {
            self.terminals[terminal] = self.new_slot();
        }
        self.terminals = meshed.leaders.map(|_, &leader| self.terminals[leader]);
    }

    /// A numbering with no grid behind it: the unknowns, and then a slot for each terminal.
    pub fn plain(unknowns: usize, conditions: &Conditions) -> Self {
        let mut slots = unknowns;
        let terminals = conditions.map(|_, _| {
            slots += 1;
            slots - 1
        });
        Self {
            divisions: 1,
            unknowns,
            slots,
            terminals,
            joints: Vec::new(),
            inner: slots,
            outer: Vec::new(),
        }
    }

    pub fn slot(&self, node: usize) -> usize {
        match node.checked_sub(self.inner) {
            Some(on_edge) => self.outer[on_edge] as usize,
            None => node,
        }
    }

    /// Writes the given temperatures into their slots.
    pub fn hold(&self, temperatures: &mut [f64], conditions: &Conditions) {
        for (terminal, &slot) in self.terminals.iter() {
            if slot >= self.unknowns
                && let Some(given) = conditions[terminal].temperature()
            {
                temperatures[slot] = given;
            }
        }
        for joint in &self.joints {
            let [a, b] = joint
                .terminals
                .map(|terminal| temperatures[self.terminals[terminal]]);
            temperatures[joint.slot] = (a + b) / 2.0;
        }
    }

    /// Calls `visit` with the slot, the element and the place (s, t) of every node.
    pub fn each_node(&self, meshed: &MeshedCase, mut visit: impl FnMut(usize, usize, [f64; 2])) {
        let lattice = meshed.lattice(self.divisions);
        for element in 0..meshed.mesh.elements.len() {
            for (i, j) in lattice.rows_and_columns() {
                visit(
                    self.slot(lattice.node(element, i, j)),
                    element,
                    lattice.place(i, j),
                );
            }
        }
    }

    /// For each unknown, the two slots of the grid half as fine that it lies between.
    pub fn parents(&self, meshed: &MeshedCase, coarser: &Self) -> Vec<Pair> {
        let [fine, coarse] = [self, coarser].map(|grid| meshed.lattice(grid.divisions));
        let mut parents = vec![[0; 2]; self.slots];
        for element in 0..meshed.mesh.elements.len() {
            for (i, j) in fine.rows_and_columns() {
                let ends = [(i / 2, j / 2), (i.div_ceil(2), j.div_ceil(2))];
                parents[self.slot(fine.node(element, i, j))] =
                    ends.map(|(i, j)| coarser.slot(coarse.node(element, i, j)) as u32);
            }
        }
        for (terminal, &slot) in self.terminals.iter() {
            parents[slot] = [coarser.terminals[terminal] as u32; 2];
        }
        parents.truncate(self.unknowns);
        parents
    }
}

/// The nodes in perfect contact with a terminal, each with that terminal.
fn tied_nodes(meshed: &MeshedCase, lattice: Lattice<'_>) -> Vec<(usize, Terminal)> {
    let mut tied = Vec::new();
    for (edge, &terminal) in meshed.facing.iter().enumerate() {
        if let Some(terminal) = terminal
            && meshed.conditions[terminal].is_in_perfect_contact()
        {
            tied.extend((0..=lattice.n).map(|k| (lattice.edge_node(edge, k), terminal)));
        }
    }
    tied
}
