//! Rows of nodes under the surface, where frost comes and goes in thin flat layers.

use super::boundary_nodes::BoundaryNodes;
use super::spacing::Spacing;
use super::triangles::Seed;
use crate::geometry::{Bounds, Curve, crossings, point};

/// The share of the rows' distance that a node keeps from any other. Under half, it never rules
/// out the next row.
const CLEARANCE: f64 = 0.45;

/// Gives steep boundaries a boundary node on each row, and returns the rows' nodes with the clearance
/// that each needs. They stand under the boundary nodes of the surface, so the cells are rectangles.
pub(super) fn lay(
    depths: &[f64],
    domain: Bounds,
    spacing: &Spacing,
    boundary_nodes: &mut BoundaryNodes<'_>,
) -> Vec<Seed> {
    let mut columns: Vec<f64> = boundary_nodes
        .points
        .iter()
        .filter(|p| p.im == 0.0)
        .map(|p| p.re)
        .collect();
    columns.sort_by(f64::total_cmp);
    let (mut seeds, mut above) = (Vec::new(), 0.0);
    for &depth in depths {
        let step = depth - std::mem::replace(&mut above, depth);
        // It reaches past the flanks, or it would not cross them.
        let row = Curve::segment(
            point(domain.low.re - step, depth),
            point(domain.high.re + step, depth),
        );
        for span in boundary_nodes
            .spans()
            .iter()
            .filter(|span| span.curve.centre.is_none())
        {
            if (span.curve.from.im - depth)
                .abs()
                .min((span.curve.to.im - depth).abs())
                > CLEARANCE * step
            {
                for p in crossings(&span.curve, &row, 1e-6 * step) {
                    boundary_nodes.split(span, span.curve.foot(p));
                }
            }
        }
        let nodes = columns
            .iter()
            .map(|&x| point(x, depth))
            .filter(|&p| spacing.at(p) > step);
        seeds.extend(nodes.map(|at| Seed {
            at,
            clearance: CLEARANCE * step,
        }));
    }
    seeds
}
