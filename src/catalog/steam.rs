//! Water and steam by IAPWS-IF97. Pressures are absolute and in Pa, and enthalpies in J/kg.
//!
//! The crate `seuif97` works in MPa and kJ/kg, and answers a state outside its range with a
//! negative code. So no call is made before the range is checked.

use seuif97::{OCP, OD, OH, OT, ph, pt, px, tx};
use std::ops::RangeInclusive;

/// In Pa. Up to the higher one, liquid and vapour lie in the formulation's regions 1 and 2.
pub(crate) const STEAM_PRESSURES: RangeInclusive<f64> = 1e4..=16e6;
/// In °C: the end of region 2.
pub(crate) const HOTTEST_STEAM: f64 = 800.0;
/// In °C: the end of region 1.
const HOTTEST_LIQUID: f64 = 350.0;
/// The formulation's numbers for its regions.
const LIQUID: i32 = 1;
const VAPOUR: i32 = 2;
/// The backward equation for the temperature is good to 0.025 K, and two steps reach round-off.
const NEWTON_STEPS: usize = 2;
/// In J/kg: 1e-6 K. Round-off may carry a state this far past an end of the range.
const ROUND_OFF: f64 = 5e-3;

/// What fills the pipe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Superheated,
    /// Saturated vapour, with any share of condensate.
    Wet,
    Liquid,
}

/// Water or steam at one pressure and enthalpy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SteamState {
    pub phase: Phase,
    pub temperature: f64,
    pub saturation_temperature: f64,
    /// The vapour's share of the mass.
    pub dryness: f64,
    /// Of the mixture, kg/m³.
    pub density: f64,
}

/// The formulation at one pressure within its range.
#[derive(Clone, Copy)]
pub(crate) struct Isobar {
    megapascals: f64,
    pub saturation_temperature: f64,
}

impl Isobar {
    /// `None` outside [`STEAM_PRESSURES`].
    pub(crate) fn new(pressure: f64) -> Option<Self> {
        let megapascals = pressure / 1e6;
        STEAM_PRESSURES.contains(&pressure).then(|| Self {
            megapascals,
            saturation_temperature: px(megapascals, 1.0, OT),
        })
    }

    fn property(self, temperature: f64, property: i32, region: i32) -> f64 {
        pt(self.megapascals, temperature, (property, region))
    }

    fn enthalpy(self, temperature: f64, region: i32) -> f64 {
        1e3 * self.property(temperature, OH, region)
    }

    /// Of saturated steam with this share of vapour.
    pub(crate) fn wet_enthalpy(self, dryness: f64) -> f64 {
        let saturated = |region| self.enthalpy(self.saturation_temperature, region);
        (1.0 - dryness) * saturated(LIQUID) + dryness * saturated(VAPOUR)
    }

    /// `None` below saturation and above [`HOTTEST_STEAM`].
    pub(crate) fn superheated_enthalpy(self, temperature: f64) -> Option<f64> {
        let is_vapour = (self.saturation_temperature..=HOTTEST_STEAM).contains(&temperature);
        is_vapour.then(|| self.enthalpy(temperature, VAPOUR))
    }

    /// `None` for ice, and above [`HOTTEST_STEAM`].
    pub(crate) fn state(self, enthalpy: f64) -> Option<SteamState> {
        let (liquid, vapour) = (self.wet_enthalpy(0.0), self.wet_enthalpy(1.0));
        let saturation = self.saturation_temperature;
        if enthalpy > vapour || enthalpy.is_nan() {
            return self.single_phase(enthalpy, Phase::Superheated, [saturation, HOTTEST_STEAM]);
        } else if enthalpy < liquid {
            return self.single_phase(enthalpy, Phase::Liquid, [0.0, saturation]);
        }
        let dryness = (enthalpy - liquid) / (vapour - liquid);
        let volume = |region| self.property(saturation, OD, region).recip();
        Some(SteamState {
            phase: Phase::Wet,
            temperature: saturation,
            saturation_temperature: saturation,
            dryness,
            density: (dryness * volume(VAPOUR) + (1.0 - dryness) * volume(LIQUID)).recip(),
        })
    }

