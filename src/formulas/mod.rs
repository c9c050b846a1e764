//! Closed-form and series methods for the heat loss of pipes.
//!
//! Everything is in SI units with °C. `x` runs to the right and `depth` downward from the surface.
//! A heat flow is per metre of pipe, and positive when it leaves the pipe.
//!
//! A function that returns a plain `f64` is bare arithmetic, meaningful only in the domain that it
//! states. One that returns a `Result` checks its input.
//!
//! Methods for several pipes give a resistance matrix R in m·K/W, such that the temperature of
//! pipe i exceeds that of the undisturbed ground by Σⱼ Rᵢⱼ·qⱼ. [`heat_flows`] solves it for q.
//!
//! ```
//! use groundtherm::formulas::{GroundFormula, Pipe, buried_resistances, heat_flows};
//!
//! // A pre-insulated pair (Kopko 2002, example 7), for which the book prints 47.5 W/m.
//! let pipes = [-0.325, 0.325].map(|x| Pipe::new(x, 1.0, 0.273).with_layer(0.0635, 0.027));
//! let resistances = buried_resistances(&pipes, 1.2, GroundFormula::Deep)?;
//! let flows = heat_flows(&resistances, &[130.0, 70.0], 5.0)?;
//! assert!((flows[0] - 47.5).abs() < 0.05);
//! # Ok::<(), groundtherm::formulas::FormulaError>(())
//! ```

mod air;
mod air_film;
mod channel;
mod cost;
mod dew;
mod error;
mod examples;
mod field_test;
mod forchheimer;
mod freezing_index;
mod frost;
mod layer;
mod line;
mod matrix;
mod multipole;
mod mutual;
mod pipe;
mod standstill;
mod sun;
mod thickness;
mod twin;
mod wallenten;

pub(crate) use air::pipe_under_film;
pub use air::{AirFilm, AirLoss, Layer, pipe_in_air, wall_in_air};
pub(crate) use air_film::CylinderFilm;
pub use channel::{
    Channel, ChannelFormula, ChannelSystem, equivalent_diameter, rectangular_channel_resistance,
};
pub use cost::{Prices, YearlyCost, insulation_volume, yearly_cost};
pub use dew::dew_point;
pub use error::FormulaError;
pub(crate) use examples::worked_examples;
pub use field_test::{FieldTest, loss_per_metre, norm_ratio};
pub use forchheimer::{
    GroundFormula, backfill_conductivity, deep_ground_resistance, equivalent_depth,
    ground_resistance,
};
pub(crate) use freezing_index::{cosine_amplitude, gumbel_index};
pub use frost::{FrostSoil, sp22_frost_depth, stefan_frost_depth};
pub use layer::{film_resistance, layer_resistance};
pub use line::Line;
pub(crate) use line::WATER_SPECIFIC_HEAT;
pub use matrix::heat_flows;
pub use multipole::Multipoles;
pub use mutual::{buried_resistances, ground_temperature, mutual_resistance};
pub use pipe::Pipe;
pub use standstill::Standstill;
pub(crate) use sun::extraterrestrial_radiation;
pub use thickness::{
    thickness_for_resistance, thickness_for_surface_temperature, thickness_in_air,
    thickness_in_ground, wall_thickness_for_resistance, wall_thickness_for_surface_temperature,
};
pub use twin::{TwinPipe, wallenten_twin};
pub use wallenten::{WallentenOrder, en13941_depth, en13941_pair, wallenten_pair};
