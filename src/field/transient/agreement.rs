//! How well the probes agree with measured temperatures, by their daily means.

use super::forcing::Forcing;
use super::record::Record;
use crate::field::results::{MeasuredSummary, daily_mean};

/// In K. No soil or snow explains a larger bias, but a wrong unit does.
const LIKELY_BIAS: f64 = 15.0;

/// Sums over days of the computed less the measured temperature.
#[derive(Clone, Copy, Default)]
pub(super) struct Agreement {
    pub days: usize,
    sum: f64,
    squares: f64,
}

impl Agreement {
    pub fn of_probe(forcing: &Forcing<'_>, record: &Record, probe: usize) -> Self {
        let mut agreement = Self::default();
        let Some(measured) = &forcing.season.measured else {
            return agreement;
        };
        let history = forcing.by_calendar(record.dated(record.probes[probe].iter().copied()));
        for measurement in &measured.probes[probe] {
            let miss = daily_mean(&history, measurement.day) - measurement.temperature;
            agreement.days += 1;
            agreement.sum += miss;
            agreement.squares += miss * miss;
        }
        agreement
    }

    /// In K; `None` if nothing was measured.
    pub fn bias(self) -> Option<f64> {
        (self.days > 0).then(|| self.sum / self.days as f64)
    }

    /// In K; `None` if nothing was measured.
    pub fn rmse(self) -> Option<f64> {
        (self.days > 0).then(|| (self.squares / self.days as f64).sqrt())
    }
}

/// Of all probes together.
pub(super) fn summary(forcing: &Forcing<'_>, record: &Record) -> Option<MeasuredSummary> {
    let measured = forcing.season.measured.as_ref()?;
    let mut all = Agreement::default();
    for probe in 0..measured.probes.len() {
        let one = Agreement::of_probe(forcing, record, probe);
        all.days += one.days;
        all.sum += one.sum;
        all.squares += one.squares;
    }
    Some(MeasuredSummary {
        file: measured.file.clone(),
        bias: all.bias()?,
        rmse: all.rmse()?,
        measured_days: all.days,
    })
}

pub(super) fn doubt_of_unit(summary: &MeasuredSummary) -> Option<String> {
    (summary.bias.abs() > LIKELY_BIAS).then(|| {
        format!(
            "the probes are {:.0} K off the temperatures of {} on average; if those are not in °C, set `season.measured.unit`",
            summary.bias.abs(),
            summary.file
        )
    })
}
