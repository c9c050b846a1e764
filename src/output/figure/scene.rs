//! What a picture of a field shows. Coordinates are `[x, depth]` in metres, with depth downward.

use super::geometry::{Point, Rect, cross};
use super::ticks::{self, is_drawable, is_range};

/// A field that varies by less than this, in kelvins, is uniform: the rest is round-off.
const UNIFORM: f64 = 1e-6;
/// The most intervals between isotherms that are chosen by default.
const MOST_INTERVALS: f64 = 16.0;
/// The greatest ratio of a window's sides; beyond it the plot is a line.
const MOST_ASPECT: f64 = 100.0;
/// The most that may be asked for. A round number, beyond what can be read.
const MOST_ISOTHERMS: usize = 200;

/// All that a field's picture shows. Places are x and depth in metres; values are in °C or K.
#[derive(Clone, Default)]
pub(crate) struct Scene {
    pub(crate) title: String,
    /// Left, right, top and bottom. The mesh may reach far outside.
    pub(crate) window: [f64; 4],
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) values: Vec<f64>,
    /// A welded mesh; the field is linear in each triangle.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// For each triangle, an index into `material_names`.
    pub(crate) materials: Vec<u16>,
    pub(crate) material_names: Vec<String>,
    /// For each triangle, false inside pipes' layers and casings. Left empty, all is ground.
    pub(crate) in_ground: Vec<bool>,
    /// Drawn in order, under the triangles.
    pub(crate) voids: Vec<Void>,
    /// Material boundaries.
    pub(crate) outlines: Vec<Vec<[f64; 2]>>,
    pub(crate) labels: Vec<Label>,
    pub(crate) probes: Vec<Label>,
    pub(crate) grid_lines: Vec<Vec<[f64; 2]>>,
    /// Each runs in the direction of the heat flow.
    pub(crate) flow_lines: Vec<Vec<[f64; 2]>>,
    pub(crate) marked: Vec<Marked>,
    pub(crate) quantity: Quantity,
}

/// A pipe's bore or a channel's air, filled with the colour of its value.
#[derive(Clone, Default)]
pub(crate) struct Void {
    pub(crate) outline: Vec<[f64; 2]>,
    pub(crate) value: f64,
}

/// Lines of text about a place, given in metres.
#[derive(Clone, Default)]
pub(crate) struct Label {
    pub(crate) at: [f64; 2],
    /// Of the body that labels keep clear of, and that the leader ends on.
    pub(crate) radius: f64,
    pub(crate) lines: Vec<String>,
}

/// Emphasised lines with an entry in the legend, such as the envelope of a frost front.
#[derive(Clone, Default)]
pub(crate) struct Marked {
    pub(crate) name: String,
    pub(crate) lines: Vec<Vec<[f64; 2]>>,
}

/// What the values of a scene are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Quantity {
    #[default]
    Temperature,
    /// Field minus formula in kelvins, on a diverging map centred on 0.
    Difference,
}

/// The user's choices for a field's picture.
#[derive(Clone, Default)]
pub(crate) struct Style {
    /// In pixels: 1600 for a picture and 800 for an animation, unless given.
    pub(crate) width: Option<u32>,
    /// Ends of the colour scale; those of the ground in the window, unless given.
    pub(crate) range: Option<[f64; 2]>,
    pub(crate) isotherms: Option<Vec<f64>>,
    /// Fills by material, with a legend, instead of by value.
    pub(crate) show_materials: bool,
}

/// The round values at which a picture with no options draws its isotherms, rising.
pub(crate) fn default_isotherms(scene: &Scene) -> Vec<f64> {
    let extent = scene.check().ok().and_then(|()| scene.extents());
    extent.map_or_else(Vec::new, |extent| {
        scene.levels(extent.ground, scene.quantity.range(extent.ground))
    })
}

/// The least and greatest values in the window.
#[derive(Clone, Copy)]
pub(super) struct Extents {
    pub ground: [f64; 2],
    pub all: [f64; 2],
}

impl Quantity {
    /// Round ends for the colour scale of values that span `extent`.
    pub(super) fn range(self, extent: [f64; 2]) -> [f64; 2] {
        let [low, high] = self.centred(extent);
        let is_uniform = high - low < UNIFORM || !is_range([low, high]);
        let room = if is_uniform {
            (1e-3 * low.abs()).max(1.0)
        } else {
            0.0
        };
        let range = [low - room, high + room];
        ticks::rounded(range, ticks::step(range, 2.0 * MOST_INTERVALS))
    }

    pub(super) fn centred(self, [low, high]: [f64; 2]) -> [f64; 2] {
        let reach = low.abs().max(high.abs());
        match self {
            Self::Temperature => [low, high],
            Self::Difference => [-reach, reach],
        }
    }
}

