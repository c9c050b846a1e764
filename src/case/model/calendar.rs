//! The calendar of a seasonal run. Time is in days from the start of 1 January.

use jiff::civil::Date;

/// In days. The year that repeats itself has no leap day.
pub(crate) const YEAR: f64 = 365.0;
/// By definition.
pub(crate) const SECONDS_PER_DAY: f64 = 86_400.0;
/// The first day of each month, and the end of the year.
pub(crate) const MONTH_STARTS: [f64; 13] = [
    0., 31., 59., 90., 120., 151., 181., 212., 243., 273., 304., 334., 365.,
];
pub(crate) const MONTH_NAMES: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

/// The start of 1 March in a common year, and of 29 February in a leap year.
const LEAP_DAY: f64 = MONTH_STARTS[2];

/// How the days of a run fall into years. These count from 0, and the first starts on day 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Calendar {
    /// Every year has 365 days.
    Plain,
    /// The real years of a weather record.
    Dated { first_year: i16 },
}

impl Calendar {
    fn year_start(self, year: i32) -> f64 {
        let leap_days_before = |year: i32| {
            let [fourth, hundredth, four_hundredth] =
                [4, 100, 400].map(|n| (year - 1).div_euclid(n));
            fourth - hundredth + four_hundredth
        };
        let leap_days = match self {
            Self::Plain => 0,
            Self::Dated { first_year } => {
                leap_days_before(i32::from(first_year) + year) - leap_days_before(first_year.into())
            }
        };
        f64::from(year) * YEAR + f64::from(leap_days)
    }

    pub fn year_of(self, day: f64) -> i32 {
        let plain = (day / YEAR).floor() as i32;
        // No record has as many leap days as would make three years.
        let has_begun = |year: &i32| self.year_start(*year) <= day;
        (plain - 3..=plain + 1)
            .rev()
            .find(has_begun)
            .unwrap_or(plain)
    }

    /// The leap day that has passed by this day of a year, as 1 or 0.
    fn leap_day_by(self, year: i32, day_of_year: f64) -> f64 {
        if day_of_year < LEAP_DAY {
            return 0.0;
        }
        self.year_start(year + 1) - self.year_start(year) - YEAR
    }

    /// A moment's place in a year of 365 days. 29 February repeats the day before.
    pub fn day_of_year(self, day: f64) -> f64 {
        let year = self.year_of(day);
        let passed = day - self.year_start(year);
        passed - self.leap_day_by(year, passed)
    }

    /// The moment at which a `year` reaches a day of the year.
    pub fn moment(self, year: i32, day_of_year: f64) -> f64 {
        self.year_start(year) + day_of_year + self.leap_day_by(year, day_of_year)
    }

    /// The first moment from `day` on that is this day of the year.
    pub fn next(self, day_of_year: f64, day: f64) -> f64 {
        let (year, day_of_year) = (self.year_of(day), day_of_year.rem_euclid(YEAR));
        let this_year = self.moment(year, day_of_year);
        if this_year >= day {
            this_year
        } else {
            self.moment(year + 1, day_of_year)
        }
    }

    /// From 0 for January.
    pub fn month(self, day: f64) -> usize {
        month_of(self.day_of_year(day))
    }

    /// The end of the month that holds a moment.
    pub fn month_end(self, day: f64) -> f64 {
        self.moment(self.year_of(day), MONTH_STARTS[self.month(day) + 1])
    }

    /// A year's number as a reader counts it: the real one, or else from 1.
    pub fn year_number(self, year: i32) -> i32 {
        match self {
            Self::Plain => year + 1,
            Self::Dated { first_year } => year + i32::from(first_year),
        }
    }

    /// The real date of a moment, if the years are real.
    pub fn date(self, day: f64) -> Option<Date> {
        let Self::Dated { first_year } = self else {
            return None;
        };
        let passed = jiff::Span::new().try_days(day.floor() as i64).ok()?;
        Date::new(first_year, 1, 1).ok()?.checked_add(passed).ok()
    }

