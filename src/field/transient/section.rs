//! The whole section through the seasons, on one grid.

use super::forcing::Forcing;
use super::record::Gauges;
use super::run::{Ground, Job, Runner, State, TransientRun};
use super::thermistors::{self, ThermistorString};
use super::vertical::{Station, Vertical};
use crate::case::{Pipe, Terminal};
use crate::error::Result;
use crate::field::discrete::{ControlVolumes, MeshedCase, Numbering, Spot, Stencil};
use crate::field::results::Resolution;
use crate::geometry::{Point, point};
use std::sync::Arc;

/// The degree of interpolation between nodes. A higher one would ring at a front.
pub(super) const DEGREE: usize = 2;
/// The stations on a pipe's vertical are this share of its depth apart: closer than any nodes.
const STATION_SPACING: f64 = 0.01;
/// Below the pipe their spacing grows by this share of the distance.
const STATION_GROWTH: f64 = 0.02;

/// The section, or the half of it beside its mirror, which can be run at any resolution.
pub(super) struct Section<'a> {
    pub runner: Runner<'a>,
    pub meshed: Arc<MeshedCase>,
    /// The temperature at each point that a repeating year starts from, if no run came before.
    pub first_guess: &'a (dyn Fn(Point) -> f64 + Sync),
}

impl Section<'_> {
    /// The temperatures that a run on a grid starts from, or a year's first guess.
    pub fn first_temperatures(&self, numbering: &Numbering, start: Option<&State>) -> Vec<f64> {
        match (self.runner.forcing.season.initial_temperature(), start) {
            (Some(uniform), _) => vec![uniform; numbering.slots],
            (None, Some(start)) => self.transfer(start, numbering),
            (None, None) => spread(&self.meshed, numbering, self.first_guess),
        }
    }

    /// The state of one grid, on another.
    fn transfer(&self, state: &State, to: &Numbering) -> Vec<f64> {
        if state.divisions == to.divisions {
            return state.temperatures.clone();
        }
        let (meshed, from) = (&*self.meshed, Numbering::new(&self.meshed, state.divisions));
        let mut temperatures = vec![0.0; to.slots];
        to.each_node(meshed, |slot, element, place| {
            temperatures[slot] = from.interpolate(
                meshed,
                &state.temperatures,
                Spot::Solid(element, place),
                DEGREE,
            );
        });
        for (terminal, &slot) in to.terminals.iter() {
            temperatures[slot] = state.temperatures[from.terminals[terminal]];
        }
        temperatures
    }
}

impl Ground for Section<'_> {
    fn node_count(&self, divisions: usize) -> usize {
        self.meshed.node_count(divisions)
    }

    fn run(
        &self,
        resolution: Resolution,
        start: Option<&State>,
        settled: f64,
    ) -> Result<TransientRun> {
        let (meshed, forcing) = (&*self.meshed, self.runner.forcing);
        let volumes = ControlVolumes::of_section(meshed, resolution.space)?;
        let numbering = &volumes.network.numbering;
        let temperatures = self.first_temperatures(numbering, start);
        let name = format!("{} nodes", self.node_count(resolution.space));
        self.runner.run(
            &Job {
                name: &name,
                volumes: &volumes,
                resolution,
                gauges: gauges(forcing, meshed, numbering)?,
                settled,
            },
            temperatures,
        )
    }
}

/// A temperature that is known at every point, in all slots of a grid.
pub(super) fn spread(
    meshed: &MeshedCase,
    numbering: &Numbering,
    at: &dyn Fn(Point) -> f64,
) -> Vec<f64> {
    let case = &meshed.case;
    let mut temperatures = vec![0.0; numbering.slots];
    // A terminal behind a film has no node.
    for (terminal, &slot) in numbering.terminals.iter() {
        temperatures[slot] = at(match terminal {
            Terminal::Pipe(pipe) => case.pipes[pipe].axis,
            Terminal::Air(cell) => case.cells[cell].outline.bounds.high,
            Terminal::Side(_) | Terminal::Patch(_) => meshed.mesh.domain.low,
        });
    }
    let mut is_done = vec![false; numbering.slots];
    numbering.each_node(meshed, |slot, element, place| {
        if !std::mem::replace(&mut is_done[slot], true) {
            let element = &meshed.mesh.elements[element];
            temperatures[slot] = at(element.apex() + element.offset(place));
        }
    });
    temperatures
}

