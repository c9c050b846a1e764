//! Implicit steps of the enthalpy: second-order backward differences, solved by Newton's method.

use super::blur::Blur;
use super::body::Body;
use super::drive::{Drive, Step};
use super::kinks::{just_past, through_kinks};
use crate::error::{Error, Result};
use crate::field::model::Hookup;
use crate::linear::{Cholesky, Matrix};

const DAY: f64 = 86_400.0;
/// Ties a pipe that can be switched off to its temperature while it flows, W/(m·K).
const FLOWING: f64 = 1e6;
/// A step is solved when no node's unbalanced heat would move it by more than this, in K.
/// What is left is carried into the next step, so none is lost.
const SOLVED: f64 = 2e-3;
/// The same for the last step, which has no next.
const SOLVED_LAST: f64 = 1e-8;
/// The share of a node's conductance that helps to carry it through its freezing range.
/// With none, the front gains one cell an iteration; with all, it overshoots.
const PULL: f64 = 0.1;
const MOST_ITERATIONS: usize = 30;
const MOST_HALVINGS: usize = 30;

/// What the last step changed. The next one builds on it.
struct Past {
    seconds: f64,
    temperatures: Vec<f64>,
    heats: Vec<f64>,
    outflows: Vec<f64>,
    inflow: f64,
}

