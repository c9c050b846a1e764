//! The winter always answers, and says how far to trust the answer.

use crate::random_winters::{WEATHER_FILE, winter};
use crate::shell::{Shell, assert_close, number};
use rayon::prelude::*;
use serde_json::Value;

const BOARD: &str = include_str!("../../cases/water-main-under-board.toml");
/// Half a year round a held pipe, with no probe.
const HELD: &str = r#"
    ground.material = "loam"
    surface.heat_transfer = 15
    season = { air = { mean = 3, amplitude = 14 }, days = 180, initial_temperature = 5 }
    pipes = [{ name = "main", x = 0, depth = 1, diameter = 0.2, temperature = 70 }]
"#;
/// Sixty days of a mild autumn.
const AUTUMN: &str = r#"
    ground.material = "loam"
    surface.heat_transfer = 15
    season = { air = { mean = 5, amplitude = 10 }, start = "1 Oct", days = 60, initial_temperature = 8 }
"#;

fn warnings(result: &Value) -> String {
    result["warnings"].to_string()
}

/// A year of bare ground under a cosine.
fn bare(soil: &str, mean: f64, amplitude: f64) -> String {
    format!(
        "ground.material = \"{soil}\"\nsurface.heat_transfer = 15\n\
         season.air = {{ mean = {mean}, amplitude = {amplitude} }}\n"
    )
}

/// Daily air from 1 January 2021.
fn weather(days: i32, air: impl Fn(i32) -> f64) -> String {
    let first = jiff::civil::date(2021, 1, 1);
    let rows =
        (0..days).map(|day| format!("{},{:.1}\n", first + jiff::Span::new().days(day), air(day)));
    format!("date,temperature (°C)\n{}", rows.collect::<String>())
}

#[test]
fn twenty_ordinary_winters_meet_the_tolerance() {
    (0..20).into_par_iter().for_each(|seed| {
        let winter = winter(seed);
        let shell = Shell::with(winter.case.to_string());
        shell.write(WEATHER_FILE, winter.weather.unwrap_or_default());
        let year = shell.json("season -");
        let is_sound = year["converged"] == true
            && number(&year["balance"]) < 1e-6
            && number(&year["residual"]) < 0.05;
        assert!(is_sound, "seed {seed}: {year}");
    });
}

/// The last ice closes round this pipe a week before the year ends, and it then cools fast. If both
/// estimates hold, two runs differ by no more than their sum.
#[test]
fn the_estimate_covers_a_temperature_that_is_falling_fast_at_the_end() {
    let shell = Shell::with(winter(24).case.to_string());
    let [usual, closer] = ["season -", "season - --tolerance 2e-3"].map(|line| shell.json(line));
    let [a, b] = [&usual, &closer].map(|year| number(&year["pipes"][0]["temperature"]));
    let errors = [&usual, &closer].map(|year| number(&year["error"]["temperature"]));
    assert_close(a, b, errors[0] + errors[1]);
}

/// By the maximum principle the ground stays within the range of the air.
#[test]
fn ground_through_the_edge_of_permafrost_answers_and_says_where_it_is() {
    let at_edge = [0.0, 1.0, 2.0, 2.25, 2.5, 2.75, 3.0, 5.0].map(|mean| {
        let case = bare("clay", mean, 17.0) + "probes = [{ x = 0, depth = 30 }]";
        let year = Shell::with(case).json("season case.toml");
        let deep = number(&year["probes"][0]["temperature"]);
        let says_so = warnings(&year).contains("edge of permafrost");
        assert!(
            (deep - mean).abs() < 17.0 && says_so == (deep.abs() < 0.5),
            "{mean}: {year}"
        );
        says_so
    });
    assert!(
        at_edge.contains(&true) && !at_edge[0] && !at_edge[7],
        "{at_edge:?}"
    );
}

/// A thin idle pipe changes nothing, so the section must find the column's permafrost. Its base
/// shows any gap in the far rows of the grid.
#[test]
fn the_far_field_of_a_section_is_undisturbed_ground() {
    let case = bare("clay", -3.0, 18.0)
        + "season.geothermal_flux = 0.05\npipes = [{ x = 0, depth = 2, diameter = 0.05, heat_flow = 0 }]";
    let year = Shell::with(case).json("season case.toml");
    let errors = number(&year["error"]["frost_depth"]) + number(&year["error"]["pipe_frost_depth"]);
    let base = number(&year["frost_depth"]);
    assert!(base > 100.0 && errors < 0.04 * base, "{year}");
    assert_close(number(&year["pipes"][0]["frost_depth"]), base, errors);
}

