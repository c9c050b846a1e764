//! A line of steam: its loss, its fall of pressure and its condensate.

use super::inputs::{check_sizes, given_flow, pipeline, unread_season};
use super::loss_curve::LossCurve;
use super::result::{LineResult, SteamLine};
use super::steam_march::{Profile, SteamPipe, in_metres};
use crate::argument::Argument;
use crate::case::{CheckedCase, Flow, LineInputs, Pipe, SteamInputs};
use crate::catalog::{self, HOTTEST_STEAM, Isobar, Phase, STEAM_PRESSURES};
use crate::error::{Error, Result};
use crate::field::{Options, Pipeline};
use crate::study::thermal::held_temperature;

/// The pressure lost in fittings, as a share of friction (MU 34-70-080-84, section 6).
const LOCAL_DROPS: f64 = 0.25;
/// The most that the case file takes.
const MOST_LOCAL_DROPS: f64 = 100.0;
/// In metres: from a capillary to more than any main.
const BORES: std::ops::RangeInclusive<f64> = 1e-3..=10.0;
/// In K. Nearer to its surroundings, a pipe loses too little to divide by.
const LEAST_DIFFERENCE: f64 = 1.0;

/// Follows steam through one pipe in the steady field, while the others keep their temperatures.
/// The `given` inputs come before those of the case's `[line]`.
pub(super) fn steam_line(
    case: &CheckedCase,
    given: LineInputs,
    options: &Options,
) -> Result<LineResult> {
    let inputs = given.or(case.line.unwrap_or_default());
    let (mut section, mut line) = pipeline(case, given, options)?;
    let has_season = section.season.take().is_some();
    line.flow = Some(mass_flow(case, inputs)?);
    check_sizes(&line)?;
    let steam = Steam {
        inputs: inputs.steam.unwrap_or_default(),
        case: &section,
        options,
    };
    let (pipe, inlet_temperature) = steam.pipe(&line)?;
    let mut curve = LossCurve::new(&section, line.pipe, inlet_temperature, options)?;
    let profile = pipe
        .march(&mut curve)
        .map_err(|error| error.within(&case.file))?;
    let mut result = summary(&pipe, profile, inlet_temperature, curve)?;
    let warnings = &mut result.warnings;
    warnings.extend(steam.doubts(&section.pipes[line.pipe]));
    warnings.extend(has_season.then(|| unread_season(case, "")));
    Ok(result)
}

fn mass_flow(case: &CheckedCase, inputs: LineInputs) -> Result<f64> {
    if inputs.specific_heat.is_some() {
        return Err(case.fault("steam takes its specific heat from the steam tables: give none"));
    }
    match given_flow(case, inputs)? {
        Flow::Kilograms(flow) => Ok(flow),
        Flow::CubicMetres(_) => {
            Err(case
                .fault("a flow by volume is one of water: give steam by mass, as in \"20 t/h\""))
        }
    }
}

/// The inputs of steam, while they are checked.
struct Steam<'a> {
    inputs: SteamInputs,
    case: &'a CheckedCase,
    options: &'a Options,
}

