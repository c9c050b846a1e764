//! Uneven surfaces. The closed forms for a slope and a bank are in `validation/real_ground.py`.

use crate::shell::{BARE, Shell, assert_close, bare_loss, number};

const SOLVE: &str = "solve case.toml";
/// A slope of 3 in 4, whose surface is at the depth −3 where x is 4.
const SLOPE: &str = "
materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6, latent_heat = 8e7 }
ground.material = 'soil'
surface = { temperature = 5, profile = [[-400, 300], [400, -300]] }
pipes = [{ name = 'main', x = 4, cover = 1.4, diameter = 0.2, temperature = 70 }]
";

#[test]
fn a_cover_is_taken_straight_up_and_the_comparison_says_what_that_costs() {
    let result = Shell::with(SLOPE).json(SOLVE);
    // The axis is 1.5 m straight below the surface, and 0.8 of that at right angles.
    assert_close(
        number(&result["pipes"][0]["heat_flow"]),
        bare_loss(1.2),
        0.02,
    );
    let formula = &result["formula"];
    assert_close(
        number(&formula["pipes"][0]["heat_flow"]),
        bare_loss(1.5),
        1e-9,
    );
    assert_close(
        number(&formula["deviation"]),
        bare_loss(1.5) / bare_loss(1.2) - 1.0,
        1e-4,
    );
    assert!(formula["notes"].to_string().contains("not level"));
}

#[test]
fn channels_twins_and_trenches_are_placed_by_the_surface_over_them() {
    let level = "
        ground = { material = 'loam', layers = [{ material = 'clay', thickness = 0.4 }] }
        surface = { temperature = 5, heat_transfer = 10, patches = [{ x = [-1, 1], temperature = 8 }] }
        channels = [{ x = -2, cover = 0.6, width = 0.9, height = 0.6, wall = 0.1, material = 'concrete', air_temperature = 30 }]
        pipes = [{ x = 0, cover = 0.8, dn = 50, series = 'twin-1', temperature = 80, return_temperature = 50 }]
        trenches = [{ x = 0, depth = 1.25, bottom_width = 0.8, slope = 0.5, fill = [{ material = 'sand', thickness = 0.5 }, { material = 'gravel' }] }]";
    let shell = Shell::with(level);
    let [here, raised] = [
        "",
        "--set surface.profile=[[0,-8]] --set trenches.0.depth=-6.75",
    ]
    .map(|changes| shell.json(&format!("{SOLVE} {changes}")));
    for path in ["/pipes/0", "/pipes/1", "/channels/0", "/patches/0"] {
        let [a, b] = [&here, &raised].map(|result| result.pointer(path).unwrap());
        let bounds = number(&a["heat_flow_error"]) + number(&b["heat_flow_error"]);
        assert_close(number(&a["heat_flow"]), number(&b["heat_flow"]), bounds);
    }
}

#[test]
fn a_flux_enters_along_the_true_length_of_a_patch_and_its_step() {
    let result = Shell::with(
        "ground.material = 'loam'
         surface = { profile = [[0, 0], [4, -3], [4, -1]], patches = [{ x = [0, 5], heat_flux = 10 }] }
         bottom = { depth = 5, temperature = 0 }",
    )
    .json(SOLVE);
    assert_close(
        number(&result["patches"][0]["heat_flow"]),
        10.0 * (5.0 + 2.0 + 1.0),
        1e-9,
    );
}

/// Far from a step the ground is a slab of its own thickness, so the excess must not depend on where
/// the grid ends. A far probe moves that end.
#[test]
fn ground_of_two_thicknesses_has_a_finite_excess() {
    let shell = Shell::with(
        "materials.soil.conductivity = 2
         ground.material = 'soil'
         surface = { temperature = 0, profile = [[0, 0], [2, 2]] }
         bottom = { depth = 4, temperature = 10 }",
    );
    let [near, far] = ["", "--set probes=[{x=-90,depth=1}]"]
        .map(|probe| shell.json(&format!("{SOLVE} {probe}"))["sides"]["bottom"].clone());
    assert_close(number(&near["undisturbed_flux"]), (5.0 + 10.0) / 2.0, 1e-9);
    let bounds = number(&near["heat_flow_error"]) + number(&far["heat_flow_error"]);
    assert_close(
        number(&near["heat_flow"]),
        number(&far["heat_flow"]),
        bounds,
    );
}

