//! Heat flows of a steady solution, printed as far as they are known.

use super::table::{HeatUnit, bound, decimals_for, fixed};
use crate::field::Solution;

/// Significant digits of the largest heat flow, however large its error. A matter of taste.
const FEWEST_DIGITS: i32 = 4;
/// The same, however small its error.
const MOST_DIGITS: i32 = 8;

/// One unit and one count of decimals for all heat flows of a solution.
#[derive(Clone, Copy)]
pub(super) struct FlowFormat {
    pub unit: HeatUnit,
    decimals: usize,
}

impl FlowFormat {
    /// Takes the decimals that show the first digit of the largest error.
    pub fn new(solution: &Solution, unit: HeatUnit) -> Self {
        let mut largest = 0.0_f64;
        let mut worst_error = 0.0_f64;
        for pipe in &solution.pipes {
            largest = largest.max(pipe.heat_flow.abs());
            worst_error = worst_error.max(pipe.heat_flow_error);
        }
        let sides = &solution.sides;
        for side in [&sides.surface, &sides.bottom, &sides.left, &sides.right] {
            if let Some(side) = side
                && let (Some(flow), Some(error)) = (side.heat_flow, side.heat_flow_error)
            {
                largest = largest.max(flow.abs());
                worst_error = worst_error.max(error);
            }
        }
        let fewest = decimals_for(largest, FEWEST_DIGITS);
        let decimals = if worst_error.is_normal() {
            decimals_for(unit.of(worst_error), 1).clamp(fewest, decimals_for(largest, MOST_DIGITS))
        } else {
            fewest
        };
        Self { unit, decimals }
    }

    pub fn flow(self, watts: f64) -> String {
        fixed(self.unit.of(watts), self.decimals)
    }

    pub fn bound(self, watts: f64) -> String {
        bound(self.unit.of(watts), self.decimals)
    }
}
