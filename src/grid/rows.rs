//! Rows of nodes under the surface, where frost comes and goes in thin flat layers.

use super::boundary_nodes::{BoundaryNodes, Span};
use super::columns::{Column, Columns};
use super::spacing::Spacing;
use super::triangles::Seed;
use crate::case::Terrain;
use crate::geometry::{Bounds, Curve, Point, crossings};

/// The share of the rows' distance that a node keeps from any other. Under half, it never rules
/// out the next row.
const CLEARANCE: f64 = 0.45;

/// The line at one distance from the surface.
struct Row<'a> {
    terrain: &'a Terrain,
    depth: f64,
    /// From the row above it.
    step: f64,
}

impl Row<'_> {
    /// The point of the row under a point of a face of the surface.
    fn under(&self, face: &Curve, p: Point) -> Point {
        p + Point::i() * (face.heading() / face.length()) * self.depth
    }

    /// Behind a crest, the row under one face ends where it comes too near the next.
    fn passes(&self, p: Point) -> bool {
        (self.terrain.distance(p) - self.depth).abs() <= CLEARANCE * self.step
    }

    /// Gives each straight span that crosses the row under a face a node there.
    fn cut(&self, face: &Curve, spans: &[Span], boundary_nodes: &mut BoundaryNodes<'_>) {
        // It reaches past the flanks, or it would not cross them.
        let beyond = face.heading() / face.length() * self.step;
        let [from, to] = [face.from - beyond, face.to + beyond].map(|p| self.under(face, p));
        let line = Curve::segment(from, to);
        for span in spans.iter().filter(|span| span.curve.centre.is_none()) {
            for p in crossings(&span.curve, &line, 1e-6 * self.step) {
                if self.passes(p) && !self.passes(span.curve.from) && !self.passes(span.curve.to) {
                    boundary_nodes.split(span, span.curve.foot(p));
                }
            }
        }
    }
}

/// Gives steep boundaries a boundary node on each row, and returns the rows' nodes with the clearance
/// that each needs. They stand at right angles under the boundary nodes of the surface, so the cells
/// are rectangles.
pub(super) fn lay(
    depths: &[f64],
    terrain: &Terrain,
    domain: Bounds,
    in_flow: Option<&Columns>,
    spacing: &Spacing,
    boundary_nodes: &mut BoundaryNodes<'_>,
) -> Vec<Seed> {
    if depths.is_empty() {
        return Vec::new();
    }
    let faces = terrain.faces([domain.low.re, domain.high.re]);
    // In flowing water every column goes on however narrow it is, as a gap would leave cells aslant.
    let under = |face: &Curve| match (boundary_nodes.on(face), in_flow) {
        (tops, Some(columns)) => columns.under(tops),
        (tops, None) => tops
            .into_iter()
            .map(|top| Column {
                top,
                width: f64::INFINITY,
            })
            .collect(),
    };
    let columns: Vec<Vec<Column>> = faces.iter().map(under).collect();
    let (mut seeds, mut above) = (Vec::new(), 0.0);
    for &depth in depths {
        let step = depth - std::mem::replace(&mut above, depth);
        let (row, spans) = (
            Row {
                terrain,
                depth,
                step,
            },
            boundary_nodes.spans(),
        );
        for (face, columns) in faces.iter().zip(&columns) {
            row.cut(face, &spans, boundary_nodes);
            for &Column { top, width } in columns {
                let (at, room) = (row.under(face, top), step.min(width));
                if spacing.at(at) > room && row.passes(at) {
                    seeds.push(Seed {
                        at,
                        clearance: CLEARANCE * room,
                    });
                }
            }
        }
    }
    seeds
}
