//! The closed-form methods for Python, by name, with arguments and results as JSON.

use crate::error::Error;
use crate::formulas::{
    self as f, AirFilm, ChannelFormula, FrostSoil, GroundFormula, WallentenOrder,
};
use pyo3::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

type Outcome<T> = Result<T, Error>;
/// x, depth, diameter, layers as thickness and conductivity, and the inner film.
type PipeData = (f64, f64, f64, Vec<[f64; 2]>, Option<f64>);
/// x, depth, width and height; the wall's outer width, height and conductivity; the film; the pipes.
type ChannelData = ([f64; 4], Option<[f64; 3]>, f64, Vec<PipeData>);

fn pipe((x, depth, diameter, layers, film): &PipeData) -> f::Pipe {
    let bore = film
        .iter()
        .fold(f::Pipe::new(*x, *depth, *diameter), |pipe, &film| {
            pipe.with_inner_film(film)
        });
    layers
        .iter()
        .fold(bore, |pipe, &[thickness, conductivity]| {
            pipe.with_layer(thickness, conductivity)
        })
}

fn channel(([x, depth, width, height], wall, film, pipes): &ChannelData) -> f::Channel {
    let empty = f::Channel::new(*x, *depth, *width, *height).with_heat_transfer(*film);
    let walled = wall
        .iter()
        .fold(empty, |channel, &[width, height, conductivity]| {
            channel.with_wall(width, height, conductivity)
        });
    pipes.iter().map(pipe).fold(walled, f::Channel::with_pipe)
}

fn call<A: DeserializeOwned, R: serde::Serialize>(
    arguments: &str,
    function: impl FnOnce(A) -> Outcome<R>,
) -> Outcome<Value> {
    let arguments = serde_json::from_str(arguments)
        .map_err(|_| Error::input("an argument is not a finite number, or has the wrong shape"))?;
    Ok(json!(function(arguments)?))
}

fn scalar<const N: usize>(arguments: &str, function: impl FnOnce([f64; N]) -> f64) -> Outcome<Value>
where
    [f64; N]: DeserializeOwned,
{
    call(arguments, |numbers| {
        Some(function(numbers))
            .filter(|value| value.is_finite())
            .ok_or_else(|| Error::input("the arguments lie outside the formula's domain"))
    })
}

fn choose<T: Copy>(word: &str, choices: &[(&str, T)]) -> Outcome<T> {
    let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    choices
        .iter()
        .find(|choice| choice.0 == word)
        .map(|choice| choice.1)
        .ok_or_else(|| {
            Error::input(format!(
                "unknown `{word}`: {}",
                crate::case::suggestion(word, &names)
            ))
        })
}

