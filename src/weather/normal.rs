//! The normal year of a record: its mean for each day of the calendar.

use jiff::civil::Date;

use super::days::day_after;

/// The normal year has no leap day.
pub(super) const DAYS: usize = 365;

/// From 0 for 1 January. 29 February takes the place of the day before.
pub(super) fn day_of_year(date: Date) -> usize {
    date.day_of_year_no_leap()
        .map_or(58, |day| day as usize - 1)
}

/// The means from 1 January of daily `values` from `start` on; `None` if some day has no value in
/// any year. 29 February does not count.
pub(super) fn normal(
    start: Date,
    values: impl IntoIterator<Item = Option<f64>>,
) -> Option<Vec<f64>> {
    let (mut sums, mut counts) = ([0.0; DAYS], [0.0; DAYS]);
    for (index, value) in values.into_iter().enumerate() {
        if let (Some(value), Some(day)) = (value, day_after(start, index).day_of_year_no_leap()) {
            sums[day as usize - 1] += value;
            counts[day as usize - 1] += 1.0;
        }
    }
    let mean = |day: usize| (counts[day] > 0.0).then(|| sums[day] / counts[day]);
    (0..DAYS).map(mean).collect()
}

/// The `values` with each missing one taken from their normal year; `None` if they have none.
pub(super) fn filled_from_normal(start: Date, values: &[Option<f64>]) -> Option<Vec<f64>> {
    let normal = normal(start, values.iter().copied())?;
    let filled = |(index, value): (usize, &Option<f64>)| {
        value.unwrap_or_else(|| normal[day_of_year(day_after(start, index))])
    };
    Some(values.iter().enumerate().map(filled).collect())
}
