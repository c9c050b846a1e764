//! The dew point of moist air.

use super::error::{FormulaError, require};

/// Dew point over water, °C, of air at `air` °C with a relative `humidity` above 0 and up to 1.
///
/// The Magnus form with the coefficients of Alduchov and Eskridge (1996), from public
/// implementations. A skin at this temperature or above stays dry: pass it to
/// [`thickness_for_surface_temperature`](super::thickness_for_surface_temperature).
///
/// # Errors
/// The humidity is not such a fraction, or the air is outside −40 to 50 °C.
pub fn dew_point(air: f64, humidity: f64) -> Result<f64, FormulaError> {
    /// The Magnus form's factor, with no unit.
    const A: f64 = 17.625;
    /// Its temperature, °C.
    const B: f64 = 243.04;
    require(
        "temperature of the air",
        air,
        (-40.0..=50.0).contains(&air),
        "from -40 to 50 °C",
    )?;
    require(
        "relative humidity",
        humidity,
        humidity > 0.0 && humidity <= 1.0,
        "a fraction above 0 and up to 1",
    )?;
    // Written as a depression, so that saturated air gives its own temperature exactly.
    let dryness = -humidity.ln() * (B + air);
    Ok(air - dryness * (B + air) / (A * B + dryness))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn depressions_match_the_thermit_album() {
        // Its table 10, which is rounded to 0.1 K and keeps a margin of 2 %.
        for (air, humidity, printed) in [
            (18.0, 0.7, 5.4),
            (25.0, 0.6, 8.1),
            (30.0, 0.4, 14.8),
            (10.0, 0.8, 3.2),
        ] {
            let depression = air - dew_point(air, humidity).unwrap();
            assert!((0.98 * depression - printed).abs() < 0.1, "{depression}");
        }
    }

    #[test]
    fn humidity_is_a_fraction() {
        assert_eq!(dew_point(20.0, 1.0), Ok(20.0));
        assert!(dew_point(20.0, 70.0).is_err() && dew_point(20.0, 0.0).is_err());
    }
}
