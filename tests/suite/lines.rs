//! A slow flow through the seasons. Its closed forms are in `validate`.

use crate::shell::{Shell, assert_close, number};
use serde_json::Value;

const MAIN: &str = include_str!("../../cases/slow-flow.toml");

fn assert_within_errors(line: &Value, key: &str, expected: &Value, other_error: &Value) {
    let within = number(&line["error"]["temperature"]) + number(other_error);
    assert!(within < 0.3);
    assert_close(number(&line[key]), number(expected), within);
}

#[test]
fn a_very_fast_flow_gives_the_held_pipe() {
    let shell = Shell::with(MAIN);
    let (line, held) = (
        shell.json("line case.toml --season --flow 1e5"),
        shell.json("season case.toml"),
    );
    for key in ["min_outlet_temperature", "max_outlet_temperature"] {
        assert_close(number(&line[key]), 5.0, 1e-4);
    }
    let expected = 600.0 * number(&held["pipes"][0]["heat_loss"]);
    assert_close(number(&line["heat_loss"]), expected, 0.01 * expected);
    assert!(line["freezing_distance"].is_null());
}

#[test]
fn a_vanishing_flow_gives_the_idle_pipe_in_every_kind_of_run() {
    let shell = Shell::with(MAIN);
    for kind in [
        "",
        "--set season.design_winter.freezing_index=1600",
        "--set pipes.0.cover=2.5",
    ] {
        let line = shell.json(&format!("line case.toml --season --flow 1e-7 {kind}"));
        let idle = shell.json(&format!(
            "season case.toml --set pipes.0.heat_flow=0 {kind}"
        ));
        let (pipe, error) = (&idle["pipes"][0], &idle["error"]["temperature"]);
        assert_within_errors(
            &line,
            "min_outlet_temperature",
            &pipe["min_temperature"],
            error,
        );
        assert_within_errors(
            &line,
            "max_outlet_temperature",
            &pipe["max_temperature"],
            error,
        );
        assert_eq!(
            line["freezing_distance"].is_null(),
            pipe["max_ice_share"] == 0.0
        );
    }
}

/// Under constant air the line is the steady one of Kopko's eq. 46, and a run cools toward it.
#[test]
fn under_constant_air_a_hot_line_is_the_steady_one() {
    let shell = Shell::with(MAIN);
    let set = "--set season.air=5 --set surface.temperature=5 --set pipes.0.temperature=70 --local-losses 1.2";
    let (steady, year) = (
        shell.json(&format!("line case.toml {set}")),
        shell.json(&format!("line case.toml --season {set}")),
    );
    let outlet = number(&steady["outlet_temperature"]);
    assert_close(
        number(&year["min_outlet_temperature"]),
        outlet,
        number(&year["error"]["temperature"]),
    );
    assert_close(
        number(&year["heat_loss"]),
        8.76 * number(&steady["total_loss"]),
        number(&year["error"]["heat_loss"]),
    );
    let run = shell.json(&format!(
        "line case.toml --season {set} --set season.days=60 --set season.initial_temperature=5"
    ));
    assert!(
        (5.0..outlet).contains(&number(&run["min_outlet_temperature"]))
            && number(&run["max_outlet_temperature"]) <= 70.0,
        "{run}"
    );
}

/// The water depends on the length over the flow alone.
#[test]
fn the_least_flow_moves_the_first_ice_to_the_outlet() {
    let shell = Shell::with(MAIN);
    let least = shell.json("line case.toml --least-flow");
    let flow = number(&least["least_flow"]);
    let halved = shell.json(&format!("line case.toml --season --flow {}", flow / 2.0));
    assert_close(
        number(&halved["freezing_distance"]),
        300.0,
        number(&halved["error"]["freezing_distance"]),
    );
    assert!(halved["warnings"].to_string().contains("ice forms from"));
    assert!(
        shell.json(&format!("line case.toml --season --flow {}", 1.1 * flow))["freezing_distance"]
            .is_null()
    );
    assert_eq!(
        shell.json("line case.toml --least-flow --set pipes.0.cover=3")["least_flow"],
        0.0
    );
}

#[test]
fn sweeps_and_searches_take_the_line_from_the_case() {
    let shell = Shell::with(MAIN);
    let rows = shell.json("sweep case.toml --vary line.length=300,600 --result least_flow");
    let flows = [0, 1].map(|row| number(&rows["rows"][row]["outputs"][0]));
    assert_close(flows[1], 2.0 * flows[0], 1e-9);
    let found =
        shell.json("find case.toml --vary line.flow=0.45:2 --target min_outlet_temperature=1");
    let least = shell.json("line case.toml --least-flow --margin 1");
    assert_close(
        number(&found["value"]),
        number(&least["least_flow"]),
        number(&least["error"]["least_flow"]),
    );
    let header = shell.ok("sweep case.toml --levels 0 --vary line.volume_flow=30,40~l/min");
    assert!(
        header.starts_with("line.volume_flow,min_outlet_temperature,"),
        "{header}"
    );
    assert!(
        shell
            .run("season case.toml --levels 0")
            .err
            .contains("[line] is not read")
    );
}

#[test]
fn the_chart_and_the_history_show_the_outlet() {
    let shell = Shell::with(MAIN);
    let result = shell.json("line case.toml --season --flow 0.2 -o l.svg -o l.csv");
    assert!(shell.read("l.svg").contains("first ice at"));
    let table = shell.read("l.csv");
    let outlets = table
        .lines()
        .skip(1)
        .map(|row| row.rsplit(',').next().unwrap().parse::<f64>().unwrap());
    assert_close(
        outlets.fold(f64::INFINITY, f64::min),
        number(&result["min_outlet_temperature"]),
        1e-4,
    );
}

#[test]
fn nonsense_is_refused_by_name() {
    let shell = Shell::with(MAIN);
    for (flags, status, part) in [
        ("--season --flow -1", 2, "flow is -1"),
        ("--season --flow 0", 2, "flow is 0"),
        ("--season --length -5", 2, "length is -5"),
        ("--season --set line.flow=-1", 2, "line.flow"),
        ("--season --set line.pipe=mian", 2, "did you mean `main`"),
        ("--season --set pipes.0.heat_flow=0", 2, "stands still"),
        ("--season --set pipes.0.off=[{from=1,to=9}]", 2, "`off`"),
        (
            "--season --set pipes.0.temperature=-2",
            2,
            "enters at -2 °C",
        ),
        ("--least-flow --flow 1", 2, "--flow"),
        ("--least-flow --margin -1", 2, "margin is -1"),
        ("--least-flow --margin 6", 1, "enters at 5 °C"),
        ("-o line.png", 2, "--season"),
    ] {
        shell.fails(&format!("line case.toml {flags}"), status, &[part]);
    }
    let steady = Shell::with(crate::shell::BARE);
    steady.fails(
        "line case.toml --season --length 9 --flow 1",
        2,
        &["no [season]"],
    );
    steady.fails("line case.toml --flow 1", 2, &["no length"]);
    steady.fails("line case.toml --length 9", 2, &["no flow"]);
}
