//! The readings of all grids, extrapolated, with their bounds and how those stand to a tolerance.

use super::extrapolation::{Caution, Estimate, GridValue, extrapolate, extrapolate_point};
use super::grid_solution::GridSolution;
use super::readings::{Gauges, Readings};
use super::setup::{is_linear, possible_temperatures, short_circuits};
use crate::case::{ByTerminal, Material, Side, Terminal};
use crate::field::discrete::MeshedCase;
use crate::numeric::Interval;

/// What the cut of unbounded ground and the iterations may add to any error, as a share.
const ERROR_FLOOR: f64 = 3e-8;
/// Errors of opposite sign can hide in one result, but seldom in all. So each heat flow's bound is
/// at least this share of the widest pipe's.
const SHARED: f64 = 0.25;
/// The tolerance refers to the pipes' heat flows, but to no less than this share of the sides'. A
/// pipe that happens to be in balance with the ground must not demand a boundless effort.
const LEAST_SHARE_OF_SIDES: f64 = 0.02;
/// A side takes the heat of all pipes. So its error is set against this share of their sum, where that
/// is more than the largest.
const SHARE_OF_ALL_PIPES: f64 = 0.25;
/// Where the edge of a dry zone meets another material, the error follows no series: it depends on where
/// that point falls between the nodes. It reached 2.5 times the usual bound. A probe's bound allows for such.
const DRY_WIDENING: f64 = 3.0;
/// Where cells are too long for the flow, the error falls with their size and not with its square. The
/// usual bound covers just under half of such an error.
const FLOW_WIDENING: f64 = 2.5;
/// [`ERROR_FLOOR`] where groundwater flows, and the ground is cut off sooner.
const FLOW_FLOOR: f64 = 1e-5;
/// A temperature may be off by this many times the tolerance, as a share of the span of all.
const KELVINS: f64 = 2.0;
/// The same where groundwater flows. Its usual tolerance is wider, and this keeps the true error under 0.05 K.
const KELVINS_IN_FLOW: f64 = 1.0;

/// One solved grid and what was read from it.
pub(super) struct SolvedGrid {
    pub solution: GridSolution,
    pub readings: Readings<f64>,
}

/// How wide the bounds of one case must be.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    caution: Caution,
    /// What the bound of a probe is multiplied by.
    of_probes: f64,
    /// The same for a heat flow, a mean temperature or a resistance.
    of_means: f64,
}

impl Margins {
    fn new(meshed: &MeshedCase, finest: &GridSolution, widening: f64) -> Self {
        let (materials, temperatures) = (&meshed.case.materials, &finest.state.temperatures);
        let is_linear = is_linear(meshed);
        let reached = if is_linear {
            Vec::new()
        } else {
            let network = &finest.equations.network;
            network.material_ranges(materials.len(), temperatures, temperatures)
        };
        let any = |has: fn(&Material, Interval) -> bool| {
            (materials.iter().zip(&reached)).any(|(material, &range)| has(material, range))
        };
        let has_dried = any(|material, range| material.is_dry(range.high));
        let in_flow = meshed.case.seepage().is_some();
        // The widenings of drying and of flow allow for frost too.
        let caution = if has_dried || in_flow {
            Caution::CORNERS
        } else if any(Material::freezes_within) {
            Caution::FROST
        } else if is_linear && meshed.mesh.is_smooth {
            Caution::SMOOTH
        } else {
            Caution::CORNERS
        };
        let of_probes = widening * if in_flow { FLOW_WIDENING } else { 1.0 };
        Self {
            caution,
            of_probes,
            of_means: of_probes * if has_dried { DRY_WIDENING } else { 1.0 },
        }
    }

    /// A heat flow, a mean temperature or a resistance, from its value on every grid.
    pub fn extrapolate(self, series: &[GridValue]) -> Estimate {
        let mut estimate = extrapolate(series, self.caution);
        estimate.error *= self.of_means;
        estimate
    }

    fn extrapolate_probe(self, series: &[GridValue], roughness: f64) -> Estimate {
        let mut estimate = extrapolate_point(series, roughness, self.caution);
        estimate.error *= self.of_probes;
        estimate
    }
}

