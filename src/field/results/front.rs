//! Where the freezing front runs in a field.

use super::field::Field;
use super::solution::ThawZone;
use crate::geometry::{Bounds, Circle, Curve, Point, point};

/// An element that the front crosses is cut as the grid is, but at least this finely, so that the
/// segments follow its curves.
const LEAST_DIVISIONS: usize = 8;
/// And at most this finely, beyond which the front no longer moves by a printed digit.
const MOST_DIVISIONS: usize = 32;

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
