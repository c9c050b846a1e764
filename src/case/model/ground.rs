//! What lies in the ground besides pipes: strata, regions, channels and probes.

use crate::error::Location;
use crate::geometry::{Outline, Point};

/// A layer of undisturbed ground between two depths below the surface.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stratum {
    pub material: usize,
    pub top: f64,
    pub bottom: f64,
}

/// A region, or one layer of a trench's fill.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    /// If the user gave it one.
    pub name: Option<String>,
    pub outline: Outline,
    pub material: usize,
    pub is_backfill: bool,
    pub location: Location,
}

/// A layer of loose insulation or water in a channel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FillLayer {
    pub material: usize,
    /// The depth of its top.
    pub top: f64,
}

/// What the air of a channel that is not closed is held at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ventilation {
    At(f64),
    /// The air over the ground, as in an open culvert.
    Outdoors,
}

/// The walls of a channel. Its air is in one or more [`Cell`]s.
#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub name: String,
    pub material: usize,
    pub outside: Outline,
    /// Film coefficient of the air on walls and pipes, W/(m²·K).
    pub heat_transfer: f64,
    /// `None` if it is closed.
    pub ventilation: Option<Ventilation>,
    /// From the floor up.
    pub fill: Vec<FillLayer>,
}

/// The clear section of a channel, or of one of its cells.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub name: String,
    pub channel: usize,
    pub outline: Outline,
}

/// A point whose temperature is reported.
#[derive(Clone, Debug)]
pub(crate) struct Probe {
    pub name: String,
    pub at: Point,
}
