//! The field through the seasons, with latent heat.
//!
//! The `forcing` says what the weather and the pipes impose at each moment. A `stepper` takes one
//! grid through the `time_steps`, and a `run` repeats that until it has found the `repeating_year`.
//! `refinement` does so with finer grids and shorter steps until the `error` of all `readings` is
//! small enough. `season` has that done for a `column` of undisturbed ground and for the `section`.
//! A `line` is a row of such sections, each with the `feed` that the one before it leaves.

mod advice;
mod agreement;
mod climate;
mod column;
mod enthalpy_step;
mod error;
mod feed;
mod forcing;
mod heating;
mod histories;
mod line;
mod local_error;
#[cfg(test)]
mod orders;
mod readings;
mod record;
mod refinement;
mod repeating_year;
mod run;
mod season;
mod section;
mod section_grid;
mod site;
mod snow_warnings;
mod step_matrix;
mod stepper;
mod subject;
mod summary;
mod thermistors;
mod thermostats;
mod time_steps;
mod vertical;
mod warnings;
mod winters;

pub(crate) use line::{Pipeline, seasonal_line};
pub(crate) use season::{Aim, season, season_for};
