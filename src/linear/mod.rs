//! Sparse systems: Cholesky for small ones, multigrid for large ones, LU for those that are not
//! symmetric, and the reduction of a graph to a few of its nodes.
//!
//! Nothing here knows of heat, so numbers have the units of the caller's matrix and vectors.
//!
//! Where a loop is written out that sprs also offers, a comment gives the time of sprs as a
//! multiple of the loop's. `cargo bench --features bench --bench sparse` measures these ratios.

mod anderson;
mod changing_factor;
mod cholesky;
mod dense;
mod frontal;
mod lines;
mod lu;
mod matrix;
#[cfg(any(test, feature = "bench"))]
mod model_problem;
mod multigrid;
mod panels;
mod smoother;
#[cfg(feature = "bench")]
pub mod sparse_trials;
#[cfg(test)]
mod tests;
mod transfer;
mod vector;

pub(crate) use anderson::Anderson;
pub(crate) use changing_factor::ChangingFactor;
pub(crate) use cholesky::{Cholesky, fill_reducing_order};
pub(crate) use dense::solve_dense;
pub(crate) use frontal::{GraphFactor, Link, Nodes, Reduced, reduce};
pub(crate) use lu::Lu;
pub(crate) use matrix::{Matrix, Pair, distinct_pairs};
pub(crate) use multigrid::{Multigrid, Solver};
pub(crate) use vector::{EMPTY_SUM, add_scaled};
