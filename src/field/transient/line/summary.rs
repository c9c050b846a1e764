//! From the finest march to the result that the user reads.

use super::march::Route;
use super::marched::Marched;
use super::pipeline::Pipeline;
use crate::case::calendar::YEAR;
use crate::field::results::{Dated, LineError, LineMoment, LinePlace, SeasonalLine};
use crate::field::transient::error::Estimate;
use crate::field::transient::forcing::Forcing;
use crate::field::transient::readings::Quantity;
use crate::field::transient::refinement::Refined;
use crate::numeric::Interval;

/// The kilowatt-hours of a watt through a day.
const KILOWATT_HOURS: f64 = 0.024;

/// With the tolerance still to be judged.
pub(super) fn summary(
    route: Route<'_>,
    line: &Pipeline,
    refined: &Refined<Marched>,
) -> SeasonalLine {
    let (forcing, marched) = (route.section.runner.forcing, &refined.run);
    let history = history(forcing, marched);
    let outlet = marched.outlet_range();
    let coldest = (marched.first..marched.steps.len()).find(|&k| marched.outlet[k] == outlet.low);
    let coldest_day = coldest.map_or(marched.steps[marched.first].end, |k| marched.steps[k].end);
    let units_by_flow = line.units_by_flow(route.admittance.yearly);
    let least_flow = marched
        .crossing
        .map_or(0.0, |crossing| units_by_flow / crossing.units);
    let flow = line.flow.unwrap_or(least_flow);
    // From the loss of a metre of bare line in W/m, to kWh.
    let to_energy =
        line.local_losses * line.length * KILOWATT_HOURS * forcing.period.days().min(YEAR);
    let mean_loss =
        flow * line.specific_heat * marched.mean_drop() / (line.local_losses * line.length);
    let correction = refined.corrections(Quantity::HeatFlow).sum::<f64>();
    let metres = |units: f64| line.length * units / marched.units;
    let freezing_distance = line
        .flow
        .and(marched.crossing)
        .map(|crossing| metres(crossing.units));
    let least_flow = line.flow.is_none().then_some(least_flow);
    let off_by = |value: f64| {
        if value > 0.0 {
            value * refined.error(Quantity::Distance).exp_m1()
        } else {
            0.0
        }
    };
    let places = marched.places.iter().map(|place| LinePlace {
        distance: metres(place.units),
        range: place.range,
    });
    let mut result = SeasonalLine {
        least_flow,
        flow,
        min_outlet_temperature: outlet.low,
        min_date: forcing.season.date_ending(coldest_day),
        max_outlet_temperature: outlet.high,
        heat_loss: if flow > 0.0 {
            to_energy * (mean_loss + correction)
        } else {
            0.0
        },
        freezing_distance,
        error: LineError {
            temperature: refined.error(Quantity::Temperature),
            heat_loss: to_energy * refined.error(Quantity::HeatFlow),
            freezing_distance: freezing_distance.map(off_by),
            least_flow: least_flow.map(off_by),
        },
        sections: marched.sections(),
        nodes: route.section.meshed.node_count(marched.divisions()),
        converged: true,
        warnings: marched.warnings.clone(),
        is_yearly: forcing.period.days() >= YEAR - 1e-6,
        level: route.level,
        history,
        places: places.collect(),
    };
    result
        .warnings
        .extend(doubt(&result, marched.crossing.is_some()));
    let is_open =
        |estimate: &Estimate| estimate.reading.value.is_finite() && estimate.error().is_infinite();
    if refined.estimates.iter().any(is_open) {
        result.warnings.push(format!(
            "the water only grazes {} °C, so it is ill-determined whether and where it falls below; the error estimate does not cover that",
            route.level
        ));
    }
    result
}

/// In the order of the calendar.
fn history(forcing: &Forcing<'_>, marched: &Marched) -> Vec<Dated<LineMoment>> {
    forcing.by_calendar((marched.first..marched.steps.len()).map(|k| Dated {
        day: marched.steps[k].end,
        value: LineMoment {
            air: forcing.air(marched.steps[k]),
            inlet: marched.inlet[k],
            outlet: marched.outlet[k],
        },
    }))
}

/// For a line that freezes, and for one that may.
fn doubt(result: &SeasonalLine, is_crossed: bool) -> Option<String> {
    if let Some(distance) = result.freezing_distance {
        let decimals = if distance < 100.0 { 1 } else { 0 };
        return Some(format!(
            "ice forms from {distance:.decimals$} m on, and would choke the flow; the outlet and the loss are those of a flow that goes on regardless"
        ));
    }
    let lowest = Interval::of(result.places.iter().skip(1).map(|place| place.range.low)).low;
    let (reserve, error) = (lowest - result.level, result.error.temperature);
    (!is_crossed && error.is_finite() && reserve < error).then(|| {
        format!(
            "the water stays only {reserve:.2} K above {} °C, which is within the error, so it may well fall below",
            result.level
        )
    })
}
