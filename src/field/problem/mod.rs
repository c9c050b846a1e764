//! The physics that both solvers share, before any grid.

mod boundary_condition;
mod checks;
mod material_laws;
mod memory;
mod options;
mod stored_heat;
mod unfrozen_water;

pub(super) use boundary_condition::{BoundaryCondition, Conditions};
pub(super) use checks::check_materials;
pub(crate) use checks::doubt_of_cold_law;
pub(super) use material_laws::{ALLOWED_ICE, water};
pub(super) use memory::{keep_freed_memory, lack_of_memory};
pub use options::Options;
pub(super) use options::{MOST_NODES, next_divisions};
pub(super) use stored_heat::{Enthalpy, FreezingInterval};
