//! The pens of a field's picture.

use super::canvas::{INK, Pen, Rgb, WHITE};
use super::colours;

/// The 0 °C line.
pub(super) const FREEZING_PEN: Pen = Pen::solid([0x5c, 0xe8, 0xff], 2.2).cased(INK);
/// Boundaries of materials, over the colours of a temperature.
pub(super) const OUTLINE_PEN: Pen = Pen::solid(INK, 1.1).cased(WHITE);
/// Isotherms over the fills of materials.
pub(super) const ISOTHERM_PEN_ON_MATERIALS: Pen = Pen::solid([0xa0, 0x1c, 0x1c], 0.8);
/// Lines of heat flow, over the colours of a temperature.
pub(super) const FLOW_PEN: Pen = Pen::solid([0x7d, 0xf0, 0xa8], 1.0);
/// The same over materials or differences.
pub(super) const FLOW_PEN_ON_LIGHT: Pen = Pen::solid([0x00, 0x6d, 0x3c], 1.0);
/// For a scene's marked lines, in turn.
pub(super) const MARKED_PENS: [Pen; 3] = [
    Pen::solid(WHITE, 2.2).dashed(8.0, 5.0).cased(INK),
    Pen::solid([0x8c, 0xff, 0x5a], 2.2)
        .dashed(3.0, 3.0)
        .cased(INK),
    Pen::solid([0xff, 0xd0, 0x40], 2.2)
        .dashed(14.0, 4.0)
        .cased(INK),
];

/// The colours of lines that are neither grey nor on the colour scale.
pub(super) fn accent_colours() -> Vec<Rgb> {
    let pens = [
        FREEZING_PEN,
        FLOW_PEN,
        FLOW_PEN_ON_LIGHT,
        ISOTHERM_PEN_ON_MATERIALS,
    ]
    .into_iter()
    .chain(MARKED_PENS);
    pens.flat_map(|pen| [pen.colour, colours::blend(pen.colour, INK, 0.5)])
        .collect()
}
