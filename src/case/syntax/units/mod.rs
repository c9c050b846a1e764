//! Quantities written with their unit, such as "273 mm", "194 °F" or "3/4 in".

mod amount;
mod grammar;
mod symbols;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::HashMap;
use symbols::{CELSIUS, FAHRENHEIT, KELVIN, Unit};

/// The International Table kilocalorie per hour, in watts.
pub(crate) const KCAL_PER_HOUR: f64 = 1.163;

/// What marks a pressure as one above the atmosphere's.
const GAUGE_MARKS: [&str; 9] = [
    "barg", "psig", "pag", "(g)", "r g", "gauge", "ати", "изб", "ü",
];
/// A file uses a handful of units, each perhaps a hundred thousand times. So many are remembered.
const MOST_REMEMBERED: usize = 256;

/// A kind of quantity, which decides the units that it may be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Dimension {
    Plain,
    NominalSize,
    Length,
    Temperature,
    TemperatureStep,
    Conductivity,
    ConductivitySlope,
    HeatTransfer,
    RValue,
    HeatFlow,
    HeatFlux,
    HeatCapacity,
    SpecificHeat,
    LatentHeat,
    Density,
    Share,
    Angle,
    Hours,
    Days,
    Years,
    DegreeDays,
    Trend,
    MeltFactor,
    Speed,
    /// A speed of water through the ground.
    Seepage,
    MassFlow,
    VolumeFlow,
    /// A length of route, which is often over a thousand metres.
    Distance,
    Area,
    Volume,
    DailyVolume,
    Pressure,
    Power,
    Energy,
    /// A share in each hour.
    HourlyShare,
}

impl Dimension {
    /// The units that a message offers. A bare number is in the first.
    #[rustfmt::skip]
    pub fn examples(self) -> &'static [&'static str] {
        match self {
            Self::Plain | Self::NominalSize => &[""],
            Self::Length => &["m", "mm", "cm", "in", "ft"],
            Self::Temperature => &["°C", "K", "°F"],
            Self::TemperatureStep => &["K", "°C", "°F"],
            Self::Conductivity => &["W/(m·K)", "kcal/(m·h·K)", "Btu/(h·ft·°F)", "Btu·in/(h·ft²·°F)", "K·m/W"],
            Self::ConductivitySlope => &["W/(m·K²)"],
            Self::HeatTransfer => &["W/(m²·K)", "kcal/(m²·h·K)", "Btu/(h·ft²·°F)", "m²·K/W"],
            Self::RValue => &["m²·K/W", "h·ft²·°F/Btu"],
            Self::HeatFlow => &["W/m", "W/ft", "kcal/(m·h)", "Btu/(h·ft)"],
            Self::HeatFlux => &["W/m²", "mW/m²", "Btu/(h·ft²)"],
            Self::HeatCapacity => &["J/(m³·K)", "MJ/(m³·K)", "Btu/(ft³·°F)"],
            Self::SpecificHeat => &["J/(kg·K)", "kJ/(kg·K)", "Btu/(lb·°F)"],
            Self::LatentHeat => &["J/m³", "MJ/m³", "Btu/ft³"],
            Self::Density => &["kg/m³", "g/cm³", "lb/ft³"],
            Self::Share => &["", "%"],
            Self::HourlyShare => &["", "%", "%/h"],
            Self::Angle => &["°", "rad"],
            Self::Hours => &["h", "d"],
            Self::Days => &["d", "h", "years"],
            Self::Years => &["years"],
            Self::DegreeDays => &["K·days", "°F·days", "K·h"],
            Self::Trend => &["K/year", "K/decade", "K/century"],
            Self::MeltFactor => &["mm/(K·day)", "in/(°F·day)"],
            Self::Speed => &["m/s", "km/h", "mph", "knots"],
            Self::Seepage => &["m/s", "m/day", "m/year", "cm/s", "ft/day"],
            Self::MassFlow => &["kg/s", "t/h", "lb/h"],
            Self::VolumeFlow => &["m³/s", "m³/h", "l/s", "gpm"],
            Self::Distance => &["m", "km", "ft"],
            Self::Area => &["m²", "ft²"],
            Self::Volume => &["m³", "l", "gal"],
            Self::DailyVolume => &["l/day", "gal/day"],
            Self::Pressure => &["Pa", "MPa", "kPa", "bar", "kgf/cm²", "psi"],
            Self::Power => &["W", "kW", "MW", "Gcal/h"],
            Self::Energy => &["J", "GJ", "Gcal", "MWh"],
        }
    }

    /// The unit of a bare number.
    pub fn unit(self) -> &'static str {
        self.examples()[0]
    }

    /// Whether it may be given as its reciprocal: a resistivity, or a film's resistance.
    fn has_reciprocal(self) -> bool {
        matches!(self, Self::Conductivity | Self::HeatTransfer)
    }

    fn unknown(self, unit: &str) -> String {
        let plain = grammar::plain(unit);
        if self == Self::Pressure && GAUGE_MARKS.iter().any(|mark| plain.contains(mark)) {
            return format!(
                "`{unit}` is a gauge's reading, and the pressure must be absolute: add the atmosphere, about 0.1 MPa"
            );
        }
        let known = self.examples().iter().filter(|name| !name.is_empty());
        let choice = match known.copied().collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => "it takes none".into(),
            some => format!("known are {some} and their like"),
        };
        format!("`{unit}` is not a unit of this quantity: {choice}")
    }
}

