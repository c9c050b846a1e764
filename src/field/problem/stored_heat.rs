//! How the heat that a material stores depends on its temperature.
//!
//! It is tested beside the conductivity, in `material_laws`.

use super::unfrozen_water::Liquid;
use crate::case::Material;
use crate::numeric::Interval;

/// A control volume ends halfway to the next node, so a front leaves it at about this share of that
/// node's frost. The value was chosen on the exact solution for a line sink.
const FRONT_REACH: f64 = 0.5;

/// Stored heat, counted from the thawed state at the freezing point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Enthalpy {
    /// J/m³ of a material, or J/m of a control volume.
    pub heat: f64,
    /// Its derivative by the temperature, with the latent heat.
    pub capacity: f64,
}

/// The temperatures over which a control volume at a front gives up its latent heat, in kelvins
/// from the middle of its material's freezing range.
///
/// A node that gives up all its latent heat at the freezing point stays there while the front
/// crosses its volume, which is an error of the first order in the spacing. In truth the front
/// enters while the node is still warm, and leaves when it is already cold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FreezingInterval {
    below: f64,
    above: f64,
}

impl Material {
    pub fn has_latent_heat(&self) -> bool {
        self.latent_heat > 0.0
    }

    /// J/(m³·K). A material that gives none stores no heat.
    pub fn thawed_capacity(&self) -> f64 {
        self.heat_capacity.unwrap_or(0.0)
    }

    /// Whether [`Self::enthalpy`] is far from straight between its kinks, below some temperature.
    pub fn curves_below(&self) -> Option<f64> {
        self.unfrozen_water
            .map(|_| self.freezing_point - self.freezing_range)
    }

    /// The heat stored at a temperature. The latent heat of the freezing range lies in the
    /// `interval` if there is one.
    #[inline]
    pub fn enthalpy(&self, temperature: f64, interval: Option<FreezingInterval>) -> Enthalpy {
        if self.unfrozen_water.is_none() {
            return self.linear_enthalpy(temperature, interval, self.latent_heat);
        }
        let of_range = self.latent_heat * (1.0 - self.liquid_after_range());
        let mut stored = self.linear_enthalpy(temperature, interval, of_range);
        if let Some(liquid) = Liquid::of(self, temperature) {
            let thawed = self.thawed_capacity();
            let gain = thawed - self.frozen_heat_capacity.unwrap_or(thawed);
            stored.heat -= gain * liquid.moment(0) + self.latent_heat * liquid.frozen_below_range();
            stored.capacity += gain * liquid.share + self.latent_heat * liquid.freezing_rate();
        }
        stored
    }

    /// That of the linear law, with this latent heat.
    #[inline]
    fn linear_enthalpy(
        &self,
        temperature: f64,
        interval: Option<FreezingInterval>,
        latent_heat: f64,
    ) -> Enthalpy {
        let Enthalpy {
            mut heat,
            mut capacity,
        } = self.sensible_enthalpy(temperature);
        if let Some(FreezingInterval { below, above }) = interval {
            let excess = temperature - self.middle_of_freezing();
            let width = if excess > 0.0 { above } else { below };
            let half = latent_heat / 2.0;
            heat -= half;
            if excess.abs() < width {
                heat += half * excess / width;
                capacity += half / width;
            } else {
                heat += half.copysign(excess);
            }
        } else {
            let frost = self.freezing_point - temperature;
            if frost >= self.freezing_range {
                heat -= latent_heat;
            } else if frost > 0.0 {
                let rate = latent_heat / self.freezing_range;
                heat -= rate * frost;
                capacity += rate;
            }
        }
        Enthalpy { heat, capacity }
    }

    fn sensible_enthalpy(&self, temperature: f64) -> Enthalpy {
        let thawed = self.thawed_capacity();
        let frozen = self.frozen_heat_capacity.unwrap_or(thawed);
        let excess = temperature - self.freezing_point;
        let (heat, capacity) = if excess >= 0.0 {
            (thawed * excess, thawed)
        } else if excess <= -self.freezing_range {
            (
                frozen * excess + 0.5 * self.freezing_range * (frozen - thawed),
                frozen,
            )
        } else {
            let gain = (thawed - frozen) * excess / self.freezing_range;
            (excess * (thawed + 0.5 * gain), thawed + gain)
        };
        Enthalpy { heat, capacity }
    }

    /// The temperatures at which the capacity of [`Self::enthalpy`] jumps. One may come twice.
    pub fn kinks(&self, interval: Option<FreezingInterval>) -> [f64; 3] {
        match interval {
            Some(FreezingInterval { below, above }) => {
                [above, 0.0, -below].map(|excess| self.middle_of_freezing() + excess)
            }
            None => {
                let start = self.freezing_point;
                [start, start, start - self.freezing_range]
            }
        }
    }

    /// The interval of a node whose neighbours have these temperatures; `None` away from a front.
    pub fn freezing_interval(&self, neighbours: Interval) -> Option<FreezingInterval> {
        let below = self.middle_of_freezing() - neighbours.low;
        let above = neighbours.high - self.middle_of_freezing();
        let half = self.freezing_range / 2.0;
        if below <= -half || above <= -half || self.liquid_after_range() == 1.0 {
            return None;
        }
        // It closes as the last neighbour on either side leaves the freezing range, so that it never jumps.
        let open = ((below.min(above) + half) / self.freezing_range).min(1.0);
        let widened = |step: f64| {
            let reach = open * FRONT_REACH * (step - half).max(0.0);
            (half * half + reach * reach).sqrt()
        };
        Some(FreezingInterval {
            below: widened(below),
            above: widened(above),
        })
    }

    fn middle_of_freezing(&self) -> f64 {
        self.freezing_point - self.freezing_range / 2.0
    }
}
