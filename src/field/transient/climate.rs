//! The air of a run in a few figures, and the handbooks' frost depths for it.

use super::forcing::Forcing;
use super::histories::calendar_values;
use super::record::Record;
use crate::case::WeatherFile;
use crate::case::calendar::YEAR;
use crate::field::results::{AirSummary, FrostEstimates, WeatherSummary};
use crate::formulas::{self, FrostSoil};

pub(super) fn air_summary(forcing: &Forcing<'_>, record: &Record) -> AirSummary {
    let history = record.dated(record.steps.iter().map(|&step| forcing.air(step)));
    AirSummary {
        mean: forcing.period.mean(|day| forcing.season.air_at(day)),
        freezing_index: yearly_index(forcing),
        history: calendar_values(forcing, history),
        weather: forcing.season.weather.as_ref().map(weather_summary),
    }
}

/// That of a design winter, or the mean of the complete winters. With none, each day of the year
/// that the period meets counts once, by its mean frost. K·days.
fn yearly_index(forcing: &Forcing<'_>) -> f64 {
    let (season, period) = (forcing.season, forcing.period);
    if let Some(design) = &season.design {
        return design.freezing_index;
    }
    let mut winters = season.winters();
    winters.retain(|winter| winter.is_complete);
    if winters.is_empty() {
        let visits = |day: f64| {
            let first = (day - period.start).rem_euclid(YEAR);
            ((period.days() - first) / YEAR).ceil()
        };
        return period.days() * period.mean(|day| (-season.air_at(day)).max(0.0) / visits(day));
    }
    let indices = winters
        .iter()
        .map(|winter| season.freezing_index(winter.period));
    indices.sum::<f64>() / winters.len() as f64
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
        yearly_freezing_index: record.yearly_freezing_index(),
    }
}

/// The mean air of each month that the run meets, without the cold spell; 0 for any other month.
fn monthly_means(forcing: &Forcing<'_>) -> [f64; 12] {
    let (mut sums, mut counts) = ([0.0; 12], [0.0_f64; 12]);
    for day in forcing.period.samples() {
        let month = forcing.season.calendar.month(day);
        sums[month] += forcing.season.air_without_spell(day);
        counts[month] += 1.0;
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
        // With no summer, the frost of all years adds up.
        let of_air = if means.iter().any(|&mean| mean > 0.0) {
            air.freezing_index
        } else {
            forcing.season.freezing_index(forcing.period)
        };
        let index = forcing.season.n_factors.freezing * of_air;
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
