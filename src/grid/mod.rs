//! From a case to a grid that follows every boundary.
//!
//! The `drawing` of a case is cut into its visible `boundaries`. These get `boundary_nodes` at the
//! wanted `spacing`, `triangles` fill the solids, and `charts` bend them round the pipes. The result
//! is a [`Mesh`] of curved elements, which a [`Lattice`] divides evenly into a grid of any fineness.
//! `rows`, `columns` and `stream` shape it for frost and for groundwater.

mod boundaries;
mod boundary_nodes;
mod charts;
mod columns;
mod corners;
mod domain;
mod drawing;
mod element;
mod groups;
mod lattice;
mod mesh;
mod rows;
mod spacing;
mod stream;
mod topology;
mod triangles;

pub(crate) use corners::{Contact, Physics};
pub(crate) use domain::domain;
pub(crate) use element::CoarseElement;
pub(crate) use groups::Groups;
pub(crate) use lattice::{Lattice, Rows, cells_below, half_cotangents, row_major};
pub(crate) use mesh::Mesh;
pub(crate) use spacing::GridOptions;
pub(crate) use stream::rows_along_flow;
