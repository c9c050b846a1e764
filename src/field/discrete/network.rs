//! One grid as a network of conductances: Σ G·(Tᵢ − Tⱼ) = qᵢ at every node.
//!
//! This is the control-volume method (Patankar 1980): what leaves one node enters its neighbour.
//! Groundwater adds one-way links, which bring their second node heat and take none from their first.

use super::aquifer::Aquifer;
use super::meshed_case::MeshedCase;
use super::numbering::Numbering;
use crate::case::{Material, Terminal};
use crate::error::{Error, Result};
use crate::field::problem::{BoundaryCondition, Conditions};
use crate::grid::{Contact, Lattice, Rows};
use crate::linear::{Matrix, Pair};
use crate::numeric::Interval;
use std::ops::Range;

/// A link with a smaller shape is left out: the diagonal of a rectangular cell has only round-off.
const NEGLIGIBLE: f64 = 1e-13;

/// What a link leads through.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Medium {
    /// A material: the link's shape is its width over its length.
    Solid(usize),
    /// The film of a terminal: the shape is a length.
    Film(Terminal),
    /// The films of two terminals, one after the other.
    Films([Terminal; 2]),
}

/// Consecutive links through one medium.
pub(crate) struct Bundle {
    pub links: Range<usize>,
    pub medium: Medium,
}

/// A node that takes in a terminal's heat flux.
pub(crate) struct Inlet {
    pub slot: usize,
    pub terminal: Terminal,
    /// Of the boundary that the node stands for, m.
    pub length: f64,
}

/// The links of one grid. Their conductances are kept apart, as they change with the temperatures.
pub(crate) struct Network {
    pub numbering: Numbering,
    /// The two slots of each link.
    pub pairs: Vec<Pair>,
    /// The conductance of each two-way link over that of its medium. The one-way links follow these.
    shapes: Vec<f64>,
    pub(super) aquifer: Option<Aquifer>,
    pub bundles: Vec<Bundle>,
    pub inlets: Vec<Inlet>,
}

impl Network {
    /// With no links yet, and room for this many.
    pub fn with_capacity(numbering: Numbering, links: usize) -> Self {
        Self {
            numbering,
            pairs: Vec::with_capacity(links),
            shapes: Vec::with_capacity(links),
            aquifer: None,
            bundles: Vec::new(),
            inlets: Vec::new(),
        }
    }

    pub fn new(meshed: &MeshedCase, divisions: usize) -> Result<Self> {
        let n = divisions;
        let most_links = meshed.mesh.elements.len() * 3 * n * (n + 1) / 2
            + meshed.facing.iter().flatten().count() * (n + 1)
            + meshed.interfaces.len();
        let mut network = Self::with_capacity(Numbering::new(meshed, n), most_links);
        network.link_solids(meshed.lattice(n))?;
        network.link_terminals(meshed);
        network.aquifer = Aquifer::new(meshed, &network.numbering);
        for (_, [a, b]) in network.aquifer.iter().flat_map(Aquifer::carriers) {
            network.pairs.extend([[a, b], [b, a]]);
        }
        Ok(network)
    }

    /// Where the mesh covers half of the section, each link stands for its mirror image too.
    pub fn of_whole_section(meshed: &MeshedCase, divisions: usize) -> Result<Self> {
        let mut network = Self::new(meshed, divisions)?;
        if meshed.mirror.is_some() {
            let lengths = network.inlets.iter_mut().map(|inlet| &mut inlet.length);
            for size in network.shapes.iter_mut().chain(lengths) {
                *size *= 2.0;
            }
        }
        Ok(network)
    }

    /// The number of links that lead both ways.
    pub(super) fn two_way(&self) -> usize {
        self.shapes.len()
    }

    pub fn has_one_way_links(&self) -> bool {
        self.two_way() < self.pairs.len()
    }

    /// Its matrix, still with no values.
    pub fn pattern(&self) -> Matrix {
        Matrix::with_one_way(self.numbering.unknowns, &self.pairs, self.two_way())
    }

    fn link_solids(&mut self, lattice: Lattice<'_>) -> Result<()> {
        let (mut rows, mut slots) = (Rows::default(), Vec::new());
        for (index, element) in lattice.mesh.elements.iter().enumerate() {
            lattice.list_nodes(index, |node| self.numbering.slot(node), &mut slots);
            let linked = lattice.links(index, &mut rows, |a, b, shape| {
                self.link([slots[a], slots[b]], shape)
            });
            if linked.is_none() {
                let at = element.apex();
                return Err(Error::no_answer(format!(
                    "a cell near x = {:.4}, depth = {:.4} folds over; let boundaries that nearly \
                     coincide there coincide exactly, or part them a little",
                    at.re, at.im
                )));
            }
            self.end_bundle(Medium::Solid(element.material));
        }
        Ok(())
    }

    fn link_terminals(&mut self, meshed: &MeshedCase) {
        let lattice = meshed.lattice(self.numbering.divisions);
        for (edge, &terminal) in meshed.facing.iter().enumerate() {
            let Some(terminal) = terminal else {
                continue;
            };
            for (node, length) in lattice.edge_shares(edge) {
                let slot = self.numbering.slot(node);
                self.expose(
                    Inlet {
                        slot,
                        terminal,
                        length,
                    },
                    meshed.conditions[terminal],
                );
            }
        }
        for interface in &meshed.interfaces {
            let slots = interface
                .terminals
                .map(|terminal| self.numbering.terminals[terminal]);
            self.link(slots, interface.length);
            self.end_bundle(Medium::Films(interface.terminals));
        }
    }

