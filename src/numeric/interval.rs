//! The least and the greatest of some numbers.

/// A closed interval. It is empty when `low` is above `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const EMPTY: Self = Self {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
    };

    pub const ALL: Self = Self {
        low: f64::NEG_INFINITY,
        high: f64::INFINITY,
    };

    /// The narrowest interval that holds the values. It passes over NaN.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut interval = Self::EMPTY;
        for value in values {
            interval.include(value);
        }
        interval
    }

    pub fn include(&mut self, value: f64) {
        // Comparisons take one instruction each, where `min` and `max` take five.
        self.low = if value < self.low { value } else { self.low };
        self.high = if value > self.high { value } else { self.high };
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }
}
