//! From text to a checked case.
//!
//! `syntax` turns TOML or JSON into a tree of values in SI units, `read` builds the `model` from
//! that tree, and the public [`Case`] keeps both, so that an input can be changed afterwards.

mod document;
mod edit;
#[cfg(test)]
mod fuzz;
mod model;
mod read;
mod side_effects;
mod stock;
pub(crate) mod syntax;
mod variant;

pub use document::Case;
pub(crate) use document::LARGEST_CASE_FILE;
#[cfg(feature = "python")]
pub(crate) use document::StoredCase;
pub(crate) use edit::{Insulated, Part};
pub(crate) use model::*;
pub(crate) use read::{town, town_remark};
pub(crate) use syntax::{Change, json_schema, pick, same_name, suggestion, units, usual};
