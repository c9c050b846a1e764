//! The temperature anywhere, from the temperatures of a grid's nodes.

use super::model::Model;
use super::numbering::Numbering;
use crate::geometry::{Bounds, Point, length};
use crate::grid::{Lattice, Terminal};
use rayon::prelude::*;
use std::sync::Arc;

/// Where a point of the section lies.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spot {
    /// An element, and the place (s, t) in it.
    Solid(usize, [f64; 2]),
    /// In a pipe's bore or a channel's air, by the terminal's index.
    Void(usize),
}

impl Model {
    /// `None` outside the ground. `hint` is an element to try first.
    pub fn locate(&self, p: Point, hint: Option<usize>) -> Option<Spot> {
        let snap = self.mesh.boundaries.snap;
        let p = Some(p)
            .filter(|&p| p.is_finite() && self.case.section().holds(p, snap))
            .map(|p| self.mesh.domain.nearest(p))?;
        let mut best: Option<(f64, Spot)> = None;
        for index in hint.into_iter().chain(0..self.mesh.elements.len()) {
            let element = &self.mesh.elements[index];
            if !element.bounds.holds(p, 4.0 * snap) {
                continue;
            }
            let (place, miss) = element.place_of(p);
            if miss <= snap + 1e-11 * length(element.bounds.size()) {
                return Some(Spot::Solid(index, place));
            }
            best = best
                .filter(|best| best.0 <= miss)
                .or(Some((miss, Spot::Solid(index, place))));
        }
        let bore = self
            .case
            .pipes
            .iter()
            .position(|pipe| length(p - pipe.axis) <= pipe.bore_radius() + snap)
            .map(Terminal::Pipe);
        let air = || {
            self.case
                .cells
                .iter()
                .position(|cell| cell.outline.contains(p))
                .map(Terminal::Air)
        };
        let void = bore
            .or_else(air)
            .map(|terminal| terminal.index(&self.case))
            .filter(|&terminal| self.is_exposed[terminal]);
        void.map(Spot::Void).or(best.map(|best| best.1))
    }
}

impl Numbering {
    /// Calls `visit` with each slot and weight of the interpolation of this degree at a spot.
    pub fn stencil(
        &self,
        model: &Model,
        spot: Spot,
        degree: usize,
        mut visit: impl FnMut(usize, f64),
    ) {
        let (element, [s, t]) = match spot {
            Spot::Solid(element, place) => (element, place),
            Spot::Void(terminal) => return visit(self.terminals[terminal], 1.0),
        };
        let (n, degree) = (self.n, degree.min(self.n));
        // Barycentric coordinates in cells, and the corner of the triangle of nodes round them.
        let cells = [1.0 - s, s * (1.0 - t), s * t].map(|share| share * n as f64);
        let mut start = cells.map(|count| count as usize);
        let upside_down = degree == 1 && start.iter().sum::<usize>() + 2 == n;
        if upside_down {
            for k in 0..3 {
                let node: [usize; 3] =
                    std::array::from_fn(|axis| start[axis] + usize::from(axis != k));
                visit(
                    self.slot(
                        Lattice {
                            mesh: &model.mesh,
                            n,
                        }
                        .node(element, node[1] + node[2], node[2]),
                    ),
                    1.0 - (cells[k] - start[k] as f64),
                );
            }
            return;
        }
        while start.iter().sum::<usize>() + degree > n {
            let slack = |k: &usize| cells[*k] - start[*k] as f64;
            let tightest = (0..3)
                .filter(|&k| start[k] > 0)
                .min_by(|a, b| slack(a).total_cmp(&slack(b)))
                .unwrap_or(0);
            start[tightest] -= 1;
        }
        let mut factors = [[1.0; 5]; 3];
        for (axis, k) in (0..3).flat_map(|axis| (0..degree).map(move |k| (axis, k))) {
            factors[axis][k + 1] =
                factors[axis][k] * (cells[axis] - (start[axis] + k) as f64) / (k + 1) as f64;
        }
        for (b, c) in (0..=degree).flat_map(|b| (0..=degree - b).map(move |c| (b, c))) {
            let node = Lattice {
                mesh: &model.mesh,
                n,
            }
            .node(element, start[1] + b + start[2] + c, start[2] + c);
            visit(
                self.slot(node),
                factors[0][degree - b - c] * factors[1][b] * factors[2][c],
            );
        }
    }

    /// Interpolates the Kirchhoff potential, which stays smooth across a freezing front.
    pub fn interpolate(
        &self,
        model: &Model,
        temperatures: &[f64],
        spot: Spot,
        degree: usize,
    ) -> f64 {
        let material = if let Spot::Solid(element, _) = spot {
            Some(&model.case.materials[model.mesh.elements[element].material])
        } else {
            None
        };
        let freezing = material.filter(|material| material.frozen_conductivity.is_some());
        let (mut first, mut plain, mut potential) = (None, 0.0, 0.0);
        self.stencil(model, spot, degree, |slot, weight| {
            // Counting from one of the values keeps a uniform field exactly uniform.
            plain += weight * (temperatures[slot] - *first.get_or_insert(temperatures[slot]));
            potential += freezing.map_or(0.0, |material| {
                weight * material.potential(temperatures[slot])
            });
        });
        let plain = plain + first.unwrap_or(0.0);
        freezing.map_or(plain, |material| material.temperature_at(potential, plain))
    }

