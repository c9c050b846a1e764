//! What to tell a user whose tolerance is not met. Only what would help is advised.

use super::readings::Quantity;
use super::refinement::{Limit, Refined, worst};
use crate::argument::Argument;
use crate::field::problem::Options;

/// The estimates change a little with the tolerance, so the one advised leaves this room.
const ROOM: f64 = 2.0;
/// The widest tolerance that the options accept.
const WIDEST_TOLERANCE: f64 = 0.5;

/// The result of a refinement that is furthest beyond the user's tolerance.
pub(super) struct Miss {
    quantity: Quantity,
    error: f64,
    allowed: f64,
    more_nodes_help: bool,
}

impl Miss {
    pub fn of_section<Run>(refined: &Refined<Run>) -> Option<Self> {
        let worst = worst(&refined.estimates)?;
        Some(Self {
            quantity: worst.reading.quantity,
            error: worst.error(),
            allowed: worst.reading.allowed,
            more_nodes_help: refined.limit? == Limit::Nodes,
        })
    }

    /// A column aims at this `share` of the tolerance, and the user does not set its nodes.
    pub fn of_column(refined: &Refined, share: f64) -> Option<Self> {
        let aimed = Self::of_section(refined)?;
        let miss = Self {
            allowed: aimed.allowed / share,
            more_nodes_help: false,
            ..aimed
        };
        (miss.excess() > 1.0).then_some(miss)
    }

    fn excess(&self) -> f64 {
        self.error / self.allowed
    }
}

/// `None` if nothing is missed at this relative `tolerance`.
pub(super) fn advice(misses: &[Miss], tolerance: f64, options: &Options) -> Option<String> {
    let miss = misses
        .iter()
        .max_by(|a, b| a.excess().total_cmp(&b.excess()))?;
    let (name, unit) = match miss.quantity {
        Quantity::Temperature => ("temperatures", "K"),
        Quantity::Depth | Quantity::WinterDepth => ("depths", "m"),
        Quantity::HeatFlow => ("heat flows", "W/m"),
        Quantity::HeatingEnergy => ("a cable's energy", "kWh/m"),
        Quantity::PeakHeating => ("a cable's peak", "W/m"),
        Quantity::HeatingHours => ("a cable's hours", "h"),
        Quantity::Distance => ("the freezing distance or the least flow", "(relative)"),
        Quantity::IceShare => ("ice", "of the water"),
    };
    let met = (ROOM * miss.excess() * tolerance).min(WIDEST_TOLERANCE);
    let mut mend = format!("give {} {met:.1e}", options.name(Argument::Tolerance));
    if misses.iter().all(|miss| miss.more_nodes_help) {
        mend = format!(
            "allow more with {}, or {mend}",
            options.name(Argument::MaxNodes)
        );
    }
    Some(format!(
        "the tolerance of {:.1e} {unit} for {name} is not met: the estimate is {:.1e} {unit}; {mend}",
        miss.allowed, miss.error
    ))
}