/// How a number in some unit becomes one in its dimension's own.
#[derive(Clone, Copy, PartialEq)]
enum Conversion {
    Times(f64),
    /// Of the number times this.
    Reciprocal(f64),
    FromKelvin,
    FromFahrenheit,
}

thread_local! {
    /// The units that were read before, since the grammar is slow beside all else in a table's row.
    static REMEMBERED: RefCell<HashMap<(String, Dimension), Option<Conversion>>> = RefCell::default();
}

impl Conversion {
    fn new(unit: &str, dimension: Dimension) -> Option<Self> {
        REMEMBERED.with_borrow_mut(|known| {
            if known.len() > MOST_REMEMBERED {
                known.clear();
            }
            let entry = known.entry((unit.into(), dimension));
            *entry.or_insert_with(|| Self::read(&with_megawatts(unit, dimension), dimension))
        })
    }

    fn read(unit: &str, dimension: Dimension) -> Option<Self> {
        let plain = grammar::plain(unit);
        let is = |names: &str| names.split(' ').any(|name| name == plain);
        match dimension {
            _ if unit.is_empty() => return Some(Self::Times(1.0)),
            Dimension::Plain | Dimension::NominalSize => return None,
            Dimension::Share => return is("%").then_some(Self::Times(0.01)),
            Dimension::HourlyShare => return is("% %/h %/ч").then_some(Self::Times(0.01)),
            Dimension::Temperature if is(KELVIN) => return Some(Self::FromKelvin),
            Dimension::Temperature if is(FAHRENHEIT) => return Some(Self::FromFahrenheit),
            Dimension::Temperature => return is(CELSIUS).then_some(Self::Times(1.0)),
            _ => {}
        }
        let own = *grammar::readings(dimension.unit()).first()?;
        let readings = grammar::readings(unit);
        let size_in = |own: Unit| {
            let size = readings.iter().find_map(|unit| unit.size_in(own))?;
            // The tables that such figures come from convert the Btu with seven digits.
            if plain.contains("btu") {
                format!("{size:.6e}").parse().ok()
            } else {
                Some(size)
            }
        };
        match size_in(own) {
            None if dimension.has_reciprocal() => size_in(own.raised(-1)).map(Self::Reciprocal),
            size => size.map(Self::Times),
        }
    }

    fn apply(self, number: f64) -> f64 {
        match self {
            // Dividing by a whole number makes "273 mm" the very same number as 0.273.
            Self::Times(size) if size < 1.0 && size.recip().fract() == 0.0 => number / size.recip(),
            Self::Times(size) => number * size,
            Self::Reciprocal(size) => (number * size).recip(),
            Self::FromKelvin => number - 273.15,
            Self::FromFahrenheit => (number - 32.0) * 5.0 / 9.0,
        }
    }
}

