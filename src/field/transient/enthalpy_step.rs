//! The equations of one implicit step, H(T) = start + duration·gains(T), and their solution.
//!
//! Stepping the enthalpy H lets no node skip its latent heat (Voller and Swaminathan 1991). The
//! conductances are fixed for one solve, so H is all that Newton's method has to follow.

use super::step_matrix::StepMatrix;
use crate::error::Result;
use crate::field::discrete::ControlVolumes;
use crate::field::problem::{Conditions, FreezingInterval};

/// Ties a pipe that can be switched off to its temperature while it flows, W/(m·K). A loss of
/// 100 W/m then lowers it by a microkelvin.
pub(super) const FLOWING: f64 = 1e8;
/// The share of a node's conductance that helps to carry it through its freezing range.
/// With none, the front gains one cell an iteration; with all, it overshoots.
const PULL: f64 = 0.1;
/// Most steps take two iterations. One that needs more than this is cheaper in halves.
const MOST_ITERATIONS: usize = 30;
/// The share of a node's stored heat that is lost in round-off.
const ROUND_OFF: f64 = 1e-13;

/// The heat that each slot gains at some temperatures, W/m.
pub(super) struct Gains {
    pub net: Vec<f64>,
    /// The part that is not conducted: from sources, fluxes and flowing water.
    pub given: Vec<f64>,
}

/// Flowing water that pulls an unknown toward its own temperature.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub slot: usize,
    pub temperature: f64,
    /// In W/(m·K).
    pub conductance: f64,
}

/// What is fixed while one step is solved.
pub(super) struct EnthalpyStep<'a> {
    pub volumes: &'a ControlVolumes,
    pub conditions: &'a Conditions,
    pub conductances: &'a [f64],
    pub intervals: &'a [Option<FreezingInterval>],
    /// The heat that the difference formula starts each unknown from, J/m.
    pub start: &'a [f64],
    /// The time for which it applies the gains, in seconds.
    pub duration: f64,
    pub ties: &'a [Tie],
}

impl EnthalpyStep<'_> {
    /// For each unknown, the conductance of its ties.
    fn tied(&self) -> Vec<f64> {
        let mut conductances = vec![0.0; self.volumes.unknowns()];
        for tie in self.ties {
            conductances[tie.slot] += tie.conductance;
        }
        conductances
    }

    /// Stops each predicted temperature at the first kink on its way, where it would otherwise
    /// skip the latent heat.
    pub fn stop_at_kinks(&self, before: &[f64], predicted: &mut [f64]) {
        for (slot, tied) in self.tied().into_iter().enumerate() {
            if tied < FLOWING {
                predicted[slot] = self.volumes.up_to_kink(
                    slot,
                    self.intervals[slot],
                    before[slot],
                    predicted[slot],
                );
            }
        }
    }

    /// Improves `temperatures` until no node's unbalanced heat would move it by more than `within`,
    /// in K. Returns the gains there, or `None` if Newton's method does not converge.
    pub fn solve(
        &self,
        temperatures: &mut [f64],
        within: f64,
        matrix: &mut StepMatrix<'_>,
    ) -> Result<Option<Gains>> {
        let (volumes, duration, ties) = (self.volumes, self.duration, self.tied());
        // In 1/s. Dividing at every node would be slower.
        let rate = duration.recip();
        let unknowns = volumes.unknowns();
        let of_nodes = self.node_conductances();
        let (mut residual, mut diagonal) = (vec![0.0; unknowns], vec![0.0; unknowns]);
        for iteration in 0..MOST_ITERATIONS {
            let gains = self.gains(temperatures);
            let mut is_solved = iteration > 0;
            for slot in 0..unknowns {
                let stored = volumes.enthalpy(slot, self.intervals[slot], temperatures[slot]);
                residual[slot] = gains.net[slot] - (stored.heat - self.start[slot]) * rate;
                diagonal[slot] = stored.capacity * rate + ties[slot];
                if is_solved {
                    let stiffness =
                        smooth_stiffness(of_nodes[slot], volumes.thawed_capacity(slot) * rate);
                    let size = stored.heat.abs() * rate + ties[slot] * temperatures[slot].abs();
                    is_solved = residual[slot].abs() <= within * stiffness + ROUND_OFF * size;
                }
            }
            if is_solved {
                return Ok(Some(gains));
            }
            matrix.solve(self.conductances, &diagonal, &mut residual)?;
            for (slot, &change) in residual.iter().enumerate() {
                let stiffness = (PULL * of_nodes[slot] + ties[slot]) * duration;
                temperatures[slot] = volumes.through_kinks(
                    slot,
                    self.intervals[slot],
                    temperatures[slot],
                    change,
                    stiffness,
                );
            }
        }
        Ok(None)
    }

    /// The sum of each slot's conductances.
    fn node_conductances(&self) -> Vec<f64> {
        let network = &self.volumes.network;
        let mut sums = vec![0.0; network.numbering.slots];
        for (&[a, b], conductance) in network.pairs.iter().zip(self.conductances) {
            sums[a as usize] += conductance;
            sums[b as usize] += conductance;
        }
        sums
    }

    fn gains(&self, temperatures: &[f64]) -> Gains {
        let network = &self.volumes.network;
        let mut given = vec![0.0; temperatures.len()];
        for (terminal, &slot) in network.numbering.terminals.iter() {
            given[slot] += self.volumes.share * self.conditions[terminal].source();
        }
        for tie in self.ties {
            given[tie.slot] += tie.conductance * (tie.temperature - temperatures[tie.slot]);
        }
        network.admit_fluxes(self.conditions, &mut given);
        let mut net = given.clone();
        network.conduct(self.conductances, temperatures, &mut net);
        Gains { net, given }
    }
}

/// The unbalanced heat that moves a node by a kelvin, W/(m·K), from the sum of its conductances and
/// its capacity over the step. Where cells are small its neighbours move with it, as far as heat
/// spreads in a step, and so hold it back by less than their conductances.
fn smooth_stiffness(conductance: f64, inertia: f64) -> f64 {
    /// A point source in a row of nodes gives √2. Each step makes up for the last, so more will do.
    const SPREAD: f64 = 3.0;
    /// The share of the conductance that counts where nothing stores heat.
    const LEAST: f64 = 1e-3;
    inertia
        + (SPREAD * (conductance * inertia).sqrt())
            .max(LEAST * conductance)
            .min(conductance)
}