/// The best that a sequence of grids can say.
pub(super) struct Estimates {
    pub readings: Readings<Estimate>,
    /// Whether a terminal's heat flow grows without end as the grid is refined.
    is_infinite: ByTerminal<bool>,
    /// What the errors of heat flows are set against, W/m.
    pub flow_scale: f64,
    /// What the errors of temperatures are set against, K.
    temperature_span: f64,
    pub margins: Margins,
    /// Whether groundwater flows.
    in_flow: bool,
}

impl Estimates {
    /// `grids` go from the coarsest to the finest. Every bound is multiplied by `widening`.
    pub fn new(meshed: &MeshedCase, gauges: &Gauges, grids: &[SolvedGrid], widening: f64) -> Self {
        let finest = &grids[grids.len() - 1];
        let mut is_infinite = meshed.conditions.map(|_, _| false);
        for terminal in short_circuits(meshed).into_iter().flatten() {
            is_infinite[terminal] = true;
            if let Terminal::Patch(_) = terminal {
                is_infinite[Terminal::SURFACE] = true;
            }
        }
        let temperatures = finest
            .readings
            .temperatures()
            .copied()
            .chain(meshed.given_temperatures());
        let margins = Margins::new(meshed, &finest.solution, widening);
        let mut estimates = Self {
            readings: extrapolated(meshed, gauges, grids, margins),
            margins,
            in_flow: meshed.case.seepage().is_some(),
            is_infinite,
            flow_scale: 0.0,
            temperature_span: Interval::of(temperatures).width(),
        };
        estimates.flow_scale = estimates.scale_of_flows(meshed, gauges);
        estimates.share_errors(meshed);
        // Extrapolation and interpolation can overshoot at the edge of a wake.
        let Interval { low, high } = limits(meshed);
        for estimate in estimates
            .readings
            .probes
            .iter_mut()
            .chain(&mut estimates.readings.skins)
        {
            estimate.value = estimate.value.max(low).min(high);
        }
        estimates
    }

    /// `None` where the heat flow is infinite.
    pub fn finite_flow(&self, terminal: Terminal) -> Option<Estimate> {
        (!self.is_infinite[terminal]).then_some(self.readings.flows[terminal])
    }

    /// The heat that groundwater brings; `None` where that of a side which it passes is infinite.
    pub fn by_water(&self) -> Option<Estimate> {
        self.finite_flow(Terminal::Side(Side::Left))?;
        self.finite_flow(Terminal::Side(Side::Right))?;
        Some(self.readings.by_water)
    }

    fn finite_flows(&self) -> impl Iterator<Item = Estimate> {
        self.readings
            .flows
            .iter()
            .filter_map(|(terminal, _)| self.finite_flow(terminal))
            .chain(self.by_water())
    }

    fn scale_of_flows(&self, meshed: &MeshedCase, gauges: &Gauges) -> f64 {
        let pipes = self.readings.flows.pipes().iter();
        let of_pipes = pipes.map(|flow| flow.value.abs()).fold(0.0, f64::max);
        let mut of_sides = self
            .finite_flows()
            .map(|flow| flow.value.abs())
            .fold(0.0, f64::max);
        if let Some(through) = gauges.through {
            let width = meshed
                .case
                .layout()
                .size()
                .re
                .max(meshed.mesh.domain.size().im);
            of_sides = of_sides.max(through.flux.abs() * width);
        }
        if of_pipes > 0.0 {
            of_pipes.max(LEAST_SHARE_OF_SIDES * of_sides)
        } else {
            of_sides
        }
    }

    /// Widens the bounds of the heat flows that are computed. Those that are given need none.
    fn share_errors(&mut self, meshed: &MeshedCase) {
        let pipes = self.readings.flows.pipes().iter();
        let least = SHARED * pipes.map(|flow| flow.error).fold(0.0, f64::max);
        let floor = error_floor(meshed) * self.flow_scale;
        for (terminal, condition) in meshed.conditions.iter() {
            let flow = &mut self.readings.flows[terminal];
            if condition.is_held() {
                flow.error = flow.error.max(least) + floor;
            } else if !flow.error.is_finite() {
                flow.error = 0.0;
            }
        }
        self.readings.by_water.error += floor;
    }