fn evaluate(name: &str, given: &str) -> Outcome<Value> {
    let pipes = |data: Vec<PipeData>| data.iter().map(pipe).collect::<Vec<_>>();
    let order = |first: bool| {
        if first {
            WallentenOrder::First
        } else {
            WallentenOrder::Zero
        }
    };
    match name {
        "layer_resistance" => scalar(given, |[a, b, c]| f::layer_resistance(a, b, c)),
        "film_resistance" => scalar(given, |[a, b]| f::film_resistance(a, b)),
        "ground_resistance" => scalar(given, |[a, b, c]| f::ground_resistance(a, b, c)),
        "deep_ground_resistance" => scalar(given, |[a, b, c]| f::deep_ground_resistance(a, b, c)),
        "equivalent_depth" => scalar(given, |[a, b, c]| f::equivalent_depth(a, b, c)),
        "mutual_resistance" => scalar(given, |[a, b, c, d]| f::mutual_resistance(a, b, c, d)),
        "rectangular_channel_resistance" => scalar(given, |[a, b, c, d]| {
            f::rectangular_channel_resistance(a, b, c, d)
        }),
        "stefan_frost_depth" => scalar(given, |[a, b, c]| f::stefan_frost_depth(a, b, c)),
        "sp22_frost_depth" => call(given, |(soil, means): (String, [f64; 12])| {
            let soils = [
                ("clay", FrostSoil::Clay),
                ("fine-sand", FrostSoil::FineSand),
                ("coarse-sand", FrostSoil::CoarseSand),
                ("gravel", FrostSoil::Gravel),
            ];
            Ok(f::sp22_frost_depth(choose(&soil, &soils)?, &means))
        }),
        "dew_point" => call(given, |[air, humidity]: [f64; 2]| {
            Ok(f::dew_point(air, humidity)?)
        }),
        "backfill_conductivity" => call(given, |(layers,): (Vec<(f64, f64)>,)| {
            Ok(f::backfill_conductivity(&layers)?)
        }),
        "heat_flows" => call(
            given,
            |(matrix, temperatures, ambient): (Vec<Vec<f64>>, Vec<f64>, f64)| {
                Ok(f::heat_flows(&matrix, &temperatures, ambient)?)
            },
        ),
        "buried_resistances" => call(given, |(data, ground, deep)| {
            Ok(f::buried_resistances(
                &pipes(data),
                ground,
                if deep {
                    GroundFormula::Deep
                } else {
                    GroundFormula::Exact
                },
            )?)
        }),
        "ground_temperature" => call(
            given,
            |(data, ground, flows, ambient, x, depth): (_, _, Vec<f64>, _, _, _)| {
                Ok(f::ground_temperature(
                    &pipes(data),
                    ground,
                    &flows,
                    ambient,
                    x,
                    depth,
                )?)
            },
        ),
        "multipole_resistances" => call(given, |(data, ground, order)| {
            Ok(f::Multipoles::new(&pipes(data), ground, order)?
                .resistances()
                .to_vec())
        }),
        "wallenten_pair" => call(given, |(a, b, ground, first)| {
            Ok(f::wallenten_pair(
                &pipe(&a),
                &pipe(&b),
                ground,
                order(first),
            )?)
        }),
        "en13941_pair" => call(given, |(a, b, ground)| {
            Ok(f::en13941_pair(&pipe(&a), &pipe(&b), ground)?)
        }),
        "wallenten_twin" => call(
            given,
            |([a, b, c, d, e], ground, first): ([f64; 5], _, _)| {
                Ok(f::wallenten_twin(
                    &f::TwinPipe::new(a, b, c, d, e),
                    ground,
                    order(first),
                )?)
            },
        ),
        "channel_resistances" => call(
            given,
            |(data, ground, form): (Vec<ChannelData>, _, String)| {
                let form = choose(
                    &form,
                    &[
                        ("exact", ChannelFormula::Exact),
                        ("deep", ChannelFormula::Deep),
                        ("rectangular", ChannelFormula::Rectangular),
                    ],
                )?;
                Ok(f::ChannelSystem::new(
                    &data.iter().map(channel).collect::<Vec<_>>(),
                    ground,
                    form,
                )?
                .resistances()
                .to_vec())
            },
        ),
        "pipe_in_air" => call(
            given,
            |(diameter, layers, inside, air, film): (_, Vec<[f64; 2]>, _, _, _)| {
                let layers: Vec<f::Layer> = layers
                    .iter()
                    .map(|&[thickness, conductivity]| f::Layer::new(thickness, conductivity))
                    .collect();
                let loss = f::pipe_in_air(diameter, &layers, inside, air, AirFilm::Fixed(film))?;
                Ok([loss.heat_flow, loss.surface_temperature])
            },
        ),
        "outlet_temperature" => call(
            given,
            |[length, flow, inlet, ambient, resistance, local_losses]: [f64; 6]| {
                Ok(f::Line::new(length, flow)
                    .with_local_losses(local_losses)
                    .outlet_temperature(inlet, ambient, resistance)?)
            },
        ),
        _ => Err(Error::input("there is no such formula")),
    }
}

#[pyfunction]
pub(super) fn formula(py: Python<'_>, name: &str, arguments: &str) -> PyResult<String> {
    Ok(py
        .detach(|| evaluate(name, arguments))
        .map_err(|error| error.within(name))?
        .to_string())
}
