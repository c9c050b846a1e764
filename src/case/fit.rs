//! Checks that the parts of a case fit together: nothing overlaps that must not.
//!
//! A value that is already reported is NaN here, and every test is written so that NaN passes.

use super::Case;
use super::model::{BOTTOM, Duty, LEFT, Pipe, RIGHT, SIDE_NAMES, SURFACE};
use super::report::Report;
use super::tree::Node;
use crate::geometry::{Bounds, Outline, Point, length};

/// Gaps and overlaps below this share of the layout's size are contact.
const CONTACT: f64 = 1e-8;

impl Case {
    /// The box round everything that is drawn, with the surface over it.
    pub(crate) fn layout(&self) -> Bounds {
        let pipes = self
            .pipes
            .iter()
            .map(|pipe| Outline::circle(pipe.skin().0, pipe.skin().1).bounds);
        let shapes = self
            .regions
            .iter()
            .map(|region| region.outline.bounds)
            .chain(self.channels.iter().map(|channel| channel.outside.bounds));
        let patches = self
            .patches
            .iter()
            .map(|patch| Bounds::of(patch.x.map(Point::from)));
        let mut bounds = pipes
            .chain(shapes)
            .chain(patches)
            .fold(Bounds::EMPTY, Bounds::join);
        if !bounds.is_empty() {
            let section = self.section();
            bounds = Bounds::of([
                section.nearest(Point::from(bounds.low.re)),
                section.nearest(bounds.high),
            ]);
        }
        bounds
    }

    /// The ground between the sides, infinite where it is unbounded.
    pub(crate) fn section(&self) -> Bounds {
        let position = |side: usize, otherwise: f64| self.sides[side].position.unwrap_or(otherwise);
        Bounds {
            low: Point::new(position(LEFT, f64::NEG_INFINITY), 0.0),
            high: Point::new(
                position(RIGHT, f64::INFINITY),
                position(BOTTOM, f64::INFINITY),
            ),
        }
    }

    /// The distance below which two boundaries count as touching.
    pub(crate) fn contact(&self) -> f64 {
        let layout = self.layout();
        // A board or a road drawn a kilometre wide must not blunt the geometry of the pipes.
        let size = if layout.is_empty() {
            1.0
        } else {
            layout.size().im.max(0.01 * layout.size().re).max(1e-3)
        };
        CONTACT * size
    }

    /// The cell of a channel that a pipe lies in.
    pub(crate) fn cell_of(&self, pipe: &Pipe) -> Option<usize> {
        self.cells
            .iter()
            .position(|cell| cell.outline.contains(pipe.axis))
    }
}

pub(super) fn check(case: &Case, root: &Node, report: &mut Report) {
    if case.air.is_some() {
        return;
    }
    let section = case.section();
    if section.size().re < 1e-6 {
        return report.error(
            root.at("right").at("x"),
            "the right side is not to the right of the left one",
            "give [right] the greater x",
        );
    }
    check_pipes(case, root.list("pipes"), report);
    check_channels(case, root.list("channels"), report);
    for (probe, node) in case.probes.iter().zip(root.list("probes")) {
        if let Some((side, _)) = beyond(case, Bounds::of([probe.at])) {
            report.error(
                node,
                format!("the probe lies beyond the {} side", SIDE_NAMES[side]),
                "move it into the section",
            );
        }
        if let Some(pipe) = case
            .pipes
            .iter()
            .find(|pipe| length(probe.at - pipe.axis) < pipe.bore_radius() - case.contact())
        {
            report.warn(
                node,
                format!(
                    "the probe lies inside the pipe `{}`, so it reads that pipe's temperature",
                    pipe.name
                ),
            );
        }
    }
    for (patch, node) in case.patches.iter().zip(root.at("surface").list("patches")) {
        if patch.x[1] <= section.low.re || patch.x[0] >= section.high.re {
            report.warn(
                node,
                "the patch lies outside the section, so it has no effect",
            );
        }
    }
    let layered: f64 = case.layers.iter().map(|layer| layer.thickness).sum();
    if layered > section.high.im + case.contact() {
        report.warn(
            root.at("ground").at("layers"),
            format!("the layers reach {layered} m, and are cut off at the bottom"),
        );
    }
}

/// A side that the box reaches through, and by how much.
fn beyond(case: &Case, bounds: Bounds) -> Option<(usize, f64)> {
    let section = case.section();
    let (low, high) = (section.low - bounds.low, bounds.high - section.high);
    [
        (SURFACE, low.im),
        (BOTTOM, high.im),
        (LEFT, low.re),
        (RIGHT, high.re),
    ]
    .into_iter()
    .find(|(_, excess)| *excess > case.contact())
}

