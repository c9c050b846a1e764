//! Temperature field and heat losses of buried pipes, with a bound on the error.
//!
//! A [`Case`] is a cross-section: pipes, insulation, channels and layered ground. [`solve`] gives
//! its steady heat losses and field, and [`season`] takes it through a winter. [`compare`] sets the
//! handbooks' [`formulas`] beside the field. Lengths are in metres, with depth downward;
//! temperatures are in °C.
//!
//! Each study of the command line is a function of the same name, whose result has the names of its JSON:
//!
//! | Question | Functions |
//! |---|---|
//! | What is lost, and through how much insulation? | [`solve`], [`compare`], [`size`] |
//! | Does it freeze? | [`season`], [`safe_depth`], [`weather()`] |
//! | What arrives at the end of a line? | [`line()`], [`seasonal_line`], [`least_flow`], [`field_test`], [`network()`] |
//! | What if? | [`sweep`], [`find`], [`uncertainty`] |
//!
//! ```
//! let case: groundtherm::Case = r#"
//!     [ground]
//!     material = "loam"
//!
//!     [surface]
//!     temperature = 5
//!
//!     [[pipes]]
//!     name = "supply"
//!     x = 0
//!     depth = 1.0
//!     diameter = "273 mm"
//!     temperature = 110
//!     layers = [{ material = "pur-foam", thickness = "60 mm" }]
//! "#.parse()?;
//! let solution = groundtherm::solve(&case, &groundtherm::Options::default())?;
//! let supply = &solution.pipes[0];
//! println!("{:.2} ± {:.3} W/m", supply.heat_flow, supply.heat_flow_error);
//! assert!(supply.heat_flow_error < 1e-4 * supply.heat_flow);
//! # Ok::<(), groundtherm::Error>(())
//! ```

#![warn(missing_docs)]
#![cfg_attr(not(feature = "python"), forbid(unsafe_code))]

// The random layouts of validation/ name this crate as its users do.
#[cfg(test)]
extern crate self as groundtherm;

mod argument;
mod case;
mod catalog;
mod cli;
mod error;
mod field;
mod files;
pub mod formulas;
mod geometry;
mod grid;
mod linear;
mod monitor;
mod network;
mod numeric;
mod output;
#[cfg(feature = "python")]
mod python;
mod study;
mod text;
mod weather;

pub use case::Case;
/// The binary's entry point. Not part of the API.
#[doc(hidden)]
pub use cli::main as command_line;
pub use error::{Error, ErrorKind};
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use field::stages;
pub use field::{
    AirSummary, ChannelResult, DesignWinter, DryZone, FrostEstimates, GridResult, MeasuredSummary,
    Options, PatchResult, PipeResult, ProbeResult, SeasonError, SeasonPipe, SeasonProbe,
    SeasonResult, SeasonalLine, SideResult, Sides, Solution, ThawZone, WallResult, WeatherSummary,
    Winter, WinterPipe,
};
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use linear::sparse_trials;
pub use monitor::Monitor;
pub use network::Network;
pub use output::{Colours, Language, Picture, View};
pub use study::climate::{Climate, weather};
pub use study::field_test::{FieldTestResult, Ring, field_test};
pub use study::line::{LineResult, least_flow, line, seasonal_line};
pub use study::network::{NetworkLosses, network};
pub use study::size::{Insulation, Sizing, size};
pub use study::uncertainty::{Sampling, Uncertainty, uncertainty};
pub use study::{
    Analysis, Burial, Comparison, Found, MethodAir, MethodPipe, MethodProbe, MethodResult,
    ResistanceParts, Row, SafeDepth, Search, Sweep, SweepResult, compare, find, safe_depth, season,
    solve, sweep,
};

/// The parts of the studies' results. A program reads their fields, and seldom needs their names.
pub mod parts {
    pub use crate::field::{LineError, LineStep};
    pub use crate::network::Temperatures;
    pub use crate::study::DepthTrial;
    pub use crate::study::climate::{Gap, WeatherDay, WinterIndex};
    pub use crate::study::line::{SteamLine, SteamPlace};
    pub use crate::study::network::{
        Balance, ByLaying, Energies, Group, Loads, PeriodLosses, SectionLosses, SolvedCase,
    };
    pub use crate::study::size::{Cost, WallSizing};
    pub use crate::study::uncertainty::{
        Distribution, Failure, Share, Spread, UncertainInput, UncertainResult,
    };
}

/// The manual's programs are compiled and run with the examples of this documentation.
#[cfg(doctest)]
#[doc = include_str!("../docs/guides/rust.md")]
#[doc = include_str!("../docs/reference/formulas.md")]
struct Manual;
