//! Series of stock pipes: bare steel, pre-insulated, twin and polyethylene.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::rows::rows;
use super::steel_pipes::{nominal_size, steel_pipe, steel_pipes};

/// What the key `series` takes.
#[rustfmt::skip]
pub(crate) const SERIES_NAMES: &[&str] = &[
    "gost", "iso", "en253-1", "en253-2", "en253-3", "gost30732-1", "gost30732-2", "twin-1", "twin-2",
    "pe-sdr7.4", "pe-sdr9", "pe-sdr11", "pe-sdr13.6", "pe-sdr17", "pe-sdr21", "pe-sdr26",
];
/// The material of casings.
pub(crate) const CASING: &str = "pe-casing";
/// That of polyethylene pipes.
pub(crate) const PLASTIC: &str = "pe-100";
/// The foam of European pipes, that of Russian ones, and the plastics.
pub(crate) const SERIES_MATERIALS: [&str; 4] = ["pur-foam", "pur-foam-gost", CASING, PLASTIC];

/// The jacket of a pre-insulated pipe, in metres.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Casing {
    pub diameter: f64,
    pub wall: f64,
    /// Between the carriers of a twin pipe; 0 for a single one.
    pub gap: f64,
}

/// One size, in metres.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct StockPipe {
    pub dn: u32,
    /// Of the carrier's outside.
    pub diameter: f64,
    pub wall: f64,
    pub casing: Option<Casing>,
}

/// The sizes that one standard or maker offers, from the smallest.
#[derive(Debug, Serialize)]
pub(crate) struct PipeSeries {
    pub name: &'static str,
    pub description: String,
    /// The material between carrier and casing.
    #[serde(skip)]
    pub foam: &'static str,
    pub sources: Vec<String>,
    pub sizes: Vec<StockPipe>,
}

/// A row of `pipe-series.csv`.
#[derive(Deserialize)]
struct Row {
    series: String,
    dn: u32,
    diameter_mm: f64,
    wall_mm: f64,
    casing_mm: Option<f64>,
    casing_wall_mm: Option<f64>,
    gap_mm: Option<f64>,
    source: String,
}

impl Row {
    fn size(&self) -> StockPipe {
        let casing = self.casing_mm.zip(self.casing_wall_mm);
        StockPipe {
            dn: self.dn,
            diameter: self.diameter_mm / 1000.0,
            wall: self.wall_mm / 1000.0,
            casing: casing.map(|(diameter, wall)| Casing {
                diameter: diameter / 1000.0,
                wall: wall / 1000.0,
                gap: self.gap_mm.unwrap_or(0.0) / 1000.0,
            }),
        }
    }
}

static SERIES: LazyLock<Vec<PipeSeries>> = LazyLock::new(|| {
    let table = rows::<Row>(include_str!("data/pipe-series.csv"));
    let series = SERIES_NAMES
        .iter()
        .map(|name| PipeSeries::new(name, &table));
    series.collect()
});

pub(crate) fn all_pipe_series() -> &'static [PipeSeries] {
    &SERIES
}

pub(crate) fn pipe_series(name: &str) -> Option<&'static PipeSeries> {
    SERIES.iter().find(|series| series.name == name)
}

fn description(name: &str) -> String {
    match name.split_once('-') {
        None if name == "gost" => "steel in the Russian sizes".into(),
        None => "steel in the ISO and EN sizes".into(),
        Some(("en253", number)) => format!("pre-insulated steel by EN 253, series {number}"),
        Some(("gost30732", number)) => format!("pre-insulated steel by GOST 30732, type {number}"),
        Some(("twin", number)) => format!("twin pipe by EN 15698, series {number}"),
        Some((_, ratio)) => format!(
            "polyethylene PE 100, SDR {}",
            ratio.trim_start_matches("sdr")
        ),
    }
}

fn millimetres(metres: f64) -> f64 {
    (1e4 * metres).round() / 10.0
}

