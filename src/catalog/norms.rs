//! Normative heat losses, interpolated within their tables. Only a network goes beyond them.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::entry::folded;
use super::rows::rows;
use super::steel_pipes::{nominal_size, steel_pipes};

/// Whose loss a norm limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum NormCovers {
    /// Any one pipe, W/m.
    Pipe,
    /// The hotter pipe of a pair, W/m.
    Supply,
    /// The cooler pipe of a pair, W/m.
    Return,
    /// Both pipes of a pair together, W/m.
    Pair,
    /// A flat wall, W/m².
    Flat,
}

/// Which temperature a norm is read by. All are yearly means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum NormTemperature {
    /// The pipe's own fluid, °C.
    Fluid,
    /// The fluid of the supply pipe, also for the return pipe's norm, °C.
    Supply,
    /// The water (for a pair, the mean of both pipes) less the ground or air, K.
    AboveAmbient,
}

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Size {
    Nominal,
    Outer,
    None,
}

/// One figure of a norm's table.
#[derive(Clone, Copy, Debug)]
enum Cell {
    Value(f64),
    Blank,
    /// Printed, but at odds with its neighbours. The data file marks it with `?`.
    Suspect,
}

/// One table of greatest allowed heat losses.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Norm {
    pub(crate) id: String,
    pub(crate) description: String,
    pub(crate) source: String,
    /// The year of the norm itself, not of the book that reprints it.
    pub(crate) year: u16,
    pub(crate) covers: NormCovers,
    pub(crate) temperature: NormTemperature,
    #[serde(skip_serializing)]
    size: Size,
    #[serde(skip_serializing, deserialize_with = "numbers")]
    temperatures: Vec<f64>,
    #[serde(skip)]
    sizes: Vec<f64>,
    #[serde(skip)]
    cells: Vec<Vec<Cell>>,
}

fn numbers<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Vec<f64>, D::Error> {
    String::deserialize(input)?
        .split(' ')
        .map(|word| word.parse().map_err(serde::de::Error::custom))
        .collect()
}

/// A row of `norm-values.csv`: the figures of one norm for one size, with spaces between them.
#[derive(Deserialize)]
struct Row {
    id: String,
    size_mm: f64,
    values: String,
}

/// Every norm with its figures, read on first use.
static NORMS: LazyLock<Vec<Norm>> = LazyLock::new(|| {
    let values = rows::<Row>(include_str!("data/norm-values.csv"));
    let cell = |word: &str| match word {
        "-" => Cell::Blank,
        _ => word.parse().map_or(Cell::Suspect, Cell::Value),
    };
    let mut norms = rows::<Norm>(include_str!("data/norms.csv"));
    for norm in &mut norms {
        for row in values.iter().filter(|row| row.id == norm.id) {
            norm.sizes.push(row.size_mm);
            norm.cells.push(row.values.split(' ').map(cell).collect());
        }
    }
    norms
});

/// Every table.
pub(crate) fn norms() -> &'static [Norm] {
    &NORMS
}

/// The table of this id.
pub(crate) fn norm(id: &str) -> Option<&'static Norm> {
    let id = folded(id);
    norms().iter().find(|norm| norm.id == id)
}

impl Norm {
    /// The greatest allowed loss (or gain, for a cold pipe), W/m; for a flat wall W/m².
    ///
    /// `outer_diameter` is the carrier's in m, and a flat wall ignores it. `temperature` is the
    /// one that `self.temperature` names.
    pub(crate) fn loss(&self, outer_diameter: f64, temperature: f64) -> Result<f64, String> {
        let across = self.rows_of(outer_diameter);
        let along = weights(&self.temperatures, temperature);
        let (Some(across), Some(along)) = (across, along) else {
            return Err(format!(
                "the norm {} covers {}, and is not extrapolated to {}; choose another norm, or give the loss",
                self.id,
                self.range(),
                self.point(outer_diameter, temperature)
            ));
        };
        let mut loss = 0.0;
        for &(row, row_weight) in &across {
            for &(column, column_weight) in &along {
                let fault = match self.cells[row][column] {
                    Cell::Value(value) => {
                        loss += row_weight * column_weight * value;
                        continue;
                    }
                    Cell::Blank => "is blank",
                    Cell::Suspect => "looks misprinted",
                };
                return Err(format!(
                    "the norm {} has no value for {}: its cell for size {} at {} °C {fault}; \
                     choose another norm, or give the loss",
                    self.id,
                    self.point(outer_diameter, temperature),
                    self.sizes[row],
                    self.temperatures[column]
                ));
            }
        }
        Ok(loss)
    }

