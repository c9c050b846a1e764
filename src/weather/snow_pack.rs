//! A snow pack that is built from daily air and precipitation.
//!
//! The densities and the time of settling are the defaults of FSM (Essery 2015), and the
//! conductivity is that of Calonne et al. (2011). Both are from public implementations.

use super::normal::DAYS;
use super::series::Days;

/// In kg/m³.
const FRESH_DENSITY: f64 = 100.0;
/// What cold snow settles to, kg/m³.
const SETTLED_DENSITY: f64 = 300.0;
/// In this time it comes nearer to that by the factor e.
const SETTLING_HOURS: f64 = 200.0;

/// What a case may adjust.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SnowLaw {
    /// The water that melts, mm/(K·day).
    pub(crate) melt_factor: f64,
    /// The share of the gauge's water that joins the pack.
    pub(crate) precipitation_factor: f64,
    /// In W/(m·K), in place of the one that the density gives.
    pub(crate) conductivity: Option<f64>,
}

/// The snow on the ground.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SnowPack {
    /// In mm, which is kg/m².
    water: f64,
    /// In metres.
    pub(crate) depth: f64,
}

impl SnowLaw {
    /// The pack after one more day, with its mean `air` and its `precipitation` in mm.
    pub(crate) fn advance(&self, pack: SnowPack, air: f64, precipitation: f64) -> SnowPack {
        let lacking = (SETTLED_DENSITY - pack.density()) * (-24.0 / SETTLING_HOURS).exp();
        let density = SETTLED_DENSITY - lacking;
        if air <= 0.0 {
            let fallen = self.precipitation_factor * precipitation;
            SnowPack {
                water: pack.water + fallen,
                depth: pack.water / density + fallen / FRESH_DENSITY,
            }
        } else {
            let water = (pack.water - self.melt_factor * air).max(0.0);
            SnowPack {
                water,
                depth: water / density,
            }
        }
    }

    /// In m²·K/W.
    pub(crate) fn resistance(&self, pack: SnowPack) -> f64 {
        let density = pack.density();
        let by_density = 0.024 - 1.23e-4 * density + 2.5e-6 * density * density;
        pack.depth / self.conductivity.unwrap_or(by_density)
    }

    /// The pack with which a `year` that repeats itself begins; `None` if it never melts.
    pub(crate) fn repeating_pack(&self, year: &Days) -> Option<SnowPack> {
        // Once the ground is bare, it has forgotten how it began. So the second year repeats.
        let (mut pack, mut melts) = (SnowPack::default(), false);
        for day in 0..2 * DAYS {
            pack = self.advance(pack, year.air[day % DAYS], year.precipitation[day % DAYS]);
            melts |= day >= DAYS && pack.water == 0.0;
        }
        melts.then_some(pack)
    }
}

impl SnowPack {
    fn density(self) -> f64 {
        if self.depth > 0.0 {
            self.water / self.depth
        } else {
            FRESH_DENSITY
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LAW: SnowLaw = SnowLaw {
        melt_factor: 3.0,
        precipitation_factor: 1.0,
        conductivity: None,
    };

    /// One fall has the density 300 − 200·exp(−t/200 h), in closed form.
    #[test]
    fn a_fall_settles_and_melts() {
        let fresh = LAW.advance(SnowPack::default(), 0.0, 30.0);
        assert!((LAW.resistance(fresh) - 0.3 / (0.024 - 0.0123 + 0.025)).abs() < 1e-12);
        let old = (0..9).fold(fresh, |pack, _| LAW.advance(pack, -5.0, 0.0));
        let thawed = LAW.advance(old, 4.0, 50.0);
        assert!((thawed.depth - 18.0 / (300.0 - 200.0 * (-1.2_f64).exp())).abs() < 1e-12);
        assert_eq!(LAW.advance(thawed, 6.1, 0.0).depth, 0.0);
    }
}
