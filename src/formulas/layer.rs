//! Radial conduction through a layer, and a film on a cylinder.

use std::f64::consts::{PI, TAU};

/// Resistance of a cylindrical layer, m·K/W.
///
/// Kopko 2002, eq. 4: exact while both faces are isothermal. All arguments are positive, the
/// diameters in m and the conductivity in W/(m·K).
pub fn layer_resistance(inner_diameter: f64, outer_diameter: f64, conductivity: f64) -> f64 {
    (outer_diameter / inner_diameter).ln() / (TAU * conductivity)
}

/// Resistance of the film on a cylinder, m·K/W.
///
/// Kopko 2002, eq. 7. Both arguments are positive, in m and W/(m²·K).
pub fn film_resistance(diameter: f64, heat_transfer: f64) -> f64 {
    1.0 / (PI * diameter * heat_transfer)
}
