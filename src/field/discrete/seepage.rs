//! The heat that groundwater carries through the thawed part of an aquifer.
//!
//! The head is solved on the boxes that the heat is balanced on, so as much water leaves each as
//! enters it. A node then gains heat only by water that is warmer than itself.

use super::aquifer::{Aquifer, Cell};
use super::head::Head;
use super::meshed_case::MeshedCase;
use super::network::Network;
use crate::case::Material;
use crate::error::{Error, Result};

/// The flow of groundwater in one network, which changes as the ground freezes. Without an aquifer
/// it does nothing.
#[derive(Default)]
pub(crate) struct Seepage {
    /// The share of each cell that was open when the head was last solved.
    open: Vec<f64>,
    head: Head,
    /// Those of the network's one-way links.
    conductances: Vec<f64>,
    /// Slots at the sides, each with the capacity rate of the water that enters there, W/(m·K).
    inflows: Vec<(usize, f64)>,
}

impl Seepage {
    /// Writes the conductances of a network's one-way links. With no temperatures, nothing is frozen.
    pub fn carry(
        &mut self,
        network: &Network,
        materials: &[Material],
        temperatures: Option<&[f64]>,
        conductances: &mut [f64],
    ) -> Result<()> {
        let Some(aquifer) = &network.aquifer else {
            return Ok(());
        };
        let open = |cell: &Cell| match temperatures {
            Some(all) => open_share(
                &materials[cell.material],
                cell.slots.map(|slot| all[slot as usize]),
            ),
            None => 1.0,
        };
        let open: Vec<f64> = aquifer.cells.iter().map(open).collect();
        if open != self.open {
            self.open = open;
            let flows = self.head.flows(aquifer, &self.open).ok_or_else(|| {
                Error::no_answer(
                    "the groundwater's head could not be solved; check for hydraulic conductivities \
                     that differ by many orders of magnitude, and give 0 for a tight material",
                )
            })?;
            let sense = aquifer.water.sense();
            self.follow(
                aquifer,
                &Vec::from_iter(flows.iter().map(|flow| sense * flow)),
            );
        }
        conductances[network.two_way()..].copy_from_slice(&self.conductances);
        Ok(())
    }

    /// The heat that the water brings into the section less that which it takes out, W/m.
    pub fn heat_flow(&self, temperatures: &[f64]) -> f64 {
        let Some(&(first, _)) = self.inflows.first() else {
            return 0.0;
        };
        let inflows = self.inflows.iter();
        inflows
            .map(|&(slot, rate)| rate * (temperatures[slot] - temperatures[first]))
            .sum()
    }

    /// What is doubtful about the flow that was last carried through a network.
    pub fn doubt(&self, network: &Network) -> Option<String> {
        self.head.doubt(network.aquifer.as_ref()?)
    }

    /// The same for the coarsest grid of a case, while nothing is frozen.
    pub fn doubt_when_thawed(meshed: &MeshedCase) -> Option<String> {
        meshed.case.seepage()?;
        let (network, mut seepage) = (Network::new(meshed, 1).ok()?, Self::default());
        let mut conductances = vec![0.0; network.pairs.len()];
        seepage
            .carry(&network, &meshed.case.materials, None, &mut conductances)
            .ok()?;
        seepage.doubt(&network)
    }

    /// Takes the conductances and the inflows from the `flows` along the links.
    fn follow(&mut self, aquifer: &Aquifer, flows: &[f64]) {
        let arrivals = aquifer.arrivals(flows);
        let mut is_source = vec![false; arrivals.len()];
        self.inflows.clear();
        for outlet in &aquifer.outlets {
            is_source[outlet.node] = outlet.is_upstream && outlet.is_cut;
            self.inflows
                .push((aquifer.slots[outlet.node] as usize, -arrivals[outlet.node]));
        }
        self.conductances.clear();
        for (link, slots) in aquifer.carriers() {
            let added = fitted_diffusion(flows[link], aquifer.conductances[link]);
            let at_source = aquifer.pairs[link].map(|node| is_source[node as usize]);
            for (from, to, flow) in [(0, 1, flows[link]), (1, 0, -flows[link])] {
                let mut conductance = added + flow / 2.0;
                // Water arrives as warm as undisturbed ground. The least flow along the cut would
                // outweigh conduction in those large cells, so its heat is booked to the ground beyond.
                if at_source[to] && (at_source[from] || conductance > 0.0) {
                    let rate = std::mem::take(&mut conductance);
                    self.inflows
                        .extend([(slots[from] as usize, -rate), (slots[to] as usize, rate)]);
                }
                self.conductances.push(conductance);
            }
        }
    }
}

