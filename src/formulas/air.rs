//! Pipes and flat walls in air.

use std::f64::consts::{PI, TAU};

use super::error::{FormulaError, answer, finite, not_negative, positive};
use crate::numeric::threshold;

/// The film between a skin and the air, radiation included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AirFilm {
    /// A given coefficient, W/(m²·K).
    Fixed(f64),
    /// 10.3 + 0.052·Δt in a room, for a skin of up to 150 °C (Kopko 2002, eq. 11).
    Indoors,
    /// 11.6 + 7·√w in the open, with this wind speed w in m/s (Kopko 2002, eq. 12).
    Outdoors(f64),
}

impl AirFilm {
    /// The coefficient in W/(m²·K), for a skin `difference` K warmer or colder than the air.
    ///
    /// A wind speed must not be negative.
    pub fn heat_transfer(self, difference: f64) -> f64 {
        match self {
            Self::Fixed(heat_transfer) => heat_transfer,
            Self::Indoors => 10.3 + 0.052 * difference.abs(),
            Self::Outdoors(wind) => 11.6 + 7.0 * wind.sqrt(),
        }
    }

    pub(super) fn check(self) -> Result<(), FormulaError> {
        match self {
            Self::Fixed(heat_transfer) => positive("heat transfer to the air", heat_transfer),
            Self::Indoors => Ok(()),
            Self::Outdoors(wind) => not_negative("wind speed", wind),
        }
    }
}

/// A layer on a pipe or wall in air, whose conductivity may vary with temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer {
    thickness: f64,
    conductivity: f64,
    slope: f64,
}

impl Layer {
    /// A layer of `thickness` m and `conductivity` W/(m·K).
    pub fn new(thickness: f64, conductivity: f64) -> Self {
        Self {
            thickness,
            conductivity,
            slope: 0.0,
        }
    }

    /// Adds `slope`·T to the conductivity, with T in °C.
    #[must_use]
    pub fn with_slope(mut self, slope: f64) -> Self {
        self.slope = slope;
        self
    }

    fn conductivity_at(&self, temperature: f64) -> f64 {
        self.conductivity + self.slope * temperature
    }
}

/// The steady state of a pipe or wall in air.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AirLoss {
    /// W/m for a pipe and W/m² for a wall; negative for a gain.
    pub heat_flow: f64,
    /// Temperature of the outermost skin, °C.
    pub surface_temperature: f64,
    /// The film on that skin, W/(m²·K).
    pub heat_transfer: f64,
    /// From the fluid to the air: m·K/W for a pipe and m²·K/W for a wall.
    pub resistance: f64,
    /// The heat flow with no layers.
    pub bare_heat_flow: f64,
    /// The share of the bare heat flow that the layers save (Kopko 2002, eq. 23).
    pub efficiency: f64,
}

/// Loss of a pipe in air, with `temperature` applied at `diameter` (m) and `layers` outward.
///
/// Kopko 2002, eqs. 16 and 21 to 23. Where the book estimates each layer's mean temperature, this
/// solves for it, and for the skin temperature that an indoor film depends on.
///
/// ```
/// use groundtherm::formulas::{AirFilm, Layer, pipe_in_air};
///
/// // Kopko 2002, example 1, for which the book prints an efficiency of 0.97.
/// let loss = pipe_in_air(0.426, &[Layer::new(0.08, 0.054)], 86.0, -2.0, AirFilm::Fixed(30.0))?;
/// assert!((loss.efficiency - 0.97).abs() < 0.005);
/// # Ok::<(), groundtherm::formulas::FormulaError>(())
/// ```
///
/// # Errors
/// A number is outside its domain, or a conductivity is not positive between the two temperatures.
pub fn pipe_in_air(
    diameter: f64,
    layers: &[Layer],
    temperature: f64,
    air: f64,
    film: AirFilm,
) -> Result<AirLoss, FormulaError> {
    film.check()?;
    pipe_under_film(diameter, layers, temperature, air, |_, difference| {
        film.heat_transfer(difference)
    })
}

/// [`pipe_in_air`], with a `film` that follows from the skin's diameter and its excess over the air.
pub(crate) fn pipe_under_film(
    diameter: f64,
    layers: &[Layer],
    temperature: f64,
    air: f64,
    film: impl Fn(f64, f64) -> f64,
) -> Result<AirLoss, FormulaError> {
    positive("diameter of a pipe", diameter)?;
    let mut outer = diameter;
    let mut shapes = Vec::new();
    for layer in layers {
        shapes.push((2.0 * layer.thickness / outer).ln_1p() / TAU);
        outer += 2.0 * layer.thickness;
    }
    Body {
        layers,
        shapes,
        bare_area: PI * diameter,
        area: PI * outer,
    }
    .loss(temperature, air, |area, difference| {
        film(area / PI, difference)
    })
}

