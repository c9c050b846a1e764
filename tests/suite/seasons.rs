//! Weather, schedules and safe depth. The freezing benchmarks are in the validation suite.

use crate::shell::{Shell, assert_close, number};
use std::f64::consts::{PI, TAU};

/// Dry ground under a held cosine, whose wave dies out as exp(−z/DAMPING).
const WAVE: &str = r#"
materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
ground.material = "soil"
season.air = { mean = 5, amplitude = 15, coldest_day = 20 }
probes = [{ name = "metre", x = 0, depth = 1 }]
"#;
const PIPE: &str =
    "pipes = [{ name = \"water\", x = 5, depth = 1, diameter = 0.03, heat_flow = 0 }]\n";

fn damping() -> f64 {
    (1.5 / 2.5e6 * 365.0 * 86_400.0 / PI).sqrt()
}

fn air(day: f64) -> f64 {
    5.0 - 15.0 * (TAU * (day - 20.0) / 365.0).cos()
}

#[test]
fn a_cosine_its_monthly_means_and_its_daily_file_give_one_frost() {
    let shell = Shell::with(WAVE);
    let first = jiff::civil::date(2021, 1, 1);
    let days = (0..365).map(|day| {
        format!(
            "{};{:.3}\n",
            (first + jiff::Span::new().days(day)).strftime("%d-%m-%Y"),
            air(f64::from(day) + 0.5)
        )
        .replace('.', ",")
    });
    shell.write(
        "weather.csv",
        format!(
            "Station\nDate;Temperature, °C\n{}",
            days.collect::<String>()
        ),
    );
    let starts = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let means: Vec<String> = starts
        .windows(2)
        .map(|two| {
            ((two[0]..two[1])
                .map(|day| air(f64::from(day) + 0.5))
                .sum::<f64>()
                / f64::from(two[1] - two[0]))
            .to_string()
        })
        .collect();
    for setting in [
        "title=cosine".into(),
        format!("season.air=[{}]", means.join(",")),
        "season.air={file=\"weather.csv\"}".into(),
    ] {
        let year = shell.json(&format!("season case.toml --set {setting}"));
        assert_close(number(&year["frost_depth"]), damping() * 3.0_f64.ln(), 0.01);
        assert_close(number(&year["air"]["mean"]), 5.0, 1e-3);
        assert!(
            year["thaw_depth"].is_null() && year["frost_date"].to_string().contains("Mar"),
            "{year}"
        );
    }
    shell.fails(
        "season case.toml --set season.air={file=\"weather.csv\"} -o weather.csv",
        2,
        &["an input"],
    );
    shell.fails(
        "season case.toml --set season.air={file=\"none.epw\"}",
        2,
        &["none.epw"],
    );
}

#[test]
fn permafrost_thaws_as_deep_as_warm_ground_freezes() {
    let year = Shell::with(WAVE).json("season case.toml --set season.air.mean=-5");
    assert_close(number(&year["thaw_depth"]), damping() * 3.0_f64.ln(), 0.01);
    assert!(year["frost_depth"].is_null());
}

#[test]
fn flux_n_factors_snow_and_a_cold_spell_act_as_their_closed_forms_say() {
    let shell = Shell::with(WAVE);
    let lowest = |settings: &str| {
        number(
            &shell.json(&format!(
                "season case.toml --set {}",
                settings.replace(' ', " --set ")
            ))["probes"][0]["min_temperature"],
        )
    };
    let swing = 15.0 * (-1.0 / damping()).exp();
    assert_close(lowest("season.geothermal_flux=0.3"), 5.2 - swing, 0.02);
    assert_close(
        lowest("season.n_factors={freezing=0.5,thawing=0.5}"),
        (5.0 - swing) / 2.0,
        0.02,
    );
    let ratio = 1.5 * 0.2 / 0.25 / damping();
    assert_close(
        lowest(&format!(
            "season.snow={{thickness=[{}],conductivity=0.25}}",
            ["0.2"; 12].join(",")
        )),
        5.0 - swing / (1.0 + ratio).hypot(ratio),
        0.02,
    );
    // erfc(1) = 0.157299 of a step at the surface reaches 1 m after 1/(4κ) seconds.
    let days = 1.0 / (4.0 * 0.6e-6) / 86_400.0;
    let spell = format!(
        "season={{air=10,days={},initial_temperature=10,cold_spell={{temperature=-30,start=3,days=20}}}}",
        3.0 + days
    );
    assert_close(lowest(&spell), 10.0 - 40.0 * 0.157_299, 0.05);
}

#[test]
fn the_safe_depth_of_a_thin_pipe_is_where_the_wave_meets_the_margin() {
    let shell = Shell::with(format!("{WAVE}{PIPE}"));
    let safe = shell.json("safe-depth case.toml --pipe water --margin 1");
    assert_close(
        number(&safe["depth"]),
        damping() * (15.0_f64 / 4.0).ln(),
        number(&safe["depth_error"]),
    );
    assert!(number(&safe["depth_error"]) < 0.1);
    assert_close(number(&safe["depth"]) - number(&safe["cover"]), 0.015, 1e-9);
    shell.fails(
        "safe-depth case.toml --pipe water --set season.air.mean=-5 --levels 0",
        1,
        &["no depth is safe", "heating"],
    );
    shell.fails(
        "safe-depth case.toml --pipe water --margin 6 --levels 0",
        1,
        &["a margin under 4.9"],
    );
}

