//! The results of a line through the seasons. Their JSON form has the same names.

use super::history::Dated;
use crate::numeric::Interval;
use serde::Serialize;

/// The water along a line, through a run or the year that repeats itself.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct SeasonalLine {
    /// If it was sought, kg/s; 0 if standing water is safe.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_flow: Option<f64>,
    /// What the other results are for, kg/s.
    pub flow: f64,
    pub min_outlet_temperature: f64,
    pub min_date: String,
    pub max_outlet_temperature: f64,
    /// Of the whole line, in kWh a year, or over a run that is shorter.
    pub heat_loss: f64,
    /// From the inlet to the first ice, m; `None` if there is none.
    pub freezing_distance: Option<f64>,
    pub error: LineError,
    /// Those that the line was cut into.
    pub sections: usize,
    /// Of each one's finest grid.
    pub nodes: usize,
    pub converged: bool,
    pub warnings: Vec<String>,
    /// Whether the run is a year or more.
    #[serde(skip)]
    pub is_yearly: bool,
    /// What the water should stay above, °C.
    #[serde(skip)]
    pub level: f64,
    #[serde(skip)]
    pub history: Vec<Dated<LineMoment>>,
    /// From the inlet to the outlet.
    #[serde(skip)]
    pub places: Vec<LinePlace>,
}

/// Estimates, not bounds, in the units of their results.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct LineError {
    pub temperature: f64,
    pub heat_loss: f64,
    pub freezing_distance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_flow: Option<f64>,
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
