//! How a material's conductivity depends on its temperature.
//!
//! The solvers know a material through these functions and those of `stored_heat` alone.
//! A material freezes linearly over its freezing range, but for any `unfrozen_water`.
//! Drying changes its conductivity alone, at once and both ways.

use super::unfrozen_water::Liquid;
use crate::case::{Drying, Material};
use crate::catalog;
use crate::numeric::Interval;

/// A conductivity that its law would make negative is kept at this share of its usual value, so
/// that the matrix stays definite. The checks refuse such a solution afterwards.
const FEEBLE: f64 = 1e-3;
/// In K. The water in a pipe freezes over this range, which stands for a sharp freezing point.
const WATER_FREEZING_RANGE: f64 = 0.02;

/// The share of ice that the handbooks allow in a standing pipe.
pub(crate) const ALLOWED_ICE: f64 = 0.25;

/// The contents of a pipe.
pub(crate) fn water() -> Material {
    let entry = catalog::material("water").expect("the catalogue has water");
    Material {
        freezing_range: WATER_FREEZING_RANGE,
        ..Material::from_entry("water", entry)
    }
}

impl Material {
    /// Whether the conductivity is the same at all temperatures.
    pub fn is_constant(&self) -> bool {
        self.slope == 0.0 && !self.has_fronts()
    }

    /// Whether the conductivity is the same at all these temperatures.
    pub fn is_constant_within(&self, range: Interval) -> bool {
        self.slope == 0.0 && !self.freezes_within(range) && !self.is_dry(range.high)
    }

    /// Whether frost changes the conductivity at any of these temperatures.
    pub fn freezes_within(&self, range: Interval) -> bool {
        self.frozen_conductivity.is_some() && range.low < self.freezing_point
    }

    /// Whether the temperature has a kink where it freezes or dries. The potential has none.
    pub fn has_fronts(&self) -> bool {
        self.frozen_conductivity.is_some() || self.drying.is_some()
    }

    pub fn is_dry(&self, temperature: f64) -> bool {
        self.drying_passed_at(temperature).is_some()
    }

    fn drying_passed_at(&self, temperature: f64) -> Option<Drying> {
        self.drying
            .filter(|drying| temperature > drying.temperature)
    }

    /// The conductivity that the handbooks' frost formulas take, W/(m·K).
    pub fn conductivity_when_frozen(&self) -> f64 {
        self.frozen_conductivity.unwrap_or(self.conductivity)
    }

    /// The conductivity just on the cold side of a front, W/(m·K).
    pub fn conductivity_behind_front(&self) -> f64 {
        let frozen = self.conductivity_when_frozen();
        frozen + self.liquid_after_range() * (self.conductivity - frozen)
    }

    /// The share of the water that the freezing range leaves liquid.
    pub(super) fn liquid_after_range(&self) -> f64 {
        self.unfrozen_water.map_or(0.0, |curve| curve.share)
    }

    /// The same material with neither front.
    pub fn kept_moist_and_thawed(&self) -> Self {
        Self {
            frozen_conductivity: None,
            drying: None,
            ..self.clone()
        }
    }

    /// From 0 to 1.
    pub fn frozen_share(&self, temperature: f64) -> f64 {
        let linear = ((self.freezing_point - temperature) / self.freezing_range).clamp(0.0, 1.0);
        linear - Liquid::of(self, temperature).map_or(0.0, |liquid| liquid.share)
    }

    /// The temperature at which this share is frozen, in a material with no unfrozen water.
    pub fn temperature_at_frozen_share(&self, share: f64) -> f64 {
        self.freezing_point - share * self.freezing_range
    }

