//! Weather in CSV, as archives and spreadsheets write it.

use std::collections::HashMap;

use jiff::civil::Date;

use super::columns::{Kind, snow_unit};
use super::dates::{self, DateCell, DateColumn, Order, Stamp};
use super::header::{Dates, Header, Row, cell};
use super::options::Options;
use super::quote::quoted;
use super::record::{Reading, Record};
use super::snow;
use super::temperatures::Temperatures;
use super::unit::Unit;
use crate::text;

pub(super) fn read(text: &str, options: &Options) -> Result<Record, String> {
    let given_order = options
        .date_order
        .as_deref()
        .map(Order::parse)
        .transpose()?;
    let all_rows = text::table(text)?;
    let (mut header, source, below) = Header::find(&all_rows, options)?;
    let mut notes = Vec::new();
    let (rows, stamps) = dated_rows(&header, source, below, &mut notes)?;
    let DateColumn { dates, order } = read_dates(&rows, &stamps, source, given_order)?;
    notes.extend(check_stations(&header, &rows, &dates)?);

    let columns = header.temperatures(&rows, options)?;
    let column = describe(&header, &columns);
    add_units(&mut header, source, below);
    let temperatures = Temperatures {
        header: &header,
        rows: &rows,
        columns: &columns,
    };
    let unit = temperatures.unit(options, &dates, order, &mut notes)?;
    let snow_column = SnowColumn::find(&header, unit, &mut notes);

    let mut readings = Vec::with_capacity(rows.len());
    for ((row, stamp), date) in rows.iter().zip(stamps).zip(dates) {
        readings.push(Reading {
            line: row.0,
            date,
            minute: header.minute(row, source).or(stamp.minute).unwrap_or(0),
            air: temperatures.air(row, unit)?,
            snow: snow_column.and_then(|column| column.depth(row)),
        });
    }
    Ok(Record {
        readings,
        typical_year: false,
        column,
        notes,
    })
}

fn read_dates(
    rows: &[&Row],
    stamps: &[Stamp],
    source: Dates,
    given_order: Option<Order>,
) -> Result<DateColumn, String> {
    let cells = rows.iter().zip(stamps).map(|(row, &stamp)| DateCell {
        line: row.0,
        text: cell(row, source.columns()[0]),
        stamp,
    });
    let given_order = match source {
        Dates::Column(_) => given_order,
        // These carry their order in their headings.
        Dates::YearMonthDay(_) | Dates::YearDay(_) => None,
    };
    dates::resolve(&cells.collect::<Vec<_>>(), given_order)
}

/// Where the temperatures come from, in the words of the headings.
fn describe(header: &Header, columns: &[usize]) -> String {
    match columns[..] {
        [lowest, highest] => format!(
            "mean of {} and {}",
            header.names[lowest], header.names[highest]
        ),
        _ => header.names[columns[0]].clone(),
    }
}

/// Adds to the headings the units that stand between them and the first date.
fn add_units(header: &mut Header, source: Dates, below: &[Row]) {
    for row in below.iter().take_while(|row| source.stamp(row).is_none()) {
        for (name, unit) in header.names.iter_mut().zip(&row.1) {
            if !unit.is_empty() {
                *name += &format!(" ({unit})");
            }
        }
    }
}

/// A column of snow depths whose unit is known.
#[derive(Clone, Copy)]
struct SnowColumn {
    column: usize,
    metres_per_unit: f64,
}

impl SnowColumn {
    fn find(header: &Header, unit: Unit, notes: &mut Vec<String>) -> Option<Self> {
        let column = header.first(Kind::Snow)?;
        let Some(metres_per_unit) = snow_unit(&header.names[column], unit) else {
            let name = quoted(&header.names[column]);
            notes.push(format!("the snow depth in {name} has no unit and is not used; add (m), (cm), (mm) or (in) to its heading"));
            return None;
        };
        Some(Self {
            column,
            metres_per_unit,
        })
    }

    /// In metres.
    fn depth(self, row: &Row) -> Option<f64> {
        snow::depth(text::number(cell(row, self.column))?, self.metres_per_unit)
    }
}

/// The rows of readings. Comments, repeats of the header, rows of units and a footer are passed over.
fn dated_rows<'a>(
    header: &Header,
    source: Dates,
    below: &'a [Row],
    notes: &mut Vec<String>,
) -> Result<(Vec<&'a Row>, Vec<Stamp>), String> {
    let mut rows = Vec::new();
    let mut stamps = Vec::new();
    for (i, row) in below.iter().enumerate() {
        if cell(row, 0).starts_with('#') || row.1 == header.names {
            continue;
        }
        let Some(stamp) = source.stamp(row) else {
            let parts = source.columns().iter().map(|&column| cell(row, column));
            let written = parts.collect::<Vec<_>>().join(" ");
            if !written.starts_with(|c: char| c.is_ascii_digit()) {
                if rows.is_empty() {
                    continue;
                }
                if below[i..].iter().all(|row| source.stamp(row).is_none()) {
                    notes.push(format!(
                        "the rows from line {} on have no date and are not used",
                        row.0
                    ));
                    break;
                }
            }
            return Err(format!(
                "line {}: {} is not a date; correct it, or delete the line",
                row.0,
                quoted(&written)
            ));
        };
        let mut extra_cells = row.1.iter().skip(header.names.len());
        if extra_cells.any(|extra| !extra.is_empty()) {
            return Err(format!(
                "line {} has more cells than the header; give every column a heading, and with decimal commas put semicolons between the columns",
                row.0
            ));
        }
        rows.push(row);
        stamps.push(stamp);
    }
    Ok((rows, stamps))
}

/// A neighbouring station may fill the days that one lacks, but two must not share a day.
fn check_stations(
    header: &Header,
    rows: &[&Row],
    dates: &[Date],
) -> Result<Option<String>, String> {
    let Some(column) = header.first(Kind::Station) else {
        return Ok(None);
    };
    let mut by_day = HashMap::new();
    let mut first = None;
    let mut note = None;
    for (row, date) in rows
        .iter()
        .zip(dates)
        .filter(|(row, _)| !cell(row, column).is_empty())
    {
        let line = row.0;
        let station = cell(row, column);
        let other = *by_day.entry(date).or_insert(station);
        if other != station {
            let [other, station] = [other, station].map(quoted);
            return Err(format!(
                "line {line}: stations {other} and {station} both report on {date}; keep one station in the file"
            ));
        }
        if *first.get_or_insert(station) != station && note.is_none() {
            note = Some(format!(
                "the record joins several stations; the first change is to {} on line {line}",
                quoted(station)
            ));
        }
    }
    Ok(note)
}
