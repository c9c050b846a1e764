//! Water that flows along a line through the seasons.
//!
//! The line is cut into `segment`s, each with a section of its own. A `march` runs them one after
//! another, a `plan` chooses their number, and the usual refinement chooses the grid and the steps.

mod admittance;
mod march;
mod marched;
mod pipeline;
mod plan;
mod segment;
mod summary;

pub(crate) use pipeline::Pipeline;

use super::advice::{Miss, advice};
use super::column::Column;
use super::feed::Feed;
use super::forcing::Forcing;
use super::readings::{DEFAULT_TOLERANCE, Tolerance};
use super::refinement::{MOST_NODES, Refined, Refinement};
use super::run::Runner;
use super::section::Section;
use super::section_grid::domain;
use super::site::{BYTES_PER_NODE, DEFAULT_MAX_NODES, Site, forcing, nodes_that_fit};
use super::warnings;
use crate::case::{CheckedCase, Terminal};
use crate::error::Result;
use crate::field::problem::Options;
use crate::field::results::{Resolution, SeasonalLine};
use crate::geometry::Point;
use admittance::Admittance;
use march::Route;
use marched::Marched;
use plan::Plan;

/// In transfer units. After this many the water is as if it stood still, to 1e-5 of its drop.
const STANDING: f64 = 1e5;
/// Each section may have this many nodes, however many there are: four grids of a usual trench.
const LEAST_MAX_NODES: usize = 6000;

/// The outlet of a line through the case's `[season]`, or the least flow that keeps it warm.
pub(crate) fn seasonal_line(
    case: &CheckedCase,
    line: &Pipeline,
    options: &Options,
) -> Result<SeasonalLine> {
    options.check()?;
    let forcing = forcing(case)?;
    check_inlet(&forcing, line)?;
    let runner = Runner {
        forcing: &forcing,
        monitor: &options.monitor,
    };
    let column = Column::new(runner, domain(&forcing).high.im);
    let site = Site::new(&forcing.fed(Feed::idle(line.pipe)), column.as_ref())?;
    site.meshed.check_apart(line.pipe, "the pipe of a line")?;
    let profile = site.profile(column.as_ref());
    let section = Section {
        runner,
        meshed: site.meshed.clone(),
        first_guess: &|p: Point| {
            profile
                .as_ref()
                .map_or(0.0, |profile| profile.at(forcing.case.terrain.below(p)))
        },
    };
    let admittance = Admittance::new(&site.meshed, line.pipe, !forcing.seeks_repeating_year())?;
    let units_by_flow = line.units_by_flow(admittance.yearly);
    let route = Route {
        section: &section,
        pipe: line.pipe,
        admittance: &admittance,
        units: line.flow.map_or(STANDING, |flow| units_by_flow / flow),
        level: line.level(),
        ends_at_crossing: line.flow.is_none(),
        segments: 1,
        frozen_segments: 1,
    };
    let tolerance = Tolerance::new(&forcing, options.tolerance.unwrap_or(DEFAULT_TOLERANCE));
    let refined = refine(route, tolerance, options)?;
    let mut result = summary::summary(route, line, &refined);
    let mut all = warnings::of_input(&forcing, &site.meshed);
    all.extend(
        site.rough
            .as_ref()
            .and_then(|rough| warnings::of_ground(&forcing, rough)),
    );
    all.append(&mut result.warnings);
    let miss = Miss::of_section(&refined);
    if let Some(complaint) = advice(miss.as_slice(), tolerance.relative, options) {
        result.converged = false;
        all.push(complaint);
    }
    Ok(SeasonalLine {
        warnings: all,
        ..result
    })
}

fn refine(route: Route<'_>, tolerance: Tolerance, options: &Options) -> Result<Refined<Marched>> {
    let nodes = |divisions| route.section.meshed.node_count(divisions);
    let fixed = options.fixed_divisions(nodes, MOST_NODES, BYTES_PER_NODE)?;
    let plan = Plan::new(route, tolerance)?;
    // The sections share the nodes of one seasonal run, and so about its longest time.
    let usual = (DEFAULT_MAX_NODES / plan.sections()).max(LEAST_MAX_NODES);
    let most = options.max_nodes.unwrap_or(usual).min(MOST_NODES);
    let refinement = Refinement::new(plan, Resolution { space: 1, time: 1 })?;
    match fixed {
        Some(fixed) => refinement.through(&fixed[1..]),
        None => refinement.until_met(nodes_that_fit(most)),
    }
}

/// Refuses a pipe that does not bring liquid water all year, or none that is warm enough.
fn check_inlet(forcing: &Forcing<'_>, line: &Pipeline) -> Result<()> {
    let pipe = &forcing.case.pipes[line.pipe];
    if pipe.always_stands() {
        return Err(pipe.location.fault(
            "a line needs the temperature of its inlet, and this pipe stands still",
            "give it a `temperature`, or twelve monthly ones",
        ));
    } else if !pipe.off.is_empty() {
        return Err(pipe.location.fault(
            "a line has one flow all year, and this pipe has `off`",
            "remove `off`; `season` shows what a stop does",
        ));
    }
    let steps = forcing.steps(1).into_iter();
    let inlets =
        steps.filter_map(|step| forcing.conditions(step)[Terminal::Pipe(line.pipe)].temperature());
    let lowest = inlets.fold(f64::INFINITY, f64::min);
    if lowest < 0.0 {
        return Err(pipe.location.fault(
            format!("a line through the seasons carries water, and this enters at {lowest} °C"),
            "give a `temperature` of 0 °C or more",
        ));
    } else if line.flow.is_none() && lowest <= line.margin {
        return Err(forcing.case.no_answer(format!(
            "no flow keeps the water above {} °C, as it enters at {lowest} °C; give a smaller margin",
            line.margin
        )));
    }
    Ok(())
}
