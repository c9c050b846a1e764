//! The usual values of the studies' arguments. A bare number outside them is probably in another unit.

use super::units::{Dimension, quantity};
use std::ops::RangeInclusive;

/// One argument. All ranges are judgements.
pub(crate) struct Usual {
    pub dimension: Dimension,
    range: RangeInclusive<f64>,
    mend: &'static str,
}

const IN_CELSIUS: &str = "it is read in °C, so write K or °F after it if that is meant";
const AS_SHARE: &str = "it is a share, so write % after it for per cent";

const fn usual(dimension: Dimension, range: RangeInclusive<f64>, mend: &'static str) -> Usual {
    Usual {
        dimension,
        range,
        mend,
    }
}

/// The factor for supports and fittings, which the handbooks put at 1.15 to 1.3.
pub(crate) const LOCAL_LOSSES: Usual = usual(
    Dimension::Plain,
    1.0..=3.0,
    "it is a factor, so 15 % more is 1.15",
);
pub(crate) const LOCAL_DROPS: Usual = usual(Dimension::Share, 0.0..=3.0, AS_SHARE);
/// Upkeep, or the charge on capital.
pub(crate) const YEARLY_RATE: Usual = usual(Dimension::Share, 0.0..=1.0, AS_SHARE);
pub(crate) const SKIN: Usual = usual(Dimension::Temperature, -60.0..=100.0, IN_CELSIUS);
pub(crate) const YEARLY_AIR: Usual = usual(Dimension::Temperature, -30.0..=32.0, IN_CELSIUS);
/// In a field test.
pub(crate) const WATER: Usual = usual(
    Dimension::Temperature,
    -60.0..=250.0,
    "it is read in °C, so write K after it for kelvins",
);
pub(crate) const SPECIFIC_HEAT: Usual = usual(
    Dimension::SpecificHeat,
    100.0..=2e4,
    "it is read in J/(kg·K), so write kJ/(kg·K) after it if that is meant",
);

impl Usual {
    /// The warning for a bare number outside the range. Of several between colons, the last is judged.
    pub fn doubt(&self, text: &str) -> Option<String> {
        let last = text.rsplit(':').next()?.trim();
        let is_usual = self.range.contains(&crate::text::number(last)?);
        (!is_usual).then(|| format!("a bare {last} is far from usual here; {}", self.mend))
    }
}

/// The length of a line, in which "1,200 m" may well be more than a kilometre.
pub(crate) fn long_length(text: &str) -> Result<f64, String> {
    let metres = quantity(text, Dimension::Length)?;
    let decimals = text
        .split_once(',')
        .map(|(_, rest)| rest.chars().take_while(char::is_ascii_digit).count());
    if decimals == Some(3) && metres < 1000.0 && !text.starts_with('0') {
        return Err(format!(
            "\"{text}\" is ambiguous: write it with a decimal point, or with no comma"
        ));
    }
    Ok(metres)
}
