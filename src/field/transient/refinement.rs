//! Which grids a season is run on, and when to stop.

use super::column::Column;
use super::error::estimate_error;
use super::forcing::Forcing;
use super::run::{Runner, TransientRun};
use super::section::Section;
use super::section_grid::{domain, lay_grid};
use super::summary::Runs;
use crate::case::{CheckedCase, Exposure, NFactors, Side};
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::field::problem::{Options, next_divisions};
use crate::field::results::SeasonResult;
use crate::numeric::Interval;
use std::sync::Arc;

/// Of the span of the temperatures: about 0.1 to 0.2 K, which is finer than any soil is known.
const DEFAULT_TOLERANCE: f64 = 5e-3;
/// In K. The span is taken as at least this, so that a mild climate demands no more than a usual one.
const LEAST_SPAN: f64 = 20.0;
/// A year on a grid this large takes about a minute.
const DEFAULT_MAX_NODES: usize = 40_000;
/// Every step factors its matrix, and the frames are kept, which limits the grid to this many nodes.
const MOST_NODES: usize = 500_000;
/// A section's year repeats when its residual is this share of the allowed error, and so adds little.
const SECTION_SETTLED: f64 = 0.2;
/// A column is cheap, so it is taken much closer to its repeating year.
const COLUMN_SETTLED: f64 = 0.01;
/// The divisions of the column that the section's rows are laid by. A second one has twice as many.
const ROUGH_COLUMN: usize = 4;

/// Runs the case's `[season]`: a run of given length, or the year that repeats itself.
pub(crate) fn season(case: &CheckedCase, options: &Options) -> Result<SeasonResult> {
    options.check()?;
    let forcing = forcing(case)?;
    let allowed = options.tolerance.unwrap_or(DEFAULT_TOLERANCE) * temperature_span(&forcing);
    let runner = |share: f64| Runner {
        forcing: &forcing,
        monitor: &options.monitor,
        settled: share * allowed,
    };
    let (for_sections, for_columns) = (runner(SECTION_SETTLED), runner(COLUMN_SETTLED));
    let domain = domain(&forcing);
    let rough = Column::run(&for_columns, domain.high.im, ROUGH_COLUMN, None)?;
    let meshed = Arc::new(lay_grid(&forcing, rough.as_ref(), domain)?);
    let (fine, sections) = rayon::join(
        || {
            Column::run(
                &for_columns,
                domain.high.im,
                2 * ROUGH_COLUMN,
                rough.as_ref(),
            )
        },
        || refine(&for_sections, &meshed, rough.as_ref(), options, allowed),
    );
    let columns = rough.into_iter().chain(fine?).collect();
    let runs = Runs {
        forcing: &forcing,
        meshed,
        columns,
        sections: sections?,
    };
    let mut result = runs.summary()?;
    judge(&mut result, options, allowed);
    Ok(result)
}

/// The forcing of a case that can be taken through a season.
fn forcing(case: &CheckedCase) -> Result<Forcing<'_>> {
    let Some(season) = &case.season else {
        return Err(case.fault(
            "the case has no [season]: add one, such as `[season]` with \
             `air = { mean = 3, amplitude = 17, coldest_day = 20 }`",
        ));
    };
    let ground = &case.materials[case.ground];
    if ground.heat_capacity.is_none() {
        return Err(case.fault(format!(
            "the ground `{}` has no `heat_capacity`, which a seasonal run needs: add it under \
             [materials], in J/(m³·K)",
            ground.name
        )));
    }
    let forcing = Forcing::new(case, season);
    let conditions = forcing.grid_conditions();
    if forcing.repeats()
        && !conditions
            .values()
            .iter()
            .any(|condition| condition.is_held())
    {
        return Err(case.fault(
            "no temperature is fixed anywhere, so no year repeats: give `air` under [season]",
        ));
    }
    Ok(forcing)
}

/// The span that the tolerance refers to: the ground's, so that a hot pipe does not loosen it.
fn temperature_span(forcing: &Forcing<'_>) -> f64 {
    let steps = forcing.steps(1).into_iter();
    let mut span = Interval::of(steps.map(|step| forcing.air(step, NFactors::NONE)));
    for side in Side::ALL {
        if let Exposure::Fixed { temperature, .. } = forcing.case.borders[side].exposure {
            span.include(temperature);
        }
    }
    if let Some(run) = &forcing.season.run {
        span.include(run.initial_temperature);
    }
    span.width().max(LEAST_SPAN)
}

/// Whether the field depends on depth alone, so that a column is all of it.
fn is_undisturbed(case: &CheckedCase) -> bool {
    let is_insulated = |side: Side| case.borders[side].exposure == Exposure::Insulated;
    case.layout().is_empty() && is_insulated(Side::Left) && is_insulated(Side::Right)
}

/// The section on finer and finer grids, until its temperatures are within `allowed`, in K.
fn refine(
    runner: &Runner<'_>,
    meshed: &MeshedCase,
    column: Option<&Column>,
    options: &Options,
    allowed: f64,
) -> Result<Vec<Section>> {
    let mut sections: Vec<Section> = Vec::new();
    if is_undisturbed(&meshed.case) {
        return Ok(sections);
    }
    if let Some(fixed) =
        options.fixed_divisions(|divisions| meshed.node_count(divisions), MOST_NODES)?
    {
        for divisions in fixed {
            sections.push(Section::run(
                runner,
                meshed,
                divisions,
                column,
                sections.last(),
            )?);
        }
        return Ok(sections);
    }
    let max_nodes = options
        .max_nodes
        .unwrap_or(DEFAULT_MAX_NODES)
        .min(MOST_NODES);
    let mut divisions = 1;
    // Two grids give an estimate, and three one that can be trusted.
    while sections.len() < 2 || meshed.node_count(divisions) <= max_nodes {
        sections.push(Section::run(
            runner,
            meshed,
            divisions,
            column,
            sections.last(),
        )?);
        let runs: Vec<&TransientRun> = sections.iter().map(|section| &section.run).collect();
        let drifts = |run: &TransientRun| run.residual.is_some_and(|residual| residual > allowed);
        let is_hopeless = matches!(runs[..], [.., before, last] if drifts(before) && drifts(last));
        if is_hopeless
            || (runs.len() >= 3 && estimate_error(runner.forcing, &runs).temperature <= allowed)
        {
            break;
        }
        divisions = next_divisions(divisions);
    }
    Ok(sections)
}

/// Marks a result that does not repeat, or whose error is more than `allowed`, in K.
fn judge(result: &mut SeasonResult, options: &Options, allowed: f64) {
    if let Some(residual) = result.residual
        && residual > SECTION_SETTLED * allowed
    {
        result.converged = false;
        result.warnings.push(format!(
            "the year does not repeat yet: it still drifts by {residual:.2} K; give `days` for a \
             run of set length"
        ));
    }
    let error = result.error.temperature;
    if options.levels.is_none() && error > allowed {
        result.converged = false;
        result.warnings.push(format!(
            "the tolerance of {allowed:.3} K is not met: the estimate is {error:.3} K; {}",
            options.advice_on_tolerance()
        ));
    }
}
