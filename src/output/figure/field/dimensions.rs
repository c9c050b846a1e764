//! The cover over a pipe, dimensioned as on a drawing.

use super::pens::ink_pen;
use super::plot::Plot;
use crate::output::figure::canvas::{Canvas, INK, Type};
use crate::output::figure::font::{self, LEADING, SMALL};
use crate::output::figure::geometry::{Point, Rect, between};
use crate::output::figure::occupancy::{Occupancy, Owner};

/// From an arrowhead's base to its tip.
const HEAD: f64 = 8.0;
/// The places along a line at which its text is tried.
const PLACES: u32 = 24;

/// Draws the scene's dimensions and guards them. Returns the boxes of their texts; those that
/// have no room join the `key`.
pub(super) fn draw(
    canvas: &mut Canvas,
    plot: &Plot,
    clearance: &mut Occupancy,
    occupancy: &mut Occupancy,
    key: &mut Vec<String>,
) -> Vec<Rect> {
    let mut lines = Vec::new();
    for dimension in &plot.scene.dimensions {
        let ends =
            [[dimension.to[0], dimension.from], dimension.to].map(|end| plot.axes.place(end));
        if ends.iter().all(|&end| plot.shows(end)) {
            draw_line(canvas, ends, plot.is_light());
            clearance.mark(&[ends.to_vec()], Owner::Other);
            occupancy.mark(&[ends.to_vec()], Owner::Other);
            lines.push((dimension, ends));
        }
    }
    let mut boxes = Vec::new();
    for (dimension, ends) in lines {
        let size = [font::width(&dimension.text, SMALL) + 5.0, LEADING * SMALL];
        let Some(place) = best_place(ends, size, plot.axes.plot, clearance, occupancy) else {
            key.push(format!("{}: {}", dimension.name, dimension.text));
            continue;
        };
        canvas.rect(place, "rx=\"2\" fill=\"#fff\" fill-opacity=\".85\"");
        canvas.text(place.centre(), &dimension.text, Type::centred(SMALL));
        clearance.fill(place);
        boxes.push(place);
    }
    boxes
}

fn draw_line(canvas: &mut Canvas, ends @ [[x, top], [_, bottom]]: [Point; 2], is_on_light: bool) {
    canvas.line(&ends, ink_pen(0.8, is_on_light));
    let head = HEAD.min((bottom - top) / 2.5);
    let heads = [(top, head), (bottom, -head)].map(|(tip, back)| {
        vec![
            [x, tip],
            [x - head / 4.0, tip + back],
            [x + head / 4.0, tip + back],
        ]
    });
    canvas.shapes(&heads, INK, INK);
}

/// Beside the line, near its middle and on few other lines.
fn best_place(
    [top, bottom]: [Point; 2],
    size: Point,
    frame: Rect,
    clearance: &Occupancy,
    occupancy: &Occupancy,
) -> Option<Rect> {
    let mut places = Vec::new();
    for share in (1..PLACES).map(|k| f64::from(k) / f64::from(PLACES)) {
        let [x, y] = between(top, bottom, share);
        for side in [1.0, -1.0] {
            let place = Rect::around([x + side * (size[0] / 2.0 + 4.5), y], size);
            if frame.grown(-2.0).encloses(place) && clearance.is_clear(place.grown(1.5)) {
                let hidden = occupancy.length_under(place.centre(), size, 0.0, Owner::Nobody);
                places.push((hidden + 60.0 * (share - 0.5).abs(), place));
            }
        }
    }
    places
        .into_iter()
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, place)| place)
}
