//! What is noted down during a pass through the season.

use super::forcing::Forcing;
use super::stepper::{Exchange, Stepper};
use super::thermistors::{ThermistorString, profile_gap};
use super::time_steps::{INSTANT, TimeStep};
use super::vertical::Vertical;
use crate::case::{Thermostat, WinterSpan};
use crate::field::discrete::Stencil;
use crate::field::results::{Dated, keep_thinly};
use std::sync::Arc;

/// About this many fields are kept for the pictures: one every three days of a year.
const FRAMES: f64 = 120.0;

/// Where a grid is read at every step.
#[derive(Clone)]
pub(super) struct Gauges {
    pub probes: Vec<Stencil>,
    /// The contents of each pipe. A column has none.
    pub pipes: Vec<Stencil>,
    /// One through each pipe of a section, or the column itself.
    pub verticals: Vec<Vertical>,
    /// One at each x that has a pipe or a probe, or the column itself.
    pub strings: Vec<ThermistorString>,
}

/// The state that a single run starts from.
#[derive(Clone)]
pub(super) struct Start {
    pub temperatures: Vec<f64>,
    /// 1 in each slot that is held from the start, and 0 in the others.
    pub held: Vec<f64>,
}

/// What a cable did in one step.
#[derive(Clone, Copy)]
pub(super) struct CableStep {
    pub thermostat: Thermostat,
    /// At the step's end, W/m.
    pub power: f64,
    /// Over the step, J/m.
    pub energy: f64,
}

/// All that is kept of one pass. Only the few numbers of each step grow with its length.
#[derive(Clone)]
pub(super) struct Record {
    pub gauges: Gauges,
    /// Of a column: its vertical through each winter of the run alone.
    pub winters: Vec<(WinterSpan, Vertical)>,
    /// Of a single run.
    pub start: Option<Start>,
    /// As they were taken.
    pub steps: Vec<TimeStep>,
    /// For each probe, its temperature at the end of each step.
    pub probes: Vec<Vec<f64>>,
    /// The same for each pipe.
    pub pipes: Vec<Vec<f64>>,
    /// For each pipe, the heat that it conducted away in each step, J/m.
    pub outflows: Vec<Vec<f64>>,
    /// For each pipe, the steps of its cable; empty if it has none.
    pub cables: Vec<Vec<CableStep>>,
    /// The lowest temperature of every slot.
    pub lowest: Vec<f64>,
    pub highest: Vec<f64>,
    /// The temperatures of all slots, at least `frame_gap` days apart.
    pub frames: Vec<Dated<Vec<f64>>>,
    frame_gap: f64,
    /// The frames can miss a short stop or spell, so these are the temperatures as each pipe is
    /// coldest, and then as frost or thaw is deepest on each vertical.
    worst_frames: Vec<Option<Dated<Arc<[f64]>>>>,
    /// The lowest temperature of each pipe so far.
    coldest: Vec<f64>,
    /// Between the profiles that the gauges' strings keep, in days.
    profile_gap: f64,
}

impl Record {
    pub fn new(gauges: Gauges, slots: usize, forcing: &Forcing<'_>) -> Self {
        let mut winters = Vec::new();
        if let ([], [column]) = (&gauges.pipes[..], &gauges.verticals[..]) {
            let spans = forcing.season.winters().into_iter();
            winters.extend(spans.map(|winter| (winter, column.clone())));
        }
        Self {
            winters,
            worst_frames: vec![None; gauges.pipes.len() + gauges.verticals.len()],
            coldest: vec![f64::INFINITY; gauges.pipes.len()],
            profile_gap: profile_gap(forcing, gauges.strings.len()),
            start: None,
            steps: Vec::new(),
            probes: vec![Vec::new(); gauges.probes.len()],
            pipes: vec![Vec::new(); gauges.pipes.len()],
            outflows: vec![Vec::new(); gauges.pipes.len()],
            cables: vec![Vec::new(); gauges.pipes.len()],
            gauges,
            lowest: vec![f64::INFINITY; slots],
            highest: vec![f64::NEG_INFINITY; slots],
            frames: Vec::new(),
            frame_gap: forcing.period.days() / FRAMES,
        }
    }

