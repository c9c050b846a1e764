//! Decides which edges and triangles are drawn in polar coordinates.
//!
//! In (ln r, θ) round a pipe its layers are straight strips, however thin, and radial flow is linear.

use super::boundaries::Boundaries;
use super::boundary_nodes::{Span, Split};
use super::triangles::Triangle;
use crate::geometry::{Curve, Point, cross, dot, length, ln_1p};

/// The polar zone reaches this share of the way to the nearest other boundary: under half, so
/// that two zones never meet.
const COLLAR: f64 = 0.48;
/// A bent edge may squeeze a corner of its triangle to this share of its area, and no less. That
/// leaves a margin against folding between the corners.
const SQUEEZE: f64 = 0.3;

/// A ring round a centre that circles share.
pub(super) struct Zone {
    centre: Point,
    /// The inner and the outer one.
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
    ) -> Result<Self, Vec<Split>> {
        let zone_of = |triangle: &Triangle| {
            let corners = triangle.corners.map(|corner| points[corner]);
            zones
                .iter()
                .find(|zone| zone.holds(&corners))
                .map(|zone| zone.centre)
        };
        let wished: Vec<Option<Point>> = triangles.iter().map(zone_of).collect();
        let mut this = Self::bent(triangles, points, spans, &wished);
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
                for k in 0..3 {
                    if triangle.spans[k].is_none() {
                        straightened |= this.curves[triangle.edges[k]].take().is_some();
                    }
                }
                splits.extend(split_of_bulge(triangle, points, spans));
            }
            if !straightened {
                return if is_sound { Ok(this) } else { Err(splits) };
            }
        }
    }

    /// Edges follow their boundary, or else the chart that is wished for a triangle beside them.
    fn bent(
        triangles: &[Triangle],
        points: &[Point],
        spans: &[Span],
        wished: &[Option<Point>],
    ) -> Self {
        let last_edge = triangles.iter().flat_map(|triangle| triangle.edges).max();
        let mut curves = vec![None; last_edge.map_or(0, |last| last + 1)];
        for (triangle, wish) in triangles.iter().zip(wished) {
            for k in 0..3 {
                let curve = &mut curves[triangle.edges[k]];
                if let Some(span) = triangle.spans[k] {
                    *curve = Some((spans[span].ends[0], spans[span].curve));
                } else if let (None, Some(centre)) = (&curve, *wish) {
                    let [a, b] = [k, (k + 1) % 3].map(|k| triangle.corners[k]);
                    *curve = Some((a, Curve::around(centre, points[a], points[b], 0.0)));
                }
            }
        }
        Self {
            curves,
            charts: Vec::new(),
        }
    }
}

/// Splits the boundary of a triangle that bulges most, opposite its corner if that is well inside.
fn split_of_bulge(triangle: &Triangle, points: &[Point], spans: &[Span]) -> Option<Split> {
    let sides = (0..3).filter_map(|k| Some((k, spans[triangle.spans[k]?])));
    let bulge = |span: &Span| span.curve.length() * span.curve.turn.im.abs();
    let (k, span) = sides.max_by(|a, b| bulge(&a.1).total_cmp(&bulge(&b.1)))?;
    let t = match span.facing(points[triangle.corners[(k + 2) % 3]]) {
        Some(t) if (0.1..0.9).contains(&t) => t,
        _ => 0.5,
    };
    Some(Split { span, t })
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
