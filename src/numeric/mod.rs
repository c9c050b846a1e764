//! Numerics in one variable, which know nothing of heat: intervals, roots and minima.

mod interval;
mod minimum;
mod root;

pub(crate) use interval::Interval;
pub(crate) use minimum::minimum;
pub(crate) use root::{Bracket, Trial, threshold, try_threshold};
