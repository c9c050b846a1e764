//! A case with its mesh, and how each terminal is joined to the solids.

use crate::case::{BOTTOM, Case, Duty, Exposure, LEFT, RIGHT, SIDE_NAMES, SURFACE};
use crate::error::{Error, Result};
use crate::geometry::Bounds;
use crate::grid::{GridOptions, Groups, Mesh, Physics, Terminal};
use crate::linear::{Matrix, Pair, fill_reducing_order};

#[derive(Clone, Copy, Debug)]
pub(super) struct Hookup {
    /// Between the terminal and the solid, m²·K/W: 0 makes them one, infinity parts them.
    pub resistance: f64,
    /// `None` if the balance decides it.
    pub temperature: Option<f64>,
    /// Heat given to the terminal, W/m.
    pub source: f64,
    /// Heat given to the solid along it, W/m².
    pub flux: f64,
}

impl Hookup {
    /// How a terminal is joined in the steady state.
    pub fn steady(case: &Case, terminal: Terminal) -> Self {
        let joined = |resistance, temperature| Self {
            resistance,
            temperature,
            source: 0.0,
            flux: 0.0,
        };
        let open = |side: &Exposure| match side.temperature {
            Some(_) => joined(side.resistance(), side.temperature),
            None => Self {
                flux: side.flux,
                ..joined(f64::INFINITY, None)
            },
        };
        match terminal {
            Terminal::Side(k) => open(&case.sides[k].exposure),
            Terminal::Patch(k) => open(&case.patches[k].exposure),
            Terminal::Pipe(k) => match case.pipes[k].duty {
                Duty::Temperature(temperature) => joined(case.pipes[k].film, Some(temperature)),
                Duty::HeatFlow(source) => Self {
                    source,
                    ..joined(case.pipes[k].film, None)
                },
                Duty::Scheduled(_) => joined(case.pipes[k].film, None),
            },
            Terminal::Air(k) => {
                let channel = &case.channels[case.cells[k].channel];
                joined(1.0 / channel.heat_transfer, channel.air_temperature)
            }
        }
    }
}

/// The edges and vertices of the mesh, as units of elimination.
#[derive(Clone, Copy)]
pub(super) enum Rib {
    Edge(usize),
    Vertex(usize),
}

pub(crate) struct Model {
    pub case: Case,
    pub mesh: Mesh,
    pub(super) hookups: Vec<Hookup>,
    /// For each edge, the terminal that it faces.
    pub(super) facing: Vec<Option<usize>>,
    /// Terminals that face each other with no solid between them, and over what length.
    pub(super) contacts: Vec<([usize; 2], f64)>,
    /// Vertices at which two held surfaces meet.
    pub(super) joints: Vec<(usize, [usize; 2])>,
    /// For each terminal, the one whose node it shares: a bare idle pipe takes on what it touches.
    pub(super) leaders: Vec<usize>,
    pub(super) is_exposed: Vec<bool>,
    /// In an order that keeps the Cholesky factor of every finer grid sparse.
    pub(super) ribs: Vec<Rib>,
}

impl Model {
    pub(super) fn new(
        case: &Case,
        hookups: Vec<Hookup>,
        domain: Bounds,
        options: &GridOptions,
    ) -> Result<Self> {
        let physics = Physics {
            conductivity: &|material| case.materials[material].conductivity,
            resistance: &|terminal| hookups[terminal.index(case)].resistance,
        };
        let mesh = Mesh::new(case, domain, &physics, options)?;
        let facing: Vec<Option<usize>> = mesh
            .edges
            .iter()
            .map(|edge| {
                Some(
                    edge.sides?
                        .iter()
                        .find_map(|side| side.terminal())?
                        .index(case),
                )
            })
            .collect();
        let contacts: Vec<([usize; 2], f64)> = mesh
            .boundaries
            .pieces
            .iter()
            .filter_map(|piece| {
                let [a, b] = piece.sides.map(|side| side.terminal());
                Some(([a?.index(case), b?.index(case)], piece.curve.length()))
            })
            .collect();
        let mut is_exposed = vec![false; hookups.len()];
        facing
            .iter()
            .flatten()
            .chain(contacts.iter().flat_map(|contact| &contact.0))
            .for_each(|&terminal| is_exposed[terminal] = true);
        let ribs = ribs(&mesh)
            .ok_or_else(|| Error::no_answer("there is not enough memory for the grid"))?;
        let mut model = Self {
            case: case.clone(),
            mesh,
            hookups,
            facing,
            contacts,
            joints: Vec::new(),
            leaders: Vec::new(),
            is_exposed,
            ribs,
        };
        model.find_joints()?;
        Ok(model)
    }

