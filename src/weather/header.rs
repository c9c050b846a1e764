//! Finds the header of a table under any title, and in it the columns to read.

use std::cmp::Reverse;

use super::columns::{Kind, kind};
use super::dates::{Stamp, calendar_date, time_of_day};
use super::days::day_after;
use super::options::Options;
use super::quote::quoted;
use super::unit::temperature;

/// A line number and its cells.
pub(super) type Row = (usize, Vec<String>);

/// How many rows of titles and metadata may stand above the header.
const LONGEST_PREAMBLE: usize = 200;
/// How many rows under a header may pass before the first date, for units and the like.
const LOOK_AHEAD: usize = 4;
/// Columns beyond this are not looked at.
const MOST_COLUMNS: usize = 1000;
/// Headings that a message lists. Like the three limits above, a generous round number.
const MOST_LISTED: usize = 40;

pub(super) fn cell(row: &Row, column: usize) -> &str {
    row.1.get(column).map_or("", String::as_str)
}

/// The columns that give a row's date.
#[derive(Clone, Copy)]
pub(super) enum Dates {
    Column(usize),
    YearMonthDay([usize; 3]),
    YearDay([usize; 2]),
}

impl Dates {
    pub fn stamp(self, row: &Row) -> Option<Stamp> {
        let whole = |column: usize| cell(row, column).parse::<u16>().ok().map(i32::from);
        match self {
            Self::Column(column) => Stamp::parse(cell(row, column)),
            Self::YearMonthDay([year, month, day]) => {
                calendar_date(whole(year)?, whole(month)?, whole(day)?).map(Stamp::of)
            }
            Self::YearDay([year, day]) => {
                let first = calendar_date(whole(year)?, 1, 1)?;
                let date = day_after(first, usize::try_from(whole(day)? - 1).ok()?);
                (date.year() == first.year()).then(|| Stamp::of(date))
            }
        }
    }

    pub fn columns(&self) -> &[usize] {
        match self {
            Self::Column(column) => std::slice::from_ref(column),
            Self::YearMonthDay(columns) => columns,
            Self::YearDay(columns) => columns,
        }
    }
}

/// The headings of a table, and what they say that each column holds.
pub(super) struct Header {
    pub names: Vec<String>,
    kinds: Vec<Kind>,
}

impl Header {
    fn new(names: impl Iterator<Item = String>) -> Self {
        let names: Vec<String> = names.collect();
        Self {
            kinds: names
                .iter()
                .take(MOST_COLUMNS)
                .map(|name| kind(name))
                .collect(),
            names,
        }
    }

    /// Each row that may be the header, with the rows under it.
    fn candidates(rows: &[Row]) -> Vec<(Self, &[Row])> {
        let mut candidates = Vec::new();
        for (i, row) in rows.iter().enumerate().take(LONGEST_PREAMBLE) {
            let is_repeat = rows[..i].iter().any(|above| above.1 == row.1);
            if row.1.len() > 1 && !is_dated(row) && !is_repeat {
                let names = row
                    .1
                    .iter()
                    .map(|name| name.trim_start_matches(['#', ' ']).to_owned());
                candidates.push((Self::new(names), &rows[i + 1..]));
            }
        }
        // A file with no header has its columns named by their numbers.
        if let Some(first) = rows
            .iter()
            .take(LONGEST_PREAMBLE)
            .position(|row| row.1.len() > 1 && is_dated(row))
        {
            candidates.push((
                Self::new((1..=rows[first].1.len()).map(|n| n.to_string())),
                &rows[first..],
            ));
        }
        candidates
    }

