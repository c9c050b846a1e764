//! The weather file that `[season]` names, and the days of it that the season uses.

use super::reader::Reader;
use crate::case::model::calendar::{MONTH_STARTS, YEAR};
use crate::case::model::{Run, WeatherFile};
use crate::case::syntax::Node;
use crate::files::read_file;
use crate::weather::{self, Weather};
use std::sync::Arc;

/// In bytes: about a century of hourly readings with many columns.
const LARGEST_WEATHER_FILE: u64 = 200_000_000;
/// The keys of `air` that say how to read its file.
pub(super) const FILE_KEYS: [&str; 6] = [
    "date_column",
    "temperature_column",
    "unit",
    "date_order",
    "from",
    "to",
];

/// The weather file that was last read, so that a sweep reads it once.
#[derive(Clone, Debug)]
pub(crate) struct CachedWeather {
    /// The table `air` that it was read for.
    keys: serde_json::Value,
    record: Arc<Weather>,
}

/// The daily values that a season takes from its file.
pub(super) struct DailyWeather {
    pub file: WeatherFile,
    /// The day of the first values, from 1 January.
    pub first: f64,
    pub air: Vec<f64>,
    /// In metres.
    pub snow_depth: Option<Vec<f64>>,
}

fn options(air: &Node) -> Result<weather::Options, String> {
    let date = |key: &str| match air.text(key).map(str::parse) {
        Some(Ok(date)) => Ok(Some(date)),
        Some(Err(_)) => Err(format!("`{key}` is not a date such as 2020-07-01")),
        None => Ok(None),
    };
    let text = |key: &str| air.text(key).map(String::from);
    Ok(weather::Options {
        date_column: text("date_column"),
        temperature_column: text("temperature_column"),
        unit: text("unit"),
        date_order: text("date_order"),
        from: date("from")?,
        to: date("to")?,
    })
}

impl Reader<'_> {
    /// Reads the file of `air`. A run on a dated record is moved to its place in that record.
    pub(super) fn weather_file(
        &mut self,
        season: &Node,
        air: &Node,
        run: &mut Option<Run>,
        cache: &mut Option<CachedWeather>,
    ) -> Option<DailyWeather> {
        let cosine = ["mean", "amplitude", "coldest_day"];
        self.report.forbid(air, &cosine, "with a weather file");
        let name = air.text("file")?;
        let daily = self.load(air, name, cache).and_then(|file| match run {
            Some(run) if !file.record.typical_year => {
                dated_days(file, run, season.get("start").is_some())
            }
            _ => self.one_year(file, air),
        });
        match daily {
            Ok(daily) => {
                for note in &daily.file.record.notes {
                    self.report.warn(air.at("file"), note);
                }
                Some(daily)
            }
            Err(message) => {
                let mend = "the file is looked for beside the case file; `date_column`, \
                    `temperature_column`, `unit`, `date_order`, `from` and `to` say how to read it";
                self.report.error(air.at("file"), message, mend);
                None
            }
        }
    }

    fn load(
        &self,
        air: &Node,
        name: &str,
        cache: &mut Option<CachedWeather>,
    ) -> Result<WeatherFile, String> {
        let keys = air.to_json();
        let record = match cache {
            Some(cached) if cached.keys == keys => cached.record.clone(),
            _ => {
                let options = options(air)?;
                let bytes = read_file(&self.source.folder.join(name), LARGEST_WEATHER_FILE)?;
                Arc::new(weather::read(&bytes, name, &options)?)
            }
        };
        *cache = Some(CachedWeather {
            keys,
            record: record.clone(),
        });
        Ok(WeatherFile {
            name: name.into(),
            record,
        })
    }

    /// The file as one year from 1 January, which repeats.
    fn one_year(&mut self, file: WeatherFile, air: &Node) -> Result<DailyWeather, String> {
        let (values, snow_depth, note) = file.record.year()?;
        if let Some(note) = note {
            self.report.warn(air.at("file"), note);
        }
        Ok(DailyWeather {
            file,
            first: 0.0,
            air: values,
            snow_depth,
        })
    }
}

/// All days of a dated record. The run starts with the record, or on its own day of the year.
fn dated_days(file: WeatherFile, run: &mut Run, has_start: bool) -> Result<DailyWeather, String> {
    let record = &file.record;
    let first = MONTH_STARTS[record.start.month() as usize - 1] + f64::from(record.start.day() - 1);
    run.start = if has_start {
        first + (run.start - first).rem_euclid(YEAR)
    } else {
        first
    };
    let covered = first + record.air.len() as f64 - run.start;
    if run.days > covered {
        return Err(format!(
            "the file ends on {}, {covered} days into a run of {}: shorten `days`",
            record.end(),
            run.days
        ));
    }
    Ok(DailyWeather {
        first,
        air: record.air.clone(),
        snow_depth: record.snow_depth.clone(),
        file,
    })
}
