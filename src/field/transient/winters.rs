//! The results of each winter of a run, and of its design winter.

use super::forcing::Forcing;
use super::record::Record;
use super::run::TransientRun;
use crate::case::WinterSpan;
use crate::case::calendar::Period;
use crate::field::results::{DesignWinter, Winter, WinterPipe};

/// The lowest temperature of a pipe from the start of a period to its end, °C.
pub(super) fn lowest_temperature(record: &Record, pipe: usize, period: Period) -> f64 {
    let [first, end] = [period.start, period.end]
        .map(|day| record.steps.partition_point(|step| step.middle() < day));
    let at_start = match first.checked_sub(1) {
        Some(before) => Some(record.pipes[pipe][before]),
        None => record.first_temperature(&record.gauges.pipes[pipe]),
    };
    let temperatures = record.pipes[pipe][first..end].iter().copied();
    temperatures.chain(at_start).fold(f64::INFINITY, f64::min)
}

/// The depths come from the `column`, and the pipes from the `section`.
pub(super) fn winters(
    forcing: &Forcing<'_>,
    column: Option<&Record>,
    section: Option<&Record>,
) -> Vec<Winter> {
    let season = forcing.season;
    let winter = |(index, span): (usize, WinterSpan)| {
        let vertical = column.map(|record| &record.winters[index].1);
        let pipes = section.iter().flat_map(|record| {
            let pipes = forcing.case.pipes.iter().enumerate();
            pipes.map(|(index, pipe)| WinterPipe {
                name: pipe.name.clone(),
                min_temperature: lowest_temperature(record, index, span.period),
            })
        });
        Winter {
            pipes: pipes.collect(),
            freezing_index: season.freezing_index(span.period),
            snow_depth: season.deepest_snow(span.period),
            frost_depth: vertical.and_then(|vertical| vertical.frost().depth),
            thaw_depth: vertical.and_then(|vertical| vertical.thaw().depth),
            complete: span.is_complete,
            name: span.name,
        }
    };
    season
        .winters()
        .into_iter()
        .enumerate()
        .map(winter)
        .collect()
}

pub(super) fn design_winter(
    forcing: &Forcing<'_>,
    column: Option<&TransientRun>,
) -> Option<DesignWinter> {
    let design = forcing.season.design.as_ref()?;
    let normal = column.and_then(|run| run.normal_year.as_ref());
    Some(DesignWinter {
        winters: design.winters,
        freezing_index: design.freezing_index,
        normal_frost_depth: normal.and_then(|vertical| vertical.frost().depth),
        return_period: design.return_period,
        based_on: design.based_on.clone(),
        shift: design.shift,
    })
}
