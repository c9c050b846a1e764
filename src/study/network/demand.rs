//! The heat that the users draw. The equations are those of Kopko 2002, section 6.2.

use super::result::Loads;
use crate::formulas::WATER_SPECIFIC_HEAT;
use crate::network::{Demand, HotWater, Period, SpaceHeating};

/// In °C: at the tap, and in the mains in winter and in summer.
const TAP: f64 = 55.0;
const WINTER_MAINS: f64 = 5.0;
const SUMMER_MAINS: f64 = 15.0;
/// The litres a day that each person draws in public buildings.
const PUBLIC_WATER: f64 = 25.0;
/// For what the buildings' own hot pipes lose.
const PIPE_LOSSES: f64 = 1.2;

impl Demand {
    /// At the design air, with the hot water of the heating season (eqs. 53 to 55).
    fn design_loads(&self) -> Loads {
        let (heating, ventilation) = match self.heating {
            SpaceHeating::Load(load) => (load, 0.0),
            SpaceHeating::ByArea {
                index,
                floor_area,
                public_share,
                ventilation_share,
            } => {
                let dwellings = index * floor_area;
                (
                    dwellings * (1.0 + public_share),
                    dwellings * public_share * ventilation_share,
                )
            }
        };
        let hot_water = match self.hot_water {
            HotWater::Load(load) => load,
            HotWater::ByPeople { people, water_use } => {
                let kilograms_a_second = people * (water_use + PUBLIC_WATER) / 86_400.0;
                PIPE_LOSSES * kilograms_a_second * WATER_SPECIFIC_HEAT * (TAP - WINTER_MAINS)
            }
        };
        Loads {
            heating,
            ventilation: self.ventilation.unwrap_or(ventilation),
            hot_water,
        }
    }

    /// Eqs. 85 and 86 while buildings are heated, and eq. 59 while they are not.
    pub(super) fn loads(&self, period: &Period) -> Loads {
        let design = self.design_loads();
        if !period.is_heating {
            let share = self.summer_factor * (TAP - SUMMER_MAINS) / (TAP - WINTER_MAINS);
            return Loads {
                heating: 0.0,
                ventilation: 0.0,
                hot_water: share * design.hot_water,
            };
        }
        let share =
            (self.indoor - period.temperatures.air).max(0.0) / (self.indoor - self.design_air);
        Loads {
            heating: share * design.heating,
            ventilation: share * design.ventilation,
            ..design
        }
    }

    /// Over the day, W (eq. 61).
    pub(super) fn mean_load(&self, loads: Loads) -> f64 {
        loads.heating + loads.ventilation * self.ventilation_hours / 24.0 + loads.hot_water
    }
}
