//! A material, and how its conductivity and stored heat depend on temperature.

use crate::catalog::Entry;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Material {
    pub name: String,
    /// Thawed, at 0 °C.
    pub conductivity: f64,
    pub slope: f64,
    pub frozen_conductivity: Option<f64>,
    pub partly_frozen_conductivity: Option<f64>,
    pub heat_capacity: Option<f64>,
    pub frozen_heat_capacity: Option<f64>,
    pub latent_heat: f64,
    pub freezing_point: f64,
    pub freezing_range: f64,
    pub max_temperature: Option<f64>,
}

impl Material {
    pub fn plain(name: &str, conductivity: f64) -> Self {
        Self {
            name: name.into(),
            conductivity,
            slope: 0.0,
            frozen_conductivity: None,
            partly_frozen_conductivity: None,
            heat_capacity: None,
            frozen_heat_capacity: None,
            latent_heat: 0.0,
            freezing_point: 0.0,
            freezing_range: 0.1,
            max_temperature: None,
        }
    }

    pub fn from_entry(name: &str, entry: &Entry) -> Self {
        Self {
            slope: entry.conductivity_slope,
            frozen_conductivity: entry.frozen_conductivity,
            heat_capacity: entry.heat_capacity,
            frozen_heat_capacity: entry.frozen_heat_capacity,
            latent_heat: entry.latent_heat.unwrap_or(0.0),
            max_temperature: entry.max_temperature,
            ..Self::plain(name, entry.conductivity)
        }
    }

    /// Whether the conductivity is the same at all temperatures from `lowest` up.
    pub fn is_constant_above(&self, lowest: f64) -> bool {
        self.slope == 0.0 && (self.frozen_conductivity.is_none() || lowest >= self.freezing_point)
    }

    pub fn frozen_share(&self, temperature: f64) -> f64 {
        ((self.freezing_point - temperature) / self.freezing_range).clamp(0.0, 1.0)
    }

    pub fn conductivity_at(&self, temperature: f64) -> f64 {
        let thawed = self.conductivity + self.slope * temperature;
        let Some(frozen) = self.frozen_conductivity else {
            return thawed;
        };
        let share = self.frozen_share(temperature);
        match self.partly_frozen_conductivity {
            Some(between) if share > 0.0 && share < 1.0 => between,
            _ => thawed + share * (frozen - thawed),
        }
    }

    /// The Kirchhoff potential: ∫λ dT from the freezing point, W/m.
    pub fn potential(&self, temperature: f64) -> f64 {
        let excess = temperature - self.freezing_point;
        let at_freezing = self.conductivity + self.slope * self.freezing_point;
        let thawed = |excess: f64| excess * (at_freezing + 0.5 * self.slope * excess);
        let Some(frozen) = self.frozen_conductivity.filter(|_| excess < 0.0) else {
            return thawed(excess);
        };
        let within = excess.max(-self.freezing_range);
        let blend = within * within / self.freezing_range
            * ((at_freezing - frozen) / 2.0 + self.slope * within / 3.0);
        self.partly_frozen_conductivity
            .map_or(thawed(within) + blend, |between| between * within)
            + frozen * (excess - within)
    }

    /// The temperature that has this potential, by Newton's method from `guess`.
    pub fn temperature_at(&self, potential: f64, guess: f64) -> f64 {
        let mut temperature = guess;
        for _ in 0..40 {
            let step = (potential - self.potential(temperature))
                / self
                    .conductivity_at(temperature)
                    .max(1e-3 * self.conductivity);
            if step.abs() < 1e-12 {
                break;
            }
            temperature += step;
        }
        temperature
    }

    /// The mean conductivity between two temperatures.
    pub fn mean_conductivity(&self, a: f64, b: f64) -> f64 {
        // Below this the quotient loses its digits, and the middle value is as good.
        if (a - b).abs() < 1e-6 {
            self.conductivity_at((a + b) / 2.0)
        } else {
            (self.potential(a) - self.potential(b)) / (a - b)
        }
    }

    /// Thawed and frozen heat capacity. A material that gives none stores no heat.
    pub fn capacities(&self) -> [f64; 2] {
        let thawed = self.heat_capacity.unwrap_or(0.0);
        [thawed, self.frozen_heat_capacity.unwrap_or(thawed)]
    }

    /// Stored heat relative to the thawed state at the freezing point, J/m³, and its derivative.
    pub fn enthalpy(&self, temperature: f64) -> (f64, f64) {
        let (heat, capacity) = self.sensible_enthalpy(temperature);
        let frost = self.freezing_point - temperature;
        if frost <= 0.0 {
            (heat, capacity)
        } else if frost < self.freezing_range {
            let rate = self.latent_heat / self.freezing_range;
            (heat - rate * frost, capacity + rate)
        } else {
            (heat - self.latent_heat, capacity)
        }
    }

    /// The same without the latent heat.
    pub fn sensible_enthalpy(&self, temperature: f64) -> (f64, f64) {
        let [thawed, frozen] = self.capacities();
        let excess = temperature - self.freezing_point;
        if excess >= 0.0 {
            (thawed * excess, thawed)
        } else if excess <= -self.freezing_range {
            (
                frozen * excess + 0.5 * self.freezing_range * (frozen - thawed),
                frozen,
            )
        } else {
            let gain = (thawed - frozen) * excess / self.freezing_range;
            (excess * (thawed + 0.5 * gain), thawed + gain)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Against the midpoint rule applied to the laws as the case format defines them.
    #[test]
    fn potential_and_enthalpy_are_the_integrals_of_their_laws() {
        let soil = Material {
            slope: 0.01,
            frozen_conductivity: Some(2.4),
            heat_capacity: Some(3e6),
            frozen_heat_capacity: Some(2e6),
            latent_heat: 1e8,
            freezing_point: -0.5,
            freezing_range: 2.0,
            ..Material::plain("soil", 1.6)
        };
        let integral = |law: &dyn Fn(f64) -> f64| {
            (0..10_000)
                .map(|k| law(-5.0 + (k as f64 + 0.5) * 1e-3) * 1e-3)
                .sum::<f64>()
        };
        assert!(
            (soil.potential(5.0) - soil.potential(-5.0) - integral(&|t| soil.conductivity_at(t)))
                .abs()
                < 1e-7
        );
        let stored = 1e8 + integral(&|t| 3e6 - 1e6 * soil.frozen_share(t));
        assert!((soil.enthalpy(5.0).0 - soil.enthalpy(-5.0).0 - stored).abs() < 1.0);
        assert!((integral(&|t| soil.enthalpy(t).1) - stored).abs() < 1.0);
    }
}
