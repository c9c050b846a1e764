//! The readings of a file, whatever its format.

use jiff::civil::Date;

/// One row of a file.
pub(super) struct Reading {
    pub line: usize,
    pub date: Date,
    /// Minutes since midnight; 0 where the file gives no time.
    pub minute: i32,
    /// In °C.
    pub air: Option<f64>,
    /// In metres.
    pub snow: Option<f64>,
    pub fall: Option<Fall>,
}

/// One report of precipitation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Fall {
    /// Of water.
    pub millimetres: f64,
    /// Over which it fell; 0 for the time since the report before.
    pub hours: f64,
}

/// Where a file has its precipitation.
pub(super) struct Gauge {
    pub column: String,
    pub notes: Vec<String>,
}

/// What either format gives: its rows in any order.
pub(super) struct Record {
    pub readings: Vec<Reading>,
    pub typical_year: bool,
    pub column: String,
    /// Or why no precipitation can be read, which matters only to a case that asks for it.
    pub gauge: Result<Gauge, String>,
    pub notes: Vec<String>,
}
