//! Conductances, the steady and the seasonal solution, and their error bounds.

mod air;
mod bound;
mod column;
mod front;
mod level;
mod model;
mod network;
mod numbering;
mod options;
mod resistances;
mod sample;
mod season;
mod solution;
#[cfg(feature = "bench")]
pub mod stages;
mod steady;
mod summary;

pub(crate) use column::Column;
pub use options::Options;
pub(crate) use sample::{Field, Spot};
pub use season::{
    AirSummary, FrostEstimates, SeasonError, SeasonPipe, SeasonProbe, SeasonResult, WeatherSummary,
    season,
};
pub use solution::*;
pub(crate) use steady::Ladder;
pub use steady::solve;

/// The least and the greatest of some values.
pub(crate) fn span(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values
        .into_iter()
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
            [low.min(value), high.max(value)]
        })
}
