//! Heating cables. Their closed forms through a year are in `validate`.

use crate::shell::{Shell, assert_close, number};
use std::f64::consts::TAU;

/// A bare pipe of 0.2 m, 1 m deep in ground of 1.5 that does not freeze.
const TRACED: &str = r#"
materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
ground.material = "soil"
surface.temperature = -10
season.air = { mean = 6, amplitude = 12 }
pipes = [{ name = "main", x = 0, depth = 1, diameter = 0.2, trace_heating = { setpoint = 5 } }]
"#;

/// Forchheimer's, m·K/W.
fn resistance() -> f64 {
    10.0_f64.acosh() / (TAU * 1.5)
}

#[test]
fn a_steady_cable_holds_rests_or_falls_short_as_forchheimer_says() {
    let shell = Shell::with(TRACED);
    for (change, heat, temperature, is_weak) in [
        (
            "pipes.0.trace_heating.power=60",
            15.0 / resistance(),
            5.0,
            false,
        ),
        (
            "pipes.0.trace_heating.power=20",
            20.0,
            -10.0 + 20.0 * resistance(),
            true,
        ),
        ("surface.temperature=9", 0.0, 9.0, false),
    ] {
        let result = shell.json(&format!("solve case.toml --set {change}"));
        let pipe = &result["pipes"][0];
        assert_close(number(&pipe["heat_flow"]), heat, 1e-4 * heat);
        assert_close(number(&pipe["temperature"]), temperature, 2e-3);
        assert_close(
            number(&result["formula"]["pipes"][0]["heat_flow"]),
            heat,
            1e-9,
        );
        assert_eq!(
            result["warnings"].to_string().contains("too weak"),
            is_weak,
            "{change}"
        );
    }
}

#[test]
fn a_cable_rests_where_its_neighbour_warms_it_enough() {
    let shell = Shell::with(TRACED.replace(
        "} }]",
        "} }, { x = 0.4, depth = 1, diameter = 0.2, trace_heating.setpoint = 40 }]",
    ));
    let traced = shell.json("compare case.toml");
    let idle = shell.json("solve case.toml --set pipes.0.heat_flow=0 --set pipes.1.temperature=40");
    assert_eq!(traced["field"]["pipes"], idle["pipes"]);
    assert!(number(&idle["pipes"][0]["temperature"]) > 5.0);
}

#[test]
fn a_cable_in_air_gives_the_loss_through_its_film() {
    let case = "air = { temperature = -20, heat_transfer = 10 }\npipes = [{ diameter = 0.05, trace_heating.setpoint = 5 }]";
    let (shell, conductance) = (Shell::with(case), 10.0 * TAU * 0.025);
    let pipe = |change: &str| shell.json(&format!("solve case.toml {change}"))["pipes"][0].clone();
    assert_close(number(&pipe("")["heat_flow"]), 25.0 * conductance, 1e-9);
    let weak = pipe("--set pipes.0.trace_heating.power=10");
    assert_close(
        number(&weak["temperature"]),
        -20.0 + 10.0 / conductance,
        1e-6,
    );
    assert_eq!(pipe("--set air.temperature=12")["heat_flow"], 0.0);
}

#[test]
fn a_cable_that_is_never_needed_uses_nothing_and_changes_nothing() {
    let shell = Shell::with(TRACED);
    let run = |change: &str| {
        shell.json(&format!(
            "season case.toml --levels 1 --set season.air.mean=20 {change}"
        ))
    };
    let (traced, idle) = (run(""), run("--set pipes.0.heat_flow=0"));
    for key in [
        "heating_energy",
        "peak_heating",
        "heating_hours",
        "hours_below_setpoint",
    ] {
        assert_eq!(traced["pipes"][0][key], 0.0, "{key}");
        assert!(idle["pipes"][0][key].is_null());
    }
    let lowest = [traced, idle].map(|result| number(&result["pipes"][0]["min_temperature"]));
    assert_close(lowest[0], lowest[1], 1e-9);
}

/// At full power all year, it is a pipe of that heat flow.
#[test]
fn a_cable_that_is_too_weak_lets_the_pipe_cool_and_says_so() {
    let shell = Shell::with(TRACED);
    let run = |change: &str| {
        shell.json(&format!(
            "season case.toml --levels 1 --set season.air.mean=-20 --set {change}"
        ))
    };
    let (weak, steady) = (
        run("pipes.0.trace_heating.power=3"),
        run("pipes.0.heat_flow=3"),
    );
    let pipe = &weak["pipes"][0];
    assert_close(
        number(&pipe["min_temperature"]),
        number(&steady["pipes"][0]["min_temperature"]),
        1e-6,
    );
    assert_close(number(&pipe["heating_energy"]), 3.0 * 8.76, 1e-6);
    assert_close(number(&pipe["hours_below_setpoint"]), 8760.0, 1e-6);
    assert!(pipe["peak_heating"] == 3.0 && weak["warnings"].to_string().contains("too weak"));
}

