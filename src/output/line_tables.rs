//! The tables of `line`.

use super::answers::lose_or_gain;
use super::exports::{csv_line, short};
use super::study_tables::quantities;
use super::table::{Document, HeatUnit, bound, decimals_for, fixed, optional, significant};
use crate::case::CheckedCase;
use crate::field::SeasonalLine;
use crate::study::line::{LineResult, SteamLine, SteamPoint};

/// The litres a minute of cold water in a kilogram a second.
const LITRES_A_MINUTE: f64 = 60.0;

pub(crate) fn steady(document: &mut Document, line: &LineResult, unit: HeatUnit) {
    match &line.steam {
        Some(steam) => of_steam(document, line, steam, unit),
        None => of_liquid(document, line, unit),
    }
}

/// The name of a thousand of the `unit`.
fn thousands(unit: HeatUnit) -> &'static str {
    match unit {
        HeatUnit::Watt => "kW",
        HeatUnit::Kilocalorie => "Mcal/h",
    }
}

fn of_liquid(document: &mut Document, line: &LineResult, unit: HeatUnit) {
    let opening = if let Some(distance) = line.ice_distance {
        document.line(format!(
            "Water would start to freeze about {} m from the inlet.",
            significant(distance, 2)
        ));
        "For a fluid that does not freeze, the"
    } else {
        "The"
    };
    document.line(format!(
        "{opening} outlet is at {} °C, and the line {}s {} {}.",
        fixed(line.outlet_temperature, 2),
        lose_or_gain(line.total_loss),
        significant(unit.of(line.total_loss.abs()) / 1e3, 4),
        thousands(unit)
    ));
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

fn of_steam(document: &mut Document, line: &LineResult, steam: &SteamLine, unit: HeatUnit) {
    let [loss, error] = [line.total_loss, steam.total_loss_error].map(|watts| unit.of(watts) / 1e3);
    let decimals = decimals_for(loss, 4);
    document.line(condensation(steam));
    document.line(format!(
        "The line loses {} ± {} {}, to surroundings at {} °C through {} m·K/W.",
        fixed(loss, decimals),
        bound(error, decimals),
        thousands(unit),
        fixed(line.ambient_temperature, 1),
        significant(line.resistance, 4)
    ));
    let ends = [&steam.points[0], &steam.points[steam.points.len() - 1]];
    let row = |name: &str, decimals: usize, read: fn(&SteamPoint) -> Option<f64>| {
        let cells = ends.map(|end| optional(read(end), decimals));
        [name.into()].into_iter().chain(cells).collect()
    };
    document.table(
        &["Steam", "Inlet", "Outlet"],
        [
            row("temperature, °C", 2, |end| Some(end.state.temperature)),
            row("saturation, °C", 2, |end| {
                Some(end.state.saturation_temperature)
            }),
            row("pressure, MPa (absolute)", 4, |end| {
                Some(end.pressure / 1e6)
            }),
            row("enthalpy, kJ/kg", 2, |end| Some(end.enthalpy / 1e3)),
            row("dryness", 4, |end| Some(end.state.dryness)),
            row("speed, m/s", 1, |end| end.speed),
        ],
    );
    if let Some(bore) = steam.bore {
        document.line(format!("The bore is {} mm.", fixed(1e3 * bore, 1)));
    }
}

fn condensation(steam: &SteamLine) -> String {
    let superheat = fixed(steam.outlet_superheat, 1);
    let Some(distance) = steam.saturation_distance else {
        return format!("The steam stays superheated, by {superheat} K at the outlet.");
    };
    let place = if distance == 0.0 {
        "the inlet".into()
    } else {
        format!("{} m", significant(distance, 4))
    };
    if steam.outlet_superheat > 0.0 {
        return format!(
            "The steam is saturated at {place}, but the fall of pressure leaves it superheated by {superheat} K."
        );
    }
    format!(
        "The steam is saturated from {place} on, and {} kg/s of condensate ({} kg/h) reach the outlet.",
        significant(steam.condensate, 3),
        significant(3600.0 * steam.condensate, 3)
    )
}

/// The steam at the end of each step, in SI units.
pub(crate) fn steam_csv(steam: &SteamLine) -> String {
    let mut text = csv_line([
        "distance",
        "temperature",
        "saturation_temperature",
        "pressure",
        "enthalpy",
        "dryness",
        "speed",
    ]);
    for place in steam.profile() {
        let values = [
            place.distance,
            place.temperature,
            place.saturation_temperature,
            place.pressure,
            place.enthalpy,
            place.dryness,
        ];
        let speed = place.speed.map(short).unwrap_or_default();
        text += &csv_line(values.map(short).into_iter().chain([speed]));
    }
    text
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
    if !line.is_yearly {
        document.line("This run is shorter than a year.");
    }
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
