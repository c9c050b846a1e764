//! The normative heat loss for the pipes or the wall of a case.

use super::thermal::held_temperature;
use crate::argument::Argument;
use crate::case::{CheckedCase, Insulated, suggestion};
use crate::catalog::{self, Norm, NormCovers, NormInsulation, NormTemperature};
use crate::error::{Error, Result};
use crate::field::{Options, UndisturbedGround};

pub(super) fn table(id: &str, options: &Options) -> Result<&'static Norm> {
    catalog::norm(id).ok_or_else(|| {
        let ids: Vec<&str> = catalog::norms()
            .iter()
            .map(|norm| norm.id.as_str())
            .collect();
        Error::input(format!(
            "there is no norm `{id}`: {} {} lists them",
            suggestion(id, &ids),
            options.name(Argument::Norms)
        ))
    })
}

/// The temperature of the air, or of undisturbed ground at a pipe's depth.
pub(super) fn ambient(case: &CheckedCase, pipe: usize) -> Result<f64> {
    let ground = || {
        let axis = case.pipes[pipe].axis;
        let ground = UndisturbedGround::under(case, case.terrain.depth_at(axis.re))?;
        Some(ground.temperature(axis.im))
    };
    case.air
        .as_ref()
        .map(|air| air.temperature)
        .or_else(ground)
        .ok_or_else(|| case.fault("this needs a `temperature` under [surface]"))
}

/// The loss that a norm allows.
pub(super) struct Limit {
    /// W/m, or W/m² for a wall.
    pub loss: f64,
    /// Where it comes from.
    pub source: String,
}

/// The limit for pipes or a wall whose temperatures are yearly means.
pub(super) fn limit(
    case: &CheckedCase,
    insulated: &Insulated,
    id: &str,
    insulation: Option<NormInsulation>,
    options: &Options,
) -> Result<Limit> {
    let norm = table(id, options)?;
    let refuse = |message: String| case.fault(format!("norm `{id}`: {message}"));
    check_coverage(norm, insulated, options).map_err(refuse)?;
    let pipes = match insulated {
        Insulated::Pipes(pipes) => pipes,
        Insulated::Wall(wall) => {
            let loss = norm
                .loss(0.0, case.walls[*wall].temperature)
                .map_err(refuse)?;
            return Ok(Limit {
                loss,
                source: source(norm),
            });
        }
    };
    let diameter = case.pipes[pipes[0]].diameter;
    let loss = norm
        .loss(diameter, table_temperature(case, norm, pipes)?)
        .map_err(refuse)?;
    let Some(insulation) = insulation else {
        return Ok(Limit {
            loss,
            source: source(norm),
        });
    };
    if !id.starts_with("buried-") || !matches!(norm.covers, NormCovers::Supply | NormCovers::Return)
    {
        let argument = options.name(Argument::NormInsulation);
        return Err(refuse(format!(
            "{argument} belongs to `buried-supply` and `buried-return`"
        )));
    }
    let size = catalog::nominal_size(diameter)
        .ok_or_else(|| refuse("the factor for the insulation needs a standard pipe size".into()))?;
    let factor = catalog::norm_factor(insulation, size).map_err(refuse)?;
    Ok(Limit {
        loss: loss * factor,
        source: format!("{}, times {factor} for the insulation", source(norm)),
    })
}

/// Whether a norm's table is for this kind and number of things.
fn check_coverage(
    norm: &Norm,
    insulated: &Insulated,
    options: &Options,
) -> std::result::Result<(), String> {
    let pipe = options.name(Argument::Pipe);
    match (insulated, norm.covers) {
        (Insulated::Wall(_), NormCovers::Flat) => Ok(()),
        (Insulated::Wall(_), _) => {
            let flat = catalog::norms()
                .iter()
                .filter(|norm| norm.covers == NormCovers::Flat);
            let ids: Vec<&str> = flat.map(|norm| norm.id.as_str()).collect();
            Err(format!(
                "flat walls and pipes have different tables; for a wall choose from {}",
                ids.join(", ")
            ))
        }
        (_, NormCovers::Flat) => Err(
            "flat walls and pipes have different tables; `materials --norms` lists those for pipes"
                .into(),
        ),
        (Insulated::Pipes(pipes), NormCovers::Pair) if pipes.len() != 2 => Err(format!(
            "it limits both pipes of a pair together; give {pipe} '*' for a case with two"
        )),
        (Insulated::Pipes(pipes), covers) if pipes.len() != 1 && covers != NormCovers::Pair => {
            Err(format!("it limits one pipe; name one with {pipe}"))
        }
        (Insulated::Pipes(_), _) => Ok(()),
    }
}

/// The temperature by which a norm's table is entered for these pipes.
fn table_temperature(case: &CheckedCase, norm: &Norm, pipes: &[usize]) -> Result<f64> {
    let held = pipes.iter().map(|&pipe| held_temperature(case, pipe));
    let own = held.sum::<Result<f64>>()? / pipes.len() as f64;
    Ok(match norm.temperature {
        NormTemperature::Fluid => own,
        NormTemperature::Supply => (0..case.pipes.len())
            .filter_map(|pipe| held_temperature(case, pipe).ok())
            .fold(own, f64::max),
        NormTemperature::AboveAmbient => own - ambient(case, pipes[0])?,
    })
}

pub(super) fn source(norm: &Norm) -> String {
    format!(
        "{} ({}; norms of {})",
        norm.description, norm.source, norm.year
    )
}
