//! Accuracy and the honesty of the bound, against closed forms and finite elements.

use crate::shell::{BARE, PAIR, Shell, assert_close, bare_loss, number};
use groundtherm::{Case, Options, compare, solve};

fn validation(name: &str) -> String {
    format!("{}/validation/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The expected values are NGSolve's, as their files say, and are themselves good to 1e-6.
#[test]
fn the_true_error_is_within_the_bound_on_every_reference() {
    for name in [
        "bare-shallow",
        "preinsulated-pair",
        "channel",
        "channel-warm-wool",
        "street-trench",
        "twin-pipe",
    ] {
        let case = Case::read(validation(&format!("fem-{name}.toml"))).unwrap();
        let expected: toml::Table =
            std::fs::read_to_string(validation(&format!("fem-{name}.expected.toml")))
                .unwrap()
                .parse()
                .unwrap();
        let checks = expected["checks"].as_array().unwrap();
        for tolerance in [1e-3, 1e-4, 1e-5] {
            let solution = solve(&case, &Options::default().tolerance(tolerance)).unwrap();
            let largest = solution.pipes[0].heat_flow;
            assert!(solution.converged && solution.balance < 1e-9, "{name}");
            for pipe in solution.pipes.iter().filter(|pipe| pipe.heat_flow != 0.0) {
                let check = checks
                    .iter()
                    .find(|check| {
                        check["path"].as_str() == Some(&format!("pipes.{}.heat_flow", pipe.name))
                    })
                    .unwrap();
                assert!(pipe.heat_flow_error <= tolerance * largest, "{name}");
                assert_close(
                    pipe.heat_flow,
                    check["expected"].as_float().unwrap(),
                    pipe.heat_flow_error + 1e-6 * largest,
                );
            }
        }
    }
}

#[test]
fn forchheimer_is_met_within_the_bound_at_every_depth() {
    let case: Case = BARE.parse().unwrap();
    for ratio in [0.505, 0.55, 0.7, 1.0, 2.0, 5.0, 20.0, 100.0] {
        for tolerance in [1e-4, 1e-6] {
            let pipe = &solve(
                &case.with("pipes.0.depth", 0.2 * ratio).unwrap(),
                &Options::default().tolerance(tolerance),
            )
            .unwrap()
            .pipes[0];
            assert!(pipe.heat_flow_error <= tolerance * pipe.heat_flow);
            assert_close(pipe.heat_flow, bare_loss(0.2 * ratio), pipe.heat_flow_error);
        }
    }
}

#[test]
fn the_grids_converge_with_order_two() {
    let solution = solve(&BARE.parse().unwrap(), &Options::default().levels(4)).unwrap();
    let points: Vec<(f64, f64)> = solution
        .grids
        .iter()
        .map(|grid| {
            (
                (grid.divisions as f64).ln(),
                (grid.heat_flows[0] - bare_loss(1.0)).abs().ln(),
            )
        })
        .collect();
    let mean = points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64;
    let slope = points.iter().map(|(x, y)| (x - mean) * y).sum::<f64>()
        / points.iter().map(|(x, _)| (x - mean).powi(2)).sum::<f64>();
    assert_eq!(points.len(), 5);
    assert_close(slope, -2.0, 0.05);
}

#[test]
fn multipoles_and_field_agree_in_flows_and_resistances() {
    let comparison = compare(
        &Case::read(validation("multipoles-5.toml")).unwrap(),
        &Options::default().tolerance(1e-5),
    )
    .unwrap();
    let multipole = comparison
        .methods
        .iter()
        .find(|method| method.name == "multipole")
        .unwrap();
    assert!(multipole.deviation.unwrap().abs() < 1e-5 && multipole.notes.is_empty());
    for (a, b) in (0..5).flat_map(|a| (0..5).map(move |b| (a, b))) {
        assert_close(
            comparison.resistance_matrix[a][b],
            multipole.resistance_matrix[a][b],
            comparison.resistance_matrix_error[a][b],
        );
    }
    assert!(
        comparison
            .field
            .grids
            .iter()
            .all(|grid| grid.factorisations <= 1)
    );
}

/// The expected matrix is the multipole method's, which is exact here and knows nothing of grids.
#[test]
fn many_pipes_get_their_resistances_within_the_bound() {
    use groundtherm::formulas::{Multipoles, Pipe};
    let mut text = String::from(
        "materials.soil.conductivity = 1.5\nmaterials.foam.conductivity = 0.04\n\
         ground.material = 'soil'\nsurface.temperature = 5\n",
    );
    let mut pipes = Vec::new();
    for index in 0..30 {
        let (x, depth) = (0.5 * f64::from(index % 6), 1.0 + 0.5 * f64::from(index / 6));
        let mut pipe = Pipe::new(x, depth, 0.1);
        let duty = if index % 4 == 0 {
            "heat_flow"
        } else {
            "temperature"
        };
        text += &format!("[[pipes]]\nx = {x}\ndepth = {depth}\ndiameter = 0.1\n{duty} = 60\n");
        if index % 5 == 0 {
            text += "layers = [{ thickness = 0.03, material = 'foam' }]\n";
            pipe = pipe.with_layer(0.03, 0.04);
        }
        pipes.push(pipe);
    }
    let exact = Multipoles::new(&pipes, 1.5, 10).unwrap();
    let comparison = compare(&text.parse().unwrap(), &Options::default()).unwrap();
    for (a, row) in exact.resistances().iter().enumerate() {
        for (b, &expected) in row.iter().enumerate() {
            let error = comparison.resistance_matrix_error[a][b];
            assert!(error < 1e-3 * row[a], "{a}, {b}: {error}");
            assert_close(comparison.resistance_matrix[a][b], expected, error);
        }
        // A layer's mean drop is ln(D/d)/(2πλ) for each W/m, whatever lies round it.
        let insulation = comparison.resistance_parts[a].insulation;
        assert_close(insulation, pipes[a].resistance(), 1e-4 * insulation);
    }
}

/// Kirchhoff's potential obeys Forchheimer's formula. From the surface to the pipe it rises by
/// 2·9.9 in frozen ground, 1.5·0.1 in the freezing range and 1·95 in thawed ground.
#[test]
fn a_pipe_in_frozen_ground_has_the_resistance_of_kirchhoffs_potential() {
    let case = "
        materials.soil = { conductivity = 1, frozen_conductivity = 2 }
        ground.material = 'soil'
        surface.temperature = -10
        pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 95 }]
    ";
    let comparison = compare(&case.parse().unwrap(), &Options::default()).unwrap();
    let expected = 10.0_f64.acosh() / std::f64::consts::TAU * 105.0 / 114.95;
    let error = comparison.resistance_matrix_error[0][0];
    assert!(error < 1e-3 * expected, "{error}");
    assert_close(comparison.resistance_matrix[0][0], expected, error);
}

