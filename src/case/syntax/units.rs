//! Quantities written with their unit, such as "273 mm" or "194 °F".

use crate::text;

/// The International Table kilocalorie per hour, in watts.
pub(crate) const KCAL_PER_HOUR: f64 = 1.163;

/// A kind of quantity, which decides the units that it may be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Plain,
    Length,
    Temperature,
    TemperatureStep,
    Conductivity,
    ConductivitySlope,
    HeatTransfer,
    HeatFlow,
    HeatFlux,
    HeatCapacity,
    LatentHeat,
    Density,
    Share,
    Angle,
    Days,
    Years,
    DegreeDays,
    Trend,
    MeltFactor,
    Speed,
    MassFlow,
}

impl Dimension {
    /// Spellings and their factors. A bare number is in the first.
    #[rustfmt::skip]
    fn units(self) -> &'static [(&'static str, f64)] {
        match self {
            Self::Plain => &[("", 1.0)],
            Self::Length => &[("m", 1.0), ("mm", 1e-3), ("cm", 1e-2), ("dm", 0.1), ("km", 1e3), ("in", 0.0254), ("ft", 0.3048),
                ("м", 1.0), ("мм", 1e-3), ("см", 1e-2), ("дм", 0.1), ("км", 1e3), ("inch", 0.0254), ("inches", 0.0254), ("feet", 0.3048)],
            Self::Temperature | Self::TemperatureStep => &[("°C", 1.0), ("K", 1.0), ("°F", 5.0 / 9.0), ("°С", 1.0), ("К", 1.0)],
            Self::Conductivity => &[("W/(m·K)", 1.0), ("mW/(m·K)", 1e-3), ("kcal/(m·h·K)", KCAL_PER_HOUR), ("Btu/(h·ft·°F)", 1.730_735),
                ("Вт/(м·К)", 1.0), ("ккал/(м·ч·К)", KCAL_PER_HOUR)],
            Self::ConductivitySlope => &[("W/(m·K²)", 1.0)],
            Self::HeatTransfer => &[("W/(m²·K)", 1.0), ("kcal/(m²·h·K)", KCAL_PER_HOUR), ("Btu/(h·ft²·°F)", 5.678_263),
                ("Вт/(м²·К)", 1.0), ("ккал/(м²·ч·К)", KCAL_PER_HOUR)],
            Self::HeatFlow => &[("W/m", 1.0), ("kW/m", 1e3), ("kcal/(m·h)", KCAL_PER_HOUR), ("Btu/(h·ft)", 0.961_519_3),
                ("Вт/м", 1.0), ("ккал/(м·ч)", KCAL_PER_HOUR)],
            Self::HeatFlux => &[("W/m²", 1.0), ("mW/m²", 1e-3), ("kW/m²", 1e3), ("Вт/м²", 1.0), ("мВт/м²", 1e-3)],
            Self::HeatCapacity => &[("J/(m³·K)", 1.0), ("kJ/(m³·K)", 1e3), ("MJ/(m³·K)", 1e6), ("Дж/(м³·К)", 1.0), ("кДж/(м³·К)", 1e3), ("МДж/(м³·К)", 1e6)],
            Self::LatentHeat => &[("J/m³", 1.0), ("kJ/m³", 1e3), ("MJ/m³", 1e6), ("Дж/м³", 1.0), ("кДж/м³", 1e3), ("МДж/м³", 1e6)],
            Self::Density => &[("kg/m³", 1.0), ("t/m³", 1e3), ("g/cm³", 1e3), ("кг/м³", 1.0), ("т/м³", 1e3), ("г/см³", 1e3)],
            Self::Share => &[("", 1.0), ("%", 0.01)],
            Self::Angle => &[("°", 1.0), ("rad", 180.0 / std::f64::consts::PI)],
            Self::Days => &[("d", 1.0), ("h", 1.0 / 24.0), ("days", 1.0), ("day", 1.0), ("years", 365.0), ("year", 365.0), ("сут", 1.0), ("ч", 1.0 / 24.0)],
            Self::Years => &[("years", 1.0), ("year", 1.0), ("лет", 1.0)],
            Self::DegreeDays => &[("K·days", 1.0), ("°C·days", 1.0), ("°F·days", 5.0 / 9.0), ("K·h", 1.0 / 24.0), ("°C·h", 1.0 / 24.0), ("K·d", 1.0), ("°C·d", 1.0),
                ("K·day", 1.0), ("°C·day", 1.0), ("°F·day", 5.0 / 9.0), ("°С·сут", 1.0), ("°С·ч", 1.0 / 24.0)],
            Self::Trend => &[("K/year", 1.0), ("K/decade", 0.1), ("K/century", 0.01), ("°C/year", 1.0), ("°C/decade", 0.1), ("°C/century", 0.01)],
            Self::MeltFactor => &[("mm/(K·day)", 1.0), ("mm/(K·d)", 1.0)],
            Self::Speed => &[("m/s", 1.0), ("km/h", 1.0 / 3.6), ("м/с", 1.0)],
            Self::MassFlow => &[("kg/s", 1.0), ("kg/h", 1.0 / 3600.0), ("t/h", 1.0 / 3.6), ("кг/с", 1.0), ("кг/ч", 1.0 / 3600.0), ("т/ч", 1.0 / 3.6)],
        }
    }

    /// The unit of a bare number.
    pub fn unit(self) -> &'static str {
        if self == Self::TemperatureStep {
            "K"
        } else {
            self.units()[0].0
        }
    }
}

