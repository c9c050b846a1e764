//! The error of a seasonal run, estimated from its difference to the run on the grid before.

use super::forcing::Forcing;
use super::histories;
use super::record::Record;
use super::run::TransientRun;
use crate::field::results::SeasonError;

/// The results whose errors are estimated.
struct Readings {
    /// Of frost and of thaw on each vertical; `None` where it has no end.
    depths: Vec<Option<f64>>,
    temperatures: Vec<f64>,
    heat_flows: Vec<f64>,
}

impl Readings {
    fn new(forcing: &Forcing<'_>, record: &Record) -> Self {
        let mut readings = Self {
            depths: Vec::new(),
            temperatures: Vec::new(),
            heat_flows: Vec::new(),
        };
        for vertical in &record.gauges.verticals {
            readings
                .depths
                .extend([vertical.frost().depth, vertical.thaw().depth]);
        }
        for probe in histories::probes(forcing, record) {
            readings.temperatures.extend([
                probe.temperature,
                probe.min_temperature,
                probe.max_temperature,
            ]);
        }
        for pipe in histories::pipes(forcing, record) {
            readings.temperatures.push(pipe.min_temperature);
            readings.heat_flows.push(pipe.mean_heat_flow);
        }
        readings
    }
}

/// The largest difference between values that both lists have.
fn largest_change<T: Copy + Into<Option<f64>>>(old: &[T], new: &[T]) -> f64 {
    let changes = old
        .iter()
        .zip(new)
        .filter_map(|(&old, &new)| Some((old.into()? - new.into()?).abs()));
    changes.fold(0.0, f64::max)
}

/// The errors of the last of some runs on ever finer grids, by Richardson's (1911) estimate. The
/// field has a kink at a sharp front, so only the first order of convergence is assumed.
pub(super) fn estimate_error(forcing: &Forcing<'_>, runs: &[&TransientRun]) -> SeasonError {
    let [.., coarse, fine] = runs else {
        return SeasonError {
            frost_depth: f64::INFINITY,
            pipe_frost_depth: f64::INFINITY,
            temperature: f64::INFINITY,
            heat_flow: f64::INFINITY,
        };
    };
    let factor = 1.0 / (fine.divisions as f64 / coarse.divisions as f64 - 1.0);
    let [old, new] = [coarse, fine].map(|run| Readings::new(forcing, &run.record));
    let depth = factor * largest_change(&old.depths, &new.depths);
    SeasonError {
        frost_depth: depth,
        pipe_frost_depth: if new.heat_flows.is_empty() {
            0.0
        } else {
            depth
        },
        temperature: factor * largest_change(&old.temperatures, &new.temperatures),
        heat_flow: factor * largest_change(&old.heat_flows, &new.heat_flows),
    }
}
