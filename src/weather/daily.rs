//! Readings to daily means, with short gaps filled and long ones refused.

use jiff::civil::Date;

use super::days::{DailyMean, LONGEST_GAP, days_between, interpolated};
use super::options::Options;
use super::record::{Reading, Record};
use super::series::Weather;
use super::snow;

/// One reading in this many may repeat a time. Clocks going back repeat an hour a year; many more
/// repeats mean two series in one file. The value is a judgement between the two.
const READINGS_PER_REPEAT: usize = 50;

pub(super) fn weather(
    record: Record,
    file_name: &str,
    options: &Options,
) -> Result<Weather, String> {
    let Record {
        mut readings,
        typical_year,
        column,
        mut notes,
    } = record;
    readings.sort_by_key(|reading| (reading.date, reading.minute));
    select(&mut readings, options)?;
    let dated = [readings[0].date, readings[readings.len() - 1].date];
    let snow_reports = means(&readings, |reading| reading.snow);
    readings.retain(|reading| reading.air.is_some());
    readings.dedup_by_key(|reading| (reading.date, reading.minute, reading.air));
    notes.extend(check_repeats(&readings)?);

    let days = means(&readings, |reading| reading.air);
    let (Some(first), Some(last)) = (days.first(), days.last()) else {
        return Err("it has no temperatures; check `temperature_column`".into());
    };
    let [start, end] = [first.date, last.date];
    check_gaps(&days)?;
    let air = filled(&days, [start, end], &mut notes);
    if dated != [start, end] {
        notes.push(format!(
            "the rows outside {start} to {end} have no temperature and are not used"
        ));
    }
    notes.extend(thin_days(&readings));
    if options.from.is_some_and(|from| from < start) || options.to.is_some_and(|to| to > end) {
        notes.push(format!(
            "between `from` and `to`, there are temperatures only from {start} to {end}"
        ));
    }
    let snow_depth = snow::depths(&snow_reports, start, &air, &mut notes);
    Ok(Weather {
        file: file_name.to_owned(),
        start,
        typical_year,
        days_filled: air.len() - days.len(),
        air,
        snow_depth,
        readings: readings.len(),
        column,
        notes,
    })
}

/// Keeps the sorted readings between `from` and `to`, which must be at least one.
fn select(readings: &mut Vec<Reading>, options: &Options) -> Result<(), String> {
    let from = options.from.unwrap_or(Date::MIN);
    let to = options.to.unwrap_or(Date::MAX);
    if from > to {
        return Err(format!("`from` ({from}) is after `to` ({to}); swap them"));
    }
    let (Some(first), Some(last)) = (readings.first(), readings.last()) else {
        return Err("it has a header and no readings; export it again".into());
    };
    let [first, last] = [first.date, last.date];
    readings.retain(|reading| (from..=to).contains(&reading.date));
    if readings.is_empty() {
        return Err(format!(
            "it runs from {first} to {last} and has no readings between `from` and `to`; change them"
        ));
    }
    Ok(())
}

/// The mean of a quantity on each day that has it.
fn means(readings: &[Reading], quantity: impl Fn(&Reading) -> Option<f64>) -> Vec<DailyMean> {
    let mut means = Vec::new();
    for day in readings.chunk_by(|a, b| a.date == b.date) {
        let count = day.iter().filter_map(&quantity).count();
        if count > 0 {
            means.push(DailyMean {
                date: day[0].date,
                value: day.iter().filter_map(&quantity).sum::<f64>() / count as f64,
            });
        }
    }
    means
}

/// A value for every day, where `days` have only short gaps.
fn filled(days: &[DailyMean], [start, end]: [Date; 2], notes: &mut Vec<String>) -> Vec<f64> {
    let air: Vec<f64> = interpolated(days, start, end)
        .into_iter()
        .flatten()
        .collect();
    let days_filled = air.len() - days.len();
    if days_filled > 0 {
        notes.push(format!(
            "days with no temperature, filled in along straight lines: {days_filled} of {}",
            air.len()
        ));
    }
    air
}

fn check_gaps(days: &[DailyMean]) -> Result<(), String> {
    let runs = days.chunk_by(|a, b| days_between(a.date, b.date) <= LONGEST_GAP + 1);
    let runs: Vec<[Date; 2]> = runs
        .map(|run| [run[0].date, run[run.len() - 1].date])
        .collect();
    let [[_, before], [after, _], ..] = runs[..] else {
        return Ok(());
    };
    if runs.len() == days.len() && days.len() > 2 {
        return Err(format!(
            "its dates are weeks apart ({before}, then {after}), and daily or more frequent readings are needed; give monthly means as twelve numbers in `air`, or check `date_order`"
        ));
    }
    let [from, to] = runs
        .iter()
        .copied()
        .max_by_key(|&[from, to]| days_between(from, to))
        .unwrap_or(runs[0]);
    let others = match runs.len() - 1 {
        1 => String::new(),
        count => format!(" (the first of {count} long gaps)"),
    };
    Err(format!(
        "it has no temperatures for the {} days between {before} and {after}{others}, and only gaps of up to {LONGEST_GAP} days are filled; add the readings, or take the longest unbroken span with `from = \"{from}\", to = \"{to}\"`",
        days_between(before, after) - 1
    ))
}

/// A note on readings that share their time, or an error if there are many.
fn check_repeats(readings: &[Reading]) -> Result<Option<String>, String> {
    let repeats: Vec<_> = readings
        .array_windows()
        .filter(|[a, b]| (a.date, a.minute) == (b.date, b.minute))
        .collect();
    let Some([a, b]) = repeats.first() else {
        return Ok(None);
    };
    let clash = format!(
        "lines {} and {} give different temperatures for the same time on {}",
        a.line, b.line, a.date
    );
    if READINGS_PER_REPEAT * repeats.len() > readings.len() {
        return Err(format!(
            "{clash}; keep one station in the file, and give readings within a day a column headed \"time\""
        ));
    }
    Ok(Some(format!("{clash}; such readings are averaged")))
}

/// A mean of a few night readings is colder than the day was.
fn thin_days(readings: &[Reading]) -> Option<String> {
    let days = || readings.chunk_by(|a, b| a.date == b.date);
    let mut counts: Vec<usize> = days().map(<[Reading]>::len).collect();
    counts.sort_unstable();
    let usual = *counts.get(counts.len() / 2)?;
    let mut thin = days().filter(|day| 2 * day.len() < usual);
    let first = thin.next()?[0].date;
    Some(format!(
        "days whose mean rests on fewer than half of the usual {usual} readings: {}, the first on {first}",
        1 + thin.count()
    ))
}