    /// `exchanges` are those of the pipes.
    pub fn note(&mut self, step: TimeStep, stepper: &Stepper<'_>, exchanges: &[Exchange]) {
        let temperatures = &stepper.temperatures[..];
        self.steps.push(step);
        for (history, stencil) in self.probes.iter_mut().zip(&self.gauges.probes) {
            history.push(stencil.read(temperatures));
        }
        for (history, stencil) in self.pipes.iter_mut().zip(&self.gauges.pipes) {
            history.push(stencil.read(temperatures));
        }
        for (history, exchange) in self.outflows.iter_mut().zip(exchanges) {
            history.push(exchange.outflow);
        }
        self.note_cables(stepper, exchanges);
        for vertical in &mut self.gauges.verticals {
            vertical.note(step.end, temperatures);
        }
        for string in &mut self.gauges.strings {
            string.note(step, temperatures, self.profile_gap);
        }
        for (winter, vertical) in &mut self.winters {
            // The moment between two winters belongs to both.
            if (winter.period.start - INSTANT..winter.period.end + INSTANT).contains(&step.end) {
                vertical.note(step.end, temperatures);
                if step.end < winter.autumn {
                    vertical.forget_frost();
                }
            }
        }
        for ((lowest, highest), &temperature) in self
            .lowest
            .iter_mut()
            .zip(&mut self.highest)
            .zip(temperatures)
        {
            *lowest = lowest.min(temperature);
            *highest = highest.max(temperature);
        }
        keep_thinly(
            &mut self.frames,
            step.end,
            temperatures.to_vec(),
            self.frame_gap,
        );
        self.keep_if_worst(step.end, temperatures);
    }

    fn note_cables(&mut self, stepper: &Stepper<'_>, exchanges: &[Exchange]) {
        for state in &stepper.cables {
            let exchange = exchanges[state.pipe];
            let power = match state.thermostat {
                Thermostat::Off => 0.0,
                // What the step supplied would also count the bend in the temperature as it switches on.
                Thermostat::Holding => exchange.last_flow.clamp(0.0, state.cable.power),
                Thermostat::Full => state.cable.power,
            };
            self.cables[state.pipe].push(CableStep {
                thermostat: state.thermostat,
                power,
                energy: exchange.supplied,
            });
            // The tie leaves it a microkelvin short, which would be ice at a setpoint of 0 °C.
            if state.thermostat != Thermostat::Full
                && let Some(temperature) = self.pipes[state.pipe].last_mut()
            {
                *temperature = match state.thermostat {
                    Thermostat::Holding => state.cable.setpoint,
                    _ => temperature.max(state.cable.setpoint),
                };
            }
        }
    }

    /// Keeps the moment that was just noted, if it is the worst so far for a pipe or a vertical.
    fn keep_if_worst(&mut self, day: f64, temperatures: &[f64]) {
        let mut is_worst = Vec::new();
        for (coldest, history) in self.coldest.iter_mut().zip(&self.pipes) {
            let now = history[history.len() - 1];
            is_worst.push(now < *coldest);
            *coldest = coldest.min(now);
        }
        for vertical in &self.gauges.verticals {
            is_worst.push(vertical.frost().day.or_else(|| vertical.thaw().day) == Some(day));
        }
        let mut shared = None;
        for (frame, _) in self
            .worst_frames
            .iter_mut()
            .zip(is_worst)
            .filter(|(_, is_worst)| *is_worst)
        {
            let value = Arc::clone(shared.get_or_insert_with(|| temperatures.into()));
            *frame = Some(Dated { day, value });
        }
    }

    /// Of the moments that were kept as the worst, the one nearest to a day.
    pub fn worst_frame_near(&self, day: f64) -> Option<&Dated<Arc<[f64]>>> {
        let frames = self.worst_frames.iter().flatten();
        frames.min_by(|a, b| (a.day - day).abs().total_cmp(&(b.day - day).abs()))
    }

    /// The temperature of a place as a single run starts, unless the place is held.
    pub fn first_temperature(&self, place: &Stencil) -> Option<f64> {
        let start = self.start.as_ref()?;
        ((place.read(&start.held) - 1.0).abs() > 1e-6).then(|| place.read(&start.temperatures))
    }

    /// The temperatures of each pipe.
    pub fn pipe_histories(&self) -> Vec<Vec<Dated<f64>>> {
        self.pipes
            .iter()
            .map(|pipe| self.dated(pipe.iter().copied()))
            .collect()
    }

    /// The values of all steps, each with the day on which its step ends.
    pub fn dated<T>(&self, values: impl IntoIterator<Item = T>) -> Vec<Dated<T>> {
        let steps = self.steps.iter().zip(values);
        steps
            .map(|(step, value)| Dated {
                day: step.end,
                value,
            })
            .collect()
    }
}
