//! From a list of triangles to numbered vertices, edges and curved elements.

use super::charts::Charts;
use super::drawing::Label;
use super::element::CoarseElement;
use super::groups::Groups;
use super::triangles::Triangle;
use crate::geometry::{Curve, Point};

/// An edge of the coarsest grid.
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub ends: [usize; 2],
    pub curve: Curve,
    /// Its node k of n lies at the parameter (k/n)^grade.
    pub grade: f64,
    /// What lies to either side, if it is part of a boundary.
    pub sides: Option<[Label; 2]>,
}

/// The numbered parts of a mesh.
#[derive(Default)]
pub(super) struct Topology {
    pub vertices: Vec<Point>,
    pub edges: Vec<Edge>,
    pub elements: Vec<CoarseElement>,
}

/// Groups the triangles' corners, three for each, into vertices. Corners are one vertex only if a
/// chain of shared edges joins them: a point carries no heat.
fn shared_corners(triangles: &[Triangle], most_edges: usize) -> Groups {
    let mut groups = Groups::new(3 * triangles.len());
    let mut first_use: Vec<Option<(usize, usize)>> = vec![None; most_edges];
    for (index, triangle) in triangles.iter().enumerate() {
        for k in 0..3 {
            if let Some((other, j)) = first_use[triangle.edges[k]].replace((index, k)) {
                groups.join(3 * index + k, 3 * other + (j + 1) % 3);
                groups.join(3 * index + (k + 1) % 3, 3 * other + j);
            }
        }
    }
    groups
}

impl Topology {
    /// `grade` is that of each point, and `sides_of` gives what lies beside each span.
    pub fn new(
        triangles: &[Triangle],
        points: &[Point],
        charts: &Charts,
        grade: &dyn Fn(usize) -> f64,
        sides_of: impl Fn(usize) -> [Label; 2],
    ) -> Self {
        let most_edges = 3 * points.len();
        let mut groups = shared_corners(triangles, most_edges);
        let mut vertex_of = vec![None; 3 * triangles.len()];
        let mut edge_of = vec![None; most_edges];
        let mut this = Self::default();
        for (index, triangle) in triangles.iter().enumerate() {
            let grades = triangle.corners.map(grade);
            let corners = [0, 1, 2].map(|k| {
                *vertex_of[groups.root(3 * index + k)].get_or_insert_with(|| {
                    this.vertices.push(points[triangle.corners[k]]);
                    this.vertices.len() - 1
                })
            });
            let curves = [0, 1, 2].map(|k| charts.edge(triangle, k, points));
            let edges = [0, 1, 2].map(|k| {
                *edge_of[triangle.edges[k]].get_or_insert_with(|| {
                    let next = (k + 1) % 3;
                    // An edge starts at the end that its nodes crowd toward.
                    let (ends, curve) = if grades[next] > grades[k] {
                        ([corners[next], corners[k]], curves[k].reversed())
                    } else {
                        ([corners[k], corners[next]], curves[k])
                    };
                    let grade = grades[k].max(grades[next]);
                    let sides = triangle.spans[k].map(&sides_of);
                    this.edges.push(Edge {
                        ends,
                        curve,
                        grade,
                        sides,
                    });
                    this.edges.len() - 1
                })
            });
            let graded = (0..3).find(|&k| grades[k] > 1.0);
            let apex = graded.unwrap_or_else(|| sharpest(triangle, points));
            let turned = [0, 1, 2].map(|step| (apex + step) % 3);
            this.elements.push(CoarseElement::new(
                turned.map(|k| corners[k]),
                turned.map(|k| edges[k]),
                turned.map(|k| curves[k]),
                charts.charts[index],
                grades[apex],
                triangle.label,
            ));
        }
        this
    }
}

/// The corner opposite the shortest edge. In a cusp that is the tip, where the rows must collapse.
fn sharpest(triangle: &Triangle, points: &[Point]) -> usize {
    let opposite = |k: usize| {
        (points[triangle.corners[(k + 1) % 3]] - points[triangle.corners[(k + 2) % 3]]).norm_sqr()
    };
    (0..3)
        .min_by(|&a, &b| opposite(a).total_cmp(&opposite(b)))
        .unwrap_or(0)
}