    /// The one or two rows that interpolate to a diameter, with their weights.
    fn rows_of(&self, outer_diameter: f64) -> Option<Vec<(usize, f64)>> {
        let size = match self.size {
            Size::Nominal => fractional_size(outer_diameter)?,
            Size::Outer => outer_diameter * 1000.0,
            Size::None => 0.0,
        };
        weights(&self.sizes, size)
    }

    pub(crate) fn covers_diameter(&self, outer_diameter: f64) -> bool {
        self.rows_of(outer_diameter).is_some()
    }

    /// The loss beyond the table's temperatures, or at a cell that is not sound: each row is continued
    /// from its two nearest sound cells (MU 34-70-080-84, section 2.3.2). `None` for any other book's
    /// table, for a diameter that is not covered, and where no loss is left.
    pub(crate) fn extrapolated_loss(&self, outer_diameter: f64, temperature: f64) -> Option<f64> {
        if self.temperature != NormTemperature::AboveAmbient {
            return None;
        }
        let mut loss = 0.0;
        for (row, weight) in self.rows_of(outer_diameter)? {
            let cells = self.temperatures.iter().zip(&self.cells[row]);
            let sound: Vec<(f64, f64)> = cells
                .filter_map(|(&at, cell)| match cell {
                    Cell::Value(value) => Some((at, *value)),
                    _ => None,
                })
                .collect();
            let reaching = sound
                .array_windows()
                .find(|[_, warmer]| temperature <= warmer.0);
            let [(cold, low), (warm, high)] = *reaching.or(sound.last_chunk())?;
            loss += weight * (low + (high - low) * (temperature - cold) / (warm - cold));
        }
        (loss > 0.0).then_some(loss)
    }

    /// The sizes and temperatures that the table spans, in words.
    pub(crate) fn range(&self) -> String {
        let ends = |axis: &[f64]| format!("{} to {}", axis[0], axis[axis.len() - 1]);
        let temperatures = format!("{} {}", ends(&self.temperatures), self.degrees());
        match self.size {
            Size::Nominal => format!("DN {} at {temperatures}", ends(&self.sizes)),
            Size::Outer => format!("diameters of {} mm at {temperatures}", ends(&self.sizes)),
            Size::None => temperatures,
        }
    }

    fn point(&self, outer_diameter: f64, temperature: f64) -> String {
        let temperature = format!("{temperature:.1} {}", self.degrees());
        match self.size {
            Size::None => temperature,
            _ => format!("a {:.0} mm pipe at {temperature}", outer_diameter * 1000.0),
        }
    }

    fn degrees(&self) -> &'static str {
        match self.temperature {
            NormTemperature::Fluid => "°C",
            NormTemperature::Supply => "°C in the supply pipe",
            NormTemperature::AboveAmbient => "K above the surroundings",
        }
    }
}

/// The nominal size of a stock pipe, and for any other diameter a size between its neighbours'.
fn fractional_size(outer_diameter: f64) -> Option<f64> {
    nominal_size(outer_diameter).map(f64::from).or_else(|| {
        let pipes = steel_pipes();
        let diameters: Vec<f64> = pipes.iter().map(|pipe| pipe.diameter).collect();
        let near = weights(&diameters, outer_diameter)?;
        Some(near.iter().map(|&(i, w)| w * f64::from(pipes[i].dn)).sum())
    })
}

/// The one or two points of a rising axis that interpolate to `x`, with their weights.
fn weights(axis: &[f64], x: f64) -> Option<Vec<(usize, f64)>> {
    // Round-off from a change of unit must not bring in a neighbour, which may be blank.
    if let Some(i) = axis.iter().position(|point| (point - x).abs() < 1e-9) {
        return Some(vec![(i, 1.0)]);
    }
    let i = axis
        .windows(2)
        .position(|pair| pair[0] < x && x < pair[1])?;
    let share = (x - axis[i]) / (axis[i + 1] - axis[i]);
    Some(vec![(i, 1.0 - share), (i + 1, share)])
}

/// Insulation for which the `buried-supply` and `buried-return` norms are tightened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NormInsulation {
    /// Polyurethane or phenolic foam.
    Foam,
    PolymerConcrete,
}

