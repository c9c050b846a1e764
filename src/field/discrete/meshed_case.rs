//! A case with its coarsest grid, and where each terminal meets the solids.

use super::elimination::{MeshPart, elimination_order};
use crate::case::{ByTerminal, CheckedCase, Material, Mirror, Side, Terminal};
use crate::error::{Error, Result};
use crate::field::problem::{Conditions, keep_freed_memory};
use crate::geometry::Bounds;
use crate::grid::{GridOptions, Lattice, Mesh, Physics};
use std::sync::Arc;

const MEND_OF_TOUCH: &str = "leave a gap, or give one of them a layer or a `heat_transfer`";

/// Two terminals that face each other with no solid between: a bare carrier and a channel's air.
#[derive(Clone, Copy)]
pub(crate) struct Interface {
    pub terminals: [Terminal; 2],
    /// In metres.
    pub length: f64,
}

/// A vertex at which two terminals in perfect contact with the solid meet.
#[derive(Clone, Copy)]
pub(crate) struct Joint {
    pub vertex: usize,
    pub terminals: [Terminal; 2],
}

/// What all grids of one case share.
pub(crate) struct MeshedCase {
    pub case: CheckedCase,
    pub mesh: Arc<Mesh>,
    /// If there is one, the mesh covers only the half to the right of it.
    pub mirror: Option<Mirror>,
    /// Those that the grid was laid for. A seasonal run changes their values, but not their contacts' kinds.
    pub conditions: Conditions,
    /// For each edge, the terminal that it faces.
    pub facing: Vec<Option<Terminal>>,
    pub interfaces: Vec<Interface>,
    pub joints: Vec<Joint>,
    /// For each terminal, the one whose node it shares: a bare idle pipe takes on what it touches.
    pub leaders: ByTerminal<Terminal>,
    /// Whether a terminal touches anything. The air of a channel that is filled does not.
    pub is_exposed: ByTerminal<bool>,
    pub(super) elimination: Vec<MeshPart>,
}

impl MeshedCase {
    pub fn new(
        case: &CheckedCase,
        conditions: Conditions,
        mut domain: Bounds,
        mirror: Option<Mirror>,
        options: &GridOptions,
    ) -> Result<Self> {
        keep_freed_memory();
        if let Some(mirror) = mirror {
            domain.low.re = mirror.x;
        }
        let physics = Physics {
            conductivity: &|material| case.materials[material].conductivity,
            contact: &|terminal| conditions[terminal].contact(),
        };
        let mesh = Mesh::new(case, domain, &physics, options)?;
        let facing = facing(&mesh);
        let interfaces = interfaces(&mesh);
        let mut is_exposed = conditions.map(|_, _| false);
        let of_interfaces = interfaces.iter().flat_map(|interface| &interface.terminals);
        for &terminal in facing.iter().flatten().chain(of_interfaces) {
            is_exposed[terminal] = true;
        }
        let joints = joints(&mesh, &facing, &conditions);
        let meshed = Self {
            case: case.clone(),
            elimination: elimination_order(&mesh)
                .ok_or_else(|| Error::no_answer("there is not enough memory for the grid"))?,
            leaders: leaders(&joints, &conditions),
            mesh: Arc::new(mesh),
            mirror,
            conditions,
            facing,
            interfaces,
            joints,
            is_exposed,
        };
        meshed.check_joints()?;
        for (index, pipe) in case.pipes.iter().enumerate() {
            if pipe.cable().is_some() {
                meshed.check_apart(index, "a pipe with a cable")?;
            }
        }
        Ok(meshed)
    }

    /// The same grid for a case that differs only in the loads of its `conditions`.
    pub fn with_loads(&self, case: &CheckedCase, conditions: Conditions) -> Result<Self> {
        let meshed = Self {
            case: case.clone(),
            conditions,
            mesh: self.mesh.clone(),
            mirror: self.mirror,
            facing: self.facing.clone(),
            interfaces: self.interfaces.clone(),
            joints: self.joints.clone(),
            leaders: self.leaders.clone(),
            is_exposed: self.is_exposed.clone(),
            elimination: self.elimination.clone(),
        };
        meshed.check_joints()?;
        Ok(meshed)
    }

    /// Refuses a pipe that needs a temperature of its own, and shares it with what it touches.
    /// `what` says why it needs one.
    pub fn check_apart(&self, pipe: usize, what: &str) -> Result<()> {
        let own = Terminal::Pipe(pipe);
        let Some(joint) = self
            .joints
            .iter()
            .find(|joint| joint.terminals.contains(&own))
        else {
            return Ok(());
        };
        let other = joint.terminals[usize::from(joint.terminals[0] == own)];
        let pipe = &self.case.pipes[pipe];
        let message = format!(
            "the bare pipe `{}` touches {}, and {what} needs a temperature of its own",
            pipe.name,
            other.describe(&self.case)
        );
        Err(pipe.location.fault(message, MEND_OF_TOUCH))
    }

