//! The design climate of Siberian towns.

use super::entry::folded;
use super::rows::rows;
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

/// What makes the usual ways to write a Russian name in Latin letters alike, in this order.
#[rustfmt::skip]
const ALIKE: [(&str, &str); 11] = [
    ("-", ""), ("'", ""), ("’", ""), ("x", "ks"), ("kh", "h"), ("ts", "c"),
    ("j", "i"), ("y", "i"), ("ii", "i"), ("io", "e"), ("ie", "e"),
];

/// A row of `towns.csv`. Temperatures are in °C.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Town {
    pub(crate) name: String,
    pub(crate) russian: String,
    /// The source's spelling, where that is a misprint.
    #[serde(skip_serializing_if = "Option::is_none")]
    printed_as: Option<String>,
    pub(crate) region: String,
    /// The mean of the coldest five days, which 92 % of winters stay above.
    pub(crate) design_air: f64,
    /// The mean of the heating season.
    pub(crate) heating_air: f64,
    pub(crate) heating_days: u16,
    pub(crate) humidity_zone: Option<String>,
    pub(crate) source: String,
}

static TOWNS: LazyLock<Vec<Town>> = LazyLock::new(|| rows(include_str!("data/towns.csv")));

/// Every town, region by region.
pub(crate) fn towns() -> &'static [Town] {
    &TOWNS
}

/// The town of this Russian or transliterated name.
pub(crate) fn town(name: &str) -> Option<&'static Town> {
    let wanted = loosely(name);
    let is_named = |town: &&Town| town.names().any(|own| loosely(own) == wanted);
    towns().iter().find(is_named)
}

impl Town {
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let names = [&self.name, &self.russian].into_iter();
        names.chain(&self.printed_as).map(String::as_str)
    }

    /// Whether a name of it, or its region, holds this word.
    pub(crate) fn matches(&self, word: &str) -> bool {
        let (wanted, mut texts) = (loosely(word), self.names().chain([&*self.region]));
        texts.any(|text| loosely(text).contains(&wanted))
    }
}

fn loosely(name: &str) -> String {
    let replace = |name: String, (letters, alike): (&str, &str)| name.replace(letters, alike);
    ALIKE.into_iter().fold(folded(name), replace)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_finds_its_own_town() {
        assert_eq!(towns().len(), 73);
        for own in towns() {
            for name in own.names() {
                assert_eq!(town(name).unwrap().name, own.name);
            }
        }
    }

    #[test]
    fn towns_are_found_in_any_usual_spelling() {
        // Thermit album, table 7. The cells of Tura, Omsk and Isilkul are printed a column aside.
        for (name, design_air) in [
            ("красноярск", -40.0),
            ("Krasnojarsk", -40.0),
            ("Eniseisk", -46.0),
            ("Kiselyovsk", -39.0),
            ("Киселёвск", -39.0),
            ("Ulan Ude", -37.0),
            ("Noril'sk", -46.0),
            ("Tura", -55.0),
            ("Omsk", -37.0),
            ("Isilkul", -36.0),
        ] {
            assert_eq!(town(name).unwrap().design_air, design_air, "{name}");
        }
        assert!(town("Moscow").is_none() && town("").is_none());
    }
}
