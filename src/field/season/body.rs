//! A network together with the heat that its nodes store.

use super::blur::Blur;
use crate::case::{BOTTOM, Case, Material, SURFACE};
use crate::catalog;
use crate::error::Result;
use crate::field::column::strata;
use crate::field::model::{Hookup, Model};
use crate::field::network::{Medium, Network};
use crate::field::numbering::Numbering;
use crate::grid::{Lattice, Terminal};
use std::f64::consts::PI;

/// The contents of a pipe. Its narrow freezing range stands for a sharp freezing point.
pub(super) fn water() -> Material {
    let entry = catalog::material("water").expect("the catalogue has water");
    Material {
        freezing_range: 0.02,
        ..Material::from_entry("water", entry)
    }
}

pub(super) struct Body {
    pub network: Network,
    /// The case's, and then water.
    pub materials: Vec<Material>,
    /// Materials and their areas, for one unknown after another.
    stores: Vec<(usize, f64)>,
    starts: Vec<usize>,
    /// Whether each slot's cell ends at a film, or is a terminal.
    is_outer: Vec<bool>,
}

impl Body {
    /// `parts` are slot, material and area.
    fn new(case: &Case, network: Network, mut parts: Vec<(usize, usize, f64)>) -> Self {
        let unknowns = network.numbering.unknowns;
        parts.retain(|part| part.0 < unknowns);
        parts.sort_unstable_by_key(|part| (part.0, part.1));
        let merged: Vec<_> = parts
            .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
            .map(|same| (same[0].0, (same[0].1, same.iter().map(|part| part.2).sum())))
            .collect();
        let starts = (0..=unknowns)
            .map(|slot| merged.partition_point(|part| part.0 < slot))
            .collect();
        let materials = case.materials.iter().cloned().chain([water()]).collect();
        let mut is_outer = vec![false; network.numbering.slots];
        let films = network
            .runs
            .iter()
            .filter(|run| !matches!(run.1, Medium::Solid(_)));
        let behind_films = films
            .flat_map(|run| &network.pairs[run.0.clone()])
            .flatten()
            .map(|&slot| slot as usize);
        behind_films
            .chain(network.numbering.terminals.iter().copied())
            .for_each(|slot| is_outer[slot] = true);
        Self {
            is_outer,
            network,
            materials,
            stores: merged.into_iter().map(|part| part.1).collect(),
            starts,
        }
    }

    /// The whole section, with water in its pipes.
    pub fn section(model: &Model, n: usize) -> Result<Self> {
        let (case, network) = (&model.case, Network::new(model, n)?);
        let (lattice, numbering) = (
            Lattice {
                mesh: &model.mesh,
                n,
            },
            &network.numbering,
        );
        let solids = model
            .mesh
            .elements
            .iter()
            .enumerate()
            .flat_map(|(index, element)| {
                lattice
                    .areas(index)
                    .into_iter()
                    .map(|(node, area)| (numbering.slot(node), element.material, area))
            });
        let bores = case.pipes.iter().enumerate().map(|(index, pipe)| {
            (
                numbering.terminals[Terminal::Pipe(index).index(case)],
                case.materials.len(),
                PI * pipe.bore_radius().powi(2),
            )
        });
        let parts = solids.chain(bores).collect();
        Ok(Self::new(case, network, parts))
    }

    /// Undisturbed ground one metre wide, with the depth and slot of each node. `spacing` gives
    /// the distance between nodes at a depth.
    pub fn column(
        case: &Case,
        hookups: &[Hookup],
        bottom: f64,
        spacing: impl Fn(f64) -> f64,
    ) -> (Self, Vec<(f64, usize)>) {
        let (mut depths, mut materials) = (vec![0.0], Vec::new());
        for (material, top, low) in strata(case, bottom) {
            let mut depth = top;
            while depth < low {
                depth = if low - depth < 1.4 * spacing(depth) {
                    low
                } else {
                    depth + spacing(depth)
                };
                depths.push(depth);
                materials.push(material);
            }
        }
        let last = materials.len();
        let [top_held, bottom_held] =
            [SURFACE, BOTTOM].map(|side| usize::from(hookups[side].resistance == 0.0));
        let mut network = Network::empty(Numbering::plain(
            last + 1 - top_held - bottom_held,
            hookups.len(),
        ));
        let terminals = network.numbering.terminals.clone();
        let slot = |node: usize| match node {
            0 if top_held == 1 => terminals[SURFACE],
            _ if node == last && bottom_held == 1 => terminals[BOTTOM],
            _ => node - top_held,
        };
        let mut parts = Vec::new();
        for (node, &material) in materials.iter().enumerate() {
            let thickness = depths[node + 1] - depths[node];
            network.link([slot(node), slot(node + 1)], 1.0 / thickness);
            network.end_run(Medium::Solid(material));
            parts.extend([node, node + 1].map(|node| (slot(node), material, thickness / 2.0)));
        }
        for (side, node) in [(SURFACE, 0), (BOTTOM, last)] {
            if hookups[side].resistance.is_finite() {
                network.link([slot(node), terminals[side]], 1.0);
                network.end_run(Medium::Film(side));
            } else {
                network.inlets.push((slot(node), side, 1.0));
            }
        }
        (
            Self::new(case, network, parts),
            depths
                .into_iter()
                .enumerate()
                .map(|(node, depth)| (depth, slot(node)))
                .collect(),
        )
    }

    fn stores(&self, slot: usize) -> impl Iterator<Item = (&Material, f64)> {
        self.stores[self.starts[slot]..self.starts[slot + 1]]
            .iter()
            .map(|&(material, area)| (&self.materials[material], area))
    }

    /// The material of a cell that lies within one.
    pub fn sole_material(&self, slot: usize) -> Option<&Material> {
        let is_sole = self.starts[slot + 1] == self.starts[slot] + 1 && !self.is_outer[slot];
        is_sole.then(|| &self.materials[self.stores[self.starts[slot]].0])
    }

    /// The heat that a node stores, J/m, and its derivative.
    pub fn enthalpy(&self, slot: usize, blur: Blur, temperature: f64) -> (f64, f64) {
        self.stores(slot)
            .fold((0.0, 0.0), |(heat, capacity), (material, area)| {
                let (per_volume, slope) = blur.enthalpy(material, temperature);
                (heat + area * per_volume, capacity + area * slope)
            })
    }

    /// The node's heat capacity without its latent heat.
    pub fn sensible_capacity(&self, slot: usize) -> f64 {
        self.stores(slot)
            .map(|(material, area)| area * material.capacities()[0])
            .sum()
    }

    /// The first temperature strictly between `from` and `to` at which freezing starts or ends.
    pub fn kink(&self, slot: usize, blur: Blur, from: f64, to: f64) -> Option<f64> {
        let freezing = self
            .stores(slot)
            .filter(|(material, _)| material.latent_heat > 0.0);
        let kinks = freezing.flat_map(|(material, _)| blur.kinks(material));
        kinks
            .filter(|kink| (kink - from) * (kink - to) < 0.0)
            .min_by(|a, b| (a - from).abs().total_cmp(&(b - from).abs()))
    }
}
