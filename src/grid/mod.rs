//! From a case to a grid that follows every boundary.
//!
//! The shapes are cut into their visible `boundaries`; these get `stops` at the wanted `spacing`;
//! `triangles` fill the solids; `charts` bend them round the pipes. The result is a [`Mesh`] of
//! curved patches, which a [`Lattice`] divides evenly into a grid of any fineness.

mod boundaries;
mod charts;
mod corners;
mod drawing;
mod groups;
mod lattice;
mod mesh;
mod patch;
mod rows;
mod spacing;
mod stops;
mod triangles;

pub(crate) use corners::Physics;
pub(crate) use drawing::{Terminal, domain};
pub(crate) use groups::Groups;
pub(crate) use lattice::{Lattice, Rows, cells_below, row_major};
pub(crate) use mesh::{Mesh, Wishes};
