//! What a table of keys is made of.

use super::units::Dimension;

/// What a key takes.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// A quantity between a least and a greatest value.
    Quantity(Dimension, f64, f64),
    Text,
    /// A heading of a file's column, or its number.
    Column,
    Flag,
    Choice(&'static [&'static str]),
    Table(&'static [Key]),
    /// A list with a least and a greatest length.
    List(&'static Kind, usize, usize),
    /// A table whose keys are the user's names.
    Named(&'static Kind),
    Either(&'static [Kind]),
}

/// One key of a table. Its `help` is what an editor shows.
pub(crate) struct Key {
    pub name: &'static str,
    pub kind: Kind,
    pub required: bool,
    pub help: &'static str,
}

pub(crate) const fn must(name: &'static str, kind: Kind, help: &'static str) -> Key {
    Key {
        name,
        kind,
        required: true,
        help,
    }
}

pub(crate) const fn may(name: &'static str, kind: Kind, help: &'static str) -> Key {
    Key {
        name,
        kind,
        required: false,
        help,
    }
}
