//! Elimination of the nodes of a weighted graph, for a factor or for a reduction to a few nodes.
//!
//! Eliminating a node links each two of its neighbours (Kron reduction). That is done in dense
//! fronts (the multifrontal method: Duff and Reid 1983). Most fronts of a section have only some
//! tens of nodes, and this starts from the links with no matrix between. Through a matrix, faer takes
//! 1.2 to 1.5 times as long on a square grid: `cargo bench --features bench --bench sparse`.

mod factor;
mod front;
mod lanes;
mod links;
mod plan;
mod reduction;

pub(crate) use factor::GraphFactor;
pub(crate) use links::Link;
pub(crate) use reduction::{Nodes, Reduced, reduce};
