//! The results of a seasonal run. Their JSON form has the same names.

use super::dry_zone::DryZone;
use super::field::Field;
use super::front::ThawZone;
use super::history::Dated;
use super::sounding::Sounding;
use super::winter::{DesignWinter, Winter};
use crate::case::CheckedCase;
use crate::case::calendar::YEAR;
use serde::Serialize;

/// Frost, temperatures and losses through a run, or through the year that repeats itself.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SeasonResult {
    /// The greatest depth of frost in undisturbed ground, m; `None` where it has no end.
    pub frost_depth: Option<f64>,
    /// When it is reached.
    pub frost_date: Option<String>,
    /// The greatest depth of thaw in undisturbed ground, m; `None` unless frozen ground lies below.
    pub thaw_depth: Option<f64>,
    /// When it is reached.
    pub thaw_date: Option<String>,
    /// The greatest reach of thaw into permafrost, where the layout takes it below the summer's.
    pub thaw_zone: Option<ThawZone>,
    /// The ground that passes its drying temperature at some time, if there is any.
    pub dry_zone: Option<DryZone>,
    /// The greatest depth of snow on open ground, m.
    pub snow_depth: f64,
    /// Of a run of a year or more.
    pub winters: Vec<Winter>,
    /// If the case has one. The other results are then the worst of it and the year after.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub design_winter: Option<DesignWinter>,
    /// If the case has measured temperatures.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measured: Option<MeasuredSummary>,
    /// The handbooks' frost depths for the same air.
    pub estimates: FrostEstimates,
    /// The air of the run.
    pub air: AirSummary,
    /// In the case's order.
    pub probes: Vec<SeasonProbe>,
    /// In the case's order.
    pub pipes: Vec<SeasonPipe>,
    /// Estimates of the numerical error, from the finest grids and time steps.
    pub error: SeasonError,
    /// How far the last year, or the normal year before a run, is from repeating where results are
    /// read, K; `None` for a run from an initial temperature.
    pub residual: Option<f64>,
    /// Stored heat less the heat that entered, as a share of all that moved.
    pub balance: f64,
    /// Whether the tolerance was met and the year repeats.
    pub converged: bool,
    /// Nodes of the finest grid.
    pub nodes: usize,
    /// Passes through the year or the run on the finest grid.
    pub years: usize,
    /// Time steps on the finest grid.
    pub steps: usize,
    /// Cholesky factorisations on the finest grid.
    pub factorisations: usize,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    /// The end of each time step, in days from the start of 1 January.
    #[serde(skip)]
    pub days: Vec<f64>,
    #[serde(skip)]
    pub(crate) snapshots: Snapshots,
    #[serde(skip)]
    pub(crate) restart: SeasonStart,
}

/// Where the finest run ended. The repeating year of a similar case can start from there.
#[derive(Clone, Debug)]
pub(crate) struct SeasonStart {
    pub field: Field,
    pub resolution: Resolution,
}

/// How finely a run cuts space and time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Resolution {
    /// The parts that each edge of the coarsest grid is cut into.
    pub space: usize,
    /// The parts that each of the longest time steps is cut into.
    pub time: usize,
}

/// What the pictures of a run need.
#[derive(Clone, Debug)]
pub(crate) struct Snapshots {
    pub frames: Vec<Dated<Field>>,
    /// The lowest temperature of every point.
    pub lowest: Field,
    pub highest: Field,
    /// When a pipe that can freeze is coldest, or else when frost is deepest.
    pub worst_day: f64,
    /// Through undisturbed ground, and through each pipe and probe of a section.
    pub soundings: Vec<Sounding>,
}

/// Frost depths by the handbooks, m. They know nothing of snow or of heat from below.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FrostEstimates {
    /// By Stefan's formula for the ground's material; `None` if it has no latent heat.
    pub stefan: Option<f64>,
    /// By SP 22.13330 for clay and loam, sandy loam and fine sand, coarser sand, and gravel;
    /// `None` unless the run is one year.
    pub sp22: Option<[f64; 4]>,
}

/// The air of a run, with its cold spell.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AirSummary {
    /// °C.
    pub mean: f64,
    /// The integral of the temperature below 0 °C, K·days. In a run of over a year it is the mean
    /// of the complete winters, or the design winter's.
    pub freezing_index: f64,
    /// What was read from the weather file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weather: Option<WeatherSummary>,
    /// °C, at each of the result's `days`.
    #[serde(skip)]
    pub history: Vec<f64>,
}

/// What was read from a weather file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WeatherSummary {
    /// As in the case.
    pub file: String,
    /// The column of temperatures.
    pub column: String,
    /// Its first day.
    pub from: String,
    /// Its last day.
    pub to: String,
    /// The temperatures that it holds.
    pub readings: usize,
    /// Days without a reading, which were filled in.
    pub days_filled: usize,
    /// Over all its days, °C.
    pub mean: f64,
    /// Over all its days, K·days.
    pub freezing_index: f64,
    /// The mean of its complete winters, K·days; `None` for less than a year.
    pub yearly_freezing_index: Option<f64>,
}

/// The daily means of all measured probes, set against the measured ones.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MeasuredSummary {
    /// As in the case.
    pub file: String,
    /// The mean of computed less measured, K.
    pub bias: f64,
    /// Its root mean square, K.
    pub rmse: f64,
    /// The sum of the probes' measured days.
    pub measured_days: usize,
}