/// 47.266211 and 22.370373 W/m are NGSolve's; 47.51 is Kopko's example 7, recomputed.
#[test]
fn compare_applies_what_it_can_and_explains_the_rest() {
    let result = Shell::with(PAIR).json("compare case.toml");
    let method = |name: &str| {
        result["methods"]
            .as_array()
            .unwrap()
            .iter()
            .find(|method| method["name"] == name)
            .unwrap()
    };
    assert_close(
        number(&method("multipole")["pipes"][0]["heat_flow"]),
        47.266_211,
        47e-6,
    );
    assert_close(
        number(&method("multipole")["pipes"][1]["heat_flow"]),
        22.370_373,
        47e-6,
    );
    assert_close(
        number(&method("forchheimer-deep")["pipes"][0]["heat_flow"]),
        47.51,
        0.05,
    );
    assert!(
        method("forchheimer")["notes"]
            .to_string()
            .contains("too close")
    );
    assert!(
        method("channel")["applies"] == false
            && method("channel")["notes"]
                .to_string()
                .contains("not in a channel")
    );
}

#[test]
fn a_bare_pipe_has_forchheimers_shape_factor_and_its_own_ground() {
    let comparison = compare(&BARE.parse().unwrap(), &Options::default()).unwrap();
    assert_close(
        comparison.shape_factor.unwrap(),
        bare_loss(1.0) / 65.0 / 1.5,
        2e-4,
    );
    assert_close(comparison.equivalent_conductivity.unwrap(), 1.5, 1.5e-4);
}

/// Kopko's example 2 with acosh, recomputed: 57.93 and 19.74 W/m, for a wall that is not quite this one.
#[test]
fn the_channel_formula_and_the_split_follow_the_handbook() {
    let comparison = compare(
        &Case::read(validation("fem-channel.toml")).unwrap(),
        &Options::default(),
    )
    .unwrap();
    let channel = comparison
        .methods
        .iter()
        .find(|method| method.name == "channel")
        .unwrap();
    assert_close(channel.pipes[0].heat_flow, 57.93, 0.3);
    let layers = ((0.626_f64 / 0.426).ln() / 0.06 + (0.642_f64 / 0.626).ln() / 0.175)
        / std::f64::consts::TAU;
    let parts = &comparison.resistance_parts[0];
    assert_close(parts.insulation, layers, 1e-5);
    assert_close(
        parts.film,
        (1.0 / (std::f64::consts::PI * 0.642) + 1.0 / 6.6) / 8.0,
        1e-5,
    );
}

#[test]
fn the_suite_passes_and_can_fail() {
    let shell = Shell::with("");
    let result = shell.json("validate");
    assert!(result["passed"] == true && result["checks"].as_array().unwrap().len() > 150);
    let spoilt = shell.run("validate forchheimer --set materials.soil.conductivity=1.5003");
    assert!(
        spoilt.status == 1 && spoilt.out.contains("MISS"),
        "{}",
        spoilt.out
    );
}
