//! The soils of published tables, with the frozen values that those leave out.

use super::entry::Entry;
use super::rows::rows;
use super::soil::{Conductivities, GRAIN_CAPACITY, GRAIN_DENSITY, johansen, mixture};
use super::soil_kind::SoilKind;
use serde::Deserialize;

/// Of dry peat, J/(kg·K) (Moene and van Dam 2014, table 2.2).
const PEAT_SPECIFIC_HEAT: f64 = 1900.0;

/// Frozen over thawed conductivity of silt and clay, which keep some water liquid: the ratio of
/// Kersten's (1949) fits to his measurements, which start at 7 % of water.
fn kersten_ratio(dry_density: f64, moisture: f64) -> f64 {
    let (density, percent) = (dry_density / 1000.0, (100.0 * moisture).max(7.0));
    let power = |factor: f64| 10_f64.powf(factor * density);
    let thawed = 0.1442 * (0.9 * percent.log10() - 0.2) * power(0.6243);
    let frozen = 0.001_442 * power(1.373) + 0.012_26 * percent * power(0.4994);
    (frozen / thawed).max(1.0)
}

/// A row of `soils.csv`, in the units of [`Entry`], with kg/m³ and kg/kg.
#[derive(Deserialize)]
struct Row {
    name: String,
    russian: String,
    description: String,
    /// `None` for peat.
    kind: Option<SoilKind>,
    dry_density: f64,
    moisture: f64,
    conductivity: f64,
    frozen_conductivity: Option<f64>,
    source: String,
}

impl Row {
    /// The frozen conductivity, and how it is known if the row's source does not give it.
    fn frozen(&self) -> (f64, &'static str) {
        let (ratio, how) = match (self.frozen_conductivity, self.kind) {
            (None, Some(SoilKind::Loam | SoilKind::Clay)) => (
                kersten_ratio(self.dry_density, self.moisture),
                "; frozen conductivity scaled by Kersten 1949",
            ),
            (None, Some(kind)) => {
                let model = johansen(kind, self.dry_density, self.moisture, kind.quartz());
                (
                    model.frozen / model.thawed,
                    "; frozen conductivity scaled by Johansen's model",
                )
            }
            (given, _) => return (given.unwrap_or(self.conductivity), ""),
        };
        ((100.0 * self.conductivity * ratio).round() / 100.0, how)
    }

    fn entry(self) -> Entry {
        let (frozen, how) = self.frozen();
        let conductivities = Conductivities {
            thawed: self.conductivity,
            frozen,
        };
        let mut entry = mixture(
            &self.description,
            self.dry_density,
            self.moisture,
            conductivities,
        );
        if self.kind.is_none() {
            let extra = self.dry_density * (PEAT_SPECIFIC_HEAT - GRAIN_CAPACITY / GRAIN_DENSITY);
            for capacity in [&mut entry.heat_capacity, &mut entry.frozen_heat_capacity] {
                *capacity = capacity.map(|mineral| (mineral + extra).round());
            }
        }
        Entry {
            name: self.name,
            russian: self.russian,
            soil: self.kind,
            source: format!(
                "{}{how}; capacities and latent heat derived from density and moisture",
                self.source
            ),
            ..entry
        }
    }
}

/// The soils of published tables.
pub(super) fn tabulated() -> impl Iterator<Item = Entry> {
    rows::<Row>(include_str!("data/soils.csv"))
        .into_iter()
        .map(Row::entry)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::soil;

    #[test]
    fn kerstens_ratio_is_that_of_his_charts() {
        // Handy and Spangler 2007, table 11.1, which has two digits.
        for (density, moisture, ratio) in [
            (1920.0, 0.1, 1.7 / 1.6),
            (1760.0, 0.18, 2.1 / 1.7),
            (1600.0, 0.1, 1.0),
            (1600.0, 0.2, 1.8 / 1.4),
            (1440.0, 0.3, 2.1 / 1.3),
        ] {
            let found = kersten_ratio(density, moisture);
            assert!(
                (found / ratio - 1.0).abs() < 0.07,
                "{density} {moisture}: {found}"
            );
        }
    }

    #[test]
    fn tabulated_water_fits_the_pores() {
        for row in rows::<Row>(include_str!("data/soils.csv")) {
            assert!(
                row.kind
                    .is_none_or(|kind| soil(kind, row.dry_density, row.moisture, None).is_ok()),
                "{}",
                row.name
            );
        }
    }
}
