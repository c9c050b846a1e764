//! The wanted spacing of the coarsest grid: fine at circles, corners and narrow gaps.

use super::boundaries::Boundaries;
use super::corners::Corner;
use super::stream::Wake;
use crate::case::{CheckedCase, Terrain};
use crate::geometry::{Bounds, Curve, Point, closest_points, dot, length, point};

// These values gave the fewest nodes for a given error bound, over the reference cases and random
// layouts. The optimum is flat: a fifth more or less of any costs under a tenth in nodes.

/// The angle between nodes on a circle, in radians.
const TURN: f64 = 0.55;
/// The spacing grows by this share of the distance from a source.
const GROWTH: f64 = 0.42;
/// Little heat flows far from the layout, so the spacing is multiplied there: by this much more
/// for each size of the layout that lies between.
const FAR_BOOST: f64 = 0.02;
/// The most that it is multiplied by.
const GREATEST_BOOST: f64 = 4.0;
/// Where the surface turns by a radian, the spacing is this many times the depth of the first row.
const CELLS_AT_CREST: f64 = 4.0;

/// What a solve asks of the grid, beyond what the geometry does.
pub(crate) struct GridOptions {
    /// From 1 up: how much faster than usual the cells grow.
    pub coarseness: f64,
    /// Distances from the surface, from the least, at which to lay rows of nodes under all of it.
    pub rows: Vec<f64>,
}

/// A circle, or with no radius a point, that asks for a spacing.
struct Source {
    centre: Point,
    radius: f64,
    spacing: f64,
}

impl Source {
    fn point(centre: Point, spacing: f64) -> Self {
        Self {
            centre,
            radius: 0.0,
            spacing,
        }
    }
}

/// Every arc, and every narrow gap beside one.
fn arc_sources(boundaries: &Boundaries) -> Vec<Source> {
    let curves = || boundaries.pieces.iter().map(|piece| &piece.curve);
    let boxes: Vec<Bounds> = curves().map(Curve::bounds).collect();
    let mut sources = Vec::new();
    for (arc, arc_box) in curves().zip(&boxes) {
        let Some(centre) = arc.centre else {
            continue;
        };
        let radius = arc.radius();
        sources.push(Source {
            centre,
            radius,
            spacing: TURN * radius,
        });
        for (other, other_box) in curves().zip(&boxes) {
            if other_box.meets(*arc_box, radius) {
                sources.extend(gap_source(arc, other, boundaries.snap));
            }
        }
    }
    sources
}

/// The neck between an arc and another curve, if they come close without touching.
fn gap_source(arc: &Curve, other: &Curve, snap: f64) -> Option<Source> {
    let (a, b) = closest_points(arc, other, snap)?;
    let mut bend = 1.0 / arc.radius();
    if let Some(far) = other.centre {
        bend += dot(far - b, a - arc.centre?).signum() / other.radius();
    }
    // The gap doubles over this distance to either side.
    let neck = (2.0 * length(a - b) / bend.abs()).sqrt();
    let is_narrow = length(a - b) > snap && neck < 2.0 * arc.radius();
    is_narrow.then_some(Source::point((a + b) / 2.0, 0.5 * neck))
}

/// A singular corner asks for a share of the distance to whatever is nearest.
fn corner_source(
    boundaries: &Boundaries,
    vertex: usize,
    corner: &Corner,
    terrain: &Terrain,
) -> Source {
    let here = boundaries.vertices[vertex];
    let mut clearance = f64::INFINITY;
    for piece in &boundaries.pieces {
        clearance = clearance.min(if piece.ends.contains(&vertex) {
            piece.curve.length().min(piece.curve.radius())
        } else {
            piece.curve.distance(here)
        });
    }
    let share = if corner.is_cusp {
        0.25
    } else if corner.film_length.is_none()
        && corner.exponent >= 0.85
        && !terrain.corners().contains(&here)
    {
        // A mild corner only needs elements that are not needles, unless the isotherms must follow it.
        5.0
    } else {
        0.6 * (corner.exponent / 0.6).min(1.0).powi(2)
    };
    if let Some(film_length) = corner.film_length {
        clearance = clearance.min(film_length.max(1e-4 * clearance));
    }
    Source::point(here, share * clearance)
}

/// Where the surface turns, frost comes from two sides, and rows alone do not resolve it.
fn crest_sources(terrain: &Terrain, first_row: f64) -> Vec<Source> {
    let corners = Bounds::of(terrain.corners().iter().copied());
    if corners.is_empty() {
        return Vec::new();
    }
    let faces = terrain.faces([corners.low.re - 1.0, corners.high.re + 1.0]);
    let source = |[before, after]: &[Curve; 2]| {
        let turn = (after.heading() / before.heading()).arg().abs();
        Source::point(after.from, CELLS_AT_CREST * first_row / turn)
    };
    faces.array_windows().map(source).collect()
}

/// The box round the sources and the surface over them, without the corners of the domain.
fn core(sources: &[Source], terrain: &Terrain) -> Bounds {
    let scales = sources
        .iter()
        .map(|source| source.spacing + terrain.distance(source.centre));
    let far_away = 1e3 * scales.fold(f64::INFINITY, f64::min);
    let mut core = Bounds::EMPTY;
    for &Source {
        centre,
        radius,
        spacing,
    } in sources
    {
        if spacing < far_away {
            let surface = terrain.depth_at(centre.re);
            core = core.join(Bounds::of([
                point(centre.re - radius, surface),
                point(centre.re + radius, surface),
                centre + Point::new(0.0, radius),
            ]));
        }
    }
    core
}

/// The distance wanted between nodes, as a function of the place.
pub(super) struct Spacing {
    sources: Vec<Source>,
    /// The box round the sources, and its size.
    core: Bounds,
    reach: f64,
    growth: f64,
    wake: Option<Wake>,
}

impl Spacing {
    pub fn new(
        boundaries: &Boundaries,
        corners: &[Corner],
        case: &CheckedCase,
        options: &GridOptions,
    ) -> Self {
        let mut sources = arc_sources(boundaries);
        for (vertex, corner) in corners.iter().enumerate() {
            if corner.grade() != 1.0 {
                sources.push(corner_source(boundaries, vertex, corner, &case.terrain));
            }
        }
        if let Some(&first_row) = options.rows.first() {
            sources.extend(crest_sources(&case.terrain, first_row));
        }
        let core = core(&sources, &case.terrain);
        let mut spacing = Self {
            sources: Vec::new(),
            core,
            reach: core.size().re.max(core.size().im).max(boundaries.snap),
            growth: GROWTH * options.coarseness,
            wake: Wake::new(case),
        };
        // A source that the others already outbid only costs time.
        sources.sort_by(|a, b| a.spacing.total_cmp(&b.spacing));
        for source in sources {
            let outbid = |old: &Source| {
                old.spacing
                    + spacing.growth
                        * (length(old.centre - source.centre) + (old.radius - source.radius).abs())
                    <= source.spacing * 1.001
            };
            if !spacing.sources.iter().any(outbid) {
                spacing.sources.push(source);
            }
        }
        spacing
    }

    pub fn at(&self, p: Point) -> f64 {
        let asked = self.sources.iter().map(|source| {
            source.spacing + self.growth * (length(p - source.centre) - source.radius).abs()
        });
        let boost = (1.0 + FAR_BOOST * self.core.distance(p) / self.reach).min(GREATEST_BOOST);
        let usual = asked.fold(f64::INFINITY, f64::min) * boost;
        match &self.wake {
            Some(wake) => wake.spacing(p, usual, self.growth),
            None => usual,
        }
    }
}
