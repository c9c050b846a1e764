//! From a record to the figures of each probe and pipe.

use super::agreement::Agreement;
use super::forcing::Forcing;
use super::heating::heating;
use super::record::Record;
use super::time_steps::INSTANT;
use crate::case::Pipe;
use crate::case::calendar::{Calendar, SECONDS_PER_DAY, YEAR};
use crate::field::discrete::Stencil;
use crate::field::problem::{ALLOWED_ICE, water};
use crate::field::results::{Dated, SeasonPipe, SeasonProbe, value_at};
use crate::numeric::Interval;

/// By definition.
const JOULES_PER_KILOWATT_HOUR: f64 = 3.6e6;

/// A temperature at the end of every step.
type History = [Dated<f64>];

/// The extremes at one place. The start of a run counts, unless the place is held.
fn range(record: &Record, place: &Stencil, history: &History) -> Interval {
    let values = history.iter().map(|moment| moment.value);
    Interval::of(values.chain(record.first_temperature(place)))
}

/// The values of a history in the order of the calendar.
pub(super) fn calendar_values(forcing: &Forcing<'_>, history: Vec<Dated<f64>>) -> Vec<f64> {
    forcing
        .by_calendar(history)
        .into_iter()
        .map(|moment| moment.value)
        .collect()
}

pub(super) fn probes(forcing: &Forcing<'_>, record: &Record) -> Vec<SeasonProbe> {
    let mut probes = Vec::new();
    for (index, probe) in forcing.case.probes.iter().enumerate() {
        let history = record.dated(record.probes[index].iter().copied());
        let range = range(record, &record.gauges.probes[index], &history);
        let agreement = Agreement::of_probe(forcing, record, index);
        probes.push(SeasonProbe {
            bias: agreement.bias(),
            rmse: agreement.rmse(),
            measured_days: agreement.days,
            name: probe.name.clone(),
            temperature: value_at(&history, forcing.last_day()),
            min_temperature: range.low,
            max_temperature: range.high,
            history: calendar_values(forcing, history),
        });
    }
    probes
}

/// Empty for the record of a column.
pub(super) fn pipes(forcing: &Forcing<'_>, record: &Record) -> Vec<SeasonPipe> {
    (0..record.gauges.pipes.len())
        .map(|index| pipe(forcing, record, index))
        .collect()
}

pub(super) fn coldest_day(forcing: &Forcing<'_>, record: &Record, pipe: usize) -> f64 {
    let temperatures = record.steps.iter().zip(&record.pipes[pipe]);
    let coldest = temperatures.min_by(|a, b| a.1.total_cmp(b.1));
    coldest.map_or(forcing.period.end, |(step, _)| step.end)
}

fn pipe(forcing: &Forcing<'_>, record: &Record, index: usize) -> SeasonPipe {
    let pipe = &forcing.case.pipes[index];
    let history = record.dated(record.pipes[index].iter().copied());
    let range = range(record, &record.gauges.pipes[index], &history);
    let months = monthly_losses(forcing.season.calendar, record, index);
    let joules: f64 = months.iter().map(|month| month.joules).sum();
    let mean_heat_flow = joules / SECONDS_PER_DAY / forcing.period.days();
    let vertical = &record.gauges.verticals[index];
    let (frost, thaw) = (vertical.frost(), vertical.thaw());
    let date = |day: f64| forcing.season.date_ending(day);
    let ice = ice_shares(forcing, record, index);
    let heating = heating(forcing, record, index);
    let powers = record.dated(record.cables[index].iter().map(|step| step.power));
    SeasonPipe {
        max_ice_share: pipe
            .can_cool()
            .then(|| Interval::of(ice.iter().map(|share| share.value)).high),
        ice_history: calendar_values(forcing, ice),
        heating_energy: heating
            .as_ref()
            .map(|heating| heating.energy / JOULES_PER_KILOWATT_HOUR),
        peak_heating: heating.as_ref().map(|heating| heating.peak),
        heating_hours: heating.as_ref().map(|heating| heating.hours),
        hours_below_setpoint: heating.as_ref().map(|heating| heating.hours_short),
        heating_history: calendar_values(forcing, powers),
        name: pipe.name.clone(),
        temperature: value_at(&history, forcing.last_day()),
        min_temperature: range.low,
        min_date: date(coldest_day(forcing, record, index)),
        max_temperature: range.high,
        days_below_freezing: days_below_freezing(record, index),
        hours_to_first_ice: hours_to_ice(forcing, pipe, &history, 0.0),
        hours_to_quarter_ice: hours_to_ice(forcing, pipe, &history, ALLOWED_ICE),
        mean_heat_flow,
        monthly_heat_flow: months.map(MonthlyLoss::mean_heat_flow),
        heat_loss: heat_loss(forcing, mean_heat_flow),
        frost_depth: frost.depth,
        frost_date: frost.day.map(date),
        thaw_depth: thaw.depth,
        thaw_date: thaw.day.map(date),
        history: calendar_values(forcing, history),
    }
}

