//! The results of a run that must meet the tolerance, and the error that each is allowed.

use super::forcing::Forcing;
use super::histories;
use super::local_error::local_error;
use super::record::Record;
use super::run::TransientRun;
use super::time_steps::INSTANT;
use super::vertical::Vertical;
use super::winters::lowest_temperature;
use crate::case::calendar::YEAR;
use crate::case::{CheckedCase, Exposure, Pipe, Side};
use crate::field::results::{SeasonPipe, SeasonProbe};
use crate::numeric::Interval;
use std::f64::consts::TAU;

/// Of the span of the temperatures: about 0.1 to 0.2 K, which is finer than any soil is known.
pub(super) const DEFAULT_TOLERANCE: f64 = 5e-3;
/// In K. The span is taken as at least this, so that a mild climate demands no more than a usual one.
const LEAST_SPAN: f64 = 20.0;
/// Frost and heat flows are driven by half the span, so their share of error is twice the tolerance.
pub(super) const HALVES: f64 = 2.0;
/// A depth may be off by as much as this share of the allowed kelvins moves it.
const DEPTH_SHIFT: f64 = 0.5;
/// A depth is taken as open by as much as this share of them moves it, whatever the grids show.
const DEPTH_DOUBT: f64 = 0.1;
/// 2π/acosh(2h/d) of a pipe six diameters deep.
const SHAPE_FACTOR: f64 = 2.0;

/// The error allowed in a run.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    /// As the user gives it.
    pub relative: f64,
    /// For a temperature, K.
    pub kelvins: f64,
}

impl Tolerance {
    /// It refers to the span of the ground's temperatures, so that a hot pipe does not loosen it.
    pub fn new(forcing: &Forcing<'_>, relative: f64) -> Self {
        let steps = forcing.steps(1).into_iter();
        let mut span = Interval::of(steps.map(|step| forcing.air(step)));
        for side in Side::ALL {
            if let Exposure::Fixed { temperature, .. } = forcing.case.borders[side].exposure {
                span.include(temperature);
            }
        }
        if let Some(uniform) = forcing.season.initial_temperature() {
            span.include(uniform);
        }
        Self {
            relative,
            kelvins: relative * span.width().max(LEAST_SPAN),
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self {
            relative: factor * self.relative,
            kelvins: factor * self.kelvins,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantity {
    Temperature,
    Depth,
    /// A depth in one winter alone.
    WinterDepth,
    HeatFlow,
    /// Of a cable, kWh/m.
    HeatingEnergy,
    PeakHeating,
    HeatingHours,
    IceShare,
    /// The logarithm of how far along a line the water stays warm enough.
    Distance,
}

/// One result of one run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub quantity: Quantity,
    /// Infinite for frost or thaw that has no end.
    pub value: f64,
    /// Infinite for a depth that may or may not have an end.
    pub allowed: f64,
    /// The error that no comparison of grids shows: from the year's residual, and from a front
    /// that is about to jump.
    pub doubt: f64,
    /// The least error by the time steps, as this run alone shows it.
    pub local_error: f64,
}

impl Reading {
    /// A result whose error is estimated, but for whose sake nothing is refined.
    pub fn unaimed(quantity: Quantity, value: f64) -> Self {
        Self {
            quantity,
            value,
            allowed: f64::INFINITY,
            doubt: 0.0,
            local_error: 0.0,
        }
    }
}

/// Which results of a run are read.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    All,
    Depths,
    /// The lowest temperature of this pipe.
    Lowest(usize),
}

/// Reads the runs of one case.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub forcing: &'a Forcing<'a>,
    pub tolerance: Tolerance,
    pub wanted: Wanted,
}

impl Reader<'_> {
    /// Every run gives the same results in the same order. The heat flows of each pipe are that
    /// of the whole period, and then those of the months that the run has.
    pub fn read(&self, run: &TransientRun) -> Vec<Reading> {
        let residual = run.residual.unwrap_or(0.0);
        let pipes = histories::pipes(self.forcing, &run.record);
        if let Wanted::Lowest(pipe) = self.wanted {
            return vec![self.temperature(pipes[pipe].min_temperature, residual)];
        }
        let mut readings = Vec::new();
        // Of the normal year, only a design winter reports a depth, and only the column's.
        let is_reported = self.forcing.season.design.is_some() && pipes.is_empty();
        let of_normal_year = run.normal_year.iter().filter(|_| is_reported);
        for vertical in run.record.gauges.verticals.iter().chain(of_normal_year) {
            readings.extend(self.depths(Quantity::Depth, vertical, residual));
        }
        for (_, vertical) in &run.record.winters {
            readings.extend(self.depths(Quantity::WinterDepth, vertical, residual));
        }
        if matches!(self.wanted, Wanted::All) {
            let probes = histories::probes(self.forcing, &run.record);
            readings.extend(self.temperatures(&run.record, &probes, &pipes, residual));
            let others = self.other_temperatures(&run.record, &probes).into_iter();
            readings.extend(others.map(|value| self.temperature(value, residual)));
            readings.extend(self.heat_flows(&pipes, residual));
            for (pipe, result) in self.forcing.case.pipes.iter().zip(&pipes) {
                readings.extend(self.heating(pipe, result, residual).into_iter().flatten());
                let ice = result.max_ice_share;
                readings.extend(ice.map(|share| Reading::unaimed(Quantity::IceShare, share)));
            }
        }
        readings
    }