/// A town's heat is never in milliwatts, so `MW` and `mwh` are megawatts in any letter case.
fn with_megawatts(unit: &str, dimension: Dimension) -> String {
    if !matches!(dimension, Dimension::Power | Dimension::Energy) {
        return unit.into();
    }
    let lower = unit.to_lowercase();
    lower.replace("mw", "megawatt").replace("мвт", "megawatt")
}

/// The digits that a quantity starts with, and its unit.
pub(crate) fn split(written: &str) -> (&str, &str) {
    amount::split(written)
}

/// Whether a quantity has its unit written.
pub(crate) fn has_unit(written: &str) -> bool {
    crate::text::number(written).is_none()
}

/// The value in SI units and °C, or what is wrong with the text.
pub(crate) fn quantity(written: &str, dimension: Dimension) -> Result<f64, String> {
    let written = amount::spelt_out(written);
    let value = match dimension {
        Dimension::Length if let Some(metres) = feet_and_inches(&written) => metres,
        Dimension::RValue | Dimension::Conductivity if let Some(rating) = rating(&written) => {
            simple(&rating?, dimension)?
        }
        Dimension::NominalSize => simple(nominal_size(&written.to_lowercase()), dimension)?,
        _ => simple(&written, dimension)?,
    };
    if value.is_finite() {
        Ok(value)
    } else {
        Err(format!("\"{written}\" is too large"))
    }
}

/// One number with one unit.
fn simple(written: &str, dimension: Dimension) -> Result<f64, String> {
    let (digits, unit) = amount::split(written);
    // A fraction with no unit may be a date.
    let number = amount::number(digits).filter(|_| !(unit.is_empty() && digits.contains('/')));
    let number = number.ok_or_else(|| {
        if digits.contains('/') {
            format!("\"{written}\" is no proper fraction with a unit, such as \"1 1/2 in\"")
        } else {
            format!("\"{written}\" does not start with a number")
        }
    })?;
    // Stray spaces and brackets do not count, as in "(°C)".
    let closed_up = || {
        Conversion::new(&unit.replace([' ', '(', ')'], ""), dimension)
            .filter(|_| !unit.contains('/'))
    };
    let conversion = Conversion::new(unit, dimension)
        .or_else(closed_up)
        .ok_or_else(|| dimension.unknown(unit))?;
    if let Some((whole, rest)) = amount::thousands(digits)
        && may_be_thousands(unit, dimension, conversion)
    {
        return Err(format!(
            "\"{written}\" is ambiguous: write {whole}.{rest} or {whole}{rest}"
        ));
    }
    Ok(conversion.apply(number))
}

/// Whether values of a thousand and more are usual in a unit, among those who group digits by commas.
fn may_be_thousands(unit: &str, dimension: Dimension, conversion: Conversion) -> bool {
    use Dimension::*;
    let is_own_size = matches!(conversion, Conversion::Times(1.0) | Conversion::FromKelvin);
    match dimension {
        DegreeDays => true,
        LatentHeat if grammar::plain(unit).contains("btu") => true,
        Density | HeatFlow | HeatTransfer | Distance | Area | Volume | Pressure | Power => {
            unit.is_ascii()
        }
        _ => unit.is_ascii() && !is_own_size,
    }
}

/// `5 ft 6 in` or `5'-6 1/2"`, in metres.
fn feet_and_inches(written: &str) -> Option<f64> {
    let (feet, rest) = amount::split(written);
    let (first, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_digit())?);
    let (inches, second) = amount::split(rest);
    let is = |unit: &str, wanted: &str| {
        Conversion::new(unit, Dimension::Length) == Conversion::new(wanted, Dimension::Length)
    };
    let (feet, inches) = (amount::number(feet)?, amount::number(inches)?);
    let is_sound = is(first, "ft") && is(second, "in") && feet.fract() == 0.0 && inches < 12.0;
    is_sound.then(|| (12.0 * feet + inches.copysign(feet)) * 0.0254)
}

