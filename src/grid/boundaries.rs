//! The visible boundaries of a drawing, cut into pieces that meet only at their ends.

use super::drawing::{Drawing, Label};
use crate::case::Terminal;
use crate::geometry::{Bounds, Curve, Point, crossings, dot, length};
use std::collections::BTreeMap;

/// A segment or an arc between two vertices, with different things to either side.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub curve: Curve,
    pub ends: [usize; 2],
    /// What lies to its left and to its right.
    pub sides: [Label; 2],
}

impl Piece {
    pub(super) fn is_surface(&self) -> bool {
        let terminals = self.sides.map(Label::terminal);
        terminals
            .iter()
            .any(|beyond| matches!(beyond, Some(Terminal::SURFACE | Terminal::Patch(_))))
    }

    pub(super) fn reversed(&self) -> Self {
        Self {
            curve: self.curve.reversed(),
            ends: [self.ends[1], self.ends[0]],
            sides: [self.sides[1], self.sides[0]],
        }
    }
}

/// All that shows of a drawing's outlines.
pub(crate) struct Boundaries {
    pub vertices: Vec<Point>,
    pub pieces: Vec<Piece>,
    /// The case's regions of which nothing shows.
    pub hidden_regions: Vec<usize>,
    /// Points closer than this are one.
    pub snap: f64,
}

/// One curve of an outline, with its box.
struct Stroke<'a> {
    owner: usize,
    curve: &'a Curve,
    bounds: Bounds,
}

/// A piece before its sides are known, with each outline that runs along it, and whether in its sense.
struct Stretch {
    curve: Curve,
    ends: [usize; 2],
    owners: Vec<(usize, bool)>,
}

impl Boundaries {
    pub(super) fn new(drawing: &Drawing<'_>, snap: f64) -> Self {
        let mut curves = Vec::new();
        for (owner, outline) in drawing.outlines.iter().enumerate() {
            for curve in &outline.curves {
                let bounds = curve.bounds();
                curves.push(Stroke {
                    owner,
                    curve,
                    bounds,
                });
            }
        }
        let vertices = vertices(&curves, snap);
        let mut shown = vec![false; drawing.case.regions.len()];
        let mut pieces = Vec::new();
        for stretch in stretches(&curves, &vertices, snap) {
            let middle = stretch.curve.at(0.5);
            let sides =
                [true, false].map(|left| match top_shape(drawing, &stretch, middle, left) {
                    Some(shape) => {
                        if let Some(region) = drawing.shapes[shape].region {
                            shown[region] = true;
                        }
                        drawing.shapes[shape].label
                    }
                    None => drawing.beyond(middle),
                });
            if sides[0] != sides[1] {
                let Stretch { curve, ends, .. } = stretch;
                pieces.push(Piece { curve, ends, sides });
            }
        }
        let hidden_regions = (0..shown.len()).filter(|&region| !shown[region]).collect();
        let mut boundaries = Self {
            vertices,
            pieces,
            hidden_regions,
            snap,
        };
        boundaries.join_smooth_pieces();
        boundaries.drop_unused_vertices();
        boundaries
    }

    /// For each vertex, the pieces that meet there, each turned to lead away from it.
    pub(super) fn stars(&self) -> Vec<Vec<Piece>> {
        let mut stars = vec![Vec::new(); self.vertices.len()];
        for piece in &self.pieces {
            stars[piece.ends[0]].push(piece.clone());
            stars[piece.ends[1]].push(piece.reversed());
        }
        stars
    }

    /// Removes the vertices that hidden boundaries left in the middle of a line or an arc.
    fn join_smooth_pieces(&mut self) {
        let mut meeting = vec![Vec::new(); self.vertices.len()];
        for (index, piece) in self.pieces.iter().enumerate() {
            for end in piece.ends {
                meeting[end].push(index);
            }
        }
        let mut alive = vec![true; self.pieces.len()];
        for vertex in 0..meeting.len() {
            let [first, second] = meeting[vertex][..] else {
                continue;
            };
            let turned = |index: usize, end: usize| {
                let piece = &self.pieces[index];
                if piece.ends[end] == vertex {
                    piece.clone()
                } else {
                    piece.reversed()
                }
            };
            let (a, b) = (turned(first, 1), turned(second, 0));
            let curve = match (a.curve.centre, b.curve.centre) {
                _ if first == second || a.sides != b.sides => continue,
                (None, None) => Curve::segment(a.curve.from, b.curve.to),
                (Some(p), Some(q)) if length(p - q) <= self.snap => Curve::around(
                    p,
                    a.curve.from,
                    b.curve.to,
                    a.curve.turn.im + b.curve.turn.im,
                ),
                _ => continue,
            };
            if curve.centre.is_some() || curve.distance(a.curve.to) <= 0.01 * self.snap {
                for index in &mut meeting[b.ends[1]] {
                    if *index == second {
                        *index = first;
                    }
                }
                self.pieces[first] = Piece {
                    curve,
                    ends: [a.ends[0], b.ends[1]],
                    sides: a.sides,
                };
                alive[second] = false;
            }
        }
        let mut alive = alive.into_iter();
        self.pieces.retain(|_| alive.next() == Some(true));
    }

