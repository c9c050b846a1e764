//! The weather of a seasonal run. Time is in days from the start of 1 January.

use crate::weather::Weather;
use std::f64::consts::TAU;
use std::sync::Arc;

pub(crate) const YEAR: f64 = 365.0;
/// The first day of each month, and the end of the year.
pub(crate) const MONTH_STARTS: [f64; 13] = [
    0., 31., 59., 90., 120., 151., 181., 212., 243., 273., 304., 334., 365.,
];
pub(crate) const MONTH_NAMES: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

pub(crate) fn month_of(day: f64) -> usize {
    MONTH_STARTS[1..12].partition_point(|&start| start <= day.rem_euclid(YEAR))
}

/// A quantity through time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Course {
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

impl Course {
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
            Self::Daily { first, values } => {
                values[((day - first).floor() as i64).rem_euclid(values.len() as i64) as usize]
            }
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

/// How a pipe's temperature follows the year.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Schedule {
    Monthly([f64; 12]),
    /// Pairs of air and pipe temperature by rising air temperature, level beyond the ends.
    HeatingCurve(Vec<[f64; 2]>),
}

impl Schedule {
    pub fn at(&self, day: f64, air: f64) -> f64 {
        match self {
            Self::Monthly(values) => values[month_of(day)],
            Self::HeatingCurve(pairs) => {
                let next = pairs
                    .partition_point(|pair| pair[0] < air)
                    .clamp(1, pairs.len() - 1);
                let ([a, low], [b, high]) = (pairs[next - 1], pairs[next]);
                low + (high - low) * ((air - a) / (b - a)).clamp(0.0, 1.0)
            }
        }
    }
}

/// Whether `day` falls in a span that comes back every year and may cross New Year.
pub(crate) fn is_within(day: f64, [from, to]: [f64; 2]) -> bool {
    to - from >= YEAR || (day - from).rem_euclid(YEAR) < (to - from).rem_euclid(YEAR)
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub start: f64,
    pub days: f64,
    pub initial_temperature: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Season {
    pub air: Course,
    /// Its span and its temperature.
    pub cold_spell: Option<([f64; 2], f64)>,
    /// Resistance of the snow, m²·K/W.
    pub snow: Option<Course>,
    /// `None` for the year that repeats itself.
    pub run: Option<Run>,
    pub n_factors: [f64; 2],
    pub geothermal_flux: f64,
    /// The weather file's name and what was read from it.
    pub weather: Option<(String, Arc<Weather>)>,
}

impl Season {
    pub fn air_at(&self, day: f64) -> f64 {
        match self.cold_spell {
            Some((span, temperature)) if is_within(day, span) => temperature.min(self.air.at(day)),
            _ => self.air.at(day),
        }
    }

    /// The first and last moment of the run or of the year.
    pub fn span(&self) -> [f64; 2] {
        self.run
            .as_ref()
            .map_or([0.0, YEAR], |run| [run.start, run.start + run.days])
    }

    /// The calendar date of a moment: with its year where a dated weather file gives one.
    pub fn date(&self, day: f64) -> String {
        if let (Some((_, weather)), Course::Daily { first, .. }, Some(_)) =
            (&self.weather, &self.air, &self.run)
            && !weather.typical_year
            && let Ok(date) = weather
                .start
                .checked_add(jiff::Span::new().days((day - first).floor() as i64))
        {
            return date.to_string();
        }
        let month = month_of(day);
        format!(
            "{} {}",
            (day.rem_euclid(YEAR) - MONTH_STARTS[month]).floor() + 1.0,
            MONTH_NAMES[month]
        )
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
        let course = Course::with_monthly_means(means);
        let january: f64 = (0..3100)
            .map(|k| course.at((k as f64 + 0.5) / 100.0) / 3100.0)
            .sum();
        assert!((january + 20.0).abs() < 1e-9 && course.at(15.5) < -20.0);
    }

    #[test]
    fn a_span_may_cross_new_year() {
        assert!(
            is_within(2.0, [360.0, 10.0])
                && is_within(727.0, [360.0, 10.0])
                && !is_within(11.0, [360.0, 10.0])
        );
    }
}
