//! Sweeps of temperatures and heat flows, whose points share their grids.

use crate::shell::{BARE, Shell, assert_close, bare_loss};
use groundtherm::{Case, Options, Sweep, solve, sweep};

/// Held, heated and idle pipes and a channel, over a heat flux, in soil that would freeze.
const MIXED: &str = r#"
materials.soil = { conductivity = 1.4, frozen_conductivity = 2 }
ground.material = "soil"
surface = { temperature = 5, heat_transfer = 15 }
bottom = { depth = 8, heat_flux = 0.06 }
channels = [{ x = 0, depth = 1.5, width = 0.9, height = 0.6, wall = 0.1, material = "concrete" }]
pipes = [
    { x = 0, depth = 1.5, diameter = 0.2, temperature = 90, layers = [{ thickness = 0.05, material = "xps" }] },
    { x = 1.5, depth = 1, diameter = 0.2, heat_flow = 0 },
    { x = -1.5, depth = 1, diameter = 0.2, temperature = 20 },
]
probes = [{ x = 0.8, depth = 0.5 }]
"#;

const OUTPUTS: [&str; 7] = [
    "pipes.0.heat_flow",
    "pipes.0.heat_flow_error",
    "pipes.1.temperature",
    "pipes.2.heat_flow",
    "probes.0.temperature",
    "sides.surface.heat_flow",
    "temperature_error",
];

#[track_caller]
fn assert_rows_are_solves(case: &str, axes: &[(&str, &[&str])]) {
    let (case, options) = (
        case.parse::<Case>().unwrap(),
        Options::default().tolerance(1e-3),
    );
    let plan = (axes.iter()).fold(Sweep::default(), |plan, (path, values)| {
        plan.vary(path, *values)
    });
    let plan = OUTPUTS.into_iter().fold(plan, Sweep::output);
    let result = sweep(&case, &plan, &options).unwrap();
    for row in result.rows {
        let changes = Vec::from_iter(result.inputs.iter().cloned().zip(row.inputs));
        let alone = solve(&case.with_all(&changes).unwrap(), &options).unwrap();
        let expected = [
            alone.pipes[0].heat_flow,
            alone.pipes[0].heat_flow_error,
            alone.pipes[1].temperature,
            alone.pipes[2].heat_flow,
            alone.probes[0].temperature,
            alone.sides.surface.unwrap().heat_flow.unwrap(),
            alone.temperature_error,
        ];
        for (found, expected) in row.outputs.into_iter().zip(expected) {
            assert_close(found.unwrap(), expected, 1e-8);
        }
        assert_eq!(row.warnings, alone.warnings);
    }
}

/// The first point of the surface freezes the soil, and so does a pipe that draws heat.
#[test]
fn each_row_is_what_a_solve_of_its_own_gives() {
    assert_rows_are_solves(
        MIXED,
        &[
            ("surface.temperature", &["-8", "5", "12"]),
            ("pipes.1.heat_flow", &["0", "-60", "15"]),
        ],
    );
    assert_rows_are_solves(
        MIXED,
        &[
            ("pipes.0.temperature", &["60", "130"]),
            ("pipes.2.depth", &["1", "1.3"]),
            ("bottom.heat_flux", &["0", "0.06", "0.1"]),
        ],
    );
}

#[test]
fn flowing_water_is_superposed_too() {
    let flowing = MIXED
        .replace(", frozen_conductivity = 2", "")
        .replace(
            "bottom = { depth = 8, heat_flux = 0.06 }",
            "groundwater = { table = 0.6, darcy_flux = 2e-7 }",
        )
        .replace(
            "conductivity = 1.4",
            "conductivity = 1.4, hydraulic_conductivity = 1e-4",
        );
    assert_rows_are_solves(&flowing, &[("pipes.2.temperature", &["20", "45"])]);
}

/// Expected: Forchheimer. A pipe at the surface's temperature loses nothing, to the last digit.
#[test]
fn two_hundred_temperatures_lie_on_the_exact_line() {
    let temperatures = Vec::from_iter((0..200).map(|k| f64::from(k) / 2.0));
    let plan = Sweep::default()
        .vary("pipes.0.temperature", &temperatures)
        .output("pipes.0.heat_flow")
        .output("pipes.0.heat_flow_error");
    let rows = sweep(&BARE.parse().unwrap(), &plan, &Options::default())
        .unwrap()
        .rows;
    assert_eq!(rows[10].outputs, [Some(0.0); 2]);
    for (row, temperature) in rows.iter().zip(temperatures) {
        let exact = bare_loss(1.0) * (temperature - 5.0) / 65.0;
        assert_close(row.outputs[0].unwrap(), exact, row.outputs[1].unwrap());
    }
}

#[test]
fn no_digit_depends_on_the_threads_or_the_shard() {
    let shell = Shell::with(MIXED);
    let line =
        "sweep case.toml --vary pipes.0.temperature=50:130:6 --vary pipes.2.x=-1.5,-2 --json";
    let rows = |more: &str| {
        let text = shell.ok(&format!("{line} {more}"));
        serde_json::from_str::<serde_json::Value>(&text).unwrap()["rows"].take()
    };
    let whole = rows("--threads 1");
    assert_eq!(whole, rows("--threads 4"));
    assert_eq!(whole[9], rows("--shard 5/5")[1]);
}