impl Steam<'_> {
    fn has_friction(&self) -> bool {
        self.inputs.has_friction.unwrap_or(true)
    }

    fn misuse(&self, argument: Argument, message: String) -> Error {
        Error::input(message).within(self.options.name(argument))
    }

    /// The line to march along, and the temperature at its inlet.
    fn pipe(&self, line: &Pipeline) -> Result<(SteamPipe, f64)> {
        let (inlet_pressure, isobar) = self.inlet_pressure()?;
        let (temperature, inlet_enthalpy) = self.inlet(isobar, line.pipe)?;
        let pipe = SteamPipe {
            length: line.length,
            flow: line.flow.unwrap_or_default(),
            local_losses: line.local_losses,
            bore: self.bore(&self.case.pipes[line.pipe])?,
            friction: self.friction()?,
            inlet_pressure,
            inlet_enthalpy,
        };
        Ok((pipe, temperature))
    }

    fn inlet_pressure(&self) -> Result<(f64, Isobar)> {
        let Some(pressure) = self.inputs.pressure else {
            return Err(self.case.fault(format!(
                "the steam has no pressure: give the absolute one at the inlet, as in \"1.1 MPa\", with {} or as `pressure` under [line.steam]",
                self.options.name(Argument::Pressure)
            )));
        };
        let isobar = Isobar::new(pressure).ok_or_else(|| {
            let [least, most] = [STEAM_PRESSURES.start(), STEAM_PRESSURES.end()].map(|end| end / 1e6);
            self.misuse(Argument::Pressure, format!(
                "{pressure} Pa is out of range: give an absolute pressure from {least} to {most} MPa, with its unit, as in \"1.1 MPa\""
            ))
        })?;
        Ok((pressure, isobar))
    }

    /// Its temperature and its enthalpy.
    fn inlet(&self, isobar: Isobar, pipe: usize) -> Result<(f64, f64)> {
        let saturation = isobar.saturation_temperature;
        match self.inputs.dryness {
            Some(dryness @ 0.0..=1.0) => return Ok((saturation, isobar.wet_enthalpy(dryness))),
            Some(dryness) => {
                let message = format!(
                    "{dryness} is no share of vapour: give one from 0 to 1, or write % after it"
                );
                return Err(self.misuse(Argument::Dryness, message));
            }
            None => {}
        }
        let (temperature, location) = (
            held_temperature(self.case, pipe)?,
            &self.case.pipes[pipe].location,
        );
        match isobar.superheated_enthalpy(temperature) {
            Some(enthalpy) => Ok((temperature, enthalpy)),
            None if temperature > saturation => Err(location.fault(
                format!("the steam tables end at {HOTTEST_STEAM} °C, and the inlet is at {temperature} °C"),
                "give a lower `temperature`",
            )),
            None => Err(location.fault(
                format!("at {temperature} °C the inlet is water: at this pressure the saturation temperature is {saturation:.2} °C"),
                format!(
                    "give a higher `temperature`; for saturated steam, give {} 1, or its share of vapour",
                    self.options.name(Argument::Dryness)
                ),
            )),
        }
    }

    /// `None` only where nothing needs it.
    fn bore(&self, pipe: &Pipe) -> Result<Option<f64>> {
        let wall = pipe
            .wall
            .map(|wall| wall.thickness)
            .or(catalog::usual_steel_wall(pipe.diameter));
        match self.inputs.bore.or(wall.map(|wall| pipe.diameter - 2.0 * wall)) {
            Some(bore) if !BORES.contains(&bore) => Err(self.misuse(Argument::Bore, format!(
                "{bore} m is out of range: give {} to {} m, or write its unit, as in \"350 mm\"",
                BORES.start(),
                BORES.end()
            ))),
            None if self.has_friction() => Err(pipe.location.fault(
                "friction needs the bore, and the catalogue has no steel pipe of this diameter",
                format!("give {}, or the pipe's `wall`", self.options.name(Argument::Bore)),
            )),
            bore => Ok(bore),
        }
    }

    fn friction(&self) -> Result<f64> {
        let local_drops = self.inputs.local_drops.unwrap_or(LOCAL_DROPS);
        if !(0.0..=MOST_LOCAL_DROPS).contains(&local_drops) {
            let message = format!(
                "{local_drops} is out of range: give a share of friction from 0 to {MOST_LOCAL_DROPS}"
            );
            return Err(self.misuse(Argument::LocalDrops, message));
        }
        Ok(if self.has_friction() {
            1.0 + local_drops
        } else {
            0.0
        })
    }

    fn doubts(&self, pipe: &Pipe) -> Option<String> {
        let bore = self.inputs.bore.filter(|&bore| bore > pipe.diameter)?;
        Some(format!(
            "the bore, {bore} m, is wider than the outside of `{}`, {} m; check both",
            pipe.name, pipe.diameter
        ))
    }
}

fn summary(
    pipe: &SteamPipe,
    profile: Profile,
    inlet_temperature: f64,
    mut curve: LossCurve,
) -> Result<LineResult> {
    let outlet = profile.points[profile.points.len() - 1];
    let state = outlet.state;
    let mut excess = inlet_temperature.midpoint(state.temperature) - curve.ambient;
    if excess.abs() < LEAST_DIFFERENCE {
        excess = LEAST_DIFFERENCE;
    }
    let resistance = excess / curve.loss(curve.ambient + excess)?;
    let total_loss = pipe.flow * profile.fall.enthalpy;
    let mut warnings = curve.warnings;
    if let Some(distance) = profile.distance_to(&[Phase::Liquid]) {
        warnings.push(format!(
            "all the steam has condensed at {}, and the rest of the line carries water",
            in_metres(distance)
        ));
    }
    let steam = SteamLine {
        total_loss_error: curve.relative_error * total_loss.abs()
            + pipe.flow * profile.enthalpy_error,
        inlet_pressure: pipe.inlet_pressure,
        outlet_pressure: outlet.pressure,
        inlet_enthalpy: pipe.inlet_enthalpy,
        outlet_enthalpy: outlet.enthalpy,
        outlet_superheat: (state.temperature - state.saturation_temperature).max(0.0),
        outlet_dryness: state.dryness,
        outlet_speed: outlet.speed,
        condensate: pipe.flow * (1.0 - state.dryness),
        saturation_distance: profile.distance_to(&[Phase::Wet, Phase::Liquid]),
        bore: pipe.bore,
        converged: curve.converged,
        points: profile.points,
    };
    Ok(LineResult {
        inlet_temperature,
        outlet_temperature: state.temperature,
        total_loss,
        ambient_temperature: curve.ambient,
        resistance,
        ice_distance: None,
        steam: Some(steam),
        warnings,
    })
}
