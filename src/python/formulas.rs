//! The closed-form methods for Python, by name, with arguments and results as JSON.

use crate::error::Error;
use crate::formulas::{
    self as f, AirFilm, ChannelFormula, FrostSoil, GroundFormula, WallentenOrder,
};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// A result that Python gets as a value or an exception.
type Outcome<T> = Result<T, Error>;
/// Resistances, row by row, m·K/W.
type Matrix = Vec<Vec<f64>>;
/// x, depth, diameter, layers as thickness and conductivity, and the inner film.
type PipeData = (f64, f64, f64, Vec<[f64; 2]>, Option<f64>);
/// x, depth, width and height; the wall's outer width, height and conductivity; the film; the pipes.
type ChannelData = ([f64; 4], Option<[f64; 3]>, f64, Vec<PipeData>);

fn pipe((x, depth, diameter, layers, film): &PipeData) -> f::Pipe {
    let mut pipe = f::Pipe::new(*x, *depth, *diameter);
    if let Some(film) = *film {
        pipe = pipe.with_inner_film(film);
    }
    for &[thickness, conductivity] in layers {
        pipe = pipe.with_layer(thickness, conductivity);
    }
    pipe
}

fn pipes(data: &[PipeData]) -> Vec<f::Pipe> {
    data.iter().map(pipe).collect()
}

fn channel(([x, depth, width, height], wall, film, pipes): &ChannelData) -> f::Channel {
    let mut channel = f::Channel::new(*x, *depth, *width, *height).with_heat_transfer(*film);
    if let Some([width, height, conductivity]) = *wall {
        channel = channel.with_wall(width, height, conductivity);
    }
    for data in pipes {
        channel = channel.with_pipe(pipe(data));
    }
    channel
}

fn call<A: DeserializeOwned, R: Serialize>(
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
        let value = function(numbers);
        if !value.is_finite() {
            return Err(Error::input(
                "the arguments lie outside the formula's domain",
            ));
        }
        Ok(value)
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
        "sp22_frost_depth" => call(given, sp22_frost_depth),
        "dew_point" => call(given, |[air, humidity]: [f64; 2]| {
            Ok(f::dew_point(air, humidity)?)
        }),
        "backfill_conductivity" => call(given, |(layers,): (Vec<(f64, f64)>,)| {
            Ok(f::backfill_conductivity(&layers)?)
        }),
        "heat_flows" => call(given, heat_flows),
        "buried_resistances" => call(given, buried_resistances),
        "ground_temperature" => call(given, ground_temperature),
        "multipole_resistances" => call(given, multipole_resistances),
        "wallenten_pair" => call(given, wallenten_pair),
        "en13941_pair" => call(given, en13941_pair),
        "wallenten_twin" => call(given, wallenten_twin),
        "channel_resistances" => call(given, channel_resistances),
        "pipe_in_air" => call(given, pipe_in_air),
        "outlet_temperature" => call(given, outlet_temperature),
        _ => Err(Error::input("there is no such formula")),
    }
}

// Each function below takes the arguments of its namesake in Python, as JSON lists them.

fn sp22_frost_depth((soil, means): (String, [f64; 12])) -> Outcome<impl Serialize> {
    let soils = [
        ("clay", FrostSoil::Clay),
        ("fine-sand", FrostSoil::FineSand),
        ("coarse-sand", FrostSoil::CoarseSand),
        ("gravel", FrostSoil::Gravel),
    ];
    Ok(f::sp22_frost_depth(choose(&soil, &soils)?, &means))
}

fn heat_flows((matrix, temperatures, ambient): (Matrix, Vec<f64>, f64)) -> Outcome<Vec<f64>> {
    Ok(f::heat_flows(&matrix, &temperatures, ambient)?)
}

fn buried_resistances((data, ground, deep): (Vec<PipeData>, f64, bool)) -> Outcome<Matrix> {
    let formula = if deep {
        GroundFormula::Deep
    } else {
        GroundFormula::Exact
    };
    Ok(f::buried_resistances(&pipes(&data), ground, formula)?)
}

fn ground_temperature(
    (data, ground, flows, ambient, x, depth): (Vec<PipeData>, f64, Vec<f64>, f64, f64, f64),
) -> Outcome<f64> {
    Ok(f::ground_temperature(
        &pipes(&data),
        ground,
        &flows,
        ambient,
        x,
        depth,
    )?)
}

fn multipole_resistances((data, ground, order): (Vec<PipeData>, f64, usize)) -> Outcome<Matrix> {
    let field = f::Multipoles::new(&pipes(&data), ground, order)?;
    Ok(field.resistances().to_vec())
}

fn wallenten_order(first: bool) -> WallentenOrder {
    if first {
        WallentenOrder::First
    } else {
        WallentenOrder::Zero
    }
}

fn wallenten_pair(
    (a, b, ground, first): (PipeData, PipeData, f64, bool),
) -> Outcome<impl Serialize> {
    Ok(f::wallenten_pair(
        &pipe(&a),
        &pipe(&b),
        ground,
        wallenten_order(first),
    )?)
}

fn en13941_pair((a, b, ground): (PipeData, PipeData, f64)) -> Outcome<impl Serialize> {
    Ok(f::en13941_pair(&pipe(&a), &pipe(&b), ground)?)
}

fn wallenten_twin(
    ([a, b, c, d, e], ground, first): ([f64; 5], f64, bool),
) -> Outcome<impl Serialize> {
    let twin = f::TwinPipe::new(a, b, c, d, e);
    Ok(f::wallenten_twin(&twin, ground, wallenten_order(first))?)
}

fn channel_resistances((data, ground, form): (Vec<ChannelData>, f64, String)) -> Outcome<Matrix> {
    let forms = [
        ("exact", ChannelFormula::Exact),
        ("deep", ChannelFormula::Deep),
        ("rectangular", ChannelFormula::Rectangular),
    ];
    let channels: Vec<f::Channel> = data.iter().map(channel).collect();
    let system = f::ChannelSystem::new(&channels, ground, choose(&form, &forms)?)?;
    Ok(system.resistances().to_vec())
}

fn pipe_in_air(
    (diameter, layers, inside, air, film): (f64, Vec<[f64; 2]>, f64, f64, f64),
) -> Outcome<[f64; 2]> {
    let layers: Vec<f::Layer> = layers
        .iter()
        .map(|&[thickness, conductivity]| f::Layer::new(thickness, conductivity))
        .collect();
    let loss = f::pipe_in_air(diameter, &layers, inside, air, AirFilm::Fixed(film))?;
    Ok([loss.heat_flow, loss.surface_temperature])
}

fn outlet_temperature(
    [length, flow, inlet, ambient, resistance, local_losses]: [f64; 6],
) -> Outcome<f64> {
    let line = f::Line::new(length, flow).with_local_losses(local_losses);
    Ok(line.outlet_temperature(inlet, ambient, resistance)?)
}

#[pyfunction]
pub(super) fn formula(py: Python<'_>, name: &str, arguments: &str) -> PyResult<String> {
    Ok(py
        .detach(|| evaluate(name, arguments))
        .map_err(|error| error.within(name))?
        .to_string())
}