    /// The start of a real date. Where the years are not real, it is that day of the first year.
    pub fn start_of(self, date: Date) -> f64 {
        match self {
            Self::Plain => MONTH_STARTS[date.month() as usize - 1] + f64::from(date.day() - 1),
            Self::Dated { first_year } => {
                self.year_start((date.year() - first_year).into())
                    + f64::from(date.day_of_year() - 1)
            }
        }
    }

    /// How many of a span's days a period meets, counting each day of the year once.
    pub fn days_within(self, span: YearlySpan, period: Period) -> f64 {
        let start = self.day_of_year(period.start);
        let end = start + period.days();
        span.days_within(Period { start, end })
    }
}

/// Of a day of the year, from 0 for January.
pub(crate) fn month_of(day: f64) -> usize {
    MONTH_STARTS[1..12].partition_point(|&start| start <= day.rem_euclid(YEAR))
}

/// The time between two moments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Period {
    pub start: f64,
    pub end: f64,
}

impl Period {
    pub fn days(self) -> f64 {
        self.end - self.start
    }

    /// Moments that are spread evenly over it, four a day. That places the ends of a cold spell to
    /// a few hours.
    pub fn samples(self) -> impl ExactSizeIterator<Item = f64> {
        let count = (4.0 * self.days()).ceil();
        (0..count as usize).map(move |k| self.start + self.days() * (k as f64 + 0.5) / count)
    }

    /// The mean of a quantity at those moments.
    pub fn mean(self, at: impl Fn(f64) -> f64) -> f64 {
        self.samples().map(at).sum::<f64>() / self.samples().len() as f64
    }
}

/// A part of the year that comes back every year, and may cross New Year.
#[derive(Clone, Copy, Debug)]
pub(crate) struct YearlySpan {
    pub from: f64,
    pub to: f64,
}

impl YearlySpan {
    pub fn days(self) -> f64 {
        let length = self.to - self.from;
        if length >= YEAR {
            YEAR
        } else {
            length.rem_euclid(YEAR)
        }
    }

    pub fn holds(self, day: f64) -> bool {
        self.days() >= YEAR || (day - self.from).rem_euclid(YEAR) < self.days()
    }

    fn days_within(self, period: Period) -> f64 {
        let (start, length) = (
            (self.from - period.start).rem_euclid(YEAR),
            period.days().min(YEAR),
        );
        let overlap = |from: f64| ((from + self.days()).min(length) - from.max(0.0)).max(0.0);
        overlap(start) + overlap(start - YEAR)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The dates are those of the Gregorian calendar, as `jiff` counts them.
    #[test]
    fn real_years_keep_their_dates_through_leap_days() {
        let calendar = Calendar::Dated { first_year: 1896 };
        for day in (0..45_000).step_by(7).map(f64::from) {
            let date = calendar.date(day + 0.5).unwrap();
            assert_eq!(calendar.start_of(date), day);
            assert_eq!(calendar.month(day) + 1, date.month() as usize);
            let common = date.day_of_year_no_leap().unwrap_or(59);
            assert_eq!(calendar.day_of_year(day), f64::from(common - 1));
            let next_month = date.last_of_month().tomorrow().unwrap();
            assert_eq!(calendar.month_end(day), calendar.start_of(next_month));
        }
    }

    #[test]
    fn a_span_may_cross_new_year() {
        let span = YearlySpan {
            from: 360.0,
            to: 10.0,
        };
        assert!(span.holds(2.0) && span.holds(727.0) && !span.holds(11.0));
        let within = |start: f64, end: f64| span.days_within(Period { start, end });
        assert_eq!(
            [
                within(0.0, 30.0),
                within(300.0, 362.0),
                within(20.0, 300.0),
                within(5.0, 900.0)
            ],
            [10.0, 2.0, 0.0, 15.0]
        );
    }
}
