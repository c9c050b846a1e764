//! Reads the embedded CSV files.

use serde::de::DeserializeOwned;

/// The rows of a table that is compiled in. No input reaches it, and the tests read every table.
pub(super) fn rows<T: DeserializeOwned>(table: &'static str) -> Vec<T> {
    csv::Reader::from_reader(table.as_bytes())
        .deserialize()
        .collect::<Result<_, _>>()
        .expect("the built-in tables are well formed")
}
