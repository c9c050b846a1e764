//! Weather files, EPW or CSV, to a series of daily means.

mod columns;
mod daily;
mod dates;
mod delimited;
mod epw;
mod header;
mod snow;
#[cfg(test)]
mod tests;
mod unit;
mod year;

use jiff::ToSpan;
use jiff::civil::Date;

/// The largest file that is read, in bytes.
const MAX_BYTES: usize = 200_000_000;

/// The keys of `air = { file = "…", … }` in a case file, for what a file leaves open.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// A column's heading, or its number counted from 1.
    pub(crate) date_column: Option<String>,
    /// A column's heading, or its number counted from 1.
    pub(crate) temperature_column: Option<String>,
    /// `C`, `F` or `K`.
    pub(crate) unit: Option<String>,
    /// `dmy`, `mdy` or `ymd`.
    pub(crate) date_order: Option<String>,
    /// The first day to use.
    pub(crate) from: Option<Date>,
    /// The last day to use.
    pub(crate) to: Option<Date>,
}

/// The weather of one or more consecutive days.
#[derive(Clone, Debug)]
pub(crate) struct Weather {
    /// The file's name, for messages.
    pub(crate) file: String,
    pub(crate) start: Date,
    /// An EPW file made of months from different years. Its dates are placed in 2001.
    pub(crate) typical_year: bool,
    /// Daily means in °C, with short gaps filled.
    pub(crate) air: Vec<f64>,
    /// Daily depths in metres, if the file has any that can be trusted.
    pub(crate) snow_depth: Option<Vec<f64>>,
    /// How many temperatures the means were taken from.
    pub(crate) readings: usize,
    pub(crate) days_filled: usize,
    /// Where in the file the temperatures came from.
    pub(crate) column: String,
    /// Warnings about what was assumed, filled in or left out.
    pub(crate) notes: Vec<String>,
}

/// One row of a file.
struct Reading {
    line: usize,
    date: Date,
    /// Minutes since midnight; 0 where the file gives no time.
    minute: i32,
    /// In °C.
    air: Option<f64>,
    /// In metres.
    snow: Option<f64>,
}

/// What either format gives: its rows in any order.
struct Record {
    readings: Vec<Reading>,
    typical_year: bool,
    column: String,
    notes: Vec<String>,
}

/// Reads an EPW or CSV file, told apart by content. Every error begins with `file_name`.
pub(crate) fn read(bytes: &[u8], file_name: &str, options: &Options) -> Result<Weather, String> {
    parse(bytes, options)
        .and_then(|record| daily::weather(record, file_name, options))
        .map_err(|error| format!("{file_name}: {error}"))
}

fn parse(bytes: &[u8], options: &Options) -> Result<Record, String> {
    if bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES / 1_000_000;
        return Err(format!(
            "it is larger than {limit} MB; delete the years and columns that are not needed"
        ));
    }
    let text = crate::text::decode(bytes)?;
    match epw::header_lines(&text) {
        Some(header_lines) => epw::read(&text, header_lines, options),
        None => delimited::read(&text, options),
    }
}

impl Weather {
    /// Mean of the daily means, °C.
    pub(crate) fn mean(&self) -> f64 {
        self.air.iter().sum::<f64>() / self.air.len().max(1) as f64
    }

    /// Degree-days below 0 °C over the whole span, °C·day.
    pub(crate) fn freezing_index(&self) -> f64 {
        freezing_index(&self.air)
    }

    /// The last day.
    pub(crate) fn end(&self) -> Date {
        day_after(self.start, self.air.len().saturating_sub(1))
    }
}

fn freezing_index(air: &[f64]) -> f64 {
    air.iter().fold(0.0, |sum, mean| sum - mean.min(0.0))
}

fn day_after(start: Date, days: usize) -> Date {
    // The calendar is shorter than the longest span, so the cap changes no result.
    start.saturating_add((days.min(7_000_000) as i32).days())
}

fn days_between(first: Date, last: Date) -> usize {
    (last.duration_since(first).as_hours() / 24).unsigned_abs() as usize
}

/// A piece of a file as it is shown in a message: quoted, escaped and short.
fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(60)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let rest = if text.chars().nth(60).is_some() {
        "…"
    } else {
        ""
    };
    format!("\"{shown}{rest}\"")
}
