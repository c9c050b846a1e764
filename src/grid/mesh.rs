//! The coarsest grid: curved triangular elements that follow every boundary.

use super::boundaries::Boundaries;
use super::boundary_nodes::{BoundaryNodes, Span};
use super::charts::{Charts, Zone};
use super::corners::{Corner, Physics};
use super::drawing::{Drawing, Label};
use super::element::CoarseElement;
use super::spacing::Spacing;
use super::triangles::{Triangle, Triangulation};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::geometry::{Bounds, Curve, Point, length};

/// Wide angles are mended in this many rounds; folded elements for as long as the second number.
const ROUNDS: [usize; 2] = [12, 80];

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub ends: [usize; 2],
    pub curve: Curve,
    /// Its node k of n lies at the parameter (k/n)^grade.
    pub grade: f64,
    /// What lies to either side, if it is part of a boundary.
    pub sides: Option<[Label; 2]>,
}

/// What a solve asks of the grid, beyond what the geometry does.
pub(crate) struct GridOptions {
    /// From 1 up: how much faster than usual the cells grow.
    pub coarseness: f64,
    /// Depths, from the top down, at which to lay rows of nodes under the whole surface.
    pub rows: Vec<f64>,
}

pub(crate) struct Mesh {
    pub domain: Bounds,
    pub boundaries: Boundaries,
    /// Where solids touch at a point only, each has a vertex of its own.
    pub vertices: Vec<Point>,
    pub edges: Vec<Edge>,
    pub elements: Vec<CoarseElement>,
}

impl Mesh {
    pub fn new(
        case: &Case,
        domain: Bounds,
        physics: &Physics<'_>,
        options: &GridOptions,
    ) -> Result<Self> {
        let drawing = Drawing::new(case, domain);
        // Features about as small as the snapping distance can defeat it; another distance clears them.
        let attempt =
            |factor: f64| Self::build(&drawing, factor * case.contact(), physics, options);
        let mesh = attempt(1.5)
            .or_else(|_| attempt(11.0))
            .or_else(|_| attempt(97.0));
        mesh.map_err(|cause| {
            let mend =
                "let boundaries that nearly coincide coincide exactly, or part them a little";
            Error::no_answer(format!(
                "{}: no grid could be laid over this layout ({cause}); {mend}",
                case.source.name
            ))
        })
    }

    fn build(
        drawing: &Drawing<'_>,
        snap: f64,
        physics: &Physics<'_>,
        options: &GridOptions,
    ) -> std::result::Result<Self, String> {
        let boundaries = Boundaries::new(drawing, snap);
        let corners: Vec<Corner> = boundaries
            .stars()
            .iter()
            .map(|star| Corner::new(star, physics))
            .collect();
        let grades: Vec<f64> = corners.iter().map(Corner::grade).collect();
        let grade = |vertex: usize| grades.get(vertex).copied().unwrap_or(1.0);
        let (spacing, zones) = (
            Spacing::new(&boundaries, &corners, options.coarseness),
            Zone::all(&boundaries),
        );
        let mut boundary_nodes = BoundaryNodes::new(&boundaries, &spacing, &grades);
        let seeds = super::rows::lay(&options.rows, drawing.domain, &spacing, &mut boundary_nodes);
        let mut inner: Vec<Point> = Vec::new();
        for round in 0..ROUNDS[1] {
            boundary_nodes.clear_chords();
            let spans = boundary_nodes.spans();
            let mut triangulation = Triangulation::new(
                &boundaries,
                &[&boundary_nodes.points[..], &inner].concat(),
                &spans,
            )?;
            if round == 0 {
                triangulation.sow(&seeds);
            }
            let mut splits = triangulation.refine(&spacing)?;
            splits.truncate(if round < ROUNDS[0] { usize::MAX } else { 0 });
            triangulation.separate(|vertex| grade(vertex) > 1.0);
            let (points, triangles) = (triangulation.points(), triangulation.triangles());
            let known = boundary_nodes.points.len();
            if !boundary_nodes.split_each(splits) {
                match Charts::new(&triangles, &points, &spans, &zones) {
                    Ok(charts) => {
                        let (vertices, edges, elements) =
                            assemble(&triangles, &points, &charts, &grade, |span| {
                                boundaries.pieces[spans[span].piece].sides
                            });
                        let mesh = Self {
                            domain: drawing.domain,
                            boundaries,
                            vertices,
                            edges,
                            elements,
                        };
                        return mesh.check_areas().map(|()| mesh);
                    }
                    Err(splits) => boundary_nodes
                        .split_each(splits)
                        .then_some(())
                        .ok_or("a cell folds over")?,
                }
            }
            inner = points[known..]
                .iter()
                .copied()
                .filter(|&p| !is_crowded(p, &boundary_nodes.points[known..], &spans))
                .collect();
        }
        Err("cells keep folding over".into())
    }

