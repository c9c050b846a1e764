//! The winters of a run: its years from one summer to the next.

use super::calendar::{Calendar, MONTH_STARTS, Period, YEAR};
use super::season::Season;
use crate::weather::winter_name;

/// One winter's year, as far as the run has it.
#[derive(Clone, Debug)]
pub(crate) struct WinterSpan {
    pub name: String,
    pub period: Period,
    /// Frost before this moment, a quarter into the year, is left from the winter before.
    pub autumn: f64,
    /// Whether the run has all of it, and the record all but a tenth of its cold days.
    pub is_complete: bool,
}

impl Season {
    /// The day of the year on which a winter's year begins.
    pub fn winter_start(&self) -> f64 {
        if self.is_southern {
            0.0
        } else {
            MONTH_STARTS[6]
        }
    }

    /// None in a run of less than a year, or in the year that repeats itself. A piece at either end
    /// counts only if it reaches into the cold half of its year.
    pub fn winters(&self) -> Vec<WinterSpan> {
        let (run, calendar) = (self.period(), self.calendar);
        if self.run.is_none() || run.days() < YEAR {
            return Vec::new();
        }
        let (mut winters, lacking) = (Vec::new(), self.lacking_winters());
        for year in calendar.year_of(run.start) - 1..=calendar.year_of(run.end) {
            let [start, end] =
                [year, year + 1].map(|year| calendar.moment(year, self.winter_start()));
            if run.start < end - YEAR / 4.0 && run.end > start + YEAR / 4.0 {
                let name = self.winter_name(year);
                winters.push(WinterSpan {
                    is_complete: run.start <= start && end <= run.end && !lacking.contains(&name),
                    period: Period {
                        start: start.max(run.start),
                        end: end.min(run.end),
                    },
                    autumn: start + YEAR / 4.0,
                    name,
                });
            }
        }
        winters
    }

    /// Of the winter that begins in this year of the calendar.
    fn winter_name(&self, year: i32) -> String {
        let number = self.calendar.year_number(year);
        match (&self.design, self.calendar) {
            (Some(_), _) if year == 0 => "design".into(),
            (Some(_), _) => "after".into(),
            (None, Calendar::Dated { .. }) => winter_name(number, self.is_southern),
            (None, Calendar::Plain) if self.is_southern => format!("year {number}"),
            (None, Calendar::Plain) => format!("year {number}/{}", number + 1),
        }
    }

    /// The names of the record's winters that lack too many of their cold days.
    pub fn lacking_winters(&self) -> Vec<String> {
        let recorded = self.weather.iter().flat_map(|file| &file.record.winters);
        recorded
            .filter(|winter| !winter.is_complete())
            .map(|winter| winter.name.clone())
            .collect()
    }
}
