//! Runs over whole records and many years: their start, their winters and their dates.

use crate::shell::{Shell, assert_close, number};
use crate::station::{DRY, PIPE, autumn, damping, names, table, wave, wave_index};
use jiff::civil::{Date, date};

fn record(first: Date, years: i16, air: impl Fn(Date) -> Option<f64>) -> Shell {
    let shell = Shell::with(format!("{DRY}days = \"all\""));
    let cells = |day| air(day).map(|air| air.to_string());
    shell.write("station.csv", table("air (°C)", first, years, cells));
    shell
}

/// With no start to forget, the very first winter is that of the periodic solution.
#[test]
fn a_record_starts_from_its_normal_year_on_any_day() {
    for first in [date(2017, 7, 1), date(2019, 1, 1), date(2020, 3, 10)] {
        let shell = record(first, 3, |day| Some(wave(day, 0.0)));
        let run = shell.json("season case.toml");
        let winters = run["winters"].as_array().unwrap();
        for winter in winters.iter().filter(|winter| winter["complete"] == true) {
            assert_close(
                number(&winter["frost_depth"]),
                damping() * 3.0_f64.ln(),
                0.015,
            );
        }
        let short = shell.json("season case.toml --set season.days=10.5");
        let tenth = first + jiff::Span::new().days(10);
        assert_close(
            number(&short["probes"][0]["temperature"]),
            wave(tenth, 1.0),
            0.03,
        );
        assert_eq!(short["winters"], serde_json::json!([]));
    }
}

#[test]
fn winters_have_their_names_their_indices_and_a_yearly_mean() {
    // January has 31 days at −10, −11 and −12 °C.
    let air = |day: Date| {
        Some(if day.month() == 1 {
            f64::from(2008 - day.year())
        } else {
            8.0
        })
    };
    let shell = record(date(2017, 7, 1), 3, air);
    let run = shell.json("season case.toml --tolerance 0.05");
    assert_eq!(names(&run["winters"]), ["2017/18", "2018/19", "2019/20"]);
    assert_close(number(&run["winters"][2]["freezing_index"]), 372.0, 1e-9);
    assert_close(number(&run["air"]["freezing_index"]), 341.0, 1e-9);
    assert_close(
        number(&run["air"]["weather"]["yearly_freezing_index"]),
        341.0,
        1e-9,
    );
    assert!(run["frost_date"].as_str().unwrap().starts_with("2020-02-"));
    assert_eq!(run["frost_depth"], run["winters"][2]["frost_depth"]);

    shell.ok("season case.toml --tolerance 0.05 -o field.svg");
    assert!(shell.read("field.svg").contains("field on 2020-02-0"));
}

/// Two cold seasons in nineteen months: the integral of the cosine's frost, and not 24/19 of it.
#[test]
fn a_yearly_index_needs_no_whole_winter() {
    let shell = record(date(2017, 10, 1), 2, |day| {
        (day < date(2019, 5, 1)).then(|| wave(day, 0.0))
    });
    let air = &shell.json("season case.toml --tolerance 0.05")["air"];
    assert_close(number(&air["freezing_index"]), wave_index(), 0.1);
    assert_close(
        number(&air["weather"]["yearly_freezing_index"]),
        wave_index(),
        0.1,
    );
}

/// A hard winter between mild ones leaves frost in July, and cools a deep pipe most in August.
#[test]
fn a_winter_is_not_charged_with_the_cold_of_the_one_before() {
    let shell = record(date(2017, 7, 1), 3, |day| {
        let is_hard = (date(2018, 11, 1)..date(2019, 5, 1)).contains(&day);
        Some(if is_hard { -25.0 } else { wave(day, 0.0) + 5.0 })
    });
    let wet = "--set materials.soil.latent_heat=1e8 --set bottom={depth=8,temperature=8}";
    let run = shell.json(&format!(
        "season case.toml --tolerance 0.02 {wet} --set probes.0.depth=2.4 -o history.csv"
    ));
    let july = shell.read("history.csv");
    let july = july.lines().find(|row| row.contains("2019-07-1")).unwrap();
    assert!(july.rsplit(',').next().unwrap().starts_with('-'), "{july}");
    assert!(number(&run["winters"][2]["frost_depth"]) < 1.2);
    let safe = shell.json(&format!(
        "safe-depth case.toml --pipe water --margin 4 {PIPE} {wet}"
    ));
    assert_eq!(safe["winter"], "2018/19");
}

#[test]
fn a_southern_winter_keeps_within_its_year() {
    let shell = record(date(2018, 1, 1), 2, |day| Some(10.0 - wave(day, 0.0)));
    let run = shell.json("season case.toml --tolerance 0.05");
    assert_eq!(names(&run["winters"]), ["2018", "2019"]);
}

