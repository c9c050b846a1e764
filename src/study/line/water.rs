//! A line of water or another liquid: its loss and its outlet temperature.

use super::inputs::{check_sizes, given_flow, pipeline, unread_season};
use super::loss_curve::LossCurve;
use super::result::LineResult;
use crate::case::units::{Dimension, quantity};
use crate::case::{CheckedCase, Duty, Flow, Insulated, LineInputs};
use crate::catalog::water_density;
use crate::error::{Error, Result};
use crate::field::{self, Options, SeasonalLine};
use crate::formulas::Line;
use crate::study::thermal::{
    By, LEAST_DIFFERENCE, Surroundings, held_temperature, state, surroundings,
};

/// In °C. Networks of liquid water run no hotter.
const HOTTEST_WATER: f64 = 150.0;
/// A line whose resistance varies steeply is followed in so many steps.
const STEPS: u32 = 400;

impl Flow {
    /// By mass, or by volume.
    pub fn parse(text: &str) -> std::result::Result<Self, String> {
        match quantity(text, Dimension::MassFlow) {
            Ok(mass) => Ok(Self::Kilograms(mass)),
            Err(fault) => quantity(text, Dimension::VolumeFlow)
                .map(Self::CubicMetres)
                .map_err(|_| format!("{fault}; or give a volume flow, in m³/h, l/s or gpm")),
        }
    }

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

/// The line through the case's `[season]`, with its flow or with the least that keeps it warm.
/// The `given` inputs come before those of the case's `[line]`.
pub(crate) fn through_seasons(
    case: &CheckedCase,
    given: LineInputs,
    seeks_flow: bool,
    options: &Options,
) -> Result<SeasonalLine> {
    if given.or(case.line.unwrap_or_default()).steam.is_some() {
        return Err(case.fault("a line of steam is worked out in the steady field only, not through the seasons: ask for the steady line, with the winter's temperature under [surface]"));
    } else if case.air.is_some() {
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
    check_sizes(&line)?;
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
        format!("the fluid is taken as a liquid that cools; if it is steam at {inlet:.0} °C, it would condense, stay hot and lose more: run `line --steam`")
    })
}

/// Cools one pipe along the line in the steady field, while the others keep their temperatures.
/// The `given` inputs come before those of the case's `[line]`.
pub(super) fn liquid_line(
    case: &CheckedCase,
    given: LineInputs,
    options: &Options,
) -> Result<LineResult> {
    let (mut section, pipeline) = pipeline(case, given, options)?;
    let has_season = section.season.take().is_some();
    let (flow, case, pipe) = (given_flow(case, given)?, &section, pipeline.pipe);
    let inlet = held_temperature(case, pipe)?;
    let mass_flow = flow.mass(inlet)?;
    let carried = mass_flow * pipeline.specific_heat;
    let line = Line::new(pipeline.length, mass_flow)
        .with_specific_heat(pipeline.specific_heat)
        .with_local_losses(pipeline.local_losses);
    let around = surroundings(case, pipe, By::Field, options)?;
    let outlet = line.outlet_temperature(inlet, around.temperature, around.resistance)?;
    let can_dry = case
        .materials
        .iter()
        .any(|material| material.drying.is_some());
    let around = if can_dry || case.pipes[pipe].emissivity.is_some() {
        let reach = pipeline.local_losses * pipeline.length / carried;
        along_the_line(LossCurve::new(case, pipe, inlet, options)?, inlet, reach)?
    } else {
        // The second pass takes the conductivities at the line's mean temperature.
        let mut middle = case.clone();
        middle.pipes[pipe].duty = Duty::Temperature((inlet + outlet) / 2.0);
        surroundings(&middle, pipe, By::Field, options)?
    };
    let outlet = line.outlet_temperature(inlet, around.temperature, around.resistance)?;
    let mut warnings = state(case, &Insulated::Pipes(vec![pipe]), By::Field, options)?.warnings;
    warnings.extend(has_season.then(|| unread_season(case, "; run `line --season` for the year")));
    warnings.extend(doubt_of_steam(inlet));
    let mut ice_distance = None;
    if outlet < 0.0 && inlet >= 0.0 {
        let decay_length = around.resistance * carried / pipeline.local_losses;
        ice_distance = Some(decay_length * (1.0 - inlet / around.temperature).ln());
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
        steam: None,
        ice_distance,
        warnings,
    })
}

/// The one resistance that cools the water as the `curve` does, by the midpoint rule. Drying ground
/// and a radiating skin change it too steeply for its value at the mean temperature to serve.
/// `reach` is β·length/(flow·c).
fn along_the_line(mut curve: LossCurve<'_>, inlet: f64, reach: f64) -> Result<Surroundings> {
    let (ambient, step) = (curve.ambient, reach / f64::from(STEPS));
    // After so many transfer units, W/(m·K).
    let mut conductance = |units: f64| -> Result<f64> {
        let excess = (inlet - ambient) * (-units).exp();
        let excess = excess.abs().max(LEAST_DIFFERENCE).copysign(excess);
        Ok(curve.loss(ambient + excess)? / excess)
    };
    let mut units = 0.0;
    for _ in 0..STEPS {
        let halfway = units + step * conductance(units)? / 2.0;
        units += step * conductance(halfway)?;
    }
    Ok(Surroundings {
        temperature: ambient,
        resistance: reach / units,
    })
}
