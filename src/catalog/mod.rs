//! Built-in tables: materials, soils, pipe sizes, channel marks, heat-loss norms and towns.
//!
//! The figures live in `data/`, and every row names its source.

mod channel_marks;
mod cold_rooms;
mod entry;
mod materials;
mod norms;
mod pair_norm;
mod pipe_series;
mod rows;
mod soil;
mod soil_kind;
mod soil_table;
mod steam;
mod steel_pipes;
mod thicknesses;
mod towns;
mod water;

pub(crate) use channel_marks::channel_mark;
pub(crate) use cold_rooms::Enclosure;
pub(crate) use entry::{ColdConductivity, Entry};
pub(crate) use materials::{material, materials, search};
pub(crate) use norms::{
    Norm, NormCovers, NormInsulation, NormTemperature, norm, norm_factor, norms,
};
pub(crate) use pair_norm::YearlyMeans;
pub(crate) use pipe_series::{
    CASING, Casing, PLASTIC, PipeSeries, SERIES_MATERIALS, SERIES_NAMES, StockPipe,
    all_pipe_series, pipe_series, steel_wall, usual_steel_wall,
};
pub(crate) use soil::soil;
pub(crate) use soil_kind::SoilKind;
pub(crate) use steam::{HOTTEST_STEAM, Isobar, Phase, STEAM_PRESSURES, SteamState, liquid_density};
pub(crate) use steel_pipes::{SteelPipe, nominal_size, steel_pipe, steel_pipes};
pub(crate) use thicknesses::{Laying, Rounding, greatest_thickness, stock_thickness};
pub(crate) use towns::{Town, town, towns};
pub(crate) use water::water_density;
