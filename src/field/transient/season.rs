//! A seasonal run from end to end: the undisturbed column, the section, and the verdict on the tolerance.

use super::advice::{Miss, advice};
use super::column::Column;
use super::forcing::Forcing;
use super::readings::{DEFAULT_TOLERANCE, Reader, Tolerance, Wanted};
use super::refinement::{MOST_NODES, Refined, Refinement};
use super::run::{Ground, Runner, TransientRun};
use super::section::Section;
use super::section_grid::domain;
use super::site::{BYTES_PER_NODE, DEFAULT_MAX_NODES, ROUGH_COLUMN, Site, forcing, nodes_that_fit};
use super::subject::ReadGround;
use super::summary::Runs;
use crate::argument::Argument;
use crate::case::{CheckedCase, Exposure, Side};
use crate::error::Result;
use crate::field::problem::{Options, lack_of_memory};
use crate::field::results::{Resolution, SeasonResult, SeasonStart};
use crate::geometry::Point;

/// A search makes several runs on its finest grid, and states the error that it reaches.
const SEARCH_MAX_NODES: usize = 8_000;
/// The first run of the column's refinement. With longer steps its front would cross dozens of
/// cells in one, which leaves an error that wanders from grid to grid.
const FIRST_COLUMN: Resolution = Resolution { space: 1, time: 4 };
/// A column is cheap, so where it is the whole answer it aims at this share of the tolerance.
const COLUMN_SHARE: f64 = 0.25;
/// And where a section is run beside it, at this share.
const COMPANION_SHARE: f64 = 0.5;
/// A column has at most this many nodes, which are then a ten-thousandth of their depth apart.
const COLUMN_NODES: usize = 20_000;

/// What a run of the section is refined for.
#[derive(Clone, Copy)]
pub(crate) enum Aim {
    /// All results, to the tolerance.
    All,
    /// The lowest temperature of a pipe, to so many kelvins at the default tolerance.
    Lowest { pipe: usize, kelvins: f64 },
    /// Nothing: it is run once, with the coarsest grid and steps, and has no estimate.
    Glance,
    /// Nothing: it is run once, as finely as the run that it starts from, and has no estimate.
    AsBefore,
}

/// Runs the case's `[season]`: a run of given length, or the year that repeats itself.
pub(crate) fn season(case: &CheckedCase, options: &Options) -> Result<SeasonResult> {
    season_for(Aim::All, case, options, None)
}

/// The same for a search, whose trials need less. A repeating year starts from the run `before`.
pub(crate) fn season_for(
    aim: Aim,
    case: &CheckedCase,
    options: &Options,
    before: Option<&SeasonStart>,
) -> Result<SeasonResult> {
    options.check()?;
    let forcing = forcing(case)?;
    let tolerance = Tolerance::new(&forcing, options.tolerance.unwrap_or(DEFAULT_TOLERANCE));
    let asked = options.max_nodes.map(|nodes| nodes.min(MOST_NODES));
    let lack = asked.and_then(|nodes| lack_of_memory(BYTES_PER_NODE * nodes as f64));
    let task = Task {
        most_nodes: asked.map(nodes_that_fit),
        forcing: &forcing,
        options,
        tolerance,
        aim,
        before,
    };
    let column = Column::new(task.runner(), domain(&forcing).high.im);
    let runs = task.run(column.as_ref())?;
    let mut result = runs.summary()?;
    if let Some(complaint) = task.complaint(&runs, result.residual) {
        result.converged = false;
        result.warnings.push(complaint);
        let lack =
            lack.map(|lack| format!("the grid was kept smaller than allowed, as that {lack}"));
        result.warnings.extend(lack);
    }
    Ok(result)
}

/// Whether the field depends on depth alone, so that a column is all of it.
fn is_undisturbed(case: &CheckedCase) -> bool {
    let is_insulated = |side: Side| case.borders[side].exposure == Exposure::Insulated;
    case.layout().is_empty()
        && case.terrain.is_level()
        && is_insulated(Side::Left)
        && is_insulated(Side::Right)
}

/// What is asked of the runs of one case.
struct Task<'a> {
    forcing: &'a Forcing<'a>,
    options: &'a Options,
    tolerance: Tolerance,
    aim: Aim,
    before: Option<&'a SeasonStart>,
    /// What the options allow, if they say, and the memory too.
    most_nodes: Option<usize>,
}