#[test]
fn a_board_that_moves_with_the_pipe_keeps_it_just_safe() {
    let steady = "materials.soil.conductivity = 1.5\nground.material = \"soil\"\nsurface.temperature = -10\nbottom = { depth = 4, temperature = 10 }\n";
    let shell = Shell::with(format!(
        "{steady}{PIPE}regions = [{{ material = \"xps\", rectangle = {{ x = [4, 6], depth = [0.8, 0.9] }} }}]"
    ));
    let depth = number(&shell.json("safe-depth case.toml --pipe water --with regions.0")["depth"]);
    let moved = shell.json(&format!(
        "solve case.toml --set pipes.0.depth={depth} --set regions.0.rectangle.depth=[{},{}]",
        depth - 0.2,
        depth - 0.1
    ));
    assert!(depth < 1.5);
    assert_close(number(&moved["pipes"][0]["temperature"]), 0.0, 0.005);
}

/// Light insulation in ground that a huge conductivity holds at −20 °C: Newton's law of cooling,
/// then freezing at a steady rate. Water stores 4.19 MJ/(m³·K) and 334 MJ/m³.
#[test]
fn standing_water_freezes_by_the_lumped_law() {
    let case = r#"
        materials = { block = { conductivity = 1000, heat_capacity = 1e6 }, foam.conductivity = 0.04 }
        ground.material = "block"
        surface.temperature = -20
        season = { days = 3, initial_temperature = -20 }
        pipes = [{ x = 0, depth = 0.5, diameter = 0.1, temperature = 10, layers = [{ material = "foam", thickness = 0.05 }], off = [{ from = "2 Jan", to = "1 Feb" }] }]
    "#;
    let pipe = &Shell::with(case).json("season case.toml")["pipes"][0];
    let seconds_per_joule = 2.0_f64.ln() / (TAU * 0.04) * PI * 0.05 * 0.05;
    let first = seconds_per_joule * 4.19e6 * 1.5_f64.ln() / 3600.0;
    assert_close(number(&pipe["hours_to_first_ice"]), first, 0.03 * first);
    let quarter = first + seconds_per_joule * 0.25 * 334e6 / 20.0 / 3600.0;
    assert_close(
        number(&pipe["hours_to_quarter_ice"]),
        quarter,
        0.03 * quarter,
    );
}

/// With constant conductivities the yearly mean obeys the steady equation, which Forchheimer solves.
#[test]
fn the_mean_loss_under_any_schedule_is_the_steady_loss_at_the_means() {
    let shell = Shell::with(format!(
        "{WAVE}pipes = [{{ x = 0, depth = 2, diameter = 0.2, temperature = 60 }}]"
    ));
    let months = format!(
        "temperature=[{}]",
        [["60"; 11].join(","), "133".into()].join(",")
    );
    for (schedule, mean) in [
        ("heating_curve=[[-20,110],[30,10]]", 60.0),
        (months.as_str(), 60.0 + 73.0 * 31.0 / 365.0),
    ] {
        let year = shell.json(&format!("season case.toml --set pipes.0.{schedule}"));
        let (pipe, exact) = (
            &year["pipes"][0],
            TAU * 1.5 * (mean - 5.0) / 20.0_f64.acosh(),
        );
        assert_close(
            number(&pipe["mean_heat_flow"]),
            exact,
            number(&year["error"]["heat_flow"]),
        );
        assert_close(
            number(&pipe["heat_loss"]),
            exact * 8.76,
            0.01 * exact * 8.76,
        );
        assert!(number(&pipe["monthly_heat_flow"][11]) > exact && number(&year["balance"]) < 1e-6);
    }
}

#[test]
fn every_picture_of_a_year_is_written() {
    let shell = Shell::with(format!("{WAVE}{PIPE}"));
    shell.ok("season case.toml --levels 0 --width 400 -o a.svg -o envelope=b.svg -o depth=c.svg -o history=d.svg -o e.gif -o f.csv -o g.html");
    for (name, part) in [
        ("a.svg", "field on"),
        ("b.svg", "reach of frost"),
        ("c.svg", "freezing front"),
        ("d.svg", "metre"),
        ("e.gif", "GIF89a"),
        ("f.csv", "day,date,air,probes.metre,pipes.water"),
        ("g.html", "Days frozen"),
    ] {
        assert!(shell.read(name).contains(part), "{name}");
    }
}

#[test]
fn the_year_repeats_round_a_warm_pipe_in_permafrost() {
    let shell = Shell::with(
        r#"
        ground.material = "loam"
        surface.heat_transfer = 15
        season.air = { mean = -5, amplitude = 18 }
        pipes = [{ x = 0, depth = 0.6, dn = 50, temperature = 70, layers = [{ material = "pur-foam", thickness = 0.03 }] }]
    "#,
    );
    let year = shell.json("season case.toml --levels 1");
    assert!(
        year["converged"] == true && number(&year["years"]) <= 12.0,
        "{}",
        year["years"]
    );
}

#[test]
fn a_date_with_a_point_is_never_taken_for_a_count_of_days() {
    let shell = Shell::with(format!("{WAVE}{PIPE}"));
    let stop = |span: &str| {
        format!(
            "season case.toml --levels 0 --set pipes.0.temperature=5 --set pipes.0.off=[{span}]"
        )
    };
    shell.fails(
        &stop(r#"{from="15.05",to="15.09"}"#),
        2,
        &["not a day of the year", "15 Oct"],
    );
    shell.fails(&stop("{from=15.05,to=15.09}"), 0, &["days from 1 January"]);
    shell.fails(
        "season case.toml --levels 0 --set season.air.coldest_day=10.02",
        0,
        &["days from 1 January"],
    );
    shell.fails(&stop(r#"{from="01-10",to="01-10"}"#), 2, &["the day after"]);
}
