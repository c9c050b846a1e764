//! The heat flows and temperatures that are read from each grid.

use super::grid_solution::GridSolution;
use super::undisturbed::UndisturbedGround;
use crate::case::{ByTerminal, Side, Terminal};
use crate::error::Result;
use crate::field::discrete::{MOST_DEGREE, MeshedCase, Spot};

/// What is read from one grid, or extrapolated from all.
#[derive(Clone, Debug)]
pub(super) struct Readings<T> {
    /// The heat that each terminal gives, W/m. The surface's includes its patches'.
    pub flows: ByTerminal<T>,
    /// That which groundwater brings, less that which it takes away.
    pub by_water: T,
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
    /// Where the ground has no end to one side, the surface and the bottom report only their excess over this.
    pub through: Option<ThroughFlow>,
}

/// The heat that goes down through undisturbed ground.
#[derive(Clone, Copy)]
pub(super) struct ThroughFlow {
    /// In W/m². It is the mean of the two ends, which differ where the surface has two levels.
    pub flux: f64,
    /// Over the whole width of the grid, W/m. Each end's flux counts up to the middle of the profile.
    heat_flow: f64,
}

impl ThroughFlow {
    /// `None` between two sides, and where nothing flows.
    fn new(meshed: &MeshedCase) -> Option<Self> {
        let (case, domain) = (&meshed.case, meshed.whole_domain());
        let ends = match case.flanks() {
            [left, right] if left.is_finite() && right.is_finite() => return None,
            [left, right] if left.is_finite() => [right; 2],
            [left, right] if right.is_finite() => [left; 2],
            both => both,
        };
        let ground = |x: f64| UndisturbedGround::under(case, case.terrain.depth_at(x));
        let (left, right) = (ground(ends[0])?.flux, ground(ends[1])?.flux);
        let mut heat_flow = left * domain.size().re;
        if left != right {
            let relief = case.relief();
            heat_flow += (right - left) * (domain.high.re - relief.low.re.midpoint(relief.high.re));
        }
        let flux = left.midpoint(right);
        (flux != 0.0).then_some(Self { flux, heat_flow })
    }
}

impl Gauges {
    pub fn new(meshed: &MeshedCase) -> Result<Self> {
        let case = &meshed.case;
        Ok(Self {
            skins: (0..case.pipes.len())
                .map(|pipe| meshed.skin_edges(pipe))
                .collect(),
            probes: meshed.probe_spots()?,
            through: ThroughFlow::new(meshed),
        })
    }

    pub fn read(&self, meshed: &MeshedCase, grid: &GridSolution) -> Readings<f64> {
        let (numbering, temperatures) = (grid.numbering(), &grid.state.temperatures);
        let mut flows = grid.state.flows.clone();
        let patches = (0..meshed.case.patches.len()).map(Terminal::Patch);
        flows[Terminal::SURFACE] += patches.map(|patch| grid.state.flows[patch]).sum::<f64>();
        let through = self.through.map_or(0.0, |through| through.heat_flow);
        flows[Terminal::SURFACE] -= through;
        flows[Terminal::BOTTOM] += through;
        let mut by_water = grid.state.by_water;
        if returns_to_surface(meshed) {
            flows[Terminal::SURFACE] += std::mem::take(&mut by_water);
        }
        let skin =
            |pipe: usize| numbering.skin_temperature(meshed, temperatures, pipe, &self.skins[pipe]);
        let probe = |&spot: &Spot| numbering.interpolate(meshed, temperatures, spot, MOST_DEGREE);
        Readings {
            flows,
            by_water,
            terminals: numbering.terminals.map(|_, &slot| temperatures[slot]),
            skins: (0..self.skins.len()).map(skin).collect(),
            probes: self.probes.iter().map(probe).collect(),
        }
    }

    /// What a `grid` adds at a probe by interpolating between fewer nodes than the `finest` has, K.
    pub fn interpolation_error(
        &self,
        meshed: &MeshedCase,
        probe: usize,
        grid: &GridSolution,
        finest: &GridSolution,
    ) -> f64 {
        let (numbering, temperatures) = (finest.numbering(), &finest.state.temperatures);
        let field = |spot: Spot| numbering.interpolate(meshed, temperatures, spot, MOST_DEGREE);
        (grid.numbering()).interpolation_error(meshed, field, self.probes[probe])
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

/// Whether all the heat that groundwater takes beyond the grid reaches the surface in the end.
fn returns_to_surface(meshed: &MeshedCase) -> bool {
    let case = &meshed.case;
    case.seepage()
        .is_some_and(|water| case.is_unbounded(water.course()[1]))
        && case.is_unbounded(Side::Bottom)
        && meshed.conditions[Terminal::SURFACE].is_held()
}
