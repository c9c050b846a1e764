//! What a sizing answers.

use serde::Serialize;

/// The answer of [`size`](crate::size). Thicknesses are in metres.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Sizing {
    /// What was asked, in words.
    pub criterion: String,
    /// The least that meets the criterion, by the field.
    pub thickness: f64,
    /// The same by the handbook's formula; `None` where none applies or finds a thickness.
    pub handbook_thickness: Option<f64>,
    /// The stock size that goes with `thickness`; `None` if it is beyond them all.
    pub stock_thickness: Option<f64>,
    /// The most that the norms allow in a channel or a tunnel.
    pub greatest_thickness: Option<f64>,
    /// The loss at `thickness`, W/m, or W/m² for a wall.
    pub heat_flow: f64,
    /// Of each skin at `thickness`, °C.
    pub surface_temperatures: Vec<f64>,
    /// `None` for pipes.
    #[serde(flatten)]
    pub wall: Option<WallSizing>,
    /// The yearly costs to either side of the cheapest thickness; empty for any other criterion.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
}

/// What only a wall has, in W/(m²·K).
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct WallSizing {
    /// At the thickness that is needed.
    pub u_value: f64,
    /// The most at which its warm face stays dry; `None` without a humidity.
    pub u_value_limit: Option<f64>,
}

/// The yearly cost of one thickness.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cost {
    /// In metres.
    pub thickness: f64,
    /// Of the heat that is lost.
    pub heat: f64,
    /// Of the insulation: its upkeep and its capital.
    pub insulation: f64,
    /// Of both.
    pub total: f64,
}
