//! The part of a grid that groundwater flows through.

use super::meshed_case::MeshedCase;
use super::numbering::Numbering;
use super::wet_elements::{WetElements, flank};
use crate::case::{Groundwater, Material, Side};
use crate::grid::{Lattice, cells_below, half_cotangents, row_major};
use crate::linear::{Pair, distinct_pairs};
use crate::numeric::Interval;

/// One triangle of the grid.
pub(super) struct Cell {
    pub material: usize,
    /// Of its corners' temperatures.
    pub slots: [u32; 3],
    /// Its edges, each with its width over its length.
    pub links: [u32; 3],
    pub shapes: [f64; 3],
}

/// A node on the left or the right side.
pub(super) struct Outlet {
    pub node: usize,
    pub is_upstream: bool,
    /// Whether the side is only the cut of unbounded ground.
    pub is_cut: bool,
}

/// Its nodes have numbers of their own: those on a held surface or a bare pipe share a temperature,
/// but not a head.
pub(crate) struct Aquifer {
    pub(super) water: Groundwater,
    /// The slot of each node's temperature.
    pub(super) slots: Vec<u32>,
    /// The x of each node.
    pub(super) xs: Vec<f64>,
    /// The two nodes of each link.
    pub(super) pairs: Vec<Pair>,
    /// The least that each link conducts through the aquifer at any temperature, W/(m·K).
    pub(super) conductances: Vec<f64>,
    pub(super) cells: Vec<Cell>,
    pub(super) outlets: Vec<Outlet>,
    /// The layout's depth, or a metre if that is more.
    pub(super) size: f64,
    /// The x of the layout, and as far as that size to either side.
    pub(super) near: Interval,
}

impl Aquifer {
    /// `None` if no water flows.
    pub(super) fn new(meshed: &MeshedCase, numbering: &Numbering) -> Option<Self> {
        let (water, lattice) = (meshed.case.seepage()?, meshed.lattice(numbering.divisions));
        let wet = WetElements::new(meshed);
        let places = wet.in_order(meshed, lattice);
        let mut numbers = vec![0; wet.places(lattice)];
        for (&(place, _), number) in places.iter().zip(0..) {
            numbers[place] = number;
        }
        let layout = meshed.case.layout();
        let size = layout.size().im.max(1.0);
        let mut aquifer = Self {
            water: water.clone(),
            slots: places
                .iter()
                .map(|&(_, node)| numbering.slot(node) as u32)
                .collect(),
            xs: vec![0.0; places.len()],
            pairs: Vec::new(),
            conductances: Vec::new(),
            cells: Vec::new(),
            outlets: Vec::new(),
            size,
            near: Interval {
                low: layout.low.re - size,
                high: layout.high.re + size,
            },
        };
        for &element in &wet.elements {
            let number = |node: usize| numbers[wet.place(lattice, element, node)];
            aquifer.add_cells(lattice, element, &number);
            for edge in meshed.mesh.elements[element].edges {
                let Some(side) = flank(meshed, edge) else {
                    continue;
                };
                let nodes = (0..=lattice.n).map(|k| number(lattice.edge_node(edge, k)));
                aquifer.add_outlets(nodes, side, meshed.case.is_unbounded(side));
            }
        }
        aquifer.outlets.sort_unstable_by_key(|outlet| outlet.node);
        aquifer.outlets.dedup_by_key(|outlet| outlet.node);
        aquifer.share_links(&meshed.case.materials);
        (!places.is_empty()).then_some(aquifer)
    }

    fn add_outlets(&mut self, nodes: impl Iterator<Item = u32>, side: Side, is_cut: bool) {
        let is_upstream = side == self.water.course()[0];
        self.outlets.extend(nodes.map(|node| Outlet {
            node: node as usize,
            is_upstream,
            is_cut,
        }));
    }

    /// Each cell gets three pairs of its own.
    fn add_cells(&mut self, lattice: Lattice<'_>, index: usize, number: &impl Fn(usize) -> u32) {
        let (element, mut nodes) = (&lattice.mesh.elements[index], lattice.element_nodes(index));
        for (node, local) in &mut nodes {
            *node = number(*node) as usize;
            self.xs[*node] = element.position(*local).re;
        }
        for cell in (0..lattice.n).flat_map(cells_below) {
            let corners = cell.map(|(i, j)| nodes[row_major(i, j)]);
            let [a, b, c] = corners.map(|(node, _)| node as u32);
            self.pairs.extend([[b, c], [c, a], [a, b]]);
            self.cells.push(Cell {
                material: element.material,
                slots: [a, b, c].map(|node| self.slots[node as usize]),
                links: [0; 3],
                // The network of the solids has already refused a cell that folds over.
                shapes: half_cotangents(corners[0].1, corners[1].1, corners[2].1)
                    .unwrap_or_default(),
            });
        }
    }

    /// Makes one link of the pairs of two neighbouring cells.
    fn share_links(&mut self, materials: &[Material]) {
        let (pairs, links) = distinct_pairs(self.slots.len(), &self.pairs);
        self.conductances = vec![0.0; pairs.len()];
        self.pairs = pairs;
        for (cell, &links) in self.cells.iter_mut().zip(links.as_chunks().0) {
            cell.links = links;
            let conductivity = materials[cell.material].least_conductivity();
            for (link, shape) in links.into_iter().zip(cell.shapes) {
                self.conductances[link as usize] += shape * conductivity;
            }
        }
    }

    /// What the `flows` along its links bring to each node, less what they take from it.
    pub(super) fn arrivals(&self, flows: &[f64]) -> Vec<f64> {
        let mut arrivals = vec![0.0; self.xs.len()];
        for (&[a, b], flow) in self.pairs.iter().zip(flows) {
            arrivals[a as usize] -= flow;
            arrivals[b as usize] += flow;
        }
        arrivals
    }

    /// The links between different temperatures, each with its two slots.
    pub(super) fn carriers(&self) -> impl Iterator<Item = (usize, Pair)> {
        let slots = self
            .pairs
            .iter()
            .map(|pair| pair.map(|node| self.slots[node as usize]));
        slots.enumerate().filter(|(_, [a, b])| a != b)
    }
}
