//! The properties of a material. What follows from them is in `field::problem::material_laws`.

use crate::catalog::{ColdConductivity, Entry, SoilKind};

/// In K. Narrow enough to pass for a sharp front, and wide enough for Newton's method to converge.
const DEFAULT_FREEZING_RANGE: f64 = 0.1;

/// In K. A curve of unfrozen water may start far more steeply than numbers can follow, so the water
/// that it freezes within this range is frozen linearly.
const STEEPEST_RANGE: f64 = 0.01;

/// The water that is still liquid below a material's freezing range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct UnfrozenWater {
    /// Of all the water, at the end of the range.
    pub share: f64,
    /// It falls with this power of the kelvins of frost.
    pub exponent: f64,
}

/// The two-zone model of a soil that heat dries out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Drying {
    /// Above this it is dry. It is over the freezing point.
    pub temperature: f64,
    /// When dry, W/(m·K).
    pub conductivity: f64,
}

/// A soil, an insulation or a building material.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Material {
    pub name: String,
    /// `None` unless it starts from a mineral soil of the catalogue.
    pub soil: Option<SoilKind>,
    /// Thawed, at 0 °C, W/(m·K).
    pub conductivity: f64,
    /// The rise of the thawed conductivity, W/(m·K²).
    pub slope: f64,
    /// `None` if freezing leaves the conductivity as it is.
    pub frozen_conductivity: Option<f64>,
    /// Within the freezing range; `None` for a linear blend.
    pub partly_frozen_conductivity: Option<f64>,
    /// Thawed, J/(m³·K); `None` for a material that stores no heat.
    pub heat_capacity: Option<f64>,
    /// `None` if it is the thawed one.
    pub frozen_heat_capacity: Option<f64>,
    /// J/m³.
    pub latent_heat: f64,
    /// Where freezing starts.
    pub freezing_point: f64,
    /// How far below that it ends, K.
    pub freezing_range: f64,
    /// `None` if all its water freezes within that range.
    pub unfrozen_water: Option<UnfrozenWater>,
    /// `None` if it stays as moist as it is.
    pub drying: Option<Drying>,
    /// In m/s; `None` if it is not given.
    pub hydraulic_conductivity: Option<f64>,
    /// Its service temperature.
    pub max_temperature: Option<f64>,
    /// Set if its law is the handbook's for warm surfaces.
    pub cold_conductivity: Option<ColdConductivity>,
    /// What its thawed conductivity has been multiplied by.
    pub wetting_factor: f64,
    /// The keys that were given new values while their frozen values stayed.
    pub left_behind: Vec<&'static str>,
}

impl Material {
    /// With a constant conductivity, and no heat capacity.
    pub fn plain(name: &str, conductivity: f64) -> Self {
        Self {
            name: name.into(),
            soil: None,
            conductivity,
            slope: 0.0,
            frozen_conductivity: None,
            partly_frozen_conductivity: None,
            heat_capacity: None,
            frozen_heat_capacity: None,
            latent_heat: 0.0,
            freezing_point: 0.0,
            freezing_range: DEFAULT_FREEZING_RANGE,
            unfrozen_water: None,
            drying: None,
            hydraulic_conductivity: None,
            max_temperature: None,
            cold_conductivity: None,
            left_behind: Vec::new(),
            wetting_factor: 1.0,
        }
    }

    /// The same material, with min(1, `factor`·f^`exponent`) of its water liquid at f kelvins of frost.
    pub fn with_unfrozen_water(self, factor: f64, exponent: f64) -> Self {
        let onset = factor.powf(-exponent.recip());
        let (freezing_range, share) = if onset < STEEPEST_RANGE {
            (STEEPEST_RANGE, factor * STEEPEST_RANGE.powf(exponent))
        } else {
            (onset, 1.0)
        };
        Self {
            freezing_range,
            unfrozen_water: Some(UnfrozenWater { share, exponent }),
            ..self
        }
    }

    pub fn from_entry(name: &str, entry: &Entry) -> Self {
        Self {
            soil: entry.soil,
            slope: entry.conductivity_slope,
            frozen_conductivity: entry.frozen_conductivity,
            heat_capacity: entry.heat_capacity,
            frozen_heat_capacity: entry.frozen_heat_capacity,
            latent_heat: entry.latent_heat.unwrap_or(0.0),
            max_temperature: entry.max_temperature,
            cold_conductivity: entry.cold_conductivity,
            ..Self::plain(name, entry.conductivity)
        }
    }
}

/// A layer of one material, flat or round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slab {
    pub material: usize,
    pub thickness: f64,
}
