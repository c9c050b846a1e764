//! What the reader of a seasonal result should know.

use super::error::Estimate;
use super::forcing::Forcing;
use super::heating::starts_cold;
use super::readings::{Quantity, Reading};
use super::run::TransientRun;
use super::snow_warnings;
use super::time_steps::INSTANT;
use crate::case::Side;
use crate::case::calendar::YEAR;
use crate::field::discrete::{MeshedCase, Seepage};
use crate::field::results::SeasonPipe;

/// Ground that stays within this many kelvins of freezing is at the edge of permafrost.
const EDGE_OF_PERMAFROST: f64 = 0.5;
/// A depth is ill-determined if it is open by this share of itself, or of a metre if that is more.
const OPEN_SHARE: f64 = 0.2;
/// In damping depths. What a bottom this deep sends back to the surface is 2 % of the wave.
const DEEP_ENOUGH: f64 = 2.0;

/// Those of the input, whatever the results.
pub(super) fn of_input(forcing: &Forcing<'_>, meshed: &MeshedCase) -> Vec<String> {
    let mut all = meshed.warnings();
    all.extend_from_slice(&forcing.season.unread);
    all.extend(Seepage::doubt_when_thawed(meshed));
    all.extend(of_capacities(meshed));
    all.extend(of_missed_spans(forcing));
    all.extend(of_shallow_bottom(forcing));
    all.extend(snow_warnings::of_summer(forcing));
    all
}

/// For a bottom that the seasons reach.
fn of_shallow_bottom(forcing: &Forcing<'_>) -> Option<String> {
    let bottom = forcing.case.borders[Side::Bottom].position?;
    let enough = DEEP_ENOUGH * forcing.damping_depth(forcing.felt_days().min(YEAR));
    let lowest = forcing.case.terrain.depths(forcing.case.flanks()).high;
    (bottom - lowest < enough).then(|| {
        format!(
            "the [bottom] at {bottom} m lies within the reach of the weather, so it changes the frost; \
             unless the ground ends there, put it below {:.0} m, or leave it out",
            (lowest + 1.5 * enough).ceil()
        )
    })
}

/// For each material of the section that stores no heat.
fn of_capacities(meshed: &MeshedCase) -> Vec<String> {
    let mut warnings = Vec::new();
    for (index, material) in meshed.case.materials.iter().enumerate() {
        let is_used = meshed
            .mesh
            .elements
            .iter()
            .any(|element| element.material == index);
        if material.heat_capacity.is_none() && is_used {
            warnings.push(format!(
                "`{}` has no `heat_capacity`, so it stores no heat; that suits light insulation only",
                material.name
            ));
        }
    }
    warnings
}

/// For a cold spell that the run misses in part, and for a stop of flow that it misses wholly.
fn of_missed_spans(forcing: &Forcing<'_>) -> Vec<String> {
    let (season, period) = (forcing.season, forcing.period);
    let run = format!(
        "the run from {} to {}",
        season.date(period.start),
        season.date_ending(period.end)
    );
    let mut warnings = Vec::new();
    if let Some(spell) = season.cold_spell {
        let (days, within) = (
            spell.span.days(),
            season.calendar.days_within(spell.span, period),
        );
        if within < days.min(period.days()) - INSTANT {
            warnings.push(format!(
                "only {within:.0} of the cold spell's {days:.0} days lie within {run}; move its `start`, or lengthen the run"
            ));
        }
    }
    for pipe in &forcing.case.pipes {
        if !pipe.off.is_empty()
            && pipe
                .off
                .iter()
                .all(|&stop| season.calendar.days_within(stop, period) < INSTANT)
        {
            warnings.push(format!(
                "`{}` is never `off` within {run}; move the stop, or lengthen the run",
                pipe.name
            ));
        }
    }
    warnings
}

