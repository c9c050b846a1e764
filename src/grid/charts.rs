//! Decides which edges and triangles are drawn in polar coordinates.
//!
//! In (ln r, θ) round a pipe its layers are straight strips, however thin, and radial flow is linear.

use super::boundaries::Boundaries;
use super::boundary_nodes::Span;
use super::triangles::Triangle;
use crate::geometry::{Curve, Point, cross, dot, length, ln_1p};

/// The polar zone reaches this share of the way to the nearest other boundary.
const COLLAR: f64 = 0.48;
/// A bent edge may squeeze a corner of its triangle to this share of its area, and no less.
const SQUEEZE: f64 = 0.3;

/// A ring round a centre that circles share.
pub(super) struct Zone {
    centre: Point,
    radii: [f64; 2],
}

impl Zone {
    pub fn all(boundaries: &Boundaries) -> Vec<Self> {
        let mut zones: Vec<Self> = Vec::new();
        for curve in boundaries.pieces.iter().map(|piece| &piece.curve) {
            let (Some(centre), radius) = (curve.centre, curve.radius()) else {
                continue;
            };
            match zones.iter_mut().find(|zone| zone.centre == centre) {
                Some(zone) => zone.radii = [zone.radii[0].min(radius), zone.radii[1].max(radius)],
                None => zones.push(Self {
                    centre,
                    radii: [radius; 2],
                }),
            }
        }
        for zone in &mut zones {
            let [inner, outer] = zone.radii;
            let others = boundaries
                .pieces
                .iter()
                .filter(|piece| piece.curve.centre != Some(zone.centre));
            let nearest = others
                .map(|piece| piece.curve.distance(zone.centre))
                .fold(f64::INFINITY, f64::min);
            zone.radii = [
                inner - 4.0 * boundaries.snap,
                outer + (COLLAR * (nearest - outer)).max(4.0 * boundaries.snap),
            ];
        }
        zones.sort_by(|a, b| a.radii[1].total_cmp(&b.radii[1]));
        zones
    }

    fn holds(&self, points: &[Point]) -> bool {
        let within = |p: &Point| {
            (self.radii[0].powi(2)..=self.radii[1].powi(2)).contains(&(p - self.centre).norm_sqr())
        };
        // Within 60° of each other, as seen from the centre.
        let close = |a: Point, b: Point| dot(a, b) > 0.5 * length(a) * length(b);
        points.iter().all(within)
            && points.iter().all(|a| {
                points
                    .iter()
                    .all(|b| close(a - self.centre, b - self.centre))
            })
    }
}

/// The coordinates of `origin + offset` in a chart, counted from `origin`.
pub(super) fn local(chart: Option<Point>, origin: Point, offset: Point) -> Point {
    chart.map_or(offset, |centre| ln_1p(offset / (origin - centre)))
}

/// The curve of every edge and the chart of every triangle.
pub(super) struct Charts {
    /// By the triangulation's edge number: the vertex that the curve starts from, and the curve.
    curves: Vec<Option<(usize, Curve)>>,
    pub charts: Vec<Option<Point>>,
}

impl Charts {
    /// The edge `k` of a triangle, from its corner `k` to the next.
    pub fn edge(&self, triangle: &Triangle, k: usize, points: &[Point]) -> Curve {
        match self.curves[triangle.edges[k]] {
            Some((from, curve)) if from == triangle.corners[k] => curve,
            Some((_, curve)) => curve.reversed(),
            None => Curve::segment(
                points[triangle.corners[k]],
                points[triangle.corners[(k + 1) % 3]],
            ),
        }
    }

    /// Fails with the splits that would mend the triangles that fold over in every chart.
    pub fn new(
        triangles: &[Triangle],
        points: &[Point],
        spans: &[Span],
        zones: &[Zone],
    ) -> Result<Self, Vec<(Span, f64)>> {
        let edge_count = triangles
            .iter()
            .flat_map(|triangle| triangle.edges)
            .max()
            .map_or(0, |last| last + 1);
        let mut this = Self {
            curves: vec![None; edge_count],
            charts: Vec::new(),
        };
        let zone_of = |triangle: &Triangle| {
            zones
                .iter()
                .find(|zone| zone.holds(&triangle.corners.map(|corner| points[corner])))
                .map(|zone| zone.centre)
        };
        let wished: Vec<Option<Point>> = triangles.iter().map(zone_of).collect();
        for (triangle, wish) in triangles.iter().zip(&wished) {
            for k in 0..3 {
                let [a, b] = [k, (k + 1) % 3].map(|k| triangle.corners[k]);
                let polar =
                    wish.map(|centre| (a, Curve::around(centre, points[a], points[b], 0.0)));
                let slot = &mut this.curves[triangle.edges[k]];
                *slot = triangle.spans[k]
                    .map(|span| (spans[span].ends[0], spans[span].curve))
                    .or(*slot)
                    .or(polar);
            }
        }
        loop {
            let (mut splits, mut straightened, mut is_sound) = (Vec::new(), false, true);
            this.charts.clear();
            for (triangle, &wish) in triangles.iter().zip(&wished) {
                let edges = [0, 1, 2].map(|k| this.edge(triangle, k, points));
                let choice = [wish, None]
                    .into_iter()
                    .find(|&chart| is_unfolded(&edges, triangle, chart));
                this.charts.push(choice.flatten());
                if choice.is_some() {
                    continue;
                }
                is_sound = false;
                for k in (0..3).filter(|&k| triangle.spans[k].is_none()) {
                    straightened |= this.curves[triangle.edges[k]].take().is_some();
                }
                let arcs = (0..3).filter_map(|k| {
                    Some((
                        spans[triangle.spans[k]?],
                        points[triangle.corners[(k + 2) % 3]],
                    ))
                });
                let bulge = |span: &Span| span.curve.length() * span.curve.turn.im.abs();
                let worst = arcs.max_by(|a, b| bulge(&a.0).total_cmp(&bulge(&b.0)));
                splits.extend(worst.map(|(span, apex)| {
                    (
                        span,
                        span.facing(apex)
                            .filter(|t| (0.1..0.9).contains(t))
                            .unwrap_or(0.5),
                    )
                }));
            }
            if !straightened {
                return if is_sound { Ok(this) } else { Err(splits) };
            }
        }
    }
}

/// Whether the map from the reference triangle keeps its sense at all three corners.
fn is_unfolded(edges: &[Curve; 3], triangle: &Triangle, chart: Option<Point>) -> bool {
    if chart.is_none() && edges.iter().all(|edge| edge.centre.is_none()) {
        return true;
    }
    let here = edges[0].from;
    let straight = cross(
        local(chart, here, edges[0].to - here),
        local(chart, here, edges[2].from - here),
    );
    straight > 0.0
        && (0..3).all(|k| {
            let (onward, back) = (edges[k], edges[(k + 2) % 3].reversed());
            let scale = chart.map_or(1.0, |centre| (onward.from - centre).norm_sqr());
            let (a, b) = (onward.heading(), back.heading());
            // Two boundaries may part at no angle at all, but not at a straight one.
            let is_tip = triangle.spans[k].is_some()
                && triangle.spans[(k + 2) % 3].is_some()
                && dot(a, b) > 0.0;
            cross(a, b) / scale
                > if is_tip {
                    -1e-6 * length(a) * length(b) / scale
                } else {
                    SQUEEZE * straight
                }
        })
}
