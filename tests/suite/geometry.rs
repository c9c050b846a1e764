//! Each kind of part, against a closed form or against the same layout written another way.

use crate::shell::{BARE, Shell, assert_close, bare_loss, solved};
use std::f64::consts::{PI, TAU};

const GROUND: &str = r#"
materials = { soil.conductivity = 1.5, wool.conductivity = 0.05, wall.conductivity = 1.1 }
ground.material = "soil"
surface.temperature = 5
"#;

#[track_caller]
fn assert_same_loss(a: &str, b: &str) {
    let [a, b] = [a, b].map(|parts| solved(&format!("{GROUND}{parts}")).pipes[0].clone());
    assert_close(
        a.heat_flow,
        b.heat_flow,
        a.heat_flow_error + b.heat_flow_error,
    );
}

/// A boundary between equal conductivities is no boundary, however it meets the pipe.
#[test]
fn boundaries_that_touch_or_cut_a_pipe_leave_forchheimers_loss() {
    for shape in [
        "rectangle = { x = [-1, 1], depth = [1.1, 1.3] }",
        "rectangle = { x = [-1, 1], depth = [1.101, 1.3] }",
        "rectangle = { x = [0, 1], depth = [-1, 1] }",
        "circle = { x = 0, depth = 0.9, diameter = 0.4 }",
        "circle = { x = 0.1, depth = 0.1, diameter = 1.8 }",
        "polygon = [[-1, 0.5], [0, 0.95], [1, 0.5], [0.05, 1.5], [0, 1.1000001]]",
    ] {
        let pipe = &solved(&format!("{BARE}materials.twin.conductivity = 1.5\nregions = [{{ material = \"twin\", {shape} }}]")).pipes[0];
        assert_close(pipe.heat_flow, bare_loss(1.0), pipe.heat_flow_error);
    }
}

