//! The search for the state that a year leads back to.
//!
//! Deep ground takes centuries to settle, so each year is followed by a jump. Averaged over a year,
//! the heat equation is the steady one, with the heat that the ground gained as a sink. So the
//! steady network's response to that heat is how far the year's mean field is from the repeating
//! one, whatever the latent heat. The jump adds the part of that which the year has not made up.

use super::enthalpy_step::FLOWING;
use super::stepper::Stepper;
use super::time_steps::TimeStep;
use crate::case::Thermostat;
use crate::case::calendar::{SECONDS_PER_DAY, YEAR};
use crate::error::Result;
use crate::numeric::{Bracket, Interval, Trial};
use std::convert::Infallible;

/// A node's year is known by its temperatures at this many moments: one a month.
const SAMPLES: usize = 12;
/// A mode that decays by e^−μ in a year still lacks μ/(e^μ − 1) of its mean error at the end.
/// With this weight, 1/(1 + 0.8·μ) follows that closely enough to leave a twentieth of any mode.
const RELAXATION: f64 = 0.8;

/// What the jump needs to know of a year.
pub(super) struct YearMeans {
    /// The temperatures at its start.
    start: Vec<f64>,
    /// Those at the end of each twelfth of it.
    samples: Vec<Vec<f64>>,
    /// The mean conductance of each link.
    conductances: Vec<f64>,
    /// For each unknown, the conductance that ties it to a flowing pipe's temperature.
    ties: Vec<f64>,
    /// For each cable, the days on which it held its pipe.
    held_days: Vec<f64>,
}

/// How far a year was from the repeating one at each slot, K.
pub(super) struct YearError {
    /// Of its mean.
    pub mean: Vec<f64>,
    /// At its start.
    pub start: Vec<f64>,
}

impl YearMeans {
    pub fn new(stepper: &Stepper<'_>) -> Self {
        Self {
            start: stepper.temperatures.clone(),
            samples: Vec::new(),
            conductances: vec![0.0; stepper.volumes.network.pairs.len()],
            ties: vec![0.0; stepper.unknowns()],
            held_days: vec![0.0; stepper.cables.len()],
        }
    }

    pub fn note(&mut self, step: TimeStep, stepper: &Stepper<'_>) {
        crate::linear::add_scaled(
            &mut self.conductances,
            step.days() / YEAR,
            &stepper.conductances,
        );
        let passed = (step.end - stepper.forcing.period.start) / YEAR;
        while (self.samples.len() + 1) as f64 <= SAMPLES as f64 * passed + 1e-6 {
            self.samples.push(stepper.temperatures.clone());
        }
        let conditions = stepper.forcing.conditions(step);
        for (terminal, &slot) in stepper.volumes.network.numbering.terminals.iter() {
            if conditions[terminal].is_held() && slot < self.ties.len() {
                self.ties[slot] = FLOWING;
            }
        }
        if let Some(tie) = stepper.feed(step) {
            self.ties[tie.slot] += tie.conductance * step.days() / YEAR;
        }
        // A cable that works for weeks only leaves the year's mean free.
        for (cable, days) in stepper.cables.iter().zip(&mut self.held_days) {
            if cable.thermostat == Thermostat::Holding {
                *days += step.days();
            }
            if *days > YEAR / 2.0 {
                self.ties[stepper.volumes.network.numbering.terminals[cable.terminal()]] = FLOWING;
            }
        }
    }

    /// Moves a stepper that has passed through this year by `share` of the way to the state that
    /// repeats. No temperature is moved out of the `possible` ones.
    pub fn jump(
        &self,
        stepper: &mut Stepper<'_>,
        share: f64,
        possible: Interval,
    ) -> Result<YearError> {
        let seconds = YEAR * SECONDS_PER_DAY;
        let mut mean: Vec<f64> = stepper.gained().iter().map(|heat| heat / seconds).collect();
        stepper
            .matrix
            .solve(&self.conductances, &self.ties, &mut mean)?;
        let (mut lacking, mut diagonal) = (Vec::new(), Vec::new());
        for (slot, error) in mean.iter().enumerate() {
            let inertia = self.node(stepper, slot).mean_capacity() / (RELAXATION * seconds);
            lacking.push(inertia * error);
            diagonal.push(inertia + self.ties[slot]);
        }
        stepper
            .matrix
            .solve(&self.conductances, &diagonal, &mut lacking)?;
        let mut start = vec![0.0; self.start.len()];
        for (slot, lacking) in lacking.into_iter().enumerate() {
            let node = self.node(stepper, slot);
            let shifted = node
                .shifted_end(share * lacking)
                .clamp(possible.low, possible.high);
            start[slot] = shifted - self.start[slot];
            stepper.temperatures[slot] = shifted;
        }
        mean.resize(start.len(), 0.0);
        Ok(YearError { mean, start })
    }

    fn node<'a>(&self, stepper: &'a Stepper<'a>, slot: usize) -> NodeYear<'a> {
        NodeYear {
            stepper,
            slot,
            temperatures: std::array::from_fn(|month| self.samples[month][slot]),
        }
    }
}

/// One node through a year.
struct NodeYear<'a> {
    stepper: &'a Stepper<'a>,
    slot: usize,
    /// The last is that of the year's end.
    temperatures: [f64; SAMPLES],
}

impl NodeYear<'_> {
    /// The heat that raises its mean temperature by a kelvin if it is kept all year, J/(m·K).
    fn mean_capacity(&self) -> f64 {
        let (volumes, interval) = (self.stepper.volumes, self.stepper.intervals[self.slot]);
        let inverses = self
            .temperatures
            .map(|temperature| 1.0 / volumes.enthalpy(self.slot, interval, temperature).capacity);
        SAMPLES as f64 / inverses.iter().sum::<f64>()
    }

    /// The temperature at the year's end, with as much heat added all year as raises the mean by
    /// `change`. Adding `change` itself would melt all the ice of a node that a front only passes.
    fn shifted_end(&self, change: f64) -> f64 {
        let (volumes, slot) = (self.stepper.volumes, self.slot);
        let interval = self.stepper.intervals[slot];
        let end = self.temperatures[SAMPLES - 1];
        let Interval { low, high } = Interval::of(self.temperatures);
        if volumes
            .next_kink(
                slot,
                interval,
                low + change.min(0.0),
                high + change.max(0.0),
            )
            .is_none()
        {
            return end + change;
        }
        let heat = |temperature: f64| volumes.enthalpy(slot, interval, temperature).heat;
        let excess = |added: f64| {
            let rises = self
                .temperatures
                .map(|old| volumes.warmed(slot, interval, old, added, 0.0) - old);
            Ok::<_, Infallible>(rises.iter().sum::<f64>() / SAMPLES as f64 - change)
        };
        let needed = Interval::of(self.temperatures.map(|old| heat(old + change) - heat(old)));
        let (Ok(first), Ok(second)) = (
            Trial::of(needed.low, excess),
            Trial::of(needed.high, excess),
        );
        let Some(bracket) = Bracket::new(first, second) else {
            return end + change;
        };
        let Ok(narrow) = bracket.narrow(0.01 * needed.low.abs().min(needed.high.abs()), excess);
        volumes.warmed(slot, interval, end, narrow.crossing(), 0.0)
    }
}