    /// Refuses a bare pipe that touches something held at another temperature.
    fn check_joints(&self) -> Result<()> {
        let temperature =
            |terminal: Terminal| self.conditions[self.leaders[terminal]].temperature();
        for &Joint {
            terminals: [a, b], ..
        } in &self.joints
        {
            if let Terminal::Pipe(pipe) = a.max(b)
                && temperature(a) != temperature(b)
            {
                let pipe = &self.case.pipes[pipe];
                let message = format!(
                    "the bare pipe `{}` touches {}, and two held surfaces at different \
                     temperatures that touch have no finite heat flow",
                    pipe.name,
                    a.min(b).describe(&self.case)
                );
                return Err(pipe.location.fault(message, MEND_OF_TOUCH));
            }
        }
        Ok(())
    }

    /// The grid that cuts each edge of the mesh into `divisions` parts.
    pub fn lattice(&self, divisions: usize) -> Lattice<'_> {
        Lattice {
            mesh: &self.mesh,
            n: divisions,
        }
    }

    /// The share of the section that the mesh covers.
    pub fn share(&self) -> f64 {
        if self.mirror.is_some() { 0.5 } else { 1.0 }
    }

    /// The box that stands for the whole section, with the mesh's mirror image.
    pub fn whole_domain(&self) -> Bounds {
        let mut domain = self.mesh.domain;
        if let Some(mirror) = self.mirror {
            domain.low.re = mirror.image(domain.high).re;
        }
        domain
    }

    pub fn material(&self, element: usize) -> &Material {
        &self.case.materials[self.mesh.elements[element].material]
    }

    pub fn node_count(&self, divisions: usize) -> usize {
        self.lattice(divisions).node_count()
    }

    /// The temperatures that are given and that reach a solid.
    pub fn given_temperatures(&self) -> impl Iterator<Item = f64> {
        let exposed = self
            .conditions
            .iter()
            .filter(|&(terminal, _)| self.is_exposed[terminal]);
        exposed.filter_map(|(_, condition)| condition.temperature())
    }

    /// The edges of the boundary between a pipe and what is round it.
    pub fn skin_edges(&self, pipe: usize) -> Vec<usize> {
        let is_skin = |edge: &usize| {
            let sides = self.mesh.edges[*edge].sides;
            // The mirror cuts through a pipe's layers.
            let is_axis =
                self.mirror.is_some() && self.facing[*edge] == Some(Terminal::Side(Side::Left));
            !is_axis && sides.is_some_and(|[a, b]| (a.pipe == Some(pipe)) != (b.pipe == Some(pipe)))
        };
        (0..self.mesh.edges.len()).filter(is_skin).collect()
    }

    /// The case's own warnings, and those that only the drawing shows.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = self.case.warnings.clone();
        warnings.extend(self.case.unread_line());
        for &region in &self.mesh.boundaries.hidden_regions {
            warnings.push(format!(
                "{}: this is wholly hidden by later shapes or lies outside the ground, so it has \
                 no effect",
                self.case.regions[region].location
            ));
        }
        warnings
    }
}

fn facing(mesh: &Mesh) -> Vec<Option<Terminal>> {
    let sides = mesh.edges.iter().map(|edge| edge.sides);
    sides
        .map(|sides| sides?.iter().find_map(|side| side.terminal()))
        .collect()
}

fn interfaces(mesh: &Mesh) -> Vec<Interface> {
    let mut interfaces = Vec::new();
    for piece in &mesh.boundaries.pieces {
        if let [Some(a), Some(b)] = piece.sides.map(|side| side.terminal()) {
            interfaces.push(Interface {
                terminals: [a, b],
                length: piece.curve.length(),
            });
        }
    }
    interfaces
}

fn joints(mesh: &Mesh, facing: &[Option<Terminal>], conditions: &Conditions) -> Vec<Joint> {
    let mut owners: Vec<Option<Terminal>> = vec![None; mesh.vertices.len()];
    let mut joints = Vec::new();
    for (edge, &terminal) in mesh.edges.iter().zip(facing) {
        if let Some(terminal) = terminal
            && conditions[terminal].is_in_perfect_contact()
        {
            for vertex in edge.ends {
                if let Some(other) = owners[vertex].replace(terminal)
                    && other != terminal
                {
                    joints.push(Joint {
                        vertex,
                        terminals: [other, terminal],
                    });
                }
            }
        }
    }
    joints
}

/// At each joint, a terminal that is not held follows the other.
fn leaders(joints: &[Joint], conditions: &Conditions) -> ByTerminal<Terminal> {
    let mut leaders = conditions.map(|terminal, _| terminal);
    for joint in joints {
        let (follower, leader) = match joint.terminals.map(|terminal| leaders[terminal]) {
            [a, b] if !conditions[a].is_held() => (a, b),
            [a, b] if !conditions[b].is_held() => (b, a),
            _ => continue,
        };
        for old in leaders.values_mut() {
            if *old == follower {
                *old = leader;
            }
        }
    }
    leaders
}
