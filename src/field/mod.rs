//! The temperature field of a checked case, with its error.
//!
//! `problem` states the physics, `discrete` puts it on a grid, and `results` is what comes out.
//! The `steady` and the `transient` solver share these three, and know nothing of each other.

mod discrete;
mod problem;
mod results;
#[cfg(feature = "bench")]
pub mod stages;
mod steady;
mod transient;

pub(crate) use discrete::Spot;
pub use problem::Options;
pub(crate) use problem::doubt_of_cold_law;
pub use results::*;
pub(crate) use steady::{
    GridSequence, OwnResistance, Resistances, Superposition, UndisturbedGround, solve, solve_among,
};
pub(crate) use transient::{Aim, Pipeline, season, season_for, seasonal_line};