    /// In dry ground the same error of the heat flux is more kelvins, and those are allowed.
    fn temperature(&self, value: f64, residual: f64) -> Reading {
        let materials = self.forcing.case.materials.iter();
        let dry = materials.filter(|material| material.is_dry(value));
        let steepening =
            dry.map(|material| material.conductivity / material.conductivity_at(value));
        Reading {
            quantity: Quantity::Temperature,
            value,
            allowed: self.tolerance.kelvins * steepening.fold(1.0, f64::max),
            doubt: residual,
            local_error: 0.0,
        }
    }

    /// The last, the lowest and the highest of each probe, and then of each pipe.
    fn temperatures(
        &self,
        record: &Record,
        probes: &[SeasonProbe],
        pipes: &[SeasonPipe],
        residual: f64,
    ) -> Vec<Reading> {
        let day = self.forcing.last_day();
        let mut readings = Vec::new();
        let mut add = |values: [f64; 3], local_error: f64| {
            let [last, lowest, highest] = values.map(|value| self.temperature(value, residual));
            readings.extend([
                Reading {
                    local_error,
                    ..last
                },
                lowest,
                highest,
            ]);
        };
        for (probe, history) in probes.iter().zip(&record.probes) {
            add(
                [
                    probe.temperature,
                    probe.min_temperature,
                    probe.max_temperature,
                ],
                local_error(&record.steps, history, day),
            );
        }
        for (index, (result, pipe)) in pipes.iter().zip(&self.forcing.case.pipes).enumerate() {
            // A flowing pipe's temperature is given, and may jump from day to day with no error.
            let is_free = pipe.always_stands() || self.forcing.is_off(pipe, day - INSTANT);
            let local_error = if is_free {
                local_error(&record.steps, &record.pipes[index], day)
            } else {
                0.0
            };
            add(
                [
                    result.temperature,
                    result.min_temperature,
                    result.max_temperature,
                ],
                local_error,
            );
        }
        readings
    }

    /// The lowest of each pipe in each winter, and the bias and RMSE of each measured probe.
    fn other_temperatures(&self, record: &Record, probes: &[SeasonProbe]) -> Vec<f64> {
        let mut values = Vec::new();
        for winter in self.forcing.season.winters() {
            let pipes = 0..record.pipes.len();
            values.extend(pipes.map(|pipe| lowest_temperature(record, pipe, winter.period)));
        }
        for probe in probes {
            values.extend(probe.bias.into_iter().chain(probe.rmse));
        }
        values
    }

    fn heat_flows(&self, pipes: &[SeasonPipe], residual: f64) -> Vec<Reading> {
        let largest = pipes
            .iter()
            .flat_map(heat_flows)
            .fold(0.0, |largest, flow| flow.abs().max(largest));
        let mut readings = Vec::new();
        for (pipe, result) in self.forcing.case.pipes.iter().zip(pipes) {
            let allowed = self.allowed_heat_flow(pipe, largest);
            let doubt = allowed * residual / self.tolerance.kelvins;
            readings.extend(heat_flows(result).map(|value| Reading {
                quantity: Quantity::HeatFlow,
                value,
                allowed,
                doubt,
                local_error: 0.0,
            }));
        }
        readings
    }

