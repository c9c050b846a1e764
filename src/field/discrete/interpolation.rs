//! The temperature anywhere, from the temperatures of a grid's nodes.

use super::meshed_case::MeshedCase;
use super::numbering::Numbering;
use crate::case::{Material, Terminal};
use crate::error::Result;
use crate::geometry::{Point, length};

/// The highest degree of interpolation. Its error falls as fast as that of an extrapolated result.
pub(crate) const MOST_DEGREE: usize = 4;

/// Where a point of the section lies.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spot {
    /// An element, and the place (s, t) in it.
    Solid(usize, [f64; 2]),
    /// In a pipe's bore or a channel's air.
    Void(Terminal),
}

/// A temperature as a weighted sum of slots, whose weights add up to 1.
#[derive(Clone, Default)]
pub(crate) struct Stencil(Vec<(usize, f64)>);

impl Stencil {
    /// From slots with their weights.
    pub fn new(weights: impl Into<Vec<(usize, f64)>>) -> Self {
        Self(weights.into())
    }

    pub fn read(&self, temperatures: &[f64]) -> f64 {
        self.read_with(|slot| temperatures[slot])
    }

    /// The same for any value that each slot has.
    pub fn read_with(&self, value: impl Fn(usize) -> f64) -> f64 {
        // Counting from one of the values keeps a uniform field exactly uniform.
        let first = value(self.0[0].0);
        let excesses = self
            .0
            .iter()
            .map(|&(slot, weight)| weight * (value(slot) - first));
        first + excesses.sum::<f64>()
    }
}

/// The mean temperature along a boundary.
pub(crate) struct BoundaryMean {
    /// 0 if the boundary has no length.
    pub temperature: f64,
    /// In metres.
    pub length: f64,
}

impl MeshedCase {
    /// `None` outside the ground. `hint` is an element to try first.
    pub fn locate(&self, p: Point, hint: Option<usize>) -> Option<Spot> {
        let snap = self.mesh.boundaries.snap;
        if !p.is_finite()
            || !self.case.section().holds(p, snap)
            || !self.case.terrain.holds(p, snap)
        {
            return None;
        }
        let p = self
            .mesh
            .domain
            .nearest(self.mirror.map_or(p, |mirror| mirror.fold(p)));
        let (mut nearest, mut least_miss) = (None, f64::INFINITY);
        for index in hint.into_iter().chain(0..self.mesh.elements.len()) {
            let element = &self.mesh.elements[index];
            if !element.bounds.holds(p, 4.0 * snap) {
                continue;
            }
            let (place, miss) = element.place_of(p);
            if miss <= snap + 1e-11 * length(element.bounds.size()) {
                return Some(Spot::Solid(index, place));
            }
            if nearest.is_none() || miss < least_miss {
                nearest = Some(Spot::Solid(index, place));
                least_miss = miss;
            }
        }
        match self.void_at(p) {
            Some(terminal) if self.is_exposed[terminal] => Some(Spot::Void(terminal)),
            _ => nearest,
        }
    }

    /// The bore or the channel's cell that holds a point.
    fn void_at(&self, p: Point) -> Option<Terminal> {
        for (index, pipe) in self.case.pipes.iter().enumerate() {
            if length(p - pipe.axis) <= pipe.bore_radius() + self.mesh.boundaries.snap {
                return Some(Terminal::Pipe(index));
            }
        }
        let mut cells = self.case.cells.iter();
        cells
            .position(|cell| cell.outline.contains(p))
            .map(Terminal::Air)
    }

    pub fn probe_spots(&self) -> Result<Vec<Spot>> {
        let mut spots = Vec::new();
        for probe in &self.case.probes {
            let Some(spot) = self.locate(probe.at, None) else {
                let name = &probe.name;
                return Err(self.case.fault(format!(
                    "the probe `{name}` lies outside the ground: move it in"
                )));
            };
            spots.push(spot);
        }
        Ok(spots)
    }
}

/// Calls `visit` with the row, the number in the row and the weight of each node of Lagrange's
/// interpolation of this degree, on the triangle of nodes round a place (Silvester 1969).
fn each_weight(
    n: usize,
    [s, t]: [f64; 2],
    degree: usize,
    mut visit: impl FnMut(usize, usize, f64),
) {
    let degree = degree.min(n);
    // Barycentric coordinates, counted in cells.
    let cells = [1.0 - s, s * (1.0 - t), s * t].map(|share| share * n as f64);
    let mut corner = cells.map(|count| count as usize);
    let is_upside_down = degree == 1 && corner.iter().sum::<usize>() + 2 == n;
    if is_upside_down {
        for k in 0..3 {
            let [b, c] = [1, 2].map(|axis| corner[axis] + usize::from(axis != k));
            visit(b + c, c, 1.0 - (cells[k] - corner[k] as f64));
        }
        return;
    }
    // The triangle grows toward the side that the spot is nearest to, until it has its degree.
    while corner.iter().sum::<usize>() + degree > n {
        let slack = |k: &usize| cells[*k] - corner[*k] as f64;
        let movable = (0..3).filter(|&k| corner[k] > 0);
        let tightest = movable
            .min_by(|a, b| slack(a).total_cmp(&slack(b)))
            .unwrap_or(0);
        corner[tightest] -= 1;
    }
    let mut factors = [[1.0; MOST_DEGREE + 1]; 3];
    for (axis, factors) in factors.iter_mut().enumerate() {
        for k in 0..degree {
            factors[k + 1] =
                factors[k] * (cells[axis] - (corner[axis] + k) as f64) / (k + 1) as f64;
        }
    }
    for b in 0..=degree {
        for c in 0..=degree - b {
            let weight = factors[0][degree - b - c] * factors[1][b] * factors[2][c];
            visit(corner[1] + corner[2] + b + c, corner[2] + c, weight);
        }
    }
}

