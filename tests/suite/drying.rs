//! Soil that dries. The closed forms for one pipe are in `validation/drying.py`; those here are worked by hand.

use crate::shell::{Shell, assert_close, number};
use std::f64::consts::TAU;

const PIPE: &str = "
materials.soil = { conductivity = 1, dry_conductivity = 0.4, drying_temperature = 50, heat_capacity = 2e6 }
ground.material = 'soil'
surface.temperature = 15
pipes = [{ name = 'hot', x = 0, depth = 1, diameter = 0.1, temperature = 80 }]
";
const SOLVE: &str = "solve case.toml";

/// Of the pipe at a temperature, by Kirchhoff's transform of Forchheimer's formula.
fn loss(temperature: f64) -> f64 {
    TAU * (temperature.min(50.0) - 15.0 + 0.4 * (temperature - 50.0).max(0.0)) / 20.0_f64.acosh()
}

#[test]
fn soil_that_stays_cool_gives_the_answer_of_soil_that_cannot_dry() {
    let cool = PIPE.replace("= 80", "= 50");
    let plain = cool.replace("dry_conductivity = 0.4, drying_temperature = 50,", "");
    let result = Shell::with(cool).json(SOLVE);
    assert!(result["dry_zone"].is_null());
    assert_eq!(result, Shell::with(plain).json(SOLVE));
}

#[test]
fn a_dry_zone_ends_at_its_front_and_at_the_border_of_its_material() {
    let result = Shell::with(
        "materials.sand = { conductivity = 2, dry_conductivity = 0.5, drying_temperature = 40 }
         materials.rock.conductivity = 1
         ground = { material = 'rock', layers = [{ material = 'sand', thickness = 1.5 }] }
         surface.temperature = 10
         bottom = { depth = 2, temperature = 90 }
         left.x = 0
         right.x = 3
         probes = [{ x = 1, depth = 1.25 }]",
    )
    .json(SOLVE);
    // A flux q leaves 90 − q/2 under the sand, so 1.5·q = 2·30 + 0.5·(50 − q/2).
    let flux = 85.0 / 1.75;
    let bottom = &result["sides"]["bottom"];
    assert_close(
        number(&bottom["heat_flow"]),
        3.0 * flux,
        number(&bottom["heat_flow_error"]),
    );
    let front = 60.0 / flux;
    for (key, expected) in [("top", front), ("depth", 1.5), ("width", 3.0)] {
        assert_close(number(&result["dry_zone"][key]), expected, 1e-6);
    }
    let probe = 40.0 + flux * (1.25 - front) / 0.5;
    assert_close(number(&result["probes"][0]["temperature"]), probe, 1e-5);
}

#[test]
fn a_year_of_constant_air_settles_on_the_steady_field_without_swinging() {
    let result = Shell::with(PIPE)
        .json("season case.toml --set season.air={mean=15,amplitude=0,coldest_day=20}");
    let error = number(&result["error"]["heat_flow"]);
    assert_close(
        number(&result["pipes"][0]["mean_heat_flow"]),
        loss(80.0),
        error,
    );
    assert_close(number(&result["dry_zone"]["width"]), 0.2573, 0.005);
    // A front that swings has its steps halved until there are hundreds.
    assert!(number(&result["steps"]) < 100.0, "{}", result["steps"]);
}

#[test]
fn a_line_follows_its_water_out_of_the_dry_stretch() {
    let result = Shell::with(PIPE).json("line case.toml --length 1000 --flow 0.25");
    // In each stretch the loss is linear in the temperature, and so falls exponentially.
    let rate = TAU / 20.0_f64.acosh() / (0.25 * 4187.0);
    let dry_length = (loss(80.0) / loss(50.0)).ln() / (0.4 * rate);
    let outlet = 15.0 + 35.0 * (-rate * (1000.0 - dry_length)).exp();
    assert!(dry_length < 600.0);
    assert_close(number(&result["outlet_temperature"]), outlet, 0.01);
}

#[test]
fn the_comparison_and_the_figure_tell_of_the_dry_zone() {
    let shell = Shell::with(PIPE);
    let formula = &shell.json("solve case.toml -o field.svg")["formula"];
    assert!(formula["notes"].to_string().contains("dries out"));
    assert_close(number(&formula["deviation"]), 65.0 / 47.0 - 1.0, 1e-3);
    assert!(shell.read("field.svg").contains("edge of the dry zone"));
    shell.ok("solve case.toml --set pipes.hot.temperature=40 -o field.svg");
    assert!(!shell.read("field.svg").contains("dry zone"));
}

#[test]
fn slips_in_the_law_are_told() {
    let shell = Shell::with(PIPE);
    let with = |change: &str| format!("{SOLVE} --set materials.soil.{change}");
    shell.fails(
        &with("drying_temperature=-5"),
        2,
        &["drying_temperature", "while it is frozen"],
    );
    shell.warns(
        &with("dry_conductivity=2.5"),
        &["better dry than moist", "K·m/W"],
    );
    shell.warns(&with("drying_temperature=10"), &["has no end"]);
    assert!(shell.json(&with("drying_temperature=10"))["dry_zone"].is_null());
    Shell::with(PIPE.replace("dry_conductivity = 0.4,", "")).fails(
        SOLVE,
        2,
        &["case.toml:2", "`dry_conductivity` is missing"],
    );
    Shell::with(
        "materials.wet = { conductivity = 0.2, dry_conductivity = 0.05, drying_temperature = 50 }
         air = { temperature = 0, wind_speed = 2 }
         pipes = [{ dn = 100, temperature = 90, layers = [{ material = 'wet', thickness = 0.05 }] }]",
    )
    .warns(SOLVE, &["keeps its moist conductivity"]);
}
