//! Temperature field and heat losses of buried pipes.
mod case;
mod catalog;
mod error;
mod field;
pub mod formulas;
mod geometry;
mod grid;
mod linear;
mod monitor;
mod study;
mod text;
mod weather;
pub use case::Case;
pub use error::{Error, ErrorKind};
pub use field::*;
pub use monitor::Monitor;
pub use study::*;
