//! The pens of a field's picture.

use crate::output::figure::canvas::{INK, Pen, Rgb, WHITE};
use crate::output::figure::colours;

/// The freezing front.
pub(super) const FRONT_PEN: Pen = Pen::solid([0x08, 0x1d, 0x58], 2.2).cased(WHITE);
/// Isotherms over the fills of materials.
pub(super) const ISOTHERM_PEN_ON_MATERIALS: Pen = Pen::solid([0xa0, 0x1c, 0x1c], 0.8);
/// Lines of heat flow, over dark colours.
pub(super) const FLOW_PEN: Pen = Pen::solid(WHITE, 1.0);
/// The same over light ones. Green would vanish on red for a colour-blind reader.
pub(super) const FLOW_PEN_ON_LIGHT: Pen = Pen::solid([0x3f, 0x00, 0x7d], 1.0);
/// For a scene's marked lines.
pub(super) const MARKED_PEN: Pen = Pen::solid(INK, 2.0).dashed(8.0, 4.0).cased(WHITE);
/// The border of dried ground.
pub(super) const DRY_PEN: Pen = Pen::solid(INK, 2.4).dashed(2.6, 2.6).cased(WHITE);
/// The arrows of groundwater.
pub(super) const WATER_PEN: Pen = Pen::solid([0x00, 0x62, 0xb8], 2.6).cased(WHITE);
/// Its table.
pub(super) const TABLE_PEN: Pen = Pen::solid(WATER_PEN.colour, 1.6)
    .dashed(14.0, 5.0)
    .cased(WHITE);

/// For outlines and dimensions. Dark colours need a light border round the line.
pub(super) fn ink_pen(width: f64, is_on_light: bool) -> Pen {
    let pen = Pen::solid(INK, width);
    if is_on_light { pen } else { pen.cased(WHITE) }
}

/// The colours of lines that are neither grey nor on the colour scale.
pub(super) fn accent_colours() -> Vec<Rgb> {
    let pens = [
        FRONT_PEN,
        FLOW_PEN_ON_LIGHT,
        ISOTHERM_PEN_ON_MATERIALS,
        MARKED_PEN,
        WATER_PEN,
    ];
    pens.iter()
        .flat_map(|pen| [pen.colour, colours::blend(pen.colour, WHITE, 0.5)])
        .collect()
}
