//! The tables of `line`.

use super::exports::csv_line;
use super::study_tables::quantities;
use super::table::{Document, HeatUnit, bound, decimals_for, fixed, significant};
use crate::case::CheckedCase;
use crate::field::SeasonalLine;
use crate::study::line::LineResult;

/// The litres a minute of cold water in a kilogram a second.
const LITRES_A_MINUTE: f64 = 60.0;

pub(crate) fn steady(document: &mut Document, line: &LineResult, unit: HeatUnit) {
    let total = format!("total loss, {}", unit.name(""));
    let rows = [
        ("inlet, °C", line.inlet_temperature),
        ("outlet, °C", line.outlet_temperature),
        ("surroundings, °C", line.ambient_temperature),
        (&total, unit.of(line.total_loss)),
        ("resistance, m·K/W", line.resistance),
    ];
    quantities(
        document,
        rows.map(|(name, value)| (name.into(), Some(value))),
    );
}

pub(crate) fn seasonal(document: &mut Document, line: &SeasonalLine) {
    let row = |name: &str, value: f64, error: Option<f64>, decimals: usize| {
        vec![
            name.into(),
            fixed(value, decimals),
            error.map_or(String::new(), |error| bound(error, decimals)),
        ]
    };
    let (error, mut rows) = (&line.error, Vec::new());
    if let Some(flow) = line.least_flow.filter(|&flow| flow > 0.0) {
        rows.push(row(
            "least flow, kg/s",
            flow,
            error.least_flow,
            decimals_for(flow, 3),
        ));
    }
    if let Some(distance) = line.freezing_distance {
        rows.push(row(
            "freezing starts at, m",
            distance,
            error.freezing_distance,
            decimals_for(distance, 3),
        ));
    }
    let loss = if line.is_yearly {
        "heat loss, kWh a year"
    } else {
        "heat loss, kWh"
    };
    rows.extend([
        row(
            "coldest outlet, °C",
            line.min_outlet_temperature,
            Some(error.temperature),
            2,
        ),
        row(
            "warmest outlet, °C",
            line.max_outlet_temperature,
            Some(error.temperature),
            2,
        ),
        row(
            loss,
            line.heat_loss,
            Some(error.heat_loss),
            decimals_for(line.heat_loss.abs().max(1.0), 3),
        ),
    ]);
    document.line(verdict(line));
    document.table(&["Quantity", "Value", "±"], rows);
    let plural = if line.sections == 1 { "" } else { "s" };
    document.line(format!(
        "The outlet is coldest on {}. The errors are estimates, from {} section{plural} of {} nodes.",
        line.min_date, line.sections, line.nodes
    ));
}

fn verdict(line: &SeasonalLine) -> String {
    let flow = format!(
        "{} kg/s ({} l/min)",
        significant(line.flow, 3),
        significant(LITRES_A_MINUTE * line.flow, 3)
    );
    match (line.least_flow, line.freezing_distance) {
        (Some(0.0), _) => format!(
            "No flow is needed: standing water stays above {} °C.",
            line.level
        ),
        (Some(_), _) => format!("A flow of {flow} keeps the water above {} °C.", line.level),
        (None, Some(_)) => format!("At {flow} the water freezes before the outlet."),
        (None, None) => format!("At {flow} the water does not freeze."),
    }
}

/// The air, the inlet and the outlet at the end of each step.
pub(crate) fn history_csv(case: &CheckedCase, line: &SeasonalLine) -> String {
    let mut text = csv_line(["day", "date", "air", "inlet", "outlet"].map(String::from));
    for moment in &line.history {
        let date = case
            .season
            .as_ref()
            .map(|season| season.date_ending(moment.day));
        let values = [moment.value.air, moment.value.inlet, moment.value.outlet];
        let cells = [format!("{:.4}", moment.day), date.unwrap_or_default()];
        text += &csv_line(cells.into_iter().chain(values.map(|value| fixed(value, 4))));
    }
    text
}
