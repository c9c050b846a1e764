//! `uncertainty`. A bare pipe loses λ·ΔT times Forchheimer's constant, which gives every exact value here.

use crate::shell::{BARE, Shell, assert_close, bare_loss, number};

const TWO_INPUTS: &str = "uncertainty case.toml --vary materials.soil.conductivity=1:2 --vary pipes.0.temperature=70±10 --result total_heat_flow --tolerance 1e-3";
/// The share of a normal variance that is left by a cut at 3 deviations: 1 − 6·φ(3)/(2·Φ(3) − 1).
const CUT: f64 = 0.973_337;

/// The loss for each W/m of λ·ΔT.
fn shape() -> f64 {
    bare_loss(1.0) / (1.5 * 65.0)
}

#[test]
fn a_product_has_its_exact_mean_deviation_and_shares() {
    let answer = Shell::with(BARE).json(TWO_INPUTS);
    let result = &answer["results"][0];
    let (of_soil, of_pipe) = (1.0 / 12.0, 100.0 * CUT);
    let parts = [of_soil * 65.0 * 65.0, of_pipe * 1.5 * 1.5];
    let variance = parts[0] + parts[1] + of_soil * of_pipe;
    for (key, exact, within) in [
        ("mean", bare_loss(1.0), 1e-3),
        ("standard_deviation", shape() * variance.sqrt(), 1e-2),
    ] {
        let allowed = number(&result["error"][key]).min(within * exact);
        assert_close(number(&result[key]), exact, allowed);
    }
    for (input, part) in parts.into_iter().enumerate() {
        assert_close(
            number(&result["shares"][input]["share"]),
            part / variance,
            0.01,
        );
    }
    assert!(
        answer["samples"] == 256
            && answer["failed"] == 0
            && result["shares"][1]["path"] == "pipes.0.temperature"
    );
}

#[test]
fn a_uniform_input_gives_its_exact_percentiles_and_chances() {
    let loss = |conductivity: f64| shape() * 65.0 * conductivity;
    let (below, above) = (loss(1.3), loss(1.9));
    let line = format!(
        "uncertainty case.toml --vary materials.soil.conductivity=1:2 --result pipes.*.heat_flow --samples 128 --tolerance 1e-3 --below {below} --above {above}W/m"
    );
    let shell = Shell::with(BARE);
    let result = &shell.json(&format!("{line} -o u.svg"))["results"][0];
    for (key, conductivity) in [("p05", 1.05), ("p50", 1.5), ("p95", 1.95)] {
        assert_close(number(&result[key]), loss(conductivity), loss(0.01));
    }
    assert_close(number(&result["probability_below"]), 0.3, 0.01);
    assert_close(number(&result["probability_above"]), 0.1, 0.01);
    assert!(
        shell
            .read("u.svg")
            .contains("materials.soil.conductivity, 100 %")
    );
}

#[test]
fn threads_shards_and_resuming_change_nothing_and_the_seed_does() {
    let (shell, line) = (Shell::with(BARE), format!("{TWO_INPUTS} --samples 32"));
    let whole = shell.json(&format!("{line} --threads 1"));
    assert_eq!(shell.json(&format!("{line} --threads 3 -o all.csv")), whole);
    assert_ne!(
        shell.json(&format!("{line} --seed 1"))["results"],
        whole["results"]
    );
    let [first, second] = [1, 2].map(|shard| shell.ok(&format!("{line} --shard {shard}/3")));
    shell.write("parts.csv", first + second.split_once('\n').unwrap().1);
    let resumed = shell.run(&format!("{line} --resume parts.csv -o joined.csv --json"));
    assert!(
        resumed.err.contains("22 of 32 points are already done"),
        "{}",
        resumed.err
    );
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&resumed.out).unwrap(),
        whole
    );
    assert_eq!(shell.read("joined.csv"), shell.read("all.csv"));
    assert!(
        shell
            .run(&format!("{line} --seed 1 --resume parts.csv"))
            .err
            .contains("solved again")
    );
}

