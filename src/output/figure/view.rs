//! What lies inside the frame of a field's picture: colours, lines and labels.

use std::collections::BTreeSet;

use super::axes::Axes;
use super::callouts::{self, Subject};
use super::canvas::{Canvas, INK, PAGE_WIDTH, Pen, Rgb, WHITE};
use super::colours::{self, BLANK, Scale, contrasting, material_shade};
use super::contours::{self, Contour};
use super::geometry::{Point, Polyline, Rect, Track, cross, distance};
use super::isolines::isolines;
use super::legend::{Sample, marker};
use super::occupancy::{Occupancy, Owner};
use super::raster::Raster;
use super::scene::{Extents, Label, Quantity, Scene, Style};
use super::ticks;

/// Default isotherms are left out where they would run closer than this and merge into a smear.
const CLOSEST_ISOTHERMS: f64 = 2.2;
/// Ground that rests at 0 °C, give or take round-off, is not frozen.
const FREEZING: f64 = -1e-9;

pub(super) const FREEZING_PEN: Pen = Pen::solid([0x5c, 0xe8, 0xff], 2.2).cased(INK);
const OUTLINE_PEN: Pen = Pen::solid(INK, 1.1).cased(WHITE);
const ISOTHERM_PEN_ON_MATERIALS: Pen = Pen::solid([0xa0, 0x1c, 0x1c], 0.8);
const FLOW_PEN: Pen = Pen::solid([0x7d, 0xf0, 0xa8], 1.0);
const FLOW_PEN_ON_LIGHT: Pen = Pen::solid([0x00, 0x6d, 0x3c], 1.0);
const MARKED_PENS: [Pen; 3] = [
    Pen::solid(WHITE, 2.2).dashed(8.0, 5.0).cased(INK),
    Pen::solid([0x8c, 0xff, 0x5a], 2.2)
        .dashed(3.0, 3.0)
        .cased(INK),
    Pen::solid([0xff, 0xd0, 0x40], 2.2)
        .dashed(14.0, 4.0)
        .cased(INK),
];

/// A scene placed on the page.
pub(super) struct View<'a> {
    scene: &'a Scene,
    style: &'a Style,
    axes: &'a Axes,
    scale: &'a Scale,
    points: Vec<Point>,
    /// The triangles that may show in the plot.
    visible: Vec<usize>,
}

impl<'a> View<'a> {
    pub fn new(scene: &'a Scene, style: &'a Style, axes: &'a Axes, scale: &'a Scale) -> Self {
        let points: Vec<Point> = scene
            .points
            .iter()
            .map(|&point| axes.place(point))
            .collect();
        let is_visible = |&i: &usize| {
            axes.plot
                .may_meet(scene.triangles[i].map(|node| points[node as usize]))
        };
        let visible = (0..scene.triangles.len()).filter(is_visible).collect();
        Self {
            scene,
            style,
            axes,
            scale,
            points,
            visible,
        }
    }

    fn corners(&self, triangle: usize) -> ([Point; 3], [f64; 3]) {
        let nodes = self.scene.triangles[triangle].map(|node| node as usize);
        (
            nodes.map(|node| self.points[node]),
            nodes.map(|node| self.scene.values[node]),
        )
    }

    fn material(&self, triangle: usize) -> u16 {
        self.scene.materials.get(triangle).copied().unwrap_or(0)
    }

    pub fn fill(&self, zoom: f64) -> Raster {
        let by_material = self.style.show_materials;
        let palette = if by_material {
            colours::material_palette()
        } else {
            self.scale.palette
        };
        let mut raster = Raster::new(self.axes.plot, zoom, palette);
        for void in &self.scene.voids {
            let outline: Polyline = void
                .outline
                .iter()
                .map(|&point| self.axes.place(point))
                .collect();
            raster.polygon(
                &outline,
                if by_material {
                    BLANK
                } else {
                    self.scale.shade(void.value)
                },
            );
        }
        for &i in &self.visible {
            let (corners, values) = self.corners(i);
            let levels = match by_material {
                true => [f64::from(material_shade(self.material(i))); 3],
                false => values.map(|value| self.scale.level(value)),
            };
            raster.triangle(corners, levels);
        }
        raster
    }

