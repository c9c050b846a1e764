//! What a case says about its weather file.

use jiff::civil::Date;

/// The keys of `air = { file = "…", … }` in a case file, for what a file leaves open.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// A column's heading, or its number counted from 1.
    pub(crate) date_column: Option<String>,
    /// A column's heading, or its number counted from 1.
    pub(crate) temperature_column: Option<String>,
    /// A column's heading, or its number counted from 1.
    pub(crate) precipitation_column: Option<String>,
    /// A column's heading, or its number counted from 1.
    pub(crate) snow_column: Option<String>,
    /// `C`, `F`, `K` or `0.1 C`.
    pub(crate) unit: Option<String>,
    /// `dmy`, `mdy` or `ymd`.
    pub(crate) date_order: Option<String>,
    /// The first day to use.
    pub(crate) from: Option<Date>,
    /// The last day to use.
    pub(crate) to: Option<Date>,
}

impl Options {
    /// The fields, as a case names them.
    pub(crate) const KEYS: [&str; 8] = [
        "date_column",
        "temperature_column",
        "snow_column",
        "precipitation_column",
        "unit",
        "date_order",
        "from",
        "to",
    ];

    /// From keys and their values.
    pub(crate) fn from_keys<'a>(
        keys: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, String> {
        let mut options = Self::default();
        for (key, value) in keys {
            let text = Some(value.to_owned());
            let date = || {
                let date = value.parse().map(Some);
                date.map_err(|_| format!("`{key}` is not a date such as 2020-07-01"))
            };
            match key {
                "date_column" => options.date_column = text,
                "temperature_column" => options.temperature_column = text,
                "snow_column" => options.snow_column = text,
                "precipitation_column" => options.precipitation_column = text,
                "unit" => options.unit = text,
                "date_order" => options.date_order = text,
                "from" => options.from = date()?,
                "to" => options.to = date()?,
                _ => {
                    return Err(format!(
                        "unknown key `{key}`: choose from {}",
                        Self::KEYS.join(", ")
                    ));
                }
            }
        }
        Ok(options)
    }
}
