//! What lies over the colours of a plot: hatching, lines, markers and labels.

use super::callouts::{self, Callout, Callouts};
use super::clearance::clearance;
use super::hatching::Hatching;
use super::isotherms::{isotherm_pen, isotherms};
use super::pens::{DRY_PEN, FRONT_PEN, MARKED_PEN, ink_pen};
use super::placing::{Site, Subject};
use super::plot::Plot;
use super::{bores, dimensions, flow_arrows, water};
use crate::output::figure::canvas::{Canvas, INK, Pen, WHITE};
use crate::output::figure::contours;
use crate::output::figure::geometry::{Polyline, Rect};
use crate::output::figure::legend::{Entry, Sample, marker};
use crate::output::figure::occupancy::{Occupancy, Owner};
use crate::output::figure::scene::{Label, Quantity};
use crate::output::language::Language;

/// A probe's leader ends this far from it, at the edge of its marker.
const PROBE_RADIUS: f64 = 5.0;

/// What a plot is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// The section, with its dimensions and callouts.
    Section,
    /// Pipes enlarged, with isotherms through their insulation and their names in their bores.
    Inset,
}

/// What the overlay leaves to be explained under the plot.
#[derive(Default)]
pub(super) struct Explanations {
    pub lines: Vec<Entry>,
    pub materials: Vec<Entry>,
    /// What the labels had no room for.
    pub key: Vec<String>,
}

/// An overlay in the making. Labels are placed before the hatching is drawn, yet lie over it.
struct Overlay<'a> {
    plot: &'a Plot<'a>,
    lines: Canvas,
    labels: Canvas,
    occupancy: Occupancy,
    /// The boxes of the labels so far.
    taken: Vec<Rect>,
}

/// Draws the overlay, and adds to the `explanations`.
pub(super) fn draw(
    canvas: &mut Canvas,
    plot: &Plot,
    role: Role,
    hatching: &Hatching,
    explanations: &mut Explanations,
) {
    let mut overlay = Overlay {
        plot,
        lines: Canvas::new(canvas.language),
        labels: Canvas::new(canvas.language),
        occupancy: Occupancy::new(plot.axes.plot),
        taken: Vec::new(),
    };
    let label = || {
        overlay.draw_grid_and_outlines();
        let fronts = overlay.draw_fronts(&mut explanations.lines);
        match role {
            Role::Section => overlay.draw_labels(&fronts, &mut explanations.key),
            Role::Inset => overlay.taken = bores::write(&mut overlay.labels, plot),
        }
    };
    let ((), contours) = rayon::join(label, || isotherms(plot, role == Role::Inset));
    explanations.lines.extend(flow_arrows::draw(
        &mut overlay.lines,
        plot,
        &mut overlay.occupancy,
    ));
    explanations.lines.extend(isotherm_entry(plot));
    let Overlay {
        lines,
        labels,
        occupancy,
        mut taken,
        ..
    } = overlay;

    let mut under = Canvas::new(canvas.language);
    let bodies = bodies(plot, role);
    let count = bodies.len();
    taken.splice(..0, bodies);
    let values = contours::draw(&mut under, &contours, plot.axes.plot, occupancy, &mut taken);
    explanations
        .materials
        .extend(hatching.draw(canvas, plot, &taken[count..]));
    for layer in [under, lines, values, labels] {
        canvas.elements += &layer.elements;
    }
}

/// Where no colour bar says what the isotherms show.
fn isotherm_entry(plot: &Plot) -> Option<Entry> {
    let name = match plot.scene.quantity {
        Quantity::Temperature => plot
            .style
            .paper
            .language
            .pick("isotherms, °C", "изотермы, °C"),
        Quantity::Difference | Quantity::Flux(_) => &plot.colouring.caption,
    };
    let is_needed = plot.style.show_materials || plot.scene.is_relative;
    let pen = isotherm_pen(plot, f64::INFINITY);
    (is_needed && !plot.colouring.levels.is_empty())
        .then(|| Entry::new(Sample::Line(pen, None), name))
}

/// The boxes of the pipes and probes, which the values of isotherms keep out of.
fn bodies(plot: &Plot, role: Role) -> Vec<Rect> {
    let scene = plot.scene;
    let shown = scene
        .labels
        .iter()
        .chain(&scene.probes)
        .filter(|_| role == Role::Section);
    shown
        .map(|label| {
            Rect::around(
                plot.axes.place(label.at),
                [2.0 * radius(plot, label).max(PROBE_RADIUS); 2],
            )
        })
        .collect()
}

/// Of a label's body on the page.
fn radius(plot: &Plot, label: &Label) -> f64 {
    let frame = plot.axes.plot;
    let radius = plot.axes.place_y(label.at[1] + label.radius) - plot.axes.place_y(label.at[1]);
    radius.min(frame.width() + frame.height())
}

