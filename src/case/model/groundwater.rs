//! Water that flows through the ground under a level table.

use super::side::Side;

/// Of the water, J/(m³·K).
const HEAT_CAPACITY: f64 = 4.19e6;

/// The table, and the flow under it where nothing disturbs that.
#[derive(Clone, Debug)]
pub(crate) struct Groundwater {
    /// Its depth.
    pub table: f64,
    /// The Darcy flux in each of the case's materials, m/s: positive to the right, and 0 in a tight one.
    pub fluxes: Vec<f64>,
}

impl Groundwater {
    pub fn flows(&self) -> bool {
        (0..self.fluxes.len()).any(|material| self.flows_through(material))
    }

    pub fn flows_through(&self, material: usize) -> bool {
        self.fluxes[material] != 0.0
    }

    /// The heat that the flow through a square metre of a material carries for each kelvin, W/(m²·K).
    pub fn capacity_rate(&self, material: usize) -> f64 {
        HEAT_CAPACITY * self.fluxes[material].abs()
    }

    /// 1 if it flows to the right, and −1 if to the left.
    pub fn sense(&self) -> f64 {
        self.fluxes.iter().sum::<f64>().signum()
    }

    /// The side that it comes from, and the one that it goes to.
    pub fn course(&self) -> [Side; 2] {
        if self.sense() > 0.0 {
            [Side::Left, Side::Right]
        } else {
            [Side::Right, Side::Left]
        }
    }
}
