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
}

/// What either format gives: its rows in any order.
pub(super) struct Record {
    pub readings: Vec<Reading>,
    pub typical_year: bool,
    pub column: String,
    pub notes: Vec<String>,
}
