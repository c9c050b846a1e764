//! Rows of nodes under the surface, where frost comes and goes in thin flat layers.

use super::spacing::Spacing;
use super::stops::Stops;
use crate::geometry::{Bounds, Curve, Point, crossings, point};

/// Gives steep boundaries a stop on each row, and returns the rows' nodes with the clearance
/// that each needs. They stand under the stops of the surface, so the cells are rectangles.
pub(super) fn lay(
    depths: &[f64],
    domain: Bounds,
    spacing: &Spacing,
    stops: &mut Stops<'_>,
) -> Vec<(Point, f64)> {
    let mut columns: Vec<f64> = stops
        .points
        .iter()
        .filter(|p| p.im == 0.0)
        .map(|p| p.re)
        .collect();
    columns.sort_by(f64::total_cmp);
    let (mut seeds, mut above) = (Vec::new(), 0.0);
    for &depth in depths {
        let step = depth - std::mem::replace(&mut above, depth);
        let row = Curve::segment(point(domain.low.re, depth), point(domain.high.re, depth));
        for span in stops
            .spans()
            .iter()
            .filter(|span| span.curve.centre.is_none())
        {
            if (span.curve.from.im - depth)
                .abs()
                .min((span.curve.to.im - depth).abs())
                > 0.45 * step
            {
                for p in crossings(&span.curve, &row, 1e-6 * step) {
                    stops.split(span, span.curve.foot(p));
                }
            }
        }
        let nodes = columns
            .iter()
            .map(|&x| point(x, depth))
            .filter(|&p| spacing.at(p) > step);
        seeds.extend(nodes.map(|p| (p, 0.45 * step)));
    }
    seeds
}
