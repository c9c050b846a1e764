//! The sections of a line on one grid, each fed by the outlet of the one before.

use super::admittance::Admittance;
use super::marched::{FirstCrossing, Marched, Place};
use super::segment::{Crossing, Water, mean_share};
use crate::case::Terminal;
use crate::error::Result;
use crate::field::discrete::ControlVolumes;
use crate::field::results::{Dated, Resolution, value_at};
use crate::field::transient::enthalpy_step::FLOWING;
use crate::field::transient::feed::{Feed, Inflow};
use crate::field::transient::record::Gauges;
use crate::field::transient::run::{Job, Runner, State, TransientRun};
use crate::field::transient::section::{Section, pipe_stencils};
use crate::field::transient::time_steps::TimeStep;
use crate::numeric::Interval;

/// In transfer units. Segments grow by a factor of e over this length, as the water settles.
const GRADING: f64 = 3.0;
/// A crossing this near the end of the last segment, as a share of it, is read from that segment.
/// Its section then lies upstream of the crossing, and holds no ice that would blur it.
const NEAR: f64 = 0.25;
/// Ice in a section halves the way to a crossing at each try, so this many find any.
const MOST_TRIES: usize = 16;

/// What the marches on all grids share.
#[derive(Clone, Copy)]
pub(super) struct Route<'a> {
    /// With the pipe at its inlet's temperature.
    pub section: &'a Section<'a>,
    pub pipe: usize,
    pub admittance: &'a Admittance,
    /// The line's length in transfer units.
    pub units: f64,
    /// The temperature whose first crossing is looked for, °C.
    pub level: f64,
    /// Whether the line ends at that crossing, as it does with the least flow.
    pub ends_at_crossing: bool,
    /// Up to the crossing, or the line's end.
    pub segments: usize,
    /// Beyond the first ice.
    pub frozen_segments: usize,
}

/// The lengths of `count` segments that add up to `units`.
fn segment_lengths(units: f64, count: usize) -> Vec<f64> {
    let end = |k: usize| -GRADING * ((-units / GRADING).exp_m1() * k as f64 / count as f64).ln_1p();
    let mut ends: Vec<f64> = (0..count).map(end).collect();
    ends.push(units);
    ends.array_windows().map(|[from, to]| to - from).collect()
}

/// The temperature of a section's pipe at the end of each inflow, from the `histories` of all its pipes.
fn means_of(histories: &[Vec<Dated<f64>>], pipe: usize, inflows: &[Inflow]) -> Vec<f64> {
    inflows
        .iter()
        .map(|inflow| value_at(&histories[pipe], inflow.until))
        .collect()
}

/// One grid and its steps, along a route.
pub(super) struct March<'a> {
    route: Route<'a>,
    volumes: ControlVolumes,
    resolution: Resolution,
    /// How far a year may be from repeating, K.
    settled: f64,
    /// What its sections start from.
    before: &'a Marched,
}

impl<'a> March<'a> {
    pub fn new(
        route: Route<'a>,
        resolution: Resolution,
        before: &'a Marched,
        settled: f64,
    ) -> Result<Self> {
        let volumes = ControlVolumes::of_section(&route.section.meshed, resolution.space)?;
        Ok(Self {
            route,
            volumes,
            resolution,
            settled,
            before,
        })
    }

    /// The whole line.
    pub fn run(&self) -> Result<Marched> {
        let mut marched = self.up_to_crossing()?;
        let rest = self.route.units - marched.units;
        if marched.crossing.is_none() || self.route.ends_at_crossing || rest <= 0.0 {
            return Ok(marched);
        }
        for units in segment_lengths(rest, self.route.frozen_segments) {
            let (waters, means) = self.segment(&mut marched, units)?;
            let held = waters
                .iter()
                .zip(means)
                .map(|(water, mean)| water.held_by_ice(mean));
            marched.pass(&Vec::from_iter(held), units, 1.0);
        }
        Ok(marched)
    }

    /// Lays the segments anew until the last one ends near the crossing, or the line has none.
    fn up_to_crossing(&self) -> Result<Marched> {
        let whole = self.route.units;
        let mut end = self
            .before
            .crossing
            .map_or(whole, |crossing| crossing.units);
        let mut fallback = None;
        for _ in 0..MOST_TRIES {
            let (marched, is_near) = self.up_to(if end > 0.0 { end } else { whole })?;
            match marched.crossing {
                Some(crossing) if is_near || crossing.units == 0.0 => return Ok(marched),
                None if marched.units >= whole * (1.0 - 1e-9) => return Ok(marched),
                Some(crossing) => (end, fallback) = (crossing.units, Some(marched)),
                None => end = whole,
            }
        }
        // The water only grazes the level, so one layout of the segments finds it and another does not.
        fallback.map_or_else(|| Ok(self.up_to(whole)?.0), Ok)
    }

