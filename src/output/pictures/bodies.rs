//! What is laid in the ground: what an inset enlarges, whose cover is dimensioned, and the boards.

use super::fills::is_insulation;
use crate::case::{CheckedCase, Pipe, Region, Terminal};
use crate::field::Field;
use crate::geometry::{Bounds, point};
use crate::output::figure::{Body, Dimension, Label};
use crate::output::language::Language;

/// A casing or a bed of insulation counts as a pipe's own within this many of its radii.
const WRAPPING: f64 = 8.0;
/// More dimensions would bury the field.
const MOST_COVERS: usize = 2;
/// Covers that differ by less than this, in metres, would read the same.
const LEAST_DIFFERENCE: f64 = 0.01;

/// The box round the outside of what is laid as one piece: the pipe, its casing or its channel.
fn laid_piece(case: &CheckedCase, pipe: &Pipe) -> Bounds {
    if let Some(cell) = case.cell_of(pipe) {
        return case.channels[case.cells[cell].channel].outside.bounds;
    }
    let skin = pipe.skin();
    let is_casing = |region: &&Region| {
        let circle = region.outline.as_circle();
        circle.is_some_and(|circle| circle.radius < WRAPPING * skin.radius)
            && region.outline.contains(pipe.axis)
    };
    let casings = case.regions.iter().filter(is_casing);
    casings.fold(skin.outline().bounds, |bounds, casing| {
        bounds.join(casing.outline.bounds)
    })
}

/// One for each pipe.
pub(super) fn bodies(field: &Field) -> Vec<Body> {
    let case = field.case();
    let body = |(index, pipe): (usize, &Pipe)| {
        let reach = WRAPPING * pipe.skin().radius * point(1.0, 1.0);
        let near = Bounds::of([pipe.axis - reach, pipe.axis + reach]);
        let beds = case.regions.iter().filter(|region| {
            is_insulation(case, region.material) && region.outline.contains(pipe.axis)
        });
        let corners = beds.flat_map(|bed| [bed.outline.bounds.low, bed.outline.bounds.high]);
        let Bounds { low, high } =
            Bounds::of(corners.map(|corner| near.nearest(corner))).join(laid_piece(case, pipe));
        Body {
            name: pipe.name.clone(),
            bounds: [low.re, high.re, low.im, high.im],
            temperature: field.terminal(Terminal::Pipe(index)),
        }
    };
    case.pipes.iter().enumerate().map(body).collect()
}

/// The covers of pipes that can freeze, and then the least. No line runs through another piece.
pub(super) fn covers(case: &CheckedCase, window: Bounds, language: Language) -> Vec<Dimension> {
    let mut pieces: Vec<(bool, &str, Bounds)> = Vec::new();
    for pipe in &case.pipes {
        let is_held = !pipe.can_cool();
        let name = case.cell_of(pipe).map_or(&pipe.name, |cell| {
            &case.channels[case.cells[cell].channel].name
        });
        pieces.push((is_held, name, laid_piece(case, pipe)));
    }
    pieces.extend(
        case.channels
            .iter()
            .map(|channel| (true, channel.name.as_str(), channel.outside.bounds)),
    );
    let top_of = |bounds: Bounds| point(bounds.low.re.midpoint(bounds.high.re), bounds.low.im);
    let cover_of = |bounds: Bounds| case.terrain.below(top_of(bounds));
    pieces.sort_by(|a, b| a.0.cmp(&b.0).then(cover_of(a.2).total_cmp(&cover_of(b.2))));
    let mut covers: Vec<Dimension> = Vec::new();
    for &(_, name, bounds) in &pieces {
        let (top, cover) = (top_of(bounds), cover_of(bounds));
        let is_over = |other: Bounds| {
            other.low.im < top.im && (other.low.re..=other.high.re).contains(&top.re)
        };
        if covers.len() < MOST_COVERS
            && cover > 0.0
            && window.holds(top, 0.0)
            && !pieces.iter().any(|piece| is_over(piece.2))
            && covers
                .iter()
                .all(|other| (other.to[1] - other.from - cover).abs() >= LEAST_DIFFERENCE)
        {
            covers.push(Dimension {
                from: case.terrain.depth_at(top.re),
                to: [top.re, top.im],
                text: language.length(cover),
                name: format!("{} {name}", language.pick("cover over", "грунт над")),
            });
        }
    }
    covers
}

/// A label for each insulating region that holds no pipe, unless there are many. A board is too
/// thin for its hatching to tell.
pub(super) fn boards(case: &CheckedCase, window: Bounds, language: Language) -> Vec<Label> {
    /// More are left to the legend.
    const MOST_BOARDS: usize = 2;
    let label = |region: &Region| {
        let holds_pipe = case
            .pipes
            .iter()
            .any(|pipe| region.outline.contains(pipe.axis));
        let shown = Bounds::of(
            [region.outline.bounds.low, region.outline.bounds.high]
                .map(|corner| window.nearest(corner)),
        );
        // Off its middle, where the pipe's own labels are.
        let at = shown.low + point(0.15 * shown.size().re, 0.5 * shown.size().im);
        let material = language.material(&case.materials[region.material].name);
        (is_insulation(case, region.material) && !holds_pipe && region.outline.contains(at)).then(
            || Label {
                at: [at.re, at.im],
                radius: 0.0,
                lines: vec![region.name.as_deref().unwrap_or(material).into()],
            },
        )
    };
    let boards: Vec<Label> = case.regions.iter().filter_map(label).collect();
    if boards.len() <= MOST_BOARDS {
        boards
    } else {
        Vec::new()
    }
}
