//! A length of pipe: its loss and outlet temperature, and the reverse from a field test.

use super::norm;
use super::root::{crossing, narrow};
use super::thermal::{By, Subject, held_temperature, state, surroundings};
use crate::case::{Case, Duty};
use crate::catalog::{NormCovers, NormTemperature};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Options;
use crate::formulas::{self, FieldTest, Line};
use serde::Serialize;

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
pub(crate) fn line(case: &Case, pipe: usize, line: &Line, options: &Options) -> Result<LineResult> {
    let inlet = held_temperature(case, pipe)?;
    let (mut middle, mut outlet, mut found) = (case.clone(), inlet, (0.0, 0.0));
    // The second pass takes the conductivities at the line's mean temperature.
    for _ in 0..2 {
        middle.pipes[pipe].duty = Duty::Temperature((inlet + outlet) / 2.0);
        found = surroundings(&middle, pipe, By::Field, options)?;
        outlet = line.outlet_temperature(inlet, found.0, found.1)?;
    }
    let mut warnings = state(case, &Subject::Pipes(vec![pipe]), By::Field, options)?.warnings;
    if outlet < 0.0 && inlet >= 0.0 {
        warnings.push(
            "water would freeze before the outlet, which this formula does not follow".into(),
        );
    }
    Ok(LineResult {
        inlet_temperature: inlet,
        outlet_temperature: outlet,
        total_loss: line.total_loss(inlet, outlet)?,
        ambient_temperature: found.0,
        resistance: found.1,
        warnings,
    })
}

