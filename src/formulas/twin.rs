//! Wallentén's formulas for two carriers in one casing.

use std::f64::consts::TAU;

use super::error::{FormulaError, positive};
use super::matrix::pair;
use super::wallenten::WallentenOrder;

/// Two like carriers set symmetrically in one round casing full of insulation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TwinPipe {
    depth: f64,
    carrier_diameter: f64,
    spacing: f64,
    insulation_diameter: f64,
    insulation_conductivity: f64,
}

impl TwinPipe {
    /// `depth` is that of the casing's axis and `spacing` the distance between the carriers' axes.
    /// Lengths are in m, and the conductivity in W/(m·K).
    pub fn new(
        depth: f64,
        carrier_diameter: f64,
        spacing: f64,
        insulation_diameter: f64,
        insulation_conductivity: f64,
    ) -> Self {
        Self {
            depth,
            carrier_diameter,
            spacing,
            insulation_diameter,
            insulation_conductivity,
        }
    }

    fn check(&self) -> Result<(), FormulaError> {
        positive("depth of a twin pipe", self.depth)?;
        positive("diameter of a carrier", self.carrier_diameter)?;
        positive("spacing of the carriers", self.spacing)?;
        positive("diameter of the insulation", self.insulation_diameter)?;
        positive(
            "conductivity of the insulation",
            self.insulation_conductivity,
        )?;
        let fault = if self.spacing <= self.carrier_diameter {
            "the carriers of the twin pipe touch"
        } else if self.spacing + self.carrier_diameter >= self.insulation_diameter {
            "the carriers of the twin pipe reach its casing"
        } else if 2.0 * self.depth <= self.insulation_diameter {
            "the twin pipe reaches the surface"
        } else {
            return Ok(());
        };
        Err(FormulaError::Layout(fault.into()))
    }
}

/// Resistance matrix of a twin pipe's carriers under a held surface, m·K/W.
///
/// Wallentén 1991, from public implementations; for EN 13941, lay the pipe at
/// [`en13941_depth`](super::en13941_depth). It ignores the casing's wall and how the pair is turned.
/// For close carriers the first order gives the total loss well, but the exchange between the two
/// is 3 to 6 % off; the zero order is much coarser.
///
/// # Errors
/// A number is not positive, the carriers touch each other or the casing, or it reaches the surface.
pub fn wallenten_twin(
    twin: &TwinPipe,
    conductivity: f64,
    order: WallentenOrder,
) -> Result<Vec<Vec<f64>>, FormulaError> {
    positive("conductivity of the ground", conductivity)?;
    twin.check()?;
    // Lengths in units of the casing's radius.
    let r = twin.carrier_diameter / twin.insulation_diameter;
    let d = twin.spacing / twin.insulation_diameter;
    let h = 2.0 * twin.depth / twin.insulation_diameter;
    let foam = twin.insulation_conductivity;
    let sigma = (foam - conductivity) / (foam + conductivity);
    let c = 1.0 - d.powi(4);
    let mut equal =
        2.0 * foam / conductivity * (2.0 * h).ln() - (2.0 * d * r).ln() - sigma * c.ln();
    let mut opposite = (2.0 * d / r).ln() + sigma * ((1.0 + d * d) / (1.0 - d * d)).ln();
    if order == WallentenOrder::First {
        let (x, y) = (0.5 * r / d, 2.0 * r * d / c);
        equal -= (x - sigma * y * d * d).powi(2) / (1.0 + x * x + sigma * y * y);
        opposite -= (x + sigma * y).powi(2)
            / (1.0 - x * x + 2.0 * sigma * (r / c).powi(2) * (1.0 + d.powi(4)));
    }
    pair(equal / (TAU * foam), opposite / (TAU * foam))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formulas::{equivalent_depth, heat_flows};

    fn resistances(order: WallentenOrder) -> Vec<Vec<f64>> {
        let twin = TwinPipe::new(
            equivalent_depth(0.9, 1.6, 14.6),
            0.0889,
            0.114,
            0.2428,
            0.026,
        );
        wallenten_twin(&twin, 1.6, order).unwrap()
    }

    #[test]
    fn both_orders_match_an_independent_evaluation() {
        // 1/hs and 1/ha of the published formulas, evaluated in Python.
        for (order, equal, opposite) in [
            (WallentenOrder::Zero, 1.110761289, 0.507908523),
            (WallentenOrder::First, 0.898087031, 0.504973300),
        ] {
            let r = resistances(order);
            assert!((TAU * 0.026 * (r[0][0] + r[0][1]) - equal).abs() < 1e-9);
            assert!((TAU * 0.026 * (r[0][0] - r[0][1]) - opposite).abs() < 1e-9);
        }
    }

    #[test]
    fn the_total_loss_is_within_a_percent_of_finite_elements() {
        // NGSolve, order 6, with the casing's wall: 16.121501 and 2.7168379 W/m.
        let flows = heat_flows(&resistances(WallentenOrder::First), &[80.0, 40.0], 8.0).unwrap();
        assert!(((flows[0] + flows[1]) / 18.838339 - 1.0).abs() < 0.01);
    }

    #[test]
    fn carriers_must_fit() {
        for spacing in [0.05, 0.2, f64::NAN] {
            let twin = TwinPipe::new(1.0, 0.0889, spacing, 0.2428, 0.026);
            assert!(wallenten_twin(&twin, 1.6, WallentenOrder::First).is_err());
        }
    }
}
