//! Each study, called from Rust, gives what its command gives. Other files check those against references.

use crate::shell::{PAIR, Shell, assert_close, number};
use groundtherm::{Burial, Case, Insulation, Network, Options, Ring, Sampling, View};
use serde::Serialize;
use serde_json::Value;

fn tree(result: &impl Serialize) -> Value {
    serde_json::to_value(result).unwrap()
}

/// A shell with a case, and the same case as the library reads it.
fn both(text: &str) -> (Shell, Case) {
    let shell = Shell::with(text);
    let case = Case::read(shell.path("case.toml")).unwrap();
    (shell, case)
}

/// The warnings are left out, as they name flags on one side and arguments on the other.
#[track_caller]
fn assert_same(result: &impl Serialize, mut printed: Value) {
    let mut own = tree(result);
    own["warnings"].take();
    printed["warnings"].take();
    assert_eq!(own, printed);
}

#[test]
fn size_and_its_chart() {
    let (shell, case) = both(include_str!("../../cases/pipe-in-air.toml"));
    let sizing = groundtherm::size(
        &case,
        &Insulation::skin(-20.0).wall("tank"),
        &Options::default(),
    )
    .unwrap();
    assert_same(&sizing, shell.json("size case.toml --wall tank --skin -20"));
    assert!(sizing.chart(&case, &View::default()).is_err());

    let cheapest =
        Insulation::cheapest(groundtherm::formulas::Prices::new(40.0, 300.0)).pipe("heating");
    let sizing = groundtherm::size(&case, &cheapest, &Options::default()).unwrap();
    shell.ok("size case.toml --pipe heating --cheapest --heat-price 40 --insulation-price 300 -o costs.svg");
    assert_eq!(
        sizing
            .chart(&case, &View::default())
            .unwrap()
            .svg()
            .unwrap(),
        shell.read("costs.svg")
    );
}

#[test]
fn a_line_of_steam_and_its_profile() {
    let (shell, case) = both(include_str!("../../cases/steam-line.toml"));
    let line = groundtherm::line(&case, &Options::default()).unwrap();
    assert_same(&line, shell.json("line case.toml"));
    let steam = line.steam.unwrap();
    assert_eq!(
        steam.profile().last().unwrap().pressure,
        steam.outlet_pressure
    );
}

#[test]
fn a_line_through_the_seasons_and_its_history() {
    let (shell, case) = both(include_str!("../../cases/slow-flow.toml"));
    let coarse = Options::default().levels(1);
    let line = groundtherm::seasonal_line(&case, &coarse).unwrap();
    assert_same(&line, shell.json("line case.toml --season --levels 1"));
    let coldest = line
        .history()
        .iter()
        .map(|step| step.outlet)
        .fold(f64::MAX, f64::min);
    assert_close(coldest, line.min_outlet_temperature, line.error.temperature);
}

#[test]
fn a_field_test() {
    let (shell, case) = both(PAIR);
    let ring = Ring::new(2000.0, 8.0, [80.0, 77.5], [77.5, 75.1]).yearly(85.0, 48.0, 6.0);
    assert_same(
        &groundtherm::field_test(&case, &ring, &Options::default()).unwrap(),
        shell.json("field-test case.toml --length 2000 --flow 8 --supply 80:77.5 --return 77.5:75.1 --yearly 85:48:6"),
    );
}

#[test]
fn a_network_with_a_change() {
    let shell = Shell::with(include_str!("../../networks/network.toml"));
    let network = Network::read(shell.path("case.toml")).unwrap();
    let losses = groundtherm::network(
        &network.with("leakage.rate", 0.001).unwrap(),
        &Options::default(),
    );
    assert_same(
        &losses.unwrap(),
        shell.json("network case.toml --set leakage.rate=0.001"),
    );
}

#[test]
fn an_uncertainty() {
    let (shell, case) = both(PAIR);
    let sampling = Sampling::default()
        .vary("materials.foam.conductivity", "±10%")
        .output("total_heat_flow");
    let answer =
        groundtherm::uncertainty(&case, &sampling.samples(16), &Options::default()).unwrap();
    let printed = shell.json("uncertainty case.toml --vary materials.foam.conductivity=±10% --result total_heat_flow --samples 16");
    // The command keeps its samples to the digits of their CSV file.
    assert_close(
        answer.results[0].spread.mean.unwrap(),
        number(&printed["results"][0]["mean"]),
        1e-6,
    );
}

#[test]
fn a_weather_file() {
    let shell = Shell::with(include_bytes!("../faults/fmi.csv"));
    let mut climate =
        groundtherm::weather(shell.path("case.toml"), &[("to", "2023-03-31")]).unwrap();
    climate.file = "case.toml".into();
    assert_same(&climate, shell.json("weather case.toml --to 2023-03-31"));
    assert_eq!(climate.daily.last().unwrap().date, "2023-03-31");
}

#[test]
fn bad_requests_name_the_argument() {
    let (case, options): (Case, _) = (PAIR.parse().unwrap(), Options::default());
    let size = |request| {
        groundtherm::size(&case, &request, &options)
            .unwrap_err()
            .to_string()
    };
    assert!(size(Insulation::loss(40.0)).contains("`pipe` NAME"));
    assert!(size(Insulation::loss(f64::NAN).pipe("supply")).contains("finite"));
    let ring = Ring::new(f64::NAN, 8.0, [80.0, 77.5], [77.5, 75.1]);
    assert!(
        groundtherm::field_test(&case, &ring, &options)
            .unwrap_err()
            .to_string()
            .contains("`length`")
    );
    assert!(groundtherm::uncertainty(&case, &Sampling::default(), &options).is_err());
    assert!(groundtherm::safe_depth(&case, &Burial::new("suply").curve(), &options).is_err());
    let unknown = groundtherm::weather("tests/faults/fmi.csv", &[("until", "2023-01-01")]);
    assert!(
        unknown
            .unwrap_err()
            .to_string()
            .contains("unknown key `until`")
    );
}