#[test]
fn a_long_gap_takes_the_normal_year_and_its_winter_is_left_out() {
    let gap = date(2019, 1, 5)..date(2019, 2, 14);
    let shell = record(date(2017, 7, 1), 4, |day| {
        let colder = if autumn(day) == 2018 { 6.0 } else { 0.0 };
        (!gap.contains(&day)).then(|| wave(day, 0.0) - colder)
    });
    let ran = shell.run("season case.toml --tolerance 0.05 --json");
    assert!(ran.err.contains("normal year: 40 of 1461") && ran.err.contains("2018/19 (40 of"));
    let run: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(run["winters"][1]["complete"], false);
    assert_close(number(&run["air"]["freezing_index"]), wave_index(), 4.0);
}

#[test]
fn what_comes_back_every_year_keeps_its_date_after_leap_days() {
    let shell = record(date(2011, 7, 1), 10, |_| Some(2.0));
    let hot_in_winter = "temperature=[80,80,80,80,20,20,20,20,20,80,80,80]";
    let run = shell.json(&format!(
        "season case.toml --tolerance 0.05 --set season.start=10-01 --set season.days=3288.5 \
         --set pipes=[{{x=0,depth=2,diameter=0.1,{hot_in_winter}}}]"
    ));
    // Nine years with three leap days end at noon on 1 October 2020.
    assert_close(number(&run["pipes"][0]["temperature"]), 80.0, 1e-6);
    assert_eq!(run["pipes"][0]["min_date"].as_str().unwrap()[4..7], *"-05");
}

#[test]
fn the_safe_depth_is_that_of_the_winter_with_no_snow() {
    let shell = Shell::with(format!(
        "{DRY}days = \"all\"\nsnow.thickness = \"precipitation\"\n[surface]\nheat_transfer = 20"
    ));
    let cells = |day| {
        let (colder, fall) = if autumn(day) == 2018 {
            (0.0, 0.0)
        } else {
            (2.0, 2.0)
        };
        Some(format!("{},{fall}", wave(day, 0.0) - colder))
    };
    shell.write(
        "station.csv",
        table("air (°C),precipitation (mm)", date(2017, 7, 1), 3, cells),
    );
    let safe = shell.json(&format!("safe-depth case.toml --pipe water {PIPE}"));
    assert_eq!(safe["winter"], "2018/19");
    let run = shell.json(&format!(
        "season case.toml --tolerance 0.02 {PIPE} --set pipes.0.depth={}",
        safe["depth"]
    ));
    assert_close(
        number(&run["winters"][1]["pipes"][0]["min_temperature"]),
        0.0,
        0.15,
    );
}

/// After a century a thaw bulb has the steady one's size, for which bipolar coordinates give a circle.
#[test]
fn a_run_has_the_thaw_zone_of_its_pipe() {
    let shell = Shell::with(
        r#"materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
        ground.material = "soil"
        surface.temperature = -10
        pipes = [{ x = 0, depth = 2, diameter = 0.4, temperature = 10 }]
        season = { days = "100 years", initial_temperature = -10 }"#,
    );
    let (focus, angle) = (3.96_f64.sqrt(), 10.0_f64.acosh() / 2.0);
    let (centre, radius) = (focus / angle.tanh(), focus / angle.sinh());
    let run = shell.json("season case.toml");
    for (key, exact) in [
        ("top", centre - radius),
        ("depth", centre + radius),
        ("width", 2.0 * radius),
    ] {
        assert_close(number(&run["thaw_zone"][key]), exact, 0.03);
    }
    assert!(
        run["pipes"][0]["min_date"]
            .as_str()
            .unwrap()
            .contains(" of year ")
    );

    // The summer's own thaw is no zone, and one that joins it has its top at the surface.
    let summers = "season case.toml --tolerance 0.05 --set season={air={mean=-10,amplitude=20}}";
    assert_eq!(
        shell.json(&format!("{summers} --set pipes.0.temperature=-10"))["thaw_zone"],
        serde_json::Value::Null
    );
    assert_eq!(
        shell.json(&format!("{summers} --set pipes.0.temperature=40"))["thaw_zone"]["top"],
        0.0
    );
}

#[test]
fn a_run_that_cannot_be_laid_out_is_refused() {
    let shell = record(date(2020, 7, 1), 1, |day| {
        (day.year() == 2020).then_some(1.0)
    });
    for (change, words) in [
        (
            "title=short",
            "less than the year that a run would start from",
        ),
        ("season.air=3", "no weather file to run through"),
        ("season.days=every", "`all`"),
        ("season.start=03-01", "before the run begins"),
        ("season={air=3,air_trend=0.05}", "without `days`"),
        ("season={air={mean=-5,freezing_index=900}}", "at least 1825"),
        (
            "season={air={mean=5,amplitude=9,freezing_index=900}}",
            "exclude each other",
        ),
    ] {
        shell.fails(&format!("season case.toml --set {change}"), 2, &[words]);
    }
}
