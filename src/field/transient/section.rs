//! The whole section through the seasons, on one grid.

use super::column::Column;
use super::record::{Gauges, Record};
use super::run::{Runner, TransientRun};
use super::vertical::{Station, Vertical};
use crate::case::{Pipe, Terminal};
use crate::error::Result;
use crate::field::discrete::{ControlVolumes, MeshedCase, Numbering, Spot};
use crate::geometry::point;
use crate::numeric::Interval;
use std::sync::Arc;

/// The degree of interpolation between nodes. A higher one would ring at a front.
pub(super) const DEGREE: usize = 2;
/// The stations on a pipe's vertical are this share of its depth apart: closer than any nodes.
const STATION_SPACING: f64 = 0.01;
/// Below the pipe their spacing grows by this share of the distance.
const STATION_GROWTH: f64 = 0.02;

/// One grid of the section, and its run.
pub(super) struct Section {
    pub numbering: Arc<Numbering>,
    pub run: TransientRun,
    /// The temperatures that each material reaches.
    pub reached: Vec<Interval>,
}

impl Section {
    /// A repeating year starts from that of a coarser grid, or else from the column's.
    pub fn run(
        runner: &Runner<'_>,
        meshed: &MeshedCase,
        divisions: usize,
        column: Option<&Column>,
        coarser: Option<&Self>,
    ) -> Result<Self> {
        let volumes = ControlVolumes::of_section(meshed, divisions)?;
        let numbering = &volumes.network.numbering;
        let start = match (&runner.forcing.season.run, coarser, column) {
            (Some(run), ..) => vec![run.initial_temperature; numbering.slots],
            (None, Some(coarser), _) => coarser.state_on(meshed, numbering),
            (None, None, Some(column)) => spread(meshed, numbering, column, &column.run.state),
            (None, None, None) => vec![0.0; numbering.slots],
        };
        let blank = Record::new(
            gauges(meshed, numbering)?,
            numbering.slots,
            runner.forcing.period,
        );
        let name = format!("{} nodes", meshed.node_count(divisions));
        let run = runner.run(&name, &volumes, divisions, start, &blank)?;
        let Record {
            lowest, highest, ..
        } = &run.record;
        Ok(Self {
            reached: volumes
                .network
                .material_ranges(meshed.case.materials.len(), lowest, highest),
            numbering: Arc::new(volumes.network.numbering),
            run,
        })
    }

    /// The state that this grid's year ended in, on another grid.
    fn state_on(&self, meshed: &MeshedCase, other: &Numbering) -> Vec<f64> {
        let mut state = vec![0.0; other.slots];
        other.each_node(meshed, |slot, element, place| {
            state[slot] = self.numbering.interpolate(
                meshed,
                &self.run.state,
                Spot::Solid(element, place),
                DEGREE,
            );
        });
        for (terminal, &slot) in other.terminals.iter() {
            state[slot] = self.run.state[self.numbering.terminals[terminal]];
        }
        state
    }
}

/// One set of a column's temperatures, spread over all slots of a section.
pub(super) fn spread(
    meshed: &MeshedCase,
    numbering: &Numbering,
    column: &Column,
    temperatures: &[f64],
) -> Vec<f64> {
    // A terminal behind a film has no node, and starts as the ground at the foot of the layout.
    let foot = meshed.case.layout().high.im.max(0.0);
    let mut spread = vec![column.at(temperatures, foot); numbering.slots];
    numbering.each_node(meshed, |slot, element, place| {
        let element = &meshed.mesh.elements[element];
        spread[slot] = column.at(temperatures, (element.apex() + element.offset(place)).im);
    });
    spread
}

fn gauges(meshed: &MeshedCase, numbering: &Numbering) -> Result<Gauges> {
    let stencil = |spot: Spot| numbering.stencil(meshed, spot, DEGREE);
    let pipes = &meshed.case.pipes;
    Ok(Gauges {
        probes: meshed.probe_spots()?.into_iter().map(stencil).collect(),
        pipes: (0..pipes.len())
            .map(|pipe| stencil(Spot::Void(Terminal::Pipe(pipe))))
            .collect(),
        verticals: pipes
            .iter()
            .map(|pipe| vertical(meshed, numbering, pipe))
            .collect(),
    })
}

/// The vertical through a pipe's axis.
fn vertical(meshed: &MeshedCase, numbering: &Numbering, pipe: &Pipe) -> Vertical {
    let (axis, bottom) = (pipe.axis, meshed.mesh.domain.high.im);
    let (mut stations, mut depth) = (Vec::new(), 0.0);
    loop {
        if let Some(spot) = meshed.locate(point(axis.re, depth), None) {
            let freezing_point = match spot {
                Spot::Solid(element, _) => {
                    meshed.case.materials[meshed.mesh.elements[element].material].freezing_point
                }
                Spot::Void(_) => 0.0,
            };
            // Straight lines between the nodes invent no frost and no thaw.
            let stencil = numbering.stencil(meshed, spot, 1);
            stations.push(Station {
                depth,
                freezing_point,
                stencil,
            });
        }
        if depth >= bottom {
            return Vertical::new(stations);
        }
        depth = bottom
            .min(depth + STATION_SPACING * axis.im + STATION_GROWTH * (depth - axis.im).max(0.0));
    }
}
