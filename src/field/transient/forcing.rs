//! What the weather and the pipes impose at each moment.

use super::time_steps::{INSTANT, TimeStep, time_steps};
use crate::case::calendar::{MONTH_STARTS, Period, SECONDS_PER_DAY, YEAR};
use crate::case::{
    ByTerminal, CheckedCase, Duty, Exposure, NFactors, Season, Terminal, TimeSeries,
};
use crate::field::problem::{BoundaryCondition, Conditions};
use crate::field::results::Dated;
use crate::grid::Contact;
use std::f64::consts::PI;

/// The resistance, m²·K/W, of a held surface on the days when no snow lies on it. It keeps the
/// contact a film all year, and is worth a micrometre of ground.
const BARE: f64 = 1e-6;
/// Daily values are averaged from this many samples a step: three a day in the longest steps.
const DAILY_SAMPLES: u8 = 12;

/// The boundary conditions of a case through its season.
pub(super) struct Forcing<'a> {
    pub case: &'a CheckedCase,
    pub season: &'a Season,
    /// The run, or the year from the end of summer, when the least ground is frozen.
    pub period: Period,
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
        }
    }

    /// Whether the year repeats itself, or there is a single run.
    pub fn repeats(&self) -> bool {
        self.season.run.is_none()
    }

    pub fn steps(&self, divisions: usize) -> Vec<TimeStep> {
        time_steps(self.case, self.season, self.period, divisions)
    }

    /// How deep a wave of this many days is felt in the ground without latent heat, m
    /// (Carslaw and Jaeger 1959).
    pub fn damping_depth(&self, days: f64) -> f64 {
        let ground = &self.case.materials[self.case.ground];
        (ground.conductivity / ground.thawed_capacity() * days * SECONDS_PER_DAY / PI).sqrt()
    }

    /// The air at the end of a step. Daily values are averaged over a step's length round it.
    pub fn air(&self, step: TimeStep, factors: NFactors) -> f64 {
        let samples = match self.season.air {
            TimeSeries::Daily { .. } => DAILY_SAMPLES,
            _ => 1,
        };
        let warmest = match self.season.cold_spell {
            Some(spell) if spell.span.holds(step.end - step.days() / 2.0) => spell.temperature,
            _ => f64::INFINITY,
        };
        let last_day = if self.repeats() {
            f64::INFINITY
        } else {
            self.period.end - INSTANT
        };
        let sample = |k: u8| {
            let day = step.end + step.days() * ((f64::from(k) + 0.5) / f64::from(samples) - 0.5);
            factors.apply(self.season.air.at(day.min(last_day)).min(warmest))
        };
        (0..samples).map(sample).sum::<f64>() / f64::from(samples)
    }

    /// The conditions during a step.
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
            let (snow, usual_factors) = match terminal {
                Terminal::SURFACE => (self.season.snow.as_ref(), self.season.n_factors),
                _ => (None, NFactors::NONE),
            };
            return BoundaryCondition::Held {
                temperature: self.air(step, n_factors.unwrap_or(usual_factors)),
                contact: match snow {
                    Some(snow) => Contact::Film((resistance.film + snow.at(step.end)).max(BARE)),
                    None => Contact::through(resistance.total()),
                },
            };
        }
        if terminal == Terminal::BOTTOM && self.season.geothermal_flux != 0.0 {
            return BoundaryCondition::Flux(self.season.geothermal_flux);
        }
        if let Terminal::Pipe(pipe) = terminal {
            let pipe = &self.case.pipes[pipe];
            let contact = Contact::through(pipe.film);
            if pipe.is_off(step.middle()) {
                return BoundaryCondition::idle(contact);
            } else if let Duty::Scheduled(schedule) = &pipe.duty {
                let temperature = schedule.at(step.middle(), self.air(step, NFactors::NONE));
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