/// In a plane slope the frost is that of level ground at right angles, and so 1.25 times as deep straight down.
#[test]
fn frost_and_the_safe_depth_count_from_the_surface() {
    let shell = Shell::with(
        SLOPE
            .replace("[[-400, 300], [400, -300]]", "[[-24, 18], [32, -24]]")
            .replace("0.2, temperature = 70", "0.02, heat_flow = 0")
            .replace("1.4", "3")
            + "season.air = { mean = 4, amplitude = 14 }",
    );
    let year = shell.json("season case.toml -o depth=vertical.svg -o trumpet=trumpet.svg");
    let straight_down = 1.25 * number(&year["frost_depth"]);
    let error =
        number(&year["error"]["pipe_frost_depth"]) + 1.25 * number(&year["error"]["frost_depth"]);
    assert_close(
        number(&year["pipes"][0]["frost_depth"]),
        straight_down,
        error,
    );
    let safe = shell.json("safe-depth case.toml --pipe main");
    assert_close(
        number(&safe["depth"]),
        straight_down - 3.0,
        error + number(&safe["depth_error"]),
    );
    assert_close(
        number(&safe["cover"]),
        number(&safe["depth"]) + 3.0 - 0.01,
        1e-9,
    );
}

#[test]
fn the_air_over_a_slope_has_no_temperature_in_any_export() {
    let shell = Shell::with(SLOPE);
    shell.ok(&format!(
        "{SOLVE} --flow-lines -o field.csv -o field.svg -o field.vtu -o report.html"
    ));
    let sample = shell.read("field.csv");
    for row in sample.lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        let below = cells[1].parse::<f64>().unwrap() + 0.75 * cells[0].parse::<f64>().unwrap();
        assert!(
            below.abs() < 1e-4 || cells[2].is_empty() == (below < 0.0),
            "{row}"
        );
    }
    assert!(sample.contains(",\n") && shell.read("field.svg").contains("1.40 m"));
    assert!(shell.read("report.html").contains("(400; -300)"));
}

#[test]
fn a_profile_that_doubles_back_or_cuts_something_is_refused() {
    let shell = Shell::with(BARE);
    let with = |changes: &str| format!("{SOLVE} --set surface.profile={changes}");
    for (changes, parts) in [
        (
            "[[0,0],[2,-1],[1,-2]]",
            &["profile.2", "doubles back", "left to right"][..],
        ),
        ("[[3,0],[3,1],[3,0.5]]", &["profile.2", "doubles back"]),
        (
            "[[-1,0],[0,0.95],[1,0]]",
            &["`main` sticks", "`profile`", "at least 1.0500 m"],
        ),
        (
            "[[0.06,0],[0.06,2]]",
            &["`main` sticks", "at least 2.0800 m"],
        ),
        (
            "[[2,0],[2,3]] --set bottom.depth=2.5",
            &["bottom.depth", "goes down to 3 m"],
        ),
        (
            "[[2,0],[2,3]] --set probes=[{x=3,depth=1}]",
            &["2.0000 m above the surface"],
        ),
    ] {
        shell.fails(&with(changes), 2, parts);
    }
    shell.warns(
        &with("[[-5,-152],[5,-150]]"),
        &["152.0 m under the surface", "datum"],
    );
    // At right angles the axis is 0.8·(cover + 0.1) m from the surface, so it needs 25 mm.
    Shell::with(SLOPE.replace("1.4", "0.01")).fails(
        SOLVE,
        2,
        &["case.toml:5", "`cover` of at least 0.0250 m"],
    );
}