    fn drop_unused_vertices(&mut self) {
        let old = std::mem::take(&mut self.vertices);
        let mut new_index = vec![None; old.len()];
        for end in self.pieces.iter_mut().flat_map(|piece| &mut piece.ends) {
            *end = *new_index[*end].get_or_insert_with(|| {
                self.vertices.push(old[*end]);
                self.vertices.len() - 1
            });
        }
    }
}

/// All corners and crossings, sorted by x.
fn vertices(curves: &[Stroke<'_>], snap: f64) -> Vec<Point> {
    let mut found: Vec<Point> = Vec::new();
    let mut add = |p: Point| {
        if near(&found, Bounds::of([p]), 2.0 * snap).all(|(_, old)| length(old - p) > 2.0 * snap) {
            found.insert(found.partition_point(|old| old.re < p.re), p);
        }
    };
    for stroke in curves {
        add(stroke.curve.from);
    }
    for (index, stroke) in curves.iter().enumerate() {
        for other in &curves[..index] {
            if other.owner != stroke.owner && stroke.bounds.meets(other.bounds, snap) {
                for p in crossings(stroke.curve, other.curve, snap) {
                    add(p);
                }
            }
        }
    }
    found
}

fn near(sorted: &[Point], bounds: Bounds, margin: f64) -> impl Iterator<Item = (usize, Point)> {
    let first = sorted.partition_point(|p| p.re < bounds.low.re - margin);
    let in_strip = (first..sorted.len())
        .map(|index| (index, sorted[index]))
        .take_while(move |(_, p)| p.re <= bounds.high.re + margin);
    in_strip.filter(move |(_, p)| bounds.holds(*p, margin))
}

fn stretches(curves: &[Stroke<'_>], vertices: &[Point], snap: f64) -> Vec<Stretch> {
    let mut by_ends: BTreeMap<[usize; 2], Vec<Stretch>> = BTreeMap::new();
    for &Stroke {
        owner,
        curve,
        bounds,
    } in curves
    {
        let on_curve =
            near(vertices, bounds, 2.0 * snap).filter(|(_, p)| curve.distance(*p) <= 2.0 * snap);
        let mut cuts: Vec<(f64, usize)> =
            on_curve.map(|(index, p)| (curve.foot(p), index)).collect();
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        if curve.from == curve.to {
            cuts.extend(cuts.first().map(|&(t, index)| (t + 1.0, index)));
        }
        for two in cuts.windows(2) {
            let ends = [two[0].1, two[1].1];
            let part = curve.part(vertices[ends[0]], vertices[ends[1]], two[1].0 - two[0].0);
            let twins = by_ends
                .entry([ends[0].min(ends[1]), ends[0].max(ends[1])])
                .or_default();
            match twins
                .iter_mut()
                .find(|twin| length(twin.curve.at(0.5) - part.at(0.5)) <= 4.0 * snap)
            {
                Some(twin) => twin.owners.push((
                    owner,
                    dot(
                        twin.curve.at(0.6) - twin.curve.at(0.4),
                        part.at(0.6) - part.at(0.4),
                    ) > 0.0,
                )),
                None => twins.push(Stretch {
                    curve: part,
                    ends,
                    owners: vec![(owner, true)],
                }),
            }
        }
    }
    by_ends.into_values().flatten().collect()
}

/// The uppermost shape on one side of a stretch; `None` outside the domain.
fn top_shape(drawing: &Drawing<'_>, stretch: &Stretch, middle: Point, left: bool) -> Option<usize> {
    let is_inside = |&index: &usize| {
        let outline = &drawing.outlines[index];
        let senses = || {
            stretch
                .owners
                .iter()
                .filter(|owner| owner.0 == index)
                .map(|owner| if owner.1 == left { 1 } else { -1 })
        };
        // An outline that runs here and back has shrunk to a line, which holds nothing.
        if senses().next().is_some() {
            senses().sum::<i32>() > 0
        } else {
            outline.contains(middle)
        }
    };
    let covers = |shape: &super::drawing::Shape| {
        shape.inside.iter().all(is_inside) && !shape.outside.iter().any(is_inside)
    };
    if !is_inside(&0) {
        return None;
    }
    drawing.shapes.iter().rposition(covers)
}