pub(super) struct Stepper<'a> {
    body: &'a Body,
    drive: &'a Drive<'a>,
    pub temperatures: Vec<f64>,
    /// The heat that each unknown has been given, J/m.
    heats: Vec<f64>,
    first_heats: Vec<f64>,
    /// As they were in the last step.
    blurs: Vec<Blur>,
    past: Option<Past>,
    /// The heat that has entered the unknowns since the start, and all that has moved either way.
    ledger: [f64; 2],
    matrix: Matrix,
    factor: Option<Cholesky>,
    /// The conductances and capacities in `factor`.
    factored: [Vec<f64>; 2],
    weights: Vec<f64>,
    pub steps: usize,
    pub factorisations: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(body: &'a Body, drive: &'a Drive<'a>, temperatures: Vec<f64>) -> Self {
        let matrix = Matrix::pattern(body.network.numbering.unknowns, &body.network.pairs);
        let (heats, first_heats, weights, factored) = Default::default();
        Self {
            blurs: Blur::all(body, &temperatures),
            body,
            drive,
            temperatures,
            heats,
            first_heats,
            past: None,
            ledger: [0.0; 2],
            matrix,
            factor: None,
            factored,
            weights,
            steps: 0,
            factorisations: 0,
        }
    }

    fn enthalpies(&self) -> Vec<f64> {
        (0..self.matrix.size())
            .map(|slot| {
                self.body
                    .enthalpy(slot, self.blurs[slot], self.temperatures[slot])
                    .0
            })
            .collect()
    }

    /// Runs through the steps from the present temperatures. `watch` sees each step, the
    /// temperatures at its end, and the heat that each terminal conducted away in it, J/m.
    pub fn run(
        &mut self,
        steps: &[Step],
        mut watch: impl FnMut(Step, &[f64], &[f64]) -> Result<()>,
    ) -> Result<()> {
        (self.heats, self.past, self.ledger) = (self.enthalpies(), None, [0.0; 2]);
        self.first_heats.clone_from(&self.heats);
        let mut waiting: Vec<(Step, usize)> = steps.iter().rev().map(|&step| (step, 0)).collect();
        while let Some((step, halvings)) = waiting.pop() {
            if self.advance(
                step,
                if waiting.is_empty() {
                    SOLVED_LAST
                } else {
                    SOLVED
                },
            )? {
                self.steps += 1;
                watch(
                    step,
                    &self.temperatures,
                    self.past.as_ref().map_or(&[], |past| &past.outflows),
                )?;
            } else if halvings < MOST_HALVINGS {
                let middle = (step.start + step.end) / 2.0;
                waiting.extend(
                    [
                        Step {
                            start: middle,
                            is_fresh: false,
                            ..step
                        },
                        Step {
                            end: middle,
                            ..step
                        },
                    ]
                    .map(|half| (half, halvings + 1)),
                );
            } else {
                let date = self.drive.season.date(step.start);
                return Err(Error::no_answer(format!(
                    "the freezing does not converge on {date}; widen `freezing_range`, or give every material a `heat_capacity`"
                )));
            }
        }
        Ok(())
    }

    /// The heat gained by each unknown over the last run, from its temperature alone.
    pub fn gained(&self) -> Vec<f64> {
        self.enthalpies()
            .iter()
            .zip(&self.first_heats)
            .map(|(now, first)| now - first)
            .collect()
    }

    /// Stored heat less the heat that entered, as a share of all that moved.
    pub fn balance(&self) -> f64 {
        (self.gained().iter().sum::<f64>() - self.ledger[0]).abs() / self.ledger[1].max(1.0)
    }

    /// The net heat flow into each slot, and the part of it that is not conducted.
    fn gains(&self, hookups: &[Hookup], temperatures: &[f64]) -> [Vec<f64>; 2] {
        let network = &self.body.network;
        let mut given = vec![0.0; temperatures.len()];
        for (hookup, &slot) in hookups.iter().zip(&network.numbering.terminals) {
            let tie = hookup
                .temperature
                .filter(|_| slot < self.matrix.size())
                .map_or(0.0, |held| FLOWING * (held - temperatures[slot]));
            given[slot] += hookup.source + tie;
        }
        network
            .inlets
            .iter()
            .for_each(|&(slot, terminal, length)| given[slot] += hookups[terminal].flux * length);
        let mut gains = given.clone();
        network.conduct(&self.weights, temperatures, &mut gains);
        [gains, given]
    }

    /// Solves the network with `diagonal` added, factoring it only if it has changed.
    fn solve(&mut self, diagonal: &[f64], vector: &mut [f64]) -> Result<()> {
        let is_same = |old: &[f64], new: &[f64]| {
            old.len() == new.len()
                && old
                    .iter()
                    .zip(new)
                    .all(|(a, b)| (a - b).abs() <= 1e-10 * a.abs())
        };
        if !is_same(&self.factored[0], &self.weights)
            || !is_same(&self.factored[1], diagonal)
            || self.factor.is_none()
        {
            self.matrix
                .fill(&self.body.network.pairs, &self.weights, diagonal);
            let outcome = match &mut self.factor {
                Some(factor) => factor.update(&self.matrix),
                None => Cholesky::new(&self.matrix).map(|factor| self.factor = Some(factor)),
            };
            outcome.map_err(|_| Error::no_answer("the equations could not be solved; give the surface, a side or a pipe a `temperature`"))?;
            self.factored = [self.weights.clone(), diagonal.to_vec()];
            self.factorisations += 1;
        }
        self.factor.iter().for_each(|factor| factor.solve(vector));
        Ok(())
    }

    /// What the steady network makes of a constant heat input, at the films of `steps` on average.
    pub fn steady_response(&mut self, steps: &[Step], input: &mut [f64]) -> Result<()> {
        let network = &self.body.network;
        let [first, last] = self.drive.span;
        let (mut films, mut ties) = (
            vec![0.0; network.numbering.terminals.len()],
            vec![0.0; self.matrix.size()],
        );
        for &step in steps {
            for (terminal, hookup) in self.drive.hookups(step).iter().enumerate() {
                films[terminal] += (step.end - step.start) / (last - first) / hookup.resistance;
                ties.get_mut(network.numbering.terminals[terminal])
                    .filter(|_| hookup.temperature.is_some())
                    .into_iter()
                    .for_each(|tie| *tie = FLOWING);
            }
        }
        network.conductances(
            &self.body.materials,
            |terminal| 1.0 / films[terminal],
            Some(&self.temperatures),
            &mut self.weights,
        );
        input
            .iter_mut()
            .for_each(|heat| *heat /= (last - first) * DAY);
        self.solve(&ties, input)
    }

    /// Takes one step. Returns false, and changes nothing, if Newton's method does not converge.
    fn advance(&mut self, step: Step, solved: f64) -> Result<bool> {
        let (body, unknowns) = (self.body, self.matrix.size());
        let (numbering, hookups) = (&body.network.numbering, self.drive.hookups(step));
        let seconds = (step.end - step.start) * DAY;
        // The two-step formula is stable only while a step is under 2.4 times the one before.
        let past = self
            .past
            .as_ref()
            .filter(|past| !step.is_fresh && seconds < 2.2 * past.seconds);
        let ratio = past.map_or(0.0, |past| seconds / past.seconds);
        let (carried, duration) = (
            ratio * ratio / (1.0 + 2.0 * ratio),
            seconds * (1.0 + ratio) / (1.0 + 2.0 * ratio),
        );
        let start: Vec<f64> = (0..unknowns)
            .map(|slot| self.heats[slot] + past.map_or(0.0, |past| carried * past.heats[slot]))
            .collect();

        let mut ties = vec![0.0; unknowns];
        let mut trial = self.temperatures.clone();
        if let Some(past) = past {
            (0..unknowns).for_each(|slot| trial[slot] += ratio * past.temperatures[slot]);
        }
        for (hookup, &slot) in hookups
            .iter()
            .zip(&numbering.terminals)
            .filter(|(_, slot)| **slot < unknowns)
        {
            hookup
                .temperature
                .into_iter()
                .for_each(|held| (trial[slot], ties[slot]) = (held, ties[slot] + FLOWING));
        }
        numbering.hold(&mut trial, |terminal| hookups[terminal].temperature);
        // Conductivities from the predicted temperatures keep the order, and leave only the enthalpy nonlinear.
        body.network.conductances(
            &body.materials,
            |terminal| hookups[terminal].resistance,
            Some(&trial),
            &mut self.weights,
        );
        let mut conductances = vec![0.0; trial.len()];
        for (pair, weight) in body.network.pairs.iter().zip(&self.weights) {
            pair.iter()
                .for_each(|&slot| conductances[slot as usize] += weight);
        }
        self.blurs = Blur::all(body, &self.temperatures);
        // A prediction that passes a freezing point would skip the latent heat.
        for slot in (0..unknowns).filter(|&slot| ties[slot] == 0.0) {
            trial[slot] = body
                .kink(slot, self.blurs[slot], self.temperatures[slot], trial[slot])
                .map_or(trial[slot], |kink| just_past(kink, trial[slot]));
        }

        let (mut residual, mut diagonal) = (vec![0.0; unknowns], vec![0.0; unknowns]);
        for iteration in 0..MOST_ITERATIONS {
            let [gains, given] = self.gains(&hookups, &trial);
            let mut is_solved = iteration > 0;
            for slot in 0..unknowns {
                let (heat, capacity) = body.enthalpy(slot, self.blurs[slot], trial[slot]);
                (residual[slot], diagonal[slot]) = (
                    gains[slot] - (heat - start[slot]) / duration,
                    capacity / duration + ties[slot],
                );
                let noise = 1e-13 * (heat.abs() / duration + ties[slot] * trial[slot].abs());
                is_solved = is_solved
                    && residual[slot].abs()
                        <= solved * (conductances[slot] + body.sensible_capacity(slot) / duration)
                            + noise;
            }
            if is_solved {
                self.accept(
                    Outcome {
                        trial,
                        gains,
                        given,
                        start,
                    },
                    seconds,
                    [carried, duration],
                );
                return Ok(true);
            }
            self.solve(&diagonal, &mut residual)?;
            for slot in 0..unknowns {
                trial[slot] = through_kinks(
                    body,
                    slot,
                    self.blurs[slot],
                    trial[slot],
                    residual[slot],
                    (PULL * conductances[slot] + ties[slot]) * duration,
                );
            }
        }
        Ok(false)
    }

    fn accept(
        &mut self,
        Outcome {
            trial,
            gains,
            given,
            start,
        }: Outcome,
        seconds: f64,
        [carried, duration]: [f64; 2],
    ) {
        let (unknowns, past) = (start.len(), self.past.take());
        let heats: Vec<f64> = (0..unknowns)
            .map(|slot| start[slot] + duration * gains[slot])
            .collect();
        let conducted = |slot: usize| given[slot] - gains[slot];
        let entering = || {
            given[..unknowns]
                .iter()
                .copied()
                .chain((unknowns..gains.len()).map(conducted))
        };
        let inflow = duration * entering().sum::<f64>()
            + past.as_ref().map_or(0.0, |past| carried * past.inflow);
        self.ledger = [
            self.ledger[0] + inflow,
            self.ledger[1] + seconds * entering().map(f64::abs).sum::<f64>(),
        ];
        let outflows = self
            .body
            .network
            .numbering
            .terminals
            .iter()
            .enumerate()
            .map(|(terminal, &slot)| {
                duration * conducted(slot)
                    + past
                        .as_ref()
                        .map_or(0.0, |past| carried * past.outflows[terminal])
            });
        let change =
            |new: &[f64], old: &[f64]| new.iter().zip(old).map(|(new, old)| new - old).collect();
        self.past = Some(Past {
            seconds,
            temperatures: change(&trial, &self.temperatures),
            heats: change(&heats, &self.heats),
            outflows: outflows.collect(),
            inflow,
        });
        (self.temperatures, self.heats) = (trial, heats);
    }
}

/// A solved step.
struct Outcome {
    trial: Vec<f64>,
    gains: Vec<f64>,
    given: Vec<f64>,
    /// The heat that the difference formula starts each unknown from.
    start: Vec<f64>,
}
