//! Joins the boundary nodes by a constrained Delaunay triangulation and fills the solids with nodes.
//!
//! The nodes are added by Delaunay refinement (Ruppert 1995), placed off the circumcentres at the
//! wanted spacing (Rebay 1993).

use super::boundaries::Boundaries;
use super::boundary_nodes::{Span, Split};
use super::drawing::Label;
use super::spacing::Spacing;
use crate::case::Terrain;
use crate::geometry::{Bounds, Point, cross, dot, length, point};
use spade::handles::{FixedFaceHandle, FixedVertexHandle, InnerTag};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Cosine of the widest angle allowed, 130°. Sharp angles do the scheme no harm; wide ones do.
const WIDEST: f64 = -0.643;
/// Cosine of the widest angle, 105°, under which a new node may see a span. Nearer ones make slivers.
const CROWDING: f64 = -0.26;
/// The largest circumradius, in wanted spacings. An equilateral triangle has 0.58.
const LARGEST: f64 = 0.75;
/// Of the coarsest grid. With more, the four grids that a bound needs would take gigabytes.
const MOST_NODES: usize = 400_000;

/// A triangle as the triangulation knows it.
type Face = FixedFaceHandle<InnerTag>;

/// A node that is wanted if it can keep its distance from other nodes and from the boundaries.
pub(super) struct Seed {
    pub at: Point,
    pub clearance: f64,
}

/// The rows under the surface, which new nodes must not break.
#[derive(Clone, Copy)]
pub(super) struct KeptRows<'a> {
    pub terrain: &'a Terrain,
    /// The distance of the last from the surface.
    pub last: f64,
    /// In flowing water, no node may come between them either.
    pub in_flow: bool,
}

/// A counter-clockwise triangle in a solid. Its edge k leads from corner k to the next.
pub(super) struct Triangle {
    pub corners: [usize; 3],
    /// The triangulation's own number of each edge.
    pub edges: [usize; 3],
    pub spans: [Option<usize>; 3],
    pub label: Label,
}

/// The triangles between the boundary nodes, each with what it is filled with.
pub(super) struct Triangulation<'a> {
    cdt: ConstrainedDelaunayTriangulation<Point2<f64>, (), Option<usize>>,
    spans: &'a [Span],
    /// By face. Adding a node changes faces in its own region only, so these stay true.
    labels: Vec<Option<Label>>,
}

fn to_spade(p: Point) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(p.re, p.im))
}

fn from_spade(p: Point2<f64>) -> Point {
    point(p.x, p.y)
}

fn cosine(apex: Point, a: Point, b: Point) -> f64 {
    dot(a - apex, b - apex) / ((a - apex).norm_sqr() * (b - apex).norm_sqr()).sqrt()
}

fn circumcentre([a, b, c]: [Point; 3]) -> Point {
    let (u, v) = (b - a, c - a);
    a + (v * u.norm_sqr() - u * v.norm_sqr()) * point(0.0, -0.5 / cross(u, v))
}

impl<'a> Triangulation<'a> {
    pub fn new(
        boundaries: &Boundaries,
        points: &[Point],
        spans: &'a [Span],
    ) -> Result<Self, String> {
        let mut crossed = false;
        let constraints = spans.iter().map(|span| span.ends).collect();
        let cdt = ConstrainedDelaunayTriangulation::try_bulk_load_cdt(
            points.iter().copied().map(to_spade).collect(),
            constraints,
            |_| crossed = true,
        );
        let mut this = Self {
            cdt: cdt.map_err(|error| error.to_string())?,
            spans,
            labels: Vec::new(),
        };
        if crossed || this.cdt.num_vertices() != points.len() {
            return Err("boundaries cross between their nodes".into());
        }
        let beside_spans = this.mark_spans(boundaries)?;
        this.flood(beside_spans)?;
        Ok(this)
    }

    /// Gives each edge on a boundary its span, and returns the faces to either side with their labels.
    fn mark_spans(&mut self, boundaries: &Boundaries) -> Result<Vec<(Face, Label)>, String> {
        let mut open: Vec<(Face, Label)> = Vec::new();
        for (index, span) in self.spans.iter().enumerate() {
            let [from, to] = span.ends.map(FixedVertexHandle::from_index);
            let edge = self
                .cdt
                .get_edge_from_neighbors(from, to)
                .ok_or("a node lies on a boundary that it is not part of")?;
            let faces =
                [edge.face(), edge.rev().face()].map(|face| face.as_inner().map(|face| face.fix()));
            open.extend(
                faces
                    .into_iter()
                    .zip(boundaries.pieces[span.piece].sides)
                    .filter_map(|(face, label)| Some((face?, label))),
            );
            let edge = edge.as_undirected().fix();
            if self
                .cdt
                .undirected_edge_data_mut(edge)
                .data_mut()
                .replace(index)
                .is_some()
            {
                return Err("two boundaries share a chord".into());
            }
        }
        Ok(open)
    }