/// The number in `dn 80` or `ду80`.
fn nominal_size(written: &str) -> &str {
    let number = ["dn", "ду"]
        .iter()
        .find_map(|mark| written.strip_prefix(mark));
    number.unwrap_or(written).trim_start_matches([' ', '-'])
}

/// An R-value as a label has it, such as `R-10`, `RSI 1.76` or `R-5 per inch`, as a number with its unit.
fn rating(written: &str) -> Option<Result<String, String>> {
    const AMERICAN: &str = "h·ft²·°F/Btu";
    let lower = written.to_lowercase();
    let (rest, implied) = match lower.strip_prefix("rsi").or(lower.strip_suffix("rsi")) {
        Some(rest) => (rest, "m²·K/W"),
        None => (lower.strip_prefix('r')?, AMERICAN),
    };
    let (digits, unit) = amount::split(rest.trim_start_matches(['-', '‑', '–', ' ', '=']));
    Some(match unit {
        // Europe's labels have a bare R too, and its decimal comma.
        "" if implied == AMERICAN && digits.contains(',') => Err(format!(
            "\"{written}\" is ambiguous: write \"{digits} m²·K/W\", or \"R-{}\"",
            digits.replace(',', ".")
        )),
        _ if unit.is_empty() || unit.starts_with('/') || unit.starts_with("per ") => {
            Ok(format!("{digits} {implied} {unit}"))
        }
        _ => Ok(format!("{digits} {unit}")),
    })
}

/// Quantities that are written together, as in `40:60 mm`. If only the last has a unit, the others
/// share it, unless they are plainly in SI units.
pub(crate) fn sharing_unit<'a>(
    written: impl Iterator<Item = &'a str>,
    dimension: Dimension,
) -> Vec<String> {
    let mut all: Vec<String> = written.map(|text| text.trim().into()).collect();
    let Some((last, others)) = all.split_last_mut() else {
        return all;
    };
    let (digits, unit) = amount::split(last);
    let bare: Option<Vec<f64>> = others
        .iter()
        .map(|text| crate::text::number(text))
        .collect();
    if let (Some(bare), Some(number), Ok(in_si)) =
        (bare, amount::number(digits), quantity(last, dimension))
    {
        let is_shared = match dimension {
            Dimension::Temperature => bare.iter().all(|other| (other - number).abs() <= 150.0),
            _ => {
                let sizes = Vec::from_iter(bare.into_iter().filter(|&other| other != 0.0));
                sizes.is_empty()
                    || !sizes
                        .iter()
                        .all(|&other| is_plainly_si(other, number, in_si))
            }
        };
        if !unit.is_empty() && is_shared {
            others
                .iter_mut()
                .for_each(|other| *other = format!("{other} {unit}"));
        }
    }
    all
}

/// Whether a `bare` number is far from the `last` as that is written, but nearer to it `in_si` and not
/// beyond it. So it is in `0.04:60 mm`, but not in `1:200 mm`.
fn is_plainly_si(bare: f64, last: f64, in_si: f64) -> bool {
    let [bare, last, in_si] = [bare, last, in_si].map(f64::abs);
    let apart = (bare / last).max(last / bare);
    apart >= 100.0 && bare <= in_si && in_si / bare < apart
}

/// Exactly `N` quantities with colons between them.
pub(crate) fn several<const N: usize>(
    text: &str,
    dimension: Dimension,
) -> Result<[f64; N], String> {
    let parts = sharing_unit(text.split(':'), dimension);
    let values = parts.iter().map(|part| quantity(part, dimension));
    let values: Vec<f64> = values.collect::<Result<_, _>>()?;
    values
        .try_into()
        .map_err(|_| format!("write {N} numbers with `:` between them"))
}

/// Whether all the quantities between the colons have a unit, their own or a shared one.
pub(crate) fn have_units(text: &str, dimension: Dimension) -> bool {
    let shared = sharing_unit(text.split(':'), dimension);
    shared.iter().all(|part| has_unit(part))
}
