//! A finer grid: every edge of the mesh cut into n parts, and every element into n² cells.

use super::mesh::Mesh;
use crate::geometry::{Point, cross, dot};

/// Nodes are numbered: the elements' inner nodes, then the edges' inner nodes, then the vertices.
#[derive(Clone, Copy)]
pub(crate) struct Lattice<'a> {
    pub mesh: &'a Mesh,
    /// The divisions: the parts that each edge is cut into.
    pub n: usize,
}

/// The position of node `j` of row `i` in a list of an element's nodes.
pub(crate) fn row_major(i: usize, j: usize) -> usize {
    i * (i + 1) / 2 + j
}

/// The counter-clockwise cells between row `i` and the next, as pairs (i, j).
pub(crate) fn cells_below(i: usize) -> impl Iterator<Item = [(usize, usize); 3]> {
    let down = (0..=i).map(move |j| [(i, j), (i + 1, j), (i + 1, j + 1)]);
    down.chain((0..i).map(move |j| [(i, j), (i + 1, j + 1), (i, j + 1)]))
}

/// Half the cotangent of each angle: the conductance, per unit of conductivity, of the edge
/// opposite. `None` if the cell is folded over.
pub(crate) fn half_cotangents(a: Point, b: Point, c: Point) -> Option<[f64; 3]> {
    let (ab, bc, ca) = (b - a, c - b, a - c);
    let twice_area = cross(ab, bc);
    let factor = -0.5 / twice_area;
    let halves = [
        dot(ca, ab) * factor,
        dot(ab, bc) * factor,
        dot(bc, ca) * factor,
    ];
    (twice_area > 0.0).then_some(halves)
}

