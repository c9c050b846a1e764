//! Weather files, EPW or CSV, to a series of daily means.

mod columns;
mod daily;
mod dates;
mod days;
mod delimited;
mod epw;
mod file;
mod header;
mod options;
mod quote;
mod record;
mod series;
mod snow;
mod temperatures;
#[cfg(test)]
mod tests;
mod unit;
mod year;

pub(crate) use file::read;
pub(crate) use options::Options;
pub(crate) use series::Weather;