/// The factor K₂ on those norms (Kopko 2002, appendix 15, table 3).
pub(crate) fn norm_factor(insulation: NormInsulation, dn: u32) -> Result<f64, String> {
    let (foam, concrete) = match dn {
        25..=65 => (0.5, 0.7),
        80..=150 => (0.6, 0.8),
        200..=300 => (0.7, 0.9),
        350..=500 => (0.8, 1.0),
        _ => {
            return Err(format!(
                "the factor on the norm is given for stock sizes of DN 25 to 500, not DN {dn}"
            ));
        }
    };
    Ok(match insulation {
        NormInsulation::Foam => foam,
        NormInsulation::PolymerConcrete => concrete,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn loss(id: &str, diameter: f64, temperature: f64) -> Result<f64, String> {
        norm(id).unwrap().loss(diameter, temperature)
    }

    #[test]
    fn tables_are_rectangular_and_their_axes_rise() {
        for norm in norms() {
            assert!(!norm.sizes.is_empty() && !norm.source.is_empty());
            assert!(norm.sizes.is_sorted_by(|a, b| a < b));
            assert!(norm.temperatures.is_sorted_by(|a, b| a < b));
            assert!(
                norm.cells
                    .iter()
                    .all(|row| row.len() == norm.temperatures.len())
            );
        }
    }

    #[test]
    fn norms_are_those_that_the_handbooks_examples_read() {
        for (id, diameter, temperature, printed) in [
            // Kopko 2002, examples 4, 5 and 10.
            ("channel-supply", 0.529, 90.0, 98.0),
            ("channel-return", 0.529, 90.0, 38.0),
            ("buried-supply", 0.377, 90.0, 113.0),
            ("buried-return", 0.377, 90.0, 60.0),
            ("channel-supply", 0.219, 90.0, 54.0),
            // Thermit album, section VIII.
            ("buried-single", 0.219, 5.0, 11.0),
            // The interpolations that MU 34-70-080-84 writes out in appendix 3.
            ("mu-outdoor", 0.426, 78.0, 122.0 + 26.0 * 8.0 / 25.0),
            ("mu-underground", 0.325, 58.0, 173.0 + 22.0 * 5.5 / 12.5),
        ] {
            assert!(
                (loss(id, diameter, temperature).unwrap() - printed).abs() < 1e-9,
                "{id}"
            );
        }
        assert_eq!(norm_factor(NormInsulation::Foam, 350), Ok(0.8));
        assert!(norm_factor(NormInsulation::Foam, 600).is_err());
    }

    #[test]
    fn an_odd_diameter_lies_between_its_neighbours() {
        // Kopko 2002, appendix 12: 54 W/m at 159 mm and 65 at 219 mm; 54 W/m² for a wall.
        assert!((loss("outdoor", 0.189, 100.0).unwrap() - 59.5).abs() < 1e-9);
        assert_eq!(loss("outdoor-flat", f64::INFINITY, 100.0), Ok(54.0));
    }

    #[test]
    fn the_network_tables_go_on_from_their_nearest_sound_cells() {
        // MU 34-70-080-84, appendices 1 and 2. At 426 mm the first cell is blank, and at 159 mm the last is suspect.
        let beyond =
            |id, diameter, temperature| norm(id).unwrap().extrapolated_loss(diameter, temperature);
        assert_eq!(beyond("mu-underground", 0.426, 55.0), Some(235.0 - 19.0));
        assert_eq!(beyond("mu-outdoor", 0.159, 120.0), Some(75.0 + 17.0));
        assert_eq!(beyond("mu-outdoor", 0.426, 20.0), Some(95.0 - 27.0));
        assert_eq!(beyond("mu-underground", 1.22, 58.0), None);
        assert_eq!(beyond("buried-supply", 0.273, 110.0), None);
    }

    #[test]
    fn nothing_is_extrapolated_or_guessed() {
        for (id, diameter, temperature, words) in [
            ("buried-supply", 0.273, 110.0, "DN 25 to 800 at 65 to 90"),
            ("buried-supply", 1.02, 90.0, "DN 25 to 800"),
            ("indoor", f64::NAN, 90.0, "covers"),
            ("indoor", 0.273, f64::NAN, "covers"),
            ("buried-single", 0.219, 75.0, "misprinted"),
            ("mu-underground", 0.426, 60.0, "blank"),
        ] {
            assert!(
                loss(id, diameter, temperature).unwrap_err().contains(words),
                "{id}"
            );
        }
        assert!(loss("buried-single", 0.219, 70.0).is_ok());
    }
}