/// Over the period, kWh/m.
pub(super) fn heat_loss(forcing: &Forcing<'_>, mean_heat_flow: f64) -> f64 {
    mean_heat_flow * forcing.period.days() * SECONDS_PER_DAY / JOULES_PER_KILOWATT_HOUR
}

/// The share of a pipe's water that is ice at the end of each step. Flowing water has none.
fn ice_shares(forcing: &Forcing<'_>, record: &Record, index: usize) -> Vec<Dated<f64>> {
    let (pipe, water) = (&forcing.case.pipes[index], water());
    let steps = record.steps.iter().zip(&record.pipes[index]);
    record.dated(steps.map(|(step, &temperature)| {
        let stands = pipe.always_stands() || forcing.is_off(pipe, step.middle());
        if stands && temperature < 0.0 {
            water.frozen_share(temperature)
        } else {
            0.0
        }
    }))
}

fn days_below_freezing(record: &Record, pipe: usize) -> f64 {
    let (mut days, mut last) = (0.0, None);
    for (step, &now) in record.steps.iter().zip(&record.pipes[pipe]) {
        let before = last.replace(now).unwrap_or(now);
        let share = if (now < 0.0) == (before < 0.0) {
            f64::from(now < 0.0)
        } else {
            -now.min(before) / (now - before).abs()
        };
        days += share * step.days();
    }
    days
}

/// The heat lost in one month of the calendar, over all the days of it that a run has.
#[derive(Clone, Copy, Default)]
struct MonthlyLoss {
    /// J/m.
    joules: f64,
    days: f64,
}

impl MonthlyLoss {
    /// W/m; `None` for a month that the run misses, or only grazes by round-off.
    fn mean_heat_flow(self) -> Option<f64> {
        (self.days > 1e-6).then_some(self.joules / self.days / SECONDS_PER_DAY)
    }
}

fn monthly_losses(calendar: Calendar, record: &Record, pipe: usize) -> [MonthlyLoss; 12] {
    let mut months = [MonthlyLoss::default(); 12];
    for (step, outflow) in record.steps.iter().zip(&record.outflows[pipe]) {
        let (mut day, end) = (step.start, step.end);
        while day < end - INSTANT {
            let month = calendar.month(day + INSTANT);
            let days = calendar.month_end(day + INSTANT).min(end) - day;
            months[month].joules += outflow * days / step.days();
            months[month].days += days;
            day += days;
        }
    }
    months
}

/// The heat that water can still give up before this share of it is ice, J/m³, through the period.
/// A repeating year is given twice, as a stop may run through its start.
fn reserves(forcing: &Forcing<'_>, history: &History, share: f64) -> Vec<Dated<f64>> {
    let water = water();
    let heat = |temperature: f64| water.enthalpy(temperature, None).heat;
    let at_share = heat(water.temperature_at_frozen_share(share));
    let shifts: &[f64] = if forcing.repeats() {
        &[-YEAR, 0.0]
    } else {
        &[0.0]
    };
    let mut reserves = Vec::new();
    for shift in shifts {
        for moment in history {
            reserves.push(Dated {
                day: moment.day + shift,
                value: heat(moment.value) - at_share,
            });
        }
    }
    reserves
}

/// The shortest time from a stop of flow until this share of a pipe's water is ice.
fn hours_to_ice(forcing: &Forcing<'_>, pipe: &Pipe, history: &History, share: f64) -> Option<f64> {
    let reserves = reserves(forcing, history, share);
    // A year that opens in the middle of a stop does not show when it began; the next one does.
    let mut has_flowed = !forcing.repeats();
    let mut stopped = None;
    if has_flowed && forcing.is_off(pipe, forcing.period.start) {
        stopped = Some(forcing.period.start);
    }
    let mut shortest: Option<f64> = None;
    for (before, after) in reserves.iter().zip(&reserves[1..]) {
        if !forcing.is_off(pipe, (before.day + after.day) / 2.0) {
            stopped = None;
            has_flowed = true;
        } else if has_flowed {
            let since = *stopped.get_or_insert(before.day);
            if after.value < 0.0 {
                let left = before.value.max(0.0);
                let day = before.day + (after.day - before.day) * (left / (left - after.value));
                let hours = 24.0 * (day - since);
                shortest = Some(shortest.map_or(hours, |old| old.min(hours)));
            }
        }
    }
    shortest
}
