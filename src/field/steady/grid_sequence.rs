//! Which grids are solved, in which order, and when to stop.

use super::equations::MOST_DIRECT;
use super::estimates::{Estimates, SolvedGrid};
use super::grid_solution::GridSolution;
use super::readings::Gauges;
use super::setup::{is_linear, lay_grid};
use super::superposition::Superposition;
use super::thermostats::{Sensed, settle};
use crate::case::{CheckedCase, Terminal};
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::field::problem::{MOST_NODES, Options, check_materials, lack_of_memory, next_divisions};
use crate::monitor::Monitor;
use crate::numeric::Interval;
use std::sync::Arc;

/// Of the largest heat flow: finer than any input is known, and met by four grids in most cases.
const DEFAULT_TOLERANCE: f64 = 1e-4;
/// The same where groundwater flows. Its speed is seldom known within a factor of two, and the thin
/// layers of a fast flow would take a hundred times the nodes to go finer.
const DEFAULT_TOLERANCE_IN_FLOW: f64 = 1e-3;
/// About a gigabyte of memory, which any machine has.
const DEFAULT_MAX_NODES: usize = 3_000_000;
/// Of the finest grid, with the coarser ones beside it. The ready cases take 280 to 370.
const BYTES_PER_NODE: f64 = 450.0;
/// The same two where groundwater flows, and every grid keeps its factors. That is under three gigabytes.
const MAX_NODES_IN_FLOW: usize = 800_000;
const BYTES_PER_NODE_IN_FLOW: f64 = 3500.0;
/// From this tolerance up, three coarser grids may be enough, unless groundwater flows.
const ROUGH_TOLERANCE: f64 = 1e-3;
/// Their spacing, against the usual: they have half the nodes.
const ROUGH_COARSENESS: f64 = 1.4;
/// One more grid seldom narrows the bound by more than this factor. Where more is needed, two are
/// solved at once.
const MOST_GAIN: f64 = 6.0;

/// The solutions on a series of ever finer grids.
pub(crate) struct GridSequence {
    pub(super) meshed: Arc<MeshedCase>,
    pub(super) gauges: Gauges,
    /// From the coarsest.
    pub(super) grids: Vec<SolvedGrid>,
    /// `None` when the levels are given.
    pub(super) tolerance: Option<f64>,
    /// Why no finer grid was solved, if memory was the reason.
    pub(super) lack_of_memory: Option<String>,
    /// Of the coarsest grid, against the usual.
    coarseness: f64,
    /// What it shares with other cases, if it lies on their grid.
    shared: Option<Arc<Superposition>>,
    monitor: Monitor,
}

fn bytes_per_node(case: &CheckedCase) -> f64 {
    if case.seepage().is_some() {
        BYTES_PER_NODE_IN_FLOW
    } else {
        BYTES_PER_NODE
    }
}

impl GridSequence {
    /// Solves finer and finer grids, as far as the options ask.
    pub fn refine(case: &CheckedCase, options: &Options) -> Result<Self> {
        Self::refine_among(case, None, options)
    }

    pub(super) fn refine_among(
        case: &CheckedCase,
        shared: Option<&Arc<Superposition>>,
        options: &Options,
    ) -> Result<Self> {
        settle(
            case,
            |case| Self::without_cables(case, shared, options),
            Self::sense,
        )
    }

    fn sense(&self, pipe: usize) -> Sensed {
        let (readings, pipe) = (self.estimates().readings, Terminal::Pipe(pipe));
        let temperature = readings.terminals[pipe];
        Sensed {
            heat_flow: readings.flows[pipe].value,
            temperature: temperature.value,
            // One grid gives no bound, and is exact to itself.
            error: if temperature.error.is_finite() {
                temperature.error
            } else {
                0.0
            },
        }
    }

    fn without_cables(
        case: &CheckedCase,
        shared: Option<&Arc<Superposition>>,
        options: &Options,
    ) -> Result<Self> {
        let in_flow = case.seepage().is_some();
        let (usual_tolerance, usual_nodes) = if in_flow {
            (DEFAULT_TOLERANCE_IN_FLOW, MAX_NODES_IN_FLOW)
        } else {
            (DEFAULT_TOLERANCE, DEFAULT_MAX_NODES)
        };
        let tolerance = match options.levels {
            Some(_) => None,
            None => Some(options.tolerance.unwrap_or(usual_tolerance)),
        };
        let is_rough = !in_flow && tolerance.is_some_and(|tolerance| tolerance >= ROUGH_TOLERANCE);
        let coarseness = if is_rough { ROUGH_COARSENESS } else { 1.0 };
        let on_shared_grid = shared.map(|shared| shared.lay_grid(case, coarseness, options));
        let (meshed, shared) = match on_shared_grid.transpose()?.flatten() {
            Some(meshed) => (Arc::new(meshed), shared.cloned()),
            None => (Arc::new(lay_grid(case, coarseness, options)?), None),
        };
        let fixed = options.fixed_divisions(
            |divisions| meshed.node_count(divisions),
            MOST_NODES,
            bytes_per_node(case),
        );
        let mut sequence = Self {
            gauges: Gauges::new(&meshed)?,
            meshed,
            grids: Vec::new(),
            tolerance,
            lack_of_memory: None,
            coarseness,
            shared,
            monitor: options.monitor.clone(),
        };
        if let Some(fixed) = fixed? {
            for divisions in fixed {
                let grid = sequence.solve(divisions, sequence.grids.last())?;
                sequence.grids.push(grid);
            }
            return Ok(sequence);
        }
        let first_nodes: usize = (1..=4)
            .map(|divisions| sequence.meshed.node_count(divisions))
            .sum();
        if let Some(lack) = lack_of_memory(bytes_per_node(case) * first_nodes as f64) {
            return Err(case.fault(format!(
                "even the coarsest solve {lack}: simplify the layout, or free some memory"
            )));
        }
        sequence.grids = if is_rough {
            sequence.first_three()?
        } else {
            sequence.first_four()?
        };
        sequence.add_grids(options.max_nodes.unwrap_or(usual_nodes))?;
        Ok(sequence)
    }

