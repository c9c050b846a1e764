//! Undisturbed ground through the seasons: one column, far finer than a section could be.

use super::forcing::Forcing;
use super::record::Gauges;
use super::run::{Ground, Job, Runner, State, TransientRun};
use super::thermistors::{self, ThermistorString};
use super::vertical::{Station, Vertical};
use crate::case::calendar::YEAR;
use crate::case::{CheckedCase, Terminal};
use crate::error::Result;
use crate::field::discrete::{ControlVolumes, Inlet, Medium, Network, Numbering, Stencil, Store};
use crate::field::problem::Conditions;
use crate::field::results::Resolution;

/// The distance between nodes as a share of their depth, with one division.
const SPACING: f64 = 0.032;
/// The spacing at the surface is that at this share of the damping depth.
const SURFACE_LAYER: f64 = 0.05;
/// Below this many damping depths the seasons fade, and the spacing grows faster.
const QUIET_DEPTH: f64 = 1.5;
/// It is multiplied by at most this, which about doubles the depth from node to node on a rough column.
const GREATEST_STRETCH: f64 = 20.0;

/// A node of a column.
struct Node {
    depth: f64,
    slot: usize,
    /// Of the ground above it; for the first node, below it.
    material: usize,
}

/// A column of undisturbed ground one metre wide, which can be run at any resolution.
pub(super) struct Column<'a> {
    runner: Runner<'a>,
    conditions: Conditions,
    /// Its depth below the surface, m.
    bottom: f64,
}

/// The temperatures of a column at one moment.
pub(super) struct Profile<'a> {
    nodes: Vec<Node>,
    temperatures: &'a [f64],
}

impl Profile<'_> {
    /// At a depth below the surface.
    pub fn at(&self, depth: f64) -> f64 {
        let weights = weights(&self.nodes, depth);
        weights
            .iter()
            .map(|&(slot, weight)| weight * self.temperatures[slot])
            .sum()
    }
}

impl<'a> Column<'a> {
    /// `None` for a repeating year in which neither the surface nor the bottom has a temperature.
    pub fn new(runner: Runner<'a>, bottom: f64) -> Option<Self> {
        let conditions = runner.forcing.grid_conditions();
        let is_held =
            conditions[Terminal::SURFACE].is_held() || conditions[Terminal::BOTTOM].is_held();
        (is_held || !runner.forcing.seeks_repeating_year()).then_some(Self {
            runner,
            conditions,
            bottom: bottom - runner.forcing.case.undisturbed_level(),
        })
    }

    fn grid(&self, divisions: usize) -> (Vec<Node>, Numbering) {
        let mut nodes = lay_nodes(self.runner.forcing, self.bottom, divisions);
        let numbering = number(&mut nodes, &self.conditions);
        (nodes, numbering)
    }

    /// `temperatures` are those of the grid with these divisions.
    pub fn profile<'t>(&self, divisions: usize, temperatures: &'t [f64]) -> Profile<'t> {
        Profile {
            nodes: self.grid(divisions).0,
            temperatures,
        }
    }
}

impl Ground for Column<'_> {
    fn node_count(&self, divisions: usize) -> usize {
        lay_nodes(self.runner.forcing, self.bottom, divisions).len()
    }

    fn run(
        &self,
        resolution: Resolution,
        start: Option<&State>,
        settled: f64,
    ) -> Result<TransientRun> {
        let forcing = self.runner.forcing;
        let (nodes, numbering) = self.grid(resolution.space);
        let slots = numbering.slots;
        let volumes = control_volumes(forcing.case, &nodes, numbering, &self.conditions);
        let season = forcing.season;
        let mean_air = || season.period().mean(|day| season.air_at(day));
        let uniform = season.initial_temperature().unwrap_or_else(mean_air);
        let mut temperatures = vec![uniform; slots];
        if let Some(start) = start
            && forcing.seeks_repeating_year()
        {
            let profile = self.profile(start.divisions, &start.temperatures);
            for node in &nodes {
                temperatures[node.slot] = profile.at(node.depth);
            }
        }
        self.runner.run(
            &Job {
                name: "undisturbed ground",
                volumes: &volumes,
                resolution,
                gauges: gauges(forcing, &nodes),
                settled,
            },
            temperatures,
        )
    }
}

