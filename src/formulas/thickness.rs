//! The handbooks' thickness of one layer of insulation.
//!
//! For a given loss, the resistance that is asked for is the temperature difference over that loss.
//! A thickness of zero means that the bare pipe or wall already meets the demand.

use std::f64::consts::TAU;

use super::air::AirFilm;
use super::error::{FormulaError, answer, finite, not_negative, positive, require};
use super::layer::film_resistance;
use crate::numeric::threshold;

/// How much wider than the pipe Kopko's eq. 18 takes the skin to be, m.
const ASSUMED_GROWTH: f64 = 0.1;

fn check(diameter: f64, conductivity: f64) -> Result<(), FormulaError> {
    positive("diameter of the pipe", diameter)?;
    positive("conductivity of the insulation", conductivity)
}

/// Thickness at which the insulation alone has `resistance` m·K/W, in m.
///
/// Kopko 2002, eq. 20. It leaves out film and ground, and so errs on the thick side.
///
/// # Errors
/// A number is outside its domain, or the thickness overflows.
pub fn thickness_for_resistance(
    diameter: f64,
    conductivity: f64,
    resistance: f64,
) -> Result<f64, FormulaError> {
    check(diameter, conductivity)?;
    not_negative("resistance", resistance)?;
    answer(0.5 * diameter * (TAU * conductivity * resistance).exp_m1())
}

/// Thickness at which the insulation and its outer film have `resistance` m·K/W, in m.
///
/// Kopko 2002, eqs. 17 and 18, which take the film (W/(m²·K)) on a skin 0.1 m wider than the pipe
/// whatever the answer. The book also uses it in channels, leaving out the wall and the ground.
///
/// # Errors
/// As [`thickness_for_resistance`].
pub fn thickness_in_air(
    diameter: f64,
    conductivity: f64,
    resistance: f64,
    heat_transfer: f64,
) -> Result<f64, FormulaError> {
    not_negative("resistance", resistance)?;
    positive("heat transfer to the air", heat_transfer)?;
    let film = film_resistance(diameter + ASSUMED_GROWTH, heat_transfer);
    thickness_for_resistance(diameter, conductivity, (resistance - film).max(0.0))
}

/// Thickness at which the insulation and the ground have `resistance` m·K/W, in m.
///
/// Thermit album, eqs. IV.31 and IV.32: one pipe, with the deep form of the ground's resistance.
///
/// # Errors
/// A number is outside its domain, the insulation conducts no less than the ground, or it would
/// reach the surface.
pub fn thickness_in_ground(
    diameter: f64,
    conductivity: f64,
    resistance: f64,
    axis_depth: f64,
    ground_conductivity: f64,
) -> Result<f64, FormulaError> {
    check(diameter, conductivity)?;
    not_negative("resistance", resistance)?;
    require(
        "depth of the axis",
        axis_depth,
        2.0 * axis_depth > diameter,
        "more than the pipe's radius",
    )?;
    require(
        "conductivity of the ground",
        ground_conductivity,
        ground_conductivity > conductivity,
        "above the insulation's",
    )?;
    let lacking = TAU * resistance - (4.0 * axis_depth / diameter).ln() / ground_conductivity;
    let growth = (lacking.max(0.0) / (1.0 / conductivity - 1.0 / ground_conductivity)).exp_m1();
    if diameter * (1.0 + growth) >= 2.0 * axis_depth {
        return Err(FormulaError::NoSolution(
            "the insulation would have to reach above the surface".into(),
        ));
    }
    answer(0.5 * diameter * growth)
}

/// Thickness at which a flat wall's insulation and film have `resistance` m²·K/W, in m.
///
/// Thermit album, eq. VI.22.
///
/// # Errors
/// A number is outside its domain.
pub fn wall_thickness_for_resistance(
    conductivity: f64,
    resistance: f64,
    heat_transfer: f64,
) -> Result<f64, FormulaError> {
    positive("conductivity of the insulation", conductivity)?;
    not_negative("resistance", resistance)?;
    positive("heat transfer to the air", heat_transfer)?;
    answer(conductivity * (resistance - 1.0 / heat_transfer).max(0.0))
}

