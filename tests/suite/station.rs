//! Invented weather records, and dry ground whose answer to them is known.

use jiff::ToSpan;
use jiff::civil::Date;
use std::f64::consts::{PI, TAU};

/// Dry ground under the air of `station.csv`. It ends in `[season]`, to which a test may add.
pub const DRY: &str = r#"
materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
ground.material = "soil"
probes = [{ name = "metre", x = 0, depth = 1 }]
[season]
air = { file = "station.csv" }
"#;

/// An override that gives a case a thin idle pipe.
pub const PIPE: &str = "--set pipes=[{name=\"water\",x=0,depth=1,diameter=0.03,heat_flow=0}]";

/// The depth at which the yearly wave in that ground has fallen by the factor e, m.
pub fn damping() -> f64 {
    (1.5 / 2.5e6 * 365.0 * 86_400.0 / PI).sqrt()
}

/// The wave of 5 ± 15 °C, coldest on day 20, at noon and at a depth (Carslaw and Jaeger 1959).
pub fn wave(date: Date, depth: f64) -> f64 {
    let day = f64::from(date.day_of_year_no_leap().unwrap_or(59)) - 0.5;
    let lag = depth / damping();
    5.0 - 15.0 * (-lag).exp() * (TAU * (day - 20.0) / 365.0 - lag).cos()
}

/// The integral of that wave's frost at the surface over a year, K·days.
pub fn wave_index() -> f64 {
    365.0 / PI * (200.0_f64.sqrt() - 5.0 * (1.0_f64 / 3.0).acos())
}

/// The year in which a day's winter began.
pub fn autumn(date: Date) -> i16 {
    date.year() - i16::from(date.month() < 7)
}

/// A table with a date and the `cells` of each day of so many years. A day with none is left out.
pub fn table(
    headings: &str,
    first: Date,
    years: i16,
    cells: impl Fn(Date) -> Option<String>,
) -> String {
    let days = first
        .series(1.day())
        .take_while(|&day| day < first + years.years());
    let rows = days.filter_map(|day| Some(format!("{day},{}\n", cells(day)?)));
    format!("date,{headings}\n{}", rows.collect::<String>())
}

/// The names in a list of results.
pub fn names(list: &serde_json::Value) -> Vec<&str> {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item["name"].as_str().unwrap()).collect()
}
