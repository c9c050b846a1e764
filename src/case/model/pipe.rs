//! A pipe with its wall, its insulation and its duty.

use super::cable::{Cable, Thermostat};
use super::calendar::YearlySpan;
use super::material::Slab;
use super::time_series::Schedule;
use crate::error::Location;
use crate::geometry::{Circle, Point, point};

/// A damaged part of a layer.
#[derive(Clone, Debug)]
pub(crate) struct Sector {
    /// Where it starts, in radians clockwise from the top.
    pub from: f64,
    /// The angle that it covers, in radians.
    pub sweep: f64,
    /// `None` where the layer is missing.
    pub material: Option<usize>,
}

/// A layer round the carrier.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub material: usize,
    pub thickness: f64,
    /// How far its outside has sunk.
    pub sag: f64,
    pub sectors: Vec<Sector>,
}

/// What is given of a pipe's contents.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Duty {
    Temperature(f64),
    /// Leaving the pipe, W/m.
    HeatFlow(f64),
    /// A temperature that only a seasonal run can give.
    Scheduled(Schedule),
    /// It stands still, and has a heating cable.
    Traced(Cable),
}

impl Duty {
    /// That of a pipe whose cable is in this state.
    pub fn of_cable(cable: Cable, state: Thermostat) -> Self {
        match state {
            Thermostat::Off => Self::HeatFlow(0.0),
            Thermostat::Holding => Self::Temperature(cable.setpoint),
            Thermostat::Full => Self::HeatFlow(cable.power),
        }
    }
}

/// A pipe in the ground, in a channel or in air.
#[derive(Clone, Debug)]
pub(crate) struct Pipe {
    pub name: String,
    pub axis: Point,
    /// Of the carrier's outside.
    pub diameter: f64,
    /// The carrier's, inward from `diameter`.
    pub wall: Option<Slab>,
    /// Resistance of the inner film, m²·K/W.
    pub film: f64,
    /// From the carrier outward.
    pub layers: Vec<Layer>,
    /// Of its skin in air. With one, the film there is computed.
    pub emissivity: Option<f64>,
    pub duty: Duty,
    /// The stops of flow.
    pub off: Vec<YearlySpan>,
    pub location: Location,
}

impl Pipe {
    pub fn bore_radius(&self) -> f64 {
        self.diameter / 2.0 - self.wall.map_or(0.0, |wall| wall.thickness)
    }

    /// The carrier's outside, and then each layer's.
    pub fn circles(&self) -> Vec<Circle> {
        let mut circle = Circle {
            centre: self.axis,
            radius: self.diameter / 2.0,
        };
        let mut circles = vec![circle];
        for layer in &self.layers {
            circle.centre += point(0.0, layer.sag);
            circle.radius += layer.thickness;
            circles.push(circle);
        }
        circles
    }

    /// The outside of the outermost layer.
    pub fn skin(&self) -> Circle {
        self.circles()[self.layers.len()]
    }

    /// The depth of the top of its skin.
    pub fn top(&self) -> f64 {
        let skin = self.skin();
        skin.centre.im - skin.radius
    }

    pub fn cable(&self) -> Option<Cable> {
        match self.duty {
            Duty::Traced(cable) => Some(cable),
            _ => None,
        }
    }

    /// Whether its contents never flow.
    pub fn always_stands(&self) -> bool {
        matches!(self.duty, Duty::HeatFlow(_) | Duty::Traced(_))
    }

    /// Whether its contents are ever left to find their own temperature.
    pub fn can_cool(&self) -> bool {
        self.always_stands() || !self.off.is_empty()
    }

    /// Whether its flow is stopped on this day of the year.
    pub fn is_off(&self, day_of_year: f64) -> bool {
        self.off.iter().any(|stop| stop.holds(day_of_year))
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
