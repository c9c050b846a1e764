//! From a field to what its picture shows.

use super::figure::{Label, Scene, Style, Void};
use super::table::{HeatUnit, decimals_for, fixed};
use crate::case::{CheckedCase, Probe, Terminal};
use crate::error::{Error, Result};
use crate::field::{Field, Solution};
use crate::geometry::{Bounds, Outline, Point, point};
use crate::grid::{CoarseElement, Lattice, cells_below, row_major};

/// Arcs are drawn in steps of this many radians, which no eye tells from a circle.
const ARC_STEP: f64 = 0.04;
/// A material with less than this share of the ground's conductivity is insulation, whose
/// temperatures do not set the colour scale.
const INSULATING: f64 = 0.15;

/// How to draw a field. The default is fit for a paper.
#[derive(Clone, Default)]
pub struct View {
    pub(crate) window: Option<[f64; 4]>,
    pub(crate) style: Style,
    pub(crate) grid: bool,
    pub(crate) flow_lines: bool,
    pub(crate) unit: HeatUnit,
}

impl View {
    /// Shows from `x[0]` to `x[1]` and from `depth[0]` to `depth[1]`, in metres.
    pub fn window(self, x: [f64; 2], depth: [f64; 2]) -> Self {
        Self {
            window: Some([x[0], x[1], depth[0], depth[1]]),
            ..self
        }
    }

    /// The width in pixels (1600).
    pub fn width(mut self, pixels: u32) -> Self {
        self.style.width = Some(pixels);
        self
    }

    /// The ends of the colour scale, °C.
    pub fn range(mut self, range: [f64; 2]) -> Self {
        self.style.range = Some(range);
        self
    }

    /// The temperatures at which to draw isotherms.
    pub fn isotherms(mut self, temperatures: Vec<f64>) -> Self {
        self.style.isotherms = Some(temperatures);
        self
    }

    /// Colours by material, not by temperature.
    pub fn materials(mut self) -> Self {
        self.style.show_materials = true;
        self
    }

    /// Draws the grid.
    pub fn grid(self) -> Self {
        Self { grid: true, ..self }
    }

    /// Draws lines of heat flow.
    pub fn flow_lines(self) -> Self {
        Self {
            flow_lines: true,
            ..self
        }
    }

    /// The window given, or one round the layout that reaches at least `depth`.
    pub(super) fn bounds(&self, case: &CheckedCase, depth: f64) -> Result<Bounds> {
        let section = case.section();
        let Some([left, right, top, bottom]) = self.window else {
            return Ok(frame(case, depth));
        };
        let window = Bounds::of(
            [point(left, top), point(right, bottom)].map(|corner| section.nearest(corner)),
        );
        let size = window.size();
        if (left + right + top + bottom).is_finite() && size.re > 0.0 && size.im > 0.0 {
            Ok(window)
        } else {
            Err(Error::input(
                "the window holds no ground: give left:right,top:bottom in metres, with depths positive downward",
            ))
        }
    }
}

/// A window round the layout, half as wide again as it is deep where the section allows.
fn frame(case: &CheckedCase, depth: f64) -> Bounds {
    let section = case.section();
    let mut layout = case.layout();
    let reach = if layout.is_empty() {
        f64::INFINITY
    } else {
        2.0 * layout.size().re.max(layout.size().im)
    };
    let probes = case
        .probes
        .iter()
        .map(|probe| probe.at)
        .filter(|&p| layout.is_empty() || layout.distance(p) < reach);
    layout = layout.join(Bounds::of(probes.collect::<Vec<_>>()));
    if section.size().is_finite()
        && section.size().re.max(section.size().im) < 2.0 * reach
        && (section.size().re / section.size().im).ln().abs() < 4.0
    {
        return section;
    }
    let middle = if layout.is_empty() {
        section.nearest(Point::default()).re
    } else {
        (layout.low.re + layout.high.re) / 2.0
    };
    let (width, deepest) = if layout.is_empty() {
        (0.0, 0.0)
    } else {
        (layout.size().re, layout.high.im)
    };
    let height = (1.55 * deepest).max(1.3 * depth).max(0.45 * width);
    let height = if height > 0.0 {
        height
    } else if section.high.im.is_finite() {
        section.high.im
    } else {
        2.0
    }
    .min(section.high.im);
    let half = (0.75 * height)
        .max(0.6 * width + 0.1 * height)
        .min(25.0 * height);
    Bounds::of(
        [point(middle - half, 0.0), point(middle + half, height)]
            .map(|corner| section.nearest(corner)),
    )
}

pub(super) fn pair(p: Point) -> [f64; 2] {
    [p.re, p.im]
}

fn polyline(points: Vec<Point>) -> Vec<[f64; 2]> {
    points.into_iter().map(pair).collect()
}