    /// The energy, the peak and the hours of a pipe's cable, if it has one.
    fn heating(&self, pipe: &Pipe, result: &SeasonPipe, residual: f64) -> Option<[Reading; 3]> {
        let (energy, peak) = (result.heating_energy?, result.peak_heating?);
        let kelvins = self.tolerance.kelvins;
        // A cable that is hardly needed is measured by what the allowed kelvins would add to it.
        let by_kelvins = kelvins / own_resistance(self.forcing.case, pipe);
        let reading = |quantity: Quantity, value: f64, by_kelvins: f64| Reading {
            quantity,
            value,
            allowed: (HALVES * self.tolerance.relative * value).max(by_kelvins),
            doubt: if value > 0.0 {
                by_kelvins * residual / kelvins
            } else {
                0.0
            },
            local_error: 0.0,
        };
        let years = (self.forcing.period.days() / YEAR).max(1.0);
        let of_year = histories::heat_loss(self.forcing, by_kelvins) / years;
        Some([
            reading(Quantity::HeatingEnergy, energy, of_year / HALVES),
            reading(Quantity::PeakHeating, peak, by_kelvins),
            Reading::unaimed(Quantity::HeatingHours, result.heating_hours?),
        ])
    }

    /// Of frost and of thaw. No refinement narrows what is open, so twice that is always allowed.
    fn depths(&self, quantity: Quantity, vertical: &Vertical, residual: f64) -> [Reading; 2] {
        let kelvins = self.tolerance.kelvins;
        let felt = self
            .forcing
            .damping_depth(self.forcing.felt_days().min(YEAR));
        let values = vertical.depths();
        let moved = vertical.sensitivities(DEPTH_SHIFT * kelvins);
        let open = vertical.sensitivities(DEPTH_DOUBT * kelvins);
        let doubts = vertical.sensitivities(residual.max(DEPTH_DOUBT * kelvins));
        [0, 1].map(|k| Reading {
            quantity,
            value: values[k],
            allowed: HALVES
                * self.tolerance.relative
                * if values[k].is_finite() {
                    felt.max(values[k])
                } else {
                    felt
                }
                + moved[k].max(2.0 * open[k]),
            doubt: doubts[k],
            local_error: 0.0,
        })
    }

    /// `largest` is the greatest heat flow of any pipe in any month.
    fn allowed_heat_flow(&self, pipe: &Pipe, largest: f64) -> f64 {
        /// In W/m. It keeps round-off from counting where nothing flows.
        const LEAST_FLOW: f64 = 0.1;
        let case = self.forcing.case;
        let allowed = HALVES * self.tolerance.relative * largest.max(LEAST_FLOW);
        // Standing water gives off next to nothing, so it is measured by the heat that the allowed
        // kelvins would drive through the ground. A pipe that flows at other times gets half of that.
        let shape_factor = if pipe.always_stands() {
            SHAPE_FACTOR
        } else if pipe.can_cool() {
            SHAPE_FACTOR / 2.0
        } else {
            0.0
        };
        allowed
            .max(shape_factor * case.materials[case.ground].conductivity * self.tolerance.kelvins)
    }
}

/// Roughly that from a pipe's contents to the surface, m·K/W.
fn own_resistance(case: &CheckedCase, pipe: &Pipe) -> f64 {
    let mut resistance = 1.0 / (SHAPE_FACTOR * case.materials[case.ground].conductivity);
    let mut radius = pipe.bore_radius();
    for shell in pipe.shells() {
        let conductivity = case.materials[shell.material].conductivity;
        resistance += (shell.thickness / radius).ln_1p() / (TAU * conductivity);
        radius += shell.thickness;
    }
    resistance
}

fn heat_flows(pipe: &SeasonPipe) -> impl Iterator<Item = f64> {
    std::iter::once(pipe.mean_heat_flow).chain(pipe.monthly_heat_flow.into_iter().flatten())
}