impl<'a> Task<'a> {
    fn runner(&self) -> Runner<'a> {
        Runner {
            forcing: self.forcing,
            monitor: &self.options.monitor,
        }
    }

    /// A rough run of the column places the section's rows and gives both their first guess. Then
    /// the two are refined side by side.
    fn run(&self, column: Option<&'a Column<'a>>) -> Result<Runs<'a>> {
        let forcing = self.forcing;
        let site = Site::new(forcing, column)?;
        let (meshed, profile) = (site.meshed.clone(), site.profile(column));
        let undisturbed = column.zip(site.rough.as_ref());
        let first_guess = |p: Point| match self.before.and_then(|before| before.field.at(p)) {
            Some(known) => known,
            None => profile
                .as_ref()
                .map_or(0.0, |profile| profile.at(forcing.case.terrain.below(p))),
        };
        let section = Section {
            runner: self.runner(),
            meshed: meshed.clone(),
            first_guess: &first_guess,
        };
        let (of_column, of_section) = rayon::join(
            || undisturbed.map(|(column, rough)| self.refine_column(column, rough)),
            || (!is_undisturbed(forcing.case)).then(|| self.refine_section(&section)),
        );
        Ok(Runs {
            forcing,
            meshed,
            column: column.zip(of_column.transpose()?),
            section: of_section.transpose()?,
        })
    }

    fn reader(&self, wanted: Wanted, share: f64) -> Reader<'_> {
        Reader {
            forcing: self.forcing,
            tolerance: self.tolerance.times(share),
            wanted,
        }
    }

    /// The share of the tolerance that the column aims at.
    fn column_share(&self) -> f64 {
        // Years of daily weather take tens of thousands of steps, so they get no more than is asked.
        if self.forcing.season.weather.is_some() && !self.forcing.repeats() {
            1.0
        } else if is_undisturbed(self.forcing.case) {
            COLUMN_SHARE
        } else {
            COMPANION_SHARE
        }
    }

    fn refine_column(&self, column: &Column<'_>, rough: &TransientRun) -> Result<Refined> {
        let wanted = if is_undisturbed(self.forcing.case) {
            Wanted::All
        } else {
            Wanted::Depths
        };
        let reader = self.reader(wanted, self.column_share());
        // A search that takes no estimate from a run reads only its pipe.
        let is_glance = matches!(self.aim, Aim::Glance | Aim::AsBefore);
        let first = if is_glance {
            ROUGH_COLUMN
        } else {
            FIRST_COLUMN
        };
        let refinement = Refinement::new(
            ReadGround {
                ground: column,
                reader,
                start: Some(&rough.state),
            },
            first,
        )?;
        if is_glance {
            Ok(refinement.finish(None))
        } else {
            refinement.until_met(COLUMN_NODES)
        }
    }

    fn refine_section(&self, section: &Section<'_>) -> Result<Refined> {
        let reader = match self.aim {
            Aim::Lowest { pipe, kelvins } => {
                let usual = self.tolerance.kelvins * DEFAULT_TOLERANCE / self.tolerance.relative;
                self.reader(Wanted::Lowest(pipe), (kelvins / usual).min(1.0))
            }
            _ => self.reader(Wanted::All, 1.0),
        };
        let fixed = self.options.fixed_divisions(
            |divisions| section.node_count(divisions),
            MOST_NODES,
            BYTES_PER_NODE,
        )?;
        let first = match (self.aim, self.before) {
            (Aim::AsBefore, Some(before)) => before.resolution,
            _ => Resolution { space: 1, time: 1 },
        };
        let refinement = Refinement::new(
            ReadGround {
                ground: section,
                reader,
                start: None,
            },
            first,
        )?;
        let usual_nodes = if matches!(self.aim, Aim::All) {
            DEFAULT_MAX_NODES
        } else {
            SEARCH_MAX_NODES
        };
        match (self.aim, fixed) {
            (Aim::Glance | Aim::AsBefore, _) => Ok(refinement.finish(None)),
            (_, Some(fixed)) => refinement.through(&fixed[1..]),
            (_, None) => refinement.until_met(self.most_nodes.unwrap_or(usual_nodes)),
        }
    }

    /// Why the runs cannot be taken as converged, with what would mend it.
    fn complaint(&self, runs: &Runs<'_>, residual: Option<f64>) -> Option<String> {
        if self.options.levels.is_some() {
            let drift = residual.filter(|&residual| residual > self.tolerance.kelvins)?;
            let levels = self.options.name(Argument::Levels);
            return Some(format!(
                "the year still drifts by {drift:.1e} K on this grid; leave out {levels}"
            ));
        }
        if !matches!(self.aim, Aim::All) {
            return None;
        }
        let mut misses = Vec::new();
        if let Some((_, column)) = &runs.column {
            misses.extend(Miss::of_column(column, self.column_share()));
        }
        misses.extend(runs.section.as_ref().and_then(Miss::of_section));
        advice(&misses, self.tolerance.relative, self.options)
    }
}
