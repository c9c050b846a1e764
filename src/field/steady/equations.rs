//! The steady equations of one grid, and the ways to solve them.

use crate::case::ByTerminal;
use crate::error::{Error, Result};
use crate::field::discrete::{MeshedCase, Network, Seepage};
use crate::field::problem::{BoundaryCondition, Conditions};
use crate::linear::{Anderson, EMPTY_SUM, GraphFactor, Lu, Multigrid, Pair, Solver, add_scaled};
use crate::monitor::Monitor;
use crate::numeric::Interval;
use std::sync::Arc;

/// Up to this many unknowns a Cholesky factor is used. Beyond, it is still faster than multigrid,
/// but takes more memory.
pub(super) const MOST_DIRECT: usize = 30_000;
/// The heat that may be lost, as a share of all that flows: a thousandth of the finest tolerance.
const BALANCE: f64 = 1e-10;
/// The error left by multigrid, relative to the solution in the energy norm: far below the finest
/// tolerance, as extrapolation amplifies it.
const ACCURACY: f64 = 2e-9;
/// A nonlinear solve ends when its step is this share of the temperatures' span, for the same reason.
const SETTLED: f64 = 1e-9;
/// The same where groundwater flows, and no bound is finer than 1e-5.
const SETTLED_IN_FLOW: f64 = 1e-7;
/// A nonlinear solve gives up after this many steps. A sound one takes some tens.
const MOST_STEPS: usize = 400;
/// It factors anew after this many steps, by when the conductances have left the old factor behind.
const STEPS_A_FACTOR: usize = 15;
/// With groundwater, also after each step that is over this share of the span.
const TURNING: f64 = 1e-3;
/// After this many steps it is taken to swing to and fro, as strongly varying conductivities can.
const UNDAMPED_STEPS: usize = 60;
/// Its steps are then cut to this share. Under a half, that ends a swing between two states.
const DAMPING: f64 = 0.4;
/// The steps that Anderson's acceleration remembers. More cost memory, and are nearly parallel.
const HISTORY: usize = 6;

/// What a solution cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effort {
    pub factorisations: usize,
    pub iterations: usize,
}

/// Temperatures that balance the heat, and the flows that go with them.
#[derive(Clone)]
pub(crate) struct State {
    /// Of every slot.
    pub temperatures: Vec<f64>,
    /// The heat that each terminal gives to the section, W/m.
    pub flows: ByTerminal<f64>,
    /// That which groundwater brings, less that which it takes away.
    pub by_water: f64,
}

impl State {
    /// The heat that is lost, W/m.
    pub fn lost(&self) -> f64 {
        (self.flows.values().iter().sum::<f64>() + self.by_water).abs()
    }

    /// The heat that goes through the section, W/m.
    pub fn throughput(&self) -> f64 {
        let flows = self.flows.values().iter().chain([&self.by_water]);
        flows.map(|flow| flow.abs()).sum::<f64>() / 2.0
    }

    /// The share of it that is lost.
    pub fn imbalance(&self) -> f64 {
        let size = self.throughput();
        if size > 0.0 { self.lost() / size } else { 0.0 }
    }

    /// Adds a multiple of another state of the same equations.
    pub fn add(&mut self, factor: f64, other: &Self) {
        add_scaled(&mut self.temperatures, factor, &other.temperatures);
        add_scaled(self.flows.values_mut(), factor, other.flows.values());
        self.by_water += factor * other.by_water;
    }
}

/// A network with its conductances, ready to be solved.
pub(crate) struct Equations {
    pub network: Network,
    conductances: Vec<f64>,
    seepage: Seepage,
    solver: Arc<Solver>,
}

/// The equations of the grid with half the divisions, which are multigrid's next level.
pub(super) struct Coarser<'a> {
    pub equations: &'a Equations,
    /// For each unknown, the two of its slots that this lies between.
    pub parents: Vec<Pair>,
}

pub(super) fn breakdown() -> Error {
    Error::no_answer(
        "the equations could not be solved; check for conductivities or gaps that differ by many \
         orders of magnitude",
    )
}

