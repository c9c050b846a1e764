//! Columns of nodes under the surface, which with the rows make rectangles along a flow of groundwater.

use super::boundaries::Piece;
use crate::case::CheckedCase;
use crate::geometry::{Bounds, Curve, Point, length};

/// No column is narrower than this share of the first row's depth. The fine cells at a corner of the
/// surface would otherwise go on down to the bottom.
const NARROWEST: f64 = 0.6;

/// The nodes under one node of the surface.
pub(super) struct Column {
    pub top: Point,
    /// The distance to its nearer neighbour.
    pub width: f64,
}

/// Which of the surface's nodes have a column, and what those cross.
pub(super) struct Columns {
    /// Of the surface.
    pub faces: Vec<Curve>,
    domain: Bounds,
    least_width: f64,
}

impl Columns {
    /// `None` unless water flows, and there are `rows`.
    pub fn new(case: &CheckedCase, domain: Bounds, rows: &[f64]) -> Option<Self> {
        case.seepage()?;
        Some(Self {
            faces: case.terrain.faces([domain.low.re, domain.high.re]),
            domain,
            least_width: NARROWEST * rows.first()?,
        })
    }

    /// Whether a piece runs level from a side of the domain, under the surface: the table, a layer's
    /// border or the bottom.
    pub fn cross(&self, piece: &Piece) -> bool {
        let Bounds { low, high } = piece.curve.bounds();
        let reaches_side = low.re <= self.domain.low.re || high.re >= self.domain.high.re;
        low.im == high.im && reaches_side && !piece.is_surface()
    }

    /// From the nodes of one face, in their order.
    pub fn under(&self, mut tops: Vec<Point>) -> Vec<Column> {
        tops.dedup_by(|next, kept| length(*next - *kept) < self.least_width);
        let column = |index: usize| {
            let near = &tops[index.saturating_sub(1)..tops.len().min(index + 2)];
            let gaps = near.array_windows().map(|[a, b]| length(b - a));
            Column {
                top: tops[index],
                width: gaps.reduce(f64::min).unwrap_or(self.least_width),
            }
        };
        (0..tops.len()).map(column).collect()
    }
}
