//! What a weather file holds, with no case.

use crate::error::{Error, Result};
use crate::files::read_file;
use crate::numeric::Interval;
use crate::weather::{LARGEST_FILE, Options, Weather, read};
use serde::Serialize;
use std::path::Path;

/// One day of a record.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WeatherDay {
    /// As 2021-01-31.
    pub date: String,
    /// The daily mean, °C.
    pub air: f64,
    /// In metres, if the record has any.
    pub snow_depth: Option<f64>,
    /// In mm of water, if the record has any.
    pub precipitation: Option<f64>,
    /// Whether the day has no temperature of its own, and was filled in.
    pub filled: bool,
}

/// Days in a row that have no temperature of their own.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Gap {
    /// The first, as 2021-01-31.
    pub from: String,
    /// The last.
    pub to: String,
    /// How many.
    pub days: usize,
}

/// One whole winter.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WinterIndex {
    /// Such as `2017/18`.
    pub name: String,
    /// K·days.
    pub freezing_index: f64,
    /// The lowest daily mean, °C.
    pub min_temperature: f64,
    /// The greatest, m.
    pub snow_depth: Option<f64>,
    /// Whether it counts in the statistics.
    pub complete: bool,
}

/// The answer of [`weather`](crate::weather()): what was read from a file. Temperatures are daily means in °C.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Climate {
    /// As it was named.
    pub file: String,
    /// The weather service, or the kind of table.
    pub format: &'static str,
    /// Where the air's temperatures came from.
    pub temperature_column: String,
    /// That the file has them in.
    pub unit: &'static str,
    /// Where the depths of snow came from, if there are any.
    pub snow_column: Option<String>,
    /// Where the precipitation came from, if there is any.
    pub precipitation_column: Option<String>,
    /// The first day, as 2021-01-31.
    pub from: String,
    /// The last day.
    pub to: String,
    /// Whether it is made of months from different years, and dated 2001.
    pub typical_year: bool,
    /// From the first to the last.
    pub days: usize,
    /// The temperatures that the daily means were taken from.
    pub readings: usize,
    /// Those that had no reading.
    pub days_filled: usize,
    /// Of the air.
    pub mean: f64,
    /// Of the coldest day.
    pub min_temperature: f64,
    /// Of the warmest day.
    pub max_temperature: f64,
    /// K·days a year; over all days if they are fewer than a year's.
    pub freezing_index: f64,
    /// The greatest depth of snow, m.
    pub snow_depth: Option<f64>,
    /// In mm a year.
    pub precipitation: Option<f64>,
    /// In the temperatures.
    pub gaps: Vec<Gap>,
    /// Those that lie whole within the record.
    pub winters: Vec<WinterIndex>,
    /// What was assumed, filled in or left out.
    pub warnings: Vec<String>,
    /// Each day, as a run would take it.
    #[serde(skip)]
    pub daily: Vec<WeatherDay>,
    #[serde(skip)]
    pub(crate) record: Weather,
}

/// Reads a weather service's file, or any table of dates and temperatures.
///
/// The `keys` settle what a file leaves open, as they do in a case: `date_column`, `temperature_column`,
/// `snow_column`, `precipitation_column`, `unit`, `date_order`, `from` and `to`.
///
/// ```
/// let january = groundtherm::weather("tests/faults/fmi.csv", &[("from", "2023-01-01"), ("to", "2023-01-31")])?;
/// assert_eq!((january.format, january.daily.len()), ("FMI", 31));
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn weather(path: impl AsRef<Path>, keys: &[(&str, &str)]) -> Result<Climate> {
    let options = Options::from_keys(keys.iter().copied()).map_err(Error::input)?;
    Climate::read(path.as_ref(), &options).map_err(Error::input)
}

impl Climate {
    /// Its messages name the `options` by the keys of a case.
    pub(crate) fn read(path: &Path, options: &Options) -> std::result::Result<Self, String> {
        let name = path.display().to_string();
        let mut climate = Self::new(read(&read_file(path, LARGEST_FILE)?, &name, options)?);
        if let (Some(_), Err(fault)) =
            (&options.precipitation_column, &climate.record.precipitation)
        {
            climate.warnings.push(format!("{name}: {fault}"));
        }
        Ok(climate)
    }

    fn new(record: Weather) -> Self {
        let weather = &record;
        let (snow, gauge) = (
            weather.snow_depth.as_deref(),
            weather.precipitation.as_ref().ok(),
        );
        let span = |values: &[f64]| Interval::of(values.iter().copied());
        let air = span(&weather.air);
        let winters = weather.winters.iter().map(|winter| WinterIndex {
            name: winter.name.clone(),
            freezing_index: winter.freezing_index,
            min_temperature: span(&weather.air[winter.days.clone()]).low,
            snow_depth: snow.map(|depths| span(&depths[winter.days.clone()]).high),
            complete: winter.is_complete(),
        });
        let notes = (weather.notes.iter().chain(&weather.snow_notes))
            .chain(gauge.into_iter().flat_map(|gauge| &gauge.notes));
        Self {
            file: weather.file.clone(),
            format: weather.format,
            temperature_column: weather.column.clone(),
            unit: weather.unit,
            snow_column: snow.and(weather.snow_column.clone()),
            precipitation_column: gauge.map(|gauge| gauge.column.clone()),
            from: weather.start.to_string(),
            to: weather.end().to_string(),
            typical_year: weather.typical_year,
            days: weather.air.len(),
            readings: weather.readings,
            days_filled: weather.days_filled,
            mean: weather.mean(),
            min_temperature: air.low,
            max_temperature: air.high,
            freezing_index: weather
                .yearly_freezing_index()
                .unwrap_or(weather.freezing_index()),
            snow_depth: snow.map(|depths| span(depths).high),
            precipitation: gauge.map(|gauge| {
                365.0 * gauge.millimetres.iter().sum::<f64>() / weather.air.len() as f64
            }),
            gaps: gaps(weather),
            winters: winters.collect(),
            warnings: notes
                .map(|note| format!("{}: {note}", weather.file))
                .collect(),
            daily: daily(weather),
            record,
        }
    }
}

fn daily(weather: &Weather) -> Vec<WeatherDay> {
    let days = weather.days();
    let day = |(day, is_measured): (usize, bool)| WeatherDay {
        date: weather.date(day).to_string(),
        air: days.air[day],
        snow_depth: days.snow_depth.get(day).copied(),
        precipitation: days.precipitation.get(day).copied(),
        filled: !is_measured,
    };
    weather.is_measured().enumerate().map(day).collect()
}

fn gaps(weather: &Weather) -> Vec<Gap> {
    let lacking = weather
        .is_measured()
        .enumerate()
        .filter(|(_, is_measured)| !is_measured);
    let days: Vec<usize> = lacking.map(|(day, _)| day).collect();
    let gap = |run: &[usize]| Gap {
        from: weather.date(run[0]).to_string(),
        to: weather.date(run[run.len() - 1]).to_string(),
        days: run.len(),
    };
    days.chunk_by(|a, b| a + 1 == *b).map(gap).collect()
}