impl Overlay<'_> {
    fn draw_grid_and_outlines(&mut self) {
        let Plot { scene, axes, .. } = self.plot;
        let is_light = self.plot.is_light();
        let grid_colour = if is_light { [0x50; 3] } else { [0xa8; 3] };
        self.lines.lines(
            &axes.trace(&scene.grid_lines),
            Pen::solid(grid_colour, 0.4).faded(0.8),
        );
        let outlines = axes.trace(&scene.outlines);
        self.occupancy.mark(&outlines, Owner::Other);
        self.lines.lines(&outlines, ink_pen(1.1, is_light));
    }

    /// Draws the freezing front, the marked lines, the dry edge and the groundwater, and returns them all.
    fn draw_fronts(&mut self, legend: &mut Vec<Entry>) -> Vec<Polyline> {
        let Plot {
            scene,
            axes,
            colouring,
            ..
        } = self.plot;
        let mut all = self.plot.front();
        self.lines.lines(&all, FRONT_PEN);
        // The frames of an animation share a legend, whether they have a front or not.
        if !all.is_empty() || colouring.is_pinned() {
            legend.push(Entry::new(Sample::Line(FRONT_PEN, None), &scene.front_name));
        }
        for marked in &scene.marked {
            let lines = axes.trace(&marked.lines);
            self.lines.lines(&lines, MARKED_PEN);
            if !lines.is_empty() {
                legend.push(Entry::new(Sample::Line(MARKED_PEN, None), &marked.name));
            }
            all.extend(lines);
        }
        if let Some(edge) = &scene.dry_edge {
            let lines = axes.trace(&edge.lines);
            self.lines.lines(&lines, DRY_PEN);
            if !lines.is_empty() || colouring.is_pinned() {
                legend.push(Entry::new(Sample::Line(DRY_PEN, None), &edge.name));
            }
            all.extend(lines);
        }
        all.extend(water::draw(&mut self.lines, self.plot, legend));
        self.occupancy.mark(&all, Owner::Other);
        all
    }

    /// Dimensions, markers and callouts.
    fn draw_labels(&mut self, fronts: &[Polyline], key: &mut Vec<String>) {
        let plot = self.plot;
        let mut clearance = clearance(plot);
        clearance.mark(fronts, Owner::Other);
        let probes = plot
            .scene
            .probes
            .iter()
            .map(|probe| plot.axes.place(probe.at));
        let markers: Vec<Polyline> = probes
            .filter(|&at| plot.shows(at))
            .map(|at| marker(at, 0))
            .collect();
        clearance.mark(&markers, Owner::Other);
        let mut covers = Vec::new();
        self.taken = dimensions::draw(
            &mut self.labels,
            plot,
            &mut clearance,
            &mut self.occupancy,
            &mut covers,
        );
        let Callouts { placed, key: rest } = callouts::arrange(&Site {
            subjects: &subjects(plot, self.labels.language),
            plot: plot.axes.plot,
            lines: &self.occupancy,
            clearance: &clearance,
            texts: &self.taken,
            language: self.labels.language,
        });
        self.draw_callouts(&placed, &markers);
        key.extend([rest, covers, plot.scene.notes.clone()].concat());
    }

    fn draw_callouts(&mut self, callouts: &[Callout], markers: &[Polyline]) {
        for callout in callouts {
            callout.draw_leader(&mut self.labels);
            self.occupancy
                .mark(&[callout.place.leader.to_vec()], Owner::Other);
            self.taken.push(callout.place.plate.grown(2.0));
        }
        self.labels.shapes(markers, WHITE, INK);
        for callout in callouts {
            callout.draw_plate(&mut self.labels);
        }
    }
}

/// The bodies and probes in view that have something to say.
fn subjects<'a>(plot: &Plot<'a>, language: Language) -> Vec<Subject<'a>> {
    let scene = plot.scene;
    let bodies = scene
        .labels
        .iter()
        .map(|label| (label, radius(plot, label)));
    let probes = scene.probes.iter().map(|probe| (probe, PROBE_RADIUS));
    let mut subjects = Vec::new();
    for (label, radius) in bodies.chain(probes) {
        let centre = plot.axes.place(label.at);
        if plot.shows(centre) && !label.lines.is_empty() {
            let depth = language.quantity(label.at[1], 2, "m");
            let place = match scene.timeline {
                Some(_) => depth,
                None => format!("({}; {depth})", language.quantity(label.at[0], 2, "m")),
            };
            subjects.push(Subject {
                centre,
                radius,
                lines: &label.lines,
                place,
            });
        }
    }
    subjects
}
