//! The steady solve: finer and finer grids, until the extrapolated results stop changing.

use super::bound::{Estimate, extrapolate, extrapolate_point, shared_error};
use super::column::Column;
use super::level::{Level, MOST_DIRECT};
use super::model::{Hookup, Model};
use super::options::{MOST_NODES, Options, next_divisions};
use super::sample::Spot;
use super::solution::Solution;
use crate::case::{BOTTOM, Case, Duty, LEFT, RIGHT, SURFACE};
use crate::error::Result;
use crate::grid::{self, GridOptions, Lattice, Terminal};
use std::sync::Arc;

const DEFAULT_TOLERANCE: f64 = 1e-4;
/// From this tolerance up, three coarser grids may be enough.
const ROUGH: f64 = 1e-3;
/// Their spacing, against the usual.
const COARSE: f64 = 1.4;
/// One more grid seldom narrows the bound by more than this. Where more is needed, two are solved at once.
const MOST_GAIN: f64 = 6.0;
const DEFAULT_MAX_NODES: usize = 3_000_000;
const PROBE_DEGREE: usize = 4;
/// What the cut of unbounded ground and the iterations may add to any error, as a share.
pub(super) const ERROR_FLOOR: f64 = 3e-8;

/// Solves the steady field of a case.
///
/// ```
/// let case: groundtherm::Case = r#"
///     materials.soil.conductivity = 1.5
///     ground.material = "soil"
///     surface.temperature = 5
///     pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 70 }]
/// "#.parse()?;
/// let pipe = &groundtherm::solve(&case, &Default::default())?.pipes[0];
/// let exact = 65.0 / groundtherm::formulas::ground_resistance(1.0, 0.2, 1.5);
/// assert!((pipe.heat_flow - exact).abs() <= pipe.heat_flow_error);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn solve(case: &Case, options: &Options) -> Result<Solution> {
    options.check()?;
    match &case.air {
        Some(air) => super::air::solve(case, air),
        None => Ladder::climb(case, options)?.solution(),
    }
}

/// What is read from one grid, or extrapolated from all.
#[derive(Clone, Debug)]
pub(super) struct Readings<T> {
    /// By terminal. The surface's includes its patches'.
    pub flows: Vec<T>,
    /// Of the terminals, then of the pipes' skins, then of the probes.
    pub temperatures: Vec<T>,
}

/// The solutions on a series of grids.
pub(crate) struct Ladder {
    pub(super) model: Arc<Model>,
    pub(super) levels: Vec<Level>,
    pub(super) skins: Vec<Vec<usize>>,
    probes: Vec<Spot>,
    /// The flux down through undisturbed ground, where that has no end to one side.
    pub(super) through_flux: Option<f64>,
    pub(super) readings: Vec<Readings<f64>>,
    /// `None` when the levels are given.
    pub(super) tolerance: Option<f64>,
}

fn is_rough(tolerance: Option<f64>) -> bool {
    tolerance.is_some_and(|tolerance| tolerance >= ROUGH)
}

/// Refuses a case that has no steady state.
fn check(case: &Case, hookups: &[Hookup]) -> Result<()> {
    if let Some(pipe) = case
        .pipes
        .iter()
        .find(|pipe| matches!(pipe.duty, Duty::Scheduled(_)))
    {
        let mend = format!(
            "run `season`, or give one temperature with --set pipes.{}.temperature=…",
            pipe.name
        );
        return Err(case.fault_at(
            &pipe.place,
            "a steady solve needs one temperature, and this one follows the year",
            mend,
        ));
    }
    let surface = &case.sides[SURFACE].exposure;
    if surface.outdoors && surface.temperature.is_none() {
        return Err(case
            .fault("a steady solve needs `temperature` under [surface]: add it, or run `season`"));
    }
    if hookups.iter().all(|hookup| hookup.temperature.is_none()) {
        return Err(case.fault("no temperature is fixed anywhere, so there is no steady state: give the surface, a side or a pipe a `temperature`"));
    }
    let is_open = |side: usize| case.sides[side].position.is_none();
    for (pair, is_endless) in [
        ([SURFACE, BOTTOM], is_open(LEFT) || is_open(RIGHT)),
        ([LEFT, RIGHT], is_open(BOTTOM)),
    ] {
        if is_endless
            && pair.iter().any(|&side| hookups[side].flux != 0.0)
            && pair.iter().all(|&side| hookups[side].temperature.is_none())
        {
            return Err(case.fault("a `heat_flux` along an endless side has nowhere to go: give the opposite side a `temperature`, or bound the section"));
        }
    }
    Ok(())
}

impl Model {
    pub(crate) fn steady(case: &Case, coarseness: f64) -> Result<Self> {
        let hookups: Vec<Hookup> = Terminal::all(case)
            .into_iter()
            .map(|terminal| Hookup::steady(case, terminal))
            .collect();
        check(case, &hookups)?;
        let model = Self::new(
            case,
            hookups,
            grid::domain(case),
            &GridOptions {
                coarseness,
                rows: Vec::new(),
            },
        )?;
        if model.given_temperatures().next().is_none() {
            return Err(case.fault("no fixed temperature reaches the ground: give the surface, a side or a pipe a `temperature`"));
        }
        Ok(model)
    }

