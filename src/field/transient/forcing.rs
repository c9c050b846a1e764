//! What the weather and the pipes impose at each moment.

use super::feed::Feed;
use super::time_steps::{DAILY_STEP, INSTANT, TimeStep, time_steps};
use crate::case::calendar::{MONTH_STARTS, Period, SECONDS_PER_DAY, YEAR};
use crate::case::{
    ByTerminal, CheckedCase, Duty, Exposure, NFactors, Pipe, Season, SurfaceResistance, Terminal,
    TimeSeries,
};
use crate::field::problem::{BoundaryCondition, Conditions};
use crate::field::results::Dated;
use crate::grid::Contact;
use crate::numeric::Interval;
use std::f64::consts::PI;

/// The resistance, m²·K/W, of a held surface on the days when no snow lies on it. It keeps the
/// contact a film all year, and is worth a micrometre of ground.
const BARE: f64 = 1e-6;
/// Daily values are averaged from this many samples a step: three a day in the longest steps.
const DAILY_SAMPLES: u8 = 12;

/// The boundary conditions of a case through its season.
#[derive(Clone, Copy)]
pub(super) struct Forcing<'a> {
    pub case: &'a CheckedCase,
    pub season: &'a Season,
    /// The run, or the year from the end of summer, when the least ground is frozen.
    pub period: Period,
    /// Of a section of a line.
    pub feed: Option<Feed<'a>>,
}

impl<'a> Forcing<'a> {
    pub fn new(case: &'a CheckedCase, season: &'a Season) -> Self {
        let mut period = season.period();
        if season.run.is_none() {
            let means = season.air.monthly_means();
            let warmest = (0..12)
                .max_by(|&a, &b| means[a].total_cmp(&means[b]))
                .unwrap_or(6);
            let start = MONTH_STARTS[(warmest + 2) % 12];
            period = Period {
                start,
                end: start + YEAR,
            };
        }
        Self {
            case,
            season,
            period,
            feed: None,
        }
    }

    pub fn fed(self, feed: Feed<'a>) -> Self {
        Self {
            feed: Some(feed),
            ..self
        }
    }

    /// Whether the year repeats itself, or there is a single run.
    pub fn repeats(&self) -> bool {
        self.season.run.is_none()
    }

    /// The repeating year that a run with no initial temperature starts from.
    pub fn normal_year(&self) -> Option<Self> {
        Some(Self {
            feed: self.feed.map(|feed| Feed {
                inflows: feed.normal_year,
                ..feed
            }),
            ..Self::new(self.case, self.season.normal_year.as_ref()?)
        })
    }

    /// Whether a year must be brought to repeat: for its own sake, or to start a run from.
    pub fn seeks_repeating_year(&self) -> bool {
        self.season.initial_temperature().is_none()
    }

    /// The days through which the ground has felt the weather. A year that repeats counts once.
    pub fn felt_days(&self) -> f64 {
        let least = if self.seeks_repeating_year() {
            YEAR
        } else {
            0.0
        };
        self.period.days().max(least)
    }

    /// Whether a pipe's flow is stopped at a moment.
    pub fn is_off(&self, pipe: &Pipe, day: f64) -> bool {
        pipe.is_off(self.season.calendar.day_of_year(day))
    }

    pub fn steps(&self, divisions: usize) -> Vec<TimeStep> {
        time_steps(self.case, self.season, self.period, divisions)
    }

    /// Whether the weather is daily, and the steps with these divisions are longer than a day.
    pub fn skips_days(&self, divisions: usize) -> bool {
        matches!(self.season.air, TimeSeries::Daily { .. }) && DAILY_STEP > divisions as f64
    }

    /// How deep a wave of this many days is felt in the ground without latent heat, m
    /// (Carslaw and Jaeger 1959).
    pub fn damping_depth(&self, days: f64) -> f64 {
        let ground = &self.case.materials[self.case.ground];
        (ground.conductivity / ground.thawed_capacity() * days * SECONDS_PER_DAY / PI).sqrt()
    }

    /// The moments whose weather a step takes. Smooth weather is taken at its end. A step within one
    /// day takes that day's values, and a longer one those of a step's length round its end.
    fn moments(&self, step: TimeStep) -> impl Iterator<Item = f64> {
        let (centre, count) = match self.season.air {
            TimeSeries::Daily { .. } if step.days() <= 1.0 + INSTANT => (step.middle(), 1),
            TimeSeries::Daily { .. } => (step.end, DAILY_SAMPLES),
            // The sun comes at once when the snow goes.
            _ if self.season.sun.is_some() && self.season.snow.is_some() => {
                (step.end, DAILY_SAMPLES)
            }
            _ => (step.end, 1),
        };
        let last_day = if self.repeats() {
            f64::INFINITY
        } else {
            self.period.end - INSTANT
        };
        (0..count).map(move |k| {
            let offset = (f64::from(k) + 0.5) / f64::from(count) - 0.5;
            (centre + step.days() * offset).min(last_day)
        })
    }

    /// The air at one of a step's moments. A step lies wholly within a cold spell or outside it.
    fn air_at(&self, step: TimeStep, day: f64) -> f64 {
        let limit = self.season.spell_limit(step.middle());
        self.season.air_without_spell(day).min(limit)
    }

    /// The air that a step takes.
    pub fn air(&self, step: TimeStep) -> f64 {
        let sum: f64 = self.moments(step).map(|day| self.air_at(step, day)).sum();
        sum / self.moments(step).count() as f64
    }