/// The channels' air and the pipes' bores, each at its one temperature.
fn voids(field: &Field) -> Vec<Void> {
    let case = field.case();
    let air = case.cells.iter().enumerate().map(|(index, cell)| Void {
        outline: polyline(cell.outline.polyline(ARC_STEP)),
        value: field.terminal(Terminal::Air(index)),
    });
    let bores = case.pipes.iter().enumerate().map(|(index, pipe)| Void {
        outline: polyline(Outline::circle(pipe.axis, pipe.bore_radius()).polyline(ARC_STEP)),
        value: field.terminal(Terminal::Pipe(index)),
    });
    air.chain(bores).collect()
}

fn probe_label(probe: &Probe) -> Label {
    Label {
        at: pair(probe.at),
        radius: 0.0,
        lines: vec![probe.name.clone()],
    }
}

/// Each pipe's name, with its note under it.
fn pipe_labels(case: &CheckedCase, notes: &[String]) -> Vec<Label> {
    let labels = case.pipes.iter().zip(notes).map(|(pipe, note)| Label {
        at: pair(pipe.skin().centre),
        radius: pipe.skin().radius,
        lines: std::iter::once(pipe.name.clone())
            .chain(note.lines().map(String::from))
            .collect(),
    });
    labels.collect()
}

/// The scene of a field, with `notes` under the pipes' names. `detail` is about the number of triangles.
pub(super) fn scene(
    field: &Field,
    view: &View,
    window: Bounds,
    notes: &[String],
    detail: usize,
) -> Scene {
    let (case, mesh) = (field.case(), field.mesh());
    let elements = field.elements_in(window);
    let sheet = field.sheet(
        &elements,
        (detail / elements.len().max(1)).isqrt().clamp(4, 96),
    );
    let ground = case.materials[case.ground].conductivity;
    let is_ground = |element: &CoarseElement| {
        element.pipe.is_none()
            && case.materials[element.material].conductivity >= INSULATING * ground
    };
    let of_triangles = || {
        sheet
            .elements
            .iter()
            .map(|&element| &mesh.elements[element])
    };
    Scene {
        title: case.title.clone(),
        window: [window.low.re, window.high.re, window.low.im, window.high.im],
        materials: of_triangles()
            .map(|element| element.material as u16)
            .collect(),
        material_names: case
            .materials
            .iter()
            .map(|material| material.name.clone())
            .collect(),
        in_ground: of_triangles().map(is_ground).collect(),
        voids: voids(field),
        outlines: with_images(field, outlines(field, window)),
        labels: pipe_labels(case, notes),
        probes: case.probes.iter().map(probe_label).collect(),
        grid_lines: if view.grid {
            with_images(field, grid_lines(field, &elements))
        } else {
            Vec::new()
        },
        flow_lines: if view.flow_lines {
            super::flow_lines::trace(field, window)
                .into_iter()
                .map(polyline)
                .collect()
        } else {
            Vec::new()
        },
        points: sheet.points,
        values: sheet.values,
        triangles: sheet.triangles,
        ..Scene::default()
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

impl Solution {
    pub(crate) fn drawn_field(&self) -> Result<&Field> {
        self.field
            .as_ref()
            .ok_or_else(|| Error::input("pipes in air have no field to draw or to export"))
    }

    pub(crate) fn window(&self, view: &View) -> Result<Bounds> {
        let thawed = self
            .thaw_zone
            .as_ref()
            .map_or(0.0, |zone| zone.depth.max(zone.width / 1.6));
        let case = self.drawn_field()?.case();
        let shown = self
            .frost_depth
            .filter(|&depth| case.layout().is_empty() || depth < 1.5 * case.layout().high.im)
            .unwrap_or(0.0);
        view.bounds(case, thawed.max(shown))
    }

    pub(super) fn scene(&self, view: &View) -> Result<Scene> {
        let decimals = decimals_for(
            self.pipes
                .iter()
                .map(|pipe| pipe.heat_flow.abs())
                .fold(0.0, f64::max),
            3,
        );
        let notes = self.pipes.iter().map(|pipe| {
            let temperature = fixed(
                pipe.temperature,
                usize::from(pipe.temperature.fract() != 0.0),
            );
            format!(
                "{temperature} °C, {} {}",
                fixed(view.unit.of(pipe.heat_flow), decimals),
                view.unit.name("m")
            )
            .replace('-', "−")
        });
        let detail = (view.style.width.unwrap_or(1600) as usize * 30).clamp(20_000, 300_000);
        Ok(scene(
            self.drawn_field()?,
            view,
            self.window(view)?,
            &notes.collect::<Vec<_>>(),
            detail,
        ))
    }
}
