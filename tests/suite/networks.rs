//! A network's arithmetic. The book's own example is in `validation/`; the values here are worked by
//! hand from the equations and the appendices of MU 34-70-080-84.

use crate::shell::{PAIR, Shell, assert_close, number};
use serde_json::Value;
use std::f64::consts::PI;

/// The year and the month of appendix 3. Underground, the water is 58 K and 68 K over the ground.
pub const MONTH: &str = "
yearly = { supply = 78, return = 46, ground = 4, air = 0 }
periods = [{ name = 'month', hours = 720, supply = 92, return = 50, ground = 3, air = -6 }]
";
/// Appendix 1 gives 154 and 174 W/m at 52.5 and 65 K.
const NORM_OF_273: f64 = 154.0 + 20.0 * 5.5 / 12.5;
const GJ_PER_WATT_MONTH: f64 = 720.0 * 3.6e-6;
const ONE_SECTION: &str =
    "{ length = 1000, laying = 'channel', diameter = 0.273, wall_thickness = 0.007 }";
const NETWORK: &str = "network case.toml";

fn network(sections: &str, rest: &str) -> Shell {
    let shell = Shell::with(format!("sections = [{sections}]\n{rest}"));
    shell.write("pair.toml", PAIR);
    shell
}

#[track_caller]
fn assert_is(found: &Value, expected: f64) {
    assert_close(number(found), expected, 1e-9 * expected.abs());
}

#[track_caller]
fn assert_warns_once(result: &Value, words: &str) {
    let warnings = result["warnings"].as_array().unwrap();
    let count = warnings
        .iter()
        .filter(|warning| warning.as_str().unwrap().contains(words))
        .count();
    assert_eq!(count, 1, "{words} in {warnings:?}");
}

#[test]
fn each_laying_has_its_local_losses_and_its_own_temperatures() {
    let result = network(
        "{ length = 1000, laying = 'бесканальная', dn = 250, test_factor = 1.2 },
         { length = 1000, laying = 'channel', dn = 250, local_losses = 1.5 },
         { length = 1000, laying = 'air', dn = 250, test_factor = 0.9 }",
        MONTH,
    )
    .json(NETWORK);
    let [buried, channel, air] = [0, 1, 2].map(|index| &result["sections"][index]);
    let underground = 1000.0 * NORM_OF_273 * 68.0 / 58.0 * GJ_PER_WATT_MONTH;
    assert_is(&buried["norm_energy"], 1.15 * underground);
    assert_is(&buried["insulation_energy"], 1.2 * 1.15 * underground);
    assert_is(&channel["tested_energy"], 1.5 * underground);
    // Appendix 2 gives 61, 81 and 101 W/m at 45, 70 and 95 K.
    let in_air = (81.0 + 0.8 * 8.0) * 98.0 / 78.0 + (61.0 + 0.8) * 56.0 / 46.0;
    assert_is(
        &air["tested_energy"],
        0.9 * 1250.0 * in_air * GJ_PER_WATT_MONTH,
    );
    assert!(air["field_heat_flow"].is_null() && result["total"]["loss_share"].is_null());
}

#[test]
fn the_sections_and_the_periods_add_up_to_one_total() {
    let shell = Shell::with("");
    let district = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/networks/district/district.toml"
    );
    let result = shell.json(&format!("network {}", district.replace(' ', "~")));
    for key in ["norm_energy", "tested_energy", "insulation_energy"] {
        for list in ["sections", "periods"] {
            let sum = result[list]
                .as_array()
                .unwrap()
                .iter()
                .map(|row| number(&row[key]))
                .sum();
            assert_is(&result["total"][key], sum);
        }
    }
}

#[test]
fn the_field_of_a_month_is_that_of_a_solve_at_its_temperatures() {
    let sections = "{ length = 800, case = 'pair.toml', test_factor = 3 }, { length = 200, case = './pair.toml' }";
    let shell = network(sections, MONTH);
    // The pipes are unlike, and the return comes first.
    let pair = PAIR
        .replace("\"supply\"", "'other'")
        .replace("\"return\"", "'supply'")
        .replace("'other'", "'return'");
    shell.write("pair.toml", pair.replacen("63.5 mm", "20 mm", 1));
    let solved = shell.json(
        "solve pair.toml --tolerance 1e-6 --set pipes.supply.temperature=92 --set pipes.return.temperature=50 --set surface.temperature=3",
    );
    let result = shell.json(NETWORK);
    let expected = 1150.0 * number(&solved["total_heat_flow"]) * GJ_PER_WATT_MONTH;
    let section = &result["sections"][0];
    let bound = number(&section["field_heat_flow_error"]) / number(&section["field_heat_flow"]);
    assert!(bound < 2e-4);
    assert_close(
        number(&result["total"]["insulation_energy"]),
        expected,
        (bound + 2e-6) * expected,
    );
    assert_eq!(
        result["cases"].as_array().unwrap().len(),
        1,
        "one file under two names is solved once"
    );
}

#[test]
fn a_case_in_air_follows_the_air_of_each_period() {
    let shell = network("{ length = 100, case = 'air.toml' }", MONTH);
    shell.write(
        "air.toml",
        "air = { temperature = 30, heat_transfer = 10 }
         pipes = [{ diameter = 0.108, temperature = 1 }, { diameter = 0.057, temperature = 1 }]",
    );
    let watts = 125.0 * 10.0 * PI * (0.108 * 98.0 + 0.057 * 56.0);
    assert_is(
        &shell.json(NETWORK)["total"]["insulation_energy"],
        watts * GJ_PER_WATT_MONTH,
    );
}

