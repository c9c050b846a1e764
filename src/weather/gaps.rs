//! The days that have no temperature: short gaps are bridged, and long ones take the normal year's.

use jiff::civil::Date;

use super::days::{DailyMean, LONGEST_GAP, days_between, interpolated};
use super::normal::filled_from_normal;

/// A record has a normal year to fill from if it has this many days: a year and a half. With
/// fewer, that year would be little but the record itself.
const LEAST_DAYS: usize = 548;

/// Where a day's temperature comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Measured,
    StraightLine,
    NormalYear,
}

/// A temperature for every day of a record.
pub(super) struct Filled {
    pub air: Vec<f64>,
    pub origins: Vec<Origin>,
}

/// Fills the gaps between the `days`, of which there is at least one.
pub(super) fn fill(days: &[DailyMean], notes: &mut Vec<String>) -> Result<Filled, String> {
    let [start, end] = [days[0].date, days[days.len() - 1].date];
    let spans = unbroken_spans(days);
    // A mistyped year must not add a century of normal weather.
    let can_fill = days.len() >= LEAST_DAYS && days_between(start, end) < 2 * days.len();
    if spans.len() > 1 && !can_fill {
        return Err(refusal(&spans, days.len()));
    }
    let bridged = interpolated(days, start, end);
    let mut origins = vec![Origin::NormalYear; bridged.len()];
    for (origin, value) in origins.iter_mut().zip(&bridged) {
        if value.is_some() {
            *origin = Origin::StraightLine;
        }
    }
    for day in days {
        origins[days_between(start, day.date)] = Origin::Measured;
    }
    let air = match spans.len() {
        1 => bridged.into_iter().flatten().collect(),
        _ => filled_from_normal(start, &bridged).ok_or_else(|| refusal(&spans, days.len()))?,
    };
    notes.extend(fillings(&origins, &spans));
    Ok(Filled { air, origins })
}

/// The first and the last day of each span between long gaps.
fn unbroken_spans(days: &[DailyMean]) -> Vec<[Date; 2]> {
    days.chunk_by(|a, b| days_between(a.date, b.date) <= LONGEST_GAP + 1)
        .map(|span| [span[0].date, span[span.len() - 1].date])
        .collect()
}

/// The notes on what was filled in.
fn fillings(origins: &[Origin], spans: &[[Date; 2]]) -> Vec<String> {
    let count = |wanted: Origin| origins.iter().filter(|&&origin| origin == wanted).count();
    let mut notes = Vec::new();
    if origins.contains(&Origin::StraightLine) {
        notes.push(format!(
            "days with no temperature, filled in along straight lines: {} of {}",
            count(Origin::StraightLine),
            origins.len()
        ));
    }
    let gaps = spans.array_windows().map(|[a, b]| [a[1], b[0]]);
    if let Some([before, after]) = gaps.max_by_key(|&[a, b]| days_between(a, b)) {
        notes.push(format!(
            "days in gaps of over a week, filled in from the record's normal year: {} of {}; the longest gap is between {before} and {after}",
            count(Origin::NormalYear),
            origins.len()
        ));
    }
    notes
}

/// Why a record of so many `days` in two or more `spans` cannot be used.
fn refusal(spans: &[[Date; 2]], days: usize) -> String {
    let (before, after) = (spans[0][1], spans[1][0]);
    if spans.len() == days && days > 2 {
        return format!(
            "its dates are weeks apart ({before}, then {after}), and daily or more frequent readings are needed; give monthly means as twelve numbers in `air`, or check `date_order`"
        );
    }
    let [from, to] = spans
        .iter()
        .copied()
        .max_by_key(|&[from, to]| days_between(from, to))
        .unwrap_or(spans[0]);
    let others = match spans.len() - 1 {
        1 => String::new(),
        count => format!(" (the first of {count} long gaps)"),
    };
    format!(
        "it has no temperatures for the {} days between {before} and {after}{others}, and a gap of over {LONGEST_GAP} days is filled only in a record of several years that has most of its days, and each day of the year at least once; add the readings, or take the longest unbroken span with `from = \"{from}\", to = \"{to}\"`",
        days_between(before, after) - 1
    )
}
