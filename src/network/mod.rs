//! From a network's file and tables to a checked network.
//!
//! The file has the syntax of a case, with its own `keys`. `sheet` turns a spreadsheet's export into
//! the same tree, and `read` builds the `model` from it. The arithmetic is in `study/network`.

mod document;
mod file;
#[cfg(test)]
mod fuzz;
mod keys;
mod model;
mod places;
mod read;
mod sheet;

pub use document::Network;
pub(crate) use file::{LARGEST_NETWORK_FILE, is_network, read_network};
pub use model::Temperatures;
pub(crate) use model::*;
pub(crate) use places::Doubts;
pub(crate) use read::Folder;
