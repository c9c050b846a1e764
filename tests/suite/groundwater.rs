//! Flowing groundwater. The references for pipes are in `validation/`; those here are worked by hand.

use crate::shell::{BARE, Shell, assert_close, bare_loss, number};

const SOLVE: &str = "solve case.toml";
/// Of water, J/(m³·K).
const WATER: f64 = 4.19e6;
/// Water flows from a side at 20 °C to one at 10 °C, 2 m on.
const CONDUIT: &str = "
materials.soil = { conductivity = 2, hydraulic_conductivity = '8.64 m/day' }
ground.material = 'soil'
surface = {}
bottom.depth = 1
left = { x = 0, temperature = 20 }
right = { x = 2, temperature = 10 }
groundwater = { table = 0, gradient = '1 %' }
probes = [{ x = 1.5, depth = 0.3 }]
";
const PAIR: &str = "
materials.soil = { conductivity = 2, heat_capacity = 2.8e6 }
ground.material = 'soil'
surface.temperature = 10
groundwater = { table = 0, darcy_flux = '0.0864 m/day' }
pipes = [
    { name = 'up', x = 0, depth = 1.5, diameter = 0.02, temperature = 40 },
    { name = 'down', x = 1, depth = 1.5, diameter = 0.02, temperature = 40 },
]
";

/// Along a uniform flow the temperature is exponential (Patankar 1980, eq. 5.17).
#[test]
fn water_carries_heat_from_one_side_to_the_other() {
    let shell = Shell::with(CONDUIT);
    // The two halves are in series.
    let slow_half = "--set materials.silt={conductivity=2,hydraulic_conductivity=2.5e-5} \
        --set regions=[{material='silt',rectangle={x=[0,1],depth=[0,1]}}]";
    for (changes, flux) in [
        ("", 1e-6),
        ("--set groundwater.darcy_flux=-3e-6", -3e-6),
        (slow_half, 4e-7),
    ] {
        let result = shell.json(&format!("{SOLVE} {changes}"));
        let growth = |x: f64| (WATER * flux * x / 2.0).exp_m1();
        let probe = 20.0 - 10.0 * growth(1.5) / growth(2.0);
        assert_close(
            number(&result["probes"][0]["temperature"]),
            probe,
            number(&result["temperature_error"]),
        );
        for (side, expected) in [
            ("left", 10.0 * WATER * flux / growth(2.0)),
            ("groundwater", 10.0 * WATER * flux),
        ] {
            let side = &result["sides"][side];
            assert_close(
                number(&side["heat_flow"]),
                expected,
                number(&side["heat_flow_error"]),
            );
        }
    }
}

#[test]
fn a_wall_across_the_aquifer_stops_the_flow_and_so_does_frost() {
    let shell = Shell::with(CONDUIT);
    let wall = "--set materials.wall.conductivity=2 --set regions=[{material='wall',rectangle={x=[0.9,1],depth=[0,1]}}]";
    for (changes, probe) in [(wall, 12.5), ("--set right.temperature=-10", -2.5)] {
        let result = shell.json(&format!("{SOLVE} {changes}"));
        assert_close(number(&result["probes"][0]["temperature"]), probe, 1e-4);
        assert_close(
            number(&result["sides"]["groundwater"]["heat_flow"]),
            0.0,
            1e-4,
        );
    }
}

#[test]
fn a_wall_through_endless_ground_closes_the_aquifer_or_dams_it() {
    let shell = Shell::with(
        "materials.soil = { conductivity = 1.5, hydraulic_conductivity = 1e-4, heat_capacity = 2e6 }
         materials.wall = { conductivity = 1.5, heat_capacity = 2e6 }
         ground.material = 'soil'
         surface.temperature = 5
         bottom.depth = 6
         groundwater = { table = 0.5, gradient = 0.01 }
         regions = [{ material = 'wall', rectangle = { x = [-2, -1.4], depth = [0, 6] } }]
         pipes = [{ x = 0, depth = 1.5, diameter = 0.3, temperature = 60 }]",
    );
    let [closed, still] =
        ["", "--set groundwater.gradient=0"].map(|change| shell.json(&format!("{SOLVE} {change}")));
    assert!(
        closed["warnings"]
            .to_string()
            .contains("closes the aquifer")
    );
    let [closed, still] = [&closed, &still].map(|result| &result["pipes"][0]);
    let bounds = number(&closed["heat_flow_error"]) + number(&still["heat_flow_error"]);
    assert_close(
        number(&closed["heat_flow"]),
        number(&still["heat_flow"]),
        bounds,
    );
    // The wall is 0.6 m thick, and 1000 times as tight as the soil.
    let leaky = "--set materials.wall.hydraulic_conductivity=1e-7 --levels 0";
    shell.warns(
        &format!("{SOLVE} {leaky}"),
        &["dams the groundwater", "599 m"],
    );
    shell.warns(
        &format!("season case.toml {leaky} --set season.air=5"),
        &["dams the groundwater"],
    );
}

