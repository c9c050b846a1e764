//! Lets a freezing front lie between nodes.
//!
//! A node that gives up all its latent heat at the freezing point stays there while the front
//! crosses its cell, which is an error of the first order in the spacing. In truth the front enters
//! the cell while the node is still warm, and leaves it when the node is already cold. So a node at
//! the front freezes over a wider range, which its neighbours' temperatures set.

use super::body::Body;
use crate::case::Material;
use crate::field::network::Medium;

/// A cell ends halfway to the next node, so the front leaves it at about this share of that node's frost.
const REACH: f64 = 0.5;

/// How far below and above the middle of the freezing range a node's cell holds a front, K.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Blur([f64; 2]);

fn middle(material: &Material) -> f64 {
    material.freezing_point - material.freezing_range / 2.0
}

impl Blur {
    /// Of every unknown. It is none away from a front, and where a cell is not all of one material.
    pub fn all(body: &Body, temperatures: &[f64]) -> Vec<Self> {
        let network = &body.network;
        let mut around = vec![[f64::INFINITY, f64::NEG_INFINITY]; temperatures.len()];
        for (range, _) in network.runs.iter().filter(|run| matches!(run.1, Medium::Solid(material) if body.materials[material].latent_heat > 0.0)) {
            for &[a, b] in &network.pairs[range.clone()] {
                for (slot, other) in [(a as usize, b as usize), (b as usize, a as usize)] {
                    let [low, high] = around[slot];
                    around[slot] = [low.min(temperatures[other]), high.max(temperatures[other])];
                }
            }
        }
        let blur = |(slot, [low, high]): (usize, [f64; 2])| {
            let material = body.sole_material(slot)?;
            let [below, above] = [middle(material) - low, high - middle(material)];
            let half = material.freezing_range / 2.0;
            (below > -half && above > -half).then(|| {
                Self([below, above].map(|step| half.hypot(REACH * (step - half).max(0.0))))
            })
        };
        around
            .into_iter()
            .take(network.numbering.unknowns)
            .enumerate()
            .map(|node| blur(node).unwrap_or_default())
            .collect()
    }

    /// The heat that a material stores, J/m³, and its derivative.
    pub fn enthalpy(self, material: &Material, temperature: f64) -> (f64, f64) {
        if self == Self::default() {
            return material.enthalpy(temperature);
        }
        let (heat, capacity) = material.sensible_enthalpy(temperature);
        let excess = temperature - middle(material);
        let (width, half) = (
            self.0[usize::from(excess > 0.0)],
            material.latent_heat / 2.0,
        );
        match excess.abs() < width {
            true => (heat - half + half * excess / width, capacity + half / width),
            false => (heat - half + half.copysign(excess), capacity),
        }
    }

    /// The temperatures at which the latent heat starts, changes its rate and ends.
    pub fn kinks(self, material: &Material) -> [f64; 3] {
        if self == Self::default() {
            let point = material.freezing_point;
            return [point, point, point - material.freezing_range];
        }
        [self.0[1], 0.0, -self.0[0]].map(|excess| middle(material) + excess)
    }
}
