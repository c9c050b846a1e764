//! `weather`.

use super::common::{print, targets_beside, warn, warn_of_missing_letters};
use super::look::Format;
use crate::error::{Error, Result};
use crate::output::file::write_whole;
use crate::output::study_files::WEATHER;
use crate::output::weather::text;
use crate::study::climate::Climate;
use crate::study::to_tree;
use crate::weather::Options;
use jiff::civil::Date;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file of a weather service, or any table of dates and temperatures
    file: PathBuf,
    /// The column of dates: its heading, or its number from 1
    #[arg(long, value_name = "COLUMN")]
    date_column: Option<String>,
    /// The column of air temperatures
    #[arg(long, value_name = "COLUMN")]
    temperature_column: Option<String>,
    /// The column of snow depths
    #[arg(long, value_name = "COLUMN")]
    snow_column: Option<String>,
    /// The column of precipitation
    #[arg(long, value_name = "COLUMN")]
    precipitation_column: Option<String>,
    /// The unit of the temperatures: C, F, K or "0.1 C"
    #[arg(long)]
    unit: Option<String>,
    /// The order of the dates: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER")]
    date_order: Option<String>,
    /// The first day to use, as 2020-07-01
    #[arg(long, value_name = "DATE")]
    from: Option<Date>,
    /// The last day to use
    #[arg(long, value_name = "DATE")]
    to: Option<Date>,
    /// Prints JSON in place of tables
    #[arg(long)]
    json: bool,
    /// Writes a chart (png, svg, pdf), the daily values (csv) or the results (json)
    #[arg(short, long, value_name = "FILE")]
    output: Vec<String>,
    #[command(flatten)]
    format: Format,
}

/// A message of the reader, which names the keys of a case, with this command's flags in their place.
fn with_flags(message: &str) -> String {
    Options::KEYS
        .iter()
        .fold(message.to_owned(), |message, key| {
            message.replace(&format!("`{key}`"), &format!("--{}", key.replace('_', "-")))
        })
}

pub(super) fn run(args: &Args) -> Result<()> {
    let name = args.file.display().to_string();
    let targets = targets_beside(&args.output, WEATHER, std::slice::from_ref(&args.file))?;
    warn_of_missing_letters(&targets, [name.as_str()].into_iter());
    let paper = args.format.paper()?;
    let options = Options {
        date_column: args.date_column.clone(),
        temperature_column: args.temperature_column.clone(),
        snow_column: args.snow_column.clone(),
        precipitation_column: args.precipitation_column.clone(),
        unit: args.unit.clone(),
        date_order: args.date_order.clone(),
        from: args.from,
        to: args.to,
    };
    let climate = Climate::read(&args.file, &options)
        .map_err(|message| Error::input(with_flags(&message)))?;
    let json = format!("{:#}\n", to_tree(&climate));
    for target in &targets {
        let bytes = match target.what {
            "results" => json.clone().into_bytes(),
            _ => target.weather(&climate, paper)?,
        };
        write_whole(&target.path, &bytes)?;
    }
    for warning in &climate.warnings {
        warn(&with_flags(warning));
    }
    print(&if args.json { json } else { text(&climate) })
}
