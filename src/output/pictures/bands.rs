//! What lies between the stations of a vertical.

use super::fills;
use crate::field::{SeasonResult, Sounding, Spot};
use crate::geometry::point;

/// The material of a bore or of a channel's air, which is in no legend.
const VOID: u16 = u16::MAX;

/// What lies between two stations.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Band {
    pub material: u16,
    pub is_ground: bool,
}

impl SeasonResult {
    /// From the surface down: one fewer than the stations.
    pub(super) fn bands(&self, sounding: &Sounding) -> Vec<Band> {
        let middles = sounding.depths.array_windows().map(|[a, b]| a.midpoint(*b));
        middles.map(|depth| self.band(sounding.x, depth)).collect()
    }

    fn band(&self, x: Option<f64>, depth: f64) -> Band {
        let (case, field) = (self.case(), &self.snapshots.lowest);
        match x.map(|x| field.locate(point(x, case.terrain.depth_at(x) + depth), None)) {
            Some(Some(Spot::Solid(element, _))) => {
                let element = &field.mesh().elements[element];
                Band {
                    material: element.material as u16,
                    is_ground: fills::is_ground(case, element),
                }
            }
            Some(_) => Band {
                material: VOID,
                is_ground: false,
            },
            None => {
                let material = case
                    .strata(depth)
                    .last()
                    .map_or(case.ground, |stratum| stratum.material);
                Band {
                    material: material as u16,
                    is_ground: !fills::is_insulation(case, material),
                }
            }
        }
    }

    /// That of each station, taken from the band above it.
    pub(super) fn freezing_points(&self, sounding: &Sounding) -> Vec<f64> {
        let bands = self.bands(sounding);
        let of_band = |band: &Band| match band.material {
            VOID => 0.0,
            material => fills::freezing_point(self.case(), material.into()),
        };
        bands
            .first()
            .into_iter()
            .chain(&bands)
            .map(of_band)
            .collect()
    }

    /// The depth of the lowest station that both freezes and thaws.
    pub(super) fn deepest_front(&self, sounding: &Sounding) -> Option<f64> {
        let mut stations = sounding.extremes.iter().zip(self.freezing_points(sounding));
        let lowest = stations
            .rposition(|(range, freezing)| range.low < freezing && freezing <= range.high)?;
        Some(sounding.depths[lowest])
    }
}
