//! A length of pipe: its loss and its outlet temperature.

use super::thermal::{By, held_temperature, state, surroundings};
use crate::argument::Argument;
use crate::case::{CheckedCase, Duty, Flow, Insulated, LineInputs};
use crate::catalog::water_density;
use crate::error::{Error, Result};
use crate::field::{self, Options, Pipeline, SeasonalLine};
use crate::formulas::{Line, WATER_SPECIFIC_HEAT};
use serde::Serialize;

/// In °C. Networks of liquid water run no hotter.
const HOTTEST_WATER: f64 = 150.0;
/// The sizes of a line's inputs that keep the arithmetic finite.
const SIZES: std::ops::RangeInclusive<f64> = 1e-15..=1e12;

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

impl Flow {
    /// In kg/s, at a temperature in °C.
    pub fn mass(self, temperature: f64) -> Result<f64> {
        match (self, water_density(temperature)) {
            (Self::Kilograms(mass), _) => Ok(mass),
            (Self::CubicMetres(volume), Some(density)) => Ok(volume * density),
            _ => Err(Error::input(format!(
                "a flow by volume is one of water at 0 to {HOTTEST_WATER} °C, and this is at {temperature} °C: give the mass flow, as in \"20 t/h\""
            ))),
        }
    }
}

/// The case without its `[line]`, and the line that this and the `given` inputs describe. It has no flow yet.
fn pipeline(
    case: &CheckedCase,
    given: LineInputs,
    options: &Options,
) -> Result<(CheckedCase, Pipeline)> {
    let inputs = given.or(case.line.unwrap_or_default());
    let Some(pipe) = inputs.pipe.or((case.pipes.len() == 1).then_some(0)) else {
        let argument = options.name(Argument::Pipe);
        return Err(case.fault(format!(
            "say which pipe the line is, with {argument} NAME, or with `pipe` under [line]"
        )));
    };
    let Some(length) = inputs.length else {
        return Err(case.fault(
            "the line has no length: give `length` under [line], or to the command `line`",
        ));
    };
    let line = Pipeline {
        pipe,
        length,
        flow: None,
        local_losses: inputs.local_losses.unwrap_or(1.0),
        specific_heat: inputs.specific_heat.unwrap_or(WATER_SPECIFIC_HEAT),
        margin: inputs.margin.unwrap_or(0.0),
    };
    Ok((
        CheckedCase {
            line: None,
            ..case.clone()
        },
        line,
    ))
}

fn given_flow(case: &CheckedCase, given: LineInputs) -> Result<Flow> {
    let flow = given.or(case.line.unwrap_or_default()).flow;
    flow.ok_or_else(|| {
        case.fault("the line has no flow: give `flow` under [line], or to the command `line`")
    })
}

/// The line through the case's `[season]`, with its flow or with the least that keeps it warm.
/// The `given` inputs come before those of the case's `[line]`.
pub(crate) fn seasonal_line(
    case: &CheckedCase,
    given: LineInputs,
    seeks_flow: bool,
    options: &Options,
) -> Result<SeasonalLine> {
    if case.air.is_some() {
        return Err(case.fault("a line in air has no season; for its least flow, `find` the `line.flow` that gives an `outlet_temperature`"));
    }
    let (section, mut line) = pipeline(case, given, options)?;
    let inlet = match &section.pipes[line.pipe].duty {
        Duty::Temperature(temperature) => *temperature,
        Duty::Scheduled(schedule) => schedule.middle(),
        // The run refuses these.
        Duty::HeatFlow(_) | Duty::Traced(_) => 0.0,
    };
    if !seeks_flow {
        line.flow = Some(given_flow(case, given)?.mass(inlet)?);
    }
    let sizes = [
        ("length", line.length),
        ("flow", line.flow.unwrap_or(1.0)),
        ("factor for local losses", line.local_losses),
        ("specific heat", line.specific_heat),
    ];
    if let Some((name, size)) = sizes.iter().find(|(_, size)| !SIZES.contains(size)) {
        let (least, most) = (SIZES.start(), SIZES.end());
        return Err(Error::input(format!(
            "the line's {name} is {size}: give a positive one, from {least:e} to {most:e}"
        )));
    }
    if !(0.0..=HOTTEST_WATER).contains(&line.margin) {
        return Err(Error::input(format!(
            "the margin is {} K: give one from 0 to {HOTTEST_WATER}",
            line.margin
        )));
    }
    let mut result = field::seasonal_line(&section, &line, options)?;
    result.warnings.extend(doubt_of_steam(inlet));
    Ok(result)
}

fn doubt_of_steam(inlet: f64) -> Option<String> {
    (inlet > HOTTEST_WATER).then(|| {
        format!("the fluid is taken as a liquid that cools; if it is steam at {inlet:.0} °C, it would condense, stay hot and lose more")
    })
}

/// Cools one pipe along the line in the steady field, while the others keep their temperatures.
/// The `given` inputs come before those of the case's `[line]`.
pub(crate) fn line(case: &CheckedCase, given: LineInputs, options: &Options) -> Result<LineResult> {
    let (mut section, pipeline) = pipeline(case, given, options)?;
    let has_season = section.season.take().is_some();
    let (flow, case, pipe) = (given_flow(case, given)?, &section, pipeline.pipe);
    let inlet = held_temperature(case, pipe)?;
    let line = Line::new(pipeline.length, flow.mass(inlet)?)
        .with_specific_heat(pipeline.specific_heat)
        .with_local_losses(pipeline.local_losses);
    let around = surroundings(case, pipe, By::Field, options)?;
    let outlet = line.outlet_temperature(inlet, around.temperature, around.resistance)?;
    // The second pass takes the conductivities at the line's mean temperature.
    let mut middle = case.clone();
    middle.pipes[pipe].duty = Duty::Temperature((inlet + outlet) / 2.0);
    let around = surroundings(&middle, pipe, By::Field, options)?;
    let outlet = line.outlet_temperature(inlet, around.temperature, around.resistance)?;
    let mut warnings = state(case, &Insulated::Pipes(vec![pipe]), By::Field, options)?.warnings;
    if has_season {
        warnings.push(format!(
            "{}: [season] is not read: this is the steady field, in which the surface's temperature lasts for ever; run `line --season` for the year",
            case.file
        ));
    }
    warnings.extend(doubt_of_steam(inlet));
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