    /// W/(m·K).
    pub fn conductivity_at(&self, temperature: f64) -> f64 {
        if let Some(drying) = self.drying_passed_at(temperature) {
            return drying.conductivity;
        }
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

    /// Kirchhoff's potential: ∫λ dT from the freezing point, W/m. Its gradient is the heat flux,
    /// whatever the law (Carslaw and Jaeger 1959).
    pub fn potential(&self, temperature: f64) -> f64 {
        match self.drying_passed_at(temperature) {
            Some(drying) => {
                self.moist_potential(drying.temperature)
                    + drying.conductivity * (temperature - drying.temperature)
            }
            None => self.moist_potential(temperature),
        }
    }

    fn moist_potential(&self, temperature: f64) -> f64 {
        let excess = temperature - self.freezing_point;
        let at_freezing = self.conductivity + self.slope * self.freezing_point;
        let thawed = |excess: f64| excess * (at_freezing + 0.5 * self.slope * excess);
        let frozen = match self.frozen_conductivity {
            Some(frozen) if excess < 0.0 => frozen,
            _ => return thawed(excess),
        };
        let within = excess.max(-self.freezing_range);
        let of_range = match self.partly_frozen_conductivity {
            Some(between) => between * within,
            None => {
                let blend = within * within / self.freezing_range
                    * ((at_freezing - frozen) / 2.0 + self.slope * within / 3.0);
                thawed(within) + blend
            }
        };
        let of_liquid = Liquid::of(self, temperature).map_or(0.0, |liquid| {
            (frozen - at_freezing) * liquid.moment(0) + self.slope * liquid.moment(1)
        });
        of_range + frozen * (excess - within) + of_liquid
    }

    /// The inverse of [`Self::potential`]. The conductivity is its derivative, so Newton's steps
    /// from `guess` need no bracket, and on a straight piece of the law one of them is exact.
    pub fn temperature_at(&self, potential: f64, guess: f64) -> f64 {
        /// Far more than a sound law needs.
        const MOST_STEPS: usize = 40;
        /// In K: some times the round-off of a temperature.
        const CLOSE: f64 = 1e-12;
        // Newton's steps could swing to and fro over two kinks, so they keep to the moist side.
        let mut warmest = f64::INFINITY;
        if let Some(drying) = self.drying {
            let beyond = potential - self.moist_potential(drying.temperature);
            if beyond >= 0.0 {
                return drying.temperature + beyond / drying.conductivity;
            }
            warmest = drying.temperature;
        }
        let mut temperature = guess.clamp(f64::NEG_INFINITY, warmest);
        for _ in 0..MOST_STEPS {
            let conductivity = self
                .conductivity_at(temperature)
                .max(FEEBLE * self.conductivity);
            let step = (potential - self.potential(temperature)) / conductivity;
            if step.abs() < CLOSE {
                break;
            }
            temperature = (temperature + step).clamp(f64::NEG_INFINITY, warmest);
        }
        temperature
    }

    /// The temperature beyond a layer across which the potential falls by `drop`, in W/m. Where the
    /// law gives out on the way, it is infinite, with the sign of the side on which that happens.
    pub fn temperature_beyond(&self, near: f64, drop: f64) -> f64 {
        /// In K. An inverse that misses by more than this has not been found, as there is none.
        const FOUND: f64 = 1e-6;
        if !near.is_finite() {
            return near;
        }
        let potential = self.potential(near) - drop;
        let far = self.temperature_at(potential, near);
        let least = self.conductivity_at(near).min(self.conductivity_at(far));
        let is_found = (self.potential(far) - potential).abs() < FOUND * self.conductivity_at(far);
        if self.slope == 0.0 || (least > 0.0 && is_found) {
            far
        } else {
            f64::INFINITY.copysign(-self.slope)
        }
    }

    /// The mean conductivity between two temperatures. It is always positive.
    pub fn mean_conductivity(&self, a: f64, b: f64) -> f64 {
        /// In K. Below this the quotient loses its digits, and the middle value is as good.
        const NARROW: f64 = 1e-6;
        // Most links lie wholly in thawed or wholly in frozen ground.
        if self.is_constant_within(Interval {
            low: a.min(b),
            high: a.max(b),
        }) {
            return self.conductivity;
        } else if let Some(frozen) = self.frozen_conductivity
            && self.unfrozen_water.is_none()
            && a.max(b) <= self.freezing_point - self.freezing_range
        {
            return frozen;
        }
        let mean = if (a - b).abs() < NARROW {
            self.conductivity_at((a + b) / 2.0)
        } else {
            (self.potential(a) - self.potential(b)) / (a - b)
        };
        mean.max(FEEBLE * self.least_conductivity())
    }

    /// Of its moist, frozen and dry conductivities, W/(m·K).
    pub fn least_conductivity(&self) -> f64 {
        let dry = self
            .drying
            .map_or(f64::INFINITY, |drying| drying.conductivity);
        self.conductivity
            .min(self.conductivity_when_frozen())
            .min(dry)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wet_soil() -> Material {
        Material {
            slope: 0.01,
            frozen_conductivity: Some(2.4),
            heat_capacity: Some(3e6),
            frozen_heat_capacity: Some(2e6),
            latent_heat: 1e8,
            freezing_point: -0.5,
            ..Material::plain("soil", 1.6)
        }
    }

    /// Against the midpoint rule applied to the laws as the case format defines them.
    #[test]
    fn potential_and_enthalpy_are_the_integrals_of_their_laws() {
        let soil = Material {
            freezing_range: 2.0,
            ..wet_soil()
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
        let at_front = soil.freezing_interval(Interval::of([-6.0, 3.0]));
        assert!(at_front.is_some());
        for (interval, within) in [(None, 1.0), (at_front, 1e-3 * 1e8)] {
            let enthalpy = |temperature: f64| soil.enthalpy(temperature, interval);
            assert!((enthalpy(5.0).heat - enthalpy(-5.0).heat - stored).abs() < 1.0);
            // A kink inside one of the rule's strips may cost that strip's share of the latent heat.
            assert!((integral(&|t| enthalpy(t).capacity) - stored).abs() < within);
        }
    }

    /// Against the pieces added by hand, for frost that conducts better and worse than the moist soil.
    #[test]
    fn drying_is_one_more_piece_of_the_potential() {
        for frozen in [2.4, 0.1] {
            let soil = Material {
                frozen_conductivity: Some(frozen),
                drying: Some(Drying {
                    temperature: 50.0,
                    conductivity: 0.2,
                }),
                ..Material::plain("soil", 1.6)
            };
            let mean = (9.9 * frozen + 0.05 * (frozen + 1.6) + 50.0 * 1.6 + 30.0 * 0.2) / 90.0;
            assert!((soil.mean_conductivity(80.0, -10.0) - mean).abs() < 1e-12);
            for (temperature, guess) in [(20.0, 90.0), (20.0, -30.0), (70.0, -30.0), (-5.0, 90.0)] {
                let found = soil.temperature_at(soil.potential(temperature), guess);
                assert!((found - temperature).abs() < 1e-9);
            }
        }
    }

    /// Against the midpoint rule applied to the liquid share min(1, factor·f^b). The last curve is
    /// straightened within 0.01 K of freezing, which may cost that strip's share of each integral.
    #[test]
    fn unfrozen_water_weights_conductivity_capacity_and_latent_heat() {
        for (factor, exponent, strip) in [
            (0.4, -0.4, 1e-6),
            (0.5, -1.0, 1e-6),
            (0.3, -2.0, 1e-6),
            (0.06, -0.1, 0.01),
        ] {
            let soil = wet_soil().with_unfrozen_water(factor, exponent);
            let liquid = |t: f64| (factor * (-0.5 - t).max(0.0).powf(exponent)).min(1.0);
            let integral = |law: &dyn Fn(f64) -> f64| {
                let strips = (0..100_000).map(|k| law(-5.0 + (f64::from(k) + 0.5) * 1e-4));
                strips.sum::<f64>() * 1e-4
            };
            let conductivity = |t: f64| 2.4 + liquid(t) * (1.6 + 0.01 * t - 2.4);
            assert!((soil.conductivity_at(-3.0) - conductivity(-3.0)).abs() < 1e-12);
            let mean = integral(&conductivity) / 10.0;
            assert!((soil.mean_conductivity(-5.0, 5.0) - mean).abs() < strip / 10.0);
            let heat = |t: f64| soil.enthalpy(t, None).heat;
            let stored = 1e8 * (1.0 - liquid(-5.0)) + integral(&|t| 2e6 + 1e6 * liquid(t));
            assert!((heat(5.0) - heat(-5.0) - stored).abs() < 1e6 * strip);
            let slope = (heat(-2.999) - heat(-3.001)) / 0.002;
            assert!((soil.enthalpy(-3.0, None).capacity / slope - 1.0).abs() < 1e-6);
        }
    }
}
