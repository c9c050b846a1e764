//! Yearly cost of a thickness of insulation.

use std::f64::consts::PI;

use super::error::{FormulaError, answer, finite, not_negative, positive, require};

/// Prices and rates, in any one currency. [`Prices::new`] fills in the rates of Kopko 2002.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prices {
    /// Price of heat, per MWh.
    pub heat: f64,
    /// Price of insulation in place, per m³.
    pub insulation: f64,
    /// Hours of operation a year: 8400.
    pub hours: f64,
    /// Factor for losses at supports and fittings: 1.15.
    pub local_losses: f64,
    /// Depreciation and repair, as a share of the insulation's price: 0.08.
    pub upkeep: f64,
    /// One over the payback time in years: 0.125.
    pub capital_charge: f64,
}

impl Prices {
    /// Prices of heat per MWh and of insulation per m³, with the handbook's rates.
    pub fn new(heat: f64, insulation: f64) -> Self {
        Self {
            heat,
            insulation,
            hours: 8400.0,
            local_losses: 1.15,
            upkeep: 0.08,
            capital_charge: 0.125,
        }
    }
}

/// What a metre of pipe costs a year.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct YearlyCost {
    /// The heat that is lost.
    pub heat: f64,
    /// The charge on the insulation.
    pub insulation: f64,
    /// Their sum, which is least at the economic thickness.
    pub total: f64,
}

/// Volume of a layer of `thickness` on a pipe of `diameter`, both in m, in m³/m.
pub fn insulation_volume(diameter: f64, thickness: f64) -> f64 {
    PI * thickness * (diameter + thickness)
}

/// Yearly cost of losing `heat_flow` W/m through `volume` m³/m of insulation.
///
/// Kopko 2002, eqs. 47 to 52, which put the capital charge on the price plus its upkeep. Heat that
/// a cold pipe gains costs the same as heat lost. For a wall, give W/m² and the thickness.
///
/// # Errors
/// A price, rate or volume is negative, or the hours exceed a year.
pub fn yearly_cost(
    prices: &Prices,
    heat_flow: f64,
    volume: f64,
) -> Result<YearlyCost, FormulaError> {
    not_negative("price of heat", prices.heat)?;
    not_negative("price of insulation", prices.insulation)?;
    require(
        "hours a year",
        prices.hours,
        (0.0..=8784.0).contains(&prices.hours),
        "from 0 to 8784",
    )?;
    positive("factor for local losses", prices.local_losses)?;
    not_negative("share for upkeep", prices.upkeep)?;
    not_negative("capital charge", prices.capital_charge)?;
    finite("heat flow", heat_flow)?;
    not_negative("volume of insulation", volume)?;
    let heat = prices.heat * heat_flow.abs() * prices.local_losses * prices.hours * 1e-6;
    let insulation = prices.capital_charge * (1.0 + prices.upkeep) * prices.insulation * volume;
    Ok(YearlyCost {
        heat,
        insulation,
        total: answer(heat + insulation)?,
    })
}
