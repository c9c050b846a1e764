//! The questions that users ask of a case: one solve or run, many of them, or one beside a formula.

mod analysis;
mod axis;
pub(crate) mod climate;
pub(crate) mod compare;
pub(crate) mod field_test;
mod find;
pub(crate) mod handbook;
pub(crate) mod line;
mod main_results;
pub(crate) mod network;
mod norm;
mod question;
mod result_path;
mod safe_depth;
mod shared_grids;
pub(crate) mod size;
pub(crate) mod sweep;
mod thermal;
pub(crate) mod uncertainty;
pub(crate) mod validate;

pub(crate) use analysis::Outcome;
pub use analysis::{Analysis, season, solve};
pub(crate) use axis::Axis;
pub use compare::{
    Comparison, MethodAir, MethodPipe, MethodProbe, MethodResult, ResistanceParts, compare,
};
pub use find::{Found, Search, find};
pub(crate) use question::Question;
pub(crate) use result_path::to_tree;
pub use safe_depth::{Burial, DepthTrial, SafeDepth, safe_depth};
pub use sweep::{Row, Sweep, SweepResult, sweep};
