//! The few thermal figures of a pipe or a wall that sizing and lines need, by field or by formula.

use super::handbook::{Setting, customary};
use crate::case::{CheckedCase, Duty, Insulated};
use crate::error::{Error, Result};
use crate::field::{Options, WallResult, solve};

/// In K. A pipe this close to its surroundings loses too little to divide by.
pub(super) const LEAST_DIFFERENCE: f64 = 0.1;

/// Where the figures come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum By {
    Field,
    Handbook,
}

/// The steady state of some insulated pipes, or of a wall.
pub(super) struct State {
    /// Of all the subject's pipes together, W/m, or of the wall, W/m².
    pub loss: f64,
    pub skins: Vec<f64>,
    /// Of the first pipe's contents.
    pub temperature: f64,
    /// The air round the first pipe or the wall, if there is any.
    pub air: Option<f64>,
    pub wall: Option<WallResult>,
    pub warnings: Vec<String>,
}

pub(super) fn state(
    case: &CheckedCase,
    subject: &Insulated,
    by: By,
    options: &Options,
) -> Result<State> {
    let open_air = case.air.as_ref().map(|air| air.temperature);
    let pipes = match subject {
        Insulated::Pipes(pipes) => pipes,
        Insulated::Wall(index) => {
            let solution = solve(case, options)?;
            let wall = &solution.walls[*index];
            return Ok(State {
                loss: wall.heat_flux,
                skins: vec![wall.surface_temperature],
                temperature: case.walls[*index].temperature,
                air: open_air,
                wall: Some(wall.clone()),
                warnings: solution.warnings,
            });
        }
    };
    let cell = case.cell_of(&case.pipes[pipes[0]]);
    if by == By::Handbook && open_air.is_none() {
        let (_, answer) = Setting::new(case)
            .and_then(|setting| customary(&setting))
            .map_err(Error::no_answer)?;
        return Ok(State {
            loss: pipes.iter().map(|&pipe| answer.flows[pipe]).sum(),
            skins: pipes.iter().map(|&pipe| answer.skin(pipe)).collect(),
            temperature: answer.temperatures[pipes[0]],
            air: cell.and_then(|cell| answer.air_temperatures().get(cell).copied()),
            wall: None,
            warnings: Vec::new(),
        });
    }
    let solution = solve(case, options)?;
    Ok(State {
        loss: pipes
            .iter()
            .map(|&pipe| solution.pipes[pipe].heat_flow)
            .sum(),
        skins: pipes
            .iter()
            .map(|&pipe| solution.pipes[pipe].surface_temperature)
            .collect(),
        temperature: solution.pipes[pipes[0]].temperature,
        air: open_air.or_else(|| solution.channels[cell?].air_temperature),
        wall: None,
        warnings: solution.warnings,
    })
}

/// The temperature that a pipe is held at.
pub(super) fn held_temperature(case: &CheckedCase, pipe: usize) -> Result<f64> {
    match case.pipes[pipe].duty {
        Duty::Temperature(temperature) => Ok(temperature),
        _ => Err(case.pipes[pipe].location.fault(
            "this needs the pipe's temperature",
            "give it one `temperature`",
        )),
    }
}

/// All that a pipe knows of what is round it.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The temperature that the pipe would take with no flow.
    pub temperature: f64,
    /// From its contents to that, m·K/W.
    pub resistance: f64,
}

pub(super) fn surroundings(
    case: &CheckedCase,
    pipe: usize,
    by: By,
    options: &Options,
) -> Result<Surroundings> {
    let state_at = |duty: Duty| {
        let mut changed = case.clone();
        changed.pipes[pipe].duty = duty;
        state(&changed, &Insulated::Pipes(vec![pipe]), by, options)
    };
    let temperature = match &case.air {
        Some(air) => air.temperature,
        None => state_at(Duty::HeatFlow(0.0))?.temperature,
    };
    let mut own = held_temperature(case, pipe)?;
    if (own - temperature).abs() <= LEAST_DIFFERENCE {
        // A kelvin of difference gives the same resistance.
        own = temperature + 1.0;
    }
    let resistance = (own - temperature) / state_at(Duty::Temperature(own))?.loss;
    Ok(Surroundings {
        temperature,
        resistance,
    })
}
