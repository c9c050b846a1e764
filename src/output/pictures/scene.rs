//! From a field to what its picture shows.

use super::dry_edge::dry_edge;
use super::view::View;
use super::water::water;
use super::{bodies, fills, flow_lines};
use crate::case::{CheckedCase, Terminal};
use crate::field::{Field, Spot};
use crate::geometry::{Bounds, Outline, Point, length, point};
use crate::grid::{Lattice, cells_below, row_major};
use crate::output::figure::{Label, Scene, Void};
use crate::output::language::Language;

/// Arcs are drawn in steps of this many radians, which no eye tells from a circle.
const ARC_STEP: f64 = 0.04;

fn pair(p: Point) -> [f64; 2] {
    [p.re, p.im]
}

fn polyline(points: Vec<Point>) -> Vec<[f64; 2]> {
    points.into_iter().map(pair).collect()
}

/// The channels' air and the pipes' bores, each at its one temperature.
fn voids(field: &Field, language: Language) -> Vec<Void> {
    let case = field.case();
    let air = case.cells.iter().enumerate().map(|(index, cell)| Void {
        outline: polyline(cell.outline.polyline(ARC_STEP)),
        value: field.terminal(Terminal::Air(index)),
        is_air: true,
        lines: Vec::new(),
    });
    let bores = case.pipes.iter().enumerate().map(|(index, pipe)| {
        let value = field.terminal(Terminal::Pipe(index));
        Void {
            outline: polyline(Outline::circle(pipe.axis, pipe.bore_radius()).polyline(ARC_STEP)),
            value,
            is_air: false,
            lines: vec![pipe.name.clone(), language.temperature(value)],
        }
    });
    air.chain(bores).collect()
}

/// Each pipe's name, with its temperature under it.
fn pipe_labels(field: &Field, language: Language) -> Vec<Label> {
    let labels = field
        .case()
        .pipes
        .iter()
        .enumerate()
        .map(|(index, pipe)| Label {
            at: pair(pipe.skin().centre),
            radius: pipe.skin().radius,
            lines: vec![
                pipe.name.clone(),
                language.temperature(field.terminal(Terminal::Pipe(index))),
            ],
        });
    labels.collect()
}

/// The probes, and a point in the air of each channel.
fn point_labels(field: &Field, language: Language) -> Vec<Label> {
    let case = field.case();
    let label = |at: Point, lines: Vec<String>| Label {
        at: pair(at),
        radius: 0.0,
        lines,
    };
    let probes = case
        .probes
        .iter()
        .map(|probe| label(probe.at, vec![probe.name.clone()]));
    let airs = case.cells.iter().enumerate().filter_map(|(index, cell)| {
        let temperature = language.temperature(field.terminal(Terminal::Air(index)));
        let air = format!("{} {temperature}", language.pick("air", "воздух"));
        Some(label(
            roomiest_air(field, index)?,
            vec![cell.name.clone(), air],
        ))
    });
    probes.chain(airs).collect()
}

/// The point of a cell's air that is farthest from walls and pipes; `None` if it is filled.
fn roomiest_air(field: &Field, cell: usize) -> Option<Point> {
    /// Points are tried on a grid with this many parts each way.
    const PARTS: u32 = 24;
    let case = field.case();
    let (outline, fill) = (
        &case.cells[cell].outline,
        &case.channels[case.cells[cell].channel].fill,
    );
    let floor = fill
        .iter()
        .map(|layer| layer.top)
        .fold(f64::INFINITY, f64::min);
    let room = |p: &Point| {
        let gaps = case
            .pipes
            .iter()
            .map(|pipe| length(p - pipe.skin().centre) - pipe.skin().radius);
        gaps.fold(outline.distance(*p).min(floor - p.im), f64::min)
    };
    let (corner, step) = (outline.bounds.low, outline.bounds.size() / f64::from(PARTS));
    let tried = (1..PARTS).flat_map(|i| {
        (1..PARTS).map(move |j| corner + point(f64::from(i) * step.re, f64::from(j) * step.im))
    });
    let (_, best) = tried
        .filter(|&p| outline.contains(p))
        .map(|p| (room(&p), p))
        .max_by(|a, b| a.0.total_cmp(&b.0))?;
    matches!(field.locate(best, None), Some(Spot::Void(Terminal::Air(_)))).then_some(best)
}

/// The outlines of pipes, channels, and regions such as boards.
fn guarded(case: &CheckedCase) -> Vec<Vec<[f64; 2]>> {
    let regions = case.regions.iter().filter(|region| !region.is_backfill);
    let outlines = (regions.map(|region| region.outline.clone()))
        .chain(case.channels.iter().map(|channel| channel.outside.clone()))
        .chain(case.pipes.iter().map(|pipe| pipe.skin().outline()));
    outlines
        .map(|outline| polyline(outline.polyline(5.0 * ARC_STEP)))
        .collect()
}

