//! What a picture shows of the ground's surface: air, snow and patches.

use crate::case::{CheckedCase, Exposure, Patch, Side};
use crate::geometry::Bounds;
use crate::output::figure::{Strip, Surface};
use crate::output::language::Language;

/// What lies over the open ground.
#[derive(Clone, Copy)]
pub(super) struct Sky {
    /// °C; `None` if the surface is not open to a temperature.
    pub air: Option<f64>,
    /// Its depth, m.
    pub snow: f64,
    /// The same at its deepest, in any frame of the picture.
    pub deepest_snow: f64,
    /// Whether these are the lowest air and the deepest snow of a season.
    pub is_extreme: bool,
}

impl Sky {
    pub fn steady(case: &CheckedCase) -> Self {
        let exposure = case.borders[Side::Surface].exposure;
        let snow = own_snow(exposure);
        Self {
            air: exposure.temperature(),
            snow,
            deepest_snow: snow,
            is_extreme: false,
        }
    }

    /// At the end of the time step that ends on this `day`.
    pub fn on(case: &CheckedCase, day: f64) -> Self {
        let (steady, day) = (Self::steady(case), day - 1e-6);
        match (&case.season, case.borders[Side::Surface].exposure) {
            (Some(season), Exposure::Outdoors { .. }) => {
                let snow = season.snow_at(day).map_or(steady.snow, |snow| snow.depth);
                Self {
                    air: Some(season.air_at(day)),
                    snow,
                    deepest_snow: snow,
                    is_extreme: false,
                }
            }
            _ => steady,
        }
    }

    fn words(self, case: &CheckedCase, shows_snow: bool, language: Language) -> String {
        let exposure = case.borders[Side::Surface].exposure;
        let has_film = exposure
            .resistance()
            .is_some_and(|resistance| resistance.total() > 0.0);
        let what = if has_film || self.snow > 0.0 {
            language.pick("air", "воздух")
        } else {
            language.pick("surface", "поверхность")
        };
        let [down_to, up_to] = if self.is_extreme {
            [
                language.pick(" down to", " до"),
                language.pick(" up to", " до"),
            ]
        } else {
            [""; 2]
        };
        let mut words = Vec::from_iter(
            self.air
                .map(|air| format!("{what}{down_to} {}", language.temperature(air))),
        );
        if shows_snow && self.snow > 0.0 {
            words.push(format!(
                "{}{up_to} {}",
                language.pick("snow", "снег"),
                language.length(self.snow)
            ));
        }
        language.list(&words)
    }
}

/// The depth of the snow that lies on a side or a patch all year, m.
pub(super) fn own_snow(exposure: Exposure) -> f64 {
    exposure
        .resistance()
        .map_or(0.0, |resistance| resistance.snow_depth)
}

/// `None` if the window begins below the surface.
pub(super) fn surface(
    case: &CheckedCase,
    window: Bounds,
    sky: Sky,
    language: Language,
) -> Option<Surface> {
    let across = [window.low.re, window.high.re];
    let depths = case.terrain.depths(across);
    if window.low.im > depths.high {
        return None;
    }
    let is_at_top = depths.low == window.low.im && depths.high == window.low.im;
    let ground = case.terrain.line(across).into_iter().filter(|_| !is_at_top);
    let mut patches: Vec<&Patch> = case.patches.iter().collect();
    patches.retain(|patch| patch.x[0] < window.high.re && window.low.re < patch.x[1]);
    patches.sort_by(|a, b| a.x[0].total_cmp(&b.x[0]));
    let ends = patches.iter().flat_map(|patch| patch.x);
    let ends: Vec<f64> = [window.low.re]
        .into_iter()
        .chain(ends)
        .chain([window.high.re])
        .collect();
    let mut open: Vec<[f64; 2]> = ends.as_chunks().0.to_vec();
    open.retain(|[from, to]| from < to);

    let own = || {
        patches
            .iter()
            .map(|patch| (patch.x, own_snow(patch.exposure)))
    };
    let banks = open
        .iter()
        .map(|&x| (x, sky.snow))
        .chain(own())
        .filter(|bank| bank.1 > 0.0);
    let in_the_open = if open.is_empty() {
        0.0
    } else {
        sky.deepest_snow
    };
    let strip = |patch: &&Patch| Strip {
        x: patch.x,
        name: strip_name(patch, sky.deepest_snow > 0.0, language),
        snow: own_snow(patch.exposure),
    };
    Some(Surface {
        ground: ground.map(|p| [p.re, p.im]).collect(),
        weather: sky.words(case, !open.is_empty(), language),
        snow: banks
            .map(|(ends, depth)| ends.map(|x| [x, depth]).into())
            .collect(),
        deepest_snow: own().map(|bank| bank.1).fold(in_the_open, f64::max),
        strips: patches.iter().map(strip).collect(),
    })
}

/// With what sets it apart from the open ground.
pub(super) fn strip_name(patch: &Patch, is_amid_snow: bool, language: Language) -> String {
    let (name, snow) = (&patch.name, own_snow(patch.exposure));
    match patch.exposure {
        Exposure::Fixed { temperature, .. } => {
            format!("{name}, {}", language.temperature(temperature))
        }
        Exposure::Flux(flux) => format!(
            "{name}, {}",
            language.quantity(flux, usize::from(flux.fract() != 0.0), "W/m²")
        ),
        _ if snow > 0.0 => format!(
            "{name}, {} {}",
            language.pick("snow", "снег"),
            language.length(snow)
        ),
        Exposure::Outdoors { .. } if is_amid_snow => {
            format!("{name}, {}", language.pick("cleared", "без снега"))
        }
        _ => name.clone(),
    }
}