    /// Opens a node's part of the boundary to its terminal. Perfect contact is in the numbering.
    pub fn expose(&mut self, inlet: Inlet, condition: BoundaryCondition) {
        if let BoundaryCondition::Flux(_) = condition {
            self.inlets.push(inlet);
        } else if let Some(Contact::Film(_)) = condition.contact() {
            self.link(
                [inlet.slot, self.numbering.terminals[inlet.terminal]],
                inlet.length,
            );
            self.end_bundle(Medium::Film(inlet.terminal));
        }
    }

    #[inline]
    pub fn link(&mut self, [a, b]: [usize; 2], shape: f64) {
        if a != b && shape.abs() > NEGLIGIBLE {
            self.pairs.push([a as u32, b as u32]);
            self.shapes.push(shape);
        }
    }

    /// Says what the links since the last bundle lead through.
    pub fn end_bundle(&mut self, medium: Medium) {
        let start = self.bundles.last().map_or(0, |bundle| bundle.links.end);
        let end = self.pairs.len();
        match self.bundles.last_mut() {
            Some(last) if last.medium == medium => last.links.end = end,
            _ if start < end => self.bundles.push(Bundle {
                links: start..end,
                medium,
            }),
            _ => {}
        }
    }

    /// Writes the conductance of each link, W/(m·K). A conductivity that varies is averaged between
    /// the link's two temperatures, which is the same as differencing Kirchhoff's potential. With
    /// no temperatures, every material is taken as thawed and at 0 °C. The one-way links are left
    /// at 0, for `Seepage` to fill in.
    pub fn conductances(
        &self,
        materials: &[Material],
        contact: impl Fn(Terminal) -> Option<Contact>,
        temperatures: Option<&[f64]>,
        conductances: &mut Vec<f64>,
    ) {
        let through_films = |terminals: &[Terminal]| {
            let resistances = terminals
                .iter()
                .map(|&terminal| Some(contact(terminal)?.resistance()));
            resistances.sum::<Option<f64>>().map_or(0.0, f64::recip)
        };
        conductances.clear();
        conductances.reserve_exact(self.pairs.len());
        for Bundle { links, medium } in &self.bundles {
            let shapes = self.shapes[links.clone()].iter();
            if let (&Medium::Solid(material), Some(temperatures)) = (medium, temperatures)
                && let material = &materials[material]
                && !material.is_constant()
            {
                let mean = |pair: &Pair| {
                    let [a, b] = pair.map(|slot| temperatures[slot as usize]);
                    material.mean_conductivity(a, b)
                };
                let pairs = &self.pairs[links.clone()];
                conductances.extend(shapes.zip(pairs).map(|(shape, pair)| shape * mean(pair)));
                continue;
            }
            let of_medium = match *medium {
                Medium::Solid(material) => materials[material].conductivity,
                Medium::Film(terminal) => through_films(&[terminal]),
                Medium::Films(terminals) => through_films(&terminals),
            };
            conductances.extend(shapes.map(|shape| shape * of_medium));
        }
        conductances.resize(self.pairs.len(), 0.0);
    }

    /// Adds to each slot the heat that the terminals' fluxes bring it, W/m.
    pub fn admit_fluxes(&self, conditions: &Conditions, gains: &mut [f64]) {
        for inlet in &self.inlets {
            gains[inlet.slot] += conditions[inlet.terminal].flux() * inlet.length;
        }
    }

    /// Adds to each slot the heat that its links bring it, W/m.
    pub fn conduct(&self, conductances: &[f64], temperatures: &[f64], gains: &mut [f64]) {
        let (two_way, one_way) = self.pairs.split_at(self.two_way());
        for (&[a, b], conductance) in two_way.iter().zip(conductances) {
            let flow = conductance * (temperatures[a as usize] - temperatures[b as usize]);
            gains[a as usize] -= flow;
            gains[b as usize] += flow;
        }
        for (&[a, b], conductance) in one_way.iter().zip(&conductances[two_way.len()..]) {
            gains[b as usize] +=
                conductance * (temperatures[a as usize] - temperatures[b as usize]);
        }
    }

    /// Whether any material is over its drying temperature.
    pub fn has_dried(&self, materials: &[Material], temperatures: &[f64]) -> bool {
        if materials.iter().all(|material| material.drying.is_none()) {
            return false;
        }
        let reached = self.material_ranges(materials.len(), temperatures, temperatures);
        materials
            .iter()
            .zip(reached)
            .any(|(material, range)| material.is_dry(range.high))
    }

    /// The temperatures that each material reaches, from the lowest and highest of each slot.
    pub fn material_ranges(
        &self,
        materials: usize,
        lowest: &[f64],
        highest: &[f64],
    ) -> Vec<Interval> {
        let mut ranges = vec![Interval::EMPTY; materials];
        for bundle in &self.bundles {
            let Medium::Solid(material) = bundle.medium else {
                continue;
            };
            let Interval { mut low, mut high } = ranges[material];
            for &slot in self.pairs[bundle.links.clone()].as_flattened() {
                let (lowest, highest) = (lowest[slot as usize], highest[slot as usize]);
                low = if lowest < low { lowest } else { low };
                high = if highest > high { highest } else { high };
            }
            ranges[material] = Interval { low, high };
        }
        ranges
    }
}
