//! What a column holds, going by its heading.

use super::unit::Unit;

/// Words of a heading that make its temperature a mean.
const MEAN: [&str; 8] = [
    "mean",
    "avg",
    "ave",
    "average",
    "mittel",
    "ср",
    "средняя",
    "среднесуточная",
];
/// Words that make it the outdoor air's.
const AIR: [&str; 7] = [
    "air",
    "dry",
    "drybulb",
    "2m",
    "outdoor",
    "outside",
    "воздуха",
];
/// Words for the time of day.
const TIME: [&str; 10] = [
    "time",
    "timestamp",
    "hour",
    "hr",
    "hh",
    "zeit",
    "uhrzeit",
    "время",
    "срок",
    "час",
];
/// Headings that national services and data portals give to the air's temperature.
const AIR_CODES: [&str; 13] = [
    "tavg", "tmean", "tave", "tair", "t2m", "ta", "tas", "tm", "tmk", "tt", "tmp", "тср", "tср",
];
/// Parts of headings of other temperatures, and of columns that only describe one.
const OTHER: [&str; 32] = [
    "dew",
    "wet",
    "soil",
    "ground",
    "grass",
    "water",
    "sea",
    "surface",
    "skin",
    "apparent",
    "feel",
    "chill",
    "indoor",
    "inside",
    "flag",
    "quality",
    "attributes",
    "range",
    "anomal",
    "depart",
    "boden",
    "taupunkt",
    "wasser",
    "росы",
    "почв",
    "грунт",
    "воды",
    "поверхн",
    "ощущ",
    "качеств",
    "supply",
    "return",
];

/// Parts of headings of precipitation. Rain alone is not among them, as it leaves out the snow.
const PRECIPITATION: [&str; 6] = [
    "precip",
    "prectot",
    "niederschlag",
    "nedbør",
    "nederbörd",
    "осадк",
];
/// Parts of headings of columns that only describe it.
const ABOUT_PRECIPITATION: [&str; 13] = [
    "precipitable",
    "prob",
    "type",
    "form",
    "cover",
    "_hours",
    "(hr)",
    "dauer",
    "source",
    "uncert",
    "quality",
    "solid",
    "период",
];

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Date,
    Time,
    Year,
    Month,
    Day,
    DayOfYear,
    Minute,
    Station,
    /// Said to be the air's temperature, or a mean.
    Air,
    /// A temperature, with no word on what of.
    Temperature,
    Lowest,
    Highest,
    Snow,
    Precipitation,
    Other,
}

pub(super) fn kind(heading: &str) -> Kind {
    let heading = heading.to_lowercase();
    let words = words(&heading);
    let has_word = |list: &[&str]| words.iter().any(|word| list.contains(word));
    let has_part = |list: &[&str]| list.iter().any(|part| heading.contains(part));
    let first = words.first().copied().unwrap_or_default();
    let is_temperature = has_part(&[
        "temp", "темп", "drybulb", "dry bulb", "dry-bulb", "dry_bulb",
    ]) || ["t", "т", "tmin", "tmax", "tn", "tx"].contains(&first)
        || AIR_CODES.contains(&first)
        || (words.len() == 2 && first == "air" && Unit::in_heading(&heading).is_some());
    if has_part(&["flag", "attributes"]) || (is_temperature && has_part(&OTHER)) {
        return Kind::Other;
    }
    if is_temperature {
        return if first == "tn" || has_part(&["min", "мин"]) || has_word(&["low"]) {
            Kind::Lowest
        } else if first == "tx" || has_part(&["max", "макс"]) || has_word(&["high"]) {
            Kind::Highest
        } else if AIR_CODES.contains(&first) || has_word(&MEAN) || has_word(&AIR) {
            Kind::Air
        } else {
            Kind::Temperature
        };
    }
    other_kind(&heading, &words)
}

/// The kind of a column that holds no temperature, from its heading in lower case.
fn other_kind(heading: &str, words: &[&str]) -> Kind {
    let has_part = |list: &[&str]| list.iter().any(|part| heading.contains(part));
    let is_depth = has_part(&["depth", "height", "on grnd", "höhe", "высота"]);
    match words[..] {
        ["year" | "yr" | "yyyy" | "год" | "jahr"] => Kind::Year,
        ["month" | "mo" | "mon" | "mm" | "месяц" | "monat"] => Kind::Month,
        ["day" | "dy" | "dd" | "день" | "число" | "tag"] => Kind::Day,
        ["doy"] => Kind::DayOfYear,
        ["minute"] => Kind::Minute,
        ["station" | "stn" | "станция"] | ["station" | "stations", "id"] => Kind::Station,
        ["sss" | "snwd"] => Kind::Snow,
        ["prcp" | "rrr" | "rsk", ..] => Kind::Precipitation,
        _ if is_depth && has_part(&["snow", "schnee", "снег", "снеж"]) => Kind::Snow,
        _ if has_part(&["date", "datum", "дата"]) => Kind::Date,
        _ if has_part(&PRECIPITATION) && !has_part(&ABOUT_PRECIPITATION) => Kind::Precipitation,
        _ if words.iter().any(|word| TIME.contains(word)) => Kind::Time,
        _ => Kind::Other,
    }
}

/// Metres in one unit of a snow column.
pub(super) fn snow_unit(heading: &str, temperature_unit: Unit) -> Option<f64> {
    let heading = heading.to_lowercase();
    words(&heading)
        .into_iter()
        .rev()
        .find_map(|word| match word {
            "m" | "м" => Some(1.0),
            // The archive of rp5.ru is in centimetres.
            "cm" | "см" | "sss" => Some(0.01),
            "mm" | "мм" => Some(0.001),
            "in" | "inch" | "inches" => Some(0.0254),
            "ft" => Some(0.3048),
            // GHCN-daily comes in °F with inches, or in °C with millimetres.
            "snwd" if temperature_unit == Unit::Fahrenheit => Some(0.0254),
            "snwd" => Some(0.001),
            _ => None,
        })
}

pub(super) fn words(heading: &str) -> Vec<&str> {
    heading
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_air_counts_as_the_air() {
        for (heading, expected) in [
            ("temperature_2m (°C)", Kind::Air),
            ("Средняя температура воздуха", Kind::Air),
            ("T", Kind::Temperature),
            ("T2M_MIN", Kind::Lowest),
            ("Max Temp (°C)", Kind::Highest),
            ("apparent_temperature (°C)", Kind::Other),
            ("Температура почвы", Kind::Other),
            ("T2MDEW", Kind::Other),
            ("Td", Kind::Other),
            ("Mean Temp Flag", Kind::Other),
            ("Total Precip (mm)", Kind::Precipitation),
            ("Total Precip Flag", Kind::Other),
            ("precipitation_probability (%)", Kind::Other),
            ("Precipitation snow depth (cm)", Kind::Snow),
            ("rain (mm)", Kind::Other),
            ("snowfall (cm)", Kind::Other),
            ("Snow on Grnd (cm)", Kind::Snow),
        ] {
            assert_eq!(kind(heading), expected, "{heading}");
        }
    }
}
