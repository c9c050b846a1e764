//! The library and the command line, tested from outside. One binary keeps the build short.

mod bad_input;
mod commands;
mod design;
mod effort;
mod forgiving;
mod geometry;
#[path = "../../validation/layouts.rs"]
mod layouts;
mod outputs;
mod promises;
mod properties;
#[path = "../../validation/winters.rs"]
mod random_winters;
mod references;
mod seasons;
mod shell;
mod sweeps;
mod winters;
