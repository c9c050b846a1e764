//! What is noted down during a pass through the season.

use super::time_steps::TimeStep;
use super::vertical::Vertical;
use crate::case::ByTerminal;
use crate::case::calendar::Period;
use crate::field::discrete::Stencil;
use crate::field::results::Dated;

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
}

/// The readings at the end of one step.
#[derive(Clone)]
pub(super) struct Moment {
    pub step: TimeStep,
    pub probes: Vec<f64>,
    pub pipes: Vec<f64>,
    /// The heat that each terminal conducted away in the step, J/m.
    pub outflows: ByTerminal<f64>,
    /// The depths of the freezing point on the first vertical.
    pub fronts: Vec<f64>,
}

/// All that is kept of one pass.
#[derive(Clone)]
pub(super) struct Record {
    pub gauges: Gauges,
    pub moments: Vec<Moment>,
    /// The lowest temperature of every slot.
    pub lowest: Vec<f64>,
    pub highest: Vec<f64>,
    /// The temperatures of all slots, at least `frame_gap` days apart.
    pub frames: Vec<Dated<Vec<f64>>>,
    frame_gap: f64,
}

impl Record {
    pub fn new(gauges: Gauges, slots: usize, period: Period) -> Self {
        Self {
            gauges,
            moments: Vec::new(),
            lowest: vec![f64::INFINITY; slots],
            highest: vec![f64::NEG_INFINITY; slots],
            frames: Vec::new(),
            frame_gap: period.days() / FRAMES,
        }
    }

    pub fn note(&mut self, step: TimeStep, temperatures: &[f64], outflows: &ByTerminal<f64>) {
        let read = |stencils: &[Stencil]| {
            stencils
                .iter()
                .map(|stencil| stencil.read(temperatures))
                .collect()
        };
        let mut first_fronts = None;
        for vertical in &mut self.gauges.verticals {
            first_fronts.get_or_insert(vertical.note(step.end, temperatures));
        }
        self.moments.push(Moment {
            step,
            probes: read(&self.gauges.probes),
            pipes: read(&self.gauges.pipes),
            outflows: outflows.clone(),
            fronts: first_fronts.unwrap_or_default(),
        });
        for ((lowest, highest), &temperature) in self
            .lowest
            .iter_mut()
            .zip(&mut self.highest)
            .zip(temperatures)
        {
            *lowest = lowest.min(temperature);
            *highest = highest.max(temperature);
        }
        // The latest moment is always kept, in place of the one before if that came too soon.
        if let [.., before, last] = &self.frames[..]
            && last.day - before.day < self.frame_gap
        {
            self.frames.pop();
        }
        self.frames.push(Dated {
            day: step.end,
            value: temperatures.to_vec(),
        });
    }

    /// One reading at the end of every step.
    pub fn history<T>(&self, read: impl Fn(&Moment) -> T) -> Vec<Dated<T>> {
        let dated = |moment: &Moment| Dated {
            day: moment.step.end,
            value: read(moment),
        };
        self.moments.iter().map(dated).collect()
    }
}