/// One probe.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SeasonProbe {
    /// As in the case.
    pub name: String,
    /// At the end of the run, or of 31 December, °C.
    pub temperature: f64,
    /// °C.
    pub min_temperature: f64,
    /// °C.
    pub max_temperature: f64,
    /// The mean of its daily means less the measured ones, K; `None` if it has none.
    pub bias: Option<f64>,
    /// The root mean square of those differences, K.
    pub rmse: Option<f64>,
    /// The days that they are taken over.
    pub measured_days: usize,
    /// °C, at each of the result's `days`.
    #[serde(skip)]
    pub history: Vec<f64>,
}

/// One pipe.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SeasonPipe {
    /// As in the case.
    pub name: String,
    /// At the end of the run, or of 31 December, °C.
    pub temperature: f64,
    /// The lowest temperature of its contents, °C.
    pub min_temperature: f64,
    /// When that is reached.
    pub min_date: String,
    /// The highest, °C.
    pub max_temperature: f64,
    /// Days with ice in it.
    pub days_below_freezing: f64,
    /// The greatest share of its standing water that is ice, from 0 to 1; `None` if it always flows.
    pub max_ice_share: Option<f64>,
    /// From the worst stop of flow until ice forms; `None` if none does, or the pipe has no `off`.
    pub hours_to_first_ice: Option<f64>,
    /// From the worst stop of flow until a quarter of the water is ice.
    pub hours_to_quarter_ice: Option<f64>,
    /// W/m.
    pub mean_heat_flow: f64,
    /// The mean in each month from January, W/m; `None` for a month outside the run.
    pub monthly_heat_flow: [Option<f64>; 12],
    /// The heat lost over the year or the run, kWh/m.
    pub heat_loss: f64,
    /// What its cable uses in a year, kWh/m; `None` if it has no cable. This and the hours are of the
    /// worse year of a design winter, the mean year of a longer run, or the whole of a shorter one.
    pub heating_energy: Option<f64>,
    /// The most that its cable gives, W/m.
    pub peak_heating: Option<f64>,
    /// The hours in which its cable gives any heat.
    pub heating_hours: Option<f64>,
    /// Those in which the cable is at full power, and the pipe below the setpoint.
    pub hours_below_setpoint: Option<f64>,
    /// The greatest depth of frost on the vertical through it, m; `None` where it has no end.
    pub frost_depth: Option<f64>,
    /// When it is reached.
    pub frost_date: Option<String>,
    /// The greatest depth of thaw on that vertical, m; `None` where it has no end.
    pub thaw_depth: Option<f64>,
    /// When it is reached.
    pub thaw_date: Option<String>,
    /// °C, at each of the result's `days`.
    #[serde(skip)]
    pub history: Vec<f64>,
    /// The power of its cable at each of those days, W/m; empty if it has none.
    #[serde(skip)]
    pub heating_history: Vec<f64>,
    /// The share of ice at each of those days.
    #[serde(skip)]
    pub(crate) ice_history: Vec<f64>,
}

/// Estimates, not bounds. With one grid only they are infinite, and `null` in JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SeasonError {
    /// Of the depths in undisturbed ground, m.
    pub frost_depth: f64,
    /// Of the depths in the single `winters`, m: the largest of any.
    pub winter_frost_depth: f64,
    /// Of the depths over the pipes, m.
    pub pipe_frost_depth: f64,
    /// Of the probes' and pipes' temperatures, K.
    pub temperature: f64,
    /// Of the mean heat flows, over the period and in each month, W/m.
    pub heat_flow: f64,
    /// Of the standing pipes' greatest shares of ice.
    pub ice_share: f64,
    /// Of the cables' energies, kWh/m.
    pub heating_energy: f64,
    /// Of their peaks, W/m.
    pub peak_heating: f64,
    /// Of their hours.
    pub heating_hours: f64,
}

impl SeasonResult {
    pub(crate) fn case(&self) -> &CheckedCase {
        self.snapshots.lowest.case()
    }

    /// Whether it is not the year that repeats itself.
    pub(crate) fn is_single_run(&self) -> bool {
        self.case()
            .season
            .as_ref()
            .is_some_and(|season| season.run.is_some())
    }

    /// The winter that makes a pipe coldest. A low that comes before midwinter is the work of the
    /// winter before, if it comes in summer or ends a fall that has gone on since June.
    pub(crate) fn worst_winter(&self, pipe: usize) -> Option<&Winter> {
        let (spans, history) = (
            self.case().season.as_ref()?.winters(),
            &self.pipes[pipe].history,
        );
        let coldest = (0..history.len()).min_by(|&a, &b| history[a].total_cmp(&history[b]))?;
        let day = self.days[coldest];
        let index = spans
            .partition_point(|span| span.period.start < day)
            .saturating_sub(1);
        let span = spans.get(index)?;
        let first = self
            .days
            .partition_point(|&day| day < span.period.start)
            .min(coldest);
        let has_only_fallen = self.case().pipes[pipe].off.is_empty()
            && history[first..=coldest]
                .iter()
                .all(|&later| later <= history[first]);
        let is_left_over = day < span.autumn || (has_only_fallen && day < span.autumn + YEAR / 4.0);
        self.winters.get(index.saturating_sub(is_left_over.into()))
    }
}
