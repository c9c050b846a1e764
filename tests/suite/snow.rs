//! Snow from precipitation, and the sun where there is none.

use crate::shell::{Shell, assert_close, number};
use crate::station::{DRY, table};
use jiff::civil::{Date, date};

/// Ground that stores next to no heat, a metre over 0 °C, so that its surface is always steady.
const SLAB: &str = r#"
materials.soil = { conductivity = 1, heat_capacity = 100 }
ground.material = "soil"
bottom = { depth = 1, temperature = 0 }
probes = [{ x = 0, depth = 0 }]
[season]
air = { file = "station.csv" }
snow.thickness = "precipitation"
"#;

/// Frost from November to March, in which 40 mm fall on 1 December.
fn station(case: &str, summer: f64) -> Shell {
    let shell = Shell::with(case);
    let cells = |day: Date| {
        let air = if (4..=10).contains(&day.month()) {
            summer
        } else {
            -10.0
        };
        Some(format!(
            "{air},{}",
            if (day.month(), day.day()) == (12, 1) {
                40
            } else {
                0
            }
        ))
    };
    shell.write(
        "station.csv",
        table("air (°C),precipitation (mm)", date(2021, 1, 1), 2, cells),
    );
    shell
}

/// After 30 days the density is 300 − 200·exp(−30·24/200), and the resistances are in series.
#[test]
fn a_pack_settles_and_shields_the_ground_by_its_law() {
    let shell = station(SLAB, 10.0);
    let density = 300.0 - 200.0 * (-3.6_f64).exp();
    let by_density = 0.024 - 1.23e-4 * density + 2.5e-6 * density * density;
    for (change, water, conductivity) in [
        ("season.days=all", 40.0, by_density),
        ("title=repeating", 40.0, by_density),
        ("season.snow.precipitation_factor=0.5", 20.0, by_density),
        ("season.snow.conductivity=0.4", 40.0, 0.4),
    ] {
        let run = shell.json(&format!("season case.toml --set {change}"));
        assert_close(number(&run["snow_depth"]), water / 100.0, 1e-9);
        let surface = -10.0 / (1.0 + water / density / conductivity);
        assert_close(number(&run["probes"][0]["temperature"]), surface, 0.02);
    }
}

#[test]
fn a_record_that_begins_in_winter_begins_under_snow() {
    let run = station(SLAB, 10.0).json("season case.toml --set season.days=all");
    let density = 300.0 - 200.0 * (-31.0 * 24.0 / 200.0_f64).exp();
    assert_close(
        number(&run["winters"][0]["snow_depth"]),
        40.0 / density,
        1e-9,
    );
}

/// At 60° N the sun gives 41.3 MJ/(m²·day) at midsummer, and at 60° S 43.6 on 31 December, by
/// validation/handbooks/climate.py.
#[test]
fn the_sun_warms_bare_ground_and_a_cleared_patch_but_not_snow() {
    let shell = station(&format!("{SLAB}sun.latitude = 60"), 10.0);
    let bare = shell.json("season case.toml");
    assert_close(
        number(&bare["probes"][0]["max_temperature"]),
        10.0 + 0.04 * 41.3,
        0.01,
    );
    let road = "--set surface.patches=[{x=[5,25]}] --set probes=[{x=-20,depth=0},{x=15,depth=0}]";
    let last = |sun: &str| {
        let run = shell.json(&format!(
            "season case.toml {road} --levels 1 --set season.sun={sun}"
        ));
        [0, 1].map(|probe| number(&run["probes"][probe]["temperature"]))
    };
    let (dark, lit) = (last("{latitude=-60,warming=0}"), last("{latitude=-60}"));
    assert_close(lit[0], dark[0], 1e-3);
    assert_close(lit[1] - dark[1], 0.04 * 43.6, 0.03);
}

#[test]
fn snow_that_cannot_be_built_is_refused_by_name() {
    station(SLAB, 0.05).fails(
        "season case.toml",
        2,
        &["season.snow.thickness", "never melts"],
    );
    let shell = station(SLAB, 10.0);
    for (change, words) in [
        (
            "season.air=[1,1,1,1,1,1,1,1,1,1,1,1]",
            "no weather file gives the precipitation",
        ),
        ("season.air.precipitation_column=rain", "no column \"rain\""),
        (
            "season.snow.thickness=file",
            "`thickness = \"precipitation\"`",
        ),
        (
            "season.snow={thickness=\"file\",melt_factor=2}",
            "`melt_factor` has no meaning",
        ),
    ] {
        shell.fails(&format!("season case.toml --set {change}"), 2, &[words]);
    }
}

#[test]
fn precipitation_that_is_not_used_gets_one_line_with_its_key() {
    let key = "`snow = { thickness = \"precipitation\" }`";
    let hints = |case: &str| {
        station(case, 10.0)
            .run("season case.toml --tolerance 0.05")
            .err
            .matches(key)
            .count()
    };
    assert_eq!((hints(DRY), hints(SLAB)), (1, 0));
}
