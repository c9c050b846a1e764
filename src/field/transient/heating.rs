//! From the record of a heating cable to its energy, its peak and its hours.

use super::forcing::Forcing;
use super::record::{CableStep, Record};
use crate::case::calendar::YEAR;
use crate::case::{Cable, Thermostat};
use crate::field::results::value_at;

/// In days. A run that starts below the setpoint needs an endless power in its first instant, so
/// the peak leaves out this much of it.
const WARM_UP: f64 = 1.0;

/// What one cable did. The energy and the hours are those of [a year](yearly).
pub(super) struct Heating {
    /// In J/m.
    pub energy: f64,
    /// In W/m.
    pub peak: f64,
    /// With the cable on.
    pub hours: f64,
    /// With the pipe below the setpoint, at full power.
    pub hours_short: f64,
}

/// Whether a run starts from ground that is colder than the cable's setpoint.
pub(super) fn starts_cold(forcing: &Forcing<'_>, cable: Cable) -> bool {
    let initial = forcing.season.initial_temperature();
    initial.is_some_and(|initial| initial < cable.setpoint)
}

/// `None` for a pipe with no cable.
pub(super) fn heating(forcing: &Forcing<'_>, record: &Record, pipe: usize) -> Option<Heating> {
    let cable = forcing.case.pipes[pipe].cable()?;
    let (steps, temperatures) = (&record.cables[pipe], &record.pipes[pipe]);
    let powers = record.dated(steps.iter().map(|step| step.power));
    let mut counts_from = forcing.period.start;
    if starts_cold(forcing, cable) && cable.power.is_infinite() {
        counts_from += WARM_UP.min(forcing.period.days());
    }
    let later = powers.iter().filter(|power| power.day >= counts_from);
    // How far the thermostat is from switching: in kelvins where the pipe is free, and else in watts.
    let to_switch_on = |(step, temperature): (&CableStep, &f64)| match step.thermostat {
        Thermostat::Off => cable.setpoint - temperature,
        _ => step.power,
    };
    let to_fall_short = |(step, temperature): (&CableStep, &f64)| match step.thermostat {
        Thermostat::Full => cable.setpoint - temperature,
        _ => (step.power - cable.power).max(f64::MIN),
    };
    let moments = || steps.iter().zip(temperatures);
    let hours = |signals: Vec<f64>| yearly(forcing, record, hours_above_zero(record, &signals));
    Some(Heating {
        energy: yearly(forcing, record, steps.iter().map(|step| step.energy)),
        peak: later.fold(value_at(&powers, counts_from), |peak, power| {
            peak.max(power.value)
        }),
        hours: hours(Vec::from_iter(moments().map(to_switch_on))),
        hours_short: hours(Vec::from_iter(moments().map(to_fall_short))),
    })
}

/// The sum of what each step adds: over a run of up to a year, over the worse year of a design
/// winter, and over the mean year of a longer run.
fn yearly(forcing: &Forcing<'_>, record: &Record, amounts: impl IntoIterator<Item = f64>) -> f64 {
    let (mut first_year, mut later) = (0.0, 0.0);
    for (step, amount) in record.steps.iter().zip(amounts) {
        if step.middle() < forcing.period.start + YEAR {
            first_year += amount;
        } else {
            later += amount;
        }
    }
    match forcing.season.design {
        Some(_) => f64::max(first_year, later),
        None => (first_year + later) / (forcing.period.days() / YEAR).max(1.0),
    }
}

/// Those of each step. `signals` has a value at its end, which may have another scale on either side
/// of 0, so the moment of a crossing is foreseen from the two values before it.
fn hours_above_zero(record: &Record, signals: &[f64]) -> Vec<f64> {
    let mut hours = Vec::new();
    for (k, step) in record.steps.iter().enumerate() {
        let is_above = signals[k] > 0.0;
        let mut share_before = 0.0;
        if k >= 2 && is_above != (signals[k - 1] > 0.0) {
            let rate = (signals[k - 1] - signals[k - 2]) / record.steps[k - 1].days();
            let foreseen = -signals[k - 1] / rate / step.days();
            share_before = if (0.0..=1.0).contains(&foreseen) {
                foreseen
            } else {
                0.5
            };
        }
        let share = if is_above {
            1.0 - share_before
        } else {
            share_before
        };
        hours.push(24.0 * step.days() * share);
    }
    hours
}
