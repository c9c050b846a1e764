//! Pipes and flat walls in air, which need no grid.

use super::solution::{PipeResult, Solution, WallResult};
use crate::case::{Air, AirFilm, Case, Duty, Pipe, Slab};
use crate::error::{Error, Result};
use crate::formulas::{self, AirLoss, FormulaError, Layer};
use std::f64::consts::TAU;

impl From<FormulaError> for Error {
    fn from(error: FormulaError) -> Self {
        match error {
            FormulaError::NoSolution(_) => Self::no_answer(error.to_string()),
            _ => Self::input(error.to_string()),
        }
    }
}

fn air_film(air: &Air) -> formulas::AirFilm {
    match air.film {
        AirFilm::Given(coefficient) => formulas::AirFilm::Fixed(coefficient),
        AirFilm::Wind(speed) => formulas::AirFilm::Outdoors(speed),
        AirFilm::Indoors => formulas::AirFilm::Indoors,
    }
}

fn layers(case: &Case, slabs: &[Slab]) -> Vec<Layer> {
    let layer = |slab: &Slab| {
        Layer::new(slab.thickness, case.materials[slab.material].conductivity)
            .with_slope(case.materials[slab.material].slope)
    };
    slabs.iter().map(layer).collect()
}

/// The loss through the first `count` of a pipe's shells, with its inner film as a thin layer.
fn pipe_loss(
    case: &Case,
    air: &Air,
    pipe: &Pipe,
    temperature: f64,
    count: usize,
) -> Result<AirLoss> {
    const FILM_THICKNESS: f64 = 1e-9;
    let film = (pipe.film > 0.0).then(|| Layer::new(FILM_THICKNESS, FILM_THICKNESS / pipe.film));
    let shells: Vec<Layer> = film
        .into_iter()
        .chain(layers(case, &pipe.shells()[..count]))
        .collect();
    Ok(formulas::pipe_in_air(
        2.0 * pipe.bore_radius(),
        &shells,
        temperature,
        air.temperature,
        air_film(air),
    )?)
}

pub(super) fn solve(case: &Case, air: &Air) -> Result<Solution> {
    let mut solution = Solution {
        converged: true,
        warnings: case.warnings.clone(),
        ..Solution::default()
    };
    let mut ranges = vec![[f64::INFINITY, f64::NEG_INFINITY]; case.materials.len()];
    // Follows the temperature out through the layers, given the integral of the flux over each.
    let mut trace = |mut temperature: f64, drops: &mut dyn Iterator<Item = (usize, f64)>| {
        for (index, drop) in drops {
            let material = crate::case::Material {
                frozen_conductivity: None,
                ..case.materials[index].clone()
            };
            let outer =
                material.temperature_at(material.potential(temperature) - drop, temperature);
            ranges[index] = [
                ranges[index][0].min(temperature).min(outer),
                ranges[index][1].max(temperature).max(outer),
            ];
            temperature = outer;
        }
    };
    for pipe in &case.pipes {
        let Duty::Temperature(temperature) = pipe.duty else {
            return Err(case.fault_at(
                &pipe.place,
                "a pipe in air needs one temperature",
                "give `temperature` as one number",
            ));
        };
        let shells = pipe.shells();
        let loss = pipe_loss(case, air, pipe, temperature, shells.len())?;
        let bare = pipe_loss(
            case,
            air,
            pipe,
            temperature,
            shells.len() - pipe.layers.len(),
        )?
        .heat_flow;
        let mut radius = pipe.bore_radius();
        let inside = temperature - loss.heat_flow * pipe.film / (TAU * radius);
        trace(
            inside,
            &mut shells.iter().map(|shell| {
                radius += shell.thickness;
                (
                    shell.material,
                    loss.heat_flow * (radius / (radius - shell.thickness)).ln() / TAU,
                )
            }),
        );
        solution.total_heat_flow += loss.heat_flow;
        solution.pipes.push(PipeResult {
            name: pipe.name.clone(),
            heat_flow: loss.heat_flow,
            temperature,
            surface_temperature: loss.surface_temperature,
            efficiency: Some(if bare == 0.0 {
                loss.efficiency
            } else {
                1.0 - loss.heat_flow / bare
            }),
            ..PipeResult::default()
        });
    }
    for wall in &case.walls {
        let loss = formulas::wall_in_air(
            &layers(case, &wall.layers),
            wall.temperature,
            air.temperature,
            air_film(air),
        )?;
        trace(
            wall.temperature,
            &mut wall
                .layers
                .iter()
                .map(|layer| (layer.material, loss.heat_flow * layer.thickness)),
        );
        let AirLoss {
            heat_flow: heat_flux,
            surface_temperature,
            efficiency,
            ..
        } = loss;
        solution.walls.push(WallResult {
            name: wall.name.clone(),
            heat_flux,
            surface_temperature,
            efficiency,
        });
    }
    super::summary::check_materials(case, &ranges, &mut solution.warnings)?;
    if let Some(dew) = air
        .humidity
        .map(|humidity| formulas::dew_point(air.temperature, humidity))
        .transpose()?
    {
        let skins = solution
            .pipes
            .iter()
            .map(|pipe| (&pipe.name, pipe.surface_temperature));
        let wet = skins
            .chain(
                solution
                    .walls
                    .iter()
                    .map(|wall| (&wall.name, wall.surface_temperature)),
            )
            .filter(|(_, skin)| *skin < dew - 1e-3);
        let warnings: Vec<String> = wet.map(|(name, skin)| format!("dew forms on `{name}`: its skin is at {skin:.1} °C, and the dew point is {dew:.1} °C")).collect();
        solution.warnings.extend(warnings);
    }
    Ok(solution)
}
