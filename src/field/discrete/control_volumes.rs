//! A network together with the heat that its nodes store.

use super::meshed_case::MeshedCase;
use super::network::{Medium, Network};
use crate::case::{Material, Terminal};
use crate::error::Result;
use crate::field::problem::{Enthalpy, FreezingInterval, water};
use crate::numeric::Interval;
use std::f64::consts::PI;

/// The part of one node's control volume that one material fills.
#[derive(Clone, Copy)]
pub(crate) struct Store {
    pub slot: usize,
    pub material: usize,
    /// In m², as the section is one metre long.
    pub area: f64,
}

/// The control volumes of a grid's unknowns, with the links between them.
pub(crate) struct ControlVolumes {
    pub network: Network,
    pub materials: Vec<Material>,
    /// The share of each pipe that the grid covers: a half, where a mirror cuts them.
    pub share: f64,
    /// For one unknown after another.
    stores: Vec<Store>,
    /// Where the stores of each unknown start, and where the last one's end.
    starts: Vec<usize>,
    /// Whether each slot is a terminal, or its volume ends at a film.
    is_outer: Vec<bool>,
    /// The temperatures within which all materials have their own kinks.
    freezing: Interval,
    /// The temperature below which the stored heat of some material is curved.
    curved_below: f64,
}

/// A temperature that is just beyond a kink, on the side of `toward`.
fn just_past(kink: f64, toward: f64) -> f64 {
    kink + 1e-11_f64.copysign(toward - kink)
}

/// [`ControlVolumes::through_kinks`] where the `stored` heat is curved: by Newton's method, with
/// bisection wherever that would leave what is known to hold the answer.
fn along_curve(stored: impl Fn(f64) -> Enthalpy, from: f64, change: f64, stiffness: f64) -> f64 {
    /// The share of the heat that may be missed. The step's own iteration makes up for it.
    const CLOSE: f64 = 1e-2;
    /// In K. No curve bends within less, and the heat of such a change is mostly round-off.
    const STRAIGHT: f64 = 1e-9;
    /// Bisection then has reached round-off.
    const MOST_STEPS: usize = 60;
    let mut to = from + change;
    if change.abs() < STRAIGHT {
        return to;
    }
    let start = stored(from);
    let wanted = (start.capacity + stiffness) * change;
    let (mut short, mut beyond) = (from, f64::INFINITY.copysign(change));
    for _ in 0..MOST_STEPS {
        let reached = stored(to);
        let excess = reached.heat - start.heat + stiffness * (to - from) - wanted;
        if excess.abs() <= CLOSE * wanted.abs() {
            break;
        } else if excess * change < 0.0 {
            short = to;
        } else {
            beyond = to;
        }
        to -= excess / (reached.capacity + stiffness);
        if beyond.is_finite() && (to - short) * (to - beyond) >= 0.0 {
            to = short.midpoint(beyond);
        }
    }
    to
}

impl ControlVolumes {
    /// The `stores` may come in any order, and several may be of one slot and material.
    pub fn new(materials: Vec<Material>, network: Network, mut stores: Vec<Store>) -> Self {
        let numbering = &network.numbering;
        stores.retain(|store| store.slot < numbering.unknowns);
        stores.sort_unstable_by_key(|store| (store.slot, store.material));
        let stores: Vec<Store> = stores
            .chunk_by(|a, b| (a.slot, a.material) == (b.slot, b.material))
            .map(|same| Store {
                area: same.iter().map(|store| store.area).sum(),
                ..same[0]
            })
            .collect();
        let starts = (0..=numbering.unknowns)
            .map(|slot| stores.partition_point(|store| store.slot < slot))
            .collect();
        let mut is_outer = vec![false; numbering.slots];
        for &slot in numbering.terminals.values() {
            is_outer[slot] = true;
        }
        for bundle in &network.bundles {
            if !matches!(bundle.medium, Medium::Solid(_)) {
                for &slot in network.pairs[bundle.links.clone()].as_flattened() {
                    is_outer[slot as usize] = true;
                }
            }
        }
        let freezing_materials = materials.iter().filter(|one| one.has_latent_heat());
        let curves = materials.iter().filter_map(Material::curves_below);
        Self {
            curved_below: Interval::of(curves).high,
            freezing: Interval::of(freezing_materials.flat_map(|material| material.kinks(None))),
            share: 1.0,
            network,
            materials,
            stores,
            starts,
            is_outer,
        }
    }

