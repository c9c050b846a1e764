//! The ticks of a chart's axis of time: months, or years where months would crowd it.

use crate::case::calendar::{Calendar, MONTH_NAMES, MONTH_STARTS};
use crate::numeric::Interval;

/// As many names of months as fit side by side.
const MOST_MONTHS: usize = 14;
/// The same for months with their year.
const MOST_DATED_MONTHS: usize = 7;
/// And for years.
const MOST_YEARS: usize = 10;
/// A tick this many days before the first step is that of the run's start.
const LEAD: f64 = 3.0;

pub(super) struct TimeAxis {
    pub label: &'static str,
    /// `None` leaves the days as round numbers.
    pub ticks: Option<Vec<(f64, String)>>,
}

/// The start of a month.
struct MonthStart {
    day: f64,
    /// As a reader counts it.
    year: i32,
    month: usize,
}

impl TimeAxis {
    pub fn new(calendar: Calendar, days: Interval) -> Self {
        let months = month_starts(calendar, days);
        let every = |stride: usize| months.iter().filter(move |start| start.month % stride == 0);
        let is_dated = calendar != Calendar::Plain;
        if months.len() < 3 {
            return Self {
                label: "Days from 1 January",
                ticks: None,
            };
        }
        if every(12).count() < 4 {
            let is_long = months.len() > MOST_MONTHS;
            let most = if is_long && is_dated {
                MOST_DATED_MONTHS
            } else {
                MOST_MONTHS
            };
            let fits = |&stride: &usize| every(stride).count() <= most;
            let stride = [1, 3, 6].into_iter().find(fits).unwrap_or(6);
            let name = |start: &MonthStart| match MONTH_NAMES[start.month] {
                name if is_long && is_dated => format!("{name} {}", start.year),
                name => name.into(),
            };
            return Self {
                label: "First day of the month",
                ticks: Some(
                    every(stride)
                        .map(|start| (start.day, name(start)))
                        .collect(),
                ),
            };
        }
        let fits = |&stride: &i32| every(12).count() <= MOST_YEARS * stride as usize;
        let stride = [1, 2, 5, 10, 20].into_iter().find(fits).unwrap_or(50);
        let years = every(12).filter(|start| start.year % stride == 0);
        Self {
            label: "Start of the year",
            ticks: Some(
                years
                    .map(|start| (start.day, start.year.to_string()))
                    .collect(),
            ),
        }
    }
}

fn month_starts(calendar: Calendar, days: Interval) -> Vec<MonthStart> {
    let mut starts = Vec::new();
    for year in calendar.year_of(days.low)..=calendar.year_of(days.high) {
        for (month, &start) in MONTH_STARTS[..12].iter().enumerate() {
            let day = calendar.moment(year, start);
            if (days.low - LEAD..=days.high).contains(&day) {
                let year = calendar.year_number(year);
                starts.push(MonthStart { day, year, month });
            }
        }
    }
    starts
}
