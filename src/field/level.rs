//! The steady solution on one grid.

use super::model::{Hookup, Model};
use super::network::Network;
use crate::error::{Error, Result};
use crate::linear::{Anderson, Cholesky, Matrix, Multigrid, Pair, Solver, add_scaled};
use crate::monitor::Monitor;
use std::sync::Arc;

/// Up to here a Cholesky factor is faster than multigrid.
pub(super) const MOST_DIRECT: usize = 15_000;
/// The heat that may be lost, as a share of all that flows.
const BALANCE: f64 = 1e-10;
/// The error left by multigrid, relative to the solution, in the energy norm.
const ACCURACY: f64 = 2e-9;
/// A nonlinear solve ends when its step is this share of the temperatures' span.
const SETTLED: f64 = 1e-9;

/// What a solution cost.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Effort {
    pub factorisations: usize,
    pub iterations: usize,
}

pub(super) struct Level {
    pub network: Network,
    pub temperatures: Vec<f64>,
    /// The heat that each terminal gives to the section.
    pub flows: Vec<f64>,
    pub effort: Effort,
    weights: Vec<f64>,
    solver: Arc<Solver>,
}

fn breakdown() -> Error {
    Error::no_answer(
        "the equations could not be solved; check for conductivities or gaps that differ by many orders of magnitude",
    )
}

/// The sum of the flows as a share of their size.
pub(super) fn imbalance(flows: &[f64]) -> f64 {
    let size = flows.iter().map(|flow| flow.abs()).sum::<f64>() / 2.0;
    if size > 0.0 {
        flows.iter().sum::<f64>().abs() / size
    } else {
        0.0
    }
}

impl Level {
    /// Solves with `n` divisions, starting from the grid with half as many if there is one.
    pub fn solve(
        model: &Model,
        n: usize,
        coarser: Option<&Self>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let network = Network::new(model, n)?;
        let numbering = &network.numbering;
        let is_linear = model.is_linear();
        let coarser = coarser.filter(|_| !is_linear || numbering.unknowns > MOST_DIRECT);
        let parents = coarser.map(|coarser| numbering.parents(model, &coarser.network.numbering));
        let mut temperatures =
            vec![model.given_temperatures().next().unwrap_or(0.0); numbering.slots];
        if let (Some(parents), Some(coarser)) = (&parents, coarser) {
            let between = |[a, b]: &Pair| {
                (coarser.temperatures[*a as usize] + coarser.temperatures[*b as usize]) / 2.0
            };
            temperatures
                .iter_mut()
                .zip(parents)
                .for_each(|(temperature, pair)| *temperature = between(pair));
        }
        numbering.hold(&mut temperatures, |terminal| {
            model.hookups[terminal].temperature
        });

        let prepare = |network: &Network,
                       weights: &[f64],
                       parents: Option<&Vec<Pair>>|
         -> Result<Arc<Solver>> {
            monitor.report("solving", 0.0)?;
            let mut matrix = Matrix::pattern(network.numbering.unknowns, &network.pairs);
            matrix.fill(&network.pairs, weights, &[]);
            Ok(Arc::new(
                match parents.zip(coarser).filter(|_| matrix.size() > MOST_DIRECT) {
                    Some((parents, coarser)) => Solver::Iterative(Multigrid::new(
                        matrix,
                        parents,
                        coarser.solver.clone(),
                        coarser.network.numbering.unknowns,
                    )),
                    None => Solver::Direct(Cholesky::new(&matrix).map_err(|_| breakdown())?),
                },
            ))
        };
        let mut weights = Vec::new();
        let resistance = |terminal: usize| model.hookups[terminal].resistance;
        network.conductances(
            &model.case.materials,
            resistance,
            (!is_linear).then_some(&temperatures),
            &mut weights,
        );
        let solver = prepare(&network, &weights, parents.as_ref())?;
        let parents = parents.filter(|_| !is_linear);
        let effort = Effort {
            factorisations: usize::from(matches!(*solver, Solver::Direct(_))),
            iterations: 0,
        };
        let mut level = Self {
            network,
            temperatures,
            flows: Vec::new(),
            effort,
            weights,
            solver,
        };
        if !is_linear {
            level.iterate(model, monitor, |level| {
                prepare(&level.network, &level.weights, parents.as_ref())
            })?;
        }
        let mut temperatures = std::mem::take(&mut level.temperatures);
        let (flows, iterations) = level.settle(
            model,
            &model.hookups,
            &mut temperatures,
            coarser.map_or(0.0, Self::dissipation),
        )?;
        (level.temperatures, level.flows) = (temperatures, flows);
        level.effort.iterations += iterations;
        Ok(level)
    }

    /// Σ G·ΔT², the square of the solution's energy norm.
    fn dissipation(&self) -> f64 {
        let drop = |[a, b]: &Pair| self.temperatures[*a as usize] - self.temperatures[*b as usize];
        self.network
            .pairs
            .iter()
            .zip(&self.weights)
            .map(|(pair, weight)| weight * drop(pair).powi(2))
            .sum()
    }

    /// The heat that each slot gains, from sources and through its links.
    fn gains(&self, hookups: &[Hookup], temperatures: &[f64]) -> Vec<f64> {
        let mut gains = vec![0.0; temperatures.len()];
        hookups
            .iter()
            .zip(&self.network.numbering.terminals)
            .for_each(|(hookup, &slot)| gains[slot] += hookup.source);
        self.network
            .inlets
            .iter()
            .for_each(|&(slot, terminal, length)| gains[slot] += hookups[terminal].flux * length);
        self.network
            .conduct(&self.weights, temperatures, &mut gains);
        gains
    }