/// Thickness that keeps a flat wall's skin no further from the air than `surface`, in m.
///
/// Thermit album, eq. V.11. It serves a hot wall that must be safe to touch, and a cold one that
/// must stay above the dew point. Temperatures are in °C.
///
/// # Errors
/// A number is outside its domain, or `surface` is not on the wall's side of the air temperature.
pub fn wall_thickness_for_surface_temperature(
    conductivity: f64,
    temperature: f64,
    surface: f64,
    air: f64,
    film: AirFilm,
) -> Result<f64, FormulaError> {
    positive("conductivity of the insulation", conductivity)?;
    finite("temperature", temperature)?;
    finite("surface temperature", surface)?;
    finite("temperature of the air", air)?;
    film.check()?;
    if temperature == air {
        return Ok(0.0);
    }
    if (surface - air) * (temperature - air) <= 0.0 {
        return Err(FormulaError::NoSolution(format!(
            "no thickness brings the skin to {surface} °C: it stays between {temperature} °C inside and the air's {air} °C"
        )));
    }
    let drops = ((temperature - surface) / (surface - air)).max(0.0);
    answer(conductivity / film.heat_transfer(surface - air) * drops)
}

/// Thickness that keeps a pipe's skin no further from the air than `surface`, in m.
///
/// Kopko 2002, eq. 40, and against dew the Thermit album's eq. V.13. Exact for one layer of
/// constant conductivity.
///
/// ```
/// use groundtherm::formulas::{AirFilm, dew_point, thickness_for_surface_temperature};
///
/// // A 529 mm pipe at −20 °C in a room at 18 °C and 70 %; the Thermit album prints 25 mm,
/// // with a margin of 2 % on the drop to the dew point.
/// let skin = 18.0 - 0.98 * (18.0 - dew_point(18.0, 0.7)?);
/// let film = AirFilm::Fixed(7.0);
/// let thickness = thickness_for_surface_temperature(0.529, 0.03, -20.0, skin, 18.0, film)?;
/// assert!((thickness - 0.025).abs() < 0.001);
/// # Ok::<(), groundtherm::formulas::FormulaError>(())
/// ```
///
/// # Errors
/// As [`wall_thickness_for_surface_temperature`].
pub fn thickness_for_surface_temperature(
    diameter: f64,
    conductivity: f64,
    temperature: f64,
    surface: f64,
    air: f64,
    film: AirFilm,
) -> Result<f64, FormulaError> {
    check(diameter, conductivity)?;
    let flat =
        wall_thickness_for_surface_temperature(conductivity, temperature, surface, air, film)?;
    // The books' x·ln x = 2·flat/d, where x = 1 + δ/r. A pipe never needs more than a wall.
    let radius = 0.5 * diameter;
    Ok(threshold(0.0, flat, 0.0, |thickness| {
        (radius + thickness) * (thickness / radius).ln_1p() > flat
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn walls_match_the_thermit_albums_tanks() {
        // Section X prints 9.4 mm against dew. Its other tank is 0.03·(45/12 − 1/35) m.
        let dew =
            wall_thickness_for_surface_temperature(0.03, 5.0, 16.9, 25.0, AirFilm::Fixed(4.71));
        assert!((dew.unwrap() - 0.0094).abs() < 5e-5);
        assert!(
            (wall_thickness_for_resistance(0.03, 45.0 / 12.0, 35.0).unwrap() - 0.111643).abs()
                < 1e-6
        );
    }

    #[test]
    fn a_demand_that_is_already_met_needs_nothing() {
        assert_eq!(thickness_in_air(0.1, 0.04, 0.01, 10.0), Ok(0.0));
        assert_eq!(thickness_in_ground(0.1, 0.04, 0.01, 1.0, 1.5), Ok(0.0));
        assert_eq!(
            thickness_for_surface_temperature(0.1, 0.04, 40.0, 45.0, 20.0, AirFilm::Indoors),
            Ok(0.0)
        );
    }

    #[test]
    fn a_demand_that_cannot_be_met_is_refused() {
        assert!(thickness_for_resistance(0.1, 0.04, 1e6).is_err());
        assert!(thickness_in_ground(0.1, 0.04, 100.0, 1.0, 1.5).is_err());
        assert!(thickness_in_ground(0.1, 2.0, 1.0, 1.0, 1.5).is_err());
        for surface in [20.0, 15.0, f64::NAN] {
            assert!(
                thickness_for_surface_temperature(0.1, 0.04, 90.0, surface, 20.0, AirFilm::Indoors)
                    .is_err()
            );
        }
    }
}