    /// Spreads labels from these faces to all that no boundary parts from them.
    fn flood(&mut self, mut open: Vec<(Face, Label)>) -> Result<(), String> {
        self.labels = vec![None; self.cdt.num_all_faces()];
        while let Some((face, label)) = open.pop() {
            match self.labels[face.index()].replace(label) {
                Some(old) if old.material() != label.material() => {
                    return Err("a region is not closed".into());
                }
                Some(_) => {}
                None => {
                    let inner = self
                        .cdt
                        .face(face)
                        .adjacent_edges()
                        .into_iter()
                        .filter(|edge| !edge.is_constraint_edge());
                    open.extend(
                        inner.filter_map(|edge| Some((edge.rev().face().as_inner()?.fix(), label))),
                    );
                }
            }
        }
        Ok(())
    }

    pub fn points(&self) -> Vec<Point> {
        self.cdt
            .vertices()
            .map(|vertex| from_spade(vertex.position()))
            .collect()
    }

    fn triangle(&self, face: Face) -> Option<Triangle> {
        let label = self.labels[face.index()].filter(|label| label.material().is_some())?;
        let edges = self.cdt.face(face).adjacent_edges();
        Some(Triangle {
            corners: edges.map(|edge| edge.from().index()),
            edges: edges.map(|edge| edge.as_undirected().index()),
            spans: edges.map(|edge| *edge.as_undirected().data().data()),
            label,
        })
    }

    pub fn triangles(&self) -> Vec<Triangle> {
        self.cdt
            .fixed_inner_faces()
            .filter_map(|face| self.triangle(face))
            .collect()
    }

    fn corners(&self, face: Face) -> [Point; 3] {
        self.cdt
            .face(face)
            .adjacent_edges()
            .map(|edge| from_spade(edge.from().position()))
    }