    fn flows(&self, model: &Model, hookups: &[Hookup], gains: &[f64]) -> Vec<f64> {
        let numbering = &self.network.numbering;
        let held = |(hookup, &slot): (&Hookup, &usize)| {
            if hookup.temperature.is_some() {
                -gains[slot]
            } else {
                hookup.source
            }
        };
        let mut flows: Vec<f64> = hookups.iter().zip(&numbering.terminals).map(held).collect();
        self.network
            .inlets
            .iter()
            .for_each(|&(_, terminal, length)| flows[terminal] += hookups[terminal].flux * length);
        for (slot, pair) in &numbering.joints {
            pair.iter()
                .for_each(|&terminal| flows[model.leaders[terminal]] -= gains[*slot] / 2.0);
        }
        flows
    }

    /// Solves with the conductances as they stand, until the heat balances. Returns the flows
    /// and the iterations spent. `dissipation` is about that of the solution, or 0 if unknown.
    fn settle(
        &self,
        model: &Model,
        hookups: &[Hookup],
        temperatures: &mut [f64],
        dissipation: f64,
    ) -> Result<(Vec<f64>, usize)> {
        let unknowns = self.network.numbering.unknowns;
        let (mut gains, mut iterations) = (self.gains(hookups, temperatures), 0);
        let mut before = f64::INFINITY;
        loop {
            let (enough, reduction) = if before.is_finite() {
                (0.0, 1e-3)
            } else {
                (ACCURACY * ACCURACY * dissipation, 1e-22)
            };
            iterations += self
                .solver
                .solve(&mut gains[..unknowns], enough, reduction)
                .ok_or_else(breakdown)?;
            add_scaled(&mut temperatures[..unknowns], 1.0, &gains);
            gains = self.gains(hookups, temperatures);
            let flows = self.flows(model, hookups, &gains);
            let lost = imbalance(&flows);
            if !flows.iter().all(|flow| flow.is_finite()) {
                return Err(breakdown());
            }
            // Once round-off is all that is left, another pass gains nothing.
            if lost <= BALANCE || lost > 0.7 * before {
                return Ok((flows, iterations));
            }
            before = lost;
        }
    }

    /// Finds temperatures and conductances that agree. One factorisation serves several steps.
    fn iterate(
        &mut self,
        model: &Model,
        monitor: &Monitor,
        prepare: impl Fn(&Self) -> Result<Arc<Solver>>,
    ) -> Result<()> {
        let unknowns = self.network.numbering.unknowns;
        let mut anderson = Anderson::new(6);
        for round in 1..=400 {
            monitor.report("solving", 0.0)?;
            let mut step = self.gains(&model.hookups, &self.temperatures);
            self.effort.iterations += self
                .solver
                .solve(&mut step[..unknowns], 0.0, 1e-4)
                .ok_or_else(breakdown)?
                .max(1);
            let largest = step[..unknowns]
                .iter()
                .fold(0.0, |largest: f64, change| largest.max(change.abs()));
            // Strongly varying conductivities can make full steps swing to and fro.
            step.iter_mut()
                .for_each(|change| *change *= if round > 60 { 0.4 } else { 1.0 });
            anderson.advance(&mut self.temperatures[..unknowns], &step[..unknowns]);
            let resistance = |terminal: usize| model.hookups[terminal].resistance;
            self.network.conductances(
                &model.case.materials,
                resistance,
                Some(&self.temperatures),
                &mut self.weights,
            );
            let [low, high] = super::span(self.temperatures.iter().copied());
            if largest <= SETTLED * (high - low).max(1e-3) {
                return Ok(());
            }
            if round % 15 == 0 || (round <= 2 && largest > 0.05 * (high - low)) {
                self.solver = prepare(self)?;
                self.effort.factorisations +=
                    usize::from(matches!(*self.solver, Solver::Direct(_)));
                anderson = Anderson::new(6);
            }
        }
        Err(Error::no_answer(
            "the conductivities and the temperatures do not settle; widen `freezing_range`, or check the materials' laws",
        ))
    }

    /// The temperatures and flows, at this solution's conductances, when one terminal alone is
    /// driven: by 1 K if it is held, and by 1 W/m if it is not.
    pub fn response(&self, model: &Model, driven: usize) -> Result<(Vec<f64>, Vec<f64>)> {
        let drive = |(terminal, hookup): (usize, &Hookup)| {
            let unit = f64::from(u8::from(terminal == driven));
            Hookup {
                temperature: hookup.temperature.map(|_| unit),
                source: if hookup.temperature.is_none() {
                    unit
                } else {
                    0.0
                },
                flux: 0.0,
                ..*hookup
            }
        };
        let hookups: Vec<Hookup> = model.hookups.iter().enumerate().map(drive).collect();
        let mut temperatures = vec![0.0; self.temperatures.len()];
        self.network
            .numbering
            .hold(&mut temperatures, |terminal| hookups[terminal].temperature);
        let (flows, _) = self.settle(model, &hookups, &mut temperatures, 0.0)?;
        Ok((temperatures, flows))
    }
}