    /// The whole section, with water in its pipes.
    pub fn of_section(meshed: &MeshedCase, divisions: usize) -> Result<Self> {
        let network = Network::new(meshed, divisions)?;
        let numbering = &network.numbering;
        let mut stores = Vec::new();
        for (index, element) in meshed.mesh.elements.iter().enumerate() {
            for (node, area) in meshed.lattice(divisions).areas(index) {
                stores.push(Store {
                    slot: numbering.slot(node),
                    material: element.material,
                    area,
                });
            }
        }
        let mut materials = meshed.case.materials.clone();
        materials.push(water());
        for (index, pipe) in meshed.case.pipes.iter().enumerate() {
            stores.push(Store {
                slot: numbering.terminals[Terminal::Pipe(index)],
                material: materials.len() - 1,
                area: meshed.share() * PI * pipe.bore_radius().powi(2),
            });
        }
        Ok(Self {
            share: meshed.share(),
            ..Self::new(materials, network, stores)
        })
    }

    pub fn unknowns(&self) -> usize {
        self.network.numbering.unknowns
    }

    fn stores(&self, slot: usize) -> &[Store] {
        &self.stores[self.starts[slot]..self.starts[slot + 1]]
    }

    /// The freezing interval of every unknown. There is none away from a front, and where a volume
    /// is not all of one material.
    pub fn freezing_intervals(&self, temperatures: &[f64]) -> Vec<Option<FreezingInterval>> {
        let mut neighbours = vec![Interval::EMPTY; temperatures.len()];
        for bundle in &self.network.bundles {
            if let Medium::Solid(material) = bundle.medium
                && self.materials[material].has_latent_heat()
            {
                for &[a, b] in &self.network.pairs[bundle.links.clone()] {
                    neighbours[a as usize].include(temperatures[b as usize]);
                    neighbours[b as usize].include(temperatures[a as usize]);
                }
            }
        }
        let interval = |slot: usize| match self.stores(slot) {
            [sole] if !self.is_outer[slot] => {
                self.materials[sole.material].freezing_interval(neighbours[slot])
            }
            _ => None,
        };
        (0..self.unknowns()).map(interval).collect()
    }

    /// The heat that an unknown stores, J/m.
    pub fn enthalpy(
        &self,
        slot: usize,
        interval: Option<FreezingInterval>,
        temperature: f64,
    ) -> Enthalpy {
        let mut total = Enthalpy::default();
        for store in self.stores(slot) {
            let per_volume = self.materials[store.material].enthalpy(temperature, interval);
            total.heat += store.area * per_volume.heat;
            total.capacity += store.area * per_volume.capacity;
        }
        total
    }

    /// An unknown's heat capacity when it is thawed, J/(m·K).
    pub fn thawed_capacity(&self, slot: usize) -> f64 {
        let stores = self.stores(slot).iter();
        stores
            .map(|store| store.area * self.materials[store.material].thawed_capacity())
            .sum()
    }

    /// The temperature at which H(T) + stiffness·T is greater by `heat` than at `from`. The unknown
    /// so pays the latent heat of every freezing range that it passes.
    pub fn warmed(
        &self,
        slot: usize,
        interval: Option<FreezingInterval>,
        from: f64,
        heat: f64,
        stiffness: f64,
    ) -> f64 {
        let slope = self.enthalpy(slot, interval, from).capacity + stiffness;
        self.through_kinks(slot, interval, from, heat / slope, stiffness)
    }

    /// The same for the heat that would make this `change` if there were no kinks on the way.
    pub fn through_kinks(
        &self,
        slot: usize,
        interval: Option<FreezingInterval>,
        mut from: f64,
        change: f64,
        stiffness: f64,
    ) -> f64 {
        let mut to = from + change;
        if from.min(to) < self.curved_below {
            let stored = |temperature: f64| self.enthalpy(slot, interval, temperature);
            return along_curve(stored, from, change, stiffness);
        }
        let slope =
            |temperature: f64| self.enthalpy(slot, interval, temperature).capacity + stiffness;
        while let Some(kink) = self.next_kink(slot, interval, from, to) {
            let next = just_past(kink, to);
            to = next + (to - kink) * slope(from) / slope(next);
            from = next;
        }
        to
    }

    /// The temperature just past the first kink between `from` and `to`, or else `to`.
    pub fn up_to_kink(
        &self,
        slot: usize,
        interval: Option<FreezingInterval>,
        from: f64,
        to: f64,
    ) -> f64 {
        self.next_kink(slot, interval, from, to)
            .map_or(to, |kink| just_past(kink, to))
    }

    /// The first temperature strictly between `from` and `to` at which an unknown's capacity jumps.
    #[inline]
    pub fn next_kink(
        &self,
        slot: usize,
        interval: Option<FreezingInterval>,
        from: f64,
        mut to: f64,
    ) -> Option<f64> {
        // Most nodes are far from any front.
        let Interval { low, high } = self.freezing;
        if interval.is_none() && ((from > high && to > high) || (from < low && to < low)) {
            return None;
        }
        let mut nearest = None;
        for store in self.stores(slot) {
            let material = &self.materials[store.material];
            if !material.has_latent_heat() {
                continue;
            }
            for kink in material.kinks(interval) {
                if (kink - from) * (kink - to) < 0.0 {
                    nearest = Some(kink);
                    to = kink;
                }
            }
        }
        nearest
    }
}
