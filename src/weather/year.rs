//! The 365 days of a record that stand for the year that repeats itself.

use std::ops::Range;

use super::days::day_after;
use super::normal::DAYS;
use super::series::{Days, Weather};

impl Weather {
    /// The coldest winter's year, or failing any the first 365 days, with a note on how it was taken.
    pub(crate) fn year(&self) -> Result<(Days, Option<String>), String> {
        let common = self.common_days(0..self.air.len());
        let Some(&last_of_first_year) = common.get(DAYS - 1) else {
            return Err(format!(
                "{}: it covers only {} to {}, and a repeating year needs every day of a year; give a longer record, or set `days` and `initial_temperature` for one run over these dates",
                self.file,
                self.start,
                self.end()
            ));
        };
        let mut winters = self.complete_winters();
        if winters.is_empty() {
            winters.clone_from(&self.winters);
        }
        let coldest = winters
            .iter()
            .max_by(|a, b| a.freezing_index.total_cmp(&b.freezing_index));
        let chosen = coldest.map_or(common[0]..last_of_first_year + 1, |winter| {
            winter.days.clone()
        });

        let [first, last] = [chosen.start, chosen.end - 1].map(|day| day_after(self.start, day));
        let mut note = format!("the repeating year is {first} to {last}");
        match coldest {
            Some(winter) if winters.len() > 1 => {
                note += &format!(
                    ", which has the greatest freezing index ({:.0} °C·day) of the {} years from {} in {}",
                    winter.freezing_index,
                    winters.len(),
                    if self.is_southern() {
                        "January to December"
                    } else {
                        "July to June"
                    },
                    self.file
                );
            }
            _ => note += &format!(" of {}", self.file),
        }
        if chosen.len() > DAYS {
            note += ", without 29 February";
        }
        let is_whole_file = self.air.len() == DAYS && first.day_of_year() == 1;
        Ok((self.calendar_year(chosen), (!is_whole_file).then_some(note)))
    }

    /// A year's span of the record in the order of the calendar, from 1 January and with no leap day.
    pub(crate) fn calendar_year(&self, span: Range<usize>) -> Days {
        let mut days = self.common_days(span);
        days.sort_by_key(|&day| day_after(self.start, day).day_of_year_no_leap());
        self.days()
            .map(|series| days.iter().map(|&day| series[day]).collect())
    }

    /// All days of a span but 29 February.
    fn common_days(&self, span: Range<usize>) -> Vec<usize> {
        span.filter(|&day| day_after(self.start, day).day_of_year_no_leap().is_some())
            .collect()
    }
}
