//! The whole section through the seasons, on a grid with rows of flat cells where frost goes.

use super::body::Body;
use super::drive::Drive;
use super::ground::{Ground, damping_depth};
use super::passage::{Passage, Plan};
use super::record::{Gauge, Record, Station, Vertical};
use crate::case::climate::YEAR;
use crate::error::Result;
use crate::field::model::Model;
use crate::field::numbering::Numbering;
use crate::field::sample::Spot;
use crate::geometry::{Bounds, point};
use crate::grid::{self, GridOptions, Terminal};
use std::sync::Arc;

/// Unbounded ground ends at this many times the reach of the layout or of the seasons, which
/// leaves an error of about 1e-4: far less than that of the time steps.
const FAR: f64 = 100.0;

pub(super) fn domain(drive: &Drive<'_>) -> Bounds {
    let case = drive.case;
    let (steady, section) = (grid::domain(case), case.section());
    let layout = case
        .layout()
        .join(Bounds::of(case.probes.iter().map(|probe| probe.at)));
    let centre = if layout.is_empty() {
        Bounds::of([steady.nearest(point(0.0, 0.0))])
    } else {
        layout
    };
    let felt = damping_depth(case, drive.span[1] - drive.span[0]);
    let reach = FAR
        * felt
            .max(centre.size().re / 2.0)
            .max(centre.high.im)
            .max(case.layers.iter().map(|layer| layer.thickness).sum::<f64>() / 10.0);
    let mut domain = Bounds::of(
        [
            centre.low - point(reach, reach),
            centre.high + point(reach, reach),
        ]
        .map(|corner| steady.nearest(corner)),
    );
    if section.high.im.is_finite() {
        return steady;
    } else if section.size().re.is_finite() {
        domain = Bounds {
            high: point(
                steady.high.re,
                steady.high.im.max(centre.high.im + 10.0 * felt),
            ),
            ..steady
        };
    }
    let given = |side: f64, otherwise: f64| if side.is_finite() { side } else { otherwise };
    Bounds {
        low: point(given(section.low.re, domain.low.re), 0.0),
        high: point(given(section.high.re, domain.high.re), domain.high.im),
    }
}

/// Rows a quarter of the frost's depth apart, and ever wider below it.
fn rows(drive: &Drive<'_>, ground: Option<&Ground>, bottom: f64) -> Vec<f64> {
    let felt = damping_depth(drive.case, (drive.span[1] - drive.span[0]).min(YEAR));
    let reaches = ground
        .into_iter()
        .flat_map(|ground| ground.passage.record.verticals[0].reaches());
    let active = reaches
        .filter_map(|reach| reach.depth)
        .filter(|&depth| depth > 0.0)
        .fold(felt, f64::min)
        .max(0.3 * felt)
        .min(bottom);
    let next =
        |depth: f64| depth + (0.15 * active + 0.15 * depth).max(0.55 * (depth - 0.7 * active));
    let depths = std::iter::successors(Some(next(0.0)), |&depth| Some(next(depth)));
    depths
        .take_while(|&depth| depth < (5.0 * felt).min(0.9 * bottom))
        .collect()
}

pub(super) fn model(
    drive: &Drive<'_>,
    ground: Option<&Ground>,
    domain: Bounds,
) -> Result<Arc<Model>> {
    let options = GridOptions {
        coarseness: 1.4,
        rows: rows(drive, ground, domain.high.im),
    };
    Ok(Arc::new(Model::new(
        drive.case,
        drive.structure(),
        domain,
        &options,
    )?))
}

/// Undisturbed temperatures, spread over all slots of a section.
pub(super) fn spread(
    model: &Model,
    numbering: &Numbering,
    at_depth: impl Fn(f64) -> f64,
) -> Vec<f64> {
    let mut temperatures = vec![at_depth(model.case.layout().high.im.max(0.0)); numbering.slots];
    numbering.each_node(model, |slot, element, place| {
        let element = &model.mesh.elements[element];
        temperatures[slot] = at_depth((element.apex() + element.offset(place)).im);
    });
    temperatures
}

pub(super) struct Section {
    pub numbering: Arc<Numbering>,
    /// Its gauges are the probes and then the pipes; its verticals run through the pipes.
    pub passage: Passage,
    /// The lowest and highest temperature of each material.
    pub ranges: Vec<[f64; 2]>,
}

impl Section {
    pub fn new(
        plan: &Plan<'_>,
        model: &Model,
        n: usize,
        ground: Option<&Ground>,
        coarser: Option<&Self>,
    ) -> Result<Self> {
        let (case, body) = (&model.case, Body::section(model, n)?);
        let numbering = &body.network.numbering;
        let start = match (&plan.drive.season.run, coarser) {
            (Some(run), _) => vec![run.initial_temperature; numbering.slots],
            (None, None) => spread(model, numbering, |depth| {
                ground.map_or(0.0, |ground| ground.at(&ground.passage.state, depth))
            }),
            (None, Some(coarser)) => {
                let (old, mut start) = (&coarser.passage.state, vec![0.0; numbering.slots]);
                numbering.each_node(model, |slot, element, place| {
                    start[slot] =
                        coarser
                            .numbering
                            .interpolate(model, old, Spot::Solid(element, place), 2)
                });
                numbering
                    .terminals
                    .iter()
                    .zip(&coarser.numbering.terminals)
                    .for_each(|(&slot, &from)| start[slot] = old[from]);
                start
            }
        };
        let gauge = |spot: Spot, degree: usize| {
            let mut gauge = Gauge::new();
            numbering.stencil(model, spot, degree, |slot, weight| {
                gauge.push((slot, weight))
            });
            gauge
        };
        let pipes = (0..case.pipes.len()).map(|pipe| Spot::Void(Terminal::Pipe(pipe).index(case)));
        let gauges = model
            .probe_spots()?
            .into_iter()
            .chain(pipes)
            .map(|spot| gauge(spot, 2))
            .collect();
        let bottom = model.mesh.domain.high.im;
        let verticals = case.pipes.iter().map(|pipe| {
            let depths = std::iter::successors(Some(0.0), |&depth| {
                (depth < bottom).then(|| {
                    bottom.min(depth + 0.01 * pipe.axis.im + 0.02 * (depth - pipe.axis.im).max(0.0))
                })
            });
            let stations = depths.filter_map(|depth| {
                let spot = model.locate(point(pipe.axis.re, depth), None)?;
                let freezing_point = if let Spot::Solid(element, _) = spot {
                    case.materials[model.mesh.elements[element].material].freezing_point
                } else {
                    0.0
                };
                Some(Station {
                    depth,
                    freezing_point,
                    gauge: gauge(spot, 1),
                })
            });
            Vertical::new(stations.collect())
        });
        let blank = Record::new(
            gauges,
            verticals.collect(),
            numbering.slots,
            (plan.drive.span[1] - plan.drive.span[0]) / super::FRAMES,
        );
        let passage = plan.pass(
            &format!("{} nodes", model.nodes(n)),
            &body,
            n,
            start,
            &blank,
        )?;
        let ranges = body.network.ranges(
            case.materials.len(),
            &passage.record.lowest,
            &passage.record.highest,
        );
        Ok(Self {
            numbering: Arc::new(body.network.numbering),
            passage,
            ranges,
        })
    }
}
