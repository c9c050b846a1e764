//! The `[season]` table and the schedules of pipes.

use super::climate::{Course, MONTH_NAMES, MONTH_STARTS, Run, Schedule, Season, YEAR};
use super::read::Reader;
use super::tree::{Node, Value};
use crate::weather::{self, Weather};
use std::sync::Arc;

const LARGEST_WEATHER_FILE: u64 = 200_000_000;

/// The start of a day written as "10-15", "15 Oct" or "October 15".
fn day_of_year(text: &str) -> Option<f64> {
    let (first, second) = text.trim().split_once(['-', ' '])?;
    let named = |word: &str| {
        MONTH_NAMES
            .iter()
            .position(|name| word.trim().to_lowercase().starts_with(&name.to_lowercase()))
    };
    let (month, day) = match (named(first), named(second)) {
        (Some(month), _) => (month, second),
        (_, Some(month)) => (month, first),
        _ => (
            first
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&month| month < 12)?,
            second,
        ),
    };
    let start = MONTH_STARTS[month] + f64::from(day.trim().parse::<u8>().ok()?.checked_sub(1)?);
    (start < MONTH_STARTS[month + 1]).then_some(start)
}

fn twelve(node: &Node) -> [f64; 12] {
    node.numbers().try_into().unwrap_or([f64::NAN; 12])
}

