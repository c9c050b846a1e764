//! Checks that the parts of a case fit together: nothing overlaps that must not.

use super::reader::{LEAST_EXTENT, position};
use crate::case::model::{Channel, CheckedCase, Duty, Pipe, Side};
use crate::case::syntax::{Node, Report};
use crate::geometry::{Bounds, Circle, Outline, length};

/// In metres. A pipe with a greater radius was probably given in millimetres.
const LARGEST_LIKELY_RADIUS: f64 = 2.0;
/// In metres. Under more cover, a depth was probably counted from the surface and not from the datum.
const DEEPEST_LIKELY_COVER: f64 = 25.0;
/// The points on each curve of a channel at which it is tested for reaching into another.
const SAMPLES: u32 = 64;

/// A shape's reach through a side of the section.
struct Overhang {
    side: Side,
    /// In metres.
    excess: f64,
}

pub(super) fn check(case: &CheckedCase, root: &Node, report: &mut Report) {
    if case.air.is_some() {
        return;
    }
    let section = case.section();
    if section.size().re < LEAST_EXTENT {
        return report.error(
            root.at("right").at("x"),
            "the right side is not to the right of the left one",
            "give [right] the greater x",
        );
    }
    let lowest = case.terrain.depths(case.flanks()).high;
    if section.high.im - lowest < LEAST_EXTENT {
        return report.error(
            root.at("bottom").at("depth"),
            format!("the bottom does not lie under the surface, which goes down to {lowest} m"),
            "depths count downward: give a greater one",
        );
    }
    check_pipes(case, root.list("pipes"), report);
    for (index, node) in root.list("channels").iter().enumerate() {
        check_channel_in_ground(case, index, node, report);
        check_channel_apart(case, index, node, report);
    }
    check_datum(case, root, report);
    check_regions(case, root, report);
    check_probes(case, root.list("probes"), report);
    for (patch, node) in case.patches.iter().zip(root.at("surface").list("patches")) {
        if let Some(factors) = node.get("n_factors").filter(|_| case.season.is_none()) {
            report.warn(factors, "the case has no [season], so they have no effect");
        }
        if patch.x[1] <= section.low.re || patch.x[0] >= section.high.re {
            report.warn(
                node,
                "the patch lies outside the section, so it has no effect",
            );
        }
    }
    let layered = lowest + case.layered_depth();
    if layered > section.high.im + case.contact() {
        report.warn(
            root.at("ground").at("layers"),
            format!("the layers reach {layered} m, and are cut off at the bottom"),
        );
    }
}

/// For depths that are usual by themselves, under a profile that lies far over the datum.
fn check_datum(case: &CheckedCase, root: &Node, report: &mut Report) {
    for node in ["pipes", "channels", "trenches"]
        .iter()
        .flat_map(|list| root.list(list))
    {
        let (place, cover) = (position(node), case.terrain.below(position(node)));
        if cover > DEEPEST_LIKELY_COVER && place.im.abs() <= DEEPEST_LIKELY_COVER {
            let doubt = format!(
                "it lies {cover:.1} m under the surface, as depths count from the datum of the `profile`"
            );
            report.warn(node.at("depth"), doubt);
        }
    }
}

/// A length with its unit, which does not round to nothing.
fn small_length(metres: f64) -> String {
    if metres >= 0.001 {
        return format!("{metres:.4} m");
    }
    let two_digits: f64 = format!("{:.1e}", 1e3 * metres).parse().unwrap_or(0.0);
    format!("{two_digits} mm")
}

/// A least length in metres, to four decimals that still suffice.
fn rounded_up(metres: f64) -> String {
    format!("{:.4}", (1e4 * metres - 1e-6).ceil() / 1e4)
}

/// A board may run on through a side or the bottom, but the ground has nothing above its surface.
fn check_regions(case: &CheckedCase, root: &Node, report: &mut Report) {
    let contact = case.contact();
    for region in &case.regions {
        let mut nodes = root.list("regions").iter();
        let Some(node) = nodes.find(|node| node.place.path == region.location.path) else {
            continue;
        };
        let Bounds { low, high } = region.outline.bounds;
        let excess = case.terrain.protrusion(&region.outline, contact);
        if excess > contact && high.im > case.terrain.depths([low.re, high.re]).low + contact {
            report.warn(node, format!(
                "it rises {} above the surface, and is cut off there; to count that part, lead the `profile` of [surface] over it",
                small_length(excess)
            ));
        }
    }
}

