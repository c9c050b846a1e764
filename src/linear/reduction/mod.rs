//! A weighted graph reduced to a few of its nodes: the Schur complement of its Laplacian.
//!
//! Eliminating a node links each two of its neighbours (Kron reduction). That is done in dense
//! fronts (the multifrontal method: Duff and Reid 1983), and no factor is kept. So the answer for
//! all kept nodes costs about one factorisation, however many they are.

mod front;
mod links;
mod plan;

use super::cholesky::Breakdown;
use front::Front;
use links::Links;
use nalgebra::DMatrix;

pub(crate) use links::Link;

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
    let links = Links::in_postorder(nodes.eliminated, links);
    let first_gauge = nodes.eliminated + nodes.kept;
    let count = first_gauge + nodes.gauges;
    let mut places = vec![0; count];
    let mut waiting: Vec<Front> = Vec::new();
    for step in plan::steps(&links, nodes.eliminated, count) {
        let children = waiting.drain(waiting.len() - step.children..);
        let own = links.of(step.pivots.clone());
        let mut front = Front::assemble(step.nodes, own, children, &mut places);
        front.eliminate(step.pivots.len(), first_gauge)?;
        waiting.push(front);
    }
    let left = (nodes.eliminated as u32..count as u32).collect();
    let last = Front::assemble(left, links.among_rest(), waiting.into_iter(), &mut places);
    let Nodes { kept, gauges, .. } = nodes;
    Ok(Reduced {
        weights: DMatrix::from_fn(kept, kept, |a, b| last.weight(a, b)),
        readings: DMatrix::from_fn(gauges, kept, |gauge, node| last.weight(kept + gauge, node)),
    })
}