/// A unit without its case, punctuation and degree signs. In a compound unit °C reads as K.
fn bare(unit: &str) -> String {
    let lower = unit
        .to_lowercase()
        .replace("deg", "")
        .replace('℃', "°c")
        .replace('℉', "°f");
    let letters = lower
        .chars()
        .filter(|c| !c.is_whitespace() && !"()·⋅*^°º˚".contains(*c));
    let unit: String = letters
        .map(|c| match c {
            '²' => '2',
            '³' => '3',
            other => other,
        })
        .collect();
    let Some((over, under)) = unit.split_once('/') else {
        return unit;
    };
    let mut under: Vec<char> = under
        .chars()
        .filter(|&c| c != '/')
        .map(|c| match c {
            'c' => 'k',
            'с' => 'к',
            other => other,
        })
        .collect();
    under.sort_unstable();
    format!("{over}/{}", String::from_iter(under))
}

/// The number and the unit of a quantity as they are written.
fn split(written: &str) -> (&str, &str) {
    let is_numeric = |k: usize, letter: char| {
        let exponent = matches!(letter, 'e' | 'E')
            && written[k + 1..].starts_with(|c: char| c.is_ascii_digit() || "+-−".contains(c));
        letter.is_ascii_digit() || letter.is_whitespace() || ".,+-−–".contains(letter) || exponent
    };
    match written
        .char_indices()
        .find(|&(k, letter)| !is_numeric(k, letter))
    {
        Some((k, _)) => written.split_at(k),
        None => (written, ""),
    }
}

/// How many of the dimension's own unit this one is.
fn factor(unit: &str, dimension: Dimension) -> Result<f64, String> {
    /// The units that a message offers. Those that follow are other spellings.
    const OFFERED: usize = 7;
    if unit.is_empty() {
        return Ok(1.0);
    }
    let wanted = bare(unit);
    let units = dimension.units();
    if let Some(&(_, factor)) = units.iter().find(|(name, _)| bare(name) == wanted) {
        return Ok(factor);
    }
    let names = units.iter().map(|&(name, _)| name);
    let known: Vec<&str> = names
        .filter(|name| !name.is_empty())
        .take(OFFERED)
        .collect();
    let choice = if known.is_empty() {
        "it takes none".into()
    } else {
        format!("known are {}", known.join(", "))
    };
    Err(format!("`{unit}` is not a unit of this quantity: {choice}"))
}

/// The value in SI units and °C, or what is wrong with the text.
pub(crate) fn quantity(written: &str, dimension: Dimension) -> Result<f64, String> {
    let written = written.trim();
    let (digits, unit) = split(written);
    let number = text::number(digits.trim())
        .ok_or_else(|| format!("\"{written}\" does not start with a number"))?;
    let factor = factor(unit, dimension)?;
    // "1,200 mm" is 1.2 mm in Moscow and 1200 mm in London.
    if let Some((whole, rest)) = digits
        .trim()
        .trim_start_matches(['-', '−', '+'])
        .split_once(',')
        && rest.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && (unit.is_ascii() || dimension == Dimension::DegreeDays)
        && (factor != 1.0
            || matches!(
                dimension,
                Dimension::Density
                    | Dimension::HeatFlow
                    | Dimension::HeatTransfer
                    | Dimension::DegreeDays
            ))
    {
        return Err(format!(
            "\"{written}\" is ambiguous: write {whole}.{rest} or {whole}{rest}"
        ));
    }
    let value = match (dimension, bare(unit).as_str()) {
        (Dimension::Temperature, "k" | "к") => number - 273.15,
        (Dimension::Temperature, "f") => (number - 32.0) * 5.0 / 9.0,
        // Dividing by a whole number makes "273 mm" the very same number as 0.273.
        _ if factor < 1.0 && (1.0 / factor).fract() == 0.0 => number / (1.0 / factor),
        _ => number * factor,
    };
    if value.is_finite() {
        Ok(value)
    } else {
        Err(format!("\"{written}\" is too large"))
    }
}

#[cfg(test)]
mod tests {
    use super::{Dimension::*, *};

    /// The expected values are the definitions of the units.
    #[test]
    fn units_convert_to_si() {
        for (written, dimension, expected) in [
            ("273mm", Length, 0.273),
            ("0,273\u{a0}м", Length, 0.273),
            ("4 ft", Length, 1.2192),
            ("194 °F", Temperature, 90.0),
            ("−15 °С", Temperature, -15.0),
            ("278.15 K", Temperature, 5.0),
            ("9 °F", TemperatureStep, 5.0),
            ("1.5 Вт/(м·°С)", Conductivity, 1.5),
            ("1 kcal/h/m/K", Conductivity, 1.163),
            ("2e3 kJ/m^3", LatentHeat, 2e6),
            ("20 %", Share, 0.2),
            ("1800 °F·days", DegreeDays, 1000.0),
            ("24000 Kh", DegreeDays, 1000.0),
            ("0.5 °C/decade", Trend, 0.05),
        ] {
            let value = quantity(written, dimension).unwrap();
            assert!(
                (value - expected).abs() < 1e-12 * expected.abs().max(100.0),
                "{written}: {value}"
            );
        }
    }

    #[test]
    fn doubtful_text_is_refused() {
        for written in ["5 kg", "mm", "", "1,200 mm", "1e999 m", "nan", "1.2.3 m"] {
            assert!(quantity(written, Length).is_err(), "{written}");
        }
    }
}
