//! Mistakes are answered with the place and the mend.

use crate::shell::{BARE, PAIR, Shell};

fn line_of(text: &str, part: &str) -> String {
    format!(
        "case.toml:{}",
        text.lines().position(|line| line.contains(part)).unwrap() + 1
    )
}

#[test]
fn each_mistake_names_its_line_and_its_mend() {
    for (old, new, mend) in [
        ("x = -0.325", "xx = -0.325", "did you mean `x`"),
        (
            "temperature = 130",
            "temprature = 130",
            "did you mean `temperature`",
        ),
        (
            "material = \"soil\"",
            "material = \"soyl\"",
            "did you mean `soil`",
        ),
        (
            "diameter = \"273 mm\"  ",
            "diameter = -0.273  ",
            "must be positive",
        ),
        (
            "diameter = \"273 mm\"  ",
            "diameter = 273 mm ",
            "diameter = \"273 mm\"",
        ),
        (
            "diameter = \"273 mm\"  ",
            "diameter = \"273 kg\" ",
            "known are m, mm",
        ),
        ("depth = 1.0   ", "depth = 0.1   ", "at least 0.2000 m"),
        ("depth = 1.0   ", "depth = -1.0  ", "downward"),
        ("depth = 1.0   ", "depth = 1,2   ", "`depth = 1.2`"),
        ("depth = 1.0   ", "depth = nan   ", "not a finite number"),
        ("x = 0.325", "x = -0.1", "at least 0.4000 m apart"),
    ] {
        let text = PAIR.replace(old, new);
        Shell::with(&text).fails("solve case.toml", 2, &[&line_of(&text, new), mend]);
    }
}

#[test]
fn all_errors_come_at_once() {
    let text = PAIR
        .replace("temperature = 130", "")
        .replace("material = \"soil\"", "material = \"mud\"")
        .replace("x = 0.325", "x = -0.1")
        .replace("depth = 0.5", "deep = 0.5");
    Shell::with(text).fails(
        "solve case.toml",
        2,
        &[
            "`heat_flow`",
            "unknown material `mud`",
            "overlaps",
            "unknown key `deep`",
        ],
    );
}

#[test]
fn likely_slips_never_pass_in_silence() {
    let shell = Shell::with(BARE);
    shell.fails("solve case.toml --set pipes.0.diameter=273", 2, &["273 mm"]);
    shell.fails(
        "solve case.toml --set surface={} --set pipes.0.heat_flow=10",
        2,
        &["no temperature is fixed"],
    );
    shell.fails(
        "solve case.toml --set pipes.0.diameter=273 --set pipes.0.cover=1",
        0,
        &["millimetres"],
    );
    shell.fails(
        "solve case.toml --set surface.temperature=278",
        0,
        &["kelvins"],
    );
    shell.fails(
        "solve case.toml --set probes=[{x=0,depth=1}]",
        0,
        &["inside the pipe"],
    );
    shell.fails(
        "solve case.toml --set regions=[{material=\"xps\",circle={x=0,depth=1,diameter=0.1}}]",
        0,
        &["wholly hidden"],
    );
    shell.fails("solve case.toml --set pipes.0.layers=[{material=\"xps\",thickness=0.05}] --set pipes.0.temperature=120", 0, &["service temperature"]);
    shell.fails(
        "solve case.toml --set materials.soil.conductivity_slope=-0.1",
        2,
        &["not positive"],
    );
}

#[test]
fn limits_are_refused_before_any_work() {
    let shell = Shell::with(BARE);
    shell.fails("solve case.toml --levels 30", 2, &["limit"]);
    shell.fails("solve case.toml --tolerance 1e-12", 2, &["out of range"]);
    shell.fails("solve case.toml --width 900000 -o a.png", 2, &["10000"]);
    shell.fails(
        "sweep case.toml --vary pipes.0.depth=1:2:99999999999",
        2,
        &["limit"],
    );
    shell.fails("solve case.toml --set format=2", 2, &["newer"]);
    shell.fails(
        "solve case.toml --set pipes.mian.depth=2",
        2,
        &["did you mean `main`"],
    );
    Shell::with(" ".repeat(4_000_001)).fails("solve case.toml", 2, &["4 MB"]);
    Shell::with(BARE.replace("pipes = [", &format!("pipes = [{}", "{},".repeat(500)))).fails(
        "solve case.toml",
        2,
        &["limit is 500"],
    );
}

#[test]
fn a_tolerance_that_is_not_met_is_said_with_the_bound_reached() {
    let ran = Shell::with(BARE).run("solve case.toml --tolerance 1e-7 --max-nodes 5000");
    assert!(
        ran.status == 1 && ran.err.contains("is not met") && ran.out.contains("main"),
        "{}",
        ran.err
    );
}
