//! Results as headings, tables and sentences, for a terminal or for a report.

use crate::case::Case;
use crate::case::units::KCAL_PER_HOUR;
use crate::text::escape_markup;
use serde_json::Value;

/// The unit that heat flows are shown in.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum HeatUnit {
    #[default]
    Watt,
    Kilocalorie,
}

impl HeatUnit {
    /// A heat flow in watts, in this unit.
    pub fn of(self, watts: f64) -> f64 {
        if self == Self::Watt {
            watts
        } else {
            watts / KCAL_PER_HOUR
        }
    }

    /// The unit's name, over `per`: "m", "m²" or nothing.
    pub fn name(self, per: &str) -> String {
        match (self, per) {
            (Self::Watt, "") => "W".into(),
            (Self::Watt, _) => format!("W/{per}"),
            (Self::Kilocalorie, "") => "kcal/h".into(),
            (Self::Kilocalorie, _) => format!("kcal/({per}·h)"),
        }
    }

    /// Whether a result of this name, or at this path, is in watts.
    pub fn applies_to(path: &str) -> bool {
        let key = path
            .rsplit('.')
            .find(|key| key.parse::<usize>().is_err())
            .unwrap_or(path);
        key.contains("heat_flow")
            || key.ends_with("flux")
            || [
                "losses",
                "total_loss",
                "total_loss_error",
                "yearly_loss",
                "peak_heating",
            ]
            .contains(&key)
    }

    /// Converts every heat flow in a tree of results, and names the unit in it.
    pub fn convert(self, tree: &mut Value) {
        if self != Self::Watt && tree.is_object() {
            self.convert_branch(tree, false);
            tree["heat_flow_unit"] = self.name("m").into();
        }
    }

    /// `is_heat` says whether the nearest key above names a heat flow.
    fn convert_branch(self, branch: &mut Value, is_heat: bool) {
        match branch {
            Value::Object(members) => {
                for (key, value) in members {
                    self.convert_branch(value, Self::applies_to(key));
                }
            }
            Value::Array(items) => {
                for item in items {
                    self.convert_branch(item, is_heat);
                }
            }
            _ => {
                if is_heat && let Some(watts) = branch.as_f64() {
                    *branch = self.of(watts).into();
                }
            }
        }
    }
}

/// A number to a fixed count of decimals, with no minus before a zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        _ if !value.is_finite() => "–".into(),
        Some(rest) if rest.chars().all(|digit| "0.".contains(digit)) => rest.into(),
        _ => text,
    }
}

pub(crate) fn optional(value: Option<f64>, decimals: usize) -> String {
    fixed(value.unwrap_or(f64::NAN), decimals)
}

/// The decimals that show a number of this size to `digits` significant digits.
pub(crate) fn decimals_for(size: f64, digits: i32) -> usize {
    if size.is_normal() {
        (digits - 1 - size.abs().log10().floor() as i32).clamp(0, 9) as usize
    } else {
        2
    }
}

pub(crate) fn significant(value: f64, digits: i32) -> String {
    fixed(value, decimals_for(value, digits))
}

/// A bound, rounded up so that it stays one.
pub(crate) fn bound(error: f64, decimals: usize) -> String {
    let scale = 10.0_f64.powi(decimals as i32);
    fixed((error * scale).ceil() / scale, decimals)
}

/// A share as a signed percentage to two decimals.
pub(crate) fn per_cent(share: Option<f64>) -> String {
    /// Half of the last decimal: a smaller share prints as zero, which takes no sign.
    const LEAST_SHOWN: f64 = 5e-5;
    share.map_or("–".into(), |share| {
        format!(
            "{}{} %",
            if share >= LEAST_SHOWN { "+" } else { "" },
            fixed(100.0 * share, 2)
        )
    })
}

/// One part of a document.
enum Block {
    Heading(String),
    /// The first row is the header, and the first column holds names.
    Table(Vec<Vec<String>>),
    Line(String),
}

/// Blocks in the order of reading, to be written as text or as HTML.
#[derive(Default)]
pub(crate) struct Document(Vec<Block>);

