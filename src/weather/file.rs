//! From the bytes of a file to its weather, by the reader of its format.

use super::options::Options;
use super::record::Record;
use super::series::Weather;
use super::{daily, delimited, epw};

/// The largest file that is read, in bytes. A round number: all of it is held in memory as cells.
const MAX_BYTES: usize = 200_000_000;

/// Reads an EPW or CSV file, told apart by content. Every error begins with `file_name`.
pub(crate) fn read(bytes: &[u8], file_name: &str, options: &Options) -> Result<Weather, String> {
    parse(bytes, options)
        .and_then(|record| daily::weather(record, file_name, options))
        .map_err(|error| format!("{file_name}: {error}"))
}

fn parse(bytes: &[u8], options: &Options) -> Result<Record, String> {
    if bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES / 1_000_000;
        return Err(format!(
            "it is larger than {limit} MB; delete the years and columns that are not needed"
        ));
    }
    let text = crate::text::decode(bytes)?;
    match epw::header_lines(&text) {
        Some(header_lines) => epw::read(&text, header_lines, options),
        None => delimited::read(&text, options),
    }
}
