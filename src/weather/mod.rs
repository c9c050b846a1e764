//! Weather files, EPW or CSV, to a series of daily means; and measured ground temperatures.

mod columns;
mod daily;
mod dated_table;
mod dates;
mod days;
mod delimited;
mod epw;
mod file;
mod gaps;
mod header;
mod measured;
mod normal;
mod options;
mod precipitation;
mod precipitation_column;
mod quote;
mod record;
mod series;
mod snow;
mod snow_pack;
mod temperatures;
#[cfg(test)]
mod tests;
mod unit;
mod winters;
mod year;

pub(crate) use days::DailyMean;
pub(crate) use file::read;
pub(crate) use measured::read_measured;
pub(crate) use options::Options;
pub(crate) use series::{Days, RecordedWinter, Weather};
pub(crate) use snow_pack::{SnowLaw, SnowPack};
pub(crate) use winters::winter_name;
