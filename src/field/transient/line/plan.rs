//! How many segments a line needs, and which of its results must meet the tolerance.

use super::march::{March, Route};
use super::marched::Marched;
use crate::error::Result;
use crate::field::results::Resolution;
use crate::field::transient::error::changes;
use crate::field::transient::forcing::Forcing;
use crate::field::transient::readings::{HALVES, Quantity, Reading, Tolerance};
use crate::field::transient::refinement::first_settled;
use crate::field::transient::subject::Subject;
use crate::numeric::Interval;

/// The segments are chosen on this cheap grid, as their error hardly depends on it.
const TRIAL: Resolution = Resolution { space: 1, time: 2 };
/// They may take this share of the allowed error.
const SEGMENTS_SHARE: f64 = 0.4;
/// A result's error, against its change when the segments are halved. The second order gives 4/3.
const SAFETY: f64 = 1.5;
/// The same beyond the first ice, which leaves only the first order.
const FROZEN_SAFETY: f64 = 2.5;
/// More than this would take minutes.
const MOST_SEGMENTS: usize = 32;
/// Ice would choke the flow, so the outlet beyond it is worth no more than this many. What they
/// leave is in its error, on top of the tolerance.
const MOST_FROZEN_SEGMENTS: usize = 4;
/// If this many and twice as many still differ in whether the water crosses its level, it grazes it.
const GRAZING_SEGMENTS: usize = 4;
/// The outlet at the least flow follows from that flow, and may have this many times the usual error.
const FOLLOWING: f64 = 2.0;
/// The outlet's lowest, its highest and the loss come first among the readings.
const OF_OUTLET: usize = 3;

/// A route with enough segments, ready to be refined.
pub(super) struct Plan<'a> {
    route: Route<'a>,
    tolerance: Tolerance,
    /// On the trial's grid.
    trial: Marched,
    /// What the segments leave in each result.
    errors: Vec<f64>,
}

impl<'a> Plan<'a> {
    /// Halves the route's segments until that changes little.
    pub fn new(route: Route<'a>, tolerance: Tolerance) -> Result<Self> {
        let mut plan = Self {
            route,
            tolerance,
            trial: Marched::default(),
            errors: Vec::new(),
        };
        let settled = first_settled(tolerance);
        plan.trial = plan.run(TRIAL, None, settled)?;
        loop {
            let finer = Route {
                segments: 2 * plan.route.segments,
                frozen_segments: 2 * plan.route.frozen_segments,
                ..route
            };
            let marched = March::new(finer, TRIAL, &plan.trial, settled)?.run()?;
            let errors = plan.errors_against(&marched);
            if plan.suffices(&errors) || finer.segments > MOST_SEGMENTS {
                return Ok(Self { errors, ..plan });
            }
            plan.route = Route {
                frozen_segments: finer.frozen_segments.min(MOST_FROZEN_SEGMENTS),
                ..finer
            };
            plan.trial = if plan.is_frozen(&marched) && finer.frozen_segments > MOST_FROZEN_SEGMENTS
            {
                March::new(plan.route, TRIAL, &marched, settled)?.run()?
            } else {
                marched
            };
        }
    }

    pub fn sections(&self) -> usize {
        self.trial.sections()
    }

    /// Whether a reading is one of an outlet that lies beyond the first ice.
    fn is_beyond_ice(&self, reading: usize) -> bool {
        reading < OF_OUTLET && self.is_frozen(&self.trial)
    }

    /// Those of the trial, by a march with twice its segments. That of the distance is infinite if
    /// only one of the two crosses the level.
    fn errors_against(&self, finer: &Marched) -> Vec<f64> {
        let changes = changes(&self.read(&self.trial), &self.read(finer));
        let error = |(reading, change): (usize, &f64)| {
            change.abs()
                * if self.is_beyond_ice(reading) {
                    FROZEN_SAFETY
                } else {
                    SAFETY
                }
        };
        changes.iter().enumerate().map(error).collect()
    }

