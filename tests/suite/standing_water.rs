//! Water that stands: under an open culvert, and in air. The closed forms are in `validate`.

use crate::shell::{Shell, assert_close, number};
use std::f64::consts::PI;

const CULVERT: &str = include_str!("../../cases/open-culvert.toml");

#[test]
fn an_open_culvert_draws_frost_down_to_a_main_that_a_closed_one_spares() {
    let open = Shell::with(CULVERT).json("season case.toml");
    let closed = Shell::with(CULVERT.replace("air_temperature =", "# ")).json("season case.toml");
    assert!(
        number(&open["pipes"][0]["max_ice_share"]) > 0.5
            && closed["pipes"][0]["max_ice_share"] == 0.0
    );
    assert!(number(&open["pipes"][0]["frost_depth"]) > number(&open["frost_depth"]) + 0.5);
    assert_close(
        number(&open["frost_depth"]),
        number(&closed["frost_depth"]),
        1e-9,
    );
}

#[test]
fn frost_from_a_deep_culvert_counts_though_thawed_ground_lies_over_it() {
    let result = Shell::with(CULVERT)
        .json("season case.toml --set channels.0.cover=6 --set pipes.0.depth=9");
    assert!((7.1..9.0).contains(&number(&result["pipes"][0]["frost_depth"])));
}

#[test]
fn in_the_steady_field_the_air_outdoors_is_the_surface_s() {
    let shell = Shell::with(CULVERT);
    let set = "--set bottom={depth=10,temperature=5}";
    let held = shell.json(&format!(
        "solve case.toml {set} --set channels.0.air_temperature=-11"
    ));
    assert_eq!(
        shell.json(&format!("solve case.toml {set}"))["channels"],
        held["channels"]
    );
    shell.fails(
        "solve case.toml --set channels.0.air_temperature=outside",
        2,
        &["air_temperature", "outdoors"],
    );
    shell.fails(
        "solve case.toml --set surface={heat_flux=1} --set season={}",
        2,
        &["how warm it is outdoors"],
    );
}

/// A quarter of the water's latent heat leaves through the room's film of 10.3 + 0.052·Δt.
#[test]
fn solve_gives_the_hours_of_a_pipe_in_air() {
    let shell = Shell::with(
        r#"air = { temperature = -4, indoors = true }
        pipes = [{ diameter = 0.022, wall = { material = "copper", thickness = 0.001 }, temperature = 0 }]"#,
    );
    let hours = 0.25 * 333.5e6 * PI * 1e-4 / (4.0 * 10.508 * PI * 0.022) / 3600.0;
    let pipe = &shell.json("solve case.toml")["pipes"][0];
    assert_close(number(&pipe["hours_to_quarter_ice"]), hours, 1e-3);
    assert_eq!(pipe["hours_to_first_ice"], 0.0);
    shell.ok("solve case.toml -o standstill=s.svg");
    assert!(shell.read("s.svg").contains("a quarter ice"));
    shell.fails(
        "solve case.toml --set air.temperature=1 -o standstill=t.svg",
        2,
        &["freezing air"],
    );
    assert!(
        shell.json("solve case.toml --set air.temperature=1")["pipes"][0]["hours_to_quarter_ice"]
            .is_null()
    );
    let found = shell.json(&format!(
        "find case.toml --vary air.temperature=-30:5 --target pipes.0.hours_to_quarter_ice={}min",
        60.0 * hours
    ));
    assert_close(number(&found["value"]), -4.0, 0.01);
}

/// The album's formula takes the mean difference while the water cools, which is close for cool water.
#[test]
fn the_hours_agree_with_the_thickness_that_size_gives_for_them() {
    let shell = Shell::with(include_str!("../../cases/pipe-in-air.toml"));
    let thickness = number(
        &shell.json("size case.toml --pipe water --standstill 12 --local-losses 1")["thickness"],
    );
    let solved = shell.json(&format!(
        "solve case.toml --set pipes.water.layers.0.thickness={thickness}"
    ));
    assert_close(
        number(&solved["pipes"][1]["hours_to_quarter_ice"]),
        12.0,
        0.12,
    );
}