/// A test of a ring of supply and return pipe, after MU 34-70-080-84.
pub(crate) struct Test {
    pub pipes: [usize; 2],
    pub length: f64,
    pub flow: f64,
    pub make_up: f64,
    pub local_losses: f64,
    /// Inlet and outlet of the supply pipe and of the return pipe.
    pub temperatures: [[f64; 2]; 2],
    /// Yearly means of the supply, the return and the surroundings.
    pub yearly: Option<[f64; 3]>,
    pub norm: Option<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct TestResult {
    pub ambient_temperature: f64,
    /// Of the supply and the return pipe in the test, W.
    pub losses: [f64; 2],
    /// The same per metre, without the local losses.
    pub heat_flows: [f64; 2],
    /// Of both pipes at the yearly mean temperatures, W.
    pub yearly_loss: Option<f64>,
    pub yearly_heat_flow: Option<f64>,
    pub norm: Option<String>,
    pub norm_heat_flow: Option<f64>,
    pub norm_ratio: Option<f64>,
    /// Of the pipes' first layers, at which the field gives the measured loss.
    pub conductivity: Option<f64>,
    pub warnings: Vec<String>,
}

/// In the method's own ring the return pipe is an eighth less above the ground than the supply pipe.
const UNEVEN: f64 = 0.25;

pub(crate) fn field_test(case: &Case, test: &Test, options: &Options) -> Result<TestResult> {
    if test.length <= 0.0 || test.local_losses < 1.0 {
        return Err(Error::input(
            "--length must be positive, and --local-losses at least 1",
        ));
    }
    let ambient = norm::ambient(case, test.pipes[0])?;
    let ring = FieldTest::new(
        test.flow,
        test.temperatures[0],
        test.temperatures[1],
        ambient,
    )
    .with_make_up(test.make_up);
    let losses = ring.losses()?;
    let per_metre = |loss: f64| formulas::loss_per_metre(loss, test.length, test.local_losses);
    let yearly = |[supply, back, around]: [f64; 3]| match case.air {
        Some(_) => ring
            .yearly_losses_in_air(supply, back, around)
            .map(|[a, b]| a + b),
        None => ring.yearly_loss_buried(supply, back, around),
    };
    let yearly_loss = test.yearly.map(yearly).transpose()?;
    let id = test.norm.as_deref().unwrap_or(if case.air.is_some() {
        "mu-outdoor"
    } else {
        "mu-underground"
    });
    let (table, mut warnings) = (norm::table(id)?, case.warnings.clone());
    let [supply, back] = test
        .temperatures
        .map(|[inlet, outlet]| (inlet + outlet) / 2.0 - ambient);
    if yearly_loss.is_some()
        && case.air.is_none()
        && (supply - back).abs() > UNEVEN * supply.max(back)
    {
        warnings.push(format!("the pipes were {:.0} K apart in the test, and formula 34 takes them as about equally warm: the yearly loss may be a tenth off or more", (supply - back).abs()));
    }
    let norm_heat_flow = match test
        .yearly
        .map(|yearly| pair_norm(case, test.pipes, table, yearly))
    {
        Some(Err(reason)) if test.norm.is_some() => {
            return Err(case.fault(format!("norm `{id}`: {reason}")));
        }
        outcome => outcome.and_then(|outcome| {
            outcome
                .map_err(|reason| {
                    warnings.push(format!("there is no norm to compare with: {reason}"))
                })
                .ok()
        }),
    };
    let ratio = |(loss, norm): (f64, f64)| {
        formulas::norm_ratio(loss, &[(norm, test.length)], test.local_losses)
    };
    let conductivity = match conductivity(case, test, per_metre(losses[0] + losses[1]), options) {
        Err(error) if error.kind() != ErrorKind::NoAnswer => return Err(error),
        outcome => outcome
            .map_err(|error| warnings.push(error.to_string()))
            .ok(),
    };
    Ok(TestResult {
        ambient_temperature: ambient,
        heat_flows: losses.map(per_metre),
        yearly_heat_flow: yearly_loss.map(per_metre),
        norm: norm_heat_flow.map(|_| norm::source(table)),
        norm_ratio: yearly_loss.zip(norm_heat_flow).map(ratio).transpose()?,
        losses,
        yearly_loss,
        norm_heat_flow,
        conductivity,
        warnings,
    })
}

/// The norm for both pipes together, W/m.
fn pair_norm(
    case: &Case,
    pipes: [usize; 2],
    table: &crate::catalog::Norm,
    [supply, back, around]: [f64; 3],
) -> std::result::Result<f64, String> {
    let less = if table.temperature == NormTemperature::AboveAmbient {
        around
    } else {
        0.0
    };
    let [first, second] = pipes.map(|pipe| case.pipes[pipe].diameter);
    let twin = || {
        crate::catalog::norm(&table.id.replace("supply", "return"))
            .filter(|twin| twin.covers == NormCovers::Return)
    };
    match (table.covers, twin()) {
        (NormCovers::Pair, _) => table.loss(first, (supply + back) / 2.0 - less),
        (NormCovers::Pipe, _) => {
            Ok(table.loss(first, supply - less)? + table.loss(second, back - less)?)
        }
        (NormCovers::Supply, Some(twin)) => {
            Ok(table.loss(first, supply)? + twin.loss(second, supply)?)
        }
        _ => Err("choose a table for a pair, for single pipes, or for the supply pipe".into()),
    }
}

fn conductivity(case: &Case, test: &Test, measured: f64, options: &Options) -> Result<f64> {
    const RANGE: [f64; 2] = [0.003, 10.0];
    let mut tested = case.clone();
    let material = tested.materials.len();
    tested
        .materials
        .push(crate::case::Material::plain("insulation", 1.0));
    for (pipe, [inlet, outlet]) in test.pipes.into_iter().zip(test.temperatures) {
        tested.pipes[pipe].duty = Duty::Temperature((inlet + outlet) / 2.0);
        tested.pipes[pipe]
            .layers
            .first_mut()
            .ok_or_else(|| {
                Error::no_answer("a pipe has no layer whose conductivity could be found")
            })?
            .material = material;
    }
    let mut excess = |logarithm: f64| {
        tested.materials[material].conductivity = logarithm.exp();
        Ok(state(
            &tested,
            &Subject::Pipes(test.pipes.into()),
            By::Field,
            options,
        )?
        .loss
            - measured)
    };
    let ends = [
        (RANGE[0].ln(), excess(RANGE[0].ln())?),
        (RANGE[1].ln(), excess(RANGE[1].ln())?),
    ];
    if ends[0].1 * ends[1].1 > 0.0 {
        let [low, high] = ends.map(|end| end.1 + measured);
        return Err(Error::no_answer(format!(
            "no conductivity explains {measured:.1} W/m: from {} to {} W/(m·K) the field gives {low:.1} to {high:.1} W/m",
            RANGE[0], RANGE[1]
        )));
    }
    narrow(excess, ends, 1e-5).map(|bracket| crossing(bracket).exp())
}
