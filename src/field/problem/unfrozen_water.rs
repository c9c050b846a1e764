//! The water that stays liquid in frozen soil: a power of the kelvins of frost (Anderson and Tice
//! 1972, as public models implement it).
//!
//! The linear law of `material_laws` freezes all water within the freezing range. This is the liquid
//! share that is left besides: it grows from 0 through that range, and falls by the power below it.

use crate::case::{Material, UnfrozenWater};

/// That liquid share at one temperature below the freezing point.
#[derive(Clone, Copy)]
pub(super) struct Liquid {
    curve: UnfrozenWater,
    /// The freezing range, K.
    range: f64,
    /// The kelvins of frost, in freezing ranges.
    ratio: f64,
    pub share: f64,
}

impl Liquid {
    /// `None` in thawed soil, and in a material with no curve.
    #[inline]
    pub fn of(material: &Material, temperature: f64) -> Option<Self> {
        let curve = material.unfrozen_water?;
        let range = material.freezing_range;
        let ratio = (material.freezing_point - temperature) / range;
        if ratio <= 0.0 {
            return None;
        }
        let share = if ratio < 1.0 {
            curve.share * ratio
        } else {
            curve.share * ratio.powf(curve.exponent)
        };
        Some(Self {
            curve,
            range,
            ratio,
            share,
        })
    }

    /// The share of the water that has frozen below the freezing range.
    pub fn frozen_below_range(self) -> f64 {
        if self.ratio < 1.0 {
            0.0
        } else {
            self.curve.share - self.share
        }
    }

    /// How fast that grows with the frost, 1/K.
    pub fn freezing_rate(self) -> f64 {
        if self.ratio < 1.0 {
            0.0
        } else {
            -self.curve.exponent * self.share / (self.ratio * self.range)
        }
    }

    /// ∫ share·fⁿ df over the kelvins of frost f, from the freezing point.
    pub fn moment(self, n: i32) -> f64 {
        /// Nearer to 0 than this, the power's integral is a logarithm to all digits that count.
        const LOGARITHMIC: f64 = 1e-8;
        let order = f64::from(n + 1);
        let at_end = self.share * self.ratio.powi(n + 1);
        let (first, power) = (self.curve.share, self.curve.exponent + order);
        let in_ranges = if self.ratio < 1.0 {
            at_end / (order + 1.0)
        } else if power.abs() < LOGARITHMIC {
            first / (order + 1.0) + first * self.ratio.ln()
        } else {
            first / (order + 1.0) + (at_end - first) / power
        };
        in_ranges * self.range.powi(n + 1)
    }
}