    /// The air at a moment, as a surface feels it that is `bare` of snow by this share.
    fn felt_air(&self, step: TimeStep, day: f64, bare: f64, factors: NFactors) -> f64 {
        factors.apply(self.air_at(step, day) + bare * self.season.sunshine(day))
    }

    /// The air behind a `resistance` that stays the same all year.
    fn outdoors(
        &self,
        step: TimeStep,
        resistance: SurfaceResistance,
        factors: NFactors,
    ) -> BoundaryCondition {
        let bare = f64::from(resistance.snow == 0.0);
        let airs = self
            .moments(step)
            .map(|day| self.felt_air(step, day, bare, factors));
        BoundaryCondition::Held {
            temperature: airs.sum::<f64>() / self.moments(step).count() as f64,
            contact: Contact::through(resistance.total()),
        }
    }

    /// The air behind a `film` and the season's snow. Where the snow changes within a step, each
    /// moment counts by the heat that it lets through.
    fn under_snow(&self, step: TimeStep, film: f64) -> BoundaryCondition {
        let (mut count, mut conductance, mut weighted_air) = (0.0, 0.0, 0.0);
        for day in self.moments(step) {
            let snow = self.season.snow_at(day).unwrap_or_default();
            let weight = 1.0 / (film + snow.resistance).max(BARE);
            count += 1.0;
            conductance += weight;
            weighted_air +=
                weight * self.felt_air(step, day, 1.0 - snow.share, self.season.n_factors);
        }
        BoundaryCondition::Held {
            temperature: weighted_air / conductance,
            contact: Contact::Film(count / conductance),
        }
    }

    /// The conditions during a step, with every cable off and a fed pipe idle.
    pub fn conditions(&self, step: TimeStep) -> Conditions {
        ByTerminal::new(self.case, |terminal| self.condition(terminal, step))
    }

    fn condition(&self, terminal: Terminal, step: TimeStep) -> BoundaryCondition {
        if let Some(Exposure::Outdoors {
            resistance,
            n_factors,
            ..
        }) = terminal.exposure(self.case)
        {
            // The season's snow and n-factors belong to the open ground, not to a cleared patch.
            return match (terminal, &self.season.snow) {
                (Terminal::SURFACE, Some(_)) => self.under_snow(step, resistance.film),
                (Terminal::SURFACE, None) => self.outdoors(step, resistance, self.season.n_factors),
                _ => self.outdoors(step, resistance, n_factors.unwrap_or(NFactors::NONE)),
            };
        }
        if terminal == Terminal::BOTTOM && self.season.geothermal_flux != 0.0 {
            return BoundaryCondition::Flux(self.season.geothermal_flux);
        }
        if let Terminal::Air(cell) = terminal
            && self.case.is_open(cell)
        {
            return BoundaryCondition::of_cell(self.case, cell, Some(self.air(step)));
        }
        if let Terminal::Pipe(pipe) = terminal {
            let is_fed = self.feed.is_some_and(|feed| feed.pipe == pipe);
            let pipe = &self.case.pipes[pipe];
            let contact = Contact::through(pipe.film);
            if is_fed || self.is_off(pipe, step.middle()) {
                return BoundaryCondition::idle(contact);
            } else if let Duty::Scheduled(schedule) = &pipe.duty {
                let month = self.season.calendar.month(step.middle());
                let temperature = schedule.at(month, self.air(step));
                return BoundaryCondition::Held {
                    temperature,
                    contact,
                };
            }
        }
        BoundaryCondition::steady(self.case, terminal)
    }

    /// The conditions that a grid is laid for: a pipe that ever stands still is an unknown.
    pub fn grid_conditions(&self) -> Conditions {
        let start = self.period.start;
        let mut conditions = self.conditions(TimeStep {
            start,
            end: start,
            is_fresh: true,
        });
        for (index, pipe) in self.case.pipes.iter().enumerate() {
            if !pipe.off.is_empty() {
                conditions[Terminal::Pipe(index)] =
                    BoundaryCondition::idle(Contact::through(pipe.film));
            }
        }
        conditions
    }

    /// The temperatures that the conditions of these steps can bring about. By the maximum principle
    /// they lie between the given ones, unless heat is forced in or out.
    pub fn possible_temperatures(&self, steps: &[TimeStep]) -> Interval {
        let cables = self.case.pipes.iter().filter_map(Pipe::cable);
        let mut possible = Interval::of(cables.map(|cable| cable.setpoint));
        for inflow in self.feed.iter().flat_map(|feed| feed.inflows) {
            possible.include(inflow.temperature);
        }
        for &step in steps {
            for condition in self.conditions(step).values() {
                let forced = condition.source() + condition.flux();
                if let Some(temperature) = condition.temperature() {
                    possible.include(temperature);
                } else if forced != 0.0 {
                    possible.include(f64::INFINITY.copysign(forced));
                }
            }
        }
        possible
    }

    /// The moment that ends the run, or the calendar year.
    pub fn last_day(&self) -> f64 {
        self.season.period().end
    }

    /// A moment of the period as the results count it: a repeating year runs from 1 January.
    pub fn calendar_day(&self, day: f64) -> f64 {
        if day > self.last_day() + 1e-6 {
            day - YEAR
        } else {
            day
        }
    }

    /// Puts what was noted over the period into the order of the calendar.
    pub fn by_calendar<T>(&self, noted: impl IntoIterator<Item = Dated<T>>) -> Vec<Dated<T>> {
        let mut noted: Vec<Dated<T>> = noted.into_iter().collect();
        for item in &mut noted {
            item.day = self.calendar_day(item.day);
        }
        noted.sort_by(|a, b| a.day.total_cmp(&b.day));
        noted
    }
}