    fn find_joints(&mut self) -> Result<()> {
        let mut owners: Vec<Option<usize>> = vec![None; self.mesh.vertices.len()];
        for (edge, terminal) in self.mesh.edges.iter().zip(&self.facing) {
            let Some(terminal) =
                terminal.filter(|&terminal| self.hookups[terminal].resistance == 0.0)
            else {
                continue;
            };
            for end in edge.ends {
                self.joints.extend(
                    owners[end]
                        .replace(terminal)
                        .filter(|&other| other != terminal)
                        .map(|other| (end, [other, terminal])),
                );
            }
        }
        let mut groups = Groups::new(self.hookups.len());
        let is_held = |terminal: usize| self.hookups[terminal].temperature.is_some();
        for (_, pair) in &self.joints {
            match pair.map(|terminal| groups.root(terminal)) {
                [a, b] if !is_held(a) => groups.join(a, b),
                [a, b] if !is_held(b) => groups.join(b, a),
                _ => {}
            }
        }
        self.leaders = (0..self.hookups.len())
            .map(|terminal| groups.root(terminal))
            .collect();
        let terminals = Terminal::all(&self.case);
        for &(_, [a, b]) in &self.joints {
            let (Terminal::Pipe(pipe), other) = (terminals[a.max(b)], terminals[a.min(b)]) else {
                continue;
            };
            if self.hookups[self.leaders[a]].temperature
                != self.hookups[self.leaders[b]].temperature
            {
                let pipe = &self.case.pipes[pipe];
                let message = format!(
                    "the bare pipe `{}` touches {}, and two held surfaces at different temperatures that touch have no finite heat flow",
                    pipe.name,
                    self.describe(other)
                );
                return Err(self.case.fault_at(
                    &pipe.place,
                    message,
                    "leave a gap, or give one of them a layer or a `heat_transfer`",
                ));
            }
        }
        Ok(())
    }

    pub(super) fn describe(&self, terminal: Terminal) -> String {
        match terminal {
            Terminal::Side(SURFACE) => "the surface".into(),
            Terminal::Side(k) => format!("the {} side", SIDE_NAMES[k]),
            Terminal::Patch(k) => format!("the patch `{}`", self.case.patches[k].name),
            Terminal::Pipe(k) => format!("the pipe `{}`", self.case.pipes[k].name),
            Terminal::Air(k) => format!("the air of `{}`", self.case.cells[k].name),
        }
    }

    /// The temperatures that are given and that reach a solid.
    pub(super) fn given_temperatures(&self) -> impl Iterator<Item = f64> {
        self.hookups
            .iter()
            .zip(&self.is_exposed)
            .filter_map(|(hookup, &is_exposed)| hookup.temperature.filter(|_| is_exposed))
    }

    /// Pairs of sides or patches between which the heat flow is infinite.
    pub(super) fn short_circuits(&self) -> Vec<[usize; 2]> {
        let mut pairs: Vec<[usize; 2]> = self
            .joints
            .iter()
            .map(|joint| joint.1.map(|terminal| self.leaders[terminal]))
            .collect();
        let is_open = |side: usize| self.case.sides[side].position.is_none();
        if is_open(BOTTOM) {
            pairs.push([LEFT, RIGHT]);
            pairs.extend(
                [(LEFT, RIGHT), (RIGHT, LEFT)]
                    .into_iter()
                    .filter(|pair| is_open(pair.1))
                    .map(|pair| [SURFACE, pair.0]),
            );
        }
        pairs.retain(|pair| matches!(pair.map(|terminal| self.hookups[terminal].temperature), [Some(a), Some(b)] if a != b));
        pairs
    }

    /// Whether every conductivity is constant over the temperatures that can occur.
    pub(super) fn is_linear(&self) -> bool {
        let has_sinks = self
            .hookups
            .iter()
            .any(|hookup| hookup.source < 0.0 || hookup.flux < 0.0);
        let lowest = if has_sinks {
            f64::NEG_INFINITY
        } else {
            self.given_temperatures().fold(f64::INFINITY, f64::min)
        };
        self.mesh
            .elements
            .iter()
            .all(|patch| self.case.materials[patch.material].is_constant_above(lowest))
    }

    /// The edges of the boundary between a pipe and what is round it.
    pub(super) fn skin(&self, pipe: usize) -> Vec<usize> {
        let is_skin = |edge: &usize| {
            self.mesh.edges[*edge]
                .sides
                .is_some_and(|[a, b]| (a.pipe == Some(pipe)) != (b.pipe == Some(pipe)))
        };
        (0..self.mesh.edges.len()).filter(is_skin).collect()
    }

    /// The case's own warnings, and those that only the drawing shows.
    pub(super) fn warnings(&self) -> Vec<String> {
        let hidden = self.mesh.boundaries.hidden_regions.iter().map(|&region| {
            self.case.remark(&self.case.regions[region].place, "this is wholly hidden by later shapes or lies outside the ground, so it has no effect")
        });
        self.case.warnings.iter().cloned().chain(hidden).collect()
    }
}

/// Orders the vertices by minimum degree, and puts each edge just before the first of its ends.
fn ribs(mesh: &Mesh) -> Option<Vec<Rib>> {
    let pairs: Vec<Pair> = mesh
        .edges
        .iter()
        .map(|edge| edge.ends.map(|end| end as u32))
        .collect();
    let order = fill_reducing_order(&Matrix::pattern(mesh.vertices.len(), &pairs)).ok()?;
    let mut rank = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(position, &vertex)| rank[vertex as usize] = position);
    let edges = mesh.edges.iter().enumerate().map(|(index, edge)| {
        let [a, b] = edge.ends.map(|end| rank[end]);
        ((a.min(b), a.max(b)), Rib::Edge(index))
    });
    let mut ranked: Vec<_> = edges
        .chain((0..rank.len()).map(|vertex| ((rank[vertex], usize::MAX), Rib::Vertex(vertex))))
        .collect();
    ranked.sort_unstable_by_key(|entry| entry.0);
    Some(ranked.into_iter().map(|entry| entry.1).collect())
}
