//! What lies over the colours of a field's picture: lines, markers and labels.

use super::callouts::{self, Callouts};
use super::canvas::{Canvas, INK, PAGE_WIDTH, Pen, WHITE};
use super::contours;
use super::geometry::{Point, Polyline, Rect, Track, distance};
use super::isotherms::{isotherm_pen, isotherms};
use super::legend::{Entry, Sample, marker};
use super::occupancy::{Occupancy, Owner};
use super::pens::{FLOW_PEN, FLOW_PEN_ON_LIGHT, MARKED_PENS, OUTLINE_PEN};
use super::placing::Subject;
use super::scene::{Extents, Label, Quantity};
use super::view::View;

/// A probe's leader ends this far from it, at the edge of its marker.
const PROBE_RADIUS: f64 = 5.0;
/// The side of the square round a probe that labels of isotherms keep out of.
const PROBE_ROOM: f64 = 12.0;

/// What the overlay leaves to be explained under the plot.
pub(super) struct Explanations {
    pub legend: Vec<Entry>,
    /// The texts of numbered labels.
    pub key: Vec<String>,
}

/// Draws from the bottom up, so that labels lie over lines.
pub(super) fn draw(view: &View, canvas: &mut Canvas, extents: Extents) -> Explanations {
    let View { scene, axes, .. } = view;
    let mut legend = Vec::new();
    let mut occupancy = Occupancy::new(axes.plot);
    draw_grid_and_outlines(view, canvas, &mut occupancy);

    let Callouts { placed, key } = callouts::arrange(&subjects(view), axes.plot, &occupancy);
    let mut taken = Vec::new();
    for callout in &placed {
        taken.push(callout.place.plate.grown(2.0));
        occupancy.mark(&[callout.place.leader.to_vec()], Owner::Other);
    }
    if !scene.flow_lines.is_empty() {
        legend.push(draw_flow_lines(view, canvas, &mut occupancy));
    }
    let marked: Vec<_> = scene
        .marked
        .iter()
        .map(|marked| axes.trace(&marked.lines))
        .collect();
    for lines in &marked {
        occupancy.mark(lines, Owner::Other);
    }
    let probes = visible_probes(view);
    taken.extend(probes.iter().map(|&at| Rect::around(at, [PROBE_ROOM; 2])));

    let labels = contours::draw(
        canvas,
        &isotherms(view, extents),
        axes.plot,
        occupancy,
        taken,
    );
    if view.style.show_materials {
        legend.push(isotherm_entry(view));
    }
    for (i, lines) in marked.iter().enumerate() {
        let pen = MARKED_PENS[i % MARKED_PENS.len()];
        canvas.lines(lines, pen);
        legend.push(Entry::new(Sample::Line(pen, None), &scene.marked[i].name));
    }
    canvas.elements += &labels.elements;
    for callout in &placed {
        callout.draw_leader(canvas);
    }
    let markers: Vec<Polyline> = probes.iter().map(|&at| marker(at, 0)).collect();
    canvas.shapes(&markers, WHITE, INK);
    for callout in &placed {
        callout.draw_plate(canvas);
    }
    Explanations { legend, key }
}

/// Whether the colours underneath are light, and need dark lines.
fn is_light(view: &View) -> bool {
    view.style.show_materials || view.scene.quantity == Quantity::Difference
}

/// The slack keeps a point that lies on the frame.
fn shows(view: &View, at: Point) -> bool {
    view.axes.plot.grown(1e-6).contains(at)
}

fn visible_probes(view: &View) -> Vec<Point> {
    let places = view
        .scene
        .probes
        .iter()
        .map(|probe| view.axes.place(probe.at));
    places.filter(|&at| shows(view, at)).collect()
}

fn draw_grid_and_outlines(view: &View, canvas: &mut Canvas, occupancy: &mut Occupancy) {
    let grid_colour = if is_light(view) { [0x50; 3] } else { [0xa8; 3] };
    let grid = view.axes.trace(&view.scene.grid_lines);
    canvas.lines(&grid, Pen::solid(grid_colour, 0.4).faded(0.8));
    let pen = if is_light(view) {
        Pen::solid(INK, 0.9)
    } else {
        OUTLINE_PEN
    };
    let outlines = view.axes.trace(&view.scene.outlines);
    occupancy.mark(&outlines, Owner::Other);
    canvas.lines(&outlines, pen);
}

/// The bodies and probes in view that have something to say.
fn subjects<'a>(view: &View<'a>) -> Vec<Subject<'a>> {
    let mut subjects = Vec::new();
    let mut add = |label: &'a Label, least_radius: f64| {
        let centre = view.axes.place(label.at);
        let radius = view.axes.place_x(label.at[0] + label.radius) - centre[0];
        if shows(view, centre) && !label.lines.is_empty() {
            subjects.push(Subject {
                centre,
                radius: radius.max(least_radius).min(PAGE_WIDTH),
                lines: &label.lines,
            });
        }
    };
    for label in &view.scene.labels {
        add(label, 0.0);
    }
    for probe in &view.scene.probes {
        add(probe, PROBE_RADIUS);
    }
    subjects
}

/// Returns their entry in the legend.
fn draw_flow_lines(view: &View, canvas: &mut Canvas, occupancy: &mut Occupancy) -> Entry {
    let pen = if is_light(view) {
        FLOW_PEN_ON_LIGHT
    } else {
        FLOW_PEN
    };
    let lines = view.axes.trace(&view.scene.flow_lines);
    let heads: Vec<Polyline> = lines.iter().flat_map(|line| arrowheads(line)).collect();
    canvas.lines(&lines, pen);
    canvas.shapes(&heads, pen.colour, pen.colour);
    occupancy.mark(&lines, Owner::Other);
    occupancy.mark(&heads, Owner::Other);
    // The pale line needs a border to show on white paper.
    let sample = if is_light(view) {
        pen
    } else {
        Pen::solid(pen.colour, 2.2).cased(INK)
    };
    Entry::new(Sample::Line(sample, None), "heat flow")
}

/// Over materials there is no colour bar to say what the isotherms show.
fn isotherm_entry(view: &View) -> Entry {
    let name = match view.scene.quantity {
        Quantity::Temperature => "isotherms, °C",
        Quantity::Difference => "field − formula, K",
    };
    Entry::new(Sample::Line(isotherm_pen(view, 0.0), None), name)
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
