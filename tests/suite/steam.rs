//! `line --steam`. The book's stretches are in `validation/`, and so is a check on random lines.

use crate::shell::{BARE, Shell, assert_close, bare_loss, number};

/// A bare pipe of 0.2 m in air, with a resistance of 1/π m·K/W.
const IN_AIR: &str = "
air = { temperature = 10, heat_transfer = 5 }
pipes = [{ name = 'main', diameter = 0.2, temperature = 250 }]
";
const LINE: &str = "line case.toml --steam --pressure 1~MPa";
/// At 1 MPa, in °C and J/kg: IAPWS-IF97, table 36, and CoolProp's IF97.
const SATURATION: f64 = 453.035_632 - 273.15;
const LATENT_HEAT: f64 = 2_014_436.7;

#[test]
fn saturated_steam_condenses_by_forchheimers_loss() {
    let result = Shell::with(BARE).json(&format!(
        "{LINE} --dryness 1 --no-friction --length 500 --flow 2 --local-losses 1.25"
    ));
    let loss = 1.25 * 500.0 * bare_loss(1.0) * (SATURATION - 5.0) / 65.0;
    assert_close(
        number(&result["total_loss"]),
        loss,
        number(&result["total_loss_error"]),
    );
    assert_close(
        number(&result["condensate"]),
        loss / LATENT_HEAT,
        1e-4 * loss / LATENT_HEAT,
    );
    assert_close(number(&result["outlet_temperature"]), SATURATION, 1e-5);
    assert!(result["saturation_distance"] == 0.0 && result["outlet_superheat"] == 0.0);
}

#[test]
fn condensate_cools_on_as_water() {
    let shell = Shell::with(IN_AIR);
    let result = shell.json(&format!(
        "{LINE} --dryness 0.5 --no-friction --length 5000 --flow 0.1"
    ));
    let wet_length = 0.1 * 0.5 * LATENT_HEAT / (std::f64::consts::PI * (SATURATION - 10.0));
    assert!(
        result["warnings"]
            .to_string()
            .contains(&format!("condensed at {wet_length:.0}")),
        "{result}"
    );
    assert!(result["outlet_dryness"] == 0.0 && result["condensate"] == 0.1);
    assert_close(number(&result["outlet_temperature"]), 10.0, 1e-3);
}

#[test]
fn a_conductivity_that_varies_is_followed_along_the_line() {
    // With λ = a + b·T between held faces, a shell loses 2π·(a·ΔT + b·ΔT²/2)/ln(r₂/r₁) from 0 °C.
    let shell = Shell::with(
        "materials.wool = { conductivity = 0.04, conductivity_slope = 3e-4 }
         air = { temperature = 0, heat_transfer = 1e6 }
         pipes = [{ diameter = 0.2, temperature = 500, layers = [{ material = 'wool', thickness = 0.1 }] }]",
    );
    shell.ok(&format!(
        "{LINE} --no-friction --length 2000 --flow 0.5 -o profile.csv"
    ));
    let text = shell.read("profile.csv");
    let cells = |line: &str| {
        line.split(',')
            .take(5)
            .map(|cell| cell.parse().unwrap())
            .collect()
    };
    let rows: Vec<Vec<f64>> = text.lines().skip(1).map(cells).collect();
    let loss = |row: &[f64]| {
        std::f64::consts::TAU * (0.04 * row[1] + 1.5e-4 * row[1] * row[1]) / 2_f64.ln()
    };
    let lost: f64 = rows
        .windows(2)
        .map(|ends| (ends[1][0] - ends[0][0]) * loss(&ends[0]).midpoint(loss(&ends[1])))
        .sum();
    assert!(rows[rows.len() - 1][1] < 200.0);
    assert_close(
        0.5 * (rows[0][4] - rows[rows.len() - 1][4]),
        lost,
        5e-4 * lost,
    );
}

#[test]
fn the_pressure_is_read_in_any_absolute_unit() {
    let shell = Shell::with(IN_AIR);
    let run = |pressure: &str| {
        format!("line case.toml --steam --bore 0.19 --length 10 --flow 1 --pressure {pressure}")
    };
    // NIST Special Publication 811.
    for (text, pascals) in [
        ("11~bar", 1.1e6),
        ("1,1~МПа", 1.1e6),
        ("10~кгс/см2", 980_665.0),
        ("100~psi", 689_475.7),
    ] {
        assert_close(
            number(&shell.json(&run(text))["inlet_pressure"]),
            pascals,
            0.1,
        );
    }
    shell.fails(&run("10~barg"), 2, &["absolute"]);
    shell.fails(&run("1.1"), 2, &["--pressure", "0.01 to 16 MPa"]);
}

#[test]
fn a_line_with_no_answer_says_where_it_ends() {
    let shell = Shell::with(IN_AIR);
    shell.fails(
        &format!("{LINE} --bore 0.19 --length 5000 --flow 8"),
        1,
        &["200 m/s", " m"],
    );
    let frost = "--no-friction --length 5000 --flow 0.05 --set air.temperature=-20";
    shell.fails(&format!("{LINE} {frost}"), 1, &["freez", " m"]);
}

#[test]
fn bad_steam_is_refused_with_the_mend() {
    let shell = Shell::with(IN_AIR);
    for (flags, words) in [
        (
            "--flow 1 --no-friction --set pipes.main.temperature=150",
            ["179.89 °C", "--dryness"],
        ),
        (
            "--flow 1 --no-friction --set pipes.main.temperature=900",
            ["800 °C", "lower"],
        ),
        (
            "--flow 1 --no-friction --dryness 95",
            ["--dryness", "0 to 1"],
        ),
        (
            "--flow 1 --set pipes.main.diameter=0.3",
            ["--bore", "`wall`"],
        ),
        ("--flow 10~l/s --no-friction", ["by mass", "t/h"]),
    ] {
        shell.fails(&format!("{LINE} --length 100 {flags}"), 2, &words);
    }
    shell.fails(
        "line case.toml --length 100 --flow 1 --pressure 1~MPa",
        2,
        &["add --steam"],
    );
    shell.fails(
        "line case.toml --length 100 --flow 1 --steam",
        2,
        &["--pressure"],
    );
}