/// Multigrid for a large grid that has a coarser one, and a factor for any other, and where water flows.
fn prepare(
    network: &Network,
    conductances: &[f64],
    coarser: Option<&Coarser<'_>>,
    effort: &mut Effort,
) -> Result<Arc<Solver>> {
    let (size, pairs) = (network.numbering.unknowns, &network.pairs);
    let matrix = || {
        let mut matrix = network.pattern();
        matrix.fill(pairs, conductances, &[]);
        matrix
    };
    let solver = match coarser {
        _ if network.has_one_way_links() => {
            effort.factorisations += 1;
            Solver::Unsymmetric(Lu::new(&matrix()).map_err(|_| breakdown())?)
        }
        Some(Coarser { equations, parents }) if size > MOST_DIRECT => {
            let below = equations.solver.clone();
            Solver::Iterative(Multigrid::new(
                matrix(),
                parents,
                below,
                equations.network.numbering.unknowns,
            ))
        }
        _ => {
            effort.factorisations += 1;
            Solver::Direct(GraphFactor::new(size, pairs, conductances).map_err(|_| breakdown())?)
        }
    };
    Ok(Arc::new(solver))
}

/// Writes the conductances of all links, at the `temperatures` if they depend on them.
fn set_conductances(
    meshed: &MeshedCase,
    network: &Network,
    seepage: &mut Seepage,
    temperatures: Option<&[f64]>,
    conductances: &mut Vec<f64>,
) -> Result<()> {
    let materials = &meshed.case.materials;
    let contact = |terminal| meshed.conditions[terminal].contact();
    network.conductances(materials, contact, temperatures, conductances);
    seepage.carry(network, materials, temperatures, conductances)
}

impl Equations {
    /// With the conductances at the `temperatures`, if they depend on them.
    pub(super) fn new(
        meshed: &MeshedCase,
        network: Network,
        temperatures: Option<&[f64]>,
        coarser: Option<&Coarser<'_>>,
        effort: &mut Effort,
    ) -> Result<Self> {
        let (mut conductances, mut seepage) = (Vec::new(), Seepage::default());
        set_conductances(
            meshed,
            &network,
            &mut seepage,
            temperatures,
            &mut conductances,
        )?;
        let solver = prepare(&network, &conductances, coarser, effort)?;
        Ok(Self {
            network,
            conductances,
            seepage,
            solver,
        })
    }

    pub(super) fn doubt_of_flow(&self) -> Option<String> {
        self.seepage.doubt(&self.network)
    }

    /// The two slots of each link, and its conductance.
    pub(super) fn links(&self) -> impl Iterator<Item = (&Pair, f64)> {
        let conductances = self.conductances.iter().copied();
        self.network.pairs.iter().zip(conductances)
    }

    /// Σ G·ΔT², the square of the temperatures' energy norm.
    pub(super) fn dissipation(&self, temperatures: &[f64]) -> f64 {
        let drop = |[a, b]: &Pair| temperatures[*a as usize] - temperatures[*b as usize];
        self.links()
            .map(|(pair, conductance)| conductance * drop(pair).powi(2))
            .sum()
    }

    /// The heat that each slot gains, from sources and through its links, W/m.
    fn gains(&self, conditions: &Conditions, temperatures: &[f64]) -> Vec<f64> {
        let mut gains = vec![EMPTY_SUM; temperatures.len()];
        for (terminal, &slot) in self.network.numbering.terminals.iter() {
            gains[slot] += conditions[terminal].source();
        }
        self.network.admit_fluxes(conditions, &mut gains);
        self.network
            .conduct(&self.conductances, temperatures, &mut gains);
        gains
    }

    /// A held terminal gives what its slot loses, and half of what each of its joints does.
    fn flows(
        &self,
        meshed: &MeshedCase,
        conditions: &Conditions,
        gains: &[f64],
    ) -> ByTerminal<f64> {
        let numbering = &self.network.numbering;
        let mut flows = conditions.map(|terminal, condition| match condition {
            BoundaryCondition::Held { .. } => 0.0 - gains[numbering.terminals[terminal]],
            _ => condition.source(),
        });
        for inlet in &self.network.inlets {
            flows[inlet.terminal] += conditions[inlet.terminal].flux() * inlet.length;
        }
        for joint in &numbering.joints {
            for terminal in joint.terminals {
                flows[meshed.leaders[terminal]] -= gains[joint.slot] / 2.0;
            }
        }
        flows
    }

