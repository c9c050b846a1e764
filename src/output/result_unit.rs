//! The unit of a result that a user names by its path.

use super::table::HeatUnit;
use crate::case::units::{self, Dimension};

/// In kg/m³: what a flow that is given by its volume weighs.
const COLD_WATER: f64 = 1000.0;

/// The last key of a path that is no index.
fn key(path: &str) -> String {
    let key = path.rsplit('.').find(|key| key.parse::<usize>().is_err());
    key.unwrap_or(path).trim().to_lowercase().replace('-', "_")
}

fn dimension(path: &str) -> Dimension {
    let kinds = [
        ("flux", Dimension::HeatFlux),
        ("heat_flow", Dimension::HeatFlow),
        ("peak_heating", Dimension::HeatFlow),
        ("flow", Dimension::MassFlow),
        ("temperature", Dimension::Temperature),
        ("depth", Dimension::Length),
        ("distance", Dimension::Length),
        ("top", Dimension::Length),
        ("width", Dimension::Length),
        ("bias", Dimension::TemperatureStep),
        ("rmse", Dimension::TemperatureStep),
        ("freezing_index", Dimension::DegreeDays),
        ("hours", Dimension::Hours),
        ("_ice", Dimension::Hours),
        ("_setpoint", Dimension::Hours),
        ("days_below_freezing", Dimension::Days),
        ("pressure", Dimension::Pressure),
        ("superheat", Dimension::TemperatureStep),
        ("dryness", Dimension::Share),
        ("speed", Dimension::Speed),
        ("condensate", Dimension::MassFlow),
        ("u_value", Dimension::HeatTransfer),
        ("total_loss", Dimension::Power),
        ("share", Dimension::Share),
    ];
    let key = key(path);
    let known = kinds.into_iter().find(|(ending, _)| key.ends_with(ending));
    known.map_or(Dimension::Plain, |(_, kind)| kind)
}

/// That in which it is shown; `None` if it has none, or none that is known.
pub(crate) fn output_unit(path: &str, unit: HeatUnit) -> Option<String> {
    match key(path).as_str() {
        "total_loss" | "total_loss_error" => Some(unit.name("")),
        "inlet_enthalpy" | "outlet_enthalpy" => Some("J/kg".into()),
        key if HeatUnit::applies_to(key) => {
            Some(unit.name(if key.ends_with("flux") { "m²" } else { "m" }))
        }
        "heat_loss" if !path.contains('.') => Some("kWh".into()),
        "heat_loss" | "heating_energy" => Some("kWh/m".into()),
        "temperature_error" => Some("K".into()),
        _ => Some(dimension(path).unit().to_owned()).filter(|unit| !unit.is_empty()),
    }
}

/// What turns its value into the `unit` that is shown.
pub(crate) fn output_scale(path: &str, unit: HeatUnit) -> f64 {
    if HeatUnit::applies_to(path) {
        unit.of(1.0)
    } else {
        1.0
    }
}

/// A value that the user gives for it, in SI units. A bare one is in the `unit` that is shown.
pub(crate) fn output_value(text: &str, path: &str, unit: HeatUnit) -> Result<f64, String> {
    if let Ok(bare) = units::quantity(text, Dimension::Plain) {
        return Ok(bare / output_scale(path, unit));
    }
    match (
        dimension(path),
        units::quantity(text, Dimension::VolumeFlow),
    ) {
        (Dimension::MassFlow, Ok(volume)) => Ok(COLD_WATER * volume),
        (dimension, _) => units::quantity(text, dimension),
    }
}