/// The water arrives with a mean of 2.5 °C, and leaves with one of 2 °C: each is that of a straight
/// profile from 0 °C at the surface to 10 °C at the bottom, over the depths of the layer under the table.
#[test]
fn an_aquifer_that_thickens_passes_the_water_that_arrives() {
    let result = Shell::with(
        "materials.sand = { conductivity = 2, hydraulic_conductivity = 1e-4 }
         materials.rock = { conductivity = 2, hydraulic_conductivity = 0 }
         ground = { material = 'rock', layers = [{ material = 'sand', thickness = 2 }] }
         surface = { temperature = 0, profile = [[-3, 0], [3, 1]] }
         bottom = { depth = 6, temperature = 10 }
         groundwater = { table = 1, gradient = 0.001 }",
    )
    .json(SOLVE);
    let (water, carried) = (&result["sides"]["groundwater"], WATER * 1e-7 * (2.5 - 2.0));
    assert_close(
        number(&water["heat_flow"]),
        carried,
        number(&water["heat_flow_error"]),
    );
}

#[test]
fn no_water_passes_between_corners_that_touch() {
    let chequered = "--set materials.wall.conductivity=2 --set regions=[\
        {material='wall',rectangle={x=[0.5,1],depth=[0,0.5]}},{material='wall',rectangle={x=[1,1.2],depth=[0.5,1]}}]";
    let result = Shell::with(CONDUIT).json(&format!("{SOLVE} {chequered}"));
    assert_close(number(&result["probes"][0]["temperature"]), 12.5, 1e-3);
}

#[test]
fn water_in_a_closed_box_stands_still() {
    let boxed = "materials.wall.conductivity = 1.5
        groundwater = { table = 0.2, darcy_flux = 1e-13 }
        regions = [
            { material = 'wall', rectangle = { x = [-0.6, 0.6], depth = [0.4, 1.6] } },
            { material = 'soil', rectangle = { x = [-0.5, 0.5], depth = [0.5, 1.5] } },
        ]";
    let pipe = &Shell::with(format!("{BARE}{boxed}")).json(SOLVE)["pipes"][0];
    assert_close(
        number(&pipe["heat_flow"]),
        bare_loss(1.0),
        number(&pipe["heat_flow_error"]),
    );
}

/// A moving line source warms a point downstream e^(C·q·x/λ) times as much as one upstream.
/// NGSolve, in `fem-groundwater.expected.toml`, gives 4.187 K for 50 W/m.
#[test]
fn the_resistances_are_not_reciprocal_and_no_formula_applies() {
    let shell = Shell::with(PAIR);
    let result = shell.json("compare case.toml");
    let matrix = &result["resistance_matrix"];
    let (downstream, upstream) = (number(&matrix[1][0]), number(&matrix[0][1]));
    assert_close(downstream / upstream, (WATER * 1e-6 / 2.0).exp(), 0.05);
    assert_close(downstream, 4.187 / 50.0, 2e-4);
    for method in result["methods"].as_array().unwrap() {
        assert!(
            method["applies"] == false && method["notes"].to_string().contains("groundwater flows")
        );
    }
    assert!(
        result["methods"][0]["notes"]
            .to_string()
            .contains("stood still, it is off by -")
    );
    let printed = shell.ok("compare case.toml");
    assert!(printed.contains("down, warmed by up") && printed.contains("up, warmed by down"));
    assert!(
        shell.json("solve case.toml --set groundwater.darcy_flux=0")["formula"]["applies"] == true
    );
}