#[test]
fn norms_are_extrapolated_in_temperature_but_not_in_size() {
    let large = "{ length = 1, laying = 'channel', diameter = 0.426 }";
    let result = network(&format!("{large}, {large}"), MONTH).json(NETWORK);
    // Appendix 1 gives 235 and 254 W/m at 65 and 75 K, and nothing below.
    assert_is(&result["sections"][1]["norm_heat_flow"], 235.0 - 1.9 * 7.0);
    assert_warns_once(&result, "extrapolated");

    let shell = network("{ length = 1, laying = 'buried', diameter = 1.22 }", MONTH);
    shell.fails(NETWORK, 2, &["case.toml:1", "1220 mm", "`case`"]);
    let result = shell.json("network case.toml --set sections.0.case=pair.toml");
    assert!(
        result["sections"][0]["norm_ratio"].is_null() && result["total"]["norm_energy"].is_null()
    );
    assert!(result["total"]["total_energy"].is_f64());
    assert_warns_once(&result, "its case's is 273 mm");
}

#[test]
fn the_heating_curve_gives_the_water_and_the_hours_weigh_the_year() {
    let result = network(
        ONE_SECTION,
        "heating_curve = [[5, 70, 45], [-25, 130, 75]]
         periods = [{ hours = 1000, air = -10, ground = 2 }, { hours = 2000, air = 17, ground = 11 }]",
    )
    .json(NETWORK);
    assert_is(&result["periods"][0]["supply"], 100.0);
    assert_is(&result["yearly"]["supply"], 80.0);
    assert_is(&result["yearly"]["return"], 50.0);
    assert_is(&result["yearly"]["ground"], 8.0);
    assert_warns_once(&result, "4000 h");
}

#[test]
fn meters_come_before_the_norms() {
    let shell = network(
        ONE_SECTION,
        &format!("{MONTH}\ndemand = {{ heating = '9 MW', design_air = -25 }}"),
    );
    let metered = "network case.toml --set periods.month.make_up=3.6~t/h --set periods.month.heat_supplied=1000~MWh";
    let total = &shell.json(metered)["total"];
    assert_is(
        &total["leakage_energy"],
        3600.0 * 720.0 * 4187.0 * (71.0 - 5.0) * 1e-9,
    );
    assert_is(&total["heat_supplied"], 3600.0);
    assert_is(
        &total["heat_delivered"],
        3600.0 - number(&total["total_energy"]),
    );
    let in_summer = &shell.json(&format!(
        "{metered} --set periods.month.heating=false --kcal"
    ))["total"];
    assert_is(
        &in_summer["leakage_energy"],
        3600.0 * 720.0 * 4187.0 * (71.0 - 15.0) * 1e-9 / 4.1868,
    );
    shell.fails(
        "network case.toml --set periods.0.heat_supplied=3600",
        2,
        &["needs its unit"],
    );
}

#[test]
fn the_demand_follows_from_floors_and_people() {
    let demand = "demand = { heating_index = 80, floor_area = 1e5, people = 5000, water_use = 105, town = 'Krasnoyarsk' }";
    let result = network(ONE_SECTION, &format!("{MONTH}\n{demand}")).json(NETWORK);
    // Kopko 2002, eqs. 53 to 55, at the −40 °C of the Thermit album's table 7.
    let space = (8e6 * 1.25 + 8e6 * 0.25 * 0.6 * 16.0 / 24.0) * 24.0 / 58.0;
    let hot_water = 1.2 * 5000.0 * 130.0 * 4187.0 * 50.0 / 86_400.0;
    assert_is(
        &result["total"]["heat_delivered"],
        (space + hot_water) * GJ_PER_WATT_MONTH,
    );
    assert_is(&result["volume"], 2000.0 * PI / 4.0 * 0.259 * 0.259);
}

#[test]
fn a_case_that_cannot_serve_is_refused_with_the_reason() {
    let shell = network("{ length = 1, case = 'other.toml' }", MONTH);
    shell.fails(
        NETWORK,
        2,
        &["other.toml", "relative to the network's file"],
    );
    let channel = include_str!("../../cases/channel.toml");
    for (case, words) in [
        (
            channel.replace("# air_temperature", "air_temperature"),
            "is held",
        ),
        (crate::shell::BARE.into(), "fewer than two pipes"),
        (
            PAIR.replace("depth = 1.0", "deep = 1.0"),
            "unknown key `deep`",
        ),
    ] {
        shell.write("other.toml", case);
        shell.fails(NETWORK, 2, &["case.toml:1", words]);
    }
    shell.fails("solve case.toml", 2, &["groundtherm network"]);
    shell.fails("network pair.toml", 2, &["a case, not a network"]);
}

#[test]
fn a_pair_that_looks_wrong_is_named_in_a_warning() {
    let shell = network("{ length = 100, case = 'air.toml' }", MONTH);
    shell.write(
        "air.toml",
        "air = { temperature = 0, heat_transfer = 10 }
         pipes = [{ name = 'обратка', dn = 50, temperature = 50 }, { name = 'подача', dn = 100, temperature = 90 }]",
    );
    let result = shell.json(NETWORK);
    assert_eq!(result["cases"][0]["pair"][0], "обратка");
    assert_warns_once(&result, "has the first colder");
    assert_warns_once(&result, "their diameters differ");
}

#[test]
fn numbers_that_suggest_another_unit_draw_a_warning() {
    let shell = network(ONE_SECTION, MONTH);
    let with = |change: &str| shell.json(&format!("{NETWORK} --set {change}"));
    assert_warns_once(&with("periods.0.make_up=12"), "may be t/h");
    assert_warns_once(&with("sections.0.local_losses=5"), "multiplied by 5");
    assert_warns_once(&with("leakage.rate=0.25"), "for per cent");
    assert_eq!(with("leakage.rate=0.25~%/h"), shell.json(NETWORK));
}