/// In a ventilated channel the pipe sees only its own resistances in series.
#[test]
fn a_plastic_pipe_in_held_air_is_a_chain_of_resistances() {
    for shape in [
        "mark = \"KL 90x60\"",
        "shape = \"arch\", width = 0.9, height = 0.6",
        "shape = \"round\", diameter = 0.6",
    ] {
        let solution = solved(&format!(
            "{GROUND}channels = [{{ x = 0, depth = 1, wall = 0.1, material = \"wall\", air_temperature = 20, {shape} }}]
            pipes = [{{ x = 0, depth = 1.2, diameter = 0.2, temperature = 70, heat_transfer = 100, wall = {{ material = \"wool\", thickness = 0.01 }} }}]"
        ));
        let resistance = 1.0 / (PI * 0.18 * 100.0)
            + (0.2_f64 / 0.18).ln() / (TAU * 0.05)
            + 1.0 / (PI * 0.2 * 8.0);
        assert_close(
            solution.pipes[0].heat_flow,
            50.0 / resistance,
            1e-4 * 50.0 / resistance,
        );
    }
}

#[test]
fn a_bare_pipe_on_the_floor_warms_the_air_through_its_film_alone() {
    let solution = solved(&format!(
        "{GROUND}channels = [{{ mark = \"2КЛ 60×60\", name = \"duct\", x = 0, cover = 0.5, wall = 0.1, roof = 0.2, material = \"wall\" }}]
        pipes = [{{ x = -0.35, depth = 1.2, diameter = 0.2, temperature = 70 }}]"
    ));
    let [near, far] = [0, 1].map(|cell| solution.channels[cell].air_temperature.unwrap());
    assert_close(
        solution.pipes[0].heat_flow,
        PI * 0.2 * 8.0 * (70.0 - near),
        1e-6,
    );
    assert!(solution.channels[1].name == "duct-2" && 5.0 < far && far < near);
}

#[test]
fn the_same_body_written_two_ways_loses_the_same() {
    let pipe = |more: &str| {
        format!("pipes = [{{ x = 0, depth = 1, diameter = 0.2, temperature = 70 {more} }}]\n")
    };
    let wrapped = |damage: &str| {
        pipe(&format!(
            ", layers = [{{ material = \"wool\", thickness = 0.1 {damage} }}]"
        ))
    };
    assert_same_loss(
        &wrapped(", sag = 0.04"),
        &(pipe("")
            + "regions = [{ material = \"wool\", circle = { x = 0, depth = 1.04, diameter = 0.4 } }]"),
    );
    assert_same_loss(
        &wrapped(", sectors = [{ from = 90, to = 270, missing = true }]"),
        &(pipe("")
            + "regions = [{ material = \"wool\", circle = { x = 0, depth = 1, diameter = 0.4 } }, { material = \"soil\", rectangle = { x = [-1, 1], depth = [1, 2] } }]"),
    );
    assert_same_loss(
        &(pipe("")
            + "channels = [{ x = 0, depth = 1, width = 0.6, height = 0.4, wall = 0.1, floor = 0.2, material = \"wall\", fill = \"wool\" }]"),
        &(pipe("")
            + "regions = [{ material = \"wall\", rectangle = { x = [-0.4, 0.4], depth = [0.7, 1.4] } }, { material = \"wool\", rectangle = { x = 0, width = 0.6, depth = 0.8, thickness = 0.4 } }]"),
    );
    assert_same_loss(
        &(pipe("") + "surface.snow = { thickness = 0.2, conductivity = 0.25 }"),
        &(pipe("") + "surface.heat_transfer = 1.25"),
    );
}

#[test]
fn a_heated_floor_over_a_whole_slab_is_one_dimensional() {
    let solution = solved(&format!(
        "{GROUND}surface.patches = [{{ x = [-1, 3], temperature = 25, heat_transfer = 10 }}]\nleft.x = 0\nright.x = 2\nbottom = {{ depth = 3, temperature = 4 }}"
    ));
    assert_close(
        solution.patches[0].heat_flow.unwrap(),
        2.0 * 21.0 / (0.1 + 2.0),
        1e-7,
    );
}

/// The circle of a Kirchhoff potential round a bare pipe is one of Apollonius.
#[test]
fn the_thaw_zone_is_the_circle_of_the_exact_solution() {
    let solution = solved(&BARE.replace(
        "surface.temperature = 5",
        "surface.temperature = -10\nmaterials.soil.frozen_conductivity = 2.5",
    ));
    let frozen = 2.0 * 0.1 + 2.5 * 9.9;
    let (level, focus) = (
        10.0_f64.acosh() * frozen / (frozen + 1.5 * 70.0),
        0.99_f64.sqrt(),
    );
    let (centre, radius) = (focus / level.tanh(), focus / level.sinh());
    let zone = solution.thaw_zone.unwrap();
    assert_close(zone.depth, centre + radius, 0.01);
    assert_close(zone.width, 2.0 * radius, 0.01);
    assert_close(
        solution.pipes[0].front_distance.unwrap(),
        0.9 - (centre - radius),
        0.002,
    );
    assert!(solution.frost_depth.is_none() && solution.warnings[0].contains("[bottom]"));
}

#[test]
fn steady_frost_reaches_where_the_potential_changes_sign() {
    let solution = solved(
        "materials.soil = { conductivity = 1.6, frozen_conductivity = 2.4 }\nground.material = \"soil\"\nsurface.temperature = -10\nbottom = { depth = 5, temperature = 6 }",
    );
    let frozen = 2.0 * 0.1 + 2.4 * 9.9;
    assert_close(
        solution.frost_depth.unwrap(),
        5.0 * frozen / (frozen + 1.6 * 6.0),
        1e-9,
    );
}

#[test]
fn held_surfaces_that_touch_have_no_finite_answer() {
    let shell = Shell::with(BARE);
    shell.fails(
        "solve case.toml --set pipes.0.cover=0",
        2,
        &["case.toml:5", "no finite heat flow", "gap"],
    );
    let sides = shell
        .json("solve case.toml --set left.x=-3 --set left.temperature=20 --set bottom.depth=4");
    assert!(
        sides["sides"]["left"]["heat_flow"].is_null()
            && sides["warnings"][0].to_string().contains("no finite value")
    );
}

#[test]
fn an_idle_bare_pipe_takes_the_temperature_of_the_one_that_it_touches() {
    let both = |duty: &str| {
        solved(&BARE.replace(
            "70 }]",
            &format!("70 }}, {{ x = 0.2, depth = 1, diameter = 0.2, {duty} }}]"),
        ))
    };
    let (idle, held) = (both("heat_flow = 0"), both("temperature = 70"));
    assert_close(idle.pipes[1].temperature, 70.0, 1e-9);
    assert_close(
        idle.total_heat_flow,
        held.total_heat_flow,
        2e-4 * held.total_heat_flow,
    );
}
