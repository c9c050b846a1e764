//! A network's losses as tables, as CSV and as a report. Its charts are with the `pictures`.

mod csv;
mod report;
mod tables;

pub(crate) use csv::{periods_csv, sections_csv};
pub(crate) use report::report;
pub(crate) use tables::tables;
