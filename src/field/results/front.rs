//! Where the freezing front runs in a field.

use super::field::Field;
use super::solution::ThawZone;
use crate::geometry::{Bounds, Circle, Curve, Point, point};
use crate::numeric::Interval;

/// An element that the front crosses is cut as the grid is, but at least this finely, so that the
/// segments follow its curves.
const LEAST_DIVISIONS: usize = 8;
/// And at most this finely, beyond which the front no longer moves by a printed digit.
const MOST_DIVISIONS: usize = 32;

/// A section's grid may put the borders of undisturbed permafrost off by some per cent. Thaw counts
/// as the layout's only where it passes them by this factor.
const CLEAR_OF_BORDERS: f64 = 1.25;

/// The freezing-point isotherm outside the pipes, as short segments.
pub(crate) struct Front(Vec<Curve>);

impl Front {
    /// Traces it by marching triangles on Kirchhoff's potential, which is smooth across it.
    pub fn new(field: &Field) -> Self {
        let elements = &field.mesh().elements;
        let material = |element: usize| &field.case().materials[elements[element].material];
        let is_crossed = |&element: &usize| {
            let (range, freezing) = (
                field.element_range(element),
                material(element).freezing_point,
            );
            elements[element].pipe.is_none() && range.low < freezing && freezing <= range.high
        };
        let crossed: Vec<usize> = (0..elements.len()).filter(is_crossed).collect();
        let sheet = field.sheet(
            &crossed,
            field.divisions().clamp(LEAST_DIVISIONS, MOST_DIVISIONS),
        );
        let mut segments = Vec::new();
        for (triangle, &element) in sheet.triangles.iter().zip(&sheet.elements) {
            let corners = triangle
                .map(|k| sheet.points[k as usize])
                .map(|[x, depth]| point(x, depth));
            let potentials =
                triangle.map(|k| material(element).potential(sheet.values[k as usize]));
            segments.extend(zero_line(corners, potentials));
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

    /// The same where undisturbed ground stays frozen only between these depths. `None` if the thaw
    /// keeps out of them, or goes right through.
    pub fn thaw_zone_within(&self, permafrost: Interval) -> Option<ThawZone> {
        let (upper, lower) = (
            permafrost.low * CLEAR_OF_BORDERS,
            permafrost.high / CLEAR_OF_BORDERS,
        );
        let depths = |segment: &Curve| Interval::of([segment.from.im, segment.to.im]);
        let mut inside = self.0.clone();
        inside.retain(|segment| depths(segment).high > upper && depths(segment).low < lower);
        let deepest = inside
            .iter()
            .max_by(|a, b| depths(a).high.total_cmp(&depths(b).high))?;
        if depths(deepest).high >= lower {
            return None;
        }
        let roof = self.depth_above((deepest.from + deepest.to) / 2.0);
        let zone = Self(inside).thaw_zone()?;
        // With no front above its bottom, the zone has joined the summer's thaw.
        Some(ThawZone {
            top: zone.top.min(roof.unwrap_or(0.0)),
            ..zone
        })
    }

    /// Where the front next crosses the vertical, upward from one of its points.
    fn depth_above(&self, start: Point) -> Option<f64> {
        let crossing = |&Curve { from, to, .. }: &Curve| {
            let crosses = (from.re < start.re) != (to.re < start.re);
            crosses.then(|| from.im + (to.im - from.im) * (start.re - from.re) / (to.re - from.re))
        };
        let crossings = self.0.iter().filter_map(crossing);
        crossings
            .filter(|&depth| depth < (1.0 - 1e-6) * start.im)
            .reduce(f64::max)
    }
}

/// The segment across a triangle on which the plane through its corners' values is 0.
fn zero_line(corners: [Point; 3], values: [f64; 3]) -> Option<Curve> {
    let mut cuts = Vec::new();
    for (k, next) in [(0, 1), (1, 2), (2, 0)] {
        if (values[k] < 0.0) != (values[next] < 0.0) {
            let share = values[k] / (values[k] - values[next]);
            cuts.push(corners[k] + (corners[next] - corners[k]) * share);
        }
    }
    match cuts[..] {
        [from, to] if from != to => Some(Curve::segment(from, to)),
        _ => None,
    }
}
