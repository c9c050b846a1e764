//! Pipes in air with an `emissivity`. The expected values are from `validation/air_film.py`.

use crate::shell::{Shell, assert_close, number};

const BARE: &str = "
air = { temperature = 0, indoors = true }
pipes = [{ diameter = 0.057, temperature = 140, emissivity = 0.8 }]
";
const SOLVE: &str = "solve case.toml";

#[test]
fn a_line_follows_the_film_as_its_water_cools() {
    let result = Shell::with(BARE).json("line case.toml --length 300 --flow 0.1");
    // The losses differ by 0.1 %, which over 1.6 transfer units is 0.05 K.
    assert_close(number(&result["outlet_temperature"]), 29.50, 0.05);
}

#[test]
fn a_pipe_at_the_airs_temperature_loses_nothing() {
    let result = Shell::with(BARE)
        .json("solve case.toml --set pipes.0.temperature=0 --set pipes.0.emissivity=0");
    assert_eq!(result["total_heat_flow"], 0.0);
}

#[test]
fn the_handbooks_film_draws_a_warning_that_the_emissivity_ends() {
    let shell = Shell::with(
        BARE.replace("indoors = true", "wind_speed = 10")
            .replace("0.057", "0.022"),
    );
    assert_eq!(shell.json(SOLVE)["warnings"].to_string(), "[]");
    shell.write(
        "case.toml",
        shell.read("case.toml").replace(", emissivity = 0.8", ""),
    );
    shell.warns(SOLVE, &["emissivity = 0.8"]);
}

#[test]
fn an_emissivity_that_would_not_be_read_is_refused() {
    Shell::with(BARE.replace("indoors = true", "heat_transfer = 10")).fails(
        SOLVE,
        2,
        &["case.toml:3", "`heat_transfer` under [air]"],
    );
    Shell::with(crate::shell::BARE).fails(
        "solve case.toml --set pipes.0.emissivity=0.8",
        2,
        &["without [air]"],
    );
}
