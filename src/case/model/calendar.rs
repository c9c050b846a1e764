//! The calendar of a seasonal run. Time is in days from the start of 1 January.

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

/// From 0 for January.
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

    /// How many of its days a period meets, counting each day of the year once.
    pub fn days_within(self, period: Period) -> f64 {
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
