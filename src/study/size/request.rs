//! What a user asks of a sizing, and what it answers.

use crate::case::Insulated;
use crate::catalog::NormInsulation;
use crate::formulas::Prices;
use serde::Serialize;

/// What a user sizes a layer for.
#[derive(Clone, Debug)]
pub(crate) enum Criterion {
    /// W/m, or W/m² for a wall.
    Loss(f64),
    Norm {
        id: String,
        insulation: Option<NormInsulation>,
    },
    /// The skin's temperature, °C.
    Skin(f64),
    /// With the air's relative humidity, unless the case gives it.
    NoDew(Option<f64>),
    Standstill {
        hours: f64,
        /// The factor for losses through supports.
        local_losses: f64,
    },
    Cheapest(Prices),
}

/// What a sizing is asked.
pub(crate) struct Request {
    pub insulated: Insulated,
    /// From 0.
    pub layer: usize,
    pub criterion: Criterion,
    pub in_tunnel: bool,
}

/// The answer of a sizing. Thicknesses are in metres.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Sizing {
    pub criterion: String,
    pub thickness: f64,
    /// `None` where no formula applies or none finds a thickness.
    pub handbook_thickness: Option<f64>,
    pub stock_thickness: Option<f64>,
    pub greatest_thickness: Option<f64>,
    /// The loss and the skins' temperatures at `thickness`.
    pub heat_flow: f64,
    pub surface_temperatures: Vec<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
    pub warnings: Vec<String>,
}

/// The yearly cost of one thickness.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Cost {
    pub thickness: f64,
    pub heat: f64,
    pub insulation: f64,
    pub total: f64,
}