/// The first side that a shape reaches through by more than `slack`. With a negative one, it must
/// keep so far off.
fn overhang(case: &CheckedCase, shape: &Outline, slack: f64) -> Option<Overhang> {
    let (section, bounds) = (case.section(), shape.bounds);
    let (low, high) = (section.low - bounds.low, bounds.high - section.high);
    let excesses = [
        (Side::Surface, case.terrain.protrusion(shape, slack)),
        (Side::Bottom, high.im),
        (Side::Left, low.re),
        (Side::Right, high.re),
    ];
    let (side, excess) = excesses.into_iter().find(|&(_, excess)| excess > slack)?;
    Some(Overhang { side, excess })
}

fn check_probes(case: &CheckedCase, nodes: &[Node], report: &mut Report) {
    let contact = case.contact();
    for (probe, node) in case.probes.iter().zip(nodes) {
        let speck = Outline::circle(probe.at, 0.1 * contact);
        match overhang(case, &speck, contact) {
            Some(Overhang {
                side: Side::Surface,
                excess,
            }) => report.error(
                node.at("depth"),
                format!("the probe lies {} above the surface", small_length(excess)),
                format!(
                    "depths count downward: give at least {} m",
                    rounded_up(probe.at.im + excess)
                ),
            ),
            Some(Overhang { side, .. }) => {
                let message = format!("the probe lies beyond the {} side", side.name());
                report.error(node, message, "move it into the section");
            }
            None => {}
        }
        let holds = |pipe: &&Pipe| length(probe.at - pipe.axis) < pipe.bore_radius() - contact;
        if let Some(Pipe { name, .. }) = case.pipes.iter().find(holds) {
            report.warn(
                node,
                format!(
                    "the probe lies inside the pipe `{name}`, so it reads that pipe's temperature"
                ),
            );
        }
    }
}

/// What to put before the mend for a pipe that does not fit.
fn size_hint(skin: Circle) -> &'static str {
    if skin.radius > LARGEST_LIKELY_RADIUS {
        "sizes are in metres, so write \"273 mm\" for millimetres; or "
    } else {
        ""
    }
}