impl Style {
    pub(super) fn check(&self) -> Result<(), String> {
        if let Some([low, high]) = self.range.filter(|&range| !is_range(range)) {
            return Err(format!(
                "the colour range from {low} to {high} does not rise; give two different numbers, the lower first"
            ));
        }
        let levels = self.isotherms.as_deref().unwrap_or_default();
        if levels.len() > MOST_ISOTHERMS {
            return Err(format!(
                "{} isotherms are too many to read; give at most {MOST_ISOTHERMS}",
                levels.len()
            ));
        }
        match levels.iter().find(|&&level| !is_drawable(level)) {
            Some(level) => Err(format!(
                "an isotherm cannot lie at {level:e}; give a temperature"
            )),
            None => Ok(()),
        }
    }
}

impl Scene {
    pub(super) fn check(&self) -> Result<(), String> {
        let [left, right, top, bottom] = self.window;
        let window =
            format!("the window from x = {left} to {right} m and depth {top} to {bottom} m");
        if !is_range([left, right]) || !is_range([top, bottom]) {
            return Err(format!(
                "{window} has no area; give the left edge before the right, and the top before the bottom"
            ));
        }
        if !(1.0 / MOST_ASPECT..=MOST_ASPECT).contains(&((right - left) / (bottom - top))) {
            return Err(format!(
                "{window} is too narrow to draw at equal scales; keep its sides within {MOST_ASPECT} to 1"
            ));
        }
        let fits = |length: usize| length == 0 || length == self.triangles.len();
        if self.values.len() != self.points.len()
            || !fits(self.materials.len())
            || !fits(self.in_ground.len())
            || self
                .triangles
                .as_flattened()
                .iter()
                .any(|&node| node as usize >= self.points.len())
        {
            return Err("the mesh and its values do not match; please report this as a bug".into());
        }
        let voids = self.voids.iter().map(|void| &void.value);
        if !self
            .values
            .iter()
            .chain(self.points.as_flattened())
            .chain(voids)
            .all(|&n| is_drawable(n))
        {
            return Err(
                "the field holds a value that is not a number; please report this as a bug".into(),
            );
        }
        Ok(())
    }

    pub(super) fn is_ground(&self, triangle: usize) -> bool {
        self.in_ground
            .get(triangle)
            .is_none_or(|&is_ground| is_ground)
    }

    /// Round levels that divide `range` and lie strictly within `extent`.
    pub(super) fn levels(&self, [low, high]: [f64; 2], range: [f64; 2]) -> Vec<f64> {
        let mut levels = ticks::multiples(range, ticks::step(range, MOST_INTERVALS));
        // Where a difference is nil, its zero line would trace the noise.
        let is_noise = |level: f64| self.quantity == Quantity::Difference && level == 0.0;
        levels.retain(|&level| low + UNIFORM < level && level < high - UNIFORM && !is_noise(level));
        levels
    }

    /// `None` if the window shows nothing. The scene must have passed `check`.
    pub(super) fn extents(&self) -> Option<Extents> {
        let [left, right, top, bottom] = self.window;
        let window = Rect {
            left,
            top,
            right,
            bottom,
        };
        let empty = [f64::INFINITY, f64::NEG_INFINITY];
        let widen = |extent: &mut [f64; 2], value: f64| {
            *extent = [extent[0].min(value), extent[1].max(value)]
        };
        let (mut ground, mut bodies) = (empty, empty);
        for (i, triangle) in self.triangles.iter().enumerate() {
            let corners = triangle.map(|node| self.points[node as usize]);
            if window.may_meet(corners) {
                let extent = if self.is_ground(i) {
                    &mut ground
                } else {
                    &mut bodies
                };
                let values = triangle.map(|node| self.values[node as usize]);
                visit_visible(window, corners, values, |value| widen(extent, value));
            }
        }
        for void in &self.voids {
            let side = |axis: usize| ticks::extent(void.outline.iter().map(|point| point[axis]));
            if let (Some([left, right]), Some([top, bottom])) = (side(0), side(1))
                && window.overlaps(Rect {
                    left,
                    top,
                    right,
                    bottom,
                })
            {
                widen(&mut bodies, void.value);
            }
        }
        let all = ticks::extent(ground.into_iter().chain(bodies))?;
        Some(Extents {
            ground: ticks::extent(ground).unwrap_or(all),
            all,
        })
    }
}

/// Visits the value at each corner of the part of a triangle that lies in the window.
fn visit_visible(window: Rect, corners: [Point; 3], values: [f64; 3], mut visit: impl FnMut(f64)) {
    if corners.iter().all(|&corner| window.contains(corner)) {
        for value in values {
            visit(value);
        }
        return;
    }
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        for share in window
            .crossing([corners[i], corners[j]])
            .into_iter()
            .flatten()
        {
            visit(values[i] + share * (values[j] - values[i]));
        }
    }
    let [a, b, c] = corners;
    for x in [window.left, window.right] {
        for p in [[x, window.top], [x, window.bottom]] {
            let weights =
                [cross(p, b, c), cross(a, p, c), cross(a, b, p)].map(|w| w / cross(a, b, c));
            if weights.iter().all(|weight| (0.0..=1.0).contains(weight)) {
                visit((0..3).map(|i| weights[i] * values[i]).sum());
            }
        }
    }
}