    /// The widest bound on any temperature, K.
    pub fn temperature_error(&self) -> f64 {
        self.readings
            .temperatures()
            .map(|estimate| estimate.error)
            .fold(0.0, f64::max)
    }

    /// The largest error as a multiple of what a tolerance allows.
    pub fn shortfall(&self, tolerance: f64) -> f64 {
        // Where nothing flows, or all is at one temperature, round-off is allowed.
        let allowed_flow = (tolerance * self.flow_scale).max(1e-12);
        let share = if self.in_flow {
            KELVINS_IN_FLOW
        } else {
            KELVINS
        };
        let allowed_temperature = (share * tolerance * self.temperature_span).max(1e-10);
        let pipes = self.readings.flows.pipes();
        let of_pipes = pipes.iter().map(|flow| flow.error).fold(0.0, f64::max) / allowed_flow;
        // Which side a long wake gives its heat to converges slowly, and does not bear on the pipes.
        let of_sides = if self.in_flow && !pipes.is_empty() {
            0.0
        } else {
            let all_pipes: f64 = pipes.iter().map(|flow| flow.value.abs()).sum();
            let widest = self
                .finite_flows()
                .map(|flow| flow.error)
                .fold(0.0, f64::max);
            widest / allowed_flow.max(tolerance * SHARE_OF_ALL_PIPES * all_pipes)
        };
        (of_pipes.max(of_sides)).max(self.temperature_error() / allowed_temperature)
    }
}

/// What may be added to any error of a case, as a share.
pub(super) fn error_floor(meshed: &MeshedCase) -> f64 {
    if meshed.case.seepage().is_some() {
        FLOW_FLOOR
    } else {
        ERROR_FLOOR
    }
}

/// What temperatures between the nodes are kept within. Only flowing water makes them overshoot.
pub(super) fn limits(meshed: &MeshedCase) -> Interval {
    match meshed.case.seepage() {
        Some(_) => possible_temperatures(meshed),
        None => Interval::ALL,
    }
}

/// A number on every grid.
pub(super) fn series(grids: &[SolvedGrid], values: impl Iterator<Item = f64>) -> Vec<GridValue> {
    let divisions = grids
        .iter()
        .map(|grid| grid.solution.numbering().divisions as f64);
    divisions
        .zip(values)
        .map(|(n, value)| GridValue { n, value })
        .collect()
}

fn extrapolated(
    meshed: &MeshedCase,
    gauges: &Gauges,
    grids: &[SolvedGrid],
    margins: Margins,
) -> Readings<Estimate> {
    let smooth = |read: &dyn Fn(&Readings<f64>) -> f64| {
        margins.extrapolate(&series(
            grids,
            grids.iter().map(|grid| read(&grid.readings)),
        ))
    };
    let finest = &grids[grids.len() - 1].solution;
    let roughness = gauges.roughness(meshed, finest);
    // What a coarse grid adds by its interpolation follows no series, so it is taken out.
    let probe = |probe: usize| {
        let values = grids.iter().map(|grid| {
            grid.readings.probes[probe]
                - gauges.interpolation_error(meshed, probe, &grid.solution, finest)
        });
        margins.extrapolate_probe(&series(grids, values), roughness[probe])
    };
    let any = &grids[0].readings;
    Readings {
        flows: any
            .flows
            .map(|terminal, _| smooth(&|grid| grid.flows[terminal])),
        by_water: smooth(&|grid| grid.by_water),
        terminals: any
            .terminals
            .map(|terminal, _| smooth(&|grid| grid.terminals[terminal])),
        skins: (0..any.skins.len())
            .map(|pipe| smooth(&|grid| grid.skins[pipe]))
            .collect(),
        probes: (0..any.probes.len()).map(probe).collect(),
    }
}