    /// `coarser` has half the divisions.
    fn solve(&self, divisions: usize, coarser: Option<&SolvedGrid>) -> Result<SolvedGrid> {
        let (meshed, case) = (&*self.meshed, &self.meshed.case);
        match self.solution_on(divisions, coarser.map(|grid| &grid.solution)) {
            Ok(solution) => Ok(SolvedGrid {
                readings: self.gauges.read(meshed, &solution),
                solution,
            }),
            Err(error) => {
                // A law of conductivity that fails within the given temperatures is the likelier cause.
                let given = Interval::of(meshed.given_temperatures());
                let mut reached = vec![Interval::EMPTY; case.materials.len()];
                for element in &meshed.mesh.elements {
                    reached[element.material] = given;
                }
                check_materials(case, &reached)?;
                Err(error.within(&case.file))
            }
        }
    }

    fn solution_on(
        &self,
        divisions: usize,
        coarser: Option<&GridSolution>,
    ) -> Result<GridSolution> {
        if let Some(shared) = &self.shared
            && let Some(solution) = shared.solve(&self.meshed, divisions, &self.monitor)?
        {
            return Ok(solution);
        }
        GridSolution::new(&self.meshed, divisions, coarser, &self.monitor)
    }

    fn first_two(&self) -> Result<Vec<SolvedGrid>> {
        let first = self.solve(1, None)?;
        let second = self.solve(2, Some(&first))?;
        Ok(vec![first, second])
    }

    fn first_three(&self) -> Result<Vec<SolvedGrid>> {
        let (two, third) = rayon::join(|| self.first_two(), || self.solve(3, None));
        let mut grids = two?;
        grids.push(third?);
        Ok(grids)
    }

    fn first_four(&self) -> Result<Vec<SolvedGrid>> {
        // A nonlinear solve is much faster from a coarser grid's solution, and multigrid needs one.
        if !is_linear(&self.meshed) || self.meshed.node_count(4) > MOST_DIRECT {
            let mut grids = self.first_two()?;
            let (third, fourth) =
                rayon::join(|| self.solve(3, None), || self.solve(4, grids.last()));
            grids.extend([third?, fourth?]);
            return Ok(grids);
        }
        // The fourth grid takes as long as the three before it.
        let three = || (self.first_two(), self.solve(3, None));
        let ((two, third), fourth) = rayon::join(three, || self.solve(4, None));
        let mut grids = two?;
        grids.extend([third?, fourth?]);
        Ok(grids)
    }

    /// Adds grids of at most `max_nodes` until the tolerance is met.
    fn add_grids(&mut self, max_nodes: usize) -> Result<()> {
        while let [.., before, last] = &self.grids[..] {
            let fits = |divisions: usize| self.meshed.node_count(divisions) <= max_nodes;
            let shortfall = self.shortfall(&self.estimates());
            let next = next_divisions(last.solution.numbering().divisions);
            let after = next_divisions(next);
            if shortfall <= 1.0 || !fits(next) {
                break;
            }
            let bytes = |divisions: usize| {
                bytes_per_node(&self.meshed.case) * self.meshed.node_count(divisions) as f64
            };
            self.lack_of_memory = lack_of_memory(bytes(next));
            if self.lack_of_memory.is_some() {
                break;
            } else if shortfall > MOST_GAIN
                && fits(after)
                && lack_of_memory(bytes(next) + bytes(after)).is_none()
            {
                let (first, second) = rayon::join(
                    || self.solve(next, Some(before)),
                    || self.solve(after, Some(last)),
                );
                self.grids.extend([first?, second?]);
            } else {
                let grid = self.solve(next, Some(before))?;
                self.grids.push(grid);
            }
        }
        Ok(())
    }

    pub(super) fn finest(&self) -> &GridSolution {
        &self.grids[self.grids.len() - 1].solution
    }

    pub(super) fn estimates(&self) -> Estimates {
        // Coarser grids follow their series less closely.
        let widening = self.coarseness * self.coarseness;
        Estimates::new(&self.meshed, &self.gauges, &self.grids, widening)
    }

    /// The largest error as a multiple of what the tolerance allows; 0 when the levels are given.
    pub(super) fn shortfall(&self, estimates: &Estimates) -> f64 {
        self.tolerance
            .map_or(0.0, |tolerance| estimates.shortfall(tolerance))
    }
}