    /// The mean temperature along some edges, and their length.
    pub fn mean(&self, model: &Model, temperatures: &[f64], edges: &[usize]) -> (f64, f64) {
        let lattice = Lattice {
            mesh: &model.mesh,
            n: self.n,
        };
        let shares = || {
            edges
                .iter()
                .flat_map(|&edge| lattice.edge_shares(edge))
                .map(|(node, share)| (temperatures[self.slot(node)], share))
        };
        let first = shares().next().map_or(0.0, |(temperature, _)| temperature);
        let (sum, size) = shares().fold((0.0, 0.0), |(sum, size), (temperature, share)| {
            (sum + (temperature - first) * share, size + share)
        });
        (if size > 0.0 { first + sum / size } else { 0.0 }, size)
    }
}

/// A temperature field on one grid.
#[derive(Clone)]
pub(crate) struct Field {
    pub model: Arc<Model>,
    pub(super) numbering: Arc<Numbering>,
    pub(super) temperatures: Vec<f64>,
    /// Of the interpolation between nodes, at most 4.
    pub(super) degree: usize,
}

/// A field on plain triangles.
#[derive(Default)]
pub(crate) struct Sheet {
    pub points: Vec<[f64; 2]>,
    pub values: Vec<f64>,
    pub triangles: Vec<[u32; 3]>,
    /// The element of each triangle.
    pub elements: Vec<usize>,
}

impl Field {
    pub fn value(&self, spot: Spot) -> f64 {
        self.numbering
            .interpolate(&self.model, &self.temperatures, spot, self.degree)
    }

    pub fn at(&self, p: Point) -> Option<f64> {
        self.model.locate(p, None).map(|spot| self.value(spot))
    }

    pub fn terminal(&self, terminal: Terminal) -> f64 {
        self.temperatures[self.numbering.terminals[terminal.index(&self.model.case)]]
    }

    /// The number of parts that the grid cuts each edge of the mesh into.
    pub fn divisions(&self) -> usize {
        self.numbering.n
    }

    /// The lowest and highest temperature of an element's nodes.
    pub fn element_span(&self, element: usize) -> [f64; 2] {
        let lattice = Lattice {
            mesh: &self.model.mesh,
            n: self.numbering.n,
        };
        let nodes = (0..=lattice.n).flat_map(|i| (0..=i).map(move |j| lattice.node(element, i, j)));
        super::span(nodes.map(|node| self.temperatures[self.numbering.slot(node)]))
    }

    /// The elements that reach into a window.
    pub fn elements_in(&self, window: Bounds) -> Vec<usize> {
        (0..self.model.mesh.elements.len())
            .filter(|&element| self.model.mesh.elements[element].bounds.meets(window, 0.0))
            .collect()
    }

    /// Some elements, each cut into n² triangles that share their corners.
    pub fn sheet(&self, elements: &[usize], n: usize) -> Sheet {
        let lattice = Lattice {
            mesh: &self.model.mesh,
            n,
        };
        let mut index_of = vec![u32::MAX; lattice.node_count()];
        let (mut sheet, mut spots) = (Sheet::default(), Vec::new());
        for &element in elements {
            let places = (0..=n).flat_map(|i| {
                (0..=i).map(move |j| [i as f64 / n as f64, j as f64 / i.max(1) as f64])
            });
            let nodes = lattice.element_nodes(element);
            for (&(node, local), place) in nodes.iter().zip(places) {
                if index_of[node] == u32::MAX {
                    index_of[node] = sheet.points.len() as u32;
                    let p = self.model.mesh.elements[element].position(local);
                    sheet.points.push([p.re, p.im]);
                    spots.push(Spot::Solid(element, place));
                }
            }
            let cells = (0..n).flat_map(crate::grid::cells_below);
            sheet
                .triangles
                .extend(cells.map(|cell| {
                    cell.map(|(i, j)| index_of[nodes[crate::grid::row_major(i, j)].0])
                }));
            sheet.elements.resize(sheet.triangles.len(), element);
        }
        sheet.values = spots.par_iter().map(|&spot| self.value(spot)).collect();
        sheet
    }

    /// The heat flux in W/m² at a place of an element, as x + i·depth.
    pub fn flux(&self, element: usize, [s, t]: [f64; 2]) -> Point {
        const STEP: f64 = 1e-4;
        let (s, t) = (s.clamp(0.02, 1.0 - STEP), t.min(1.0 - STEP));
        let shape = &self.model.mesh.elements[element];
        let [here, along, across] = [[s, t], [s + STEP, t], [s, t + STEP]]
            .map(|place| (shape.offset(place), self.value(Spot::Solid(element, place))));
        let (u, v) = (along.0 - here.0, across.0 - here.0);
        let gradient = (u * (across.1 - here.1) - v * (along.1 - here.1)) * Point::i()
            / crate::geometry::cross(u, v);
        if gradient.is_finite() {
            -gradient * self.model.case.materials[shape.material].conductivity_at(here.1)
        } else {
            Point::default()
        }
    }
}

impl std::fmt::Debug for Field {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "Field of {} nodes", self.temperatures.len())
    }
}
