//! The nodes of the coarsest grid that lie on the boundaries.
//!
//! Boundaries that run close together get nodes face to face. A thin layer is then a row of
//! long right-angled cells, and costs no more nodes than a thick one.

use super::boundaries::{Boundaries, Piece};
use super::columns::{Column, Columns};
use super::spacing::Spacing;
use crate::geometry::{Bounds, Curve, Point, cross, length};

/// No span of an arc turns by more than this, in radians: a circle has at least eight.
const WIDEST_TURN: f64 = 0.8;

/// The part of a piece between two neighbouring boundary nodes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub piece: usize,
    pub ends: [usize; 2],
    /// The piece's parameter at the ends.
    pub range: [f64; 2],
    pub curve: Curve,
}

impl Span {
    /// The parameter that faces `p`, unless an end already does or `p` lies beyond the ends.
    pub fn facing(&self, p: Point) -> Option<f64> {
        let t = self.curve.foot(p);
        (t.min(1.0 - t) * self.curve.length() > 0.6 * self.curve.distance(p)).then_some(t)
    }
}

/// A new node that is asked for on a span, at the span's own parameter `t`.
pub(super) struct Split {
    pub span: Span,
    pub t: f64,
}

/// The nodes on all pieces of the boundaries.
pub(super) struct BoundaryNodes<'a> {
    boundaries: &'a Boundaries,
    /// The boundaries' vertices come first.
    pub points: Vec<Point>,
    /// For each piece, its parameters with their points, in order.
    along: Vec<Vec<(f64, usize)>>,
}

impl<'a> BoundaryNodes<'a> {
    /// With `columns`, the borders of strata get their nodes straight under those of the surface.
    pub fn new(
        boundaries: &'a Boundaries,
        spacing: &Spacing,
        grades: &[f64],
        columns: Option<&Columns>,
    ) -> Self {
        let along_flow = |piece: &Piece| columns.is_some_and(|columns| columns.cross(piece));
        let along = boundaries
            .pieces
            .iter()
            .map(|piece| vec![(0.0, piece.ends[0]), (1.0, piece.ends[1])])
            .collect();
        let mut boundary_nodes = Self {
            boundaries,
            points: boundaries.vertices.clone(),
            along,
        };
        // Circles from the outside in, then segments from the short to the long.
        let rank = |piece: usize| {
            let curve = &boundaries.pieces[piece].curve;
            if curve.centre.is_some() {
                -curve.radius()
            } else if along_flow(&boundaries.pieces[piece]) {
                f64::INFINITY
            } else {
                curve.length()
            }
        };
        let mut order: Vec<usize> = (0..boundaries.pieces.len()).collect();
        order.sort_by(|&a, &b| rank(a).total_cmp(&rank(b)));
        let mut wanted: Vec<f64> = Vec::new();
        for piece in order {
            wanted.extend(
                boundary_nodes.points[wanted.len()..]
                    .iter()
                    .map(|&p| spacing.at(p)),
            );
            let is_along_flow = along_flow(&boundaries.pieces[piece]);
            if let Some(columns) = columns.filter(|_| is_along_flow) {
                boundary_nodes.follow_surface(piece, columns);
            }
            boundary_nodes.face_neighbours(piece, &wanted);
            let is_graded = |end: usize| grades.get(end).is_some_and(|&grade| grade > 1.0);
            for span in boundary_nodes.spans_of(piece).collect::<Vec<_>>() {
                let least = if span.ends.into_iter().all(is_graded) {
                    2
                } else {
                    1
                };
                let steps = even_steps(&span.curve, spacing, least);
                // One more node would gain less than it costs to have no column over it.
                if is_along_flow && least == 1 && steps.len() == 1 {
                    continue;
                }
                for t in steps {
                    boundary_nodes.split(&span, t);
                }
            }
        }
        boundary_nodes
    }

    fn span(&self, piece: usize, [(t0, a), (t1, b)]: [(f64, usize); 2]) -> Span {
        let curve =
            self.boundaries.pieces[piece]
                .curve
                .part(self.points[a], self.points[b], t1 - t0);
        Span {
            piece,
            ends: [a, b],
            range: [t0, t1],
            curve,
        }
    }

    /// The span that holds a parameter of a piece, or is nearest to it.
    fn span_at(&self, piece: usize, t: f64) -> Span {
        let along = &self.along[piece];
        let next = along
            .partition_point(|node| node.0 < t)
            .clamp(1, along.len() - 1);
        self.span(piece, [along[next - 1], along[next]])
    }

    fn spans_of(&self, piece: usize) -> impl Iterator<Item = Span> {
        self.along[piece]
            .windows(2)
            .map(move |two| self.span(piece, [two[0], two[1]]))
    }

    pub fn spans(&self) -> Vec<Span> {
        (0..self.along.len())
            .flat_map(|piece| self.spans_of(piece))
            .collect()
    }

    /// The nodes that lie on a segment, from its start.
    pub fn on(&self, segment: &Curve) -> Vec<Point> {
        let mut points = self.points.clone();
        points.retain(|&p| segment.distance(p) <= self.boundaries.snap);
        points.sort_by(|&a, &b| segment.foot(a).total_cmp(&segment.foot(b)));
        points
    }

