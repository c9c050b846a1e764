//! The wanted spacing of the coarsest grid: fine at circles, corners and narrow gaps.

use super::boundaries::Boundaries;
use super::corners::Corner;
use crate::geometry::{Bounds, Point, closest_points, length};

// These values gave the fewest nodes for a given error bound, over the reference cases and random
// layouts. The optimum is flat: a fifth more or less of any costs under a tenth in nodes.

/// The angle between nodes on a circle, in radians.
const TURN: f64 = 0.55;
/// The spacing grows by this share of the distance from a source.
const GROWTH: f64 = 0.42;
/// Little heat flows far from the layout, so the spacing is multiplied there: by this much more
/// for each size of the layout that lies between, up to the second number.
const FAR_BOOST: [f64; 2] = [0.02, 4.0];

/// A circle, or with no radius a point, that asks for a spacing.
struct Source {
    centre: Point,
    radius: f64,
    spacing: f64,
}

pub(super) struct Spacing {
    sources: Vec<Source>,
    /// The box round the sources, and its size.
    core: Bounds,
    reach: f64,
    growth: f64,
}

impl Spacing {
    pub fn new(boundaries: &Boundaries, corners: &[Corner], coarseness: f64) -> Self {
        let at = |centre: Point, spacing: f64| Source {
            centre,
            radius: 0.0,
            spacing,
        };
        let mut sources: Vec<Source> = Vec::new();
        let boxes: Vec<Bounds> = boundaries
            .pieces
            .iter()
            .map(|piece| piece.curve.bounds())
            .collect();
        for (index, piece) in boundaries.pieces.iter().enumerate() {
            let Some(centre) = piece.curve.centre else {
                continue;
            };
            let radius = piece.curve.radius();
            sources.push(Source {
                centre,
                radius,
                spacing: TURN * radius,
            });
            for (other, _) in boundaries
                .pieces
                .iter()
                .zip(&boxes)
                .filter(|(_, bounds)| bounds.meets(boxes[index], radius))
            {
                let Some((a, b)) = closest_points(&piece.curve, &other.curve, boundaries.snap)
                else {
                    continue;
                };
                // The gap doubles over this distance to either side.
                let bend = 1.0 / radius
                    + other.curve.centre.map_or(0.0, |far| {
                        crate::geometry::dot(far - b, a - centre).signum() / other.curve.radius()
                    });
                let neck = (2.0 * length(a - b) / bend.abs()).sqrt();
                if length(a - b) > boundaries.snap && neck < 2.0 * radius {
                    sources.push(at((a + b) / 2.0, 0.5 * neck));
                }
            }
        }
        for (vertex, corner) in corners.iter().enumerate() {
            if corner.grade() == 1.0 {
                continue;
            }
            let here = boundaries.vertices[vertex];
            let clearances =
                boundaries
                    .pieces
                    .iter()
                    .map(|piece| match piece.ends.contains(&vertex) {
                        true => piece.curve.length().min(piece.curve.radius()),
                        false => piece.curve.distance(here),
                    });
            let clearance = clearances.fold(f64::INFINITY, f64::min);
            let share = match corner {
                Corner { is_cusp: true, .. } => 0.25,
                // A mild corner only needs elements that are not needles.
                Corner {
                    film_length: None,
                    exponent: 0.85..,
                    ..
                } => 5.0,
                _ => 0.6 * (corner.exponent / 0.6).min(1.0).powi(2),
            };
            sources.push(at(
                here,
                share
                    * clearance.min(
                        corner
                            .film_length
                            .unwrap_or(f64::INFINITY)
                            .max(1e-4 * clearance),
                    ),
            ));
        }
        let far_away = 1e3
            * sources
                .iter()
                .map(|source| source.spacing + source.centre.im)
                .fold(f64::INFINITY, f64::min);
        let near = sources.iter().filter(|source| source.spacing < far_away);
        let core = Bounds::of(near.flat_map(|source| {
            [
                source.centre.re - source.radius,
                source.centre.re + source.radius,
            ]
            .map(Point::from)
            .into_iter()
            .chain([source.centre + Point::new(0.0, source.radius)])
        }));
        let mut spacing = Self {
            sources: Vec::new(),
            core,
            reach: core.size().re.max(core.size().im).max(boundaries.snap),
            growth: GROWTH * coarseness,
        };
        // A source that the others already outbid only costs time.
        sources.sort_by(|a, b| a.spacing.total_cmp(&b.spacing));
        for source in sources {
            let outbid = |old: &Source| {
                old.spacing
                    + spacing.growth
                        * (length(old.centre - source.centre) + (old.radius - source.radius).abs())
                    <= source.spacing * 1.001
            };
            if !spacing.sources.iter().any(outbid) {
                spacing.sources.push(source);
            }
        }
        spacing
    }

    pub fn at(&self, p: Point) -> f64 {
        let asked = self.sources.iter().map(|source| {
            source.spacing + self.growth * (length(p - source.centre) - source.radius).abs()
        });
        let boost = (1.0 + FAR_BOOST[0] * self.core.distance(p) / self.reach).min(FAR_BOOST[1]);
        asked.fold(f64::INFINITY, f64::min) * boost
    }
}