/// A step that is left unsolved leaves a block of a fine column at 0 °C, which reads as deep frost.
/// Stefan's formula ignores the warm ground, and so bounds the depth.
#[test]
fn a_few_days_of_frost_stay_shallow_however_fine_the_column() {
    let shell = Shell::with(format!("{AUTUMN}\n").replace(
        "air = { mean = 5, amplitude = 10 }, start = \"1 Oct\"",
        "air.file = \"w.csv\"",
    ));
    shell.write(
        "w.csv",
        weather(60, |day| if day % 20 > 16 { -4.0 } else { 6.0 }),
    );
    let [usual, fine] = ["5e-3", "1e-3"]
        .map(|tolerance| shell.json(&format!("season case.toml --tolerance {tolerance}")));
    let depth = number(&fine["frost_depth"]);
    assert!(depth > 0.01 && depth < number(&fine["estimates"]["stefan"]));
    assert_close(
        number(&usual["frost_depth"]),
        depth,
        number(&usual["error"]["frost_depth"]),
    );
}

#[test]
fn half_of_a_symmetric_section_gives_the_answer_of_the_whole() {
    let shell = Shell::with(BOARD.replace("heat_flow = 0 ", "heat_flow = 3 "));
    let half = shell.json("season case.toml --set probes.0.x=-4");
    let whole = shell.json("season case.toml --set pipes.0.x=0.001");
    assert!(number(&half["nodes"]) < 0.7 * number(&whole["nodes"]));
    let errors = number(&half["error"]["temperature"]) + number(&whole["error"]["temperature"]);
    for list in ["pipes", "probes"] {
        let [half, whole] = [&half, &whole].map(|year| number(&year[list][0]["min_temperature"]));
        assert_close(half, whole, errors);
    }
    assert_close(number(&half["pipes"][0]["mean_heat_flow"]), 3.0, 0.01);
}

#[test]
fn a_held_pipe_with_no_probe_is_refined_and_the_advice_works() {
    let shell = Shell::with(HELD);
    let ran = shell.run("season case.toml --tolerance 1e-7");
    assert!(
        ran.status == 1 && ran.err.contains("heat flows") && !ran.err.contains("--max-nodes"),
        "{}",
        ran.err
    );
    let (_, advice) = ran.err.split_once("give --tolerance ").unwrap();
    shell.ok(&format!(
        "season case.toml --tolerance {}",
        advice.lines().next().unwrap()
    ));
    shell.fails(
        "season case.toml --tolerance 1e-3 --max-nodes 600",
        1,
        &["allow more with --max-nodes"],
    );
    shell.ok("season case.toml --tolerance 1e-3");
}

#[test]
fn rough_daily_weather_is_met_by_shorter_steps() {
    let case = "ground.material = \"loam\"\nsurface.heat_transfer = 15\nprobes = [{ x = 0, depth = 0.05 }]\n\
                season = { air.file = \"w.csv\", days = 200, initial_temperature = 2 }";
    let shell = Shell::with(case);
    shell.write(
        "w.csv",
        weather(200, |day| f64::from(day * day % 23) - 14.0),
    );
    let run = shell.json("season case.toml");
    assert!(
        number(&run["steps"]) > 800.0 && number(&run["error"]["temperature"]) <= 0.11,
        "{run}"
    );
}

#[test]
fn a_cold_spell_lies_within_the_run_or_is_remarked() {
    let shell = Shell::with(AUTUMN);
    let run = |start: &str| {
        shell.json(&format!(
            "season case.toml --set season.cold_spell={{temperature=-30,days=10{start}}}"
        ))
    };
    // The autumn's last ten days are its coldest.
    let (placed, last, late) = (run(""), run(",start=323"), run(",start=330"));
    assert_eq!(placed["frost_depth"], last["frost_depth"]);
    assert!(
        !warnings(&placed).contains("spell")
            && warnings(&late).contains("only 3 of the cold spell's 10 days")
    );
    let stop = "pipes=[{x=0,depth=1,diameter=0.1,temperature=5,off=[{from=20,to=30}]}]";
    shell.fails(
        &format!("season case.toml --levels 0 --set {stop}"),
        0,
        &["never `off`"],
    );
}

#[test]
fn materials_are_checked_over_the_temperatures_of_the_run() {
    let case = "materials.soil = { conductivity = 1, heat_capacity = 2e6 }\nground.material = \"soil\"\n\
                season.air = { mean = 0, amplitude = 25 }";
    let shell = Shell::with(case);
    shell.fails(
        "season case.toml --set materials.soil.conductivity_slope=0.1",
        2,
        &["`soil`", "not positive"],
    );
    shell.fails(
        "season case.toml --set materials.soil.max_temperature=20",
        0,
        &["`soil`", "20"],
    );
}

