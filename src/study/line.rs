//! A length of pipe: its loss and its outlet temperature.

use super::thermal::{By, held_temperature, state, surroundings};
use crate::case::{CheckedCase, Duty, Insulated};
use crate::error::Result;
use crate::field::Options;
use crate::formulas::Line;
use serde::Serialize;

/// The answer of [`line`].
#[derive(Debug, Serialize)]
pub(crate) struct LineResult {
    pub inlet_temperature: f64,
    pub outlet_temperature: f64,
    /// W, with the local losses.
    pub total_loss: f64,
    /// The temperature that the pipe would take with no flow, and its resistance to that.
    pub ambient_temperature: f64,
    pub resistance: f64,
    pub warnings: Vec<String>,
}

/// Cools one pipe along the line, while the others keep their temperatures.
pub(crate) fn line(
    case: &CheckedCase,
    pipe: usize,
    line: &Line,
    options: &Options,
) -> Result<LineResult> {
    let inlet = held_temperature(case, pipe)?;
    let around = surroundings(case, pipe, By::Field, options)?;
    let outlet = line.outlet_temperature(inlet, around.temperature, around.resistance)?;
    // The second pass takes the conductivities at the line's mean temperature.
    let mut middle = case.clone();
    middle.pipes[pipe].duty = Duty::Temperature((inlet + outlet) / 2.0);
    let around = surroundings(&middle, pipe, By::Field, options)?;
    let outlet = line.outlet_temperature(inlet, around.temperature, around.resistance)?;
    let mut warnings = state(case, &Insulated::Pipes(vec![pipe]), By::Field, options)?.warnings;
    if outlet < 0.0 && inlet >= 0.0 {
        warnings.push(
            "water would freeze before the outlet, which this formula does not follow".into(),
        );
    }
    Ok(LineResult {
        inlet_temperature: inlet,
        outlet_temperature: outlet,
        total_loss: line.total_loss(inlet, outlet)?,
        ambient_temperature: around.temperature,
        resistance: around.resistance,
        warnings,
    })
}