/// The temperature at a place, from that of node j of row i. In a material that freezes or dries,
/// Kirchhoff's potential is interpolated, as it stays smooth across a front.
fn interpolate(
    material: &Material,
    n: usize,
    place: [f64; 2],
    degree: usize,
    at_node: impl Fn(usize, usize) -> f64,
) -> f64 {
    let is_kinked = material.has_fronts();
    let (mut first, mut excess, mut potential) = (None, 0.0, 0.0);
    each_weight(n, place, degree, |i, j, weight| {
        let temperature = at_node(i, j);
        // Counting from one of the values keeps a uniform field exactly uniform.
        excess += weight * (temperature - *first.get_or_insert(temperature));
        if is_kinked {
            potential += weight * material.potential(temperature);
        }
    });
    let plain = excess + first.unwrap_or(0.0);
    if is_kinked {
        material.temperature_at(potential, plain)
    } else {
        plain
    }
}

impl Numbering {
    pub fn stencil(&self, meshed: &MeshedCase, spot: Spot, degree: usize) -> Stencil {
        let (lattice, mut weights) = (meshed.lattice(self.divisions), Vec::new());
        match spot {
            Spot::Void(terminal) => weights.push((self.terminals[terminal], 1.0)),
            Spot::Solid(element, place) => each_weight(lattice.n, place, degree, |i, j, weight| {
                weights.push((self.slot(lattice.node(element, i, j)), weight));
            }),
        }
        Stencil(weights)
    }

    /// The temperature at a spot.
    pub fn interpolate(
        &self,
        meshed: &MeshedCase,
        temperatures: &[f64],
        spot: Spot,
        degree: usize,
    ) -> f64 {
        let lattice = meshed.lattice(self.divisions);
        match spot {
            Spot::Void(terminal) => temperatures[self.terminals[terminal]],
            Spot::Solid(element, place) => {
                let at_node = |i, j| temperatures[self.slot(lattice.node(element, i, j))];
                interpolate(meshed.material(element), lattice.n, place, degree, at_node)
            }
        }
    }

    /// What interpolation on this grid would add at a spot to a `field` that is known everywhere.
    pub fn interpolation_error(
        &self,
        meshed: &MeshedCase,
        field: impl Fn(Spot) -> f64,
        spot: Spot,
    ) -> f64 {
        let Spot::Solid(element, place) = spot else {
            return 0.0;
        };
        let lattice = meshed.lattice(self.divisions);
        let at_node = |i, j| field(Spot::Solid(element, lattice.place(i, j)));
        interpolate(
            meshed.material(element),
            lattice.n,
            place,
            MOST_DEGREE,
            at_node,
        ) - field(spot)
    }

    /// The mean along some edges of the mesh.
    pub fn mean(&self, meshed: &MeshedCase, temperatures: &[f64], edges: &[usize]) -> BoundaryMean {
        let lattice = meshed.lattice(self.divisions);
        let (mut first, mut excess, mut length) = (None, 0.0, 0.0);
        for &edge in edges {
            for (node, share) in lattice.edge_shares(edge) {
                let temperature = temperatures[self.slot(node)];
                excess += (temperature - *first.get_or_insert(temperature)) * share;
                length += share;
            }
        }
        let temperature = first.map_or(0.0, |first| first + excess / length);
        BoundaryMean {
            temperature,
            length,
        }
    }

    /// The mean temperature of a pipe's skin, whose edges in the mesh are given.
    pub fn skin_temperature(
        &self,
        meshed: &MeshedCase,
        temperatures: &[f64],
        pipe: usize,
        edges: &[usize],
    ) -> f64 {
        let BoundaryMean {
            mut temperature,
            mut length,
        } = self.mean(meshed, temperatures, edges);
        // Where the carrier lies open to a channel's air, its skin is between the two films.
        for interface in &meshed.interfaces {
            let contacts = interface
                .terminals
                .map(|terminal| meshed.conditions[terminal].contact());
            if interface.terminals.contains(&Terminal::Pipe(pipe))
                && let [Some(near), Some(far)] = contacts
            {
                let [a, b] = interface
                    .terminals
                    .map(|terminal| temperatures[self.terminals[terminal]]);
                let between =
                    a + (b - a) * near.resistance() / (near.resistance() + far.resistance());
                length += interface.length;
                temperature += (between - temperature) * interface.length / length;
            }
        }
        temperature
    }
}