    /// Solves with the conductances as they stand, and repeats that on the residual until the heat
    /// balances: iterative refinement. `dissipation` is about the solution's, or 0 if unknown.
    pub(super) fn balance(
        &self,
        meshed: &MeshedCase,
        conditions: &Conditions,
        mut temperatures: Vec<f64>,
        dissipation: f64,
        effort: &mut Effort,
    ) -> Result<State> {
        let unknowns = self.network.numbering.unknowns;
        let mut gains = self.gains(conditions, &temperatures);
        // The first pass goes to full accuracy or to round-off. Later ones only trim what it left.
        let (mut enough, mut reduction) = (ACCURACY * ACCURACY * dissipation, 1e-22);
        let mut lost_before = f64::INFINITY;
        loop {
            let spent = self.solver.solve(&mut gains[..unknowns], enough, reduction);
            effort.iterations += spent.ok_or_else(breakdown)?;
            add_scaled(&mut temperatures[..unknowns], 1.0, &gains);
            gains = self.gains(conditions, &temperatures);
            let state = State {
                flows: self.flows(meshed, conditions, &gains),
                by_water: self.seepage.heat_flow(&temperatures),
                temperatures,
            };
            if !state.lost().is_finite() {
                return Err(breakdown());
            }
            let lost = state.imbalance();
            // Once round-off is all that is left, another pass gains nothing.
            if lost <= BALANCE || lost > 0.7 * lost_before {
                return Ok(state);
            }
            temperatures = state.temperatures;
            lost_before = lost;
            (enough, reduction) = (0.0, 1e-3);
        }
    }

    /// Finds temperatures and conductances that agree: Picard's iteration, in which one
    /// factorisation serves several steps, with Anderson's acceleration (Walker and Ni 2011).
    pub(super) fn iterate(
        &mut self,
        meshed: &MeshedCase,
        temperatures: &mut [f64],
        coarser: Option<&Coarser<'_>>,
        effort: &mut Effort,
        monitor: &Monitor,
    ) -> Result<()> {
        let unknowns = self.network.numbering.unknowns;
        let in_flow = meshed.case.seepage().is_some();
        let settled = if in_flow { SETTLED_IN_FLOW } else { SETTLED };
        let mut anderson = Anderson::new(HISTORY);
        for count in 1..=MOST_STEPS {
            monitor.report("solving", 0.0)?;
            let mut step = self.gains(&meshed.conditions, temperatures);
            step.truncate(unknowns);
            // A step is only as good as its conductances, so two digits of it will do.
            let spent = self.solver.solve(&mut step, 0.0, 1e-4);
            effort.iterations += spent.ok_or_else(breakdown)?.max(1);
            let largest = step.iter().map(|change| change.abs()).fold(0.0, f64::max);
            if count > UNDAMPED_STEPS {
                for change in &mut step {
                    *change *= DAMPING;
                }
            }
            anderson.advance(&mut temperatures[..unknowns], &step);
            set_conductances(
                meshed,
                &self.network,
                &mut self.seepage,
                Some(temperatures),
                &mut self.conductances,
            )?;
            let span = Interval::of(temperatures.iter().copied()).width();
            let is_settled = largest <= settled * span.max(1e-3);
            let is_far_from_guess = count <= 2 && largest > 0.05 * span;
            let starts_anew = !is_settled && (count % STEPS_A_FACTOR == 0 || is_far_from_guess);
            // Where a front opens or closes an aquifer, an old factor is far off. Resistances need the last.
            let has_turned = in_flow && (is_settled || largest > TURNING * span);
            if starts_anew || has_turned {
                self.solver = prepare(&self.network, &self.conductances, coarser, effort)?;
            }
            if is_settled {
                return Ok(());
            } else if starts_anew {
                anderson = Anderson::new(HISTORY);
            }
        }
        Err(Error::no_answer(
            "the conductivities and the temperatures do not settle; widen `freezing_range`, or \
             check the materials' laws",
        ))
    }
}
