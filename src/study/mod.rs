//! Questions that take more than one solve, or a solve and a formula.

pub(crate) mod compare;
mod find;
pub(crate) mod handbook;
pub(crate) mod line;
mod norm;
mod outcome;
mod root;
mod safe_depth;
pub(crate) mod size;
pub(crate) mod sweep;
mod thermal;
pub(crate) mod validate;

pub use compare::{
    Comparison, MethodAir, MethodPipe, MethodProbe, MethodResult, ResistanceParts, compare,
};
pub use find::{Found, Search, find};
pub use outcome::Analysis;
pub(crate) use outcome::to_tree;
pub use safe_depth::{Burial, SafeDepth, safe_depth};
pub use sweep::{Row, Sweep, SweepResult, sweep};
pub(crate) use thermal::Subject;
