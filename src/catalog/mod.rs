//! Built-in tables: materials, soils, pipe sizes, channel marks and heat-loss norms.
//!
//! The figures live in `data/`, and every row names its source.

mod channel_marks;
mod materials;
mod rows;
mod soil;
mod steel_pipes;

pub(crate) use channel_marks::{ChannelMark, channel_mark};
pub(crate) use materials::{Entry, material, materials, search};
pub(crate) use soil::{SoilKind, soil};
pub(crate) use steel_pipes::{SteelPipe, nominal_size, steel_pipe, steel_pipes};