/// The pipe sticks out of the ground in the first quarter of the range, and so in 8 of 32 Sobol points.
#[test]
fn failed_samples_are_counted_and_named() {
    let line = "uncertainty case.toml --vary pipes.0.depth=0:0.4 --result total_heat_flow --samples 32 --levels 0 --below 1e9";
    let answer = Shell::with(BARE).json(line);
    let failures = answer["failures"].as_array().unwrap();
    assert!(answer["failed"] == 8 && failures.len() == 8);
    assert!(
        failures
            .iter()
            .all(|failure| number(&failure["inputs"][0]) < 0.1
                && failure["error"].to_string().contains("sticks"))
    );
    assert!(
        answer["warnings"][0]
            .to_string()
            .contains("8 of 32 samples failed")
    );
    assert!(number(&answer["results"][0]["error"]["probability_below"]) >= 0.25);
}

#[test]
fn a_spread_in_per_cent_is_round_the_case_s_own_value_or_the_catalogue_s() {
    let shell = Shell::with(BARE.replace("\"soil\"", "\"sand\""));
    let answer = shell.json("uncertainty case.toml --vary materials.sand.conductivity=+-10% --vary pipes.0.cover=±5cm --result total_heat_flow --samples 16 --levels 0");
    let loss = number(&shell.json("solve case.toml")["total_heat_flow"]);
    let [soil, cover] = [0, 1].map(|input| &answer["inputs"][input]);
    assert_close(number(&soil["mean"]), loss / (shape() * 65.0), 1e-3);
    assert_close(
        number(&soil["standard_deviation"]),
        0.1 * number(&soil["mean"]),
        1e-12,
    );
    assert_close(number(&cover["mean"]), 0.9, 1e-12);
}

#[test]
fn a_result_that_never_changes_or_has_no_value_says_so() {
    let answer = Shell::with(BARE).json("uncertainty case.toml --vary pipes.0.depth=1:2 --result pipes.0.temperature --result pipes.0.front_distance --samples 16 --levels 0");
    let [constant, void] = [0, 1].map(|index| &answer["results"][index]);
    assert!(constant["standard_deviation"] == 0.0 && constant["shares"][0]["share"].is_null());
    assert!(void["mean"].is_null() && void["without_value"] == 16);
    let warnings = answer["warnings"].to_string();
    assert!(
        warnings.contains("the same in every sample")
            && warnings.contains("never comes, in 16 of 16")
    );
}

#[test]
fn nonsense_is_refused_by_name() {
    let shell = Shell::with(BARE);
    for (flags, status, part) in [
        ("--vary pipes.0.depth=1", 2, "LOW:HIGH"),
        ("--vary pipes.0.depth=1:2:5", 2, "LOW:HIGH"),
        ("--vary pipes.0.depth=1:1", 2, "ends are the same"),
        ("--vary pipes.0.depth=1±-1", 2, "positive"),
        ("--vary pipes.0.x=±5%", 2, "per cent of 0"),
        ("--vary surface.heat_transfer=±5%", 2, "give the mean"),
        ("--vary ground.material=1:2", 2, "use `sweep`"),
        (
            "--vary pipes.0.depth=1:2 --vary pipes.0.depth=1±0.1",
            2,
            "twice",
        ),
        ("--vary pipes.0.depth=1:2 --samples 3", 2, "from 16"),
        ("--vary pipes.0.depth=1:2 --below 3mm", 2, "--below"),
        (
            "--vary pipes.0.depth=1:2 --shard 1/2 -o u.png",
            2,
            "--shard",
        ),
        (
            "--vary pipes.0.depth=0:0.05 --samples 16",
            1,
            "no sample has an answer",
        ),
    ] {
        shell.fails(
            &format!("uncertainty case.toml --result total_heat_flow {flags}"),
            status,
            &[part],
        );
    }
}

/// The air is above freezing in half of its range, and the water then never freezes.
#[test]
fn ice_that_never_comes_is_later_than_any_limit() {
    let shell = Shell::with(include_str!("../../cases/pipe-in-air.toml"));
    let line = "uncertainty case.toml --vary air.temperature=-5:5 --result pipes.water.hours_to_first_ice --above 1e9 -o u.svg";
    let result = &shell.json(line)["results"][0];
    assert!(result["probability_above"] == 0.5 && result["without_value"] == 128);
    assert!(result["mean"].is_null() && result["p95"].is_null() && result["p05"].is_f64());
}
