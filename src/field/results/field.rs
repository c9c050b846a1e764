//! A temperature field that can be read anywhere.

use crate::case::{CheckedCase, Material, Mirror, Terminal};
use crate::field::discrete::{MeshedCase, Numbering, Spot};
use crate::geometry::{Bounds, Point, cross, point};
use crate::grid::{Mesh, cells_below, row_major};
use crate::numeric::Interval;
use rayon::prelude::*;
use std::sync::Arc;

/// An element that a front crosses is cut as the grid is, but at least this finely, so that the
/// segments follow its curves.
const LEAST_DIVISIONS: usize = 8;
/// And at most this finely, beyond which the front no longer moves by a printed digit.
const MOST_DIVISIONS: usize = 32;

/// The temperatures of one grid.
#[derive(Clone)]
pub(crate) struct Field {
    pub(in crate::field) meshed: Arc<MeshedCase>,
    pub(in crate::field) numbering: Arc<Numbering>,
    pub(in crate::field) temperatures: Vec<f64>,
    /// Of the interpolation between nodes.
    pub(in crate::field) degree: usize,
    /// What that is kept within.
    pub(in crate::field) limits: Interval,
}

/// A field on plain triangles.
#[derive(Default)]
pub(crate) struct Sheet {
    /// As x and depth.
    pub points: Vec<[f64; 2]>,
    pub values: Vec<f64>,
    pub triangles: Vec<[u32; 3]>,
    /// The element of each triangle.
    pub elements: Vec<usize>,
}

impl Sheet {
    /// Adds the mirror image. The points on the axis are shared, so that isotherms run across it.
    fn reflect(&mut self, mirror: Mirror, snap: f64) {
        let mut images = Vec::new();
        for index in 0..self.points.len() {
            let [x, depth] = self.points[index];
            if x - mirror.x <= snap {
                images.push(index as u32);
            } else {
                images.push(self.points.len() as u32);
                self.points.push([mirror.image(point(x, depth)).re, depth]);
                self.values.push(self.values[index]);
            }
        }
        for index in 0..self.triangles.len() {
            let [a, b, c] = self.triangles[index].map(|corner| images[corner as usize]);
            self.triangles.push([a, c, b]);
        }
        self.elements.extend_from_within(..);
    }
}

impl Field {
    /// If there is one, the mesh covers only the half to the right of it.
    pub fn mirror(&self) -> Option<Mirror> {
        self.meshed.mirror
    }

    /// Whether a part of the mesh, or its mirror image, reaches into a window.
    pub fn shows(&self, part: Bounds, window: Bounds) -> bool {
        let image = |mirror: Mirror| Bounds::of([part.low, part.high].map(|p| mirror.image(p)));
        part.meets(window, 0.0)
            || self
                .mirror()
                .is_some_and(|mirror| image(mirror).meets(window, 0.0))
    }

    pub fn case(&self) -> &CheckedCase {
        &self.meshed.case
    }

    pub fn mesh(&self) -> &Mesh {
        &self.meshed.mesh
    }

    pub fn material(&self, element: usize) -> &Material {
        self.meshed.material(element)
    }

    /// The number of parts that the grid cuts each edge of the mesh into.
    pub fn divisions(&self) -> usize {
        self.numbering.divisions
    }

    /// The same temperatures, joined by straight lines.
    pub fn piecewise_linear(&self) -> Self {
        Self {
            degree: 1,
            ..self.clone()
        }
    }

    /// `None` outside the ground. `hint` is an element to try first.
    pub fn locate(&self, p: Point, hint: Option<usize>) -> Option<Spot> {
        self.meshed.locate(p, hint)
    }

    pub fn value(&self, spot: Spot) -> f64 {
        self.numbering
            .interpolate(&self.meshed, &self.temperatures, spot, self.degree)
            .clamp(self.limits.low, self.limits.high)
    }

    pub fn at(&self, p: Point) -> Option<f64> {
        self.locate(p, None).map(|spot| self.value(spot))
    }

    /// The temperatures at points that mostly follow one another closely.
    pub fn along(&self, points: impl Iterator<Item = Point>) -> Vec<Option<f64>> {
        let mut hint = None;
        let values = points.map(|p| {
            let spot = self.locate(p, hint)?;
            hint = match spot {
                Spot::Solid(element, _) => Some(element),
                Spot::Void(_) => None,
            };
            Some(self.value(spot))
        });
        values.collect()
    }