/// Nodes on every border between strata, and closest at the surface. They have no slots yet.
fn lay_nodes(forcing: &Forcing<'_>, bottom: f64, divisions: usize) -> Vec<Node> {
    let days = forcing.felt_days();
    let near = SURFACE_LAYER * forcing.damping_depth(days.min(YEAR)).min(bottom);
    let far = QUIET_DEPTH * forcing.damping_depth(days);
    let spacing = |depth: f64| {
        let stretch = (1.0 + (depth / far).powi(2)).min(GREATEST_STRETCH);
        (depth + near) * (SPACING / divisions as f64) * stretch
    };
    let mut nodes = Vec::new();
    for stratum in forcing.case.strata(bottom) {
        let (mut depth, material) = (stratum.top, stratum.material);
        if nodes.is_empty() {
            nodes.push(Node {
                depth,
                slot: 0,
                material,
            });
        }
        while depth < stratum.bottom {
            // The last cell of a stratum is stretched, so that none is a sliver.
            let is_last = stratum.bottom - depth < 1.4 * spacing(depth);
            depth = if is_last {
                stratum.bottom
            } else {
                depth + spacing(depth)
            };
            nodes.push(Node {
                depth,
                slot: 0,
                material,
            });
        }
    }
    nodes
}

/// Gives the nodes their slots. An end in perfect contact takes its terminal's.
fn number(nodes: &mut [Node], conditions: &Conditions) -> Numbering {
    let ends = [(0, Terminal::SURFACE), (nodes.len() - 1, Terminal::BOTTOM)];
    let [top_tied, bottom_tied] =
        ends.map(|(_, side)| usize::from(conditions[side].is_in_perfect_contact()));
    let numbering = Numbering::plain(nodes.len() - top_tied - bottom_tied, conditions);
    for (slot, node) in nodes[top_tied..].iter_mut().enumerate() {
        node.slot = slot;
    }
    for (end, side) in ends {
        if conditions[side].is_in_perfect_contact() {
            nodes[end].slot = numbering.terminals[side];
        }
    }
    numbering
}

fn control_volumes(
    case: &CheckedCase,
    nodes: &[Node],
    numbering: Numbering,
    conditions: &Conditions,
) -> ControlVolumes {
    let mut network = Network::with_capacity(numbering, nodes.len() + 1);
    let mut stores = Vec::new();
    for (upper, lower) in nodes.iter().zip(&nodes[1..]) {
        let (thickness, material) = (lower.depth - upper.depth, lower.material);
        network.link([upper.slot, lower.slot], 1.0 / thickness);
        network.end_bundle(Medium::Solid(material));
        stores.extend([upper.slot, lower.slot].map(|slot| Store {
            slot,
            material,
            area: thickness / 2.0,
        }));
    }
    for (end, terminal) in [(0, Terminal::SURFACE), (nodes.len() - 1, Terminal::BOTTOM)] {
        network.expose(
            Inlet {
                slot: nodes[end].slot,
                terminal,
                length: 1.0,
            },
            conditions[terminal],
        );
    }
    ControlVolumes::new(case.materials.clone(), network, stores)
}

/// The two slots round a depth, with their weights in the straight line between them.
fn weights(nodes: &[Node], depth: f64) -> [(usize, f64); 2] {
    let below = nodes
        .partition_point(|node| node.depth < depth)
        .clamp(1, nodes.len() - 1);
    let (upper, lower) = (&nodes[below - 1], &nodes[below]);
    let share = ((depth - upper.depth) / (lower.depth - upper.depth)).clamp(0.0, 1.0);
    [(upper.slot, 1.0 - share), (lower.slot, share)]
}

fn string(forcing: &Forcing<'_>, nodes: &[Node]) -> ThermistorString {
    let (case, last) = (forcing.case, nodes.len() - 1);
    let borders = case
        .strata(nodes[last].depth)
        .iter()
        .map(|stratum| stratum.bottom)
        .collect();
    let station = |depth: f64| {
        let below = &nodes[nodes.partition_point(|node| node.depth < depth).min(last)];
        Station::new(
            depth,
            &case.materials[below.material],
            Stencil::new(weights(nodes, depth)),
        )
    };
    let depths = thermistors::depths(forcing, nodes[last].depth, borders);
    ThermistorString::new(None, depths.into_iter().map(station).collect())
}

fn gauges(forcing: &Forcing<'_>, nodes: &[Node]) -> Gauges {
    let case = forcing.case;
    let stations = nodes.iter().map(|node| {
        Station::new(
            node.depth,
            &case.materials[node.material],
            Stencil::new([(node.slot, 1.0)]),
        )
    });
    let probes = case
        .probes
        .iter()
        .map(|probe| Stencil::new(weights(nodes, case.terrain.below(probe.at))));
    Gauges {
        probes: probes.collect(),
        pipes: Vec::new(),
        verticals: vec![Vertical::new(stations.collect())],
        strings: vec![string(forcing, nodes)],
    }
}
