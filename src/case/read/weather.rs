//! The files that `[season]` names, and the days of its weather file that the season uses.

use super::reader::Reader;
use crate::case::model::calendar::{Calendar, YEAR};
use crate::case::model::{Run, TimeSeries, WeatherFile};
use crate::case::syntax::Node;
use crate::files::read_file;
use crate::weather::{self, DailyMean, Days, LARGEST_FILE, Weather};
use serde_json::Value;
use std::sync::Arc;

/// What a case and its messages call the weather that came with no file.
pub(crate) const GIVEN_WEATHER: &str = "the given series";

/// The files that were last read, so that a sweep reads them once.
#[derive(Clone, Debug, Default)]
pub(crate) struct FileCache {
    /// A table of weather that a program has given, which stands for the file [`GIVEN_WEATHER`].
    pub(crate) given: Option<Arc<str>>,
    weather: Cached<Weather>,
    pub(super) measured: Cached<Vec<Vec<DailyMean>>>,
}

/// What was read from a file, with the keys that it was read for.
#[derive(Clone, Debug)]
pub(super) struct Cached<T>(Option<(Value, Arc<T>)>);

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Cached<T> {
    pub fn get(
        &mut self,
        keys: Value,
        read: impl FnOnce() -> Result<T, String>,
    ) -> Result<Arc<T>, String> {
        let content = match &self.0 {
            Some((known, content)) if *known == keys => content.clone(),
            _ => Arc::new(read()?),
        };
        self.0 = Some((keys, content.clone()));
        Ok(content)
    }
}

/// The daily values that a season takes from its file. They repeat beyond their end.
pub(super) struct DailyWeather {
    pub calendar: Calendar,
    /// The day of the first values.
    pub first: f64,
    pub days: Days,
}

impl DailyWeather {
    /// Years with no dates.
    pub fn plain(first: f64, days: Days) -> Self {
        Self {
            calendar: Calendar::Plain,
            first,
            days,
        }
    }

    pub fn air(&self) -> TimeSeries {
        TimeSeries::Daily {
            first: self.first,
            values: self.days.air[..].into(),
        }
    }

    /// All days of a record, with their dates.
    pub fn dated(record: &Weather) -> Self {
        let calendar = Calendar::Dated {
            first_year: record.start.year(),
        };
        Self {
            calendar,
            first: calendar.start_of(record.start),
            days: record.days(),
        }
    }
}

/// How to read the file of a table.
pub(super) fn options(table: &Node) -> Result<weather::Options, String> {
    let keys = weather::Options::KEYS.into_iter();
    weather::Options::from_keys(keys.filter_map(|key| Some((key, table.text(key)?))))
}

impl Reader<'_> {
    /// A file beside the case.
    pub(super) fn bytes(&self, name: &str) -> Result<Vec<u8>, String> {
        read_file(&self.source.folder.join(name), LARGEST_FILE)
    }

    /// The file of `air`, if it names one that can be read.
    pub(super) fn weather_file(
        &mut self,
        air: &Node,
        cache: &mut FileCache,
    ) -> Option<WeatherFile> {
        air.get("file")?;
        let cosine = ["mean", "amplitude", "freezing_index", "coldest_day"];
        self.report.forbid(air, &cosine, "with a weather file");
        let name = air.text("file")?;
        let read = || {
            let options = options(air)?;
            match &cache.given {
                Some(table) if name == GIVEN_WEATHER => {
                    weather::read(table.as_bytes(), name, &options)
                }
                _ => weather::read(&self.bytes(name)?, name, &options),
            }
        };
        let record = cache.weather.get(air.to_json(), read);
        let record = record
            .map_err(|message| self.refuse_weather(air, message))
            .ok()?;
        for note in &record.notes {
            self.report.warn(air.at("file"), note);
        }
        Some(WeatherFile {
            name: name.into(),
            record,
        })
    }

    fn refuse_weather(&mut self, air: &Node, message: String) {
        let mend = if air.text("file") == Some(GIVEN_WEATHER) {
            "give the air in °C, the snow in metres and the precipitation in mm; line 2 holds the first values"
        } else {
            "the file is looked for beside the case file; `date_column`, \
            `temperature_column`, `unit`, `date_order`, `from` and `to` say how to read it"
        };
        self.report.error(air.at("file"), message, mend);
    }

    /// The days of a record for a `run`, which is moved to its place in it, or for the year that
    /// repeats. A run of infinite length is one to the record's end.
    pub(super) fn daily_weather(
        &mut self,
        season: &Node,
        record: &Weather,
        run: Option<&mut Run>,
    ) -> Option<DailyWeather> {
        let air = season.at("air");
        let daily = match run {
            Some(run) if !record.typical_year => {
                dated_run(record, run, season.get("start").is_some())
            }
            Some(run) if run.days.is_infinite() => {
                run.days = YEAR;
                self.one_year(record, air)
            }
            _ => self.one_year(record, air),
        };
        daily
            .map_err(|message| self.refuse_weather(air, message))
            .ok()
    }

    /// The file as one year from 1 January, which repeats.
    fn one_year(&mut self, record: &Weather, air: &Node) -> Result<DailyWeather, String> {
        let (days, note) = record.year()?;
        if let Some(note) = note {
            self.report.warn(air.at("file"), note);
        }
        Ok(DailyWeather::plain(0.0, days))
    }
}

/// All days of a dated record. The run starts with the record, or on its own day of the year.
fn dated_run(record: &Weather, run: &mut Run, has_start: bool) -> Result<DailyWeather, String> {
    let daily = DailyWeather::dated(record);
    run.start = if has_start {
        daily.calendar.next(run.start, daily.first)
    } else {
        daily.first
    };
    let (covered, end) = (
        daily.first + record.air.len() as f64 - run.start,
        record.end(),
    );
    if covered <= 0.0 {
        return Err(format!(
            "the file ends on {end}, before the run begins: change `start`"
        ));
    } else if run.days.is_infinite() {
        run.days = covered;
    } else if run.days > covered {
        return Err(format!(
            "the file ends on {end}, {covered} days into a run of {}: shorten `days`, or write `days = \"all\"`",
            run.days
        ));
    }
    Ok(daily)
}
