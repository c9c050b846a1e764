//! The 365 days of a record that stand for the year that repeats itself.

use jiff::civil::Date;

use super::days::day_after;
use super::series::{Weather, freezing_index};

/// The repeating year has no leap day.
const DAYS: usize = 365;

/// Daily air temperatures and snow depths from 1 January, and a note on how they were taken.
type Year = (Vec<f64>, Option<Vec<f64>>, Option<String>);

/// A day of the record.
#[derive(Clone, Copy)]
struct Day {
    /// Its place in the daily series.
    index: usize,
    date: Date,
}

impl Day {
    fn month_and_day(self) -> [i8; 2] {
        [self.date.month(), self.date.day()]
    }
}

/// A year from July to June.
struct Winter<'a> {
    days: &'a [Day],
    /// °C·day.
    freezing_index: f64,
}

fn values_on(days: &[Day], series: &[f64]) -> Vec<f64> {
    days.iter().map(|day| series[day.index]).collect()
}

impl Weather {
    /// The coldest year from July to June, which keeps a northern winter whole; failing any, the
    /// first 365 days. 29 February is dropped.
    pub(crate) fn year(&self) -> Result<Year, String> {
        let days = self.common_days();
        let Some(first_days) = days.get(..DAYS) else {
            return Err(format!(
                "{}: it covers only {} to {}, and a repeating year needs every day of a year; give a longer record, or set `days` and `initial_temperature` for one run over these dates",
                self.file,
                self.start,
                self.end()
            ));
        };
        let winters = self.winters(&days);
        let coldest = winters
            .iter()
            .max_by(|a, b| a.freezing_index.total_cmp(&b.freezing_index));
        let chosen = coldest.map_or(first_days, |winter| winter.days);

        let [first, last] = [chosen[0], chosen[DAYS - 1]];
        let mut note = format!("the repeating year is {} to {}", first.date, last.date);
        match coldest {
            Some(winter) if winters.len() > 1 => {
                note += &format!(
                    ", which has the greatest freezing index ({:.0} °C·day) of the {} years from July to June in {}",
                    winter.freezing_index,
                    winters.len(),
                    self.file
                );
            }
            _ => note += &format!(" of {}", self.file),
        }
        if last.index - first.index == DAYS {
            note += ", without 29 February";
        }
        let is_whole_file = self.air.len() == DAYS && first.date.day_of_year() == 1;

        let mut calendar = chosen.to_vec();
        calendar.sort_by_key(|day| day.month_and_day());
        let air = values_on(&calendar, &self.air);
        let snow = self
            .snow_depth
            .as_ref()
            .map(|depths| values_on(&calendar, depths));
        Ok((air, snow, if is_whole_file { None } else { Some(note) }))
    }

    /// All days but 29 February.
    fn common_days(&self) -> Vec<Day> {
        let day = |index| Day {
            index,
            date: day_after(self.start, index),
        };
        let days = (0..self.air.len()).map(day);
        days.filter(|day| day.month_and_day() != [2, 29]).collect()
    }

    fn winters<'a>(&self, days: &'a [Day]) -> Vec<Winter<'a>> {
        days.windows(DAYS)
            .filter(|year| year[0].month_and_day() == [7, 1])
            .map(|days| Winter {
                days,
                freezing_index: freezing_index(&values_on(days, &self.air)),
            })
            .collect()
    }
}
