//! Values and materials to colours, by way of one-byte shades.

use super::canvas::{INK, Rgb, WHITE};

/// The colour of each shade.
pub(super) type Palette = [Rgb; 256];

/// The shade of a pixel that nothing covers.
pub(super) const BLANK: u8 = 0;
/// The shade of a value below the range.
pub(super) const UNDER: u8 = 1;
/// The shade of a value above it.
pub(super) const OVER: u8 = 255;
/// The shades between `UNDER` and `OVER`; an odd count gives a diverging map a true centre.
const STEPS: f64 = 253.0;

/// Colour maps whose lightness changes evenly with the value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Map {
    Plasma,
    Viridis,
    BlueWhiteRed,
}

/// From values to shades, and from shades to colours.
#[derive(Clone)]
pub(super) struct Scale {
    pub range: [f64; 2],
    pub palette: Palette,
}

impl Scale {
    pub fn new(map: Map, range: [f64; 2]) -> Self {
        let colour = |t: f64| match map {
            Map::Plasma => colorous::PLASMA.eval_continuous(0.97 * t),
            Map::Viridis => colorous::VIRIDIS.eval_continuous(t),
            Map::BlueWhiteRed => colorous::RED_BLUE.eval_continuous(0.92 - 0.84 * t),
        };
        let mut palette = [WHITE; 256];
        for (i, entry) in palette[2..255].iter_mut().enumerate() {
            *entry = colour(i as f64 / (STEPS - 1.0)).as_array();
        }
        let beyond_top = if map == Map::BlueWhiteRed { INK } else { WHITE };
        palette[usize::from(UNDER)] = blend(palette[2], INK, 0.55);
        palette[usize::from(OVER)] = blend(palette[254], beyond_top, 0.6);
        Self { range, palette }
    }

    /// The shade as a real number, linear in the value: `as u8` and `max(UNDER)` finish it.
    ///
    /// Both ends of the range fall just inside the map, so that round-off does not leave it.
    pub fn level(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        2.01 + (STEPS - 0.02) * (value - low) / (high - low)
    }

    pub fn shade(&self, value: f64) -> u8 {
        (self.level(value) as u8).max(UNDER)
    }

    pub fn colour(&self, value: f64) -> Rgb {
        self.palette[usize::from(self.shade(value))]
    }
}

pub(super) fn material_shade(material: u16) -> u8 {
    (material % 255) as u8 + 1
}

/// Light fills that dark lines read on; beyond twelve materials they repeat, darker or lighter.
pub(super) fn material_palette() -> Palette {
    /// The order in which materials take the colours of ColorBrewer's Set3.
    const ORDER: [usize; 12] = [5, 1, 4, 8, 6, 3, 2, 0, 7, 11, 9, 10];
    let mut palette = [WHITE; 256];
    for (i, entry) in palette[1..].iter_mut().enumerate() {
        let colour = colorous::SET3[ORDER[i % 12]].as_array();
        let (towards, share) = [(WHITE, 0.15), (INK, 0.25), (WHITE, 0.6)][i / 12 % 3];
        *entry = blend(colour, towards, share);
    }
    palette
}

pub(super) fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    [0, 1, 2].map(|i| (f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share).round() as u8)
}

/// Black or white, whichever reads better on a background.
pub(super) fn contrasting(background: Rgb) -> Rgb {
    let [red, green, blue] = background.map(f64::from);
    let luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    if luma > 135.0 { INK } else { WHITE }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_values_beyond_the_range_leave_the_map() {
        let scale = Scale::new(Map::BlueWhiteRed, [-2.0, 2.0]);
        let shades = [-9.0, -2.0, 0.0, 2.0, 2.01].map(|value| scale.shade(value));
        assert_eq!(shades, [UNDER, 2, 128, 254, OVER]);
        assert!(scale.colour(0.0).iter().all(|&channel| channel > 230));
    }
}
