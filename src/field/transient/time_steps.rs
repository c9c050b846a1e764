//! The time steps of a run. They start short after each jump, and grow.

use crate::case::calendar::{MONTH_STARTS, Period, YEAR};
use crate::case::{CheckedCase, Duty, Schedule, Season, TimeSeries};

/// In days: two moments this close are one. It is far above the round-off of a century.
pub(super) const INSTANT: f64 = 1e-9;
/// The longest step under smooth weather, in days on the coarsest grid: thirty a year.
const SMOOTH_STEP: f64 = 12.0;
/// The same under daily values, whose spells last about a week.
pub(super) const DAILY_STEP: f64 = 4.0;
/// The coarsest grid takes at least this many steps through a run, however short.
const LEAST_STEPS: f64 = 15.0;
/// Only this many jumps back can still shorten a step. It bounds the work for a long run.
const RECENT_JUMPS: usize = 200;

/// A span of time, in days.
#[derive(Clone, Copy, Debug)]
pub(super) struct TimeStep {
    pub start: f64,
    pub end: f64,
    /// Whether something jumps at its start, so that the past is no guide.
    pub is_fresh: bool,
}

impl TimeStep {
    pub fn days(self) -> f64 {
        self.end - self.start
    }

    pub fn middle(self) -> f64 {
        (self.start + self.end) / 2.0
    }

    pub fn halves(self) -> [Self; 2] {
        let middle = self.middle();
        [
            Self {
                end: middle,
                ..self
            },
            Self {
                start: middle,
                end: self.end,
                is_fresh: false,
            },
        ]
    }
}

/// A moment at which something jumps, and how the coarsest grid's steps recover from it.
#[derive(Clone, Copy)]
struct Jump {
    day: f64,
    /// The length of the first step, in days.
    first_step: f64,
    /// The share of the time since the jump that is added to it.
    growth: f64,
}

impl Jump {
    /// Each step is then 1.6 times the one before, well within what the two-step formula bears.
    fn new(day: f64, first_step: f64) -> Self {
        Self {
            day,
            first_step,
            growth: 0.6,
        }
    }

    /// A thin bare pipe freezes within the hour. The steps then grow slowly, or the two-step formula
    /// would undershoot as the pipe cools.
    fn stop_of_flow(day: f64) -> Self {
        Self {
            day,
            first_step: 0.01,
            growth: 0.25,
        }
    }
}

/// The jumps of one year. The gentler a jump is, the longer is its first step.
fn yearly_jumps(case: &CheckedCase, season: &Season) -> Vec<Jump> {
    let mut jumps = Vec::new();
    if let Some(spell) = season.cold_spell {
        jumps.extend([spell.span.from, spell.span.to].map(|day| Jump::new(day, 0.5)));
    }
    for pipe in &case.pipes {
        for stop in &pipe.off {
            jumps.extend([Jump::stop_of_flow(stop.from), Jump::new(stop.to, 0.3)]);
        }
        if let Duty::Scheduled(Schedule::Monthly(_)) = pipe.duty {
            jumps.extend(MONTH_STARTS[..12].iter().map(|&day| Jump::new(day, 4.0)));
        }
    }
    jumps
}

/// The jumps that bear on a period, in order. Its start is one of them.
fn jumps(case: &CheckedCase, season: &Season, period: Period) -> Vec<Jump> {
    let yearly = yearly_jumps(case, season);
    let (calendar, is_uniform) = (season.calendar, season.initial_temperature().is_some());
    let mut jumps = Vec::new();
    for year in calendar.year_of(period.start) - 1..=calendar.year_of(period.end) {
        for &jump in &yearly {
            let day = calendar.moment(year, jump.day.rem_euclid(YEAR));
            // Ground that has been through a year remembers its jumps.
            if day < period.end - INSTANT && (day >= period.start || !is_uniform) {
                jumps.push(Jump { day, ..jump });
            }
        }
    }
    let first_step = if is_uniform {
        // The initial temperature meets the surface's.
        (2e-4 * period.days()).min(0.02)
    } else {
        4.0
    };
    jumps.push(Jump::new(period.start, first_step));
    jumps.sort_by(|a, b| a.day.total_cmp(&b.day));
    jumps
}

/// The longest step that the weather allows on the coarsest grid, in days.
fn weather_step(season: &Season, has_jumps: bool) -> f64 {
    let is_still =
        season.snow.is_none() && season.sun.is_none() && season.design.is_none() && !has_jumps;
    match season.air {
        TimeSeries::Daily { .. } => DAILY_STEP,
        // Each winter has results of its own.
        TimeSeries::Cosine { amplitude: 0.0, .. } if is_still => YEAR,
        _ => SMOOTH_STEP,
    }
}

/// The steps through a period, with each of the longest steps cut into `divisions`.
pub(super) fn time_steps(
    case: &CheckedCase,
    season: &Season,
    period: Period,
    divisions: usize,
) -> Vec<TimeStep> {
    let jumps = jumps(case, season, period);
    let winter_ends: Vec<f64> = season
        .winters()
        .iter()
        .map(|winter| winter.period.end)
        .collect();
    let is_daily = matches!(season.air, TimeSeries::Daily { .. });
    let longest = weather_step(season, jumps.len() > 1).min(period.days() / LEAST_STEPS);
    let (mut steps, mut day) = (Vec::new(), period.start);
    while day < period.end - INSTANT {
        let passed = jumps.partition_point(|jump| jump.day <= day + INSTANT);
        let recent = jumps[..passed].iter().rev().take(RECENT_JUMPS);
        let allowed = recent.map(|jump| jump.first_step + jump.growth * (day - jump.day));
        let wanted = allowed.fold(longest, f64::min) / divisions as f64;
        let mut until = jumps.get(passed).map_or(period.end, |jump| jump.day);
        if let Some(end) = winter_ends.get(winter_ends.partition_point(|&end| end <= day + INSTANT))
        {
            until = until.min(*end);
        }
        if is_daily && wanted <= 1.0 {
            // Steps this short follow each day's value, and so end at midnight.
            until = until.min((day + INSTANT).floor() + 1.0);
        }
        let left = until - day;
        // The last steps before a jump are stretched or evened out, so that none is a sliver.
        let length = if left <= 1.2 * wanted {
            left
        } else {
            wanted.min(left / 2.0)
        };
        steps.push(TimeStep {
            start: day,
            end: day + length,
            is_fresh: jumps[passed - 1].day > day - INSTANT,
        });
        day += length;
    }
    steps
}
