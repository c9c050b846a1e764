//! Design winters from a record. The validation suite has the one from a cosine.

use crate::shell::{Shell, assert_close, number};
use crate::station::{DRY, PIPE, autumn, damping, names, table, wave_index};
use jiff::civil::{Date, date};
use std::f64::consts::PI;

/// Those of validation/handbooks/climate.py, whose hundred-year index is 2249.0 K·days.
const INDICES: [f64; 10] = [
    820., 1130., 960., 1410., 700., 1040., 1250., 890., 1580., 1010.,
];

/// Ten winters with these indices, each in the 62 days of December and January.
fn station(has_reading: impl Fn(Date) -> bool) -> Shell {
    let shell = Shell::with(format!("{DRY}design_winter.return_period = 100"));
    let cells = |day: Date| {
        let frost = INDICES[(autumn(day) - 2000) as usize] / 62.0;
        let air = if [12, 1].contains(&day.month()) {
            -frost
        } else {
            12.0
        };
        has_reading(day).then(|| format!("{air},1"))
    };
    shell.write(
        "station.csv",
        table("air (°C),precipitation (mm)", date(2000, 7, 1), 10, cells),
    );
    shell
}

#[test]
fn the_nearest_winter_is_lowered_to_gumbels_index() {
    let run = station(|_| true).json("season case.toml --tolerance 0.05");
    let design = &run["design_winter"];
    assert_eq!(
        (number(&design["winters"]), &design["based_on"]),
        (10.0, &"2008/09".into())
    );
    assert_eq!(names(&run["winters"]), ["design", "after"]);
    assert_close(number(&design["freezing_index"]), 2249.0, 0.05);
    assert_close(number(&run["winters"][0]["freezing_index"]), 2249.0, 0.05);
    // The normal year has the mean of the ten.
    assert_close(number(&run["winters"][1]["freezing_index"]), 1079.0, 1e-6);
    // No other day freezes, so the shift is the lacking frost over the integral of sin².
    let integral = |day: f64| day / 2.0 - 365.0 / 4.0 / PI * (2.0 * PI * day / 365.0).sin();
    assert_close(
        number(&design["shift"]),
        669.0 / (integral(215.0) - integral(153.0)),
        0.002,
    );
    assert!(number(&design["normal_frost_depth"]) < number(&run["frost_depth"]));
}

#[test]
fn a_winter_with_a_gap_does_not_count_toward_the_ten() {
    let shell = station(|day| !(date(2004, 1, 1)..date(2004, 1, 20)).contains(&day));
    shell.fails(
        "season case.toml",
        2,
        &["at least 10", "has 9", "2003/04", "`freezing_index`"],
    );
    let run = shell
        .json("season case.toml --tolerance 0.05 --set season.design_winter.freezing_index=1400");
    assert_eq!(run["design_winter"]["based_on"], "2006/07");
}

#[test]
fn a_design_winter_under_snow_warns_of_winters_with_less() {
    let ran = station(|_| true)
        .run("season case.toml --tolerance 0.05 --set season.snow.thickness=precipitation");
    assert!(
        ran.status == 0 && ran.err.contains("has the snow of 2008/09"),
        "{}",
        ran.err
    );
}

/// A design winter that is no colder than the others leaves the periodic solution as it is.
#[test]
fn the_studies_take_a_design_winter() {
    let index = wave_index();
    let climate = format!(
        "air = {{ mean = 5, freezing_index = {index} }}\ndesign_winter.freezing_index = {index}"
    );
    let shell = Shell::with(DRY.replace("air = { file = \"station.csv\" }", &climate));
    let frost = damping() * 3.0_f64.ln();
    let safe = shell.json(&format!("safe-depth case.toml --pipe water {PIPE}"));
    assert_close(number(&safe["depth"]), frost, 0.03);
    let vary = "--vary season.design_winter.freezing_index";
    let found = shell.json(&format!(
        "find case.toml {vary}=500:2000 --target design_winter.shift=0"
    ));
    assert_close(number(&found["value"]), index, 1.0);
    let rows = shell.ok(&format!(
        "sweep case.toml {vary}={index},2000 --result winters.design.frost_depth"
    ));
    let depth = |row: usize| {
        rows.lines()
            .nth(row)
            .unwrap()
            .split(',')
            .nth(1)
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    assert_close(depth(1), frost, 0.01);
    assert!(depth(2) > frost + 0.5);
    let any_input = shell.ok("sweep case.toml --vary materials.soil.conductivity=1.5");
    assert!(any_input.contains("min_temperature"));
}

#[test]
fn a_design_winter_that_cannot_be_made_is_refused() {
    let shell = station(|_| true);
    for (change, words) in [
        ("season.air={mean=5,amplitude=15}", "no weather file"),
        ("season.days=100", "with `design_winter`"),
        ("season.design_winter={}", "is missing"),
        ("season.design_winter.freezing_index=20000", "K·h"),
    ] {
        shell.fails(&format!("season case.toml --set {change}"), 2, &[words]);
    }
}

/// Cold takes about z²/(6a) to peak at a depth z: four months at 6 m, but four years at 22 m.
#[test]
fn a_pipe_that_is_still_cooling_at_the_end_draws_a_warning() {
    let shell = crate::shell::Shell::with(
        "ground.material = 'soil'
        materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
        pipes = [{ name = 'deep', x = 0, depth = 22, diameter = 0.1, heat_flow = 0 }]
        season = { air = { mean = 6, freezing_index = 500 }, design_winter.freezing_index = 1500 }",
    );
    let warning = "`deep` is coldest on the run's last day";
    shell.warns("season case.toml", &[warning]);
    assert!(
        !shell
            .run("season case.toml --set pipes.0.depth=6")
            .err
            .contains("last day")
    );
}
