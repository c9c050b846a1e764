//! Lines of heat flow, with arrowheads along them.

use super::pens::{FLOW_PEN, FLOW_PEN_ON_LIGHT};
use super::plot::Plot;
use crate::output::figure::canvas::{Canvas, INK, Pen};
use crate::output::figure::geometry::{Point, Polyline, Track, distance};
use crate::output::figure::legend::{Entry, Sample};
use crate::output::figure::occupancy::{Occupancy, Owner};

/// Returns their entry in the legend, if there are any.
pub(super) fn draw(canvas: &mut Canvas, plot: &Plot, occupancy: &mut Occupancy) -> Option<Entry> {
    let lines = plot.axes.trace(&plot.scene.flow_lines);
    let is_light = plot.is_light();
    let pen = if is_light {
        FLOW_PEN_ON_LIGHT
    } else {
        FLOW_PEN
    };
    let heads: Vec<Polyline> = lines.iter().flat_map(|line| arrowheads(line)).collect();
    canvas.lines(&lines, pen);
    canvas.shapes(&heads, pen.colour, pen.colour);
    occupancy.mark(&lines, Owner::Other);
    occupancy.mark(&heads, Owner::Other);
    // The pale line needs a border to show on white paper.
    let sample = if is_light {
        pen
    } else {
        Pen::solid(pen.colour, 2.2).cased(INK)
    };
    let name = match &plot.scene.water {
        Some(water) if !water.flow_name.is_empty() => canvas
            .language
            .pick("conducted heat", "кондуктивный поток тепла"),
        _ => canvas.language.pick("heat flow", "линии теплового потока"),
    };
    (!lines.is_empty()).then(|| Entry::new(Sample::Line(sample, None), name))
}

/// Triangles that point along a line, one to each stretch of it.
fn arrowheads(line: &[Point]) -> Vec<Polyline> {
    /// The most of a line that one head serves.
    const STRETCH: f64 = 220.0;
    /// From a head's base to its tip.
    const LENGTH: f64 = 8.0;
    let track = Track::new(line);
    let count = if track.length() < 3.0 * LENGTH {
        0.0
    } else {
        (track.length() / STRETCH).ceil()
    };
    let head = |i: usize| {
        let along = (i as f64 + 0.5) * track.length() / count;
        let [base, tip] = [-0.5, 0.5].map(|side| track.at(along + side * LENGTH));
        let [x, y] = [0.33 * (tip[1] - base[1]), 0.33 * (base[0] - tip[0])];
        (distance(base, tip) > 0.0)
            .then(|| vec![tip, [base[0] + x, base[1] + y], [base[0] - x, base[1] - y]])
    };
    (0..count as usize).filter_map(head).collect()
}
