//! Readings to daily means, with short gaps filled and long ones refused.

use jiff::civil::Date;

use super::{Options, Reading, Record, Weather, day_after, days_between, snow};

/// A longer gap could hide a whole cold spell.
pub(super) const LONGEST_GAP: usize = 7;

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
    let dated = readings
        .first()
        .zip(readings.last())
        .map(|(a, b)| (a.date, b.date));
    let snow_reports = means(&readings, |reading| reading.snow);
    readings.retain(|reading| reading.air.is_some());
    readings.dedup_by_key(|reading| (reading.date, reading.minute, reading.air));
    notes.extend(check_repeats(&readings)?);

    let days = means(&readings, |reading| reading.air);
    let (Some(&(start, _)), Some(&(end, _))) = (days.first(), days.last()) else {
        return Err("it has no temperatures; check `temperature_column`".into());
    };
    check_gaps(&days)?;
    let air: Vec<f64> = interpolated(&days, start, end)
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
    if dated != Some((start, end)) {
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
        air,
        snow_depth,
        readings: readings.len(),
        days_filled,
        column,
        notes,
    })
}

/// Keeps the sorted readings between `from` and `to`.
fn select(readings: &mut Vec<Reading>, options: &Options) -> Result<(), String> {
    let (from, to) = (
        options.from.unwrap_or(Date::MIN),
        options.to.unwrap_or(Date::MAX),
    );
    if from > to {
        return Err(format!("`from` ({from}) is after `to` ({to}); swap them"));
    }
    let (Some(first), Some(last)) = (readings.first(), readings.last()) else {
        return Err("it has a header and no readings; export it again".into());
    };
    let (first, last) = (first.date, last.date);
    readings.retain(|reading| (from..=to).contains(&reading.date));
    if readings.is_empty() {
        return Err(format!(
            "it runs from {first} to {last} and has no readings between `from` and `to`; change them"
        ));
    }
    Ok(())
}

/// The mean of a quantity on each day that has it.
fn means(readings: &[Reading], quantity: impl Fn(&Reading) -> Option<f64>) -> Vec<(Date, f64)> {
    let mean = |day: &[Reading]| {
        let count = day.iter().filter_map(&quantity).count();
        (count > 0).then(|| {
            (
                day[0].date,
                day.iter().filter_map(&quantity).sum::<f64>() / count as f64,
            )
        })
    };
    readings
        .chunk_by(|a, b| a.date == b.date)
        .filter_map(mean)
        .collect()
}

/// A value for each day from `start` to `end`, or `None` in a long gap and outside the known days.
pub(super) fn interpolated(known: &[(Date, f64)], start: Date, end: Date) -> Vec<Option<f64>> {
    let value = |date: Date| {
        let next = known.partition_point(|day| day.0 < date);
        let &(after, to) = known.get(next)?;
        if after == date {
            return Some(to);
        }
        let (before, from) = known[next.checked_sub(1)?];
        let span = days_between(before, after);
        let share = days_between(before, date) as f64 / span as f64;
        (span <= LONGEST_GAP + 1).then_some(from + share * (to - from))
    };
    (0..=days_between(start, end))
        .map(|i| value(day_after(start, i)))
        .collect()
}

fn check_gaps(days: &[(Date, f64)]) -> Result<(), String> {
    let runs = days.chunk_by(|a, b| days_between(a.0, b.0) <= LONGEST_GAP + 1);
    let runs: Vec<[Date; 2]> = runs.map(|run| [run[0].0, run[run.len() - 1].0]).collect();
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

/// Clocks going back repeat an hour a year; many more repeats mean two series in one file.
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
    if 50 * repeats.len() > readings.len() {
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
