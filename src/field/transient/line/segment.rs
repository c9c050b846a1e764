//! The water along the piece of a line that one section stands for.
//!
//! Lengths are in transfer units: the admittance times the length, over the flow's heat capacity.
//! Within a segment the water is taken to fall exponentially, and the section has its mean.
//! That is exact where the admittance is, of the second order otherwise, and stable at any length.

use crate::field::problem;

/// The mean temperature of a segment lies this share of the way from its inlet to its outlet.
pub(super) fn mean_share(units: f64) -> f64 {
    /// Below this the two terms cancel to round-off, and the series is exact to 1e-12.
    const SHORT: f64 = 1e-3;
    if units < SHORT {
        0.5 + units / 12.0
    } else {
        -1.0 / (-units).exp_m1() - 1.0 / units
    }
}

/// The water of one segment at one moment.
#[derive(Clone, Copy)]
pub(super) struct Water {
    pub inlet: f64,
    pub outlet: f64,
    /// The segment's transfer units at this moment.
    pub units: f64,
}

/// Where the water first falls to a temperature.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    /// As a share of the segment, beyond whose end it may lie.
    pub share: f64,
    /// How fast it falls there, in kelvins a segment.
    pub slope: f64,
}

impl Water {
    /// At a `share` of the segment's length.
    pub fn at(self, share: f64) -> f64 {
        let fallen = (-self.units * share).exp_m1() / (-self.units).exp_m1();
        self.inlet + (self.outlet - self.inlet) * fallen
    }

    /// `None` if the water would never fall to this `level`, however far it went on.
    pub fn crossing(self, level: f64) -> Option<Crossing> {
        // How far it is above the temperature that it tends to.
        let excess = (self.outlet - self.inlet) / (-self.units).exp_m1();
        let needed = (self.inlet - level).max(0.0);
        (excess > needed).then(|| Crossing {
            share: -(-needed / excess).ln_1p() / self.units,
            slope: (excess - needed) * self.units,
        })
    }

    /// Freezing holds water at its freezing point, so the outlet cannot lie across that from the `mean`.
    pub fn held_by_ice(self, mean: f64) -> Self {
        let water = problem::water();
        let solid = water.temperature_at_frozen_share(1.0);
        let outlet = if mean >= water.freezing_point {
            self.outlet.max(water.freezing_point)
        } else if mean <= solid {
            self.outlet.min(solid)
        } else {
            mean
        };
        Self { outlet, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Water that enters at 8 °C and tends to −2 °C: T = −2 + 10·exp(−units·share).
    fn cooling(units: f64) -> Water {
        Water {
            inlet: 8.0,
            outlet: -2.0 + 10.0 * (-units).exp(),
            units,
        }
    }

    #[test]
    fn the_mean_and_the_crossing_are_those_of_the_exponential() {
        for units in [1e-4, 2e-3, 1.0, 30.0] {
            let water = cooling(units);
            let mean = -2.0 - 10.0 * (-units).exp_m1() / units;
            assert!((8.0 + mean_share(units) * (water.outlet - 8.0) - mean).abs() < 1e-10);
            let crossing = water.crossing(0.0).unwrap();
            assert!((crossing.share * units - 5.0_f64.ln()).abs() < 1e-9);
            assert!((crossing.slope / units - 2.0).abs() < 1e-9);
            assert!(water.at(crossing.share).abs() < 1e-9 && water.crossing(-2.1).is_none());
        }
    }
}
