//! Quantities that change through a seasonal run.

use super::calendar::{Calendar, MONTH_STARTS, YEAR, month_of};
use crate::numeric::Interval;
use std::f64::consts::TAU;
use std::sync::Arc;

/// A quantity through time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TimeSeries {
    /// One wave a year.
    Cosine {
        mean: f64,
        amplitude: f64,
        coldest_day: f64,
    },
    /// Values at the middles of the months, joined by straight lines.
    MidMonths([f64; 12]),
    /// Daily means from the day `first` on, repeated beyond their end.
    Daily { first: f64, values: Arc<[f64]> },
}

/// The one that holds at a moment, of daily `values` from the day `first` on that repeat beyond their end.
pub(super) fn daily_value<T: Copy>(values: &[T], first: f64, day: f64) -> T {
    values[((day - first).floor() as i64).rem_euclid(values.len() as i64) as usize]
}

impl TimeSeries {
    pub fn constant(value: f64) -> Self {
        Self::Cosine {
            mean: value,
            amplitude: 0.0,
            coldest_day: 0.0,
        }
    }

    /// The broken line that has these monthly means. One through the means themselves would
    /// clip the winter.
    pub fn with_monthly_means(means: [f64; 12]) -> Self {
        let mut middles = means;
        // Each pass cuts the mismatch at least in half.
        for _ in 0..50 {
            let found = Self::MidMonths(middles).monthly_means();
            middles = std::array::from_fn(|month| middles[month] + means[month] - found[month]);
        }
        Self::MidMonths(middles)
    }

    /// At a moment of a run. What comes back every year keeps to the `calendar`'s dates.
    pub fn on(&self, calendar: Calendar, day: f64) -> f64 {
        match self {
            Self::Daily { .. } => self.at(day),
            _ => self.at(calendar.day_of_year(day)),
        }
    }

    /// At a moment of years that have 365 days.
    pub fn at(&self, day: f64) -> f64 {
        match self {
            Self::Cosine {
                mean,
                amplitude,
                coldest_day,
            } => mean - amplitude * (TAU * (day - coldest_day) / YEAR).cos(),
            Self::MidMonths(values) => {
                let day = day.rem_euclid(YEAR);
                let middle = |month: usize| (MONTH_STARTS[month] + MONTH_STARTS[month + 1]) / 2.0;
                let month = month_of(day);
                let before = if day < middle(month) {
                    (month + 11) % 12
                } else {
                    month
                };
                let after = (before + 1) % 12;
                let share = (day - middle(before)).rem_euclid(YEAR)
                    / (middle(after) - middle(before)).rem_euclid(YEAR);
                values[before] + share * (values[after] - values[before])
            }
            Self::Daily { first, values } => daily_value(values, *first, day),
        }
    }

    pub fn monthly_means(&self) -> [f64; 12] {
        std::array::from_fn(|month| {
            let halves = 2.0 * (MONTH_STARTS[month + 1] - MONTH_STARTS[month]);
            (0..halves as usize)
                .map(|k| self.at(MONTH_STARTS[month] + (k as f64 + 0.5) / 2.0))
                .sum::<f64>()
                / halves
        })
    }
}

/// A point of a heating curve: the pipe's temperature at one temperature of the air.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CurvePoint {
    pub air: f64,
    pub pipe: f64,
}

/// How a pipe's temperature follows the year.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Schedule {
    /// One value through each month.
    Monthly([f64; 12]),
    /// At least two points, by rising air temperature. The curve is level beyond its ends.
    HeatingCurve(Vec<CurvePoint>),
}

impl Schedule {
    /// Halfway between its lowest and its highest temperature.
    pub fn middle(&self) -> f64 {
        let range = match self {
            Self::Monthly(values) => Interval::of(*values),
            Self::HeatingCurve(points) => Interval::of(points.iter().map(|point| point.pipe)),
        };
        range.low.midpoint(range.high)
    }

    /// In a month, from 0 for January, with the air at this temperature.
    pub fn at(&self, month: usize, air: f64) -> f64 {
        match self {
            Self::Monthly(values) => values[month],
            Self::HeatingCurve(points) => {
                let next = points
                    .partition_point(|point| point.air < air)
                    .clamp(1, points.len() - 1);
                let (cold, warm) = (points[next - 1], points[next]);
                let share = ((air - cold.air) / (warm.air - cold.air)).clamp(0.0, 1.0);
                cold.pipe + (warm.pipe - cold.pipe) * share
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_broken_line_keeps_the_monthly_means() {
        let means = [
            -20.0, -17.0, -8.0, 2.0, 10.0, 16.0, 19.0, 15.0, 9.0, 1.0, -9.0, -17.0,
        ];
        let series = TimeSeries::with_monthly_means(means);
        let january: f64 = (0..3100)
            .map(|k| series.at((k as f64 + 0.5) / 100.0) / 3100.0)
            .sum();
        assert!((january + 20.0).abs() < 1e-9 && series.at(15.5) < -20.0);
    }
}