/// What must be added to a link's conductance, W/(m·K), for central differences to be exact along it
/// (Scharfetter and Gummel 1969). It falls with the square of the cell's size, and at any speed keeps
/// a node from cooling when the one downstream warms.
fn fitted_diffusion(flow: f64, conductance: f64) -> f64 {
    let (half, size) = (flow.abs() / 2.0, conductance.abs());
    if half <= 1e-6 * size {
        return 0.0;
    }
    let tanh = (half / size).tanh();
    // Opposite a wide angle the conductance is negative. A fast flow must make up for that too.
    let of_wide_angle = (size - conductance) * tanh.powi(4);
    half / tanh - size + of_wide_angle
}

/// The share of a cell that lets water through, from the temperatures of its corners. The ground
/// closes evenly over its freezing range, and the front runs straight across the cell.
fn open_share(material: &Material, mut corners: [f64; 3]) -> f64 {
    let (thawed, range) = (material.freezing_point, material.freezing_range);
    if corners.iter().all(|&corner| corner >= thawed) {
        return 1.0;
    } else if corners.iter().all(|&corner| corner <= thawed - range) {
        return 0.0;
    }
    corners.sort_by(f64::total_cmp);
    let excess = |level: f64| mean_excess(corners.map(|corner| corner - level));
    ((excess(thawed - range) - excess(thawed)) / range).clamp(0.0, 1.0)
}

/// The mean over a triangle of the positive part of a plane, from its rising values at the corners.
fn mean_excess([low, middle, high]: [f64; 3]) -> f64 {
    let of_tip = |tip: f64, a: f64, b: f64| tip.powi(3) / (3.0 * (tip - a) * (tip - b));
    if high <= 0.0 {
        0.0
    } else if middle <= 0.0 {
        of_tip(high, low, middle)
    } else if low < 0.0 {
        (low + middle + high) / 3.0 - of_tip(low, middle, high)
    } else {
        (low + middle + high) / 3.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Between two nodes the exact profile is exponential, and its heat flow is
    /// F·(Ta·e^P − Tb)/(e^P − 1) with P = F/G (Patankar 1980, eq. 5.23).
    #[test]
    fn a_link_passes_the_heat_of_the_exact_profile() {
        let (conductance, a, b) = (1.5, 7.0, 3.0);
        for flow in [-40.0, -0.3, 0.01, 2.0, 500.0_f64] {
            let growth = (flow / conductance).exp();
            let exact = flow * (a * growth - b) / (growth - 1.0);
            let conducted = (conductance + fitted_diffusion(flow, conductance)) * (a - b);
            assert!(
                (conducted + flow * (a + b) / 2.0 - exact).abs() < 1e-10,
                "{flow}"
            );
        }
    }

    /// Against the mean over the centres of 200² small triangles.
    #[test]
    fn the_open_share_is_the_mean_over_the_cell() {
        let soil = Material {
            freezing_range: 0.5,
            ..Material::plain("soil", 1.0)
        };
        for corners @ [a, b, c] in [
            [-2.0, 1.0, 3.0],
            [1.0, -0.2, -3.0],
            [-0.1, -0.4, -0.3],
            [0.0, 0.0, -1.0],
        ] {
            let cells = (0..200).flat_map(crate::grid::cells_below);
            let shares = cells.map(|cell| {
                let at =
                    |(i, j): (usize, usize)| a + ((b - a) * i as f64 + (c - b) * j as f64) / 200.0;
                1.0 - soil.frozen_share(cell.map(at).iter().sum::<f64>() / 3.0)
            });
            assert!(
                (open_share(&soil, corners) - shares.sum::<f64>() / 4e4).abs() < 1e-4,
                "{corners:?}"
            );
        }
    }
}