    pub(super) fn nodes(&self, n: usize) -> usize {
        Lattice {
            mesh: &self.mesh,
            n,
        }
        .node_count()
    }

    pub(super) fn probe_spots(&self) -> Result<Vec<Spot>> {
        let spot = |probe: &crate::case::Probe| {
            self.locate(probe.at, None).ok_or_else(|| {
                self.case.fault(format!(
                    "the probe `{}` lies outside the ground: move it in",
                    probe.name
                ))
            })
        };
        self.case.probes.iter().map(spot).collect()
    }
}

impl Ladder {
    pub fn climb(case: &Case, options: &Options) -> Result<Self> {
        let tolerance = Some(options.tolerance.unwrap_or(DEFAULT_TOLERANCE))
            .filter(|_| options.levels.is_none());
        let is_rough = is_rough(tolerance);
        let model = Arc::new(Model::steady(case, if is_rough { COARSE } else { 1.0 })?);
        let section = case.section();
        let mut ladder = Self {
            skins: (0..case.pipes.len()).map(|pipe| model.skin(pipe)).collect(),
            probes: model.probe_spots()?,
            through_flux: Column::new(case)
                .map(|column| column.flux)
                .filter(|&flux| flux != 0.0 && section.size().re.is_infinite()),
            tolerance,
            levels: Vec::new(),
            readings: Vec::new(),
            model: model.clone(),
        };
        let level = |n: usize, coarser: Option<&Level>| {
            Level::solve(&model, n, coarser, &options.monitor).or_else(|error| {
                // A law of conductivity that fails within the given temperatures is the likelier cause.
                let ranges = vec![super::span(model.given_temperatures()); case.materials.len()];
                super::summary::check_materials(case, &ranges, &mut Vec::new())?;
                Err(error.within(&case.source.name))
            })
        };
        if let Some(divisions) = options.fixed_divisions(|n| model.nodes(n), MOST_NODES)? {
            for n in divisions {
                ladder.push(level(n, ladder.levels.last())?);
            }
            return Ok(ladder);
        }
        let first_two = || -> Result<[Level; 2]> {
            let first = level(1, None)?;
            Ok([level(2, Some(&first))?, first])
        };
        let mut n = if is_rough {
            let (first_two, third) = rayon::join(first_two, || level(3, None));
            let [second, first] = first_two?;
            [first, second, third?]
                .into_iter()
                .for_each(|level| ladder.push(level));
            4
        } else {
            // A nonlinear solve is much faster from the solution on a coarser grid.
            let warm = Some(())
                .filter(|()| !model.is_linear() || model.nodes(4) > MOST_DIRECT)
                .map(|()| first_two())
                .transpose()?;
            let ((cold, third), fourth) = rayon::join(
                || (warm.is_none().then(first_two), level(3, None)),
                || level(4, warm.as_ref().map(|two| &two[0])),
            );
            let coarse = warm.or(cold.transpose()?).into_iter().flatten().rev();
            coarse
                .chain([third?, fourth?])
                .for_each(|level| ladder.push(level));
            6
        };
        let fits = |n: usize| model.nodes(n) <= options.max_nodes.unwrap_or(DEFAULT_MAX_NODES);
        while ladder.shortfall() > 1.0 && fits(n) {
            let after = next_divisions(n);
            let needs_two = ladder.shortfall() > MOST_GAIN && fits(after);
            let (next, second) = rayon::join(
                || level(n, ladder.levels.iter().rev().nth(1)),
                || needs_two.then(|| level(after, ladder.levels.last())),
            );
            for level in [next].into_iter().chain(second) {
                ladder.push(level?);
                n = next_divisions(n);
            }
        }
        Ok(ladder)
    }

    fn push(&mut self, level: Level) {
        let (model, numbering) = (&*self.model, &level.network.numbering);
        let mut flows = level.flows.clone();
        flows[SURFACE] += (0..model.case.patches.len())
            .map(|patch| level.flows[Terminal::Patch(patch).index(&model.case)])
            .sum::<f64>();
        let through = self.through_flux.unwrap_or(0.0) * model.mesh.domain.size().re;
        (flows[SURFACE], flows[BOTTOM]) = (flows[SURFACE] - through, flows[BOTTOM] + through);
        let terminals = numbering
            .terminals
            .iter()
            .map(|&slot| level.temperatures[slot]);
        let skins = (0..self.skins.len())
            .map(|pipe| self.skin_temperature(&level, &level.temperatures, pipe));
        let probes = self
            .probes
            .iter()
            .map(|&spot| numbering.interpolate(model, &level.temperatures, spot, PROBE_DEGREE));
        self.readings.push(Readings {
            flows,
            temperatures: terminals.chain(skins).chain(probes).collect(),
        });
        self.levels.push(level);
    }

