//! The weather of a seasonal run, and how long the run is.

use super::calendar::{MONTH_NAMES, MONTH_STARTS, Period, YEAR, YearlySpan, month_of};
use super::side::NFactors;
use super::time_series::TimeSeries;
use crate::weather::Weather;
use std::sync::Arc;

/// A single run of set length.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// The day on which it starts.
    pub start: f64,
    pub days: f64,
    /// Of all the ground.
    pub initial_temperature: f64,
}

/// A part of each year in which the air is at most this warm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColdSpell {
    pub span: YearlySpan,
    pub temperature: f64,
}

/// A weather file, and what was read from it.
#[derive(Clone, Debug)]
pub(crate) struct WeatherFile {
    /// As the case gives it.
    pub name: String,
    pub record: Arc<Weather>,
}

/// The `[season]` of a case.
#[derive(Clone, Debug)]
pub(crate) struct Season {
    /// Without the cold spell.
    pub air: TimeSeries,
    pub cold_spell: Option<ColdSpell>,
    /// Resistance of the snow, m²·K/W.
    pub snow: Option<TimeSeries>,
    /// `None` for the year that repeats itself.
    pub run: Option<Run>,
    /// Of the surface outside its patches.
    pub n_factors: NFactors,
    /// Upward, W/m².
    pub geothermal_flux: f64,
    pub weather: Option<WeatherFile>,
}

impl Season {
    /// With the cold spell.
    pub fn air_at(&self, day: f64) -> f64 {
        match self.cold_spell {
            Some(spell) if spell.span.holds(day) => spell.temperature.min(self.air.at(day)),
            _ => self.air.at(day),
        }
    }

    /// The run, or the calendar year.
    pub fn period(&self) -> Period {
        match &self.run {
            Some(run) => Period {
                start: run.start,
                end: run.start + run.days,
            },
            None => Period {
                start: 0.0,
                end: YEAR,
            },
        }
    }

    /// The calendar date of a moment: with its year where a dated weather file gives one.
    pub fn date(&self, day: f64) -> String {
        if let (Some(file), TimeSeries::Daily { first, .. }, Some(_)) =
            (&self.weather, &self.air, &self.run)
            && !file.record.typical_year
            && let days = jiff::Span::new().days((day - first).floor() as i64)
            && let Ok(date) = file.record.start.checked_add(days)
        {
            return date.to_string();
        }
        let month = month_of(day);
        let day_of_month = (day.rem_euclid(YEAR) - MONTH_STARTS[month]).floor() + 1.0;
        format!("{day_of_month} {}", MONTH_NAMES[month])
    }

    /// The date of a time step that ends at this moment: one that ends at midnight is the old day's.
    pub fn date_ending(&self, day: f64) -> String {
        self.date(day - 1e-6)
    }
}