    pub fn terminal(&self, terminal: Terminal) -> f64 {
        self.temperatures[self.numbering.terminals[terminal]]
    }

    /// The temperatures of all nodes and terminals.
    pub fn range(&self) -> Interval {
        Interval::of(self.temperatures.iter().copied())
    }

    /// The temperatures of an element's nodes.
    pub fn element_range(&self, element: usize) -> Interval {
        let lattice = self.meshed.lattice(self.divisions());
        let nodes = lattice
            .rows_and_columns()
            .map(|(i, j)| lattice.node(element, i, j));
        Interval::of(nodes.map(|node| self.temperatures[self.numbering.slot(node)]))
    }

    /// The elements that reach into a window.
    pub fn elements_in(&self, window: Bounds) -> Vec<usize> {
        let elements = &self.mesh().elements;
        (0..elements.len())
            .filter(|&element| self.shows(elements[element].bounds, window))
            .collect()
    }

    /// Some elements, each cut into `divisions`² triangles that share their corners, and
    /// their mirror images.
    pub fn sheet(&self, elements: &[usize], divisions: usize) -> Sheet {
        /// Marks a node that has no point in the sheet yet.
        const UNSEEN: u32 = u32::MAX;
        let lattice = self.meshed.lattice(divisions);
        let mut index_of = vec![UNSEEN; lattice.node_count()];
        let (mut sheet, mut spots) = (Sheet::default(), Vec::new());
        for &element in elements {
            let nodes = lattice.element_nodes(element);
            for (&(node, local), (i, j)) in nodes.iter().zip(lattice.rows_and_columns()) {
                if index_of[node] == UNSEEN {
                    index_of[node] = sheet.points.len() as u32;
                    let p = self.mesh().elements[element].position(local);
                    sheet.points.push([p.re, p.im]);
                    spots.push(Spot::Solid(element, lattice.place(i, j)));
                }
            }
            for cell in (0..divisions).flat_map(cells_below) {
                sheet
                    .triangles
                    .push(cell.map(|(i, j)| index_of[nodes[row_major(i, j)].0]));
            }
            sheet.elements.resize(sheet.triangles.len(), element);
        }
        sheet.values = spots.par_iter().map(|&spot| self.value(spot)).collect();
        if let Some(mirror) = self.mirror() {
            sheet.reflect(mirror, self.mesh().boundaries.snap);
        }
        sheet
    }

    /// Some elements, cut finely enough to trace a front: each triangle's element, corners and temperatures.
    pub(super) fn fine_triangles(
        &self,
        elements: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = (usize, [Point; 3], [f64; 3])> {
        let divisions = self.divisions().clamp(LEAST_DIVISIONS, MOST_DIVISIONS);
        let sheet = self.sheet(&Vec::from_iter(elements), divisions);
        (0..sheet.triangles.len()).map(move |index| {
            let nodes = sheet.triangles[index].map(|node| node as usize);
            let corners = nodes.map(|node| point(sheet.points[node][0], sheet.points[node][1]));
            (
                sheet.elements[index],
                corners,
                nodes.map(|node| sheet.values[node]),
            )
        })
    }

    /// The heat flux in W/m² at a point, as x + i·depth. The point, or its mirror image, has this
    /// place in this element.
    pub fn flux_at(&self, p: Point, element: usize, place: [f64; 2]) -> Point {
        let flux = self.flux(element, place);
        let is_image = self.mirror().is_some_and(|mirror| p.re < mirror.x);
        if is_image { -flux.conj() } else { flux }
    }

    fn flux(&self, element: usize, [s, t]: [f64; 2]) -> Point {
        /// Of the differences in s and t: small against a cell, and large against round-off.
        const STEP: f64 = 1e-4;
        /// The rows collapse at the apex, so the flux is taken at least this far from it.
        const LEAST_S: f64 = 0.02;
        let (s, t) = (s.clamp(LEAST_S, 1.0 - STEP), t.min(1.0 - STEP));
        let shape = &self.mesh().elements[element];
        let places = [[s, t], [s + STEP, t], [s, t + STEP]];
        let [origin, along, across] = places.map(|place| shape.offset(place));
        let [here, ahead, beside] = places.map(|place| self.value(Spot::Solid(element, place)));
        let (u, v) = (along - origin, across - origin);
        let gradient = (u * (beside - here) - v * (ahead - here)) * Point::i() / cross(u, v);
        if gradient.is_finite() {
            -gradient * self.material(element).conductivity_at(here)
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
