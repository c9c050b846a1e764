//! The problem on a grid: nodes, the conductances between them, and the heat that they store.

mod aquifer;
mod control_volumes;
mod elimination;
mod head;
mod interpolation;
mod meshed_case;
mod network;
mod numbering;
mod seepage;
mod wet_elements;

pub(super) use control_volumes::{ControlVolumes, Store};
pub(crate) use interpolation::Spot;
pub(super) use interpolation::{MOST_DEGREE, Stencil};
pub(crate) use meshed_case::MeshedCase;
pub(super) use network::{Inlet, Medium, Network};
pub(super) use numbering::Numbering;
pub(super) use seepage::Seepage;
