//! `find`, `size`, `line` and `field-test`, against closed forms and worked examples.

use crate::shell::{BARE, PAIR, Shell, assert_close, bare_loss, number};
use std::f64::consts::{PI, TAU};

/// Foam of 0.04 W/(m·K) on a pipe of 0.1 m, in air with a film of 10 W/(m²·K).
const IN_AIR: &str = r#"
materials.foam.conductivity = 0.04
air = { temperature = 20, heat_transfer = 10 }
pipes = [{ diameter = 0.1, temperature = 120, layers = [{ material = "foam", thickness = 0.05 }] }]
"#;

/// The resistances of the foam and of the film of [`IN_AIR`].
fn resistances(thickness: f64) -> (f64, f64) {
    (
        (1.0 + thickness / 0.05).ln() / (TAU * 0.04),
        1.0 / (PI * (0.1 + 2.0 * thickness) * 10.0),
    )
}

#[test]
fn find_inverts_the_exact_loss() {
    let shell = Shell::with(BARE);
    let found = shell.json(&format!(
        "find case.toml --vary pipes.main.depth=20cm:50 --target pipes.main.heat_flow={}",
        bare_loss(0.73)
    ));
    assert_close(number(&found["value"]), 0.73, 0.73e-3);
    shell.fails(
        "find case.toml --vary pipes.0.depth=1:2 --target total_heat_flow=5",
        1,
        &["204.6", "166.0"],
    );
    shell.fails(
        "find case.toml --vary pipes.0.depth=1:2 --target pipes.0.heatflow=5",
        2,
        &["did you mean `heat_flow`"],
    );
}

#[test]
fn each_criterion_is_met_in_air() {
    let shell = Shell::with(IN_AIR);
    let sized = |criterion: &str| {
        resistances(number(
            &shell.json(&format!("size case.toml {criterion}"))["thickness"],
        ))
    };
    let (foam, film) = sized("--loss 30");
    assert_close(100.0 / (foam + film), 30.0, 0.01);
    let (foam, film) = sized("--skin 30");
    assert_close(20.0 + 100.0 * film / (foam + film), 30.0, 0.01);
    // Psychrometric tables give a dew point of 16.4 °C at 20 °C and 80 %.
    let (foam, film) = sized("--no-dew --humidity 80% --set pipes.0.temperature=-10");
    assert_close(20.0 - 30.0 * film / (foam + film), 16.4, 0.1);

    let cheapest =
        shell.json("size case.toml --cheapest --heat-price 30 --insulation-price 400 -o cost.svg");
    // Kopko's eqs. 47 to 52.
    let cost = |thickness: f64| {
        100.0 / (resistances(thickness).0 + resistances(thickness).1) * 1.15 * 8400.0 * 30e-6
            + PI * thickness * (0.1 + thickness) * 400.0 * 0.125 * 1.08
    };
    let best = (1..3000)
        .map(|k| f64::from(k) * 1e-4)
        .min_by(|a, b| cost(*a).total_cmp(&cost(*b)))
        .unwrap();
    assert_close(number(&cheapest["thickness"]), best, 5e-4);
    assert!(shell.read("cost.svg").contains("Yearly cost"));
    shell.fails("size case.toml --loss 1", 1, &["does not meet"]);
    shell.fails(
        "size case.toml --norm outdoor --set pipes.0.temperature=900",
        2,
        &["outdoor"],
    );
}

#[test]
fn a_wall_and_a_standstill_are_sized() {
    let wall = IN_AIR.replace("pipes = [{ diameter = 0.1,", "walls = [{");
    assert_close(
        number(&Shell::with(wall).json("size case.toml --loss 50")["thickness"]),
        0.04 * (2.0 - 0.1),
        2e-5,
    );
    let sizing = Shell::with(IN_AIR).json("size case.toml --standstill 40 --set pipes.0.dn=100 --set pipes.0.temperature=5 --set air.temperature=-30");
    let standstill = groundtherm::formulas::Standstill::new(0.108, 0.004, 5.0, -30.0);
    assert_close(
        standstill
            .hours(35.0 / number(&sizing["heat_flow"]))
            .unwrap(),
        40.0,
        0.4,
    );
}

/// NGSolve gives 47.266211 W/m for the supply pipe in 63.5 mm of foam; the field's tolerance is 0.03 mm.
#[test]
fn the_field_sizes_a_buried_pipe_beside_the_handbook() {
    let sizing = Shell::with(PAIR).json("size case.toml --pipe supply --loss 47.266211");
    assert_close(number(&sizing["thickness"]), 0.0635, 3e-5);
    assert_close(number(&sizing["handbook_thickness"]), 0.0635, 1e-3);
    assert!(number(&sizing["stock_thickness"]) >= 0.0635);
}

#[test]
fn a_norm_is_named_and_the_greatest_thickness_checked() {
    let sizing = Shell::with(include_str!("../../cases/channel.toml"))
        .json("size case.toml --pipe supply --norm channel-supply --tolerance 1e-3");
    assert!(
        sizing["criterion"].to_string().contains("Kopko") && sizing["greatest_thickness"].is_f64(),
        "{sizing}"
    );
}

#[test]
fn a_line_cools_exponentially() {
    let line =
        Shell::with(BARE).json("line case.toml --length 2km --flow 3.6t/h --local-losses 1.2");
    let outlet = 5.0 + 65.0 * (-2000.0 * 1.2 * bare_loss(1.0) / 65.0 / 4187.0).exp();
    assert_close(number(&line["outlet_temperature"]), outlet, 0.005);
    assert_close(number(&line["total_loss"]), 4187.0 * (70.0 - outlet), 20.0);
}

/// The drops are those that NGSolve's losses at 0.027 W/(m·K) cause in 1 km at 5 kg/s.
#[test]
fn a_field_test_recovers_the_conductivity() {
    let [supply, back] =
        [(130.0, 47.266_211), (70.0, 22.370_373)].map(|(mean, loss): (f64, f64)| {
            let half = loss * 1000.0 / (5.0 * 4187.0) / 2.0;
            format!("{}:{}", mean + half, mean - half)
        });
    let test = Shell::with(PAIR).json(&format!("field-test case.toml --length 1000 --flow 5 --supply {supply} --return {back} --yearly 90:50:5 --set materials.foam.conductivity=1"));
    assert_close(number(&test["conductivity"]), 0.027, 2e-5);
    // Formula 34 of the method, which is not meant for pipes this far apart in temperature.
    assert_close(
        number(&test["yearly_heat_flow"]),
        (47.266_211 * 85.0 + 22.370_373 * 45.0) / 95.0,
        0.05,
    );
    assert!(test["warnings"].to_string().contains("equally warm"));
    assert_close(
        number(&test["norm_ratio"]),
        number(&test["yearly_heat_flow"]) / number(&test["norm_heat_flow"]),
        1e-9,
    );
}

#[test]
fn a_sagging_layer_is_sized_and_a_missing_one_is_named() {
    let shell = Shell::with(PAIR);
    let sag = "--set pipes.supply.layers.0.sag=0.02";
    let thickness =
        number(&shell.json(&format!("size case.toml --pipe supply --loss 55 {sag}"))["thickness"]);
    let solved = shell.json(&format!(
        "solve case.toml {sag} --set pipes.supply.layers.0.thickness={thickness}"
    ));
    assert_close(number(&solved["pipes"][0]["heat_flow"]), 55.0, 0.02);
    Shell::with(BARE).fails("size case.toml --loss 10", 2, &["no layer 0"]);
}
