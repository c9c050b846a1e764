//! What the weather and the pipes impose at each moment, and the time steps that follow them.

use crate::case::climate::{Course, MONTH_STARTS, Schedule, Season, YEAR, is_within};
use crate::case::{BOTTOM, Case, Duty, Exposure, SURFACE};
use crate::field::model::Hookup;
use crate::grid::Terminal;

/// The resistance, m²·K/W, of a held surface on the days when no snow lies on it.
const BARE: f64 = 1e-6;

/// A span of time, in days.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub start: f64,
    pub end: f64,
    /// Whether something jumps at its start, so that the past is no guide.
    pub is_fresh: bool,
}

/// How the steps recover from a jump: the first, in days, and the share of the time since that is added.
#[derive(Clone, Copy)]
struct Ramp {
    first: f64,
    growth: f64,
}

impl Ramp {
    /// A thin bare pipe freezes within the hour. The steps then grow slowly, or the two-step formula
    /// would undershoot as the pipe cools.
    const AFTER_STOP: Self = Self {
        first: 0.01,
        growth: 0.25,
    };

    fn new(first: f64) -> Self {
        Self { first, growth: 0.6 }
    }
}

pub(super) struct Drive<'a> {
    pub case: &'a Case,
    pub season: &'a Season,
    terminals: Vec<Terminal>,
    /// The run, or the year from the end of summer, when the least ground is frozen.
    pub span: [f64; 2],
}

impl<'a> Drive<'a> {
    pub fn new(case: &'a Case, season: &'a Season) -> Self {
        let means = season.air.monthly_means();
        let warmest = (0..12)
            .max_by(|&a, &b| means[a].total_cmp(&means[b]))
            .unwrap_or(6);
        let autumn = MONTH_STARTS[(warmest + 2) % 12];
        let span = if season.run.is_some() {
            season.span()
        } else {
            [autumn, autumn + YEAR]
        };
        Self {
            case,
            season,
            terminals: Terminal::all(case),
            span,
        }
    }

    fn exposure(&self, terminal: Terminal) -> Option<&Exposure> {
        match terminal {
            Terminal::Side(k) => Some(&self.case.sides[k].exposure),
            Terminal::Patch(k) => Some(&self.case.patches[k].exposure),
            _ => None,
        }
    }

    /// The air at the end of a step. Daily values are averaged over a step's length round it.
    pub fn air(&self, step: Step, factors: [f64; 2]) -> f64 {
        let length = step.end - step.start;
        let samples = if matches!(self.season.air, Course::Daily { .. }) {
            12
        } else {
            1
        };
        let spell = self
            .season
            .cold_spell
            .filter(|spell| is_within(step.end - length / 2.0, spell.0))
            .map_or(f64::INFINITY, |spell| spell.1);
        let last = if self.season.run.is_some() {
            self.span[1] - 1e-9
        } else {
            f64::INFINITY
        };
        let sample = |k: u8| {
            let day = step.end + length * ((f64::from(k) + 0.5) / f64::from(samples) - 0.5);
            let air = self.season.air.at(day.min(last)).min(spell);
            air * factors[usize::from(air > 0.0)]
        };
        (0..samples).map(sample).sum::<f64>() / f64::from(samples)
    }

    /// How each terminal is joined during a step. A pipe that stands still has no temperature.
    pub fn hookups(&self, step: Step) -> Vec<Hookup> {
        let middle = (step.start + step.end) / 2.0;
        let hookups = self.terminals.iter().map(|&terminal| {
            let mut hookup = Hookup::steady(self.case, terminal);
            if let Some(exposure) = self.exposure(terminal).filter(|exposure| exposure.outdoors) {
                let is_open_ground = terminal == Terminal::Side(SURFACE);
                // The surface's n-factors belong to its cover, which a cleared strip does not share.
                let factors = exposure.n_factors.unwrap_or(if is_open_ground {
                    self.season.n_factors
                } else {
                    [1.0; 2]
                });
                let snow = self.season.snow.as_ref().filter(|_| is_open_ground);
                hookup.resistance = snow.map_or(exposure.resistance(), |snow| {
                    (exposure.film + snow.at(step.end)).max(BARE)
                });
                hookup.temperature = Some(self.air(step, factors));
            }
            if terminal == Terminal::Side(BOTTOM) {
                hookup.flux += self.season.geothermal_flux;
            }
            if let Terminal::Pipe(pipe) = terminal {
                let pipe = &self.case.pipes[pipe];
                if pipe.off.iter().any(|&span| is_within(middle, span)) {
                    (hookup.temperature, hookup.source) = (None, 0.0);
                } else if let Duty::Scheduled(schedule) = &pipe.duty {
                    hookup.temperature = Some(schedule.at(middle, self.air(step, [1.0; 2])));
                }
            }
            hookup
        });
        hookups.collect()
    }