fn check_pipes(case: &Case, nodes: &[Node], report: &mut Report) {
    let contact = case.contact();
    let skins: Vec<(Point, f64)> = case.pipes.iter().map(Pipe::skin).collect();
    for (index, (pipe, node)) in case.pipes.iter().zip(nodes).enumerate() {
        let (centre, radius) = skins[index];
        let hint = if radius > 2.0 {
            "sizes are in metres, so write \"273 mm\" for millimetres; or "
        } else {
            ""
        };
        match beyond(case, Outline::circle(centre, radius).bounds) {
            Some((SURFACE, excess)) => report.error(
                node.at("depth"),
                format!(
                    "the pipe `{}` sticks {excess:.4} m out of the ground, above the surface",
                    pipe.name
                ),
                format!(
                    "{hint}give a `depth` of at least {:.4} m, or give `cover`",
                    pipe.axis.im + excess
                ),
            ),
            Some((side, excess)) => report.error(
                node.at(if side == BOTTOM { "depth" } else { "x" }),
                format!(
                    "the pipe `{}` reaches {excess:.4} m through the {} side",
                    pipe.name, SIDE_NAMES[side]
                ),
                format!("{hint}move the pipe or the side"),
            ),
            None => {}
        }
        let overlap = |other: usize| radius + skins[other].1 - length(centre - skins[other].0);
        if let Some(other) = (0..index).find(|&other| overlap(other) > contact) {
            let message = format!(
                "the pipe `{}` overlaps the pipe `{}` by {:.4} m",
                pipe.name,
                case.pipes[other].name,
                overlap(other)
            );
            report.error(
                node.at("x"),
                message,
                format!(
                    "{hint}put their axes at least {:.4} m apart",
                    radius + skins[other].1
                ),
            );
        }
        let cell = case.cell_of(pipe).map(|cell| &case.cells[cell]);
        let struck = match cell {
            Some(cell) => (cell.outline.distance(centre) < radius - contact)
                .then(|| &case.channels[cell.channel]),
            None => case.channels.iter().find(|channel| {
                channel.outside.contains(centre)
                    || channel.outside.distance(centre) < radius - contact
            }),
        };
        if let Some(channel) = struck.filter(|_| radius.is_finite()) {
            let message = format!(
                "the pipe `{}` overlaps the wall of the channel `{}`",
                pipe.name, channel.name
            );
            report.error(
                node.at("x"),
                message,
                format!("{hint}move it wholly inside or outside, or enlarge the channel"),
            );
        }
        if matches!(pipe.duty, Duty::Scheduled(_)) && case.season.is_none() {
            report.error(
                node,
                "the pipe's temperature follows the year, and the case has no [season]",
                "add [season], or give one `temperature`",
            );
        }
    }
}

fn check_channels(case: &Case, nodes: &[Node], report: &mut Report) {
    for (index, (channel, node)) in case.channels.iter().zip(nodes).enumerate() {
        let cells = || case.cells.iter().filter(|cell| cell.channel == index);
        let clear = cells()
            .map(|cell| cell.outline.bounds)
            .fold(Bounds::EMPTY, Bounds::join);
        let grown = Bounds::of([
            clear.low - Point::new(3.0, 3.0) * case.contact(),
            clear.high + Point::new(3.0, 3.0) * case.contact(),
        ]);
        if let Some((side, _)) = beyond(case, grown).filter(|_| !clear.is_empty()) {
            let message = format!(
                "the inside of the channel `{}` reaches the {} side",
                channel.name, SIDE_NAMES[side]
            );
            report.error(
                node,
                message,
                "move it into the ground; `depth` is that of its centre, and sizes are in metres",
            );
        } else if let Some((side, excess)) = beyond(case, channel.outside.bounds) {
            report.warn(
                node,
                format!(
                    "the wall reaches {excess:.4} m through the {} side, and is cut off there",
                    SIDE_NAMES[side]
                ),
            );
        }
        // Walls may be shared, but no channel may reach into the air of another.
        let enters = |outside: &Outline, clear: &Outline| {
            let inside = |a: &Outline, b: &Outline| {
                let mut samples = a
                    .curves
                    .iter()
                    .flat_map(|curve| (0..64).map(|k| curve.at(f64::from(k) / 64.0)));
                samples.any(|p| b.contains(p) && b.distance(p) > case.contact())
            };
            outside.bounds.meets(clear.bounds, 0.0)
                && (inside(outside, clear) || inside(clear, outside))
        };
        for other in case.cells.iter().filter(|cell| cell.channel < index) {
            let earlier = &case.channels[other.channel];
            if enters(&channel.outside, &other.outline)
                || cells().any(|cell| enters(&earlier.outside, &cell.outline))
            {
                report.error(
                    node.at("x"),
                    format!(
                        "the channel `{}` overlaps the channel `{}`",
                        channel.name, earlier.name
                    ),
                    "move them apart, or give one channel `cells = 2`",
                );
                break;
            }
        }
    }
}