impl Reader<'_> {
    pub(super) fn day(&mut self, node: &Node) -> f64 {
        let Some(text) = node.as_text() else {
            let day = node.as_number();
            // A number such as 15.05 may be meant as a day and a month.
            if day < 32.0 && day.fract() > 0.0 && day.fract() < 0.125 {
                self.report.warn(
                    node,
                    format!("{day} is read as days from 1 January; write a date as \"15 May\""),
                );
            }
            return day;
        };
        day_of_year(text).unwrap_or_else(|| {
            let mend =
                "write \"15 Oct\", \"10-15\" (month first) or a number of days from 1 January";
            self.report
                .error(node, format!("\"{text}\" is not a day of the year"), mend);
            f64::NAN
        })
    }

    pub(super) fn heating_curve(&mut self, node: &Node) -> Schedule {
        let mut pairs: Vec<[f64; 2]> = node.items().iter().map(Node::pair).collect();
        pairs.sort_by(|a, b| a[0].total_cmp(&b[0]));
        if pairs.windows(2).any(|two| two[0][0] == two[1][0]) {
            self.report.error(
                node,
                "two points have the same air temperature",
                "give each [air, pipe] pair its own",
            );
        }
        Schedule::HeatingCurve(pairs)
    }

    pub(super) fn n_factors(table: &Node) -> Option<[f64; 2]> {
        table
            .get("n_factors")
            .map(|node| ["freezing", "thawing"].map(|key| node.optional(key).unwrap_or(1.0)))
    }

    pub(super) fn season(&mut self, node: &Node, surface: Option<f64>) -> Season {
        let mut season = Season {
            air: Course::constant(surface.unwrap_or(0.0)),
            cold_spell: None,
            snow: None,
            run: self.run(node),
            n_factors: Self::n_factors(node).unwrap_or([1.0; 2]),
            geothermal_flux: node.optional("geothermal_flux").unwrap_or(0.0),
            weather: None,
        };
        let mut file_snow = None;
        match node.get("air") {
            Some(air) if air.get("file").is_some() => {
                file_snow = self.weather_file(node, air, &mut season)
            }
            Some(air) => season.air = self.air_course(air),
            None => {}
        }
        if let Some(spell) = node.get("cold_spell") {
            let days = spell.number("days");
            let start = match spell.get("start") {
                Some(start) => self.day(start),
                None => coldest_start(&season, days),
            };
            season.cold_spell = Some(([start, start + days], spell.number("temperature")));
        }
        if let Some(snow) = node.get("snow") {
            let conductivity = self.snow_conductivity(snow);
            let thickness = snow.at("thickness");
            season.snow = match (thickness.as_text(), file_snow) {
                (None, _) => Some(Course::MidMonths(
                    twelve(thickness).map(|depth| depth / conductivity),
                )),
                (_, Some((first, depths))) => Some(Course::Daily {
                    first,
                    values: depths.iter().map(|depth| depth / conductivity).collect(),
                }),
                (_, None) => {
                    self.report.error(
                        thickness,
                        "no weather file gives a snow depth that can be trusted",
                        "give twelve monthly depths",
                    );
                    None
                }
            };
        }
        season
    }

    fn run(&mut self, node: &Node) -> Option<Run> {
        let Some(days) = node.optional("days") else {
            self.report.forbid(
                node,
                &["initial_temperature", "start"],
                "without `days`, as the year then repeats itself",
            );
            return None;
        };
        let start = node.get("start").map_or(0.0, |start| self.day(start));
        Some(Run {
            start,
            days,
            initial_temperature: self.report.require(node, "initial_temperature"),
        })
    }

    fn air_course(&mut self, air: &Node) -> Course {
        match air.value {
            Value::List(_) => Course::with_monthly_means(twelve(air)),
            Value::Table(_) => {
                let file_keys = [
                    "date_column",
                    "temperature_column",
                    "unit",
                    "date_order",
                    "from",
                    "to",
                ];
                self.report.forbid(air, &file_keys, "without `file`");
                self.doubt_kelvins(air.at("mean"), 100.0);
                Course::Cosine {
                    mean: self.report.require(air, "mean"),
                    amplitude: self.report.require(air, "amplitude"),
                    coldest_day: air.get("coldest_day").map_or(15.0, |day| self.day(day)),
                }
            }
            _ => Course::constant(air.as_number()),
        }
    }

    fn read_weather(&mut self, air: &Node, name: &str) -> Result<Weather, String> {
        let date = |key: &str| {
            air.text(key)
                .map(|text| {
                    text.parse()
                        .map_err(|_| format!("`{key}` is not a date such as 2020-07-01"))
                })
                .transpose()
        };
        let text = |key: &str| air.text(key).map(String::from);
        let options = weather::Options {
            date_column: text("date_column"),
            temperature_column: text("temperature_column"),
            unit: text("unit"),
            date_order: text("date_order"),
            from: date("from")?,
            to: date("to")?,
        };
        let bytes = super::read_file(&self.source.folder.join(name), LARGEST_WEATHER_FILE)?;
        weather::read(&bytes, name, &options)
    }

    /// Sets the season's air from its file, and returns the file's snow depths with their first day.
    fn weather_file(
        &mut self,
        node: &Node,
        air: &Node,
        season: &mut Season,
    ) -> Option<(f64, Vec<f64>)> {
        self.report.forbid(
            air,
            &["mean", "amplitude", "coldest_day"],
            "with a weather file",
        );
        let name = air.text("file")?;
        let known = self
            .weather
            .take()
            .filter(|(read_for, _)| *read_for == air.to_json());
        let read = known.map_or_else(
            || self.read_weather(air, name).map(Arc::new),
            |(_, weather)| Ok(weather),
        );
        let series =
            read.and_then(|weather| Ok((self.series(node, air, &weather, season)?, weather)));
        let mend = "the file is looked for beside the case file; `date_column`, `temperature_column`, `unit`, `date_order`, `from` and `to` say how to read it";
        let ((first, values, snow), weather) = series
            .map_err(|message| self.report.error(air.at("file"), message, mend))
            .ok()?;
        for note in &weather.notes {
            self.report.warn(air.at("file"), note);
        }
        season.air = Course::Daily {
            first,
            values: values.into(),
        };
        season.weather = Some((name.into(), weather.clone()));
        self.weather = Some((air.to_json(), weather));
        snow.map(|depths| (first, depths))
    }

    /// The first day, and the daily air temperatures and snow depths, that the season uses.
    fn series(
        &mut self,
        node: &Node,
        air: &Node,
        weather: &Weather,
        season: &mut Season,
    ) -> Result<Series, String> {
        let Some(run) = season.run.as_mut().filter(|_| !weather.typical_year) else {
            let (values, snow, note) = weather.year()?;
            note.into_iter()
                .for_each(|note| self.report.warn(air.at("file"), note));
            return Ok((0.0, values, snow));
        };
        let first =
            MONTH_STARTS[weather.start.month() as usize - 1] + f64::from(weather.start.day() - 1);
        run.start = if node.get("start").is_some() {
            first + (run.start - first).rem_euclid(YEAR)
        } else {
            first
        };
        let covered = first + weather.air.len() as f64 - run.start;
        if run.days > covered {
            return Err(format!(
                "the file ends on {}, {covered} days into a run of {}: shorten `days`",
                weather.end(),
                run.days
            ));
        }
        Ok((first, weather.air.clone(), weather.snow_depth.clone()))
    }
}

type Series = (f64, Vec<f64>, Option<Vec<f64>>);

/// The first day of the coldest stretch of this length.
fn coldest_start(season: &Season, days: f64) -> f64 {
    let [first, last] = season.span();
    let warmth = |start: f64| {
        (0..days.ceil() as usize)
            .map(|k| season.air.at(start + k as f64 + 0.5))
            .sum::<f64>()
    };
    let starts = (0..(last - first).clamp(1.0, YEAR) as usize).map(|k| first + k as f64);
    starts
        .min_by(|&a, &b| warmth(a).total_cmp(&warmth(b)))
        .unwrap_or(first)
}

#[cfg(test)]
mod tests {
    #[test]
    fn days_of_the_year_have_several_spellings() {
        for text in ["02-03", "3 Feb", "February 3"] {
            assert_eq!(super::day_of_year(text), Some(33.0));
        }
        for text in ["15-10", "02-30", "00-01", "soon"] {
            assert_eq!(super::day_of_year(text), None);
        }
    }
}
