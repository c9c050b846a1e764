//! A sweep's rows as CSV, and the journal from which an interrupted sweep resumes.

use crate::case::Case;
use crate::error::{Error, Result};
use crate::files::read_file;
use crate::output::exports::{csv_line, short};
use crate::output::file::write_whole;
use crate::output::result_unit::output_scale;
use crate::output::table::HeatUnit;
use crate::study::{Row, Sweep, SweepResult};
use crate::text::{self, csv_cell};
use std::collections::BTreeMap;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};

/// In bytes: the rows of the largest sweep, at 500 bytes each.
pub(super) const LARGEST_CSV: u64 = 500_000_000;
/// Between the warnings in one cell.
const JOINT: &str = " | ";
/// The column that ties a row to its inputs.
const FINGERPRINT: &str = "fingerprint";

/// The columns of one sweep, which has `count` points.
pub(super) struct Layout<'a> {
    pub sweep: &'a Sweep,
    pub plan: &'a SweepResult,
    pub count: usize,
    pub unit: HeatUnit,
    /// For each input, whether it is a quantity. Any other stays as it was typed.
    is_quantity: Vec<bool>,
}

impl<'a> Layout<'a> {
    pub fn new(
        case: &Case,
        sweep: &'a Sweep,
        plan: &'a SweepResult,
        count: usize,
        unit: HeatUnit,
    ) -> Self {
        let is_quantity = |path: &String| matches!(case.dimension_of(path), Ok(Some(_)));
        Self {
            sweep,
            plan,
            count,
            unit,
            is_quantity: plan.inputs.iter().map(is_quantity).collect(),
        }
    }

    fn input_cells(&self, values: &[String]) -> Vec<String> {
        let cell = |(value, &is_quantity): (&String, &bool)| match text::number(value) {
            Some(number) if is_quantity => number.to_string(),
            // A plain number is no formula, even with a sign.
            _ if value.parse::<f64>().is_ok_and(f64::is_finite) => value.clone(),
            _ => csv_cell(value),
        };
        values.iter().zip(&self.is_quantity).map(cell).collect()
    }

    fn scale(&self, path: &str) -> f64 {
        output_scale(path, self.unit)
    }

    pub fn header(&self) -> String {
        let outputs = self.plan.outputs.iter().map(|path| {
            if self.scale(path) == 1.0 {
                path.clone()
            } else {
                format!("{path} (kcal)")
            }
        });
        csv_line(
            self.plan
                .inputs
                .iter()
                .cloned()
                .chain(outputs)
                .map(|name| csv_cell(&name))
                .chain([FINGERPRINT, "point", "warnings", "error"].map(String::from)),
        )
    }

    /// The header, and a line for each row.
    pub fn table(&self, rows: &[Row]) -> String {
        self.header() + &String::from_iter(rows.iter().map(|row| self.line(row)))
    }

    /// A row's results in the unit that is shown.
    pub fn shown(&self, row: &Row) -> Vec<Option<f64>> {
        row.outputs
            .iter()
            .zip(&self.plan.outputs)
            .map(|(value, path)| value.map(|value| value * self.scale(path)))
            .collect()
    }

    pub fn line(&self, row: &Row) -> String {
        let outputs = self
            .shown(row)
            .into_iter()
            .map(|value| value.map_or(String::new(), short));
        let notes = [
            row.warnings.join(JOINT),
            row.error.clone().unwrap_or_default(),
        ]
        .map(|note| csv_cell(&note));
        csv_line(
            self.input_cells(&row.inputs)
                .into_iter()
                .chain(outputs)
                // The letter keeps a spreadsheet from taking it for a number.
                .chain([format!("x{:016x}", row.fingerprint), row.point.to_string()])
                .chain(notes),
        )
    }

