//! The results of single winters. Their JSON form has the same names.

use serde::Serialize;

/// One year of a run from July to June, or from January to December where July is the colder.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Winter {
    /// "2017/18" in a dated record, or else "year 1/2"; "design" and "after" with a design winter.
    pub name: String,
    /// Whether the run has all of it, and the record all but a tenth of its cold days.
    pub complete: bool,
    /// Of the air, K·days.
    pub freezing_index: f64,
    /// The greatest on open ground, m.
    pub snow_depth: f64,
    /// The greatest in undisturbed ground after the year's first quarter, in which the winter
    /// before may still thaw, m; `None` where it has no end.
    pub frost_depth: Option<f64>,
    /// The greatest in undisturbed ground, m; `None` unless frozen ground lies below.
    pub thaw_depth: Option<f64>,
    /// In the case's order.
    pub pipes: Vec<WinterPipe>,
}

/// One pipe in one winter.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WinterPipe {
    /// As in the case.
    pub name: String,
    /// Of its contents, °C.
    pub min_temperature: f64,
}

/// How a design winter was made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DesignWinter {
    /// The complete winters of the record; 0 if there is no record.
    pub winters: usize,
    /// K·days.
    pub freezing_index: f64,
    /// The depth of frost in the normal year, m; `None` where it has no end.
    pub normal_frost_depth: Option<f64>,
    /// In years; `None` if the case gives the index.
    pub return_period: Option<f64>,
    /// The recorded winter that was lowered; `None` for the case's own year.
    pub based_on: Option<String>,
    /// By how much it was lowered at its middle, K.
    pub shift: f64,
}
