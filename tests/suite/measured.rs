//! Runs that are set against measured ground temperatures.

use crate::shell::{Shell, assert_close, number};
use crate::station::{DRY, table, wave};
use jiff::civil::{Date, date};

/// Two years of the yearly wave, and `ground.csv` with these headings and cells.
fn site(headings: &str, cells: impl Fn(Date) -> Option<String>) -> Shell {
    let shell = Shell::with(format!("{DRY}days = \"all\""));
    let first = date(2019, 7, 1);
    shell.write(
        "station.csv",
        table("air (°C)", first, 2, |day| {
            Some(wave(day, 0.0).to_string())
        }),
    );
    shell.write("ground.csv", table(headings, first, 3, cells));
    shell
}

/// The sensor reads 0.5 K high, and by turns 1.2 K more and less.
#[test]
fn bias_and_rmse_are_those_of_the_sensor() {
    let shell = site("other,Metre (°F)", |day| {
        let noise = if day.day_of_year() % 2 == 0 {
            1.2
        } else {
            -1.2
        };
        let reading = 32.0 + 1.8 * (wave(day, 1.0) + 0.5 + noise);
        Some(if day.month() == 8 {
            "x,NA".into()
        } else {
            format!("x,{reading}")
        })
    });
    let run =
        shell.json("season case.toml --measured ground.csv -o measured=chart.svg -o report.html");
    let probe = &run["probes"][0];
    assert_close(number(&probe["bias"]), -0.5, 0.02);
    assert_close(number(&probe["rmse"]), 1.3, 0.02);
    assert_eq!(probe["measured_days"], 731 - 62);
    assert_eq!(run["measured"]["rmse"], probe["rmse"]);
    assert!(shell.read("chart.svg").contains("metre: bias −0.5"));
    assert!(shell.read("report.html").contains("Computed and measured"));
}

#[test]
fn a_sweep_and_a_search_find_what_was_measured() {
    let shell = site("metre", |day| Some(wave(day, 1.0).to_string()));
    let measured = "case.toml --measured ground.csv --tolerance 0.02";
    let rows = shell.ok(&format!(
        "sweep {measured} --vary materials.soil.conductivity=1,1.5,2"
    ));
    let rmse: Vec<&str> = rows
        .lines()
        .map(|row| row.split(',').nth(1).unwrap())
        .collect();
    assert_eq!(rmse[0], "measured.rmse");
    let rmse: Vec<f64> = rmse[1..].iter().map(|cell| cell.parse().unwrap()).collect();
    assert!(rmse[1] < 0.05 && rmse[0] > 0.5 && rmse[2] > 0.3, "{rmse:?}");
    // The bias of one winter, unlike that of whole years, depends on the soil.
    let winter = "--set season.measured.from=2019-11-01 --set season.measured.to=2020-02-01";
    let search = "--vary materials.soil.conductivity=0.8:3 --target probes.metre.bias=0";
    let found = shell.json(&format!("find {measured} {winter} {search}"));
    assert_close(number(&found["value"]), 1.5, 0.02);
}

#[test]
fn a_repeating_year_is_compared_by_the_day_of_the_year() {
    let shell = site("probes.metre", |day| Some(wave(day, 1.0).to_string()));
    let year = shell.json("season case.toml --measured ground.csv --set season={air={mean=5,amplitude=15,coldest_day=20}}");
    assert!(number(&year["measured"]["rmse"]) < 0.05);
    assert_eq!(year["measured"]["measured_days"], 1096);
}

#[test]
fn measurements_that_cannot_be_compared_are_refused() {
    let shell = site("metre,hot,word", |day| {
        Some(format!(
            "1,280,{}",
            if day.day() == 3 { "wet" } else { "1" }
        ))
    });
    for (change, words) in [
        ("probes.0.name=deep", "has the name of a probe"),
        ("probes.0.name=hot", "line 2: 280.0 °C"),
        ("probes.0.name=word", "line 4: \"wet\""),
        ("probes=[]", "no probes"),
        (
            "season.measured.from=2021-09-01",
            "no temperature within the run",
        ),
        ("season.design_winter.freezing_index=1500", "never happened"),
    ] {
        shell.fails(
            &format!("season case.toml --measured ground.csv --set {change}"),
            2,
            &[words],
        );
    }
    shell.fails(
        "season case.toml --measured ground.csv -o ground.csv",
        2,
        &["ground.csv"],
    );
    shell.fails(
        "season case.toml --tolerance 0.1 -o measured=chart.png",
        2,
        &["nothing measured"],
    );
}
