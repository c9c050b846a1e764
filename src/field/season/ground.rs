//! Undisturbed ground through the seasons: one column, far finer than a section could be.

use super::body::Body;
use super::drive::Drive;
use super::passage::{Passage, Plan};
use super::record::{Gauge, Record, Station, Vertical};
use crate::case::climate::YEAR;
use crate::case::{BOTTOM, Case, SURFACE};
use crate::error::Result;
use crate::field::column::strata;

pub(super) struct Ground {
    /// The depth and slot of each node.
    pub nodes: Vec<(f64, usize)>,
    pub passage: Passage,
}

/// How deep a change that lasts `days` is felt in the ground without latent heat, m.
pub(super) fn damping_depth(case: &Case, days: f64) -> f64 {
    let ground = &case.materials[case.ground];
    (ground.conductivity / ground.capacities()[0] * days * 86_400.0 / std::f64::consts::PI).sqrt()
}

/// The straight-line interpolation at a depth.
pub(super) fn gauge(nodes: &[(f64, usize)], depth: f64) -> Gauge {
    let below = nodes
        .partition_point(|node| node.0 < depth)
        .clamp(1, nodes.len() - 1);
    let ((top, upper), (bottom, lower)) = (nodes[below - 1], nodes[below]);
    let share = ((depth - top) / (bottom - top)).clamp(0.0, 1.0);
    vec![(upper, 1.0 - share), (lower, share)]
}

impl Ground {
    /// With `n` = 8 the nodes are 0.8 % of their depth apart. `None` for a repeating year in which
    /// neither the surface nor the bottom has a temperature.
    pub fn new(
        plan: &Plan<'_>,
        bottom: f64,
        n: usize,
        coarser: Option<&Self>,
    ) -> Result<Option<Self>> {
        let Drive {
            case, season, span, ..
        } = *plan.drive;
        let hookups = plan.drive.structure();
        if season.run.is_none()
            && hookups[SURFACE].temperature.is_none()
            && hookups[BOTTOM].temperature.is_none()
        {
            return Ok(None);
        }
        let days = span[1] - span[0];
        let (near, far) = (
            0.05 * damping_depth(case, days.min(YEAR)).min(bottom),
            1.5 * damping_depth(case, days),
        );
        let spacing = |depth: f64| {
            (depth + near) * (0.064 / n as f64) * (1.0 + (depth / far).powi(2)).min(20.0)
        };
        let (body, nodes) = Body::column(case, &hookups, bottom, spacing);
        let layers = strata(case, bottom);
        let freezing_point = |depth: f64| {
            layers
                .iter()
                .find(|layer| depth <= layer.2)
                .map_or(0.0, |layer| case.materials[layer.0].freezing_point)
        };
        let stations = nodes.iter().map(|&(depth, slot)| Station {
            depth,
            freezing_point: freezing_point(depth),
            gauge: vec![(slot, 1.0)],
        });
        let probes = case
            .probes
            .iter()
            .map(|probe| gauge(&nodes, probe.at.im))
            .collect();
        let slots = body.network.numbering.slots;
        let blank = Record::new(
            probes,
            vec![Vertical::new(stations.collect())],
            slots,
            days / super::FRAMES,
        );
        let mean = || season.air.monthly_means().iter().sum::<f64>() / 12.0;
        let mut start = vec![
            season
                .run
                .as_ref()
                .map_or_else(mean, |run| run.initial_temperature);
            slots
        ];
        if let Some(coarser) = coarser.filter(|_| season.run.is_none()) {
            nodes
                .iter()
                .for_each(|&(depth, slot)| start[slot] = coarser.at(&coarser.passage.state, depth));
        }
        Ok(Some(Self {
            passage: plan.pass("undisturbed ground", &body, n, start, &blank)?,
            nodes,
        }))
    }

    /// One of this column's sets of temperatures, at a depth.
    pub fn at(&self, temperatures: &[f64], depth: f64) -> f64 {
        gauge(&self.nodes, depth)
            .iter()
            .map(|&(slot, weight)| weight * temperatures[slot])
            .sum()
    }
}
