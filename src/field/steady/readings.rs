//! The heat flows and temperatures that are read from each grid.

use super::grid_solution::GridSolution;
use super::undisturbed::UndisturbedGround;
use crate::case::{ByTerminal, Terminal};
use crate::error::Result;
use crate::field::discrete::{MOST_DEGREE, MeshedCase, Spot};

/// What is read from one grid, or extrapolated from all.
#[derive(Clone, Debug)]
pub(super) struct Readings<T> {
    /// The heat that each terminal gives, W/m. The surface's includes its patches'.
    pub flows: ByTerminal<T>,
    /// The temperature of each terminal.
    pub terminals: ByTerminal<T>,
    /// The mean temperature of each pipe's skin.
    pub skins: Vec<T>,
    pub probes: Vec<T>,
}

impl<T> Readings<T> {
    pub fn temperatures(&self) -> impl Iterator<Item = &T> {
        self.terminals
            .values()
            .iter()
            .chain(&self.skins)
            .chain(&self.probes)
    }
}

/// Where the readings are taken, which is the same on every grid.
pub(super) struct Gauges {
    /// The mesh's edges on each pipe's skin.
    pub skins: Vec<Vec<usize>>,
    probes: Vec<Spot>,
    /// The flux down through undisturbed ground in W/m², where that has no end to one side. The
    /// surface and the bottom then report only their excess over it.
    pub through_flux: Option<f64>,
}

impl Gauges {
    pub fn new(meshed: &MeshedCase) -> Result<Self> {
        let case = &meshed.case;
        let is_endless = case.section().size().re.is_infinite();
        let through_flux = match UndisturbedGround::new(case) {
            Some(ground) if is_endless && ground.flux != 0.0 => Some(ground.flux),
            _ => None,
        };
        Ok(Self {
            skins: (0..case.pipes.len())
                .map(|pipe| meshed.skin_edges(pipe))
                .collect(),
            probes: meshed.probe_spots()?,
            through_flux,
        })
    }

    pub fn read(&self, meshed: &MeshedCase, grid: &GridSolution) -> Readings<f64> {
        let (numbering, temperatures) = (grid.numbering(), &grid.state.temperatures);
        let mut flows = grid.state.flows.clone();
        let patches = (0..meshed.case.patches.len()).map(Terminal::Patch);
        flows[Terminal::SURFACE] += patches.map(|patch| grid.state.flows[patch]).sum::<f64>();
        let through = self.through_flux.unwrap_or(0.0) * meshed.mesh.domain.size().re;
        flows[Terminal::SURFACE] -= through;
        flows[Terminal::BOTTOM] += through;
        let skin =
            |pipe: usize| numbering.skin_temperature(meshed, temperatures, pipe, &self.skins[pipe]);
        let probe = |&spot: &Spot| numbering.interpolate(meshed, temperatures, spot, MOST_DEGREE);
        Readings {
            flows,
            terminals: numbering.terminals.map(|_, &slot| temperatures[slot]),
            skins: (0..self.skins.len()).map(skin).collect(),
            probes: self.probes.iter().map(probe).collect(),
        }
    }

    /// What the last degree of interpolation adds at each probe, K.
    pub fn roughness(&self, meshed: &MeshedCase, grid: &GridSolution) -> Vec<f64> {
        let numbering = grid.numbering();
        let degree = MOST_DEGREE.min(numbering.divisions);
        let at = |spot: Spot, degree: usize| {
            numbering.interpolate(meshed, &grid.state.temperatures, spot, degree)
        };
        self.probes
            .iter()
            .map(|&spot| (at(spot, degree) - at(spot, degree - 1)).abs())
            .collect()
    }
}
