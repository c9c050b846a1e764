//! Counting days, and filling the gaps between those that have a value.

use jiff::ToSpan;
use jiff::civil::Date;

/// The most days in a row that a straight line fills. A longer gap could hide a whole cold spell.
pub(super) const LONGEST_GAP: usize = 7;

/// The mean of a quantity over one day.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DailyMean {
    pub date: Date,
    pub value: f64,
}

/// Whether a quantity is missing on too many of the days that matter to be used: on over a third of
/// them, and on more than a straight line would fill.
pub(super) fn is_too_sparse(missing: usize, days: usize) -> bool {
    missing > LONGEST_GAP && 3 * missing > days
}

pub(super) fn day_after(start: Date, days: usize) -> Date {
    // The calendar is shorter than the longest span, so the cap changes no result.
    start.saturating_add((days.min(7_000_000) as i32).days())
}

pub(super) fn days_between(first: Date, last: Date) -> usize {
    (last.duration_since(first).as_hours() / 24).unsigned_abs() as usize
}

/// A value for each day from `start` to `end`, or `None` in a long gap and outside the known days.
pub(super) fn interpolated(known: &[DailyMean], start: Date, end: Date) -> Vec<Option<f64>> {
    let value = |date: Date| {
        let next = known.partition_point(|day| day.date < date);
        let after = known.get(next)?;
        if after.date == date {
            return Some(after.value);
        }
        let before = known[next.checked_sub(1)?];
        let span = days_between(before.date, after.date);
        let share = days_between(before.date, date) as f64 / span as f64;
        (span <= LONGEST_GAP + 1).then_some(before.value + share * (after.value - before.value))
    };
    (0..=days_between(start, end))
        .map(|i| value(day_after(start, i)))
        .collect()
}
