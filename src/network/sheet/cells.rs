//! The cells of one column, as the values that a network's file would hold.

use super::headings::{Column, fault_of_unit};
use super::layout::Sheet;
use super::numbers::DecimalMark;
use crate::case::syntax::kind::{Key, Kind};
use crate::case::syntax::{Node, Report, Value};
use crate::case::units::{self, Dimension};

/// As spreadsheets and their users write them, in English, Russian and German.
const YES: [&str; 8] = ["true", "yes", "y", "1", "истина", "да", "wahr", "ja"];
const NO: [&str; 8] = ["false", "no", "n", "0", "ложь", "нет", "falsch", "nein"];

/// The text of a row's cell. A dash is none, and so is a cell beyond the row's end.
pub(super) fn at(row: &[String], column: usize) -> &str {
    match row.get(column).map(String::as_str) {
        None | Some("-" | "–" | "—") => "",
        Some(text) => text,
    }
}

/// The digits of all the cells that hold quantities.
pub(super) fn numeric<'t>(
    columns: &'t [Column],
    table: &'t [Vec<String>],
) -> impl Iterator<Item = &'t str> {
    let is_numeric = |column: &Column| {
        column
            .key
            .is_some_and(|key| matches!(key.kind, Kind::Quantity(..)))
    };
    let indices = (0..columns.len()).filter(move |&index| is_numeric(&columns[index]));
    indices.flat_map(|index| digits(table, index))
}

fn digits(table: &[Vec<String>], column: usize) -> impl Iterator<Item = &str> {
    table.iter().map(move |row| units::split(at(row, column)).0)
}

/// Whether what follows a diameter is its wall, as in `219x6`.
fn has_wall(rest: &str) -> bool {
    let wall = rest.strip_prefix(['x', 'X', 'х', 'Х', '×', '*']);
    wall.is_some_and(|wall| {
        wall.trim_start()
            .starts_with(|letter: char| letter.is_ascii_digit())
            && !wall.contains('^')
    })
}

/// What is wrong with a cell or a column, and the mend.
type Fault = (String, String);

pub(super) struct ColumnReader<'a> {
    pub key: &'static Key,
    sheet: &'a Sheet,
    index: usize,
    table: &'a [Vec<String>],
    /// The one that its numbers show, or else those of the sheet.
    mark: Option<DecimalMark>,
    delimiter: u8,
}

impl<'a> ColumnReader<'a> {
    /// `None` for a column that is skipped, or that repeats a key.
    pub fn new(
        sheet: &'a Sheet,
        index: usize,
        table: &'a [Vec<String>],
        sheet_mark: Option<DecimalMark>,
        delimiter: u8,
    ) -> Option<Self> {
        let key = sheet.columns[index].key?;
        if sheet.columns[..index]
            .iter()
            .any(|other| other.has_key(key.name))
        {
            return None;
        }
        let mark = DecimalMark::shown_by(digits(table, index)).or(sheet_mark);
        Some(Self {
            key,
            sheet,
            index,
            table,
            mark,
            delimiter,
        })
    }

    /// The cells that are not left out, each with its row from 0. Only rows that are sound are read.
    pub fn read(&self, is_sound: &[bool], report: &mut Report) -> Vec<(usize, Node)> {
        let mut nodes = Vec::new();
        for (row, cells) in self.table.iter().enumerate() {
            let text = at(cells, self.index);
            if !is_sound[row] || (text.is_empty() && !self.key.required) {
                continue;
            }
            let mut node = self.sheet.node(row + 1, Some(self.index));
            match self.value(text) {
                Ok(value) => node.value = value,
                Err((message, mend)) => {
                    report.error(&self.sheet.spot(row + 1, Some(self.index)), message, mend)
                }
            }
            nodes.push((row, node));
        }
        if let Some((message, mend)) = self.fault_of_heading(&nodes) {
            report.error(&self.sheet.spot(0, Some(self.index)), message, mend);
            nodes
                .iter_mut()
                .for_each(|(_, node)| node.value = Value::Faulty);
        }
        nodes
    }

