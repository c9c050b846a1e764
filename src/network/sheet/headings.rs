//! The headings of a sheet: a key each, with or without a unit.

use crate::case::syntax::kind::{Key, Kind};
use crate::case::syntax::{nearest, plain_key};
use crate::case::units::{self, Dimension};
use crate::text;

/// The headings are looked for in so many rows: more than any title takes.
const MOST_TITLE_ROWS: usize = 50;
/// The letters of a heading that a message quotes.
const LONGEST_HEADING: usize = 60;

pub(super) struct Column {
    /// As it is written.
    pub heading: String,
    /// `None` for a column that is skipped.
    pub key: Option<&'static Key>,
    /// Of the cells that have none of their own.
    pub unit: String,
}

impl Column {
    pub fn new(heading: &str, keys: &'static [Key]) -> Self {
        let heading = heading.split_whitespace().collect::<Vec<_>>().join(" ");
        let heading: String = heading
            .replace(char::is_control, " ")
            .chars()
            .take(LONGEST_HEADING)
            .collect();
        let (name, unit) = name_and_unit(&heading);
        let (key, unit) = match key_named(name, keys) {
            Some(key) => (Some(key), unit),
            None => with_unit_attached(&heading, keys)
                .map_or((None, ""), |(key, unit)| (Some(key), unit)),
        };
        let unit = if key.is_some_and(|key| is_unit_of(key, unit)) {
            unit
        } else {
            ""
        }
        .into();
        Self { heading, key, unit }
    }

    pub fn has_key(&self, name: &str) -> bool {
        self.key.is_some_and(|key| key.name == name)
    }

    /// The warning for a column with no key.
    pub fn why_skipped(&self, keys: &[Key]) -> String {
        let name = plain_key(name_and_unit(&self.heading).0);
        match nearest(&name, keys.iter().map(|key| key.name)) {
            _ if self.heading.is_empty() => "this column has no heading, and is skipped".into(),
            Some(near) => format!("this column is unknown, and is skipped; did you mean `{near}`?"),
            None => "this column is unknown, and is skipped".into(),
        }
    }
}

/// Whether what follows a key would change its numbers. In `dn (mm)` or `test_factor (K)` it is a remark.
fn is_unit_of(key: &Key, unit: &str) -> bool {
    match key.kind {
        Kind::Quantity(Dimension::Plain, ..) => unit.contains('%'),
        Kind::Quantity(Dimension::NominalSize, ..) => {
            units::quantity(&format!("1 {unit}"), Dimension::Length).is_ok_and(|size| size != 1e-3)
        }
        Kind::Quantity(..) => true,
        _ => false,
    }
}

fn key_named(name: &str, keys: &'static [Key]) -> Option<&'static Key> {
    let name = plain_key(name);
    keys.iter().find(|key| key.name == name)
}

/// Of `diameter (mm)`, `diameter [mm]` or `diameter, мм`.
fn name_and_unit(heading: &str) -> (&str, &str) {
    let Some(cut) = heading.find(['(', '[', ',']) else {
        return (heading, "");
    };
    let (name, rest) = heading.split_at(cut);
    let rest = rest.trim_start_matches([',', ' ']);
    let inside = rest
        .strip_prefix(['(', '['])
        .and_then(|rest| rest.strip_suffix([')', ']']));
    (name, inside.unwrap_or(rest).trim())
}

/// Of `diameter mm`, `length_km` or `length / m`.
fn with_unit_attached<'h>(
    heading: &'h str,
    keys: &'static [Key],
) -> Option<(&'static Key, &'h str)> {
    heading.match_indices([' ', '_', '/']).find_map(|(cut, _)| {
        let key = key_named(&heading[..cut], keys)?;
        let unit = heading[cut..].trim_start_matches([' ', '_', '/']);
        let Kind::Quantity(dimension, ..) = key.kind else {
            return None;
        };
        fault_of_unit(unit, dimension)
            .is_none()
            .then_some((key, unit))
    })
}

/// Why a heading's unit is none of this dimension.
pub(super) fn fault_of_unit(unit: &str, dimension: Dimension) -> Option<String> {
    if unit.starts_with(|letter: char| letter.is_ascii_digit()) {
        return Some(format!("`{unit}` is no unit"));
    }
    units::quantity(&format!("1 {unit}"), dimension).err()
}

/// How many different keys the cells of a row are.
fn known(cells: &[String], keys: &'static [Key]) -> usize {
    let columns: Vec<Column> = cells.iter().map(|cell| Column::new(cell, keys)).collect();
    keys.iter()
        .filter(|key| columns.iter().any(|column| column.has_key(key.name)))
        .count()
}

/// The index of the row with the most keys, if one has two or more.
pub(super) fn row(lines: &[(usize, Vec<String>)], keys: &'static [Key]) -> Option<usize> {
    let counts = lines
        .iter()
        .take(MOST_TITLE_ROWS)
        .map(|(_, cells)| known(cells, keys));
    let (index, count) = counts.enumerate().rev().max_by_key(|&(_, count)| count)?;
    (count >= 2).then_some(index)
}

/// The one that parts the most keys. Counting them all would be misled by decimal commas.
pub(super) fn delimiter(text: &str, keys: &'static [Key]) -> u8 {
    let length = text
        .split_inclusive('\n')
        .take(MOST_TITLE_ROWS)
        .map(str::len)
        .sum();
    let most_keys = |delimiter: &u8| {
        let whole = text::split(&text[..length], *delimiter);
        // The cut may fall inside a quoted cell.
        let lines = whole.or_else(|_| text::split(&text[..length].replace('"', ""), *delimiter));
        lines
            .unwrap_or_default()
            .iter()
            .map(|(_, cells)| known(cells, keys))
            .max()
    };
    b",;\t"
        .iter()
        .copied()
        .max_by_key(most_keys)
        .unwrap_or(b',')
}
