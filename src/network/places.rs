//! From a place in a network's tree to its file, and the messages of thousands of rows made few.

use super::sheet::Sheet;
use crate::case::syntax::{Diagnostic, Place, Source};
use crate::error::{Location, Problem};
use std::collections::HashMap;

/// One fault in more rows than this is told once, with the numbers of the rows.
const MOST_REPEATED: usize = 5;
/// Beyond this many different problems, the file is the wrong one, and the rest are counted.
const MOST_SHOWN: usize = 1000;
/// So many runs of rows are named in one message.
const MOST_RUNS: usize = 100;

/// The texts that a network's tree was made from.
pub(crate) struct Places {
    pub(super) source: Source,
    pub(super) sheets: Vec<Sheet>,
}

impl Places {
    /// The sheet that holds a place. A value that an override gave is in none.
    fn sheet_of(&self, place: &Place) -> Option<usize> {
        let (list, _) = place.path.split_once('.')?;
        place.offset?;
        self.sheets.iter().position(|sheet| sheet.list == list)
    }

    pub fn locate(&self, place: &Place) -> Location {
        match self.sheet_of(place).zip(place.offset) {
            Some((sheet, offset)) => self.sheets[sheet].locate(offset),
            None => self.source.locate(place),
        }
    }

    /// The cell of a `row` that is under `key`; or the row itself, if there is no such column.
    pub(crate) fn cell(&self, row: &Place, key: &str) -> Place {
        match self.sheet_of(row).zip(row.offset) {
            Some((sheet, offset)) => Place {
                offset: Some(self.sheets[sheet].cell(offset, key)),
                ..row.clone()
            },
            None => row.clone(),
        }
    }

    /// The number of a place's row in a sheet, or else of its line.
    fn number(&self, place: &Place) -> Option<usize> {
        match self.sheet_of(place) {
            Some(sheet) => Some(self.sheets[sheet].row_number(place.offset?)),
            None => Some(self.source.locate(place).line?.number),
        }
    }

    /// File by file, in the order of the text.
    pub fn problems(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Problem> {
        diagnostics.sort_by_cached_key(|one| (self.sheet_of(&one.place), one.place.offset));
        let mut alike: HashMap<_, Vec<&Place>> = HashMap::new();
        for one in &diagnostics {
            alike.entry(self.kind_of(one)).or_default().push(&one.place);
        }
        let (mut problems, mut hidden) = (Vec::new(), 0);
        for one in &diagnostics {
            let places = &alike[&self.kind_of(one)];
            let others = if places.len() <= MOST_REPEATED {
                String::new()
            } else if std::ptr::eq(places[0], &one.place) {
                self.also_at(&places[1..])
            } else {
                continue;
            };
            if problems.len() < MOST_SHOWN {
                let message = format!("{}{others}", one.message);
                problems.push(self.locate(&one.place).problem(message, &one.mend));
            } else {
                hidden += 1;
            }
        }
        if hidden > 0 {
            problems.push(Problem::plain(format!("and {hidden} more problems")));
        }
        problems
    }

    /// What two diagnostics share if they are the same fault in two rows.
    fn kind_of<'d>(&self, one: &'d Diagnostic) -> (Option<(usize, usize)>, &'d str, &'d str) {
        let cell = self.sheet_of(&one.place).zip(one.place.offset);
        let column = cell.map(|(sheet, offset)| (sheet, self.sheets[sheet].column_number(offset)));
        (column, &one.message, &one.mend)
    }

    fn also_at(&self, places: &[&Place]) -> String {
        let mut numbers: Vec<usize> = places
            .iter()
            .filter_map(|place| self.number(place))
            .collect();
        numbers.dedup();
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first} to {last}"),
            _ => run[0].to_string(),
        });
        let mut runs: Vec<String> = runs.take(MOST_RUNS + 1).collect();
        if let Some(last) = runs.get_mut(MOST_RUNS) {
            *last = "…".into();
        }
        let noun = if self.sheet_of(places[0]).is_some() {
            "rows"
        } else {
            "lines"
        };
        match runs.join(", ") {
            none if none.is_empty() => format!("; the same in {} more places", places.len()),
            runs => format!("; the same in {noun} {runs}"),
        }
    }
}

/// Warnings that may hold for thousands of rows. Each kind is told once, of its first row.
#[derive(Default)]
pub(crate) struct Doubts(Vec<Doubt>);

struct Doubt {
    kind: &'static str,
    place: Place,
    message: String,
    others: usize,
}

impl Doubts {
    pub fn add(&mut self, kind: &'static str, place: &Place, message: impl FnOnce() -> String) {
        match self.0.iter_mut().find(|doubt| doubt.kind == kind) {
            Some(doubt) => doubt.others += 1,
            None => self.0.push(Doubt {
                kind,
                place: place.clone(),
                message: message(),
                others: 0,
            }),
        }
    }

    pub fn warnings(&self, places: &Places) -> Vec<String> {
        let warning = |doubt: &Doubt| {
            let others = match doubt.others {
                0 => String::new(),
                count => format!(" (and {count} more like it)"),
            };
            format!("{}: {}{others}", places.locate(&doubt.place), doubt.message)
        };
        self.0.iter().map(warning).collect()
    }
}