/// The expected values are NGSolve's, in `fem-groundwater-frost.expected.toml`.
#[test]
fn a_year_of_constant_air_settles_on_the_steady_frost_in_the_flow() {
    let case = include_str!("../../validation/fem-groundwater-frost.toml").replace(
        "freezing_range",
        "heat_capacity = 2.5e6, latent_heat = 1e8, freezing_range",
    );
    let result = Shell::with(case).json("season case.toml --set season.air={mean=6,amplitude=0}");
    let error = |key: &str| number(&result["error"][key]);
    assert_close(
        number(&result["pipes"][0]["mean_heat_flow"]),
        -90.24,
        error("heat_flow") + 0.02,
    );
    for (probe, expected) in [(0, -0.543), (1, 0.451)] {
        assert_close(
            number(&result["probes"][probe]["temperature"]),
            expected,
            error("temperature"),
        );
    }
}

/// A level flow through level ground changes nothing, however deep the heat comes from.
#[test]
fn the_flow_leaves_undisturbed_ground_as_it_is() {
    let shell = Shell::with(
        "ground.material = 'sand'
         groundwater = { table = 0.3, darcy_flux = 2e-6 }
         season = { air = { mean = 14, amplitude = 9 }, geothermal_flux = 0.06 }
         pipes = [{ x = 0, depth = 1.8, diameter = 0.02, heat_flow = 0 }]
         probes = [{ x = 6, depth = 1.8 }, { x = -3, depth = 9 }]",
    );
    let [section, column] =
        ["", "--set pipes=[]"].map(|change| shell.json(&format!("season case.toml {change}")));
    let error = number(&section["error"]["temperature"]) + number(&column["error"]["temperature"]);
    for probe in 0..2 {
        let [a, b] =
            [&section, &column].map(|result| number(&result["probes"][probe]["min_temperature"]));
        assert_close(a, b, error);
    }
}

#[test]
fn a_line_and_a_search_see_the_flow() {
    let shell = Shell::with(
        include_str!("../../validation/fem-groundwater.toml")
            .replace("heat_flow = 50", "temperature = 28.5"),
    );
    // The reference loses 50 W/m at 18.5 K over the ground.
    let outlet = 10.0 + 18.5 * (-50.0 / 18.5 * 500.0 / (0.5 * 4187.0_f64)).exp();
    assert_close(
        number(&shell.json("line case.toml --length 500 --flow 0.5")["outlet_temperature"]),
        outlet,
        0.005,
    );
    let found = shell.json(
        "find case.toml --vary groundwater.darcy_flux=1e-7:3e-6 --target pipes.pipe.heat_flow=50",
    );
    assert_close(number(&found["value"]), 1e-6, 5e-9);
}

#[test]
fn the_figure_and_the_report_show_the_table_and_the_flow() {
    let shell = Shell::with(PAIR);
    shell.ok("solve case.toml --set groundwater.table=0.5 -o field.svg -o report.html");
    let figure = shell.read("field.svg");
    assert!(figure.contains("water table") && figure.contains("groundwater flow, 0.086 m/day"));
    assert!(
        shell
            .read("report.html")
            .contains("0.0864 m/day flow to the right")
    );
}

#[test]
fn slips_are_told() {
    let shell = Shell::with(PAIR);
    let with = |changes: &str| format!("{SOLVE} --levels 0 --set {changes}");
    let layer = "ground.layers=[{material='clay',thickness=1}]";
    for (changes, parts) in [
        (
            "groundwater.table=-0.5",
            &["groundwater.table", "above the surface"][..],
        ),
        (
            "surface.profile=[[3,0],[4,0.6]]",
            &["case.toml:5", "at least 0.6 m"],
        ),
        (
            "groundwater.gradient=0.01",
            &[
                "groundwater.gradient",
                "give `soil` a `hydraulic_conductivity`",
            ],
        ),
        ("groundwater={table=1}", &["gradient", "darcy_flux"]),
        (
            "groundwater.table=6 --set bottom.depth=5",
            &["above the [bottom]"],
        ),
        ("surface={}", &["how warm the groundwater arrives"]),
        (
            &format!("{layer} --set materials.clay.hydraulic_conductivity=1e-9"),
            &["`clay` cannot be set against it"],
        ),
    ] {
        shell.fails(&with(changes), 2, parts);
    }
    shell.warns(&with(layer), &["`clay`", "taken as tight"]);
    shell.warns(
        &with("materials.soil.hydraulic_conductivity=1e-7"),
        &["takes a gradient of 10.0"],
    );
    shell.warns(&with("left.x=-2"), &["enters through this side"]);
    shell.warns(&with("groundwater.darcy_flux=0.05"), &["metres a day"]);
    let drying = "materials.soil.drying_temperature=25 --set materials.soil.dry_conductivity=1";
    shell.warns(&with(drying), &["where no soil dries"]);
}