fn check_pipes(case: &CheckedCase, nodes: &[Node], report: &mut Report) {
    let contact = case.contact();
    let skins: Vec<Circle> = case.pipes.iter().map(Pipe::skin).collect();
    for (index, (pipe, node)) in case.pipes.iter().zip(nodes).enumerate() {
        let (name, skin) = (&pipe.name, skins[index]);
        let hint = size_hint(skin);
        if let Some(overhang) = overhang(case, &skin.outline(), contact) {
            report_pipe_outside(case, pipe, node, overhang, report);
        }
        for (other, beside) in case.pipes[..index].iter().zip(&skins) {
            let apart = skin.radius + beside.radius;
            let overlap = apart - length(skin.centre - beside.centre);
            if overlap > contact {
                report.error(
                    node.at("x"),
                    format!(
                        "the pipe `{name}` overlaps the pipe `{}` by {}",
                        other.name,
                        small_length(overlap)
                    ),
                    format!(
                        "{hint}put their axes at least {} m apart",
                        rounded_up(apart)
                    ),
                );
                break;
            }
        }
        if let Some(channel) = struck_channel(case, pipe, contact) {
            report.error(
                node.at("x"),
                format!(
                    "the pipe `{name}` overlaps the wall of the channel `{}`",
                    channel.name
                ),
                format!("{hint}move it wholly inside or outside, or enlarge the channel"),
            );
        }
        if !pipe.off.is_empty() && case.season.is_none() {
            report.warn(
                node.at("off"),
                "the case has no [season], so the flow never stops",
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

/// For a pipe whose axis lies at this `depth`, and must sink by `excess` to lie in the ground.
pub(in crate::case) fn mend_of_protrusion(node: &Node, depth: f64, excess: f64) -> String {
    if let Some(cover) = node.optional("cover") {
        let least = rounded_up(cover + excess);
        return format!("give a `cover` of at least {least} m, as the surface beside it is lower");
    }
    let sense = if depth < 0.0 {
        "depths count downward: "
    } else {
        ""
    };
    let least = rounded_up(depth + excess);
    format!("{sense}give a `depth` of at least {least} m, or give `cover`")
}

fn report_pipe_outside(
    case: &CheckedCase,
    pipe: &Pipe,
    node: &Node,
    overhang: Overhang,
    report: &mut Report,
) {
    let Overhang { side, excess } = overhang;
    let (name, hint) = (&pipe.name, size_hint(pipe.skin()));
    if side == Side::Surface {
        let surface = if case.terrain.is_level() {
            "surface"
        } else {
            "surface's `profile`"
        };
        report.error(
            node.get("cover").unwrap_or(node.at("depth")),
            format!(
                "the pipe `{name}` sticks {} out of the ground, above the {surface}",
                small_length(excess)
            ),
            format!("{hint}{}", mend_of_protrusion(node, pipe.axis.im, excess)),
        );
    } else {
        report.error(
            node.at(if side == Side::Bottom { "depth" } else { "x" }),
            format!(
                "the pipe `{name}` reaches {} through the {} side",
                small_length(excess),
                side.name()
            ),
            format!("{hint}move the pipe or the side"),
        );
    }
}

/// The channel whose wall a pipe overlaps.
fn struck_channel<'c>(case: &'c CheckedCase, pipe: &Pipe, contact: f64) -> Option<&'c Channel> {
    let Circle { centre, radius } = pipe.skin();
    if !radius.is_finite() {
        return None;
    }
    let cuts = |outline: &Outline| outline.distance(centre) < radius - contact;
    match case.cell_of(pipe).map(|cell| &case.cells[cell]) {
        Some(cell) if cuts(&cell.outline) => Some(&case.channels[cell.channel]),
        Some(_) => None,
        None => (case.channels.iter())
            .find(|channel| channel.outside.contains(centre) || cuts(&channel.outside)),
    }
}

/// The air of a channel must not reach a side. Its walls may, and are then cut off.
fn check_channel_in_ground(case: &CheckedCase, index: usize, node: &Node, report: &mut Report) {
    let (channel, contact) = (&case.channels[index], case.contact());
    let mut cells = case.cells.iter().filter(|cell| cell.channel == index);
    // Air that only touches a side counts as reaching through it.
    let reached = cells.find_map(|cell| overhang(case, &cell.outline, -2.0 * contact));
    if let Some(Overhang { side, .. }) = reached {
        report.error(
            node,
            format!(
                "the inside of the channel `{}` reaches the {} side",
                channel.name,
                side.name()
            ),
            "move it into the ground; `depth` is that of its centre and counts downward, and sizes are in metres",
        );
    } else if let Some(Overhang { side, excess }) = overhang(case, &channel.outside, contact) {
        let side = side.name();
        report.warn(
            node,
            format!(
                "the wall reaches {} through the {side} side, and is cut off there",
                small_length(excess)
            ),
        );
    }
}

/// Channels may share walls, but none may reach into the air of another.
fn check_channel_apart(case: &CheckedCase, index: usize, node: &Node, report: &mut Report) {
    let (channel, contact) = (&case.channels[index], case.contact());
    for other in case.cells.iter().filter(|cell| cell.channel < index) {
        let earlier = &case.channels[other.channel];
        let mut cells = case.cells.iter().filter(|cell| cell.channel == index);
        if overlap(&channel.outside, &other.outline, contact)
            || cells.any(|cell| overlap(&earlier.outside, &cell.outline, contact))
        {
            return report.error(
                node.at("x"),
                format!(
                    "the channel `{}` overlaps the channel `{}`",
                    channel.name, earlier.name
                ),
                "move them apart, or give one channel `cells = 2`",
            );
        }
    }
}

fn overlap(a: &Outline, b: &Outline, contact: f64) -> bool {
    let enters = |a: &Outline, b: &Outline| {
        let shares = || (0..SAMPLES).map(|k| f64::from(k) / f64::from(SAMPLES));
        let mut samples = a
            .curves
            .iter()
            .flat_map(|curve| shares().map(|t| curve.at(t)));
        samples.any(|p| b.contains(p) && b.distance(p) > contact)
    };
    a.bounds.meets(b.bounds, 0.0) && (enters(a, b) || enters(b, a))
}
