//! The checked network. Lengths are in metres, temperatures in °C and loads in W.

use super::places::Places;
use crate::case::syntax::Place;
use crate::case::{CheckedCase, Pipe};
use crate::catalog::Norm;
use serde::Serialize;
use std::path::PathBuf;

/// In metres. Tables give one pipe as 529 and as 530 mm.
pub(crate) const SAME_DIAMETER: f64 = 1.5e-3;

/// Where the pipes of a section lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Laying {
    Buried,
    Channel,
    Air,
}

impl Laying {
    pub fn name(self) -> &'static str {
        match self {
            Self::Buried => "buried",
            Self::Channel => "channel",
            Self::Air => "air",
        }
    }
}

/// A supply and a return pipe of one diameter and one laying.
pub(crate) struct Section {
    pub name: String,
    /// Of the route.
    pub length: f64,
    pub laying: Laying,
    pub diameter: f64,
    pub wall_thickness: f64,
    /// β.
    pub local_losses: f64,
    /// K; `None` if it was not tested.
    pub test_factor: Option<f64>,
    /// Only in air.
    pub return_test_factor: Option<f64>,
    pub norm: &'static Norm,
    pub group: String,
    /// An index into the network's cases.
    pub case: Option<usize>,
    pub place: Place,
}

/// A cross-section that sections share.
pub(crate) struct SectionCase {
    pub case: CheckedCase,
    /// The indices of its supply and its return pipe.
    pub pair: [usize; 2],
}

impl SectionCase {
    /// Its supply and its return.
    pub fn pipes(&self) -> [&Pipe; 2] {
        self.pair.map(|pipe| &self.case.pipes[pipe])
    }
}

/// The mean temperatures of a period or of the year, °C.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Temperatures {
    /// Of the water in the supply pipes.
    pub supply: f64,
    /// Of the water in the return pipes. The JSON calls it `return`.
    #[serde(rename = "return")]
    pub back: f64,
    /// `None` only if all the network is in air.
    pub ground: Option<f64>,
    /// Outdoors.
    pub air: f64,
}

impl Temperatures {
    /// Of both pipes.
    pub(crate) fn water(self) -> f64 {
        self.supply.midpoint(self.back)
    }

    /// What surrounds pipes of this laying.
    pub(crate) fn ambient(self, laying: Laying) -> f64 {
        match laying {
            Laying::Air => self.air,
            Laying::Buried | Laying::Channel => self.ground.unwrap_or(self.air),
        }
    }
}

/// A month, or a part of one.
pub(crate) struct Period {
    pub name: String,
    /// In service.
    pub hours: f64,
    pub temperatures: Temperatures,
    pub is_heating: bool,
    pub cold_water: f64,
    /// Metered, kg/s.
    pub make_up: Option<f64>,
    /// Metered, J.
    pub heat_supplied: Option<f64>,
    pub place: Place,
}

pub(crate) struct Leakage {
    /// The share of the volume that is lost in an hour.
    pub rate: f64,
    /// In the buildings, m³.
    pub extra_volume: f64,
}

impl Leakage {
    /// Twenty times the norm's. A rate above it is likelier a mistake of units.
    pub const HIGHEST_USUAL_RATE: f64 = 0.05;
}

/// The design loads of heating and ventilation.
pub(crate) enum SpaceHeating {
    Load(f64),
    /// The dwellings' floor in m², at `index` W/m², and the public buildings that go with it.
    ByArea {
        index: f64,
        floor_area: f64,
        /// K₁.
        public_share: f64,
        /// K₂.
        ventilation_share: f64,
    },
}

/// The mean load of hot water in the heating season.
pub(crate) enum HotWater {
    Load(f64),
    ByPeople {
        people: f64,
        /// At home, litres a day for each.
        water_use: f64,
    },
}

/// What the users draw.
pub(crate) struct Demand {
    pub heating: SpaceHeating,
    /// In place of what follows from the floor area.
    pub ventilation: Option<f64>,
    pub hot_water: HotWater,
    pub design_air: f64,
    pub indoor: f64,
    /// In a day.
    pub ventilation_hours: f64,
    pub summer_factor: f64,
}

/// A network that has passed every check.
pub(crate) struct CheckedNetwork {
    pub title: String,
    pub sections: Vec<Section>,
    /// Each file once, however many sections name it.
    pub cases: Vec<SectionCase>,
    pub periods: Vec<Period>,
    pub yearly: Temperatures,
    pub leakage: Leakage,
    pub demand: Option<Demand>,
    /// All that it was read from.
    pub files: Vec<PathBuf>,
    pub places: Places,
    /// What a name in the input stands for.
    pub remarks: Vec<String>,
    pub warnings: Vec<String>,
}
