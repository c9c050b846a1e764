//! The printed results open with the answer.

use crate::shell::{BARE, PAIR, Shell, assert_close, bare_loss};

/// The number after the first `lead` in a text.
fn number_after(text: &str, lead: &str) -> f64 {
    let (_, rest) = text
        .split_once(lead)
        .unwrap_or_else(|| panic!("no `{lead}` in:\n{text}"));
    rest.split(' ').next().unwrap().parse().unwrap()
}

fn first_line(text: &str) -> &str {
    text.lines().next().unwrap()
}

/// Forchheimer's formula, from either end.
#[test]
fn solve_answers_what_the_case_leaves_open() {
    let shell = Shell::with(BARE);
    let out = shell.ok("solve case.toml");
    assert_close(
        number_after(first_line(&out), "`main` loses "),
        bare_loss(1.0),
        0.02,
    );
    let out = shell.ok("solve case.toml --set pipes.0.temperature=-60");
    assert_close(
        number_after(first_line(&out), "`main` gains "),
        bare_loss(1.0),
        0.02,
    );
    let out = shell.ok(&format!(
        "solve case.toml --set pipes.0.heat_flow={}",
        bare_loss(1.0)
    ));
    assert_close(number_after(first_line(&out), "`main` is at "), 70.0, 0.011);
}

#[test]
fn compare_ranks_the_formulas_by_what_is_not_given() {
    let shell = Shell::with(BARE.replace("depth = 1,", "depth = 0.15,"));
    // The formula for deep pipes has ln(2h/r) in place of acosh(h/r).
    let (deep, exact) = (3.0_f64.ln(), 1.5_f64.acosh());
    let lead = "The furthest is forchheimer-deep (";
    let out = shell.ok("compare case.toml");
    assert_close(number_after(&out, lead), 100.0 * (exact / deep - 1.0), 0.02);
    let out = shell.ok("compare case.toml --set pipes.0.heat_flow=100");
    let kelvins = 100.0 * (deep - exact) / (std::f64::consts::TAU * 1.5);
    assert_close(number_after(&out, lead), kelvins, 0.011);
}

#[test]
fn compare_counts_the_methods_that_do_not_apply() {
    let shell = Shell::with(PAIR);
    let methods = shell.json("compare case.toml")["methods"].clone();
    let idle = Vec::from_iter(
        methods
            .as_array()
            .unwrap()
            .iter()
            .filter(|method| method["applies"] == false),
    );
    let out = shell.ok("compare case.toml");
    assert!(
        out.contains(&format!("{} more methods do not apply", idle.len())),
        "{out}"
    );
    assert!(!out.contains("not applicable"), "{out}");
}

/// SP 22.13330: the soil's depth for a unit of frost, times the root of 4 + 4 + 1.
#[test]
fn season_gives_the_norm_for_its_own_soil_only() {
    let shell = Shell::with(
        "ground.material = 'soil'
        materials.soil = { soil = 'loam', dry_density = 1600, moisture = 0.15 }
        season.air = [-4, -4, 5, 8, 12, 15, 17, 15, 12, 8, 5, -1]",
    );
    let row = |change: &str| {
        let out = shell.ok(&format!("season case.toml --levels 1 {change}"));
        assert!(out.starts_with("Frost reaches "), "{out}");
        let rows = Vec::from_iter(out.lines().filter(|line| line.starts_with("SP 22")));
        assert_eq!(rows.len(), 1, "{out}");
        rows[0].split_whitespace().last().unwrap().to_owned()
    };
    assert_eq!(row(""), "0.69");
    assert_eq!(row("--set materials.soil.soil=sandy-loam"), "0.84");
    assert_eq!(row("--set materials.soil.soil=sand"), "0.90");
    assert_eq!(row("--set ground.material=gravel-2000-damp"), "1.02");
    assert_eq!(
        row("--set materials.soil={conductivity=1.5,heat_capacity=2e6}"),
        "0.69–1.02"
    );
}

/// A yearly wave of 15 K round 5 °C is damped by exp(−z/2.45 m), and so reaches 0 °C at 2.7 m.
#[test]
fn season_says_whether_a_pipe_freezes() {
    let shell = Shell::with(
        "ground.material = 'soil'
        materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
        pipes = [{ name = 'water', x = 0, depth = 1, diameter = 0.02, heat_flow = 0 }]
        season.air = { mean = 5, amplitude = 15 }",
    );
    assert!(
        shell
            .ok("season case.toml")
            .starts_with("`water` freezes: ")
    );
    let deep = shell.ok("season case.toml --set pipes.0.depth=4");
    assert!(deep.starts_with("`water` does not freeze: "), "{deep}");
    let rough = shell.ok("season case.toml --set pipes.0.depth=4 --levels 0");
    assert!(
        first_line(&rough).ends_with("one grid cannot tell the error of that."),
        "{rough}"
    );
    let summer = shell.ok("season case.toml --set season.days=30 --set season.start=1~Jul");
    assert_eq!(
        first_line(&summer),
        "This run is shorter than a year: it lasts 30 days, and ends on 30 Jul."
    );
}

/// The excess over the surface falls from 20 to 10 K, which takes ln 2 decay lengths of R·G·c.
#[test]
fn a_line_says_first_where_its_water_freezes() {
    let shell = Shell::with(BARE);
    let out = shell.ok("line case.toml --set pipes.0.temperature=10 --set surface.temperature=-10 --length 5000 --flow 1");
    let distance = 2.0_f64.ln() * 65.0 / bare_loss(1.0) * 4187.0;
    assert_close(
        number_after(first_line(&out), "start to freeze about "),
        distance,
        1.0,
    );
}

#[test]
fn compare_says_why_a_twin_pipe_with_a_neighbour_has_no_formula() {
    let shell = Shell::with(
        "ground.material = 'loam'
        surface.temperature = 5
        pipes = [
            { x = 0, cover = 1, series = 'twin-1', dn = 100, temperature = 80, return_temperature = 45 },
            { x = 1, depth = 1, diameter = 0.16, heat_flow = 25 },
        ]",
    );
    assert!(
        shell
            .ok("compare case.toml")
            .contains("compare the twin pipe alone")
    );
}

#[test]
fn a_spread_round_the_warm_law_of_cold_wool_is_doubted() {
    let shell = Shell::with(
        "air = { temperature = -30, wind_speed = 5 }
        pipes = [{ dn = 50, temperature = 6, layers = [{ material = 'mineral-wool', thickness = 0.05 }] }]",
    );
    let line = "uncertainty case.toml --result total_heat_flow --samples 16 --vary materials.mineral-wool.conductivity=";
    shell.warns(
        &format!("{line}+-20%"),
        &["for cold ones the handbook gives 0.059"],
    );
    assert!(
        !shell
            .run(&format!("{line}0.059+-20%"))
            .err
            .contains("cold ones")
    );
}
