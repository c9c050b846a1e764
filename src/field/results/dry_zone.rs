//! How far the ground has dried out in a field.

use super::field::Field;
use super::front::crossings;
use crate::case::Side;
use crate::geometry::Bounds;
use serde::Serialize;

/// Two grids whose zones differ by more than this share of its size follow no series, as where only
/// one of them dries a second place.
const SAME_ZONE: f64 = 0.02;

/// The box round all that has dried out, m.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DryZone {
    /// The depth of its highest point.
    pub top: f64,
    /// The depth of its lowest point.
    pub depth: f64,
    /// From its left end to its right.
    pub width: f64,
}

impl DryZone {
    /// `None` if nothing is dry; and if the zone has no end, which adds to the `warnings`.
    pub(in crate::field) fn of(field: &Field, warnings: &mut Vec<String>) -> Option<Self> {
        let bounds = dry_bounds(field);
        if bounds.is_empty() {
            return None;
        }
        if is_endless(field, bounds) {
            warnings.push(
                "ground far from the pipes is over its `drying_temperature`, so the dry zone has no end; check that temperature".into(),
            );
            return None;
        }
        if field
            .case()
            .groundwater
            .as_ref()
            .is_some_and(|water| bounds.high.im > water.table)
        {
            warnings.push(
                "the dry zone reaches under the water table, where no soil dries; give the ground there a material with no `drying_temperature`".into(),
            );
        }
        Some(Self {
            top: bounds.low.im.max(field.mesh().domain.low.im),
            depth: bounds.high.im,
            width: bounds.size().re,
        })
    }

    /// With the error of the second order taken out, by the zone of a `coarser` field than this one's,
    /// which had so many `divisions` (Richardson 1911).
    pub(in crate::field) fn extrapolated(self, divisions: usize, coarser: &Field) -> Self {
        let Some(coarse) = Self::of(coarser, &mut Vec::new()) else {
            return self;
        };
        let pairs = [
            [self.top, coarse.top],
            [self.depth, coarse.depth],
            [self.width, coarse.width],
        ];
        let most = SAME_ZONE * self.width.min(self.depth - self.top);
        if pairs
            .iter()
            .any(|[fine, coarse]| (fine - coarse).abs() > most)
        {
            return self;
        }
        let ratio = divisions as f64 / coarser.divisions() as f64;
        let [top, depth, width] =
            pairs.map(|[fine, coarse]| fine + (fine - coarse) / (ratio * ratio - 1.0));
        Self {
            top: top.max(coarser.mesh().domain.low.im),
            depth,
            width,
        }
    }
}

/// A zone ends at its front, or at the border of its material. So its dry corners count too.
fn dry_bounds(field: &Field) -> Bounds {
    let elements = 0..field.mesh().elements.len();
    let is_partly_dry = |&element: &usize| {
        let material = field.material(element);
        material.drying.is_some() && material.is_dry(field.element_range(element).high)
    };
    let mut points = Vec::new();
    for (element, corners, temperatures) in field.fine_triangles(elements.filter(is_partly_dry)) {
        let material = field.material(element);
        let Some(drying) = material.drying else {
            continue;
        };
        let front = material.potential(drying.temperature);
        let excesses = temperatures.map(|temperature| material.potential(temperature) - front);
        points.extend((0..3).filter(|&k| excesses[k] > 0.0).map(|k| corners[k]));
        points.extend(crossings(corners, excesses));
    }
    Bounds::of(points)
}

/// Whether it reaches a side at which unbounded ground was cut off.
fn is_endless(field: &Field, zone: Bounds) -> bool {
    let (case, mesh) = (field.case(), field.mesh());
    let (domain, snap) = (mesh.domain, mesh.boundaries.snap);
    // A mirrored mesh has no left side, and its zone reaches both or neither.
    let reaches_left = field.mirror().is_none() && zone.low.re <= domain.low.re + snap;
    [
        (Side::Left, reaches_left),
        (Side::Right, zone.high.re >= domain.high.re - snap),
        (Side::Bottom, zone.high.im >= domain.high.im - snap),
    ]
    .into_iter()
    .any(|(side, is_reached)| is_reached && case.is_unbounded(side))
}
