//! The steady solve: finer and finer grids, until the extrapolated results stop changing.

mod air;
mod equations;
mod estimates;
mod extrapolation;
mod grid_sequence;
mod grid_solution;
mod readings;
mod resistances;
mod setup;
mod standing_water;
mod summary;
mod superposition;
mod thermostats;
mod undisturbed;

pub(crate) use grid_sequence::GridSequence;
pub(crate) use resistances::{OwnResistance, Resistances};
pub(crate) use superposition::Superposition;
pub(crate) use undisturbed::UndisturbedGround;
#[cfg(feature = "bench")]
pub(super) use {grid_solution::GridSolution, setup::lay_grid};

use crate::case::CheckedCase;
use crate::error::Result;
use crate::field::problem::Options;
use crate::field::results::Solution;
use std::sync::Arc;

pub(crate) fn solve(case: &CheckedCase, options: &Options) -> Result<Solution> {
    solve_among(case, None, options)
}

/// The same for one of several cases that have the same shapes.
pub(crate) fn solve_among(
    case: &CheckedCase,
    shared: Option<&Arc<Superposition>>,
    options: &Options,
) -> Result<Solution> {
    options.check()?;
    match &case.air {
        Some(air) => air::solve(case, air),
        None => GridSequence::refine_among(case, shared, options)?.solution(options),
    }
}
