//! From a case to a grid that follows every boundary.
//!
//! The shapes are cut into their visible `boundaries`; these get `boundary_nodes` at the wanted `spacing`;
//! `triangles` fill the solids; `charts` bend them round the pipes. The result is a [`Mesh`] of
//! curved elements, which a [`Lattice`] divides evenly into a grid of any fineness.

mod boundaries;
mod boundary_nodes;
mod charts;
mod corners;
mod drawing;
mod element;
mod groups;
mod lattice;
mod mesh;
mod rows;
mod spacing;
mod triangles;

pub(crate) use corners::Physics;
pub(crate) use drawing::{Terminal, domain};
pub(crate) use groups::Groups;
pub(crate) use lattice::{Lattice, Rows, cells_below, row_major};
pub(crate) use mesh::{GridOptions, Mesh};
