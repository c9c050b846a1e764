//! The normative heat loss for the pipes or the wall of a case.

use super::thermal::{Subject, held_temperature};
use crate::case::{Case, suggestion};
use crate::catalog::{self, Norm, NormCovers, NormInsulation, NormTemperature};
use crate::error::{Error, Result};
use crate::field::Column;

pub(super) fn table(id: &str) -> Result<&'static Norm> {
    catalog::norm(id).ok_or_else(|| {
        let ids: Vec<&str> = catalog::norms()
            .iter()
            .map(|norm| norm.id.as_str())
            .collect();
        Error::input(format!(
            "there is no norm `{id}`: {} `groundtherm materials --norms` lists them",
            suggestion(id, &ids)
        ))
    })
}

/// The temperature of the air, or of undisturbed ground at a pipe's depth.
pub(super) fn ambient(case: &Case, pipe: usize) -> Result<f64> {
    let ground = || Column::new(case).map(|column| column.temperature(case.pipes[pipe].axis.im));
    case.air
        .as_ref()
        .map(|air| air.temperature)
        .or_else(ground)
        .ok_or_else(|| case.fault("this needs a `temperature` under [surface]"))
}

/// The limit for a subject whose temperatures are yearly means, and where it comes from.
pub(super) fn limit(
    case: &Case,
    subject: &Subject,
    id: &str,
    insulation: Option<NormInsulation>,
) -> Result<(f64, String)> {
    let norm = table(id)?;
    let refuse = |message: String| case.fault(format!("norm `{id}`: {message}"));
    let pipes = match (subject, norm.covers) {
        (Subject::Wall(wall), NormCovers::Flat) => {
            return Ok((
                norm.loss(0.0, case.walls[*wall].temperature)
                    .map_err(refuse)?,
                source(norm),
            ));
        }
        (Subject::Wall(_), _) | (_, NormCovers::Flat) => {
            return Err(refuse(
                "flat walls and pipes have different tables; choose the other kind".into(),
            ));
        }
        (Subject::Pipes(pipes), NormCovers::Pair) if pipes.len() != 2 => {
            return Err(refuse(
                "it limits both pipes of a pair together; give --pipe '*' for a case with two"
                    .into(),
            ));
        }
        (Subject::Pipes(pipes), covers) if pipes.len() != 1 && covers != NormCovers::Pair => {
            return Err(refuse("it limits one pipe; name one with --pipe".into()));
        }
        (Subject::Pipes(pipes), _) => pipes,
    };
    let own = pipes
        .iter()
        .map(|&pipe| held_temperature(case, pipe))
        .sum::<Result<f64>>()?
        / pipes.len() as f64;
    let temperature = match norm.temperature {
        NormTemperature::Fluid => own,
        NormTemperature::Supply => (0..case.pipes.len())
            .filter_map(|pipe| held_temperature(case, pipe).ok())
            .fold(own, f64::max),
        NormTemperature::AboveAmbient => own - ambient(case, pipes[0])?,
    };
    let diameter = case.pipes[pipes[0]].diameter;
    let loss = norm.loss(diameter, temperature).map_err(refuse)?;
    let Some(insulation) = insulation else {
        return Ok((loss, source(norm)));
    };
    if !id.starts_with("buried-") || !matches!(norm.covers, NormCovers::Supply | NormCovers::Return)
    {
        return Err(refuse(
            "--norm-insulation belongs to `buried-supply` and `buried-return`".into(),
        ));
    }
    let size = catalog::nominal_size(diameter)
        .ok_or_else(|| refuse("the factor for the insulation needs a standard pipe size".into()))?;
    let factor = catalog::norm_factor(insulation, size).map_err(refuse)?;
    Ok((
        loss * factor,
        format!("{}, times {factor} for the insulation", source(norm)),
    ))
}

pub(super) fn source(norm: &Norm) -> String {
    format!(
        "{} ({}; norms of {})",
        norm.description, norm.source, norm.year
    )
}
