//! Water and ice.

use super::entry::Entry;

/// Density of water, kg/m³.
pub(super) const WATER_DENSITY: f64 = 1000.0;
/// Specific heat of water, J/(kg·K) (EN 12524).
pub(super) const WATER: f64 = 4190.0;
/// Specific heat of ice, J/(kg·K) (EN 12524).
pub(super) const ICE: f64 = 2000.0;
/// Heat of fusion of ice, J/kg.
pub(super) const LATENT_HEAT: f64 = 333_500.0;

/// Water as a material.
pub(super) fn water() -> Entry {
    Entry {
        name: "water".into(),
        russian: "вода".into(),
        description: "Still water at 10 °C, with no convection; it freezes to ice".into(),
        group: "other".into(),
        conductivity: 0.6,
        frozen_conductivity: Some(2.2),
        heat_capacity: Some(WATER_DENSITY * WATER),
        // The cells do not swell, so a cubic metre of water stays a tonne when frozen.
        frozen_heat_capacity: Some(WATER_DENSITY * ICE),
        latent_heat: Some(WATER_DENSITY * LATENT_HEAT),
        source: "EN 12524, via the ht library; heat of fusion 333.5 kJ/kg".into(),
        ..Entry::default()
    }
}
