//! The results of a line through the seasons. Their JSON form has the same names.

use super::history::Dated;
use crate::numeric::Interval;
use serde::Serialize;

/// The answer of [`seasonal_line`](crate::seasonal_line) and of [`least_flow`](crate::least_flow).
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SeasonalLine {
    /// If it was sought, kg/s; 0 if standing water is safe.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_flow: Option<f64>,
    /// What the other results are for, kg/s.
    pub flow: f64,
    /// °C.
    pub min_outlet_temperature: f64,
    /// The day of that.
    pub min_date: String,
    /// °C.
    pub max_outlet_temperature: f64,
    /// Of the whole line, in kWh a year, or over a run that is shorter.
    pub heat_loss: f64,
    /// From the inlet to the first ice, m; `None` if there is none.
    pub freezing_distance: Option<f64>,
    /// Of the numerics.
    pub error: LineError,
    /// Those that the line was cut into.
    pub sections: usize,
    /// Of each one's finest grid.
    pub nodes: usize,
    /// Whether the tolerance is met.
    pub converged: bool,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    /// Whether the run is a year or more.
    #[serde(skip)]
    pub(crate) is_yearly: bool,
    /// What the water should stay above, °C.
    #[serde(skip)]
    pub(crate) level: f64,
    #[serde(skip)]
    pub(crate) history: Vec<Dated<LineMoment>>,
    /// From the inlet to the outlet.
    #[serde(skip)]
    pub(crate) places: Vec<LinePlace>,
}

/// The errors of a [`SeasonalLine`]. They are estimates, not bounds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LineError {
    /// Of the outlet, K.
    pub temperature: f64,
    /// kWh.
    pub heat_loss: f64,
    /// In metres, if there is ice.
    pub freezing_distance: Option<f64>,
    /// In kg/s, if it was sought.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_flow: Option<f64>,
}

/// A line at the end of one time step. Temperatures are in °C.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct LineStep {
    /// Counted from the start of 1 January.
    pub day: f64,
    /// Outdoors.
    pub air: f64,
    /// Of the water that enters.
    pub inlet: f64,
    /// Of the water that leaves.
    pub outlet: f64,
}

impl SeasonalLine {
    /// The air, the inlet and the outlet through the run.
    pub fn history(&self) -> Vec<LineStep> {
        let step = |moment: &Dated<LineMoment>| LineStep {
            day: moment.day,
            air: moment.value.air,
            inlet: moment.value.inlet,
            outlet: moment.value.outlet,
        };
        self.history.iter().map(step).collect()
    }
}

/// The temperatures at the end of one time step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineMoment {
    pub air: f64,
    pub inlet: f64,
    pub outlet: f64,
}

/// The lowest and the highest temperature of the water at one distance from the inlet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinePlace {
    pub distance: f64,
    pub range: Interval,
}
