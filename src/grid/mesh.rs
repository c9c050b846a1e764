//! The coarsest grid: curved triangular elements that follow every boundary.

use super::boundaries::{Boundaries, Piece};
use super::boundary_nodes::{BoundaryNodes, Span};
use super::charts::{Charts, Zone};
use super::columns::Columns;
use super::corners::{Corner, Physics};
use super::drawing::Drawing;
use super::element::CoarseElement;
use super::spacing::{GridOptions, Spacing};
use super::topology::{Edge, Topology};
use super::triangles::{KeptRows, Triangulation};
use crate::case::CheckedCase;
use crate::error::Result;
use crate::geometry::{Bounds, Curve, Point, length};
use std::collections::BTreeMap;

/// Wide angles are mended in this many rounds. One that is left then costs a little accuracy only.
const ROUNDS_FOR_ANGLES: usize = 12;
/// Folded elements are mended for this many. Each round halves a span, so they reach round-off.
const ROUNDS_FOR_FOLDS: usize = 80;
/// The snapping distances to try, in distances of contact. Features about as small as one of them
/// can defeat it, and the next clears them.
const SNAPS: [f64; 3] = [1.5, 11.0, 97.0];

/// The coarsest grid of a case.
pub(crate) struct Mesh {
    pub domain: Bounds,
    pub boundaries: Boundaries,
    /// Where solids touch at a point only, each has a vertex of its own.
    pub vertices: Vec<Point>,
    pub edges: Vec<Edge>,
    pub elements: Vec<CoarseElement>,
    /// Whether the field has no singularity at any vertex.
    pub is_smooth: bool,
}

impl Mesh {
    pub fn new(
        case: &CheckedCase,
        domain: Bounds,
        physics: &Physics<'_>,
        options: &GridOptions,
    ) -> Result<Self> {
        let drawing = Drawing::new(case, domain);
        let mut cause = String::new();
        for snap in SNAPS {
            match Self::build(&drawing, snap * case.contact(), physics, options) {
                Ok(mesh) => return Ok(mesh),
                Err(failure) => cause = failure,
            }
        }
        Err(case.no_answer(format!(
            "no grid could be laid over this layout ({cause}); let boundaries that nearly \
             coincide coincide exactly, or part them a little"
        )))
    }

    fn build(
        drawing: &Drawing<'_>,
        snap: f64,
        physics: &Physics<'_>,
        options: &GridOptions,
    ) -> std::result::Result<Self, String> {
        let (boundaries, terrain) = (Boundaries::new(drawing, snap), &drawing.case.terrain);
        let corners = corners(&boundaries, drawing.case, physics);
        let grades: Vec<f64> = corners.iter().map(Corner::grade).collect();
        let grade = |vertex: usize| grades.get(vertex).copied().unwrap_or(1.0);
        let (spacing, zones) = (
            Spacing::new(&boundaries, &corners, drawing.case, options),
            Zone::all(&boundaries),
        );
        let columns = Columns::new(drawing.case, drawing.domain, &options.rows);
        let mut boundary_nodes =
            BoundaryNodes::new(&boundaries, &spacing, &grades, columns.as_ref());
        let rows = options.rows.last().map(|&last| KeptRows {
            terrain,
            last,
            in_flow: columns.is_some(),
        });
        let mut inner: Vec<Point> = Vec::new();
        for round in 0..ROUNDS_FOR_FOLDS {
            // A node that the last round added to the surface needs its column in the rows too.
            let seeds = super::rows::lay(
                &options.rows,
                terrain,
                drawing.domain,
                columns.as_ref(),
                &spacing,
                &mut boundary_nodes,
            );
            boundary_nodes.clear_chords();
            let spans = boundary_nodes.spans();
            let mut triangulation = Triangulation::new(
                &boundaries,
                &[&boundary_nodes.points[..], &inner].concat(),
                &spans,
            )?;
            triangulation.sow(&seeds);
            let mut splits = triangulation.refine(&spacing, rows)?;
            if round >= ROUNDS_FOR_ANGLES {
                splits.clear();
            }
            triangulation.separate(|vertex| grade(vertex) > 1.0);
            let (points, triangles) = (triangulation.points(), triangulation.triangles());
            let known = boundary_nodes.points.len();
            if !boundary_nodes.split_each(splits) {
                let folds = match Charts::new(&triangles, &points, &spans, &zones) {
                    Ok(charts) => {
                        let sides_of = |span: usize| boundaries.pieces[spans[span].piece].sides;
                        let topology =
                            Topology::new(&triangles, &points, &charts, &grade, sides_of);
                        let is_smooth = corners.iter().all(Corner::is_smooth);
                        return Self::checked(drawing.domain, boundaries, topology, is_smooth);
                    }
                    Err(folds) => folds,
                };
                if !boundary_nodes.split_each(folds) {
                    return Err("a cell folds over".into());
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

    fn checked(
        domain: Bounds,
        boundaries: Boundaries,
        Topology {
            vertices,
            edges,
            elements,
        }: Topology,
        is_smooth: bool,
    ) -> std::result::Result<Self, String> {
        let mesh = Self {
            domain,
            boundaries,
            vertices,
            edges,
            elements,
            is_smooth,
        };
        mesh.check_areas()?;
        Ok(mesh)
    }

    /// Checks that each material's elements add up to the area that its boundaries enclose.
    fn check_areas(&self) -> std::result::Result<(), String> {
        let mut tallies: BTreeMap<usize, AreaTally> = BTreeMap::new();
        for element in &self.elements {
            let empty = AreaTally {
                origin: element.apex(),
                excess: 0.0,
                slack: 0.0,
            };
            let tally = tallies.entry(element.material).or_insert(empty);
            let area = element.area().abs();
            tally.excess += area;
            tally.slack += 1e-11 * area;
        }
        for piece in &self.boundaries.pieces {
            for (side, sign) in piece.sides.iter().zip([1.0, -1.0]) {
                let Some(material) = side.material() else {
                    continue;
                };
                let tally = tallies
                    .get_mut(&material)
                    .ok_or("a material has no cells")?;
                tally.excess -= sign * piece.curve.swept_area(tally.origin);
                tally.slack += self.boundaries.snap * piece.curve.length()
                    + 1e-14 * (piece.curve.from - tally.origin).norm_sqr();
            }
        }
        for AreaTally { excess, slack, .. } in tallies.into_values() {
            if excess.abs() > slack || excess.is_nan() {
                return Err(format!(
                    "the cells of a material miss its drawn area by {excess:.1e} m²"
                ));
            }
        }
        Ok(())
    }
}

/// One for each vertex of the boundaries.
fn corners(boundaries: &Boundaries, case: &CheckedCase, physics: &Physics<'_>) -> Vec<Corner> {
    let corner = |star: &Vec<Piece>| match case.seepage() {
        Some(water) => Corner::new(star, physics).or_of_head(star, water),
        None => Corner::new(star, physics),
    };
    boundaries.stars().iter().map(corner).collect()
}

/// The area of one material, counted in two ways.
struct AreaTally {
    /// A point near it, from which areas are swept.
    origin: Point,
    /// The area of its elements less that within its boundaries, m².
    excess: f64,
    /// What snapping and round-off can account for, m².
    slack: f64,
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    fn street() -> Mesh {
        let case: crate::Case = include_str!("../../validation/fem-street-trench.toml")
            .parse()
            .unwrap();
        let case = case.checked();
        let physics = Physics {
            conductivity: &|material| case.materials[material].conductivity,
            contact: &|_| Some(crate::grid::Contact::Perfect),
        };
        Mesh::new(
            case,
            crate::grid::domain(case),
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