/// For a cable that is too weak, and for one whose peak leaves out the start of the run.
pub(super) fn of_cables(forcing: &Forcing<'_>, results: &[SeasonPipe]) -> Vec<String> {
    let mut warnings = Vec::new();
    for (pipe, result) in forcing.case.pipes.iter().zip(results) {
        let Some(cable) = pipe.cable() else {
            continue;
        };
        let (name, is_cold) = (&pipe.name, starts_cold(forcing, cable));
        if let Some(hours) = result.hours_below_setpoint.filter(|&hours| hours > 0.0) {
            let cause = if is_cold {
                "too weak, or still warming the pipe from the start of the run"
            } else {
                "too weak"
            };
            warnings.push(format!(
                "the cable of `{name}` is {cause}: {} for {:.0} h, and falls to {:.2} °C; leave out `power` to see what it needs",
                cable.at_its_limit(), hours.ceil(), result.min_temperature
            ));
        } else if is_cold && cable.power.is_infinite() {
            warnings.push(format!(
                "the run starts below the setpoint of `{name}`, and warming it at once takes an endless power, so its peak leaves out the first day"
            ));
        }
    }
    warnings
}

/// For a design winter whose cold is still going down when its run ends. `frost_day` is that of the deepest frost.
pub(super) fn of_late_cold(
    forcing: &Forcing<'_>,
    pipes: &[SeasonPipe],
    frost_day: Option<f64>,
) -> Option<String> {
    let season = forcing.season;
    season.design.as_ref()?;
    let last_day = season.date_ending(forcing.period.end);
    let mut standing = pipes.iter().filter(|pipe| pipe.max_ice_share.is_some());
    let what = match standing.find(|pipe| pipe.min_date == last_day) {
        Some(pipe) => format!("`{}` is coldest", pipe.name),
        None if season.date_ending(frost_day?) == last_day => "frost is deepest".into(),
        None => return None,
    };
    Some(format!(
        "{what} on the run's last day, a year after the design winter, and later years may be worse than the \
         results and their errors say; allow more margin, or run a long record with `days = \"all\"`"
    ))
}

/// For undisturbed ground that freezes with no latent heat, or is at the edge of permafrost.
pub(super) fn of_ground(forcing: &Forcing<'_>, column: &TransientRun) -> Option<String> {
    let (case, undisturbed) = (forcing.case, column.record.gauges.verticals.first()?);
    if undisturbed.frost().depth != Some(0.0) && !case.materials[case.ground].has_latent_heat() {
        return Some(
            "the ground has no `latent_heat`, so frost runs deeper than it would in moist soil"
                .into(),
        );
    }
    let repeating = if forcing.repeats() {
        undisturbed
    } else {
        column.normal_year.as_ref()?
    };
    if repeating.still_excess()?.abs() >= EDGE_OF_PERMAFROST {
        return None;
    }
    Some(format!(
        "the ground is at the edge of permafrost: below the reach of the seasons it stays \
         within {EDGE_OF_PERMAFROST} K of freezing, so a slightly different climate, snow or soil decides \
         whether the deep ground is frozen, and real ground would take centuries to settle"
    ))
}

/// For a depth that a small change of the temperatures would move far, give an end, or take it from.
pub(super) fn of_open_depths<'a>(estimates: impl Iterator<Item = &'a Estimate>) -> Option<String> {
    let readings = estimates.map(|estimate| estimate.reading);
    let depths: Vec<Reading> = readings
        .filter(|reading| reading.quantity == Quantity::Depth)
        .collect();
    if depths.iter().any(|depth| depth.allowed.is_infinite()) {
        let warning = "it is ill-determined whether frost or thaw has an end, as the ground or a pipe stays \
                       so near freezing; the error estimate of the depths does not cover that";
        return Some(warning.into());
    }
    let open = depths
        .iter()
        .find(|depth| depth.doubt > OPEN_SHARE * depth.value.max(1.0))?;
    Some(format!(
        "the depth of {:.2} m is ill-determined: the ground there stays so near freezing that a few \
         hundredths of a kelvin would move it by {:.2} m",
        open.value, open.doubt
    ))
}
