//! Weather in CSV, as archives and spreadsheets write it.

use std::collections::HashMap;

use jiff::civil::Date;

use super::columns::{Kind, snow_unit};
use super::dated_table::DatedTable;
use super::header::{Header, Row, cell};
use super::options::Options;
use super::precipitation_column::PrecipitationColumn;
use super::quote::quoted;
use super::record::{Gauge, Reading, Record};
use super::snow;
use super::temperatures::Temperatures;
use super::unit::Unit;
use crate::text;

pub(super) fn read(text: &str, options: &Options) -> Result<Record, String> {
    let (all_rows, mut notes) = (text::table(text)?, Vec::new());
    let mut table = DatedTable::find(&all_rows, options, &mut notes)?;
    notes.extend(check_stations(&table.header, &table.rows, &table.dates)?);

    let columns = table.header.temperatures(&table.rows, options)?;
    let column = describe(&table.header, &columns);
    let named = PrecipitationColumn::named(&table.header, options)?;
    table.add_units();
    let temperatures = Temperatures {
        header: &table.header,
        rows: &table.rows,
        columns: &columns,
    };
    let unit = temperatures.unit(options, &table.dates, table.order, &mut notes)?;
    let snow_column = SnowColumn::find(&table.header, unit, &mut notes);

    let mut readings = Vec::with_capacity(table.rows.len());
    for (index, row) in table.rows.iter().enumerate() {
        readings.push(Reading {
            line: row.0,
            date: table.dates[index],
            minute: table.minutes[index],
            air: temperatures.air(row, unit)?,
            snow: snow_column.and_then(|column| column.depth(row)),
            fall: None,
        });
    }
    Ok(Record {
        gauge: add_precipitation(&table, named, unit, &mut readings),
        readings,
        typical_year: false,
        column,
        notes,
    })
}

/// Gives each reading its precipitation, from the `named` column if there is one.
fn add_precipitation(
    table: &DatedTable<'_>,
    named: Option<usize>,
    temperatures: Unit,
    readings: &mut [Reading],
) -> Result<Gauge, String> {
    let column = PrecipitationColumn::find(&table.header, named, table.above, temperatures)?;
    for (reading, row) in readings.iter_mut().zip(&table.rows) {
        reading.fall = column.fall(row)?;
    }
    Ok(column.gauge)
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