impl Document {
    pub fn titled(title: &str) -> Self {
        let mut document = Self::default();
        if !title.is_empty() {
            document.heading(title);
        }
        document
    }

    pub fn heading(&mut self, text: &str) {
        self.0.push(Block::Heading(text.into()));
    }

    pub fn line(&mut self, text: impl Into<String>) {
        self.0.push(Block::Line(text.into()));
    }

    /// Leaves out a table with no rows, and a column with nothing in it.
    pub fn table(&mut self, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
        let rows: Vec<Vec<String>> =
            std::iter::once(header.iter().map(ToString::to_string).collect())
                .chain(rows)
                .collect();
        let is_used = |column: &usize| {
            *column == 0
                || rows[1..].iter().any(|row| {
                    row.get(*column)
                        .is_some_and(|cell| !cell.is_empty() && cell != "–")
                })
        };
        let used: Vec<usize> = (0..header.len()).filter(is_used).collect();
        if rows.len() > 1 {
            self.0.push(Block::Table(
                rows.iter()
                    .map(|row| {
                        used.iter()
                            .map(|&column| row.get(column).cloned().unwrap_or_default())
                            .collect()
                    })
                    .collect(),
            ));
        }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for (index, block) in self.0.iter().enumerate() {
            if index > 0
                && !matches!(
                    (&self.0[index - 1], block),
                    (Block::Line(_), Block::Line(_))
                )
            {
                text.push('\n');
            }
            match block {
                Block::Heading(line) | Block::Line(line) => text.extend([line, "\n"]),
                Block::Table(rows) => text.push_str(&aligned(rows)),
            }
        }
        text
    }

    pub fn html(&self) -> String {
        let row = |cells: &[String], tag: &str| {
            format!(
                "<tr>{}</tr>",
                String::from_iter(
                    cells
                        .iter()
                        .map(|cell| format!("<{tag}>{}</{tag}>", escape_markup(cell)))
                )
            )
        };
        let blocks = self.0.iter().map(|block| match block {
            Block::Heading(text) => format!("<h3>{}</h3>\n", escape_markup(text)),
            Block::Line(text) => format!("<p>{}</p>\n", escape_markup(text)),
            Block::Table(rows) => format!(
                "<table>{}{}</table>\n",
                row(&rows[0], "th"),
                String::from_iter(rows[1..].iter().map(|cells| row(cells, "td")))
            ),
        });
        blocks.collect()
    }
}

/// What `write` adds to a document, as text between the title of a case and its remarks.
pub(crate) fn case_text(case: &Case, write: impl FnOnce(&mut Document)) -> String {
    let mut document = Document::titled(case.title());
    write(&mut document);
    for line in &case.checked().remarks {
        document.line(line);
    }
    document.text()
}

/// How one column of a table is set as text.
struct Column {
    /// In characters.
    width: usize,
    /// Names and words stand to the left, numbers to the right.
    is_left: bool,
}

impl Column {
    fn new(rows: &[Vec<String>], column: usize) -> Self {
        let is_words = rows[1..]
            .iter()
            .all(|row| row[column].starts_with(char::is_alphabetic) || row[column].is_empty());
        let widths = rows.iter().map(|row| row[column].chars().count());
        Self {
            width: widths.max().unwrap_or(0),
            is_left: column == 0 || is_words,
        }
    }

    fn pad(&self, cell: &str) -> String {
        let width = self.width;
        if self.is_left {
            format!("{cell:<width$}")
        } else {
            format!("{cell:>width$}")
        }
    }
}

fn aligned(rows: &[Vec<String>]) -> String {
    let columns: Vec<Column> = (0..rows[0].len())
        .map(|column| Column::new(rows, column))
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&columns)
            .map(|(cell, column)| column.pad(cell));
        format!("{}\n", cells.collect::<Vec<_>>().join("   ").trim_end())
    };
    rows.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_printed_bound_is_never_below_the_bound() {
        assert_eq!(
            [
                bound(0.00101, 3),
                fixed(-0.0001, 2),
                significant(631.0275, 4)
            ],
            ["0.002", "0.00", "631.0"]
        );
    }
}