    pub(super) fn skin_temperature(&self, level: &Level, temperatures: &[f64], pipe: usize) -> f64 {
        let (model, numbering) = (&*self.model, &level.network.numbering);
        let own = Terminal::Pipe(pipe).index(&model.case);
        let (mut mean, mut size) = numbering.mean(model, temperatures, &self.skins[pipe]);
        // Where the carrier lies open to a channel's air, its skin is between the two films.
        for (pair, length) in model
            .contacts
            .iter()
            .filter(|contact| contact.0.contains(&own))
        {
            let [(a, near), (b, far)] = pair.map(|terminal| {
                (
                    temperatures[numbering.terminals[terminal]],
                    model.hookups[terminal].resistance,
                )
            });
            size += length;
            mean += (a + (b - a) * near / (near + far) - mean) * length / size;
        }
        mean
    }

    /// What the last degree of interpolation adds at a spot of the finest grid.
    fn roughness(&self, spot: Spot) -> f64 {
        let level = &self.levels[self.levels.len() - 1];
        let numbering = &level.network.numbering;
        let degree = PROBE_DEGREE.min(numbering.n);
        let [high, low] = [degree, degree - 1]
            .map(|degree| numbering.interpolate(&self.model, &level.temperatures, spot, degree));
        (high - low).abs()
    }

    /// A number on every grid, with the grids' divisions.
    pub(super) fn series(&self, value: impl Fn(usize) -> f64) -> Vec<(f64, f64)> {
        self.levels
            .iter()
            .enumerate()
            .map(|(index, level)| (level.network.numbering.n as f64, value(index)))
            .collect()
    }

    /// The extrapolated readings, with the sizes that the errors of flows and temperatures are set against.
    pub(super) fn estimates(&self) -> (Readings<Estimate>, [f64; 2]) {
        let (model, last) = (&*self.model, &self.readings[self.readings.len() - 1]);
        let mut flows: Vec<Estimate> = (0..last.flows.len())
            .map(|k| extrapolate(&self.series(|grid| self.readings[grid].flows[k])))
            .collect();
        let temperatures = (0..last.temperatures.len()).map(|k| {
            let series = self.series(|grid| self.readings[grid].temperatures[k]);
            match (k + self.probes.len()).checked_sub(last.temperatures.len()) {
                None => extrapolate(&series),
                Some(probe) => extrapolate_point(&series, self.roughness(self.probes[probe])),
            }
        });
        let mut temperatures: Vec<Estimate> = temperatures.collect();
        if is_rough(self.tolerance) {
            // These coarser grids follow their series less closely.
            flows
                .iter_mut()
                .chain(&mut temperatures)
                .for_each(|estimate| estimate.error *= COARSE * COARSE);
        }
        let first_pipe = Terminal::Pipe(0).index(&model.case);
        let pipes = first_pipe..first_pipe + model.case.pipes.len();
        for terminal in model.short_circuits().into_iter().flatten() {
            flows[terminal].value = f64::NAN;
            flows[if terminal >= 4 { SURFACE } else { terminal }].value = f64::NAN;
        }
        let largest = |flows: &[Estimate]| {
            flows
                .iter()
                .map(|flow| flow.value.abs())
                .fold(0.0, f64::max)
        };
        let of_pipes = largest(&flows[pipes.clone()]);
        let least_error = shared_error(flows[pipes].iter().filter(|flow| flow.value.is_finite()));
        let [low, high] = super::span(
            last.temperatures
                .iter()
                .copied()
                .chain(model.given_temperatures()),
        );
        let layout = model.case.layout();
        let of_sides = largest(&flows).max(self.through_flux.map_or(0.0, |flux| {
            flux.abs() * layout.size().re.max(model.mesh.domain.size().im)
        }));
        // A pipe that happens to be in balance with the ground must not demand a boundless effort.
        let scale = if of_pipes > 0.0 {
            of_pipes.max(0.02 * of_sides)
        } else {
            of_sides
        };
        for (flow, hookup) in flows.iter_mut().zip(&model.hookups) {
            flow.error = if hookup.temperature.is_some() {
                flow.error.max(least_error) + ERROR_FLOOR * scale
            } else if flow.error.is_finite() {
                flow.error
            } else {
                0.0
            };
        }
        (
            Readings {
                flows,
                temperatures,
            },
            [scale, high - low],
        )
    }

    /// The largest error as a multiple of what the tolerance allows.
    pub(super) fn shortfall(&self) -> f64 {
        let Some(tolerance) = self.tolerance else {
            return 0.0;
        };
        let (estimates, [flow, span]) = self.estimates();
        let flows = estimates
            .flows
            .iter()
            .filter(|estimate| estimate.value.is_finite())
            .map(|estimate| estimate.error / (tolerance * flow).max(1e-12));
        let temperatures = estimates
            .temperatures
            .iter()
            .map(|estimate| estimate.error / (2.0 * tolerance * span).max(1e-10));
        flows.chain(temperatures).fold(0.0, f64::max)
    }
}
