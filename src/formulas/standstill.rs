//! How long water may stand in a pipe before it freezes.

use std::f64::consts::PI;

use super::error::{FormulaError, answer, finite, not_negative, positive, require};

/// Heat capacity of water behind the album's constant 2326: 1 kcal/(l·K), in J/(m³·K).
const WATER: f64 = 4.1868e6;
/// Its latent heat, 80 kcal/l, in J/m³.
const LATENT: f64 = 80.0 * WATER;
/// Its heat capacity of steel, J/(m³·K).
const STEEL: f64 = 0.9 * WATER;
/// The share of the water that may freeze.
const ICE_SHARE: f64 = 0.25;

/// Water that has stopped in a pipe, in surroundings below 0 °C.
///
/// Thermit album, eq. IV.24: the time until a quarter of the water is ice. It counts the heat in the
/// water and the wall, and none in the insulation or the ground, so it suits pipes in air. It takes
/// the mean temperature difference while the water cools, which shortens the time for hot water.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Standstill {
    diameter: f64,
    wall: f64,
    wall_heat_capacity: f64,
    temperature: f64,
    ambient: f64,
    local_losses: f64,
}

impl Standstill {
    /// A steel pipe of outer `diameter` and `wall` in m, whose water stops at `temperature` °C.
    pub fn new(diameter: f64, wall: f64, temperature: f64, ambient: f64) -> Self {
        Self {
            diameter,
            wall,
            wall_heat_capacity: STEEL,
            temperature,
            ambient,
            local_losses: 1.0,
        }
    }

    /// Sets the heat capacity of a wall that is not steel, J/(m³·K).
    #[must_use]
    pub fn with_wall_heat_capacity(mut self, heat_capacity: f64) -> Self {
        self.wall_heat_capacity = heat_capacity;
        self
    }

    /// Sets the factor for losses through supports; it is 1 otherwise. The album takes 1.2 indoors
    /// and 1.25 in the open.
    #[must_use]
    pub fn with_local_losses(mut self, factor: f64) -> Self {
        self.local_losses = factor;
        self
    }

    /// Hours until a quarter of the water is ice, with `resistance` m·K/W to the surroundings.
    ///
    /// # Errors
    /// A number is outside its domain, or the surroundings are not below 0 °C.
    pub fn hours(&self, resistance: f64) -> Result<f64, FormulaError> {
        not_negative("resistance", resistance)?;
        answer(resistance * self.hours_per_resistance()?)
    }

    /// The resistance to the surroundings that lasts `hours`, m·K/W.
    ///
    /// # Errors
    /// As [`hours`](Self::hours).
    pub fn resistance(&self, hours: f64) -> Result<f64, FormulaError> {
        not_negative("time of standstill", hours)?;
        answer(hours / self.hours_per_resistance()?)
    }

    fn hours_per_resistance(&self) -> Result<f64, FormulaError> {
        positive("diameter of the pipe", self.diameter)?;
        let bore = self.diameter - 2.0 * self.wall;
        require(
            "wall",
            self.wall,
            self.wall >= 0.0 && bore > 0.0,
            "from zero to less than the radius",
        )?;
        not_negative("heat capacity of the wall", self.wall_heat_capacity)?;
        not_negative("temperature of the water", self.temperature)?;
        positive("factor for local losses", self.local_losses)?;
        finite("ambient temperature", self.ambient)?;
        if self.ambient >= 0.0 {
            return Err(FormulaError::NoSolution(format!(
                "water never freezes in surroundings at {} °C",
                self.ambient
            )));
        }
        let water = 0.25 * PI * bore * bore;
        let wall = 0.25 * PI * self.diameter * self.diameter - water;
        let capacity = water * WATER + wall * self.wall_heat_capacity;
        let cooling = capacity * self.temperature / (0.5 * self.temperature - self.ambient);
        let freezing = ICE_SHARE * water * LATENT / -self.ambient;
        answer((cooling + freezing) / (3600.0 * self.local_losses))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn water_at_zero_has_only_its_latent_heat() {
        // A quarter of π/400 m³ at 334.944 MJ/m³, drawn off at 10 W/m.
        let hours = Standstill::new(0.1, 0.0, 0.0, -20.0).hours(2.0).unwrap();
        assert!((hours - 0.25 * PI / 400.0 * 334.944e6 / 36_000.0).abs() < 1e-10);
    }

    #[test]
    fn warm_air_and_solid_pipes_are_refused() {
        assert!(Standstill::new(0.1, 0.004, 5.0, 0.0).hours(1.0).is_err());
        assert!(
            Standstill::new(0.1, 0.05, 5.0, -10.0)
                .resistance(1.0)
                .is_err()
        );
    }
}