    /// The phase lies between the temperatures `coldest` and `hottest`.
    fn single_phase(
        self,
        enthalpy: f64,
        phase: Phase,
        [coldest, hottest]: [f64; 2],
    ) -> Option<SteamState> {
        let (region, dryness) = if phase == Phase::Liquid {
            (LIQUID, 0.0)
        } else {
            (VAPOUR, 1.0)
        };
        let (least, most) = (
            self.enthalpy(coldest, region),
            self.enthalpy(hottest, region),
        );
        if !(least - ROUND_OFF..=most + ROUND_OFF).contains(&enthalpy) {
            return None;
        }
        let mut temperature =
            ph(self.megapascals, enthalpy / 1e3, (OT, region)).clamp(coldest, hottest);
        for _ in 0..NEWTON_STEPS {
            let specific_heat = 1e3 * self.property(temperature, OCP, region);
            temperature += (enthalpy - self.enthalpy(temperature, region)) / specific_heat;
            temperature = temperature.clamp(coldest, hottest);
        }
        Some(SteamState {
            phase,
            temperature,
            saturation_temperature: self.saturation_temperature,
            dryness,
            density: self.property(temperature, OD, region),
        })
    }
}

/// Of liquid water on the saturation line, kg/m³; `None` outside 0 to 350 °C.
pub(crate) fn liquid_density(temperature: f64) -> Option<f64> {
    /// In °C. The crate's saturation line starts here.
    const TRIPLE_POINT: f64 = 0.01;
    let is_liquid = (0.0..=HOTTEST_LIQUID).contains(&temperature);
    is_liquid.then(|| tx(temperature.max(TRIPLE_POINT), 0.0, OD))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_are_those_of_the_formulations_own_check_values() {
        // IAPWS R7-97 (2012), tables 5 and 35: MPa, K, m³/kg and kJ/kg.
        for (kelvins, volume, enthalpy) in [
            (300.0, 0.100_215_168e-2, 0.115_331_273e3),
            (500.0, 0.120_241_800e-2, 0.975_542_239e3),
        ] {
            let state = Isobar::new(3e6).unwrap().state(1e3 * enthalpy).unwrap();
            assert!((state.temperature + 273.15 - kelvins).abs() < 1e-5);
            assert!((state.density * volume - 1.0).abs() < 1e-7);
        }
        for (pressure, kelvins) in [(1e5, 372.755_919), (1e6, 453.035_632), (1e7, 584.149_488)] {
            let saturation = Isobar::new(pressure).unwrap().saturation_temperature;
            assert!((saturation + 273.15 - kelvins).abs() < 1e-5);
        }
    }

    #[test]
    fn the_whole_range_reads_back_and_nothing_beyond_it() {
        let mut rng = fastrand::Rng::with_seed(17);
        for _ in 0..2000 {
            let isobar = Isobar::new(1e4 * 1600.0_f64.powf(rng.f64())).unwrap();
            let saturation = isobar.saturation_temperature;
            let hot = saturation + (HOTTEST_STEAM - saturation) * rng.f64().powi(4);
            let cold = saturation * rng.f64();
            for (temperature, region) in [
                (hot, VAPOUR),
                (HOTTEST_STEAM, VAPOUR),
                (cold, LIQUID),
                (0.0, LIQUID),
            ] {
                let state = isobar.state(isobar.enthalpy(temperature, region)).unwrap();
                assert!((state.temperature - temperature).abs() < 1e-6, "{state:?}");
                assert!(state.density > 0.0);
            }
            let dryness = rng.f64();
            let wet = isobar.state(isobar.wet_enthalpy(dryness)).unwrap();
            assert!((wet.dryness - dryness).abs() < 1e-12);
            assert!(
                [-1e4, 5e6, f64::NAN]
                    .iter()
                    .all(|&enthalpy| isobar.state(enthalpy).is_none())
            );
        }
        assert!(
            [9e3, 17e6, f64::NAN]
                .iter()
                .all(|&pressure| Isobar::new(pressure).is_none())
        );
    }

    #[test]
    fn liquid_water_has_the_density_of_the_steam_tables() {
        // IAPWS-95 on the saturation line: validation/air_film.py.
        for (celsius, density) in [(4.0, 999.93), (80.0, 971.77), (150.0, 917.01)] {
            assert!((liquid_density(celsius).unwrap() / density - 1.0).abs() < 5e-5);
        }
        assert!(liquid_density(0.0).unwrap() > 999.0 && liquid_density(-1.0).is_none());
    }
}