    /// Checks that each material's elements add up to the area that its boundaries enclose.
    pub(super) fn check_areas(&self) -> std::result::Result<(), String> {
        let count = self
            .elements
            .iter()
            .map(|element| element.material + 1)
            .max()
            .unwrap_or(0);
        // For each material: an origin near it, its elements' area less its drawn area, and the slack.
        let mut ledger: Vec<Option<(Point, f64, f64)>> = vec![None; count];
        for element in &self.elements {
            let area = element.area();
            let (_, excess, slack) =
                ledger[element.material].get_or_insert((element.apex(), 0.0, 0.0));
            (*excess, *slack) = (*excess + area.abs(), *slack + 1e-11 * area.abs());
        }
        for piece in &self.boundaries.pieces {
            for (material, sign) in piece
                .sides
                .iter()
                .zip([1.0, -1.0])
                .filter_map(|(side, sign)| Some((side.material()?, sign)))
            {
                let (origin, excess, slack) = ledger
                    .get_mut(material)
                    .and_then(Option::as_mut)
                    .ok_or("a material has no cells")?;
                *excess -= sign * piece.curve.swept_area(*origin);
                *slack += self.boundaries.snap * piece.curve.length()
                    + 1e-14 * (piece.curve.from - *origin).norm_sqr();
            }
        }
        match ledger
            .iter()
            .flatten()
            .find(|(_, excess, slack)| excess.abs() > *slack || excess.is_nan())
        {
            Some((_, excess, _)) => Err(format!(
                "the cells of a material miss its drawn area by {excess:.1e} m²"
            )),
            None => Ok(()),
        }
    }
}

/// Whether an inner node stands in the way of new boundary nodes, which split some of the `spans`.
fn is_crowded(p: Point, new_nodes: &[Point], spans: &[Span]) -> bool {
    let nearest = new_nodes
        .iter()
        .map(|&node| (node - p).norm_sqr())
        .fold(f64::INFINITY, f64::min)
        .sqrt();
    spans.iter().any(|span| {
        let Curve {
            from, to, centre, ..
        } = span.curve;
        centre.is_some()
            && nearest < 0.25 * length(to - from)
            && span.curve.distance(p) < 0.2 * length(to - from)
    })
}

