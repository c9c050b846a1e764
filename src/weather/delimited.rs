//! Weather in CSV, as archives and spreadsheets write it.

use std::collections::HashMap;

use jiff::civil::Date;

use super::columns::{Kind, snow_unit};
use super::dates::{self, Order, Stamp};
use super::header::{Dates, Header, Row, cell};
use super::unit::{Unit, temperature};
use super::{Options, Reading, Record, days_between, quoted, snow};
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
    let texts = rows
        .iter()
        .zip(&stamps)
        .map(|(row, &stamp)| (row.0, cell(row, source.columns()[0]), stamp));
    // Columns of year, month and day carry their order in their headings.
    let given_order = given_order.filter(|_| matches!(source, Dates::Column(_)));
    let (dates, order) = dates::resolve(&texts.collect::<Vec<_>>(), given_order)?;

    notes.extend(check_stations(&header, &rows, &dates)?);

    let columns = header.temperatures(&rows, options)?;
    let column = match columns[..] {
        [lowest, highest] => format!(
            "mean of {} and {}",
            header.names[lowest], header.names[highest]
        ),
        _ => header.names[columns[0]].clone(),
    };
    // Rows between the header and the first date carry units.
    for row in below.iter().take_while(|row| source.stamp(row).is_none()) {
        for (name, unit) in header
            .names
            .iter_mut()
            .zip(&row.1)
            .filter(|(_, unit)| !unit.is_empty())
        {
            *name += &format!(" ({unit})");
        }
    }
    let table = Table {
        header: &header,
        rows: &rows,
        columns: &columns,
    };
    let unit = table.unit(options, &dates, order, &mut notes)?;
    let snow_column = header.first(Kind::Snow).and_then(|column| {
        let scale = snow_unit(&header.names[column], unit);
        if scale.is_none() {
            let name = quoted(&header.names[column]);
            notes.push(format!("the snow depth in {name} has no unit and is not used; add (m), (cm), (mm) or (in) to its heading"));
        }
        Some((column, scale?))
    });

    let mut readings = Vec::with_capacity(rows.len());
    for ((row, stamp), date) in rows.iter().zip(stamps).zip(dates) {
        readings.push(Reading {
            line: row.0,
            date,
            minute: header.minute(row, source).or(stamp.minute).unwrap_or(0),
            air: table.air(row, unit)?,
            snow: snow_column
                .and_then(|(column, scale)| snow::depth(text::number(cell(row, column))?, scale)),
        });
    }
    Ok(Record {
        readings,
        typical_year: false,
        column,
        notes,
    })
}

/// The rows of readings. Comments, repeats of the header, rows of units and a footer are passed over.
fn dated_rows<'a>(
    header: &Header,
    source: Dates,
    below: &'a [Row],
    notes: &mut Vec<String>,
) -> Result<(Vec<&'a Row>, Vec<Stamp>), String> {
    let (mut rows, mut stamps) = (Vec::new(), Vec::new());
    for (i, row) in below.iter().enumerate() {
        if cell(row, 0).starts_with('#') || row.1 == header.names {
            continue;
        }
        let Some(stamp) = source.stamp(row) else {
            let parts: Vec<&str> = source
                .columns()
                .iter()
                .map(|&column| cell(row, column))
                .collect();
            let written = parts.join(" ");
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
        if row
            .1
            .iter()
            .skip(header.names.len())
            .any(|extra| !extra.is_empty())
        {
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
    let (mut by_day, mut first, mut note) = (HashMap::new(), None, None);
    for (row, date) in rows
        .iter()
        .zip(dates)
        .filter(|(row, _)| !cell(row, column).is_empty())
    {
        let (line, station) = (row.0, cell(row, column));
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

/// The rows of readings, and the columns whose mean is the air's temperature.
struct Table<'a> {
    header: &'a Header,
    rows: &'a [&'a Row],
    columns: &'a [usize],
}

impl Table<'_> {
    fn air(&self, row: &Row, unit: Unit) -> Result<Option<f64>, String> {
        let mut sum = 0.0;
        for &column in self.columns {
            let Some(value) = self.value(row, column, Some(unit))? else {
                return Ok(None);
            };
            sum += unit.to_celsius(value).map_err(|error| {
                format!("line {}: {error}; check `unit` and `temperature_column`, or empty the cell if it marks a missing value", row.0)
            })?;
        }
        Ok(Some(sum / self.columns.len() as f64))
    }

    fn value(&self, row: &Row, column: usize, unit: Option<Unit>) -> Result<Option<f64>, String> {
        temperature(cell(row, column), unit).map_err(|error| format!("line {}: {error}", row.0))
    }

    /// The unit that the case gives, or the file states, or the values leave no doubt about.
    fn unit(
        &self,
        options: &Options,
        dates: &[Date],
        order: Order,
        notes: &mut Vec<String>,
    ) -> Result<Unit, String> {
        let (names, first) = (&self.header.names, self.columns[0]);
        let has = |name: &str| names.iter().any(|heading| heading == name);
        let name = quoted(&names[first]);
        let is_rp5 = names[first] == "T" && has("Po") && has("U");
        let stated = Unit::in_heading(&names[first])
            .or_else(|| {
                self.rows
                    .iter()
                    .find_map(|row| Unit::in_cell(cell(row, first)))
            })
            .or(is_rp5.then_some(Unit::Celsius));
        if let Some(text) = &options.unit {
            let given = Unit::parse(text).ok_or_else(|| {
                format!("`unit` is {}; write \"C\", \"F\" or \"K\"", quoted(text))
            })?;
            if let Some(stated) = stated.filter(|&stated| stated != given) {
                notes.push(format!(
                    "the file gives {name} in {}, but it is read in {} as `unit` says",
                    stated.symbol(),
                    given.symbol()
                ));
            }
            return Ok(given);
        }
        if let Some(stated) = stated {
            return Ok(stated);
        }
        let (mut lowest, mut highest) = (f64::INFINITY, f64::NEG_INFINITY);
        for row in self.rows {
            for &column in self.columns {
                if let Some(value) = self.value(row, column, None)? {
                    (lowest, highest) = (lowest.min(value), highest.max(value));
                }
            }
        }
        if lowest > highest {
            return Err(format!(
                "column {name} has no temperatures; check `temperature_column`"
            ));
        }
        let days = dates
            .iter()
            .min()
            .zip(dates.iter().max())
            .map_or(0, |(&a, &b)| days_between(a, b));
        let american = order == Order::Mdy || (has("STATION") && has("DATE"));
        let doubt = format!(
            "column {name} gives no unit, and its values run from {lowest:?} to {highest:?}"
        );
        let unit = Unit::infer([lowest, highest], days, american).ok_or_else(|| {
            format!("{doubt}, which does not settle it; set `unit` to \"F\", \"C\" or \"K\"")
        })?;
        notes.push(format!(
            "{doubt}; they are read as {}, unless `unit` says otherwise",
            unit.symbol()
        ));
        Ok(unit)
    }
}
