//! What the readers of all tables share.

use crate::case::syntax::{Diagnostic, Node, Report, Value};
use crate::error::Problem;
use crate::network::places::{Doubts, Places};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// The words that name a row of totals, in English, Russian and German.
#[rustfmt::skip]
const TOTALS: [&str; 11] = ["total", "totals", "sum", "year", "итого", "всего", "год", "summe", "gesamt", "insgesamt", "jahr"];
/// A total that is shown rounded may be off by this share.
const ROUNDING: f64 = 0.005;

/// Gives a whole file, unless it has more bytes than the limit.
type ReadFile<'a> = &'a dyn Fn(&Path, u64) -> Result<Vec<u8>, String>;

/// Where a network's sheets and cases come from.
#[derive(Clone, Copy)]
pub(crate) struct Folder<'a> {
    pub path: &'a Path,
    pub read: ReadFile<'a>,
}

impl<'a> Folder<'a> {
    pub fn on_disk(path: &'a Path) -> Self {
        Self {
            path,
            read: &crate::files::read_file,
        }
    }

    /// A path that was written on Windows serves on any system.
    pub(in crate::network) fn join(&self, name: &str) -> PathBuf {
        self.path.join(name.trim().replace('\\', "/"))
    }
}

/// All that reading a network has met so far.
#[derive(Default)]
pub(in crate::network) struct Findings {
    pub report: Report,
    /// Those with no place in the tree: of a sheet as a whole, or of a case.
    pub problems: Vec<Problem>,
    /// On encodings that were guessed.
    pub notes: Vec<String>,
    pub doubts: Doubts,
    pub files: Vec<PathBuf>,
}

/// The state of reading one network.
pub(super) struct Reader<'a> {
    pub places: &'a Places,
    pub folder: Folder<'a>,
    pub found: Findings,
}

impl Reader<'_> {
    pub fn error(&mut self, node: &Node, message: impl Into<String>, mend: impl Into<String>) {
        self.found.report.error(node, message, mend);
    }

    pub fn doubt(&mut self, kind: &'static str, node: &Node, message: impl FnOnce() -> String) {
        self.found.doubts.add(kind, &node.place, message);
    }

    /// Reports a key that this row needs, though not every row does.
    pub fn missing(&mut self, row: &Node, key: &str, mend: &str) {
        if row.value != Value::Faulty {
            self.found.report.errors.push(Diagnostic {
                place: self.places.cell(&row.place, key),
                message: format!("`{key}` is missing"),
                mend: mend.into(),
            });
        }
    }

    /// A list's rows with their names. One that has none gets its index. A row of totals is left
    /// out: it is named so, and its `amount` is the sum of the others'.
    pub fn named_rows<'r>(
        &mut self,
        rows: &'r [Node],
        noun: &'static str,
        amount: &str,
    ) -> Vec<(String, &'r Node)> {
        let whole: f64 = rows.iter().map(|row| row.number(amount)).sum();
        let (mut named, mut seen) = (Vec::new(), HashSet::new());
        for (index, row) in rows.iter().enumerate() {
            let name = row
                .text("name")
                .map_or_else(|| format!("{noun}-{index}"), String::from);
            if (2.0 * row.number(amount) / whole - 1.0).abs() < ROUNDING && names_a_total(&name) {
                let message = format!("`{name}` is the total of the other rows, and is skipped");
                self.found.report.warn(row, message);
                continue;
            }
            if !seen.insert(name.to_lowercase()) {
                self.doubt(noun, row.at("name"), || {
                    format!("another {noun} is also named `{name}`; both count, so check that it is no copy")
                });
            }
            named.push((name, row));
        }
        named
    }
}

fn names_a_total(name: &str) -> bool {
    let lower = name.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    words.any(|word| TOTALS.contains(&word))
}