/// Numbers the vertices and edges of the triangles, and turns each triangle into an element.
fn assemble(
    triangles: &[Triangle],
    points: &[Point],
    charts: &Charts,
    grade: &dyn Fn(usize) -> f64,
    sides_of: impl Fn(usize) -> [Label; 2],
) -> (Vec<Point>, Vec<Edge>, Vec<CoarseElement>) {
    // Corners are one vertex only if a chain of shared edges joins them: a point carries no heat.
    let mut groups = super::Groups::new(3 * triangles.len());
    let mut first_use: Vec<Option<(usize, usize)>> = vec![None; 3 * points.len()];
    for (index, triangle) in triangles.iter().enumerate() {
        for k in 0..3 {
            if let Some((other, j)) = first_use[triangle.edges[k]].replace((index, k)) {
                groups.join(3 * index + k, 3 * other + (j + 1) % 3);
                groups.join(3 * index + (k + 1) % 3, 3 * other + j);
            }
        }
    }
    let (mut vertices, mut edges) = (Vec::new(), Vec::<Edge>::new());
    let (mut vertex_of, mut edge_of) =
        (vec![None; 3 * triangles.len()], vec![None; first_use.len()]);
    let elements = triangles.iter().enumerate().map(|(index, triangle)| {
        let apex = (0..3)
            .find(|&k| grade(triangle.corners[k]) > 1.0)
            .unwrap_or_else(|| sharpest(triangle, points));
        let turned = [0, 1, 2].map(|step| (apex + step) % 3);
        let corners = [0, 1, 2].map(|k| {
            *vertex_of[groups.root(3 * index + k)].get_or_insert_with(|| {
                vertices.push(points[triangle.corners[k]]);
                vertices.len() - 1
            })
        });
        let curves = [0, 1, 2].map(|k| charts.edge(triangle, k, points));
        let numbers = [0, 1, 2].map(|k| {
            *edge_of[triangle.edges[k]].get_or_insert_with(|| {
                let next = (k + 1) % 3;
                let [near, far] = [k, next].map(|k| grade(triangle.corners[k]));
                let (ends, curve) = if far > near {
                    ([corners[next], corners[k]], curves[k].reversed())
                } else {
                    ([corners[k], corners[next]], curves[k])
                };
                edges.push(Edge {
                    ends,
                    curve,
                    grade: near.max(far),
                    sides: triangle.spans[k].map(&sides_of),
                });
                edges.len() - 1
            })
        });
        let grade = grade(triangle.corners[apex]);
        CoarseElement::new(
            turned.map(|k| corners[k]),
            turned.map(|k| numbers[k]),
            turned.map(|k| curves[k]),
            charts.charts[index],
            grade,
            triangle.label,
        )
    });
    let elements = elements.collect();
    (vertices, edges, elements)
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    fn street() -> Mesh {
        let case: Case = include_str!("../../validation/fem-street-trench.toml")
            .parse()
            .unwrap();
        let physics = Physics {
            conductivity: &|material| case.materials[material].conductivity,
            resistance: &|_| 0.0,
        };
        Mesh::new(
            &case,
            crate::grid::domain(&case),
            &physics,
            &GridOptions {
                coarseness: 1.0,
                rows: Vec::new(),
            },
        )
        .unwrap()
    }

    /// The board is a rectangle, and the two casings are rings.
    #[test]
    fn elements_and_cells_add_up_to_the_drawn_areas() {
        let mesh = street();
        let lattice = crate::grid::Lattice { mesh: &mesh, n: 16 };
        for (material, drawn) in [
            (4, 1.8 * 0.05),
            (6, 2.0 * PI * (0.125_f64.powi(2) - 0.1211_f64.powi(2))),
        ] {
            let elements = || {
                (0..mesh.elements.len())
                    .filter(|&element| mesh.elements[element].material == material)
            };
            let cells: f64 = elements()
                .flat_map(|element| lattice.areas(element))
                .map(|(_, area)| area)
                .sum();
            let whole: f64 = elements()
                .map(|element| mesh.elements[element].area())
                .sum();
            assert!(
                (whole / drawn - 1.0).abs() < 1e-12 && (cells / drawn - 1.0).abs() < 1e-4,
                "{whole} {cells} {drawn}"
            );
        }
    }

    #[test]
    fn the_area_check_sees_a_element_of_the_wrong_material() {
        let mut mesh = street();
        mesh.elements
            .iter_mut()
            .find(|element| element.material == 6)
            .unwrap()
            .material = 5;
        assert!(mesh.check_areas().is_err());
    }
}
