//! A graph reduced to a few of its nodes: the Schur complement of its Laplacian.
//!
//! No factor is kept. So the answer for all kept nodes costs about one factorisation, however many
//! they are.

use super::front::Elimination;
use super::links::{Link, Links};
use super::plan::Plan;
use crate::linear::cholesky::Breakdown;
use nalgebra::DMatrix;

/// How many nodes a graph has of each kind. They are numbered in this order.
#[derive(Clone, Copy)]
pub(crate) struct Nodes {
    /// In an order that keeps a Cholesky factor sparse.
    pub eliminated: usize,
    pub kept: usize,
    /// A gauge reads the weighted sum of the values at the nodes that it is linked to, and does not
    /// act on them.
    pub gauges: usize,
}

/// What acts like the whole graph, as seen from the kept nodes.
pub(crate) struct Reduced {
    /// Of the link between each two kept nodes. The diagonal is zero.
    pub weights: DMatrix<f64>,
    /// Entry (i, j): what gauge i reads when kept node j is at 1, and the others are at 0.
    pub readings: DMatrix<f64>,
}

/// Links may repeat. It breaks down if some eliminated nodes have no path to a kept one.
pub(crate) fn reduce(nodes: Nodes, links: Vec<Link>) -> Result<Reduced, Breakdown> {
    let links = Links::in_postorder(nodes.eliminated, links.iter().copied());
    let first_gauge = nodes.eliminated + nodes.kept;
    let count = first_gauge + nodes.gauges;
    let plan = Plan::new(&links, nodes.eliminated, count);
    let mut elimination = Elimination::new(count, first_gauge);
    elimination.run(&plan, &links, |_, _| {})?;
    let left = Vec::from_iter(nodes.eliminated as u32..count as u32);
    let last = elimination.rest(&left, links.among_rest());
    let Nodes { kept, gauges, .. } = nodes;
    Ok(Reduced {
        weights: DMatrix::from_fn(kept, kept, |a, b| last.weight(a, b)),
        readings: DMatrix::from_fn(gauges, kept, |gauge, node| last.weight(kept + gauge, node)),
    })
}
