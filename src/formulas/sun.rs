//! The sun's radiation at the top of the atmosphere.

use std::f64::consts::{PI, TAU};

/// In MJ/(m²·min).
const SOLAR_CONSTANT: f64 = 0.0820;

/// On a level surface, MJ/(m²·day), at a latitude in degrees north. 1 January is `day` 1.
///
/// FAO-56 (Allen et al. 1998), equations 21 to 25; from public implementations.
pub(crate) fn extraterrestrial_radiation(latitude: f64, day: f64) -> f64 {
    let (latitude, season) = (latitude.to_radians(), TAU * day / 365.0);
    let nearness = 1.0 + 0.033 * season.cos();
    let declination = 0.409 * (season - 1.39).sin();
    // Beyond the polar circles the sun may not rise, or not set.
    let sunset = (-latitude.tan() * declination.tan())
        .clamp(-1.0, 1.0)
        .acos();
    let height = sunset * latitude.sin() * declination.sin()
        + latitude.cos() * declination.cos() * sunset.sin();
    24.0 * 60.0 / PI * SOLAR_CONSTANT * nearness * height
}
