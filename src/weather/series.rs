//! The daily series that every weather file comes to.

use jiff::civil::Date;

use super::days::day_after;

/// The weather of one or more consecutive days.
#[derive(Clone, Debug)]
pub(crate) struct Weather {
    /// The file's name, for messages.
    pub(crate) file: String,
    pub(crate) start: Date,
    /// An EPW file made of months from different years. Its dates are placed in 2001.
    pub(crate) typical_year: bool,
    /// Daily means in °C, with short gaps filled.
    pub(crate) air: Vec<f64>,
    /// Daily depths in metres, if the file has any that can be trusted.
    pub(crate) snow_depth: Option<Vec<f64>>,
    /// How many temperatures the means were taken from.
    pub(crate) readings: usize,
    pub(crate) days_filled: usize,
    /// Where in the file the temperatures came from.
    pub(crate) column: String,
    /// Warnings about what was assumed, filled in or left out.
    pub(crate) notes: Vec<String>,
}

impl Weather {
    /// Mean of the daily means, °C.
    pub(crate) fn mean(&self) -> f64 {
        self.air.iter().sum::<f64>() / self.air.len().max(1) as f64
    }

    /// Degree-days below 0 °C over the whole span, °C·day.
    pub(crate) fn freezing_index(&self) -> f64 {
        freezing_index(&self.air)
    }

    /// The last day.
    pub(crate) fn end(&self) -> Date {
        day_after(self.start, self.air.len().saturating_sub(1))
    }
}

/// Degree-days below 0 °C in daily means, °C·day.
pub(super) fn freezing_index(air: &[f64]) -> f64 {
    air.iter().fold(0.0, |sum, mean| sum - mean.min(0.0))
}
