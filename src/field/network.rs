//! One grid as a network of conductances: Σ G·(Tᵢ − Tⱼ) = qᵢ at every node.

use super::model::Model;
use super::numbering::Numbering;
use crate::case::Material;
use crate::error::{Error, Result};
use crate::grid::{Lattice, Rows};
use crate::linear::Pair;
use std::ops::Range;

/// The diagonal of a rectangular cell conducts nothing but round-off.
const NEGLIGIBLE: f64 = 1e-13;
/// A conductivity that its law would make negative is kept at this share, and reported afterwards.
const FEEBLE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    /// A material: the link's shape is its width over its length.
    Solid(usize),
    /// The film of a terminal: the shape is a length.
    Film(usize),
    /// The films of two terminals, one after the other.
    Films([usize; 2]),
}

pub(super) struct Network {
    pub numbering: Numbering,
    pub pairs: Vec<Pair>,
    pub shapes: Vec<f64>,
    /// Runs of links through one medium.
    pub runs: Vec<(Range<usize>, Medium)>,
    /// Where heat fluxes enter: slot, terminal and length.
    pub inlets: Vec<(usize, usize, f64)>,
}

impl Network {
    pub fn empty(numbering: Numbering) -> Self {
        let room = 3 * numbering.slots;
        Self {
            numbering,
            pairs: Vec::with_capacity(room),
            shapes: Vec::with_capacity(room),
            runs: Vec::new(),
            inlets: Vec::new(),
        }
    }

    pub fn new(model: &Model, n: usize) -> Result<Self> {
        let lattice = Lattice {
            mesh: &model.mesh,
            n,
        };
        let mut network = Self::empty(Numbering::new(model, n));
        let room = model.mesh.elements.len() * 3 * n * (n + 1) / 2
            + model.facing.iter().flatten().count() * (n + 1)
            + model.contacts.len();
        network.pairs.reserve_exact(room);
        network.shapes.reserve_exact(room);
        let mut rows = Rows::default();
        for (index, element) in model.mesh.elements.iter().enumerate() {
            let sound = lattice.links(index, &mut rows, |a, b, shape| {
                network.link([a, b].map(|node| network.numbering.slot(node)), shape)
            });
            sound.ok_or_else(|| {
                let at = element.apex();
                let mend = "let boundaries that nearly coincide there coincide exactly, or part them a little";
                Error::no_answer(format!("a cell near x = {:.4}, depth = {:.4} folds over; {mend}", at.re, at.im))
            })?;
            network.end_run(Medium::Solid(element.material));
        }
        for (edge, terminal) in model
            .facing
            .iter()
            .enumerate()
            .filter_map(|(edge, terminal)| Some((edge, (*terminal)?)))
        {
            let hookup = &model.hookups[terminal];
            for (node, share) in lattice.edge_shares(edge) {
                let slot = network.numbering.slot(node);
                if hookup.flux != 0.0 {
                    network.inlets.push((slot, terminal, share));
                } else if hookup.resistance > 0.0 && hookup.resistance.is_finite() {
                    network.link([slot, network.numbering.terminals[terminal]], share);
                }
            }
            network.end_run(Medium::Film(terminal));
        }
        for &(terminals, length) in &model.contacts {
            network.link(
                terminals.map(|terminal| network.numbering.terminals[terminal]),
                length,
            );
            network.end_run(Medium::Films(terminals));
        }
        Ok(network)
    }

    pub fn link(&mut self, [a, b]: [usize; 2], shape: f64) {
        if a != b && shape.abs() > NEGLIGIBLE {
            self.pairs.push([a as u32, b as u32]);
            self.shapes.push(shape);
        }
    }

    /// Says what the links since the last run lead through.
    pub fn end_run(&mut self, medium: Medium) {
        let (start, end) = (
            self.runs.last().map_or(0, |run| run.0.end),
            self.pairs.len(),
        );
        match self.runs.last_mut() {
            Some(run) if run.1 == medium => run.0.end = end,
            _ if start < end => self.runs.push((start..end, medium)),
            _ => {}
        }
    }

    /// The conductance of each link. A conductivity that varies is averaged between the link's two
    /// temperatures, which is the same as differencing the Kirchhoff potential.
    pub fn conductances(
        &self,
        materials: &[Material],
        resistance: impl Fn(usize) -> f64,
        temperatures: Option<&[f64]>,
        weights: &mut Vec<f64>,
    ) {
        weights.clear();
        weights.reserve_exact(self.shapes.len());
        for (range, medium) in &self.runs {
            let shapes = self.shapes[range.clone()].iter();
            let factor = match (*medium, temperatures) {
                (Medium::Solid(material), Some(temperatures))
                    if !materials[material].is_constant_above(f64::NEG_INFINITY) =>
                {
                    let material = &materials[material];
                    let mean = |[a, b]: &Pair| {
                        material
                            .mean_conductivity(temperatures[*a as usize], temperatures[*b as usize])
                    };
                    let least = FEEBLE
                        * material
                            .conductivity
                            .min(material.frozen_conductivity.unwrap_or(f64::INFINITY));
                    weights.extend(
                        shapes
                            .zip(&self.pairs[range.clone()])
                            .map(|(shape, pair)| shape * mean(pair).max(least)),
                    );
                    continue;
                }
                (Medium::Solid(material), _) => materials[material].conductivity,
                (Medium::Film(terminal), _) => 1.0 / resistance(terminal),
                (Medium::Films([a, b]), _) => 1.0 / (resistance(a) + resistance(b)),
            };
            weights.extend(shapes.map(|shape| shape * factor));
        }
    }

    /// Adds to each slot the heat that its links bring it.
    pub fn conduct(&self, weights: &[f64], temperatures: &[f64], gains: &mut [f64]) {
        for (&[a, b], weight) in self.pairs.iter().zip(weights) {
            let flow = weight * (temperatures[a as usize] - temperatures[b as usize]);
            gains[a as usize] -= flow;
            gains[b as usize] += flow;
        }
    }

    /// The lowest and highest temperature in each material, for those that the grid holds.
    pub fn ranges(&self, material_count: usize, lowest: &[f64], highest: &[f64]) -> Vec<[f64; 2]> {
        let mut ranges = vec![[f64::INFINITY, f64::NEG_INFINITY]; material_count];
        for (range, medium) in &self.runs {
            let Medium::Solid(material) = *medium else {
                continue;
            };
            let slots = self.pairs[range.clone()].iter().flatten();
            ranges[material] = slots.fold(ranges[material], |[low, high], &slot| {
                [
                    low.min(lowest[slot as usize]),
                    high.max(highest[slot as usize]),
                ]
            });
        }
        ranges
    }
}
