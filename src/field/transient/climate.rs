//! The air of a run in a few figures, and the handbooks' frost depths for it.

use super::forcing::Forcing;
use super::histories::calendar_values;
use super::record::Record;
use crate::case::WeatherFile;
use crate::case::calendar::{YEAR, month_of};
use crate::field::results::{AirSummary, FrostEstimates, WeatherSummary};
use crate::formulas::{self, FrostSoil};

/// The air is sampled this often a day, which places the ends of a cold spell to a few hours.
const SAMPLES_A_DAY: f64 = 4.0;

/// Moments that are spread evenly over the period.
fn sample_days(forcing: &Forcing<'_>) -> impl ExactSizeIterator<Item = f64> {
    let (start, days) = (forcing.period.start, forcing.period.days());
    let count = (SAMPLES_A_DAY * days).ceil();
    (0..count as usize).map(move |k| start + days * (k as f64 + 0.5) / count)
}

pub(super) fn air_summary(forcing: &Forcing<'_>, record: &Record) -> AirSummary {
    let (days, count) = (forcing.period.days(), sample_days(forcing).len() as f64);
    let samples = || sample_days(forcing).map(|day| forcing.season.air_at(day));
    let history = record.dated(record.steps.iter().map(|&step| forcing.air(step)));
    AirSummary {
        mean: samples().sum::<f64>() / count,
        freezing_index: samples().map(|air| (-air).max(0.0)).sum::<f64>() * days / count,
        history: calendar_values(forcing, history),
        weather: forcing.season.weather.as_ref().map(weather_summary),
    }
}

fn weather_summary(WeatherFile { name, record }: &WeatherFile) -> WeatherSummary {
    WeatherSummary {
        file: name.clone(),
        column: record.column.clone(),
        from: record.start.to_string(),
        to: record.end().to_string(),
        readings: record.readings,
        days_filled: record.days_filled,
        mean: record.mean(),
        freezing_index: record.freezing_index(),
    }
}

/// The mean air of each month that the run meets, without the cold spell; 0 for any other month.
fn monthly_means(forcing: &Forcing<'_>) -> [f64; 12] {
    let (mut sums, mut counts) = ([0.0; 12], [0.0_f64; 12]);
    for day in sample_days(forcing) {
        sums[month_of(day)] += forcing.season.air.at(day);
        counts[month_of(day)] += 1.0;
    }
    std::array::from_fn(|month| sums[month] / counts[month].max(1.0))
}

pub(super) fn frost_estimates(forcing: &Forcing<'_>, air: &AirSummary) -> FrostEstimates {
    let ground = &forcing.case.materials[forcing.case.ground];
    let (days, means) = (forcing.period.days(), monthly_means(forcing));
    let mut estimates = FrostEstimates {
        stefan: None,
        sp22: None,
    };
    if ground.has_latent_heat() {
        // Over several winters the index is that of an average one; with no summer it adds up.
        let has_summer = means.iter().any(|&mean| mean > 0.0);
        let winters = if has_summer {
            (days / YEAR).round().max(1.0)
        } else {
            1.0
        };
        let index = forcing.season.n_factors.freezing * air.freezing_index / winters;
        let conductivity = ground.conductivity_when_frozen();
        estimates.stefan = Some(formulas::stefan_frost_depth(
            conductivity,
            index,
            ground.latent_heat,
        ));
    }
    if (days - YEAR).abs() <= 1.0 {
        let soils = [
            FrostSoil::Clay,
            FrostSoil::FineSand,
            FrostSoil::CoarseSand,
            FrostSoil::Gravel,
        ];
        estimates.sp22 = Some(soils.map(|soil| formulas::sp22_frost_depth(soil, &means)));
    }
    estimates
}
