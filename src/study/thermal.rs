//! The few thermal figures of a pipe or a wall that sizing and lines need, by field or by formula.

use super::handbook::{Setting, customary};
use crate::case::{Case, Duty};
use crate::error::{Error, Result};
use crate::field::{Options, solve};

/// What is being looked at.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    /// One pipe, or several that change together.
    Pipes(Vec<usize>),
    Wall(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum By {
    Field,
    Handbook,
}

pub(super) struct State {
    /// Of all the subject's pipes together, W/m, or of the wall, W/m².
    pub loss: f64,
    pub skins: Vec<f64>,
    /// Of the first pipe's contents.
    pub temperature: f64,
    /// The air round the first pipe or the wall, if there is any.
    pub air: Option<f64>,
    pub warnings: Vec<String>,
}

pub(super) fn state(case: &Case, subject: &Subject, by: By, options: &Options) -> Result<State> {
    let open_air = case.air.as_ref().map(|air| air.temperature);
    let pipes = match subject {
        Subject::Pipes(pipes) => pipes,
        Subject::Wall(index) => {
            let solution = solve(case, options)?;
            let wall = &solution.walls[*index];
            return Ok(State {
                loss: wall.heat_flux,
                skins: vec![wall.surface_temperature],
                temperature: case.walls[*index].temperature,
                air: open_air,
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
        warnings: solution.warnings,
    })
}

/// The temperature that a pipe is held at.
pub(super) fn held_temperature(case: &Case, pipe: usize) -> Result<f64> {
    match case.pipes[pipe].duty {
        Duty::Temperature(temperature) => Ok(temperature),
        _ => Err(case.fault_at(
            &case.pipes[pipe].place,
            "this needs the pipe's temperature",
            "give it one `temperature`",
        )),
    }
}

/// The temperature that a pipe would take with no flow, and its resistance to that, m·K/W.
pub(super) fn surroundings(
    case: &Case,
    pipe: usize,
    by: By,
    options: &Options,
) -> Result<(f64, f64)> {
    let subject = Subject::Pipes(vec![pipe]);
    let mut idle = case.clone();
    idle.pipes[pipe].duty = Duty::HeatFlow(0.0);
    let ambient = case.air.as_ref().map_or_else(
        || state(&idle, &subject, by, options).map(|idle| idle.temperature),
        |air| Ok(air.temperature),
    )?;
    // With no difference to divide by, a kelvin of it gives the same resistance.
    let temperature = Some(held_temperature(case, pipe)?)
        .filter(|own| (own - ambient).abs() > 0.1)
        .unwrap_or(ambient + 1.0);
    idle.pipes[pipe].duty = Duty::Temperature(temperature);
    Ok((
        ambient,
        (temperature - ambient) / state(&idle, &subject, by, options)?.loss,
    ))
}
