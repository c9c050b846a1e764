//! The library and the command line, tested from outside. One binary keeps the build short.

mod answers;
mod bad_input;
mod bare_pipes;
mod bounds;
mod cables;
mod commands;
mod design;
mod design_winters;
mod drying;
mod effort;
mod faults;
mod figures;
mod forgiving;
mod geometry;
#[path = "../../validation/ground_layouts.rs"]
mod ground_layouts;
mod groundwater;
#[path = "../../validation/layouts.rs"]
mod layouts;
mod library_studies;
mod lines;
mod measured;
mod network_output;
mod network_sheets;
mod networks;
#[path = "../../validation/nonlinear_layouts.rs"]
mod nonlinear_layouts;
mod outputs;
mod promises;
mod properties;
#[path = "../../validation/winters.rs"]
mod random_winters;
mod records;
mod references;
#[path = "../../validation/round_layouts.rs"]
mod round_layouts;
mod seasons;
mod shell;
mod snow;
mod standing_water;
mod station;
mod steam;
mod superposition;
mod sweeps;
mod symmetry;
mod terrain;
mod uncertainty;
mod walls;
mod winters;