    fn row(&self, cells: &csv::StringRecord) -> Option<Row> {
        let cells: Vec<&str> = cells.iter().collect();
        let (inputs, rest) = cells.split_at_checked(self.plan.inputs.len())?;
        let (outputs, rest) = rest.split_at_checked(self.plan.outputs.len())?;
        let (fingerprint, [point, warnings, error]) = rest.split_last_chunk()?;
        let fingerprint = match fingerprint {
            [] => 0,
            [cell] => u64::from_str_radix(cell.strip_prefix('x')?, 16).ok()?,
            _ => return None,
        };
        let point = point.parse().ok().filter(|&point| point < self.count)?;
        let expected = self.sweep.inputs_at(point);
        if fingerprint == 0 && self.input_cells(&expected) != inputs {
            return None;
        }
        let output =
            |(cell, path): (&&str, &String)| Some(cell.parse::<f64>().ok()? / self.scale(path));
        let warnings = warnings.split(JOINT).filter(|warning| !warning.is_empty());
        Some(Row {
            point,
            fingerprint,
            inputs: expected,
            outputs: outputs.iter().zip(&self.plan.outputs).map(output).collect(),
            warnings: warnings.map(String::from).collect(),
            error: if error.is_empty() {
                None
            } else {
                Some(error.to_string())
            },
        })
    }

    /// The whole rows of a text that this sweep printed; `None` if another one printed it.
    fn rows(&self, text: &str) -> Option<BTreeMap<usize, Row>> {
        let whole_lines = &text[..text.rfind('\n').map_or(0, |end| end + 1)];
        let body = if whole_lines.is_empty() {
            ""
        } else {
            // Rows of the first release have no fingerprint.
            let (header, first_release) = (
                self.header(),
                self.header()
                    .replace(&format!(",{FINGERPRINT},point"), ",point"),
            );
            whole_lines
                .strip_prefix(&header)
                .or_else(|| whole_lines.strip_prefix(&first_release))?
        };
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(body.as_bytes());
        reader
            .records()
            .map(|cells| self.row(&cells.ok()?).map(|row| (row.point, row)))
            .collect()
    }

    pub fn read(&self, path: &Path) -> Result<BTreeMap<usize, Row>> {
        let text = read_file(path, LARGEST_CSV).map_err(Error::input)?;
        let rows = text::decode(&text)
            .ok()
            .and_then(|decoded| self.rows(&decoded.text));
        rows.ok_or_else(|| Error::input(format!("{} does not come from this sweep: resume with the options that it was started with", path.display())))
    }
}

/// `FILE.partial`: the rows in the order in which they finish, under a line that says whose they are.
pub(super) struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    /// Returns the rows that an earlier run of the very same sweep left, if they are still current.
    pub fn open(
        table: &Path,
        identity: &str,
        layout: &Layout<'_>,
        is_current: impl Fn(&Row) -> bool,
    ) -> Result<(Self, BTreeMap<usize, Row>)> {
        let (path, mut hasher) = (table.with_added_extension("partial"), DefaultHasher::new());
        (identity, env!("CARGO_PKG_VERSION")).hash(&mut hasher);
        let mark = format!("# sweep {:016x}\n", hasher.finish());
        let old = read_file(&path, LARGEST_CSV).unwrap_or_default();
        let rows = String::from_utf8_lossy(&old)
            .strip_prefix(&mark)
            .and_then(|text| layout.rows(text));
        if rows.is_none() && !old.is_empty() {
            return Err(Error::input(format!(
                "{} holds rows of another sweep, or of inputs that have changed since: delete it, or choose another name for the output",
                path.display()
            )));
        }
        let mut rows = rows.unwrap_or_default();
        rows.retain(|_, row| is_current(row));
        write_whole(
            &path,
            [mark, layout.header()]
                .into_iter()
                .chain(rows.values().map(|row| layout.line(row)))
                .collect::<String>()
                .as_bytes(),
        )?;
        let file = File::options()
            .append(true)
            .open(&path)
            .map_err(|error| Error::input(format!("cannot write {}: {error}", path.display())))?;
        Ok((Self { path, file }, rows))
    }

    pub fn add(&mut self, line: &str) -> Result<()> {
        self.file.write_all(line.as_bytes()).map_err(|error| {
            Error::input(format!(
                "cannot write {}: {error}; check the free space",
                self.path.display()
            ))
        })
    }

    pub fn close(self) {
        drop(self.file);
        // A journal that stays behind holds nothing wrong.
        let _ = std::fs::remove_file(self.path);
    }
}
