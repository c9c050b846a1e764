//! Where the freezing front runs in a steady field.

use super::sample::Field;
use super::solution::ThawZone;
use crate::geometry::{Bounds, Curve, point};

/// Each element that the front crosses is cut this finely to trace it.
const DIVISIONS: usize = 8;

/// The freezing-point isotherm outside the pipes, as short segments.
pub(super) struct Front(Vec<Curve>);

impl Front {
    pub fn new(field: &Field) -> Self {
        let (case, elements) = (&field.model.case, &field.model.mesh.elements);
        let freezing = |element: usize| case.materials[elements[element].material].freezing_point;
        let is_crossed = |&element: &usize| {
            let [low, high] = field.element_span(element);
            elements[element].pipe.is_none() && low < freezing(element) && freezing(element) <= high
        };
        let crossed: Vec<usize> = (0..elements.len()).filter(is_crossed).collect();
        let sheet = field.sheet(&crossed, DIVISIONS.max(field.divisions().min(32)));
        let segments =
            sheet
                .triangles
                .iter()
                .zip(&sheet.elements)
                .filter_map(|(triangle, &element)| {
                    let material = &case.materials[elements[element].material];
                    let corners = triangle.map(|k| {
                        (
                            sheet.points[k as usize],
                            material.potential(sheet.values[k as usize]),
                        )
                    });
                    let mut cuts = (0..3).filter_map(|k| {
                        let ((a, here), (b, there)) = (corners[k], corners[(k + 1) % 3]);
                        ((here < 0.0) != (there < 0.0)).then(|| {
                            point(a[0], a[1])
                                + point(b[0] - a[0], b[1] - a[1]) * (here / (here - there))
                        })
                    });
                    Some(Curve::segment(cuts.next()?, cuts.next()?))
                        .filter(|segment| segment.length() > 0.0)
                });
        Self(segments.collect())
    }

    /// From a pipe's skin; `None` if there is no front.
    pub fn distance(&self, pipe: &crate::case::Pipe) -> Option<f64> {
        let (centre, radius) = pipe.skin();
        self.0
            .iter()
            .map(|segment| (segment.distance(centre) - radius).max(0.0))
            .reduce(f64::min)
    }

    /// The extent of the thawed ground, where all undisturbed ground is frozen.
    pub fn thaw_zone(&self) -> Option<ThawZone> {
        let bounds = Bounds::of(self.0.iter().flat_map(|segment| [segment.from, segment.to]));
        (!bounds.is_empty()).then(|| ThawZone {
            top: bounds.low.im,
            depth: bounds.high.im,
            width: bounds.size().re,
        })
    }
}
