//! Where the freezing front runs in a field.

use super::field::Field;
use crate::case::{Pipe, Terrain};
use crate::geometry::{Bounds, Circle, Curve, Point, point};
use crate::numeric::Interval;
use serde::Serialize;

/// The box round the thawed ground in permafrost, m.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ThawZone {
    /// The depth of its highest point.
    pub top: f64,
    /// The depth of its lowest point.
    pub depth: f64,
    /// Its greatest width.
    pub width: f64,
}

/// A section's grid may put the borders of undisturbed permafrost off by some per cent. Thaw counts
/// as the layout's only where it passes them by this factor.
const CLEAR_OF_BORDERS: f64 = 1.25;

/// The freezing-point isotherm outside the pipes, as short segments.
pub(crate) struct Front(Vec<Curve>);

impl Front {
    pub fn new(field: &Field) -> Self {
        Self::within(field, crossed_elements(field))
    }

    /// Only as much of it as gives its `distance` from each pipe.
    pub fn near_pipes(field: &Field) -> Self {
        let crossed = crossed_elements(field);
        let gap = |element: usize, skin: Circle| {
            field.mesh().elements[element].bounds.distance(skin.centre) - skin.radius
        };
        let skins = Vec::from_iter(field.case().pipes.iter().map(Pipe::skin));
        let nearest = |&skin: &Circle| {
            let elements = crossed.iter().copied();
            elements.min_by(|&a, &b| gap(a, skin).total_cmp(&gap(b, skin)))
        };
        let sample = Self::within(field, skins.iter().filter_map(nearest).collect());
        let reach = |&skin: &Circle| sample.distance(skin).unwrap_or(f64::INFINITY);
        let reaches = Vec::from_iter(skins.iter().map(reach));
        let is_near = |&element: &usize| {
            (skins.iter().zip(&reaches)).any(|(&skin, &reach)| gap(element, skin) <= reach)
        };
        Self::within(field, crossed.iter().copied().filter(is_near).collect())
    }

    /// Traces it by marching triangles on Kirchhoff's potential, which is smooth across it.
    fn within(field: &Field, elements: Vec<usize>) -> Self {
        let mut segments = Vec::new();
        if elements.is_empty() {
            return Self(segments);
        }
        for (element, corners, temperatures) in field.fine_triangles(elements.into_iter()) {
            let potentials =
                temperatures.map(|temperature| field.material(element).potential(temperature));
            if let [from, to] = crossings(corners, potentials)[..]
                && from != to
            {
                segments.push(Curve::segment(from, to));
            }
        }
        Self(segments)
    }

    /// From a pipe's skin; `None` if there is no front.
    pub fn distance(&self, skin: Circle) -> Option<f64> {
        let gap = |segment: &Curve| (segment.distance(skin.centre) - skin.radius).max(0.0);
        self.0.iter().map(gap).reduce(f64::min)
    }

    /// The extent of the thawed ground, where all undisturbed ground is frozen.
    pub fn thaw_zone(&self) -> Option<ThawZone> {
        let bounds = Bounds::of(self.0.iter().flat_map(|segment| [segment.from, segment.to]));
        if bounds.is_empty() {
            return None;
        }
        Some(ThawZone {
            top: bounds.low.im,
            depth: bounds.high.im,
            width: bounds.size().re,
        })
    }

    /// The same where undisturbed ground stays frozen only between these depths below the surface.
    /// `None` if the thaw keeps out of them, or goes right through.
    pub fn thaw_zone_within(&self, permafrost: Interval, terrain: &Terrain) -> Option<ThawZone> {
        let (upper, lower) = (
            permafrost.low * CLEAR_OF_BORDERS,
            permafrost.high / CLEAR_OF_BORDERS,
        );
        let depths =
            |segment: &Curve| Interval::of([segment.from, segment.to].map(|p| terrain.below(p)));
        let mut inside = self.0.clone();
        inside.retain(|segment| depths(segment).high > upper && depths(segment).low < lower);
        let deepest = inside
            .iter()
            .max_by(|a, b| depths(a).high.total_cmp(&depths(b).high))?;
        if depths(deepest).high >= lower {
            return None;
        }
        let floor = (deepest.from + deepest.to) / 2.0;
        let roof = self.depth_above(floor - point(0.0, 1e-6 * terrain.below(floor)));
        let zone = Self(inside).thaw_zone()?;
        // With no front above its bottom, the zone has joined the summer's thaw.
        Some(ThawZone {
            top: zone.top.min(roof.unwrap_or(terrain.depth_at(floor.re))),
            ..zone
        })
    }

    /// Where the front next crosses the vertical, upward from a point.
    fn depth_above(&self, start: Point) -> Option<f64> {
        let crossing = |&Curve { from, to, .. }: &Curve| {
            let crosses = (from.re < start.re) != (to.re < start.re);
            crosses.then(|| from.im + (to.im - from.im) * (start.re - from.re) / (to.re - from.re))
        };
        let crossings = self.0.iter().filter_map(crossing);
        crossings.filter(|&depth| depth < start.im).reduce(f64::max)
    }
}

/// The elements outside the pipes that have nodes on both sides of their freezing point.
fn crossed_elements(field: &Field) -> Vec<usize> {
    let (elements, lowest) = (&field.mesh().elements, field.range().low);
    let is_crossed = |&element: &usize| {
        let freezing = field.material(element).freezing_point;
        if elements[element].pipe.is_some() || freezing <= lowest {
            return false;
        }
        let range = field.element_range(element);
        range.low < freezing && freezing <= range.high
    };
    (0..elements.len()).filter(is_crossed).collect()
}

/// The points on a triangle's edges at which the plane through its corners' values is 0: two, or none.
pub(super) fn crossings(corners: [Point; 3], values: [f64; 3]) -> Vec<Point> {
    let mut cuts = Vec::new();
    for (k, next) in [(0, 1), (1, 2), (2, 0)] {
        if (values[k] < 0.0) != (values[next] < 0.0) {
            let share = values[k] / (values[k] - values[next]);
            cuts.push(corners[k] + (corners[next] - corners[k]) * share);
        }
    }
    cuts
}
