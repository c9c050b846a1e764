//! What a march along a line leaves: the water at its outlet, and its extremes on the way.

use super::segment::Water;
use crate::field::transient::run::State;
use crate::field::transient::time_steps::TimeStep;
use crate::numeric::Interval;

/// The extremes are noted at this many places in each segment, for the picture.
const PLACES: u8 = 8;

/// The extremes of the water at one place.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub units: f64,
    pub range: Interval,
}

/// Where along the line the water first falls to the level.
#[derive(Clone, Copy)]
pub(super) struct FirstCrossing {
    pub units: f64,
    /// In kelvins a transfer unit.
    pub slope: f64,
}

/// The line as far as it has been marched.
#[derive(Clone, Default)]
pub(super) struct Marched {
    /// Those of the normal year, if there is one, and then those of the period.
    pub steps: Vec<TimeStep>,
    /// The index of the period's first step.
    pub first: usize,
    /// At the end of each step.
    pub inlet: Vec<f64>,
    pub outlet: Vec<f64>,
    /// A run from an initial temperature starts with the line full of water at this one, the inlet's.
    pub filling: Option<f64>,
    /// Of the outlet.
    pub units: f64,
    pub crossing: Option<FirstCrossing>,
    pub places: Vec<Place>,
    /// The state of each section, after the transfer units of its inlet.
    pub states: Vec<(f64, State)>,
    /// The largest of any section, K.
    pub residual: f64,
    pub warnings: Vec<String>,
}

impl Marched {
    pub fn sections(&self) -> usize {
        self.states.len()
    }

    pub fn divisions(&self) -> usize {
        self.states.first().map_or(1, |(_, state)| state.divisions)
    }

    /// The extremes of the outlet through the period.
    pub fn outlet_range(&self) -> Interval {
        Interval::of(
            self.outlet[self.first..]
                .iter()
                .copied()
                .chain(self.filling),
        )
    }

    /// From the inlet to the outlet, at each step of the period, K.
    pub fn drops(&self) -> impl Iterator<Item = f64> {
        (self.first..self.steps.len()).map(|k| self.inlet[k] - self.outlet[k])
    }

    /// Over the period, by trapezoids wherever nothing jumps.
    pub fn mean_drop(&self) -> f64 {
        let (mut sum, mut days, mut before) = (0.0, 0.0, 0.0);
        for (step, drop) in self.steps[self.first..].iter().zip(self.drops()) {
            sum += step.days()
                * if step.is_fresh {
                    drop
                } else {
                    drop.midpoint(before)
                };
            days += step.days();
            before = drop;
        }
        sum / days
    }

    /// The state of the section that a place lies in.
    pub fn state_at(&self, units: f64) -> Option<&State> {
        let after = self.states.partition_point(|(from, _)| *from <= units);
        self.states
            .get(after.saturating_sub(1))
            .map(|(_, state)| state)
    }

    /// Goes on through this `share` of a segment of so many `units`.
    pub fn pass(&mut self, waters: &[Water], units: f64, share: f64) {
        for place in 1..=PLACES {
            let even = share * f64::from(place) / f64::from(PLACES);
            // In a long segment all the change is in the first transfer units.
            let share = if place < PLACES {
                even.min(f64::from(place) / units)
            } else {
                even
            };
            self.places.push(Place {
                units: self.units + share * units,
                range: Interval::of(waters[self.first..].iter().map(|water| water.at(share))),
            });
        }
        self.outlet = waters.iter().map(|water| water.at(share)).collect();
        self.units += share * units;
    }
}
