//! Text as people save and type it: encodings, numbers, delimited tables and escaping.

mod decode;
mod escape;
mod legacy;
#[cfg(test)]
pub(crate) mod mutation;
mod number;
mod table;

pub(crate) use decode::decode;
pub(crate) use escape::{csv_cell, escape_markup};
pub(crate) use number::number;
pub(crate) use table::{split, table};