    /// The hookups that the grid is built for: a pipe that ever stands still is an unknown.
    pub fn structure(&self) -> Vec<Hookup> {
        let mut hookups = self.hookups(Step {
            start: self.span[0],
            end: self.span[0],
            is_fresh: true,
        });
        for (index, _) in self
            .case
            .pipes
            .iter()
            .enumerate()
            .filter(|(_, pipe)| !pipe.off.is_empty())
        {
            hookups[Terminal::Pipe(index).index(self.case)].temperature = None;
        }
        hookups
    }

    /// The moments at which something jumps, each with the steps that it calls for.
    fn jumps(&self) -> Vec<(f64, Ramp)> {
        let [first, last] = self.span;
        let mut yearly: Vec<(f64, Ramp)> = self
            .season
            .cold_spell
            .iter()
            .flat_map(|spell| spell.0.map(|day| (day, Ramp::new(0.5))))
            .collect();
        for pipe in &self.case.pipes {
            yearly.extend(
                pipe.off
                    .iter()
                    .flat_map(|&[from, to]| [(from, Ramp::AFTER_STOP), (to, Ramp::new(0.3))]),
            );
            if matches!(pipe.duty, Duty::Scheduled(Schedule::Monthly(_))) {
                yearly.extend(MONTH_STARTS[..12].iter().map(|&day| (day, Ramp::new(4.0))));
            }
        }
        let years = (first / YEAR).floor() as i32 - 1..=(last / YEAR).ceil() as i32;
        let mut jumps: Vec<(f64, Ramp)> = years
            .flat_map(|year| {
                yearly
                    .iter()
                    .map(move |&(day, ramp)| (day.rem_euclid(YEAR) + f64::from(year) * YEAR, ramp))
            })
            .collect();
        jumps.push((
            first,
            Ramp::new(if self.season.run.is_some() {
                (2e-4 * (last - first)).min(0.02)
            } else {
                4.0
            }),
        ));
        jumps.retain(|jump| jump.0 < last - 1e-9 && (jump.0 >= first || self.season.run.is_none()));
        jumps.sort_by(|a, b| a.0.total_cmp(&b.0));
        jumps
    }

    /// The steps for a grid with `n` divisions: they shrink with the cells, so that one
    /// comparison of two grids measures both errors. They start short after each jump, and grow.
    pub fn steps(&self, n: usize) -> Vec<Step> {
        let ([first, last], jumps) = (self.span, self.jumps());
        let weather = match self.season.air {
            Course::Daily { .. } => 4.0,
            Course::Cosine { amplitude: 0.0, .. }
                if self.season.snow.is_none() && jumps.len() == 1 =>
            {
                f64::INFINITY
            }
            _ => 12.0,
        };
        let longest = weather.min((last - first) / 15.0);
        let (mut steps, mut day) = (Vec::<Step>::new(), first);
        while day < last - 1e-9 {
            let passed = jumps.partition_point(|jump| jump.0 <= day + 1e-9);
            let recent = jumps[..passed].iter().rev().take(200);
            let length = recent
                .map(|(when, ramp)| ramp.first + ramp.growth * (day - when))
                .fold(longest, f64::min)
                / n as f64;
            let left = jumps.get(passed).map_or(last, |jump| jump.0) - day;
            let length = if left <= 1.2 * length {
                left
            } else {
                length.min(left / 2.0)
            };
            steps.push(Step {
                start: day,
                end: day + length,
                is_fresh: jumps[passed - 1].0 > day - 1e-9,
            });
            day += length;
        }
        steps
    }
}
