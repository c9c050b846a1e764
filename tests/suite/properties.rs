//! What must hold for every layout, on seeded random ones.

use crate::layouts::layout;
use crate::shell::{assert_close, number};
use groundtherm::{Case, Options, Solution, compare, solve};
use serde_json::Value;

fn solution(case: &Value) -> Solution {
    let solution = solve(&case.to_string().parse().unwrap(), &Options::default())
        .unwrap_or_else(|error| panic!("{error}\n{case}"));
    assert!(solution.converged, "{case}");
    solution
}

/// Applies `change` to every number under a key, by that key.
fn transformed(value: &Value, key: &str, change: &dyn Fn(&str, f64) -> f64) -> Value {
    match value {
        Value::Object(members) => members
            .iter()
            .map(|(key, value)| (key.clone(), transformed(value, key, change)))
            .collect(),
        Value::Array(corners) if key == "polygon" => corners
            .iter()
            .map(|corner| {
                vec![
                    change("x", number(&corner[0])),
                    change("depth", number(&corner[1])),
                ]
            })
            .collect(),
        Value::Array(items) => items
            .iter()
            .map(|item| transformed(item, key, change))
            .collect(),
        _ => value
            .as_f64()
            .map_or(value.clone(), |number| change(key, number).into()),
    }
}

fn mirrored(case: &Value) -> Value {
    let text = transformed(case, "", &|key, value| {
        if ["x", "from", "to"].contains(&key) {
            -value
        } else {
            value
        }
    })
    .to_string();
    serde_json::from_str(
        &text
            .replace("\"left\"", "\"right\"")
            .replace("\"from\"", "\"swap\"")
            .replace("\"to\"", "\"from\"")
            .replace("\"swap\"", "\"to\""),
    )
    .unwrap()
}

fn scaled(case: &Value, factor: f64) -> Value {
    let lengths = [
        "x",
        "depth",
        "diameter",
        "thickness",
        "width",
        "height",
        "wall",
        "bottom_width",
        "sag",
    ];
    let mut case = case.clone();
    case["channels"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|channel| channel["heat_transfer"] = 8.into());
    transformed(&case, "", &|key, value| {
        if lengths.contains(&key) {
            value * factor
        } else if key == "heat_transfer" {
            value / factor
        } else {
            value
        }
    })
}

#[test]
fn heat_balances_and_no_temperature_leaves_the_given_range() {
    for seed in 0..60 {
        let case = layout(seed, false);
        let solution = solution(&case);
        let sides = [&solution.sides.surface, &solution.sides.bottom]
            .into_iter()
            .flatten()
            .map(|side| side.heat_flow.unwrap());
        let largest = solution
            .pipes
            .iter()
            .map(|pipe| pipe.heat_flow.abs())
            .fold(0.0, f64::max);
        assert!(solution.balance < 1e-9, "seed {seed}");
        assert_close(
            solution.total_heat_flow + sides.sum::<f64>(),
            0.0,
            1e-7 * largest,
        );

        let given = case["pipes"]
            .as_array()
            .unwrap()
            .iter()
            .chain([&case["surface"], &case["bottom"]])
            .filter_map(|part| part["temperature"].as_f64());
        let (low, high) = given.fold((f64::MAX, f64::MIN), |(low, high), value| {
            (low.min(value), high.max(value))
        });
        let samples = (0..900).filter_map(|k| {
            solution.temperature_at(f64::from(k % 30) * 0.11 - 1.6, f64::from(k / 30) * 0.08)
        });
        // Between nodes the field is interpolated, which may overshoot by a share of the grid's error.
        let slack = 1e-3 * (high - low);
        assert!(
            samples
                .chain(solution.pipes.iter().map(|pipe| pipe.surface_temperature))
                .all(|value| low - slack <= value && value <= high + slack),
            "seed {seed}"
        );
    }
}

#[test]
fn resistances_are_reciprocal() {
    for seed in 100..120 {
        let case: Case = layout(seed, false).to_string().parse().unwrap();
        let matrix = compare(&case, &Options::default().levels(2))
            .unwrap()
            .resistance_matrix;
        assert!(!matrix.is_empty());
        for (a, b) in (0..matrix.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert_close(
                matrix[a][b],
                matrix[b][a],
                1e-8 * matrix[a][a].max(matrix[b][b]),
            );
        }
    }
}

#[test]
fn mirroring_shifting_and_scaling_change_nothing() {
    for seed in 200..225 {
        let case = layout(seed, false);
        let original = solution(&case);
        let shifted = transformed(&case, "", &|key, value| {
            if key == "x" { value + 37.3 } else { value }
        });
        for other in [
            mirrored(&case),
            shifted,
            scaled(&case, 0.125),
            scaled(&case, 3.0),
        ]
        .iter()
        .map(solution)
        {
            for (a, b) in original.pipes.iter().zip(&other.pipes) {
                assert_close(
                    a.heat_flow,
                    b.heat_flow,
                    a.heat_flow_error + b.heat_flow_error,
                );
            }
            assert_close(
                original.probes[0].temperature,
                other.probes[0].temperature,
                original.temperature_error + other.temperature_error,
            );
        }
    }
}

#[test]
fn conductivities_that_vary_strongly_settle() {
    for seed in 300..315 {
        let mut case = layout(seed, false);
        case["surface"]["temperature"] = (-15).into();
        case["materials"]["foam"]["conductivity_slope"] = 0.0005.into();
        case["materials"]["sand"]["frozen_conductivity"] = 3.into();
        (
            case["materials"]["soil"]["frozen_conductivity"],
            case["materials"]["soil"]["freezing_range"],
        ) = (4.into(), 0.01.into());
        assert!(solution(&case).balance < 1e-9, "seed {seed}");
    }
}
