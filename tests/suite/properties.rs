//! What must hold for every layout, on seeded random ones.

use crate::ground_layouts::{with_groundwater, with_terrain};
use crate::layouts::layout;
use crate::shell::{assert_close, number};
use groundtherm::{Case, Options, Sides, Solution, compare, solve};
use serde_json::{Value, json};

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
        Value::Array(corners) if key == "polygon" || key == "profile" => corners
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
    let mut case = transformed(case, "", &|key, value| {
        if ["x", "from", "to", "gradient", "darcy_flux"].contains(&key) {
            -value
        } else {
            value
        }
    });
    if let Some(Value::Array(profile)) = case["surface"].get_mut("profile") {
        profile.reverse();
    }
    let text = case.to_string();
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

/// With the heat that groundwater brings or carries out.
#[track_caller]
fn assert_balanced(case: &Value, solution: &Solution, within: f64) {
    let Sides {
        surface,
        bottom,
        groundwater,
        ..
    } = &solution.sides;
    let sides = [surface, bottom, groundwater].into_iter().flatten();
    let inflow: f64 = sides.map(|side| side.heat_flow.unwrap()).sum();
    let largest = solution
        .pipes
        .iter()
        .map(|pipe| pipe.heat_flow.abs())
        .fold(0.0, f64::max);
    assert!(solution.balance < 1e-9, "{case}");
    assert!(
        (solution.total_heat_flow + inflow).abs() <= within * largest,
        "{inflow} in {case}"
    );
}

/// `slack` is a share of the span of the given temperatures.
#[track_caller]
fn assert_within_given_range(case: &Value, solution: &Solution, slack: f64) {
    let pipes = case["pipes"].as_array().unwrap().iter();
    let given = pipes
        .chain([&case["surface"], &case["bottom"]])
        .filter_map(|part| part["temperature"].as_f64());
    let (low, high) = given.fold((f64::MAX, f64::MIN), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    let samples = (0..900).filter_map(|k| {
        solution.temperature_at(f64::from(k % 30) * 0.11 - 1.6, f64::from(k / 30) * 0.08)
    });
    let skins = solution.pipes.iter().map(|pipe| pipe.surface_temperature);
    let range = low - slack * (high - low)..=high + slack * (high - low);
    assert!(
        samples.chain(skins).all(|value| range.contains(&value)),
        "{case}"
    );
}

#[track_caller]
fn assert_same_within_bounds(one: &Solution, other: &Solution) {
    for (a, b) in one.pipes.iter().zip(&other.pipes) {
        assert_close(
            a.heat_flow,
            b.heat_flow,
            a.heat_flow_error + b.heat_flow_error,
        );
    }
    assert_close(
        one.probes[0].temperature,
        other.probes[0].temperature,
        one.temperature_error + other.temperature_error,
    );
}

#[test]
fn heat_balances_and_no_temperature_leaves_the_given_range() {
    let level = (0..60).map(|seed| layout(seed, false));
    let uneven = (60..75).map(|seed| with_terrain(layout(seed, false), seed));
    for case in level.chain(uneven) {
        let solution = solution(&case);
        assert_balanced(&case, &solution, 1e-7);
        // Between nodes the field is interpolated, which may overshoot by a share of the grid's error.
        assert_within_given_range(&case, &solution, 1e-3);
    }
}

#[test]
fn heat_balances_and_the_range_holds_at_any_speed_of_groundwater() {
    for (seed, flux) in (400..).zip([1e-9, -1e-7, 1e-6, -1e-5, 1e-4, -1e-3, 1e-2, -1.0]) {
        let mut case = with_groundwater(layout(seed, true), seed, true);
        case["groundwater"] = json!({ "table": 0.6, "darcy_flux": flux });
        let solution = solve(
            &case.to_string().parse().unwrap(),
            &Options::default().levels(1),
        )
        .unwrap();
        assert_balanced(&case, &solution, 1e-5);
        assert_within_given_range(&case, &solution, 0.0);
    }
}

#[test]
fn a_level_profile_and_still_water_change_no_digit() {
    for seed in 500..506 {
        let plain = layout(seed, false);
        let mut dressed = plain.clone();
        dressed["surface"]["profile"] = json!([[-4, 0], [0.3, 0], [7, 0]]);
        dressed["groundwater"] = json!({ "table": 1, "darcy_flux": 0 });
        assert_eq!(
            json!(solution(&plain)),
            json!(solution(&dressed)),
            "seed {seed}"
        );
    }
}

#[test]
fn mirroring_the_surface_or_the_flow_with_the_layout_changes_nothing() {
    let uneven = (600..610).map(|seed| with_terrain(layout(seed, false), seed));
    let wet = (610..616).map(|seed| with_groundwater(layout(seed, true), seed, true));
    for case in uneven.chain(wet) {
        assert_same_within_bounds(&solution(&case), &solution(&mirrored(&case)));
    }
}

#[test]
fn the_datum_may_lie_anywhere() {
    for seed in 700..710 {
        let case = with_terrain(layout(seed, false), seed);
        let raised = transformed(&case, "", &|key, value| {
            if key == "depth" { value - 21.5 } else { value }
        });
        assert_same_within_bounds(&solution(&case), &solution(&raised));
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
            assert_same_within_bounds(&original, &other);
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