    /// The header, where its dates are, and the rows under it.
    pub fn find<'a>(
        rows: &'a [Row],
        options: &Options,
    ) -> Result<(Self, Dates, &'a [Row]), String> {
        let rank = |(header, below): &(Self, &[Row])| {
            let has_dates = header.dates(below, options).is_ok();
            let named = options
                .temperature_column
                .as_ref()
                .is_some_and(|name| header.position(name).is_some());
            let known = header
                .kinds
                .iter()
                .filter(|&&kind| kind != Kind::Other)
                .count();
            // Where nothing else tells, the header is the row nearest above the first date.
            let first_date = below.iter().take(LOOK_AHEAD).position(is_dated);
            Reverse((has_dates, named, known, Reverse(first_date)))
        };
        let Some((header, below)) = Self::candidates(rows).into_iter().min_by_key(rank) else {
            return Err("it has no table of dates and temperatures; give an EPW file, or CSV with commas, semicolons or tabs between its columns".into());
        };
        if below.is_empty() {
            return Err("it has a header and no readings; export it again".into());
        }
        let dates = header.dates(below, options)?;
        Ok((header, dates, below))
    }

    pub fn all(&self, wanted: Kind) -> impl Iterator<Item = usize> {
        (0..self.kinds.len()).filter(move |&column| self.kinds[column] == wanted)
    }

    pub fn first(&self, wanted: Kind) -> Option<usize> {
        self.all(wanted).next()
    }

    /// Minutes since midnight, from columns of their own.
    pub fn minute(&self, row: &Row, dates: Dates) -> Option<i32> {
        let time = self
            .all(Kind::Time)
            .find(|column| !dates.columns().contains(column))?;
        let minute = self
            .first(Kind::Minute)
            .and_then(|column| cell(row, column).parse::<u8>().ok());
        Some(time_of_day(cell(row, time))? + i32::from(minute.unwrap_or(0)))
    }

    /// One column of temperatures, or a day's lowest and highest.
    pub fn temperatures(&self, rows: &[&Row], options: &Options) -> Result<Vec<usize>, String> {
        if let Some(name) = &options.temperature_column {
            return Ok(vec![self.named("temperature_column", name)?]);
        }
        let has_value =
            |row: &Row, column: usize| matches!(temperature(cell(row, column), None), Ok(Some(_)));
        let filled = |columns: &[usize]| {
            rows.iter()
                .filter(|row| columns.iter().all(|&c| has_value(row, c)))
                .count()
        };
        let used = |kind| {
            self.all(kind)
                .filter(|&c| rows.iter().any(|row| has_value(row, c)))
                .collect::<Vec<_>>()
        };
        let direct = [Kind::Air, Kind::Temperature]
            .into_iter()
            .map(used)
            .find(|columns| !columns.is_empty());
        let extremes = match (&used(Kind::Lowest)[..], &used(Kind::Highest)[..]) {
            (&[lowest], &[highest]) => Some(vec![lowest, highest]),
            _ => None,
        };
        match (direct, extremes) {
            (Some(several), _) if several.len() > 1 => Err(format!(
                "several columns may hold the air's temperature; set `temperature_column` to one of {}",
                self.list(several)
            )),
            // Archives often have a column of means that is filled for only a few of their years.
            (Some(direct), Some(extremes)) if 10 * filled(&direct) < 9 * filled(&extremes) => {
                Ok(extremes)
            }
            (Some(columns), _) | (None, Some(columns)) => Ok(columns),
            (None, None) => Err(format!(
                "no column has both the heading of an air temperature and numbers; set `temperature_column` to one of {}",
                self.list(0..self.names.len())
            )),
        }
    }

    fn dates(&self, below: &[Row], options: &Options) -> Result<Dates, String> {
        let works = |dates: &Dates| {
            below
                .iter()
                .take(LOOK_AHEAD)
                .any(|row| dates.stamp(row).is_some_and(Stamp::is_possible))
        };
        if let Some(name) = &options.date_column {
            let dates = Dates::Column(self.named("date_column", name)?);
            if !works(&dates) {
                return Err(format!(
                    "column {} does not hold dates; write them as 2024-01-31, or change `date_column`",
                    quoted(name)
                ));
            }
            return Ok(dates);
        }
        let split = || match (
            self.first(Kind::Year)?,
            self.first(Kind::Month),
            self.first(Kind::Day),
        ) {
            (year, Some(month), Some(day)) => Some(Dates::YearMonthDay([year, month, day])),
            (year, ..) => Some(Dates::YearDay([year, self.first(Kind::DayOfYear)?])),
        };
        let headed = self
            .all(Kind::Date)
            .chain(self.all(Kind::Time))
            .chain(self.all(Kind::Day));
        let sources = headed.map(Dates::Column).chain(split());
        sources.chain(self.all(Kind::Other).map(Dates::Column)).find(works).ok_or_else(|| {
            format!(
                "none of the columns {} holds dates; write them with day, month and year, as in 2024-01-31, not as serial numbers",
                self.list(0..self.names.len())
            )
        })
    }

    /// The column with this heading, in any letter case, with or without its unit in brackets.
    pub fn position(&self, name: &str) -> Option<usize> {
        let lower = name.trim().to_lowercase();
        let find =
            |matches: &dyn Fn(&str) -> bool| self.names.iter().position(|heading| matches(heading));
        find(&|heading| heading == name.trim())
            .or_else(|| find(&|heading| heading.to_lowercase() == lower))
            .or_else(|| {
                find(&|heading| {
                    heading
                        .split(['(', '[', ','])
                        .next()
                        .is_some_and(|bare| bare.trim().to_lowercase() == lower)
                })
            })
    }

    /// The column that a `key` of the case names.
    pub fn named(&self, key: &str, name: &str) -> Result<usize, String> {
        let count = self.names.len();
        let numbered = || {
            name.trim()
                .parse::<usize>()
                .ok()
                .filter(|n| (1..=count).contains(n))
                .map(|n| n - 1)
        };
        let column = self.position(name).or_else(numbered);
        column.ok_or_else(|| {
            format!(
                "it has no column {}; set `{key}` to one of {}",
                quoted(name),
                self.list(0..count)
            )
        })
    }

    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let mut names: Vec<String> = columns
            .into_iter()
            .take(MOST_LISTED + 1)
            .map(|column| quoted(&self.names[column]))
            .collect();
        if let Some(last) = names.get_mut(MOST_LISTED) {
            *last = "…".into();
        }
        names.join(", ")
    }
}

fn is_dated(row: &Row) -> bool {
    row.1.iter().take(MOST_COLUMNS).any(|cell| is_date(cell))
}

fn is_date(cell: &str) -> bool {
    Stamp::parse(cell).is_some_and(Stamp::is_possible)
}