/// What any scene of a case has, whatever its axes.
pub(super) fn blank_scene(case: &CheckedCase, view: &View) -> Scene {
    let (freezing_point, language) = (case.materials[case.ground].freezing_point, view.lettering());
    let written = language.digits(&freezing_point.to_string());
    let mut scene = Scene {
        title: case.title.clone(),
        fills: fills::fills(case, language),
        freezing_point,
        front_name: format!("{} ({written} °C)", front_words(language)),
        ..Scene::default()
    };
    if fills::has_several_freezing_points(case) {
        allow_several_freezing_points(&mut scene, view);
    }
    scene
}

fn front_words(language: Language) -> &'static str {
    language.pick("freezing front", "фронт промерзания")
}

/// No one temperature then parts frozen from thawed, so blue and red are counted from each thing's own.
pub(super) fn allow_several_freezing_points(scene: &mut Scene, view: &View) {
    scene.has_several_freezing_points = true;
    scene.is_relative = view.style.colours.unwrap_or_default().is_pinned();
    let words = front_words(view.lettering());
    if scene.front_name.starts_with(words) {
        scene.front_name = words.into();
    }
}

/// The scene of a field, but for its surface. `detail` is about the number of triangles.
pub(super) fn scene(field: &Field, view: &View, window: Bounds, detail: usize) -> Scene {
    let (case, mesh, language) = (field.case(), field.mesh(), view.lettering());
    let elements = field.elements_in(window);
    let divisions = (detail / elements.len().max(1)).isqrt().clamp(4, 96);
    let mut sheet = field.sheet(&elements, divisions);
    // Interpolation rings where a held temperature jumps, and could paint frost where there is none.
    let range = field.range();
    for value in &mut sheet.values {
        *value = value.max(range.low).min(range.high);
    }
    let of_triangles = || {
        sheet
            .elements
            .iter()
            .map(|&element| &mesh.elements[element])
    };
    let grid_lines = if view.grid {
        grid_lines(field, &elements)
    } else {
        Vec::new()
    };
    let flow_lines = if view.flow_lines {
        flow_lines::trace(field, window)
    } else {
        Vec::new()
    };
    Scene {
        window: [window.low.re, window.high.re, window.low.im, window.high.im],
        materials: of_triangles()
            .map(|element| element.material as u16)
            .collect(),
        in_ground: of_triangles()
            .map(|element| fills::is_ground(case, element))
            .collect(),
        voids: voids(field, language),
        outlines: with_images(field, outlines(field, window)),
        labels: [
            pipe_labels(field, language),
            bodies::boards(case, window, language),
        ]
        .concat(),
        probes: point_labels(field, language),
        grid_lines: with_images(field, grid_lines),
        flow_lines: flow_lines.into_iter().map(polyline).collect(),
        dry_edge: dry_edge(field, &sheet, language),
        water: water(field, window, language),
        guarded: guarded(case),
        bodies: bodies::bodies(field),
        dimensions: bodies::covers(case, window, language),
        cell: divisions as f64 / field.divisions() as f64,
        points: sheet.points,
        values: sheet.values,
        triangles: sheet.triangles,
        ..blank_scene(case, view)
    }
}

/// The boundaries between unlike fills. The edge of a mesh along its mirror is none.
fn outlines(field: &Field, window: Bounds) -> Vec<Vec<[f64; 2]>> {
    let boundaries = &field.mesh().boundaries;
    let mut outlines = Vec::new();
    for piece in &boundaries.pieces {
        let bounds = piece.curve.bounds();
        let is_axis = field
            .mirror()
            .is_some_and(|mirror| bounds.high.re - mirror.x <= boundaries.snap);
        if piece.sides[0].fill != piece.sides[1].fill && !is_axis && field.shows(bounds, window) {
            outlines.push(polyline(piece.curve.polyline(ARC_STEP)));
        }
    }
    outlines
}

/// Lines of a field's mesh, and their images if it has a mirror.
fn with_images(field: &Field, mut lines: Vec<Vec<[f64; 2]>>) -> Vec<Vec<[f64; 2]>> {
    if let Some(mirror) = field.mirror() {
        let image = |&[x, depth]: &[f64; 2]| pair(mirror.image(point(x, depth)));
        for index in 0..lines.len() {
            lines.push(lines[index].iter().map(image).collect());
        }
    }
    lines
}

/// The finest grid, or one with fewer divisions where that would be solid ink.
fn grid_lines(field: &Field, elements: &[usize]) -> Vec<Vec<[f64; 2]>> {
    let lattice = Lattice {
        mesh: field.mesh(),
        n: field.divisions().min(8),
    };
    let cells = elements.iter().flat_map(|&element| {
        let nodes = lattice.element_nodes(element);
        let upright = (0..lattice.n).flat_map(|i| cells_below(i).take(i + 1));
        upright.map(move |cell| {
            [0, 1, 2, 0]
                .map(|k| {
                    pair(
                        lattice.mesh.elements[element]
                            .position(nodes[row_major(cell[k].0, cell[k].1)].1),
                    )
                })
                .to_vec()
        })
    });
    cells.collect()
}
