//! The isotherms of a field's picture: which are drawn, and where they run.

use super::canvas::Pen;
use super::colours::contrasting;
use super::contours::Contour;
use super::geometry::{Point, Polyline, cross};
use super::isolines::isolines;
use super::pens::{FREEZING_PEN, ISOTHERM_PEN_ON_MATERIALS};
use super::scene::{Extents, Quantity};
use super::ticks;
use super::view::View;

/// Default isotherms are left out where they would run closer than this and merge into a smear.
const CLOSEST_ISOTHERMS: f64 = 2.2;
/// In °C. Ground that rests at 0 °C, give or take round-off, is not frozen.
const FREEZING: f64 = -1e-9;

pub(super) fn isotherm_pen(view: &View, level: f64) -> Pen {
    if view.style.show_materials {
        ISOTHERM_PEN_ON_MATERIALS
    } else {
        Pen::solid(contrasting(view.scale.colour(level)), 0.8).faded(0.85)
    }
}

/// The 0 °C line first, then the isotherms asked for, or round ones in the open ground.
pub(super) fn isotherms(view: &View, extents: Extents) -> Vec<Contour> {
    let scene = view.scene;
    let mut levels = match &view.style.isotherms {
        Some(levels) => levels.clone(),
        None => scene.levels(extents.ground, view.scale.range),
    };
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let spacing = levels
        .array_windows()
        .map(|[a, b]| b - a)
        .fold(f64::INFINITY, f64::min);
    if scene.quantity == Quantity::Temperature {
        levels.retain(|&level| level != 0.0);
    }
    let crossed = Crossed::new(view, &levels, spacing);
    let mut contours = vec![Contour {
        lines: trace(view, &crossed.by_freezing, FREEZING),
        label: "0 °C".into(),
        pen: FREEZING_PEN,
        essential: true,
    }];
    for (&level, triangles) in levels.iter().zip(&crossed.by_level) {
        contours.push(Contour {
            lines: trace(view, triangles, level),
            label: ticks::label(level),
            pen: isotherm_pen(view, level),
            essential: false,
        });
    }
    contours
}

/// The triangles that each isotherm is drawn through.
struct Crossed {
    by_freezing: Vec<[u32; 3]>,
    by_level: Vec<Vec<[u32; 3]>>,
}

impl Crossed {
    /// Sorts the triangles in one pass. The `levels` rise, by `spacing` or more.
    fn new(view: &View, levels: &[f64], spacing: f64) -> Self {
        let scene = view.scene;
        let mut by_freezing = Vec::new();
        let mut by_level = vec![Vec::new(); levels.len()];
        for &i in &view.visible {
            let (corners, values @ [a, b, c]) = view.corners(i);
            let low = a.min(b).min(c);
            let high = a.max(b).max(c);
            if scene.quantity == Quantity::Temperature && low < FREEZING && FREEZING <= high {
                by_freezing.push(scene.triangles[i]);
            }
            let first = levels.partition_point(|&level| level <= low);
            let count = levels[first..]
                .iter()
                .take_while(|&&level| level <= high)
                .count();
            let is_open =
                || scene.is_ground(i) && steepness(corners, values) * CLOSEST_ISOTHERMS <= spacing;
            if count > 0 && (view.style.isotherms.is_some() || is_open()) {
                for triangles in &mut by_level[first..first + count] {
                    triangles.push(scene.triangles[i]);
                }
            }
        }
        Self {
            by_freezing,
            by_level,
        }
    }
}

/// The visible parts of one isotherm.
fn trace(view: &View, triangles: &[[u32; 3]], level: f64) -> Vec<Polyline> {
    let lines = isolines(&view.points, &view.scene.values, triangles, level);
    lines
        .iter()
        .flat_map(|line| view.axes.plot.clip(line))
        .collect()
}

/// Magnitude of the gradient in a triangle.
fn steepness([a, b, c]: [Point; 3], values: [f64; 3]) -> f64 {
    let along = |axis: usize| {
        (values[1] - values[0]) * (c[axis] - a[axis])
            - (values[2] - values[0]) * (b[axis] - a[axis])
    };
    along(0).hypot(along(1)) / cross(a, b, c).abs()
}