    /// Whether each of the trial's `errors` is small, or not worth more segments.
    fn suffices(&self, errors: &[f64]) -> bool {
        let readings = self.read(&self.trial);
        errors.iter().enumerate().all(|(reading, &error)| {
            if error.is_infinite() {
                return self.route.segments >= GRAZING_SEGMENTS;
            }
            error <= SEGMENTS_SHARE * readings[reading].allowed
                || (self.is_beyond_ice(reading)
                    && self.route.frozen_segments == MOST_FROZEN_SEGMENTS)
        })
    }

    /// Whether ice forms before the outlet.
    fn is_frozen(&self, marched: &Marched) -> bool {
        marched.crossing.is_some() && !self.route.ends_at_crossing
    }

    /// How far the water stays above the level, as a logarithm, so that its error is a share.
    fn distance(&self, marched: &Marched) -> Reading {
        let Some(crossing) = marched.crossing.filter(|crossing| crossing.units > 0.0) else {
            return Reading::unaimed(Quantity::Distance, f64::INFINITY);
        };
        let per_kelvin = (crossing.slope * crossing.units).recip();
        Reading {
            quantity: Quantity::Distance,
            value: crossing.units.ln(),
            allowed: HALVES * self.tolerance.relative + per_kelvin * self.tolerance.kelvins,
            doubt: per_kelvin * marched.residual,
            local_error: 0.0,
        }
    }
}

impl Subject for Plan<'_> {
    type Run = Marched;

    fn forcing(&self) -> &Forcing<'_> {
        self.route.section.runner.forcing
    }

    fn tolerance(&self) -> Tolerance {
        self.tolerance
    }

    fn node_count(&self, divisions: usize) -> usize {
        self.route.section.meshed.node_count(divisions)
    }

    fn run(
        &self,
        resolution: Resolution,
        before: Option<&mut Marched>,
        settled: f64,
    ) -> Result<Marched> {
        let before = before.map_or(&self.trial, |before| before);
        March::new(self.route, resolution, before, settled)?.run()
    }

    /// The lowest and the highest outlet, the mean loss, and the distance.
    fn read(&self, marched: &Marched) -> Vec<Reading> {
        let Tolerance { relative, kelvins } = self.tolerance;
        let outlet = marched.outlet_range();
        let drops = Interval::of(marched.drops());
        let largest_drop = drops.high.max(-drops.low);
        let temperature = |value: f64| Reading {
            quantity: Quantity::Temperature,
            value,
            // Hot water falls far more than the ground's temperatures span.
            allowed: kelvins.max(relative * largest_drop),
            doubt: marched.residual,
            local_error: 0.0,
        };
        // The mean loss of a metre for a kelvin of drop, and the drop that a kelvin in the ground makes.
        let per_drop = self.route.admittance.yearly / marched.units.max(f64::MIN_POSITIVE);
        let felt = -(-marched.units).exp_m1();
        let loss = Reading {
            quantity: Quantity::HeatFlow,
            value: per_drop * marched.mean_drop(),
            allowed: per_drop * (HALVES * relative * largest_drop).max(felt * kelvins),
            doubt: per_drop * felt * marched.residual,
            local_error: 0.0,
        };
        let mut readings = vec![
            temperature(outlet.low),
            temperature(outlet.high),
            loss,
            self.distance(marched),
        ];
        for (reading, error) in readings.iter_mut().zip(&self.errors) {
            reading.doubt += error;
            if error.is_infinite() {
                reading.allowed = f64::INFINITY;
            }
        }
        for reading in &mut readings[..OF_OUTLET] {
            if self.is_frozen(marched) {
                // No grid narrows what the segments leave, so it need not be finer than they are.
                reading.allowed += 2.0 * reading.doubt;
            } else if marched.crossing.is_some() {
                reading.allowed *= FOLLOWING;
            }
        }
        readings
    }
}