    /// Adds a node in the region of `face`, and returns the faces round it.
    fn insert(&mut self, p: Point, face: Face) -> Vec<Face> {
        let (label, hint) = (
            self.labels[face.index()],
            self.cdt.face(face).vertices()[0].fix(),
        );
        let count = self.cdt.num_vertices();
        match self.cdt.insert_with_hint(to_spade(p), hint) {
            Ok(vertex) if self.cdt.num_vertices() > count => {
                self.labels.resize(self.cdt.num_all_faces(), label);
                self.cdt
                    .vertex(vertex)
                    .out_edges()
                    .filter_map(|edge| Some(edge.face().as_inner()?.fix()))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// The span that a new node, meant for the circumcircle of `face`, would lie behind or crowd.
    fn blocker(&self, p: Point, face: Face, cavity: &mut Vec<Face>) -> Option<usize> {
        cavity.clear();
        cavity.push(face);
        let mut next = 0;
        while let Some(&face) = cavity.get(next) {
            next += 1;
            for edge in self.cdt.face(face).adjacent_edges() {
                let [a, b] = edge.positions().map(from_spade);
                let is_behind = cross(b - a, p - a) <= 0.0;
                if let Some(span) = *edge.as_undirected().data().data() {
                    if is_behind || cosine(p, a, b) < CROWDING {
                        return Some(span);
                    }
                } else if let (Some(beyond), Some(apex)) =
                    (edge.rev().face().as_inner(), edge.rev().opposite_position())
                    && !cavity.contains(&beyond.fix())
                    && (is_behind || cosine(p, a, b) + cosine(from_spade(apex), a, b) < 0.0)
                {
                    cavity.push(beyond.fix());
                }
            }
        }
        None
    }

    /// Adds each seed that falls in a solid and has its clearance.
    pub fn sow(&mut self, seeds: &[Seed]) {
        let mut cavity = Vec::new();
        for &Seed { at: p, clearance } in seeds {
            let face = match self.cdt.locate(to_spade(p)) {
                spade::PositionInTriangulation::OnFace(face) => Some(face),
                spade::PositionInTriangulation::OnEdge(edge) => self
                    .cdt
                    .directed_edge(edge)
                    .face()
                    .as_inner()
                    .map(|face| face.fix()),
                _ => None,
            };
            let Some(face) = face.filter(|&face| {
                self.triangle(face)
                    .is_some_and(|triangle| triangle.label.pipe.is_none())
            }) else {
                continue;
            };
            self.blocker(p, face, &mut cavity);
            let is_clear = |&face: &Face| {
                let spans = self
                    .triangle(face)
                    .map_or([None; 3], |triangle| triangle.spans);
                self.corners(face)
                    .iter()
                    .all(|&corner| length(corner - p) > clearance)
                    && spans.iter().flatten().all(|&span| {
                        let curve = &self.spans[span].curve;
                        let chord = crate::geometry::Curve::segment(curve.from, curve.to);
                        chord.distance(p) > clearance + 0.2 * curve.length() * curve.turn.im.abs()
                    })
            };
            if cavity.iter().all(is_clear) {
                self.insert(p, face);
            }
        }
    }

    /// Adds nodes, working outward from the finest cells, until the triangles are small enough
    /// and none has a wide angle. Returns the splits of spans that would mend the rest.
    pub fn refine(
        &mut self,
        spacing: &Spacing,
        rows: Option<KeptRows<'_>>,
    ) -> Result<Vec<Split>, String> {
        let shortest = |corners: &[Point; 3]| {
            (0..3)
                .map(|k| ((corners[(k + 1) % 3] - corners[k]).norm_sqr().to_bits(), k))
                .min()
                .unwrap_or((0, 0))
        };
        let entry = |this: &Self, face: Face| Reverse((shortest(&this.corners(face)).0, face));
        let solid = self
            .cdt
            .fixed_inner_faces()
            .filter(|&face| self.triangle(face).is_some());
        let mut queue: BinaryHeap<_> = solid.map(|face| entry(self, face)).collect();
        let (mut stuck, mut cavity) = (Vec::new(), Vec::new());
        while let Some(Reverse((key, face))) = queue.pop() {
            let corners = self.corners(face);
            let (bits, k) = shortest(&corners);
            if bits != key {
                continue;
            }
            let [a, b, c] = [0, 1, 2].map(|step| corners[(k + step) % 3]);
            let (middle, centre) = ((a + b) / 2.0, circumcentre([a, b, c]));
            let (half, room) = (length(b - a) / 2.0, length(centre - middle));
            let wanted = spacing.at(middle + (b - a) * point(0.0, 0.4));
            let is_wide = cosine(a, b, c).min(cosine(b, a, c)).min(cosine(c, a, b)) < WIDEST;
            if !is_wide && length(centre - a) <= LARGEST * wanted {
                continue;
            }
            let height = (wanted * wanted - half * half).max(half * half).sqrt();
            let p = if height < room {
                middle + (b - a) * point(0.0, height / (2.0 * half))
            } else {
                centre
            };
            match self.blocker(p, face, &mut cavity) {
                None if !is_wide
                    && rows.is_some_and(|rows| self.breaks_rows(p, wanted, &cavity, rows)) => {}
                None => queue.extend(
                    self.insert(p, face)
                        .into_iter()
                        .map(|face| entry(self, face)),
                ),
                Some(span) if is_wide => stuck.push((face, corners, span)),
                Some(_) => {}
            }
            if self.cdt.num_vertices() > MOST_NODES {
                return Err(format!(
                    "the coarsest grid needs more than {MOST_NODES} nodes"
                ));
            }
        }
        let remaining = stuck
            .into_iter()
            .filter(|(face, corners, _)| self.corners(*face) == *corners);
        Ok(remaining
            .filter_map(|(face, corners, span)| self.mend(face, corners, span))
            .collect())
    }

    /// Whether a node would replace flat cells of the rows. Far from the layout their circumcircles
    /// reach deep, and a gap in the rows would leave the frost there unresolved.
    fn breaks_rows(&self, p: Point, wanted: f64, cavity: &[Face], rows: KeptRows<'_>) -> bool {
        /// A flat cell is at least this many times as wide as it is high.
        const FLAT: f64 = 3.0;
        let is_below = rows.terrain.distance(p) > rows.last;
        let is_kept = |&face: &Face| {
            let bounds = Bounds::of(
                self.corners(face)
                    .map(|corner| rows.terrain.unrolled(corner)),
            );
            let size = bounds.size();
            let is_flat = bounds.high.im <= (1.0 + 1e-9) * rows.last && size.re > FLAT * size.im;
            is_flat && (is_below || (rows.in_flow && wanted > FLAT * size.im))
        };
        (is_below || rows.in_flow) && cavity.iter().any(is_kept)
    }

    /// The split that lets a wide triangle be broken up.
    fn mend(&self, face: Face, corners: [Point; 3], blocker: usize) -> Option<Split> {
        let width = |k: usize| cosine(corners[k], corners[(k + 1) % 3], corners[(k + 2) % 3]);
        let apex = (0..3).min_by(|&a, &b| width(a).total_cmp(&width(b)))?;
        let span = self.spans[self.triangle(face)?.spans[(apex + 1) % 3].unwrap_or(blocker)];
        for p in (0..3).map(|step| corners[(apex + step) % 3]) {
            if p != span.curve.from
                && p != span.curve.to
                && let Some(t) = span.facing(p)
            {
                return Some(Split { span, t });
            }
        }
        let longest_edge = length(corners[(apex + 1) % 3] - corners[(apex + 2) % 3]);
        (span.curve.length() > longest_edge).then_some(Split { span, t: 0.5 })
    }

    /// Puts a node between any two graded vertices that an edge joins: an element has one apex.
    pub fn separate(&mut self, is_graded: impl Fn(usize) -> bool) {
        for _ in 0..self.cdt.num_vertices() {
            let joined = self.cdt.directed_edges().find_map(|edge| {
                let is_joining = is_graded(edge.from().index()) && is_graded(edge.to().index());
                if !is_joining || edge.is_constraint_edge() {
                    return None;
                }
                let face = edge.face().as_inner()?;
                self.triangle(face.fix())
                    .map(|_| (edge.positions().map(from_spade), face.fix()))
            });
            let Some(([a, b], face)) = joined else { return };
            self.insert((a + b) / 2.0, face);
        }
    }
}