impl Lattice<'_> {
    fn per_element(&self) -> usize {
        (self.n - 1) * self.n.saturating_sub(2) / 2
    }

    /// The number of nodes that lie inside elements. They come first.
    pub fn inner_count(&self) -> usize {
        self.mesh.elements.len() * self.per_element()
    }

    pub fn node_count(&self) -> usize {
        self.vertex_node(self.mesh.vertices.len())
    }

    pub fn vertex_node(&self, vertex: usize) -> usize {
        self.inner_count() + self.mesh.edges.len() * (self.n - 1) + vertex
    }

    /// Node `k`, from 0 to n, of an edge.
    pub fn edge_node(&self, edge: usize, k: usize) -> usize {
        match k {
            0 => self.vertex_node(self.mesh.edges[edge].ends[0]),
            _ if k == self.n => self.vertex_node(self.mesh.edges[edge].ends[1]),
            _ => self.inner_count() + edge * (self.n - 1) + k - 1,
        }
    }

    /// The nodes of an edge, each with the length that it stands for.
    pub fn edge_shares(&self, edge: usize) -> impl Iterator<Item = (usize, f64)> {
        let (grade, size) = (
            self.mesh.edges[edge].grade,
            self.mesh.edges[edge].curve.length(),
        );
        let along = move |k: usize| (k.min(self.n) as f64 / self.n as f64).powf(grade) * size;
        (0..=self.n).map(move |k| {
            (
                self.edge_node(edge, k),
                (along(k + 1) - along(k.saturating_sub(1))) / 2.0,
            )
        })
    }

    /// The row `i` and the number `j` in that row of each node of an element.
    pub fn rows_and_columns(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (0..=self.n).flat_map(|i| (0..=i).map(move |j| (i, j)))
    }

    /// The place (s, t) in its element of node `j` of row `i`.
    pub fn place(&self, i: usize, j: usize) -> [f64; 2] {
        [i as f64 / self.n as f64, j as f64 / i.max(1) as f64]
    }

    /// Node `j` of row `i` of an element.
    #[inline]
    pub fn node(&self, element: usize, i: usize, j: usize) -> usize {
        if 0 < j && j < i && i < self.n {
            return element * self.per_element() + row_major(i - 2, j - 1);
        }
        let element = &self.mesh.elements[element];
        let (edge, start, k) = if j == 0 {
            (0, 0, i)
        } else if j == i {
            (2, 0, i)
        } else {
            (1, 1, j)
        };
        let is_forward = self.mesh.edges[element.edges[edge]].ends[0] == element.corners[start];
        self.edge_node(element.edges[edge], if is_forward { k } else { self.n - k })
    }

    /// Writes the nodes of an element row by row, each as `name` calls it.
    pub fn list_nodes(&self, element: usize, name: impl Fn(usize) -> usize, list: &mut Vec<usize>) {
        let n = self.n;
        list.resize(row_major(n + 1, 0), 0);
        let shape = &self.mesh.elements[element];
        let along = |edge: usize, start: usize| {
            let edge = shape.edges[edge];
            let is_forward = self.mesh.edges[edge].ends[0] == shape.corners[start];
            let first = self.inner_count() + edge * (n - 1);
            move |k: usize| first + if is_forward { k - 1 } else { n - 1 - k }
        };
        let (first, base, second) = (along(0, 0), along(1, 1), along(2, 0));
        for (place, corner) in [0, row_major(n, 0), row_major(n, n)]
            .into_iter()
            .zip(shape.corners)
        {
            list[place] = name(self.vertex_node(corner));
        }
        let mut inner = element * self.per_element()..;
        for i in 1..n {
            list[row_major(i, 0)] = name(first(i));
            list[row_major(n, i)] = name(base(i));
            list[row_major(i, i)] = name(second(i));
            for (entry, node) in list[row_major(i, 1)..row_major(i, i)]
                .iter_mut()
                .zip(&mut inner)
            {
                *entry = name(node);
            }
        }
    }

    /// Calls `link` with each pair of neighbours in an element, as places in `row_major` order, and
    /// the conductance between them per unit of conductivity: the box method (MacNeal 1953). Returns
    /// `None` if a cell is folded over.
    pub fn links(
        &self,
        element: usize,
        rows: &mut Rows,
        link: impl FnMut(usize, usize, f64),
    ) -> Option<()> {
        match self.mesh.elements[element].as_triangle() {
            Some([a, b, c]) => self.links_of_equal_cells(half_cotangents(a, b, c)?, link),
            None => self.links_of_bent_cells(element, rows, link)?,
        }
        Some(())
    }

    /// A link within the element has a cell to either side, and one on its edge has one.
    fn links_of_equal_cells(
        &self,
        [base, second, first]: [f64; 3],
        mut link: impl FnMut(usize, usize, f64),
    ) {
        let cells = |is_on_edge: bool| if is_on_edge { 1.0 } else { 2.0 };
        for i in 0..self.n {
            for j in 0..=i {
                let (above, below) = (row_major(i, j), row_major(i + 1, j));
                link(above, below, cells(j == 0) * first);
                link(above, below + 1, cells(j == i) * second);
                link(below, below + 1, cells(i + 1 == self.n) * base);
            }
        }
    }

    fn links_of_bent_cells(
        &self,
        element: usize,
        rows: &mut Rows,
        mut link: impl FnMut(usize, usize, f64),
    ) -> Option<()> {
        let Rows {
            points,
            level,
            next_level,
            slanted,
        } = rows;
        let shape = &self.mesh.elements[element];
        shape.row(0, self.n, &mut points[1]);
        level.clear();
        for i in 0..self.n {
            points.swap(0, 1);
            shape.row(i + 1, self.n, &mut points[1]);
            let ([upper, lower], above, below) = (&*points, row_major(i, 0), row_major(i + 1, 0));
            next_level.clear();
            slanted.clear();
            for j in 0..=i {
                let [base, second, first] = half_cotangents(upper[j], lower[j], lower[j + 1])?;
                next_level.push(base);
                slanted.push([first, second]);
            }
            for j in 0..i {
                let [first, top, second] = half_cotangents(upper[j], lower[j + 1], upper[j + 1])?;
                slanted[j + 1][0] += first;
                slanted[j][1] += second;
                link(above + j, above + j + 1, level[j] + top);
            }
            for (j, [first, second]) in slanted.iter().enumerate() {
                link(above + j, below + j, *first);
                link(above + j, below + j + 1, *second);
            }
            std::mem::swap(level, next_level);
        }
        for (place, base) in (row_major(self.n, 0)..).zip(level) {
            link(place, place + 1, *base);
        }
        Some(())
    }

    /// The nodes of an element row by row, with their coordinates in its chart.
    pub fn element_nodes(&self, element: usize) -> Vec<(usize, Point)> {
        let (mut nodes, mut row) = (Vec::with_capacity(row_major(self.n + 1, 0)), Vec::new());
        for i in 0..=self.n {
            self.mesh.elements[element].row(i, self.n, &mut row);
            nodes.extend(
                row.iter()
                    .enumerate()
                    .map(|(j, &local)| (self.node(element, i, j), local)),
            );
        }
        nodes
    }

    /// The nodes of an element, each with the area that it stands for.
    pub fn areas(&self, element: usize) -> Vec<(usize, f64)> {
        let nodes = self.element_nodes(element);
        let mut areas: Vec<(usize, f64)> = nodes.iter().map(|&(node, _)| (node, 0.0)).collect();
        for cell in (0..self.n).flat_map(cells_below) {
            let cell = cell.map(|(i, j)| row_major(i, j));
            let [a, b, c] = cell.map(|k| nodes[k].1);
            let area =
                cross(b - a, c - a) / 2.0 * self.mesh.elements[element].stretch((a + b + c) / 3.0);
            let weights = half_cotangents(a, b, c).unwrap_or([1.0; 3]);
            // The boxes of the conductances themselves, unless a wide angle would make one negative.
            let parts = [
                (c - b).norm_sqr() * weights[0],
                (a - c).norm_sqr() * weights[1],
                (b - a).norm_sqr() * weights[2],
            ]
            .map(|part| part.max(0.0));
            let total: f64 = parts.iter().sum();
            for k in 0..3 {
                areas[cell[k]].1 += area * (total - parts[k]) / (2.0 * total);
            }
        }
        areas
    }
}

/// Work space for [`Lattice::links`].
#[derive(Default)]
pub(crate) struct Rows {
    points: [Vec<Point>; 2],
    level: Vec<f64>,
    next_level: Vec<f64>,
    slanted: Vec<[f64; 2]>,
}
