//! What a user asks of a sizing, and what it answers.

use crate::case::Insulated;
use crate::catalog::{Enclosure, NormInsulation};
use crate::formulas::Prices;
use serde::Serialize;

/// What a user sizes a layer for.
#[derive(Clone, Debug)]
pub(crate) enum Criterion {
    /// W/m, or W/m² for a wall.
    Loss(f64),
    /// Through a wall's whole area.
    TotalLoss {
        watts: f64,
        /// The factor for losses through supports.
        local_losses: f64,
    },
    /// A wall's, W/(m²·K).
    UValue(f64),
    /// The U-value that the tables allow this part of a cold room.
    ColdRoom {
        enclosure: Enclosure,
        /// The site's yearly mean, °C.
        yearly_air: Option<f64>,
    },
    Norm {
        id: String,
        insulation: Option<NormInsulation>,
    },
    /// The skin's temperature, °C.
    Skin(f64),
    NoDew,
    Standstill {
        hours: f64,
        /// The factor for losses through supports.
        local_losses: f64,
    },
    Cheapest(Prices),
}

impl Criterion {
    /// Whether it sizes a floor on the ground, which has no film below it.
    pub fn is_of_a_floor(&self) -> bool {
        matches!(
            self,
            Self::ColdRoom {
                enclosure: Enclosure::Floor,
                ..
            }
        )
    }
}

/// What a sizing is asked.
pub(crate) struct Request {
    pub insulated: Insulated,
    /// From 0.
    pub layer: usize,
    pub criterion: Criterion,
    pub in_tunnel: bool,
    /// The air's relative humidity, in place of the case's.
    pub humidity: Option<f64>,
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
    #[serde(flatten)]
    pub wall: Option<WallSizing>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
    pub warnings: Vec<String>,
}

/// What only a wall has, in W/(m²·K).
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct WallSizing {
    /// At the thickness that is needed.
    pub u_value: f64,
    /// The most at which its warm face stays dry; `None` without a humidity.
    pub u_value_limit: Option<f64>,
}

/// The yearly cost of one thickness.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Cost {
    pub thickness: f64,
    pub heat: f64,
    pub insulation: f64,
    pub total: f64,
}
