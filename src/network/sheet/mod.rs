//! A spreadsheet's export to the rows of a list.

mod cells;
mod headings;
mod layout;
mod numbers;

pub(super) use layout::Sheet;

use super::keys::Rows;
use crate::case::syntax::{Node, Report, Value};
use crate::error::Line;
use crate::text;
use cells::ColumnReader;
use headings::Column;
use layout::RowPlace;
use numbers::DecimalMark;

/// The letters of a row that a message quotes.
const LONGEST_QUOTE: usize = 120;

/// The sheet and its rows as tables, or why it is no table of these `rows` at all.
pub(super) fn read(
    file: &str,
    text: &str,
    rows: Rows,
    report: &mut Report,
) -> Result<(Sheet, Vec<Node>), String> {
    let delimiter = headings::delimiter(text, rows.keys);
    let (places, mut table) = from_headings_on(text::split(text, delimiter)?, delimiter, rows)?;
    let sheet = Sheet {
        list: rows.name,
        file: file.into(),
        columns: table
            .remove(0)
            .iter()
            .map(|heading| Column::new(heading, rows.keys))
            .collect(),
        rows: places,
    };
    let lacking = check_headings(&sheet, &table, rows, report);
    let mut items = vec![lacking; table.len()];
    let is_sound = check_widths(&sheet, &table, delimiter, report);
    let mark = DecimalMark::shown_by(cells::numeric(&sheet.columns, &table));
    for index in 0..sheet.columns.len() {
        let Some(reader) = ColumnReader::new(&sheet, index, &table, mark, delimiter) else {
            continue;
        };
        for (row, node) in reader.read(&is_sound, report) {
            items[row].push((reader.key.name.into(), node));
        }
    }
    let item = |(row, entries): (usize, Vec<(String, Node)>)| Node {
        value: if is_sound[row] {
            Value::Table(entries)
        } else {
            Value::Faulty
        },
        ..sheet.node(row + 1, None)
    };
    let items = items.into_iter().enumerate().map(item).collect();
    Ok((sheet, items))
}

/// The headings and the rows under them, without titles, comments and repeated headings.
fn from_headings_on(
    lines: Vec<(usize, Vec<String>)>,
    delimiter: u8,
    rows: Rows,
) -> Result<(Vec<RowPlace>, Vec<Vec<String>>), String> {
    let first = headings::row(&lines, rows.keys).ok_or_else(|| {
        let keys: Vec<&str> = rows.keys.iter().map(|key| key.name).collect();
        format!(
            "no row holds the headings of {}: head each column with its key, from {}",
            rows.name,
            keys.join(", ")
        )
    })?;
    let (mut places, mut table, mut breaks) = (Vec::new(), Vec::<Vec<String>>::new(), 0);
    for (index, (line, cells)) in lines.into_iter().enumerate() {
        let number = line - breaks;
        breaks += cells
            .iter()
            .map(|cell| cell.matches('\n').count())
            .sum::<usize>();
        let is_comment = cells[0].starts_with('#') && cells[1..].iter().all(String::is_empty);
        if index < first || is_comment || table.first() == Some(&cells) {
            continue;
        }
        let joined = cells.join(char::from(delimiter).encode_utf8(&mut [0; 4]));
        let text = joined
            .replace(char::is_control, " ")
            .chars()
            .take(LONGEST_QUOTE)
            .collect();
        places.push(RowPlace {
            number,
            line: Line { number: line, text },
        });
        table.push(cells);
    }
    match table.len().saturating_sub(1) {
        0 => Err("there are no rows under the headings: add some".into()),
        count if count > rows.most => Err(format!(
            "there are {count} {}, and the limit is {}: join those that are alike, or split the network",
            rows.name, rows.most
        )),
        _ => Ok((places, table)),
    }
}

/// Returns a faulty value for each key that must have a column and has none, so that no row tells of it again.
fn check_headings(
    sheet: &Sheet,
    table: &[Vec<String>],
    rows: Rows,
    report: &mut Report,
) -> Vec<(String, Node)> {
    for (index, column) in sheet.columns.iter().enumerate() {
        let spot = sheet.spot(0, Some(index));
        let is_used = || table.iter().any(|row| !cells::at(row, index).is_empty());
        match column.key {
            Some(key)
                if sheet.columns[..index]
                    .iter()
                    .any(|other| other.has_key(key.name)) =>
            {
                report.error(
                    &spot,
                    format!("two columns are headed `{}`", key.name),
                    "keep one",
                );
            }
            None if !column.heading.is_empty() || is_used() => {
                report.warn(&spot, column.why_skipped(rows.keys))
            }
            _ => {}
        }
    }
    let mut lacking = Vec::new();
    for key in rows.keys.iter().filter(|key| key.required) {
        if !sheet.columns.iter().any(|column| column.has_key(key.name)) {
            let mend = format!("head a column `{}`", key.name);
            report.error(
                &sheet.spot(0, None),
                format!("there is no column `{}`", key.name),
                mend,
            );
            lacking.push((key.name.into(), sheet.node(0, None)));
        }
    }
    lacking
}

/// Whether each row's cells are under their headings. A delimiter too many moves them all.
fn check_widths(
    sheet: &Sheet,
    table: &[Vec<String>],
    delimiter: u8,
    report: &mut Report,
) -> Vec<bool> {
    let width = sheet.columns.len();
    let is_ragged = table.iter().any(|row| row.len() != table[0].len());
    let mut is_sound = Vec::new();
    for (index, row) in table.iter().enumerate() {
        let extra = row.get(width..).unwrap_or_default();
        let may_be_split = delimiter == b',' && is_ragged && !extra.is_empty();
        let overflows = may_be_split || extra.iter().any(|cell| !cell.is_empty());
        if overflows {
            report.error(
                &sheet.spot(index + 1, None),
                format!("the row has {} cells under {width} headings", row.len()),
                format!(
                    "put a number or a name that holds a `{}` in quotes",
                    char::from(delimiter).escape_default()
                ),
            );
        }
        is_sound.push(!overflows);
    }
    is_sound
}
