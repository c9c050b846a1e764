//! What a line answers in the steady field.

use super::steam_march::SteamPoint;
use serde::Serialize;

/// The answer of [`line`](crate::line()).
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LineResult {
    /// °C.
    pub inlet_temperature: f64,
    /// °C.
    pub outlet_temperature: f64,
    /// W, with the local losses.
    pub total_loss: f64,
    /// The temperature that the pipe would take with no flow, °C.
    pub ambient_temperature: f64,
    /// From the pipe to that temperature, m·K/W.
    pub resistance: f64,
    /// `None` for a liquid.
    #[serde(flatten)]
    pub steam: Option<SteamLine>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    /// Where a liquid cools to 0 °C, m; `None` if it does not.
    #[serde(skip)]
    pub(crate) ice_distance: Option<f64>,
}

/// What only a line of steam has.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SteamLine {
    /// The bound on the total loss, from the grids and the steps, W.
    pub total_loss_error: f64,
    /// Absolute, Pa.
    pub inlet_pressure: f64,
    /// Absolute, Pa.
    pub outlet_pressure: f64,
    /// J/kg.
    pub inlet_enthalpy: f64,
    /// J/kg.
    pub outlet_enthalpy: f64,
    /// Over saturation, K; 0 for wet steam.
    pub outlet_superheat: f64,
    /// The share of vapour; 1 for superheated steam.
    pub outlet_dryness: f64,
    /// In m/s; `None` if the bore is not known.
    pub outlet_speed: Option<f64>,
    /// In kg/s.
    pub condensate: f64,
    /// Where the steam is first saturated; `None` if it never is.
    pub saturation_distance: Option<f64>,
    /// The inner diameter, m, if it is known.
    pub bore: Option<f64>,
    /// Whether the solves of the section met their tolerance.
    pub converged: bool,
    #[serde(skip)]
    pub(crate) points: Vec<SteamPoint>,
}

/// The steam at one distance from the inlet.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct SteamPlace {
    /// In metres.
    pub distance: f64,
    /// °C.
    pub temperature: f64,
    /// At its pressure, °C.
    pub saturation_temperature: f64,
    /// Absolute, Pa.
    pub pressure: f64,
    /// J/kg.
    pub enthalpy: f64,
    /// The share of vapour.
    pub dryness: f64,
    /// In m/s; `None` if the bore is not known.
    pub speed: Option<f64>,
}

impl SteamLine {
    /// The steam at the inlet, and at the end of each step along the line.
    pub fn profile(&self) -> Vec<SteamPlace> {
        let place = |point: &SteamPoint| SteamPlace {
            distance: point.distance,
            temperature: point.state.temperature,
            saturation_temperature: point.state.saturation_temperature,
            pressure: point.pressure,
            enthalpy: point.enthalpy,
            dryness: point.state.dryness,
            speed: point.speed,
        };
        self.points.iter().map(place).collect()
    }
}

impl LineResult {
    /// A line of liquid has no tolerance of its own, and passes on the warnings of its solves.
    pub(crate) fn converged(&self) -> bool {
        self.steam.as_ref().is_none_or(|steam| steam.converged)
    }
}