#[test]
fn the_peak_is_the_least_power_that_suffices() {
    let shell = Shell::with(TRACED);
    let run = |change: &str| {
        shell.json(&format!("season case.toml --levels 1 {change}"))["pipes"][0].clone()
    };
    let free = run("");
    let short = |share: f64| {
        let power = share * number(&free["peak_heating"]);
        number(&run(&format!("--set pipes.0.trace_heating.power={power}"))["hours_below_setpoint"])
    };
    assert!(short(1.01) == 0.0 && short(0.9) > 200.0);
    // In a year that repeats, the cable's energy is all that the pipe loses.
    assert_close(
        number(&free["heating_energy"]),
        number(&free["heat_loss"]),
        0.01,
    );
}

#[test]
fn a_setpoint_of_zero_keeps_all_ice_out() {
    let result = Shell::with(TRACED)
        .json("season case.toml --set pipes.0.trace_heating.setpoint=0 --set season.air.mean=2");
    let pipe = &result["pipes"][0];
    assert!(number(&pipe["heating_energy"]) > 1.0);
    assert!(
        ["min_temperature", "days_below_freezing", "max_ice_share"]
            .iter()
            .all(|key| pipe[key] == 0.0),
        "{pipe}"
    );
}

#[test]
fn a_run_that_starts_cold_has_a_finite_peak_and_says_why() {
    let result = Shell::with(TRACED)
        .json("season case.toml --set season.days=30 --set season.initial_temperature=1");
    assert!(
        result["warnings"]
            .to_string()
            .contains("leaves out the first day")
    );
    assert!(
        number(&result["error"]["peak_heating"])
            < 0.02 * number(&result["pipes"][0]["peak_heating"])
    );
}

#[test]
fn studies_and_files_know_the_cable() {
    let shell = Shell::with(TRACED);
    let found = shell.json(
        "find case.toml --vary pipes.0.trace_heating.power=1:40 --target pipes.0.temperature=0",
    );
    assert_close(number(&found["value"]), 10.0 / resistance(), 0.01);
    let rows = shell.json("sweep case.toml --levels 0 --vary pipes.0.trace_heating.setpoint=2,6 --result pipes.0.heating_energy");
    assert!(number(&rows["rows"][0]["outputs"][0]) < number(&rows["rows"][1]["outputs"][0]));
    shell.ok("season case.toml --levels 0 -o history=h.svg -o h.csv -o r.html");
    assert!(
        shell.read("h.svg").contains("Cable, W/m")
            && shell.read("r.html").contains("a cable set to 5 °C")
    );
    assert!(
        shell
            .read("h.csv")
            .starts_with("day,date,air,pipes.main,heating.main")
    );
}

#[test]
fn nonsense_is_refused_by_name() {
    for (old, new, parts) in [
        (
            "trace_heating",
            "temperature = 8, trace_heating",
            ["`temperature` has no meaning", "`trace_heating`"],
        ),
        (
            "trace_heating",
            "off = [{ from = 1, to = 9 }], trace_heating",
            ["`off` has no meaning", "`trace_heating`"],
        ),
        (
            "setpoint = 5",
            "setpoint = 5, power = -3",
            ["trace_heating.power", "from 0"],
        ),
        ("setpoint = 5", "power = 3", ["`setpoint`", "missing"]),
        ("depth = 1", "cover = 0", ["touches the surface", "cable"]),
    ] {
        Shell::with(TRACED.replace(old, new)).fails("season case.toml", 2, &parts);
    }
}

/// Nothing but the cable is warmer than the ground, so it works all the time and never passes its setpoint.
#[test]
fn a_cable_that_thaws_its_pipe_stops_at_the_setpoint() {
    let shell = Shell::with(include_str!("../../cases/heating-cable.toml"));
    for power in ["", "--set pipes.0.trace_heating.power=200"] {
        let run = format!(
            "season case.toml --set season.days=10 --set season.initial_temperature=-1 --set pipes.0.diameter=0.3 {power}"
        );
        let pipe = &shell.json(&run)["pipes"][0];
        assert_eq!(pipe["max_temperature"], 4.0, "{power}");
        assert_close(number(&pipe["heating_hours"]), 240.0, 1e-6);
    }
}

/// Three repeats of the normal year use as much a year as one.
#[test]
fn the_energy_of_a_long_run_is_that_of_a_year() {
    let shell = Shell::with(TRACED);
    let energy = |change: &str| {
        number(
            &shell.json(&format!("season case.toml --levels 1 {change}"))["pipes"][0]["heating_energy"],
        )
    };
    let normal = energy("");
    assert_close(energy("--set season.days=1095"), normal, 0.01 * normal);
    let design = energy("--set season.design_winter.freezing_index=600");
    assert!(
        design > 1.05 * normal && design < 1.9 * normal,
        "{design} against {normal}"
    );
}

#[test]
fn a_search_for_the_setpoint_finds_the_least_power_that_holds_it() {
    let found = Shell::with(TRACED).json(
        "find case.toml --vary pipes.0.trace_heating.power=1:100 --target pipes.0.temperature=5",
    );
    assert_close(number(&found["value"]), 15.0 / resistance(), 0.01);
    assert!(
        found["warnings"]
            .to_string()
            .contains("stays at the target")
    );
}
