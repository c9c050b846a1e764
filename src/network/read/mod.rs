//! From a network's tree to its model, with a file for each table.

mod cases;
mod demand;
mod network;
mod periods;
mod reader;
mod sections;

pub(super) use network::network;
pub(super) use reader::Findings;
pub(crate) use reader::Folder;
