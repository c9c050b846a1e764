//! The checked case, which no longer knows of text.
//!
//! Lengths are in metres and temperatures in °C. A material is an index into the case's list.

mod air;
mod cable;
pub(crate) mod calendar;
mod checked;
mod ground;
mod groundwater;
mod line;
mod material;
mod pipe;
mod season;
mod side;
mod snow;
mod symmetry;
mod terminal;
mod terrain;
mod time_series;
mod winters;

pub(crate) use air::{Air, AirFilm, Wall};
pub(crate) use cable::{Cable, Thermostat};
pub(crate) use checked::CheckedCase;
pub(crate) use ground::{Cell, Channel, FillLayer, Probe, Region, Stratum, Ventilation};
pub(crate) use groundwater::Groundwater;
pub(crate) use line::{Flow, LineInputs, SteamInputs};
pub(crate) use material::{Drying, Material, Slab, UnfrozenWater};
pub(crate) use pipe::{Duty, Layer, Pipe, Sector};
pub(crate) use season::{ColdSpell, Design, Measured, Measurement, Run, Season, Sun, WeatherFile};
pub(crate) use side::{Border, BySide, Exposure, NFactors, Patch, Side, SurfaceResistance};
pub(crate) use snow::{Snow, SnowCover};
pub(crate) use symmetry::Mirror;
pub(crate) use terminal::{ByTerminal, Terminal};
pub(crate) use terrain::Terrain;
pub(crate) use time_series::{CurvePoint, Schedule, TimeSeries};
pub(crate) use winters::WinterSpan;
