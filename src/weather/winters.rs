//! The whole winters of a record, and which of them can be trusted.

use std::ops::Range;

use jiff::civil::Date;

use super::days::{day_after, days_between};
use super::gaps::Origin;
use super::normal::day_of_year;
use super::series::{RecordedWinter, Weather, freezing_index};

/// The days of January and of July, from 0 for 1 January.
const JANUARY: Range<usize> = 0..31;
const JULY: Range<usize> = 181..212;
/// In a mild climate, whose normal year hardly freezes, this many of its coldest days count as cold.
const LEAST_COLD_DAYS: usize = 90;

/// "2017/18" for a winter that begins in 2017, or "2017" where winters keep within a year.
pub(crate) fn winter_name(year: i32, is_southern: bool) -> String {
    if is_southern {
        year.to_string()
    } else {
        format!("{year}/{:02}", (year + 1) % 100)
    }
}

impl Weather {
    /// Whether July is colder than January, so that a winter's year runs from January to December.
    pub(crate) fn is_southern(&self) -> bool {
        let normal = self.normal_of(&self.air);
        let warmth = |month: Range<usize>| normal[month].iter().sum::<f64>();
        !normal.is_empty() && warmth(JULY) < warmth(JANUARY)
    }

    /// The whole winters, with the days that `is_lacking` picks as their gaps.
    fn winters_lacking(&self, is_lacking: impl Fn(usize) -> bool) -> Vec<RecordedWinter> {
        let (is_southern, is_cold) = (self.is_southern(), self.cold_days());
        let month = if is_southern { 1 } else { 7 };
        let starts: Vec<Date> = (self.start.year()..=self.end().year() + 1)
            .filter_map(|year| Date::new(year, month, 1).ok())
            .filter(|date| (self.start..=day_after(self.end(), 1)).contains(date))
            .collect();
        let winter = |&[first, next]: &[Date; 2]| {
            let days = days_between(self.start, first)..days_between(self.start, next);
            let cold = || {
                let is_cold = |&day: &usize| is_cold[day_of_year(day_after(self.start, day))];
                days.clone().filter(is_cold)
            };
            RecordedWinter {
                name: winter_name(first.year().into(), is_southern),
                freezing_index: freezing_index(&self.air[days.clone()]),
                cold_days: cold().count(),
                lacking: cold().filter(|&day| is_lacking(day)).count(),
                days,
            }
        };
        starts.array_windows().map(winter).collect()
    }

    /// Those that count in the statistics.
    pub(crate) fn complete_winters(&self) -> Vec<RecordedWinter> {
        let mut winters = self.winters.clone();
        winters.retain(RecordedWinter::is_complete);
        winters
    }

    /// The mean of the complete winters, or else the sum of each day of the year's mean frost;
    /// `None` for a record of less than a year. °C·day.
    pub(crate) fn yearly_freezing_index(&self) -> Option<f64> {
        let winters = self.complete_winters();
        if winters.is_empty() {
            let frost: Vec<f64> = self.air.iter().map(|air| air.min(0.0)).collect();
            let normal = self.normal_of(&frost);
            return (!normal.is_empty()).then(|| freezing_index(&normal));
        }
        let sum: f64 = winters.iter().map(|winter| winter.freezing_index).sum();
        Some(sum / winters.len() as f64)
    }

    /// For each day of the year, whether it is a cold one.
    fn cold_days(&self) -> Vec<bool> {
        let normal = self.normal_of(&self.air);
        let mut is_cold: Vec<bool> = normal.iter().map(|&air| air < 0.0).collect();
        let mut coldest_first: Vec<usize> = (0..normal.len()).collect();
        coldest_first.sort_by(|&a, &b| normal[a].total_cmp(&normal[b]));
        for day in coldest_first.into_iter().take(LEAST_COLD_DAYS) {
            is_cold[day] = true;
        }
        is_cold
    }

    /// Finds the `winters`, and names those that lack too much of their air or their precipitation.
    pub(super) fn find_winters(&mut self) {
        self.winters = self.winters_lacking(|day| self.origins[day] != Origin::Measured);
        if let Some(names) = incomplete(&self.winters) {
            self.notes.push(format!(
                "winters that lack over a tenth of their cold days are left out of the statistics, as the gap could hide a cold spell: {names}"
            ));
        }
        let dry = match &self.precipitation {
            Ok(precipitation) => self.winters_lacking(|day| precipitation.is_lacking[day]),
            Err(_) => Vec::new(),
        };
        if let (Some(names), Ok(precipitation)) = (incomplete(&dry), &mut self.precipitation) {
            precipitation.notes.push(format!(
                "the snow is a guess, and the frost may have gone deeper, in winters that lack the precipitation of over a tenth of their cold days: {names}"
            ));
        }
    }
}

/// The names of those that are not complete, each with its lacking and its cold days.
fn incomplete(winters: &[RecordedWinter]) -> Option<String> {
    let names: Vec<String> = winters
        .iter()
        .filter(|winter| !winter.is_complete())
        .map(|winter| {
            format!(
                "{} ({} of {})",
                winter.name, winter.lacking, winter.cold_days
            )
        })
        .collect();
    (!names.is_empty()).then(|| names.join(", "))
}