    pub fn material_entries(&self) -> Vec<(Sample, String)> {
        if !self.style.show_materials {
            return Vec::new();
        }
        let shown: BTreeSet<u16> = self.visible.iter().map(|&i| self.material(i)).collect();
        let palette = colours::material_palette();
        let entry = |material: u16| {
            let name = self.scene.material_names.get(usize::from(material))?;
            Some((
                Sample::Fill(palette[usize::from(material_shade(material))]),
                name.clone(),
            ))
        };
        shown.into_iter().filter_map(entry).collect()
    }

    /// Draws all that lies over the colours, and returns the legend and the key to numbered labels.
    pub fn draw_overlay(
        &self,
        canvas: &mut Canvas,
        extents: Extents,
    ) -> (Vec<(Sample, String)>, Vec<String>) {
        let (scene, axes, by_material) = (self.scene, self.axes, self.style.show_materials);
        let is_light = by_material || scene.quantity == Quantity::Difference;
        let mut entries = Vec::new();
        let grid_colour = if is_light { [0x50; 3] } else { [0xa8; 3] };
        canvas.lines(
            &axes.trace(&scene.grid_lines),
            Pen::solid(grid_colour, 0.4).faded(0.8),
        );

        let mut occupancy = Occupancy::new(axes.plot);
        let outlines = axes.trace(&scene.outlines);
        occupancy.mark(&outlines, Owner::Other);
        canvas.lines(
            &outlines,
            if is_light {
                Pen::solid(INK, 0.9)
            } else {
                OUTLINE_PEN
            },
        );
        let subjects = [(&scene.labels, 0.0), (&scene.probes, 5.0)]
            .into_iter()
            .flat_map(|(labels, least)| {
                labels
                    .iter()
                    .filter_map(move |label| self.subject(label, least))
            });
        let (callouts, key) =
            callouts::arrange(&subjects.collect::<Vec<_>>(), axes.plot, &occupancy);
        let mut taken: Vec<Rect> = callouts
            .iter()
            .map(|callout| callout.plate.grown(2.0))
            .collect();
        for callout in &callouts {
            occupancy.mark(&[callout.leader.to_vec()], Owner::Other);
        }

        if !scene.flow_lines.is_empty() {
            let pen = if is_light {
                FLOW_PEN_ON_LIGHT
            } else {
                FLOW_PEN
            };
            let lines = axes.trace(&scene.flow_lines);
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
            entries.push((Sample::Line(sample, None), "heat flow".into()));
        }
        let marked: Vec<_> = scene
            .marked
            .iter()
            .map(|marked| axes.trace(&marked.lines))
            .collect();
        marked
            .iter()
            .for_each(|lines| occupancy.mark(lines, Owner::Other));
        let probes: Vec<Point> = scene
            .probes
            .iter()
            .map(|probe| axes.place(probe.at))
            .filter(|&at| self.shows(at))
            .collect();
        taken.extend(probes.iter().map(|&at| Rect::around(at, [12.0; 2])));

        let labels = contours::draw(
            canvas,
            &self.isotherms(extents),
            axes.plot,
            occupancy,
            taken,
        );
        if by_material {
            let name = if scene.quantity == Quantity::Temperature {
                "isotherms, °C"
            } else {
                "field − formula, K"
            };
            entries.push((Sample::Line(self.isotherm_pen(0.0), None), name.into()));
        }
        for ((lines, marked), pen) in marked
            .iter()
            .zip(&scene.marked)
            .zip(MARKED_PENS.iter().cycle())
        {
            canvas.lines(lines, *pen);
            entries.push((Sample::Line(*pen, None), marked.name.clone()));
        }
        canvas.elements += &labels.elements;
        callouts
            .iter()
            .for_each(|callout| callout.draw_leader(canvas));
        canvas.shapes(
            &probes.iter().map(|&at| marker(at, 0)).collect::<Vec<_>>(),
            WHITE,
            INK,
        );
        callouts
            .iter()
            .for_each(|callout| callout.draw_plate(canvas));
        (entries, key)
    }

