//! What a picture of a field shows. Coordinates are `[x, depth]` in metres, with depth downward.

use super::ticks::{is_drawable, is_range};
use crate::output::table::HeatUnit;

/// The greatest ratio of a window's sides; beyond it the plot is a line.
const MOST_ASPECT: f64 = 100.0;

/// All that a field's picture shows. Places are x and depth in metres; values are in °C, K
/// or W/m².
#[derive(Clone, Default)]
pub(crate) struct Scene {
    pub(crate) title: String,
    /// Left, right, top and bottom. The mesh may reach far outside.
    pub(crate) window: [f64; 4],
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) values: Vec<f64>,
    /// A welded mesh; the field is linear in each triangle.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// For each triangle, an index into `fills`.
    pub(crate) materials: Vec<u16>,
    pub(crate) fills: Vec<Fill>,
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
    /// The border of what has dried out; `None` if nothing can.
    pub(crate) dry_edge: Option<Marked>,
    pub(crate) water: Option<Water>,
    pub(crate) quantity: Quantity,
    /// Of the ground, °C.
    pub(crate) freezing_point: f64,
    /// Whether other things freeze at other temperatures: a `Fill` at its own, and water at 0 °C.
    pub(crate) has_several_freezing_points: bool,
    /// Whether the colours then give each thing's kelvins over its own freezing point.
    pub(crate) is_relative: bool,
    /// What the legend calls the isotherm of the freezing point.
    pub(crate) front_name: String,
    /// How many of the triangles' edges make one cell of the grid that the field was solved on.
    /// Isotherms are smoothed over about one such cell, and not at all if this is 0.
    pub(crate) cell: f64,
    /// Lines that no label may hide, besides the front and all that is not ground.
    pub(crate) guarded: Vec<Vec<[f64; 2]>>,
    /// What an inset may enlarge.
    pub(crate) bodies: Vec<Body>,
    pub(crate) dimensions: Vec<Dimension>,
    /// `None` if the window does not reach up to it.
    pub(crate) surface: Option<Surface>,
    /// Lines of text for the key under the plot.
    pub(crate) notes: Vec<String>,
    /// Set if x is time, in days.
    pub(crate) timeline: Option<Timeline>,
}

/// A material, as the legend shows it.
#[derive(Clone, Default)]
pub(crate) struct Fill {
    pub(crate) name: String,
    pub(crate) texture: Texture,
    /// °C.
    pub(crate) freezing_point: f64,
}

/// The kinds of material that drawings have a customary pattern for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Texture {
    /// The ground itself, which is left plain.
    #[default]
    Ground,
    Insulation,
    /// Water, and insulation that has taken it up.
    Wet,
    Sand,
    Gravel,
    Concrete,
    Other,
}

/// A pipe with all that wraps it: its layers, and its casing or its channel.
#[derive(Clone)]
pub(crate) struct Body {
    pub(crate) name: String,
    /// Left, right, top and bottom.
    pub(crate) bounds: [f64; 4],
    /// Of the pipe's contents.
    pub(crate) temperature: f64,
}

/// A measure from the surface down to a point.
#[derive(Clone)]
pub(crate) struct Dimension {
    /// The depth of the surface.
    pub(crate) from: f64,
    pub(crate) to: [f64; 2],
    pub(crate) text: String,
    /// For the key, if the text has no room beside its line.
    pub(crate) name: String,
}

/// What lies on the ground.
#[derive(Clone, Default)]
pub(crate) struct Surface {
    /// Its line, from left to right. Left empty, it is the top of the window.
    pub(crate) ground: Vec<[f64; 2]>,
    /// The air and the snow, in words.
    pub(crate) weather: String,
    /// The top of each bank of snow, as x and height.
    pub(crate) snow: Vec<Vec<[f64; 2]>>,
    /// The height of snow to leave room for. It is the same in all frames of an animation.
    pub(crate) deepest_snow: f64,
    pub(crate) strips: Vec<Strip>,
}

/// A part of the surface that is unlike the rest, such as a cleared road.
#[derive(Clone)]
pub(crate) struct Strip {
    /// Its left and its right end.
    pub(crate) x: [f64; 2],
    pub(crate) name: String,
    /// The height of its own snow.
    pub(crate) snow: f64,
}

/// A water table, and the flow under it.
#[derive(Clone, Default)]
pub(crate) struct Water {
    /// Its depth.
    pub(crate) table: f64,
    pub(crate) table_name: String,
    /// Each from its tail to its tip.
    pub(crate) arrows: Vec<Vec<[f64; 2]>>,
    /// Empty if it stands still.
    pub(crate) flow_name: String,
    /// What the legend adds to that name, unless it is empty.
    pub(crate) speed: String,
}

/// An axis of time.
#[derive(Clone)]
pub(crate) struct Timeline {
    pub(crate) caption: String,
    /// `None` leaves the days as round numbers.
    pub(crate) ticks: Option<Vec<(f64, String)>>,
}

/// A pipe's bore or a channel's air, filled with the colour of its value.
#[derive(Clone, Default)]
pub(crate) struct Void {
    pub(crate) outline: Vec<[f64; 2]>,
    pub(crate) value: f64,
    /// Air is about as warm as the walls round it, so the colour scale takes it in.
    pub(crate) is_air: bool,
    /// What an inset writes in it. Where it is too small for all, the first lines are left out.
    pub(crate) lines: Vec<String>,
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
    /// The size of the heat flux, in this unit over a square metre.
    Flux(HeatUnit),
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
        let aspect = (right - left) / (bottom - top);
        if self.timeline.is_none() && !(1.0 / MOST_ASPECT..=MOST_ASPECT).contains(&aspect) {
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

    pub(super) fn material(&self, triangle: usize) -> u16 {
        self.materials.get(triangle).copied().unwrap_or(0)
    }

    /// Of a material. One that has no fill is a pipe's water.
    pub(crate) fn freezing_point_of(&self, material: u16) -> f64 {
        match self.fills.get(usize::from(material)) {
            _ if !self.has_several_freezing_points => self.freezing_point,
            Some(fill) => fill.freezing_point,
            None => 0.0,
        }
    }

    /// What the colours of a triangle are counted from.
    pub(super) fn datum(&self, triangle: usize) -> f64 {
        if self.is_relative {
            self.freezing_point_of(self.material(triangle))
        } else {
            0.0
        }
    }

    /// The value that a void is coloured by.
    pub(super) fn coloured_value(&self, void: &Void) -> f64 {
        if self.is_relative && void.is_air {
            void.value - self.freezing_point
        } else {
            void.value
        }
    }

    pub(super) fn is_ground(&self, triangle: usize) -> bool {
        self.in_ground
            .get(triangle)
            .is_none_or(|&is_ground| is_ground)
    }
}