/// Loss of a flat wall in air, with `temperature` applied under `layers`.
///
/// The plane form of [`pipe_in_air`], also used for vessels of more than 2 m across.
///
/// # Errors
/// As [`pipe_in_air`].
pub fn wall_in_air(
    layers: &[Layer],
    temperature: f64,
    air: f64,
    film: AirFilm,
) -> Result<AirLoss, FormulaError> {
    film.check()?;
    let shapes = layers.iter().map(|layer| layer.thickness).collect();
    Body {
        layers,
        shapes,
        bare_area: 1.0,
        area: 1.0,
    }
    .loss(temperature, air, |_, difference| {
        film.heat_transfer(difference)
    })
}

/// The layers of a pipe or a wall, with the areas that its films act on.
struct Body<'a> {
    layers: &'a [Layer],
    /// Each layer's resistance at unit conductivity.
    shapes: Vec<f64>,
    bare_area: f64,
    area: f64,
}

impl Body<'_> {
    /// The `film` is that on a skin of some area, and some kelvins over the air.
    fn loss(
        &self,
        temperature: f64,
        air: f64,
        film: impl Fn(f64, f64) -> f64,
    ) -> Result<AirLoss, FormulaError> {
        finite("temperature", temperature)?;
        finite("temperature of the air", air)?;
        for layer in self.layers {
            not_negative("thickness of a layer", layer.thickness)?;
            positive(
                "conductivity of a layer",
                layer.conductivity_at(temperature),
            )?;
            positive("conductivity of a layer", layer.conductivity_at(air))?;
        }
        // Temperatures are shares of the whole difference, so that a difference of zero is no special case.
        let excess = temperature - air;
        let conductance = |skin: f64| film(self.area, skin * excess) * self.area * skin;
        let skin = threshold(0.0, 1.0, 0.0, |skin| {
            self.overshoots(skin, conductance(skin), air, excess)
        });
        let bare = film(self.bare_area, excess) * self.bare_area;
        Ok(AirLoss {
            heat_flow: answer(conductance(skin) * excess)?,
            surface_temperature: air + skin * excess,
            heat_transfer: film(self.area, skin * excess),
            resistance: answer(1.0 / conductance(skin))?,
            bare_heat_flow: answer(bare * excess)?,
            efficiency: answer(1.0 - conductance(skin) / bare)?,
        })
    }

    /// Whether this skin temperature and flow, followed inward, need more than the fluid's temperature.
    fn overshoots(&self, skin: f64, conductance: f64, air: f64, excess: f64) -> bool {
        let mut share = skin;
        for (layer, shape) in self.layers.iter().zip(&self.shapes).rev() {
            // With λ linear in T, the flow is the mean of the two faces' λ times the drop.
            let outer = layer.conductivity_at(air + share * excess);
            let inner_squared = outer * outer + 2.0 * layer.slope * excess * conductance * shape;
            if inner_squared <= 0.0 {
                return true;
            }
            share += 2.0 * conductance * shape / (outer + inner_squared.sqrt());
            if share > 1.0 {
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wall_with_a_rising_conductivity_follows_the_closed_form() {
        // A skin at 40 °C gives 11.34·20 W/m² to a room at 20 °C. From 200 °C the mean λ is 0.064.
        let layer = Layer::new(0.064 * 160.0 / 226.8, 0.04).with_slope(0.0002);
        let loss = wall_in_air(&[layer], 200.0, 20.0, AirFilm::Indoors).unwrap();
        assert!((loss.surface_temperature - 40.0).abs() < 1e-10);
        assert!((loss.heat_flow - 226.8).abs() < 1e-9);
        assert!((loss.bare_heat_flow - 19.66 * 180.0).abs() < 1e-9);
    }

    #[test]
    fn a_cold_pipe_has_its_resistances_in_series() {
        // A wind of 4 m/s gives 25.6 W/(m²·K).
        let expected =
            2.0_f64.ln() / (TAU * 0.03) + 1.1_f64.ln() / (TAU * 0.4) + 1.0 / (PI * 0.22 * 25.6);
        let layers = [Layer::new(0.05, 0.03), Layer::new(0.01, 0.4)];
        for temperature in [-20.0, 10.0] {
            let loss =
                pipe_in_air(0.1, &layers, temperature, 10.0, AirFilm::Outdoors(4.0)).unwrap();
            assert!((loss.resistance - expected).abs() < 1e-12);
            assert!((loss.heat_flow - (temperature - 10.0) / expected).abs() < 1e-12);
        }
    }

    #[test]
    fn a_bare_pipe_saves_nothing_and_bad_input_is_refused() {
        assert_eq!(
            pipe_in_air(0.1, &[], 90.0, 20.0, AirFilm::Indoors)
                .unwrap()
                .efficiency,
            0.0
        );
        assert!(pipe_in_air(0.1, &[], 90.0, 20.0, AirFilm::Outdoors(-1.0)).is_err());
        let falling = Layer::new(0.1, 0.04).with_slope(-0.001);
        assert!(wall_in_air(&[falling], 90.0, 20.0, AirFilm::Indoors).is_err());
    }
}
