//! EnergyPlus weather files: eight lines of header, then a row an hour in fixed columns.

use jiff::civil::Date;

use super::dates::calendar_date;
use super::unit::{Unit, temperature};
use super::{Options, Reading, Record, quoted, snow};
use crate::text;

const DRY_BULB: usize = 6;
/// In centimetres.
const SNOW_DEPTH: usize = 30;
/// A common year in which the months of a typical year are placed.
const NOMINAL_YEAR: i32 = 2001;

/// The length of the header, if this is an EPW file.
pub(super) fn header_lines(text: &str) -> Option<usize> {
    let is_last = |line: &str| {
        let start = line.trim_start_matches([' ', '"']).get(..12);
        start.is_some_and(|start| start.eq_ignore_ascii_case("DATA PERIODS"))
    };
    text.lines()
        .take(30)
        .position(is_last)
        .map(|index| index + 1)
}

pub(super) fn read(text: &str, header_lines: usize, options: &Options) -> Result<Record, String> {
    // The header is free text; blank lines in its place keep the line numbers.
    let body = text
        .splitn(header_lines + 1, '\n')
        .nth(header_lines)
        .unwrap_or_default();
    let rows = text::table(&("\n".repeat(header_lines) + body))?;
    let stamps = rows
        .iter()
        .map(|(line, cells)| stamp(*line, cells))
        .collect::<Result<Vec<_>, _>>()?;
    let is_real_sequence = stamps
        .array_windows()
        .all(|[a, b]| b[0] == a[0] || (b[0] == a[0] + 1 && b[1] < a[1]));
    let has_false_leap_day = stamps
        .iter()
        .any(|s| s[1..3] == [2, 29] && calendar_date(s[0], 2, 29).is_none());
    let typical_year = !is_real_sequence || has_false_leap_day;

    let mut readings: Vec<Reading> = Vec::new();
    for ((line, cells), &[year, month, day, hour, minute]) in rows.iter().zip(&stamps) {
        if typical_year && (month, day) == (2, 29) {
            continue;
        }
        let year = if typical_year {
            nominal_year(readings.last().map(|last| last.date), month)
        } else {
            year
        };
        let date = calendar_date(year, month, day).ok_or_else(|| {
            format!(
                "line {line}: there is no day {day} in month {month} of {year}; correct the date"
            )
        })?;
        let at_line = |error| format!("line {line}: {error}");
        let air = temperature(&cells[DRY_BULB], Some(Unit::Celsius)).map_err(at_line)?;
        let air = air.map(|value| Unit::Celsius.to_celsius(value)).transpose();
        let air = air.map_err(|error| {
            format!("line {line}: {error}; correct it, or write 99.9 for a missing value")
        })?;
        let snow = cells
            .get(SNOW_DEPTH)
            .and_then(|cell| snow::depth(text::number(cell)?, 0.01));
        readings.push(Reading {
            line: *line,
            date,
            minute: 60 * hour + minute,
            air,
            snow,
        });
    }
    let Options {
        date_column,
        temperature_column,
        unit,
        date_order,
        ..
    } = options;
    let mut notes = Vec::new();
    if [date_column, temperature_column, unit, date_order]
        .iter()
        .any(|key| key.is_some())
    {
        notes.push("an EPW file has fixed columns in °C, so `date_column`, `temperature_column`, `unit` and `date_order` are not used".into());
    }
    Ok(Record {
        readings,
        typical_year,
        column: "dry-bulb temperature".into(),
        notes,
    })
}

/// Year, month, day, hour and minute. Hour 24 is the last hour of its own day.
fn stamp(line: usize, cells: &[String]) -> Result<[i32; 5], String> {
    if cells.len() <= DRY_BULB {
        return Err(format!(
            "line {line} ends before its temperature, in field 7; the file may be cut short, so fetch it again"
        ));
    }
    let mut stamp = [0; 5];
    for (field, cell) in stamp.iter_mut().zip(cells) {
        let whole: u16 = cell.parse().map_err(|_| {
            format!("line {line}: {} is not a whole number; a row begins with year, month, day, hour and minute", quoted(cell))
        })?;
        *field = i32::from(whole);
    }
    Ok(stamp)
}

/// A typical year that does not begin in January runs on into the next nominal year.
fn nominal_year(previous: Option<Date>, month: i32) -> i32 {
    previous.map_or(NOMINAL_YEAR, |date| {
        i32::from(date.year()) + i32::from(date.month() == 12 && month == 1)
    })
}