/// Where the contents of each pipe are read.
pub(super) fn pipe_stencils(meshed: &MeshedCase, numbering: &Numbering) -> Vec<Stencil> {
    let stencil = |pipe| numbering.stencil(meshed, Spot::Void(Terminal::Pipe(pipe)), DEGREE);
    (0..meshed.case.pipes.len()).map(stencil).collect()
}

fn gauges(forcing: &Forcing<'_>, meshed: &MeshedCase, numbering: &Numbering) -> Result<Gauges> {
    let stencil = |spot: Spot| numbering.stencil(meshed, spot, DEGREE);
    let pipes = &meshed.case.pipes;
    Ok(Gauges {
        probes: meshed.probe_spots()?.into_iter().map(stencil).collect(),
        pipes: pipe_stencils(meshed, numbering),
        verticals: pipes
            .iter()
            .map(|pipe| vertical(meshed, numbering, pipe))
            .collect(),
        strings: strings(forcing, meshed, numbering),
    })
}

/// One for each x that has a pipe or a probe.
fn strings(
    forcing: &Forcing<'_>,
    meshed: &MeshedCase,
    numbering: &Numbering,
) -> Vec<ThermistorString> {
    let case = &meshed.case;
    let pipes = case.pipes.iter().map(|pipe| pipe.axis.re);
    let mut places: Vec<f64> = pipes
        .chain(case.probes.iter().map(|probe| probe.at.re))
        .collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let string = |x: f64| {
        let bottom = case.terrain.below(point(x, meshed.mesh.domain.high.im));
        let depths = thermistors::depths(forcing, bottom, case.borders_under(x));
        let stations = depths
            .into_iter()
            .filter_map(|depth| station(meshed, numbering, x, depth));
        ThermistorString::new(Some(x), stations.collect())
    };
    places.into_iter().map(string).collect()
}

/// At a depth below the surface. `None` outside the ground.
fn station(meshed: &MeshedCase, numbering: &Numbering, x: f64, depth: f64) -> Option<Station> {
    let spot = meshed.locate(point(x, meshed.case.terrain.depth_at(x) + depth), None)?;
    // Straight lines between the nodes invent no frost and no thaw.
    let stencil = numbering.stencil(meshed, spot, 1);
    Some(match spot {
        Spot::Solid(element, _) => {
            let material = &meshed.case.materials[meshed.mesh.elements[element].material];
            Station::new(depth, material, stencil)
        }
        Spot::Void(_) => Station::in_void(depth, stencil),
    })
}

/// The vertical through a pipe's axis.
fn vertical(meshed: &MeshedCase, numbering: &Numbering, pipe: &Pipe) -> Vertical {
    let (case, x) = (&meshed.case, pipe.axis.re);
    let surface = case.terrain.depth_at(x);
    let (axis, bottom) = (pipe.axis.im - surface, meshed.mesh.domain.high.im - surface);
    let (mut stations, mut openings, mut depth) = (Vec::new(), Vec::new(), 0.0);
    loop {
        let at = point(x, surface + depth);
        let is_around = |cell: usize| case.is_open(cell) && case.cells[cell].outline.contains(at);
        if let Some(station) = station(meshed, numbering, x, depth) {
            if (0..case.cells.len()).any(is_around) {
                openings.push(stations.len());
            }
            stations.push(station);
        }
        if depth >= bottom {
            return Vertical::new(stations).with_openings(openings);
        }
        depth =
            bottom.min(depth + STATION_SPACING * axis + STATION_GROWTH * (depth - axis).max(0.0));
    }
}
