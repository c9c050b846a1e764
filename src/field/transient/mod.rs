//! The field through the seasons, with latent heat.
//!
//! The `forcing` says what the weather and the pipes impose at each moment. A `stepper` takes one
//! grid through the `time_steps`, and a `run` repeats that until the year repeats. That is done for
//! a `column` of undisturbed ground and for finer and finer grids of the `section`.

mod climate;
mod column;
mod enthalpy_step;
mod error;
mod forcing;
mod histories;
mod record;
mod refinement;
mod run;
mod section;
mod section_grid;
mod step_matrix;
mod stepper;
mod summary;
mod time_steps;
mod vertical;

pub(crate) use refinement::season;
