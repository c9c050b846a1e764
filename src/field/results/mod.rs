//! What the solvers give back.

mod field;
mod front;
mod season_result;
mod solution;

pub(crate) use field::Field;
pub(super) use front::Front;
pub use season_result::*;
pub use solution::*;