    fn shows(&self, at: Point) -> bool {
        self.axes.plot.grown(1e-6).contains(at)
    }

    fn subject(&self, label: &'a Label, least_radius: f64) -> Option<Subject<'a>> {
        let centre = self.axes.place(label.at);
        let radius = self.axes.place_x(label.at[0] + label.radius) - centre[0];
        let radius = radius.max(least_radius).min(PAGE_WIDTH);
        (self.shows(centre) && !label.lines.is_empty()).then_some(Subject {
            centre,
            radius,
            lines: &label.lines,
        })
    }

    fn isotherm_pen(&self, level: f64) -> Pen {
        match self.style.show_materials {
            true => ISOTHERM_PEN_ON_MATERIALS,
            false => Pen::solid(contrasting(self.scale.colour(level)), 0.8).faded(0.85),
        }
    }

    /// The 0 °C line first, then the isotherms asked for, or round ones in the open ground.
    fn isotherms(&self, extents: Extents) -> Vec<Contour> {
        let scene = self.scene;
        let mut levels = self
            .style
            .isotherms
            .clone()
            .unwrap_or_else(|| scene.levels(extents.ground, self.scale.range));
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        let spacing = levels
            .array_windows()
            .map(|[a, b]| b - a)
            .fold(f64::INFINITY, f64::min);
        let is_temperature = scene.quantity == Quantity::Temperature;
        if is_temperature {
            levels.retain(|&level| level != 0.0);
        }
        // One pass sorts the triangles by the levels that cross them.
        let mut crossed = vec![Vec::new(); levels.len()];
        let mut freezing = Vec::new();
        for &i in &self.visible {
            let (corners, values @ [a, b, c]) = self.corners(i);
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            if is_temperature && low < FREEZING && FREEZING <= high {
                freezing.push(scene.triangles[i]);
            }
            let first = levels.partition_point(|&level| level <= low);
            let count = levels[first..]
                .iter()
                .take_while(|&&level| level <= high)
                .count();
            let is_open =
                || scene.is_ground(i) && steepness(corners, values) * CLOSEST_ISOTHERMS <= spacing;
            if count > 0 && (self.style.isotherms.is_some() || is_open()) {
                crossed[first..first + count]
                    .iter_mut()
                    .for_each(|list| list.push(scene.triangles[i]));
            }
        }
        let trace = |triangles: &[[u32; 3]], level: f64| -> Vec<Polyline> {
            let lines = isolines(&self.points, &scene.values, triangles, level);
            lines
                .iter()
                .flat_map(|line| self.axes.plot.clip(line))
                .collect()
        };
        let lines = trace(&freezing, FREEZING);
        let mut contours = vec![Contour {
            lines,
            label: "0 °C".into(),
            pen: FREEZING_PEN,
            essential: true,
        }];
        contours.extend(
            levels
                .iter()
                .zip(&crossed)
                .map(|(&level, triangles)| Contour {
                    lines: trace(triangles, level),
                    label: ticks::label(level),
                    pen: self.isotherm_pen(level),
                    essential: false,
                }),
        );
        contours
    }
}

/// Magnitude of the gradient in a triangle.
fn steepness([a, b, c]: [Point; 3], values: [f64; 3]) -> f64 {
    let along = |axis: usize| {
        (values[1] - values[0]) * (c[axis] - a[axis])
            - (values[2] - values[0]) * (b[axis] - a[axis])
    };
    along(0).hypot(along(1)) / cross(a, b, c).abs()
}

/// Triangles that point along a line, one to each stretch of it.
fn arrowheads(line: &[Point]) -> Vec<Polyline> {
    const STRETCH: f64 = 220.0;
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

/// The colours of lines that are neither grey nor on the colour scale.
pub(super) fn accent_colours() -> Vec<Rgb> {
    let pens = [
        FREEZING_PEN,
        FLOW_PEN,
        FLOW_PEN_ON_LIGHT,
        ISOTHERM_PEN_ON_MATERIALS,
    ]
    .into_iter()
    .chain(MARKED_PENS);
    pens.flat_map(|pen| [pen.colour, colours::blend(pen.colour, INK, 0.5)])
        .collect()
}
