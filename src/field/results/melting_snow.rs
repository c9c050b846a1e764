//! Where snow lies on ground that would melt it. Snow is only a resistance, so nothing else shows that.

use super::field::Field;
use crate::case::{Exposure, Side, SurfaceResistance};
use crate::geometry::point;

/// The points of the surface that are read.
const SAMPLES: u32 = 2000;
/// They reach this many times the layout's depth, and a metre, beyond its sides.
const REACH: f64 = 8.0;

/// The part of the surface that is too warm for its snow.
pub(crate) struct MeltingStrip {
    /// In metres; `None` if it is all of the surface.
    pub width: Option<f64>,
    /// Of the ground under the snow, °C.
    pub warmest: f64,
}

/// `has_snow` is told what lies on a part of the surface, and whether that is outside all patches.
/// Snow melts on ground above `limit` °C.
pub(crate) fn melting_snow(
    field: &Field,
    has_snow: impl Fn(SurfaceResistance, bool) -> bool,
    limit: f64,
) -> Option<MeltingStrip> {
    let case = field.case();
    let is_snowy = |exposure: Exposure, is_open: bool| {
        let resistance = exposure.resistance();
        resistance.is_some_and(|resistance| has_snow(resistance, is_open))
    };
    let is_open_snowy = is_snowy(case.borders[Side::Surface].exposure, true);
    if !is_open_snowy
        && !case
            .patches
            .iter()
            .any(|patch| is_snowy(patch.exposure, false))
    {
        return None;
    }
    let is_under_snow = |x: f64| {
        case.patch_at(x)
            .map_or(is_open_snowy, |patch| is_snowy(patch.exposure, false))
    };
    let (layout, section) = (case.layout(), case.section());
    let [left, right] = if layout.is_empty() {
        [-1.0, 1.0]
    } else {
        let margin = REACH * (layout.size().im + 1.0);
        [layout.low.re - margin, layout.high.re + margin]
    };
    let [left, right] = [left, right].map(|x| section.nearest(point(x, 0.0)).re);
    let spacing = (right - left) / f64::from(SAMPLES);
    let places = (0..SAMPLES).map(|k| left + (f64::from(k) + 0.5) * spacing);
    let under_snow = places
        .filter(|&x| is_under_snow(x))
        .map(|x| point(x, case.terrain.depth_at(x)));
    let temperatures: Vec<f64> = field.along(under_snow).into_iter().flatten().collect();
    let warm: Vec<f64> = temperatures
        .iter()
        .copied()
        .filter(|&ground| ground > limit)
        .collect();
    let is_everywhere = is_open_snowy && warm.len() == temperatures.len();
    Some(MeltingStrip {
        warmest: warm.iter().copied().reduce(f64::max)?,
        width: (!is_everywhere).then_some(spacing * warm.len() as f64),
    })
}

impl MeltingStrip {
    pub fn warning(&self) -> String {
        let warmest = self.warmest;
        match self.width {
            Some(width) => format!(
                "the snow would melt on a strip {width:.1} m wide, where it lies on ground at up to {warmest:.1} °C; \
                 clear it there with `patches` under [surface], or the loss is too low"
            ),
            None => format!(
                "the snow would melt everywhere, as it lies on ground at up to {warmest:.1} °C; make it thinner, or leave it out"
            ),
        }
    }
}