    /// Adds a boundary node at the span's own parameter `t`, unless one is there.
    pub fn split(&mut self, span: &Span, t: f64) -> bool {
        let (p, along) = (span.curve.at(t), &mut self.along[span.piece]);
        let t = span.range[0] + t * (span.range[1] - span.range[0]);
        let next = along
            .partition_point(|node| node.0 < t)
            .clamp(1, along.len() - 1);
        let is_new = along[next - 1..=next]
            .iter()
            .all(|node| length(self.points[node.1] - p) > self.boundaries.snap);
        if is_new {
            along.insert(next, (t, self.points.len()));
            self.points.push(p);
        }
        is_new
    }

    /// Gives a level piece a node on each column, but for any that would leave a sliver.
    fn follow_surface(&mut self, piece: usize, columns: &Columns) {
        /// Of a column's width.
        const SLIVER: f64 = 0.3;
        let curve = self.boundaries.pieces[piece].curve;
        for face in &columns.faces {
            for Column { top, width } in columns.under(self.on(face)) {
                let span = self.span_at(piece, curve.foot(top));
                let t = span.curve.foot(top);
                if t.min(1.0 - t) * span.curve.length() > SLIVER * width {
                    self.split(&span, t);
                }
            }
        }
    }

    /// Gives a piece a boundary node opposite each nearby point of the other pieces, the nearest first.
    fn face_neighbours(&mut self, piece: usize, wanted: &[f64]) {
        let curve = self.boundaries.pieces[piece].curve;
        let bounds = curve.bounds();
        let candidates = self
            .points
            .iter()
            .zip(wanted)
            .filter(|(p, wanted)| bounds.holds(**p, 0.45 * **wanted));
        let mut close: Vec<(f64, Point)> = candidates
            .map(|(&p, wanted)| (curve.distance(p), p, wanted))
            .filter(|(distance, _, wanted)| *distance < 0.45 * *wanted && *distance > 0.0)
            .map(|(distance, p, _)| (distance, p))
            .collect();
        close.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, p) in close {
            let span = self.span_at(piece, curve.foot(p));
            if let Some(t) = span.facing(p) {
                self.split(&span, t);
            }
        }
    }

    /// Splits arcs until no boundary node lies between an arc and its chord, so that no chords cross.
    pub fn clear_chords(&mut self) {
        let boxes: Vec<Bounds> = self
            .boundaries
            .pieces
            .iter()
            .map(|piece| piece.curve.bounds())
            .collect();
        for _ in 0..40 {
            let mut splits = Vec::new();
            for (index, piece) in self.boundaries.pieces.iter().enumerate() {
                let Some(centre) = piece.curve.centre else {
                    continue;
                };
                let radius = piece.curve.radius();
                // Only a point this close inside the circle can lie beyond a chord.
                let band = (radius * (WIDEST_TURN / 2.0).cos() * 0.99).powi(2)
                    ..(radius + self.boundaries.snap).powi(2);
                let in_band = |&k: &usize| {
                    boxes[index].holds(self.points[k], self.boundaries.snap)
                        && band.contains(&(self.points[k] - centre).norm_sqr())
                };
                let along = &self.along[index];
                for k in (0..self.points.len())
                    .filter(in_band)
                    .filter(|k| along.iter().all(|node| node.1 != *k))
                {
                    let (p, t) = (self.points[k], piece.curve.foot(self.points[k]));
                    let span = self.span_at(index, t);
                    let Curve { from, to, turn, .. } = span.curve;
                    if (0.0..1.0).contains(&t) && cross(to - from, p - from) * turn.im <= 0.0 {
                        splits.push(Split {
                            span,
                            t: span.curve.foot(p),
                        });
                    }
                }
            }
            if !self.split_each(splits) {
                return;
            }
        }
    }

    /// Makes at most one of the splits in each span. Returns whether anything changed.
    pub fn split_each(&mut self, mut splits: Vec<Split>) -> bool {
        splits.sort_by_key(|Split { span, .. }| (span.piece, span.ends));
        splits.dedup_by_key(|Split { span, .. }| (span.piece, span.ends));
        let mut has_changed = false;
        for Split { span, t } in splits {
            has_changed |= self.split(&span, t);
        }
        has_changed
    }
}

/// Inner parameters that cut a curve into at least `least` spans of about the wanted spacing.
fn even_steps(curve: &Curve, spacing: &Spacing, least: usize) -> Vec<f64> {
    /// Enough to follow a spacing that grows by under half across a span.
    const SAMPLES_PER_SPAN: f64 = 4.0;
    let (size, widest) = (curve.length(), 0.75 * WIDEST_TURN * curve.radius());
    let stride = |t: f64| {
        (spacing.at(curve.at(t.min(1.0))).min(widest) / size / SAMPLES_PER_SPAN).clamp(1e-15, 1.0)
    };
    let mut marks = vec![0.0];
    let mut t = 0.0;
    while t < 1.0 {
        t += stride(t + stride(t) / 2.0);
        marks.push(t);
    }
    let before = marks[marks.len() - 2];
    let samples = (marks.len() - 2) as f64 + (1.0 - before) / (t - before);
    let count = ((samples / SAMPLES_PER_SPAN + 0.7) as usize).max(least);
    let position = |k: usize| {
        let sample = samples * k as f64 / count as f64;
        let index = sample as usize;
        marks[index] + sample.fract() * (marks[index + 1] - marks[index])
    };
    (1..count).map(position).collect()
}
