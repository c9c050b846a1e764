//! The library and the command line, tested from outside. One binary keeps the build short.

mod bad_input;
mod cables;
mod commands;
mod design;
mod design_winters;
mod effort;
mod faults;
mod figures;
mod forgiving;
mod geometry;
#[path = "../../validation/layouts.rs"]
mod layouts;
mod lines;
mod measured;
mod outputs;
mod promises;
mod properties;
#[path = "../../validation/winters.rs"]
mod random_winters;
mod records;
mod references;
mod seasons;
mod shell;
mod snow;
mod standing_water;
mod station;
mod sweeps;
mod uncertainty;
mod winters;