    /// A unit that is wrong or missing there makes every cell wrong, and is told once.
    fn fault_of_heading(&self, nodes: &[(usize, Node)]) -> Option<Fault> {
        let Kind::Quantity(dimension, _, most) = self.key.kind else {
            return None;
        };
        let headed = |unit: &str| {
            format!(
                "write the unit in the heading, as in `{} ({unit})`",
                self.key.name
            )
        };
        let unit = &self.sheet.columns[self.index].unit;
        if let Some(message) = fault_of_unit(unit, dimension) {
            let mend = match dimension {
                Dimension::Plain => "give plain factors, such as 1.15 for 15 % more".into(),
                Dimension::NominalSize => "give DN, or head the column `diameter`".into(),
                Dimension::Energy => headed("GJ"),
                _ => headed(dimension.unit()),
            };
            return Some((message, mend));
        }
        let are_all = |holds: &dyn Fn(f64) -> bool| {
            nodes.len() > 1 && nodes.iter().all(|(_, node)| holds(node.as_number()))
        };
        match dimension {
            Dimension::Length if are_all(&|bare| bare > most) => Some((
                "bare numbers are metres, and these are too large for that".into(),
                headed("mm"),
            )),
            Dimension::Energy if are_all(&f64::is_finite) => {
                Some(("heat needs its unit".into(), headed("GJ")))
            }
            _ => None,
        }
    }

    fn value(&self, text: &str) -> Result<Value, Fault> {
        match self.key.kind {
            _ if text.is_empty() => Err((
                format!("`{}` is missing", self.key.name),
                "fill in the cell".into(),
            )),
            Kind::Quantity(..) => self.quantity(text),
            Kind::Flag => match text.to_lowercase().as_str() {
                word if YES.contains(&word) => Ok(Value::Flag(true)),
                word if NO.contains(&word) => Ok(Value::Flag(false)),
                _ => Err((
                    "this is neither true nor false".into(),
                    "write true, false, yes, no, 1 or 0".into(),
                )),
            },
            // A cell may hold line breaks.
            _ => Ok(Value::Text(
                text.replace("\r\n", " ").replace(char::is_control, " "),
            )),
        }
    }

    fn quantity(&self, text: &str) -> Result<Value, Fault> {
        let (digits, own_unit) = units::split(text);
        if self.key.name == "diameter" && has_wall(own_unit) {
            return Err((
                format!("`{text}` is a diameter and a wall"),
                "keep the diameter here, and put the wall in a column `wall_thickness`".into(),
            ));
        }
        let unit = if own_unit.is_empty() {
            &self.sheet.columns[self.index].unit
        } else {
            own_unit
        };
        let number = match DecimalMark::BOTH.map(|mark| mark.read(digits)) {
            // A fraction, `DN 250`, or no number at all: the case's syntax tells which.
            [None, None] if own_unit.is_empty() => {
                return Ok(Value::Text(format!("{text} {unit}")));
            }
            [None, None] => return Ok(Value::Text(text.into())),
            [Some(first), Some(second)] if first != second => {
                self.choose(digits, unit, [first, second])?
            }
            [Some(number), _] | [_, Some(number)] => number,
        };
        Ok(if unit.is_empty() {
            Value::Number(number)
        } else {
            Value::Text(format!("{number} {unit}"))
        })
    }

    /// Between the readings of `2.180` with a decimal point and with a decimal comma.
    fn choose(
        &self,
        digits: &str,
        unit: &str,
        [with_point, with_comma]: [f64; 2],
    ) -> Result<f64, Fault> {
        let by_range =
            || match [with_point, with_comma].map(|number| self.is_in_range(number, unit)) {
                [true, false] => Some(DecimalMark::Point),
                [false, true] => Some(DecimalMark::Comma),
                _ => None,
            };
        let usual = || DecimalMark::usual_in(digits, self.delimiter);
        match self.mark.or_else(by_range).or_else(usual) {
            Some(DecimalMark::Point) => Ok(with_point),
            Some(DecimalMark::Comma) => Ok(with_comma),
            None => Err((
                format!("{digits} is ambiguous: it may be {with_point} or {with_comma}"),
                "save the table with no sign between thousands, or give this number one more decimal".into(),
            )),
        }
    }

    fn is_in_range(&self, number: f64, unit: &str) -> bool {
        let Kind::Quantity(dimension, least, most) = self.key.kind else {
            return false;
        };
        units::quantity(&format!("{number} {unit}"), dimension)
            .is_ok_and(|value| (least..=most).contains(&value))
    }
}
