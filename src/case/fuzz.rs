//! Mutated cases, quantities and paths give a result or a message, never a panic or a NaN.

use super::Case;
use super::units::{Dimension, quantity};
use crate::text::mutation::{mutate, rounds};
use std::path::Path;

const SEEDS: [&str; 8] = [
    include_str!("../../cases/street-trench.toml"),
    include_str!("../../cases/channel.toml"),
    include_str!("../../cases/arched-channel.toml"),
    include_str!("../../cases/wet-lower-half.toml"),
    include_str!("../../cases/water-main-under-board.toml"),
    include_str!("../../cases/stopped-service-pipe.toml"),
    include_str!("../../cases/road-embankment.toml"),
    include_str!("../../cases/groundwater.toml"),
];

fn is_sound(case: &Case) -> bool {
    let case = case.checked();
    let pipes = case
        .pipes
        .iter()
        .flat_map(|pipe| [pipe.axis.re, pipe.axis.im, pipe.skin().radius]);
    pipes
        .chain(case.materials.iter().map(|material| material.conductivity))
        .all(f64::is_finite)
}

#[test]
fn mutated_cases_are_read_or_refused() {
    let mut rng = fastrand::Rng::with_seed(1);
    let texts: Vec<String> = SEEDS
        .iter()
        .flat_map(|text| [text.to_string(), text.parse::<Case>().unwrap().to_json()])
        .collect();
    for round in 0..rounds(3000) {
        let bytes = mutate(texts[round % texts.len()].as_bytes(), &mut rng);
        match Case::from_bytes(&bytes, "fuzz", Path::new(""), &[]) {
            Ok(case) => assert!(is_sound(&case), "{}", String::from_utf8_lossy(&bytes)),
            Err(error) => assert!(error.to_string().starts_with("fuzz")),
        }
    }
}

#[test]
fn mutated_paths_and_quantities_are_read_or_refused() {
    let mut rng = fastrand::Rng::with_seed(2);
    let cases = SEEDS.map(|text| text.parse::<Case>().unwrap());
    let paths = [
        "pipes.*.layers.0.thickness",
        "pipes.0",
        "season.air",
        "channels.0.mark",
        "regions.0.rectangle.x.1",
        "trenches.0.fill",
        "materials.*",
        "pipes.0.off",
        "season.cold_spell.days",
        "pipes.0.heating_curve",
    ];
    let values = [
        "−0,273 м",
        "1e3mm",
        "[1, 2]",
        "{ x = 1 }",
        "2КЛ 90×60",
        "true",
        "[[0, 1], [2, 3]]",
        "194 °F",
        "[{}]",
        "inf",
    ];
    for round in 0..rounds(3000) {
        let [path, value] = [&paths, &values].map(|seeds| {
            let seed = seeds[rng.usize(..seeds.len())];
            if rng.bool() {
                seed.into()
            } else {
                String::from_utf8_lossy(&mutate(seed.as_bytes(), &mut rng)).into_owned()
            }
        });
        assert!(
            quantity(&value, Dimension::Length)
                .ok()
                .is_none_or(f64::is_finite)
        );
        assert!(
            cases[round % cases.len()]
                .with(&path, &value)
                .ok()
                .is_none_or(|case| is_sound(&case)),
            "{path} = {value}"
        );
    }
}
