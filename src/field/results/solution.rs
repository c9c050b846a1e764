//! The results of a steady solve. Their JSON form has the same names.

use super::dry_zone::DryZone;
use super::field::Field;
use super::front::ThawZone;
use crate::case::CheckedCase;
use crate::geometry::point;
use serde::Serialize;

/// Heat flows and temperatures of a steady case, with bounds on their numerical errors.
///
/// Heat flows are in W/m, positive into the section. A bound is infinite, and `null` in JSON,
/// when only one grid was asked for.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// In the case's order.
    pub pipes: Vec<PipeResult>,
    /// One for each channel, or for each cell of a channel that has several.
    pub channels: Vec<ChannelResult>,
    /// In the case's order.
    pub probes: Vec<ProbeResult>,
    /// The sides that the case gives.
    pub sides: Sides,
    /// The patches of the surface. The surface's own heat flow includes theirs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub patches: Vec<PatchResult>,
    /// Flat walls in air.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub walls: Vec<WallResult>,
    /// The sum of the pipes' heat flows.
    pub total_heat_flow: f64,
    /// The deepest reach of frost in undisturbed ground, m; `None` where it has no end.
    pub frost_depth: Option<f64>,
    /// The thawed ground, where the undisturbed ground is all frozen.
    pub thaw_zone: Option<ThawZone>,
    /// The ground that is over its drying temperature, if there is any.
    pub dry_zone: Option<DryZone>,
    /// A bound on the error of every temperature reported, K.
    pub temperature_error: f64,
    /// The sum of all heat flows as a share of their size, on the finest grid.
    pub balance: f64,
    /// Whether the tolerance was met. It is true when a number of levels was given instead.
    pub converged: bool,
    /// Nodes of the finest grid.
    pub nodes: usize,
    /// What each grid gave before extrapolation, from the coarsest.
    pub grids: Vec<GridResult>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) field: Option<Field>,
}

impl Solution {
    /// The temperature at a point on the finest grid, not extrapolated; `None` outside the ground.
    pub fn temperature_at(&self, x: f64, depth: f64) -> Option<f64> {
        self.field.as_ref()?.at(point(x, depth))
    }

    /// The case of a field in the ground, with each cable replaced by what its thermostat does.
    pub(crate) fn solved_case(&self) -> Option<&CheckedCase> {
        self.field.as_ref().map(Field::case)
    }
}

/// One pipe.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct PipeResult {
    /// As in the case.
    pub name: String,
    /// Of the carrier's outside, m.
    pub diameter: f64,
    /// The heat that leaves it, W/m.
    pub heat_flow: f64,
    /// A bound on the error of `heat_flow`.
    pub heat_flow_error: f64,
    /// Of its contents, °C.
    pub temperature: f64,
    /// The mean over its outermost skin, °C.
    pub surface_temperature: f64,
    /// From its skin to the freezing front in the ground, m; `None` if there is no front.
    pub front_distance: Option<f64>,
    /// In air: the share of the bare pipe's loss that the layers save.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub efficiency: Option<f64>,
    /// In air: from a stop of its flow or its cable until ice forms. `None` where the air cannot
    /// freeze it, or it holds no liquid water; and in the ground, where a seasonal run gives it.
    pub hours_to_first_ice: Option<f64>,
    /// The same until a quarter of the water is ice.
    pub hours_to_quarter_ice: Option<f64>,
    /// The hours and its temperature on the way to the first ice.
    #[serde(skip)]
    pub(crate) cooling: Vec<[f64; 2]>,
}

/// The air of a channel.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ChannelResult {
    /// As in the case, with `-1`, `-2` … for the cells from the left.
    pub name: String,
    /// °C; `None` if the channel is filled to the top.
    pub air_temperature: Option<f64>,
    /// The heat that ventilation brings, W/m; 0 in a closed channel.
    pub heat_flow: f64,
    /// A bound on the error of `heat_flow`.
    pub heat_flow_error: f64,
}

/// One probe.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ProbeResult {
    /// As in the case.
    pub name: String,
    /// °C.
    pub temperature: f64,
}

/// The four sides; one that is left unbounded is `None`.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Sides {
    /// The ground surface.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub surface: Option<SideResult>,
    /// The bottom.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bottom: Option<SideResult>,
    /// The left side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub left: Option<SideResult>,
    /// The right side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub right: Option<SideResult>,
    /// The heat that flowing groundwater brings, less that which it carries out; `None` if none flows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub groundwater: Option<SideResult>,
}

/// The heat that enters through a side.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SideResult {
    /// W/m; `None` where it is infinite. On an endless side, the excess over `undisturbed_flux`.
    pub heat_flow: Option<f64>,
    /// A bound on the error of `heat_flow`.
    pub heat_flow_error: Option<f64>,
    /// What an endless side lets in far from the layout, W/m².
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undisturbed_flux: Option<f64>,
}

/// The heat that enters through a patch of the surface.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PatchResult {
    /// As in the case.
    pub name: String,
    /// W/m; `None` where it is infinite.
    pub heat_flow: Option<f64>,
    /// A bound on the error of `heat_flow`.
    pub heat_flow_error: Option<f64>,
}

/// A flat wall in air.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WallResult {
    /// As in the case.
    pub name: String,
    /// W/m².
    pub heat_flux: f64,
    /// Of its outer face, °C.
    pub surface_temperature: f64,
    /// The share of the bare wall's loss that the layers save.
    pub efficiency: f64,
    /// The heat flux for each kelvin between its inside and the air, W/(m²·K).
    pub u_value: f64,
    /// Through its whole area, W; `None` if the case gives no area.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total_loss: Option<f64>,
    /// The film coefficient on its outer face, W/(m²·K).
    #[serde(skip)]
    pub(crate) outer_film: f64,
}

/// What one grid gave, and what it cost.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GridResult {
    /// The parts that each edge of the coarsest grid is cut into.
    pub divisions: usize,
    /// Its nodes.
    pub nodes: usize,
    /// Of each pipe, W/m.
    pub heat_flows: Vec<f64>,
    /// Factorisations of the matrix.
    pub factorisations: usize,
    /// Multigrid cycles, or steps of the search for the conductivities.
    pub iterations: usize,
}