impl PipeSeries {
    fn new(name: &'static str, table: &[Row]) -> Self {
        let own = || table.iter().filter(|row| row.series == name);
        let mut series = Self {
            name,
            description: description(name),
            foam: SERIES_MATERIALS[usize::from(name.starts_with("gost"))],
            sources: own().map(|row| row.source.clone()).collect(),
            sizes: own().map(Row::size).collect(),
        };
        if name == "gost" {
            for pipe in steel_pipes() {
                series.sources.push(pipe.source.clone());
                series.sizes.push(StockPipe {
                    dn: pipe.dn,
                    diameter: pipe.diameter,
                    wall: pipe.wall,
                    casing: None,
                });
            }
        }
        series.sources.sort();
        series.sources.dedup();
        series
    }

    pub fn is_twin(&self) -> bool {
        self.name.starts_with("twin")
    }

    pub fn is_plastic(&self) -> bool {
        self.name.starts_with("pe-")
    }

    /// What one of its sizes stands for, in a line.
    pub fn describe(&self, size: StockPipe, has_own_wall: bool) -> String {
        let (dn, diameter) = (size.dn, millimetres(size.diameter));
        let mut line = format!("DN {dn}, {}: {diameter} mm outside", self.description);
        let iso = pipe_series("iso").and_then(|iso| iso.sizes.iter().find(|other| other.dn == dn));
        match (size.casing, iso) {
            (Some(casing), _) => {
                line += &format!(
                    ", in `{}` and a casing of {} mm",
                    self.foam,
                    millimetres(casing.diameter)
                );
            }
            _ if self.is_plastic() && has_own_wall => {}
            _ if self.is_plastic() => {
                line += &format!(", with a wall of {} mm", millimetres(size.wall))
            }
            (None, Some(iso)) if (iso.diameter / size.diameter - 1.0).abs() > 0.005 => {
                line += &format!("; series = \"iso\" gives {} mm", millimetres(iso.diameter));
            }
            _ => {}
        }
        line
    }
}

/// The wall of the catalogue's steel pipe of just this outer diameter, m.
pub(crate) fn steel_wall(diameter: f64) -> Option<f64> {
    /// In metres: half the last digit of the standards' tables.
    const SAME: f64 = 5e-5;
    let series = ["gost", "iso"].into_iter().filter_map(pipe_series);
    let mut sizes = series.flat_map(|series| &series.sizes);
    Some(
        sizes
            .find(|size| (size.diameter - diameter).abs() < SAME)?
            .wall,
    )
}

/// That wall, or else the one of the nominal size that the diameter is near.
pub(crate) fn usual_steel_wall(diameter: f64) -> Option<f64> {
    steel_wall(diameter).or_else(|| Some(steel_pipe(nominal_size(diameter)?)?.wall))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_size_can_be_built_and_every_row_is_in_a_series() {
        for series in all_pipe_series() {
            assert!(
                series
                    .sizes
                    .is_sorted_by(|a, b| a.dn < b.dn && a.diameter < b.diameter)
            );
            assert!(!series.sources.is_empty() && !series.sources.contains(&String::new()));
            for size in &series.sizes {
                let carriers = if series.is_twin() { 2.0 } else { 1.0 };
                let room = size
                    .casing
                    .map(|casing| casing.diameter - 2.0 * casing.wall - casing.gap);
                assert!(room.is_none_or(|room| room > carriers * size.diameter + 0.02));
            }
        }
        let table = rows::<Row>(include_str!("data/pipe-series.csv"));
        assert!(table.iter().all(|row| pipe_series(&row.series).is_some()));
    }

    /// The SDR is the diameter over the wall, which is rounded up and is at least 2 mm.
    #[test]
    fn polyethylene_walls_follow_their_ratio() {
        for series in all_pipe_series()
            .iter()
            .filter(|series| series.is_plastic())
        {
            let ratio: f64 = series.name["pe-sdr".len()..].parse().unwrap();
            for size in series.sizes.iter().filter(|size| size.dn >= 50) {
                assert!(
                    (size.wall * ratio / size.diameter - 1.0).abs() < 0.06,
                    "{size:?}"
                );
            }
        }
    }
}
