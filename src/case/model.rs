//! What a checked case holds. Lengths are in metres, and materials are indices into the case's list.

use super::climate::Schedule;
use super::tree::Place;
use crate::geometry::{Outline, Point, point};

pub(crate) const SIDE_NAMES: [&str; 4] = ["surface", "bottom", "left", "right"];
pub(crate) const SURFACE: usize = 0;
pub(crate) const BOTTOM: usize = 1;
pub(crate) const LEFT: usize = 2;
pub(crate) const RIGHT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slab {
    pub material: usize,
    pub thickness: f64,
}

/// The condition on a side or on a patch of the surface. With nothing given it is insulated.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Exposure {
    pub temperature: Option<f64>,
    /// Whether a seasonal run puts the weather here in place of `temperature`.
    pub outdoors: bool,
    /// Resistance of the film, m²·K/W.
    pub film: f64,
    /// Resistance of the snow, m²·K/W.
    pub snow: f64,
    pub flux: f64,
    /// For air below and above 0 °C.
    pub n_factors: Option<[f64; 2]>,
}

impl Exposure {
    pub fn resistance(&self) -> f64 {
        self.film + self.snow
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Side {
    /// Its x or depth; `None` where the ground is unbounded.
    pub position: Option<f64>,
    pub exposure: Exposure,
}

#[derive(Clone, Debug)]
pub(crate) struct Patch {
    pub name: String,
    pub x: [f64; 2],
    pub exposure: Exposure,
}

/// A region, or one layer of a trench's fill.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub outline: Outline,
    pub material: usize,
    pub is_backfill: bool,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub name: String,
    pub material: usize,
    pub outside: Outline,
    pub heat_transfer: f64,
    pub air_temperature: Option<f64>,
    /// Materials with the depth of their top, from the floor up.
    pub fill: Vec<(usize, f64)>,
}

/// The clear section of a channel, or of one of its cells.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub name: String,
    pub channel: usize,
    pub outline: Outline,
}

#[derive(Clone, Debug)]
pub(crate) struct Sector {
    /// Clockwise from the top, in radians.
    pub from: f64,
    pub sweep: f64,
    /// `None` where the layer is missing.
    pub material: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub material: usize,
    pub thickness: f64,
    pub sag: f64,
    pub sectors: Vec<Sector>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Duty {
    Temperature(f64),
    HeatFlow(f64),
    /// A temperature that only a seasonal run can give.
    Scheduled(Schedule),
}

#[derive(Clone, Debug)]
pub(crate) struct Pipe {
    pub name: String,
    pub axis: Point,
    pub diameter: f64,
    pub wall: Option<Slab>,
    /// Resistance of the inner film, m²·K/W.
    pub film: f64,
    pub layers: Vec<Layer>,
    pub duty: Duty,
    /// Spans of the year without flow, in days from 1 January.
    pub off: Vec<[f64; 2]>,
    pub place: Place,
}

impl Pipe {
    pub fn bore_radius(&self) -> f64 {
        self.diameter / 2.0 - self.wall.map_or(0.0, |wall| wall.thickness)
    }

    /// Centre and radius of the carrier's outside, and then of each layer's.
    pub fn circles(&self) -> Vec<(Point, f64)> {
        let mut circles = vec![(self.axis, self.diameter / 2.0)];
        for layer in &self.layers {
            let (centre, radius) = circles[circles.len() - 1];
            circles.push((centre + point(0.0, layer.sag), radius + layer.thickness));
        }
        circles
    }

    /// Centre and radius of the outermost layer.
    pub fn skin(&self) -> (Point, f64) {
        self.circles()[self.layers.len()]
    }

    pub fn cover(&self) -> f64 {
        let (centre, radius) = self.skin();
        centre.im - radius
    }

    /// Whether the contents' temperature applies right at the skin.
    pub fn is_bare(&self) -> bool {
        self.layers.is_empty() && self.wall.is_none() && self.film == 0.0
    }

    pub fn is_damaged(&self) -> bool {
        self.layers
            .iter()
            .any(|layer| layer.sag > 0.0 || !layer.sectors.is_empty())
    }

    /// The wall and the layers, from the bore outward.
    pub fn shells(&self) -> Vec<Slab> {
        let layers = self.layers.iter().map(|layer| Slab {
            material: layer.material,
            thickness: layer.thickness,
        });
        self.wall.into_iter().chain(layers).collect()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Probe {
    pub name: String,
    pub at: Point,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum AirFilm {
    Given(f64),
    Wind(f64),
    Indoors,
}

/// The surroundings of pipes and walls that are not buried.
#[derive(Clone, Debug)]
pub(crate) struct Air {
    pub temperature: f64,
    pub film: AirFilm,
    pub humidity: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Wall {
    pub name: String,
    pub temperature: f64,
    pub layers: Vec<Slab>,
}
