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
    pub fn holds(self, day: f64) -> bool {
        let length = self.to - self.from;
        length >= YEAR || (day - self.from).rem_euclid(YEAR) < length.rem_euclid(YEAR)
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
    }
}