    /// Stops at a crossing, and says whether that is near the `end`.
    fn up_to(&self, end: f64) -> Result<(Marched, bool)> {
        let mut marched = self.at_inlet();
        let lengths = segment_lengths(end, self.route.segments);
        for (index, &units) in lengths.iter().enumerate() {
            let (waters, _) = self.segment(&mut marched, units)?;
            let is_last = index + 1 == lengths.len();
            let furthest = if is_last {
                (self.route.units - marched.units) / units
            } else {
                1.0
            };
            let crossings = waters[marched.first..]
                .iter()
                .filter_map(|water| water.crossing(self.route.level));
            let first = crossings.min_by(|a, b| a.share.total_cmp(&b.share));
            let Some(Crossing { share, slope }) = first.filter(|first| first.share < furthest)
            else {
                marched.pass(&waters, units, 1.0);
                continue;
            };
            marched.pass(&waters, units, share);
            marched.crossing = Some(FirstCrossing {
                units: marched.units,
                slope: slope / units,
            });
            return Ok((marched, is_last && (share - 1.0).abs() <= NEAR));
        }
        Ok((marched, false))
    }

    fn at_inlet(&self) -> Marched {
        let (forcing, pipe) = (
            self.route.section.runner.forcing,
            Terminal::Pipe(self.route.pipe),
        );
        let mut marched = Marched::default();
        for forcing in forcing.normal_year().into_iter().chain([*forcing]) {
            marched.first = marched.steps.len();
            for step in forcing.steps(self.resolution.time) {
                marched.steps.push(step);
                marched
                    .inlet
                    .extend(forcing.conditions(step)[pipe].temperature());
            }
        }
        marched.outlet.clone_from(&marched.inlet);
        marched.filling = (!forcing.seeks_repeating_year()).then(|| marched.inlet[0]);
        let range = Interval::of(marched.inlet[marched.first..].iter().copied());
        marched.places.push(Place { units: 0.0, range });
        marched
    }

    /// Runs the section of the next segment. Returns its water at each step, and the mean of that.
    fn segment(&self, marched: &mut Marched, units: f64) -> Result<(Vec<Water>, Vec<f64>)> {
        let Route {
            admittance, pipe, ..
        } = self.route;
        let start = self.route.section.runner.forcing.period.start;
        let units_at = |step: &TimeStep| units * admittance.ratio(step.end - start);
        // The kelvins that the water loses for each W/m that it gives the section.
        let resistance = units / admittance.yearly;
        let inflow = |(step, &temperature): (&TimeStep, &f64)| Inflow {
            until: step.end,
            temperature,
            conductance: (resistance * mean_share(units_at(step)))
                .recip()
                .min(FLOWING),
        };
        let inflows: Vec<Inflow> = marched
            .steps
            .iter()
            .zip(&marched.outlet)
            .map(inflow)
            .collect();
        let (normal_year, of_period) = inflows.split_at(marched.first);
        let start = self
            .before
            .state_at(marched.units + units.min(GRADING) / 2.0);
        let feed = Feed {
            pipe,
            inflows: of_period,
            normal_year,
        };
        let run = self.section(feed, start.or(marched.state_at(marched.units)), marched)?;
        let means = [
            means_of(&run.normal_pipes, pipe, normal_year),
            means_of(&run.record.pipe_histories(), pipe, of_period),
        ]
        .concat();
        let waters = (0..inflows.len()).map(|k| {
            let Inflow {
                temperature,
                conductance,
                ..
            } = inflows[k];
            Water {
                inlet: temperature,
                outlet: temperature - resistance * conductance * (temperature - means[k]),
                units: units_at(&marched.steps[k]),
            }
        });
        let waters = waters.collect();
        marched.residual = marched.residual.max(run.residual.unwrap_or(0.0));
        if marched.warnings.is_empty() {
            marched.warnings = run.warnings;
        }
        marched.states.push((marched.units, run.state));
        Ok((waters, means))
    }

    fn section(
        &self,
        feed: Feed<'_>,
        start: Option<&State>,
        marched: &Marched,
    ) -> Result<TransientRun> {
        let (section, numbering) = (self.route.section, &self.volumes.network.numbering);
        let mut temperatures = section.first_temperatures(numbering, start);
        if let Some(filling) = marched.filling {
            temperatures[numbering.terminals[Terminal::Pipe(feed.pipe)]] = filling;
        }
        let runner = Runner {
            forcing: &section.runner.forcing.fed(feed),
            ..section.runner
        };
        let nodes = section.meshed.node_count(self.resolution.space);
        let job = Job {
            name: &format!("section {}, {nodes} nodes", marched.sections() + 1),
            volumes: &self.volumes,
            resolution: self.resolution,
            gauges: Gauges {
                probes: Vec::new(),
                pipes: pipe_stencils(&section.meshed, numbering),
                verticals: Vec::new(),
                strings: Vec::new(),
            },
            settled: self.settled,
        };
        runner.run(&job, temperatures)
    }
}