/// SP 22.13330: 0.23 m times the root of the sum of the frosty monthly means, here 4 + 4 + 1.
#[test]
fn the_handbook_estimate_reads_the_months_of_the_run() {
    let shell = Shell::with(
        "ground.material = \"loam\"\nseason = { air.file = \"w.csv\", days = 365, initial_temperature = 5 }",
    );
    let air = |day: i32| match day {
        0..59 => -4.0,
        59..90 => -1.0,
        90..365 => 10.0,
        _ => -25.0,
    };
    shell.write("w.csv", weather(730, air));
    let run = shell.json("season case.toml --tolerance 0.05");
    assert_close(number(&run["estimates"]["sp22"][0]), 0.23 * 3.0, 1e-6);
}

#[test]
fn the_extremes_of_a_run_include_its_start_unless_the_place_is_held() {
    let shell = Shell::with(HELD);
    let held = shell.json("season case.toml --levels 0");
    let heated = shell.json("season case.toml --levels 0 --set pipes.0.heat_flow=200");
    assert_close(number(&held["pipes"][0]["min_temperature"]), 70.0, 1e-9);
    assert_close(number(&heated["pipes"][0]["min_temperature"]), 5.0, 1e-9);
}

#[test]
fn a_seasonal_input_or_result_selects_the_seasonal_run() {
    let shell = Shell::with(
        bare("loam", 5.0, 15.0)
            + "surface.temperature = -5\nbottom = { depth = 10, temperature = 6 }",
    );
    let sweep = |arguments: &str| {
        let rows = shell.json(&format!("sweep case.toml --vary {arguments}"));
        [0, 1].map(|row| number(&rows["rows"][row]["outputs"][0]))
    };
    for arguments in [
        "season.air.mean=4,8 --result frost_depth",
        "surface.heat_transfer=20,2 --result estimates.stefan --vary season.air.mean=4,8",
    ] {
        let [cold, mild] = sweep(arguments);
        assert!(
            cold > mild + 0.2 && cold < 2.5,
            "{arguments}: {cold}, {mild}"
        );
    }
    let [steady, _] = sweep("surface.heat_transfer=20,2 --result frost_depth");
    let [stefan, _] = sweep("surface.heat_transfer=20,2 --result estimates.stefan");
    assert!(steady > 4.0 && stefan < 2.5);
    shell.fails(
        "sweep case.toml --vary season.air.mean=4,8 --result total_heat_flow",
        2,
        &["total_heat_flow"],
    );
    let mixed = "sweep case.toml --vary season.air.mean=4,8 --vary surface.temperature=1,2 --result total_heat_flow";
    assert!(shell.ok(mixed).contains("`season.air.mean` has no effect"));
    let found = shell.json("find case.toml --vary season.air.mean=4:9 --target frost_depth=1");
    assert_close(number(&found["result"]), 1.0, 0.02);
}

#[test]
fn the_safe_depth_under_a_board_is_known_to_centimetres() {
    let shell = Shell::with(BOARD);
    let safe = shell.json("safe-depth case.toml --pipe water --with regions.board");
    let (depth, error) = (number(&safe["depth"]), number(&safe["depth_error"]));
    assert!(error < 0.025, "{safe}");
    let lowest = |depth: f64| {
        let moved = format!(
            "--set pipes.0.depth={depth} --set regions.0.rectangle.depth={}",
            depth - 0.3
        );
        number(
            &shell.json(&format!("season case.toml --levels 2 {moved}"))["pipes"][0]["min_temperature"],
        )
    };
    assert!(lowest(depth - error) < 0.0 && lowest(depth + error) > 0.0);
}

/// Stefan's formula is the limit of no heat capacity and no freezing range, which each move the
/// depth by a few per cent here.
#[test]
fn ground_that_starts_at_its_freezing_point_has_a_depth_with_an_error() {
    let case =
        "ground.material = \"loam\"\nseason = { air = -10, days = 100, initial_temperature = 0 }";
    let run = Shell::with(case).json("season case.toml");
    assert_close(
        number(&run["frost_depth"]),
        number(&run["estimates"]["stefan"]),
        0.1,
    );
    assert!(
        number(&run["error"]["frost_depth"]) > 0.0 && warnings(&run).contains("ill-determined")
    );
}
