//! The water table with its customary triangle, and the arrows of the flow under it.

use super::pens::{TABLE_PEN, WATER_PEN};
use super::plot::Plot;
use crate::output::figure::canvas::{Canvas, WHITE};
use crate::output::figure::geometry::Polyline;
use crate::output::figure::legend::{Entry, Sample};

/// The length of an arrow's head, and the height of the triangle.
const HEAD: f64 = 11.0;
/// The triangle stands this share of the plot's width from its right edge.
const TRIANGLE_PLACE: f64 = 0.15;

/// Adds to the `legend`, and returns all that it has drawn.
pub(super) fn draw(canvas: &mut Canvas, plot: &Plot, legend: &mut Vec<Entry>) -> Vec<Polyline> {
    let (Some(water), axes) = (&plot.scene.water, plot.axes) else {
        return Vec::new();
    };
    let table = axes.trace(&[axes.x.range.map(|x| [x, water.table]).into()]);
    let arrows = axes.trace(&water.arrows);
    let mut heads = Vec::new();
    if !table.is_empty() {
        let (x, y) = (
            axes.plot.right - TRIANGLE_PLACE * axes.plot.width(),
            axes.place_y(water.table),
        );
        heads.push(vec![
            [x, y],
            [x - 0.6 * HEAD, y - HEAD],
            [x + 0.6 * HEAD, y - HEAD],
        ]);
        legend.push(Entry::new(Sample::Line(TABLE_PEN, None), &water.table_name));
    }
    for arrow in &arrows {
        let ([tail, _], [tip, y]) = (arrow[0], arrow[arrow.len() - 1]);
        let point = tip + HEAD.copysign(tip - tail);
        heads.push(vec![
            [point, y],
            [tip, y - 0.45 * HEAD],
            [tip, y + 0.45 * HEAD],
        ]);
    }
    // The frames of an animation share a legend, whether the ground is frozen or not.
    let name = if water.speed.is_empty() {
        water.flow_name.clone()
    } else {
        format!("{}, {}", water.flow_name, water.speed)
    };
    legend.push(Entry::new(Sample::Line(WATER_PEN, None), name));
    canvas.lines(&table, TABLE_PEN);
    canvas.lines(&arrows, WATER_PEN);
    canvas.shapes(&heads, WATER_PEN.colour, WHITE);
    [table, arrows, heads].concat()
}
