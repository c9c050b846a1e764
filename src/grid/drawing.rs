//! The case as a stack of shapes in a finite box, later shapes covering earlier ones.

use crate::case::{BOTTOM, Case, LEFT, Pipe, RIGHT, SURFACE, Sector};
use crate::geometry::{Bounds, Outline, Point, point};
use std::f64::consts::PI;

/// Unbounded ground ends at this many times the reach of the layout. The error of that cut
/// falls with the square of the distance, and is about 1e-8 here.
const FAR: f64 = 1e4;
/// Between two parallel sides a disturbance dies out exponentially: e⁻¹² of it reaches the cut,
/// and the square of that comes back.
const DECAY_LENGTHS: f64 = 12.0;

/// Something outside the solids that has one temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terminal {
    Side(usize),
    Patch(usize),
    Pipe(usize),
    Air(usize),
}

impl Terminal {
    pub fn all(case: &Case) -> Vec<Self> {
        let sides = (0..4)
            .map(Self::Side)
            .chain((0..case.patches.len()).map(Self::Patch));
        sides
            .chain((0..case.pipes.len()).map(Self::Pipe))
            .chain((0..case.cells.len()).map(Self::Air))
            .collect()
    }

    /// The position in [`Terminal::all`].
    pub fn index(self, case: &Case) -> usize {
        match self {
            Self::Side(k) => k,
            Self::Patch(k) => 4 + k,
            Self::Pipe(k) => 4 + case.patches.len() + k,
            Self::Air(k) => 4 + case.patches.len() + case.pipes.len() + k,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fill {
    Solid(usize),
    Void(Terminal),
}

/// What is at a place, and the pipe that it is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub fill: Fill,
    pub pipe: Option<usize>,
}

impl Label {
    fn solid(material: usize) -> Self {
        Self {
            fill: Fill::Solid(material),
            pipe: None,
        }
    }

    pub fn material(self) -> Option<usize> {
        if let Fill::Solid(material) = self.fill {
            Some(material)
        } else {
            None
        }
    }

    pub fn terminal(self) -> Option<Terminal> {
        if let Fill::Void(terminal) = self.fill {
            Some(terminal)
        } else {
            None
        }
    }
}

/// The points that are inside all of some outlines and outside all of some others.
pub(super) struct Shape {
    pub inside: Vec<usize>,
    pub outside: Vec<usize>,
    pub label: Label,
    /// The case's region that this is.
    pub region: Option<usize>,
}

pub(super) struct Drawing<'a> {
    case: &'a Case,
    pub domain: Bounds,
    /// The first is the domain's.
    pub outlines: Vec<Outline>,
    pub shapes: Vec<Shape>,
}

/// The finite box that stands for the ground.
pub(crate) fn domain(case: &Case) -> Bounds {
    let section = case.section();
    let marks = case.probes.iter().map(|probe| probe.at).chain(
        [section.low.re, section.high.re]
            .into_iter()
            .filter(|x| x.is_finite())
            .map(Point::from),
    );
    let layout = case.layout().join(Bounds::of(marks));
    let layout = if layout.is_empty() {
        Bounds::of([Point::default()])
    } else {
        layout
    };
    let layered: f64 = case.layers.iter().map(|layer| layer.thickness).sum();
    let deep = if section.high.im.is_finite() {
        section.high.im
    } else {
        layered.max(layout.high.im)
    };

    let (mut top, mut sheet, mut across) = (0.0, 0.0, 0.0);
    let strata = case
        .layers
        .iter()
        .map(|layer| (layer.material, layer.thickness))
        .chain([(case.ground, f64::INFINITY)]);
    for (material, thickness) in strata {
        let (conductivity, thickness) = (
            case.materials[material].conductivity,
            thickness.min(deep - top),
        );
        (top, sheet, across) = (
            top + thickness,
            sheet + conductivity * thickness,
            across + thickness / conductivity,
        );
    }
    let ground = case.materials[case.ground].conductivity;
    let film = |sides: [usize; 2]| {
        let open = sides
            .iter()
            .map(|&side| case.sides[side].exposure)
            .filter(|side| side.temperature.is_some() || side.outdoors);
        open.map(|side| side.resistance())
            .reduce(f64::min)
            .unwrap_or(0.0)
    };
    let width = section.size().re;
    let reach = if section.high.im.is_finite() {
        DECAY_LENGTHS * (sheet * (across + film([SURFACE, BOTTOM]))).sqrt()
    } else if width.is_finite() {
        DECAY_LENGTHS * (width * (width + ground * film([LEFT, RIGHT]))).sqrt()
    } else {
        let reach = layout
            .size()
            .re
            .max(deep)
            .max(sheet / ground)
            .max(ground * (across + film([SURFACE; 2])));
        FAR * if reach > 0.0 { reach } else { 1.0 }
    };
    let or = |side: f64, otherwise: f64| if side.is_finite() { side } else { otherwise };
    Bounds {
        low: point(or(section.low.re, layout.low.re - reach), 0.0),
        high: point(
            or(section.high.re, layout.high.re + reach),
            or(section.high.im, deep + reach),
        ),
    }
}

impl<'a> Drawing<'a> {
    pub fn new(case: &'a Case, domain: Bounds) -> Self {
        let mut drawing = Self {
            case,
            domain,
            outlines: Vec::new(),
            shapes: Vec::new(),
        };
        let across = [domain.low.re, domain.high.re];
        drawing.paint(
            Outline::rectangle(across, [0.0, domain.high.im]),
            Label::solid(case.ground),
            None,
        );
        let mut top = 0.0;
        for layer in &case.layers {
            drawing.paint(
                Outline::rectangle(across, [top, top + layer.thickness]),
                Label::solid(layer.material),
                None,
            );
            top += layer.thickness;
        }
        // These lie over the surface, where they only mark the ends of the patches.
        drawing.outlines.extend(
            case.patches
                .iter()
                .map(|patch| Outline::rectangle(patch.x, [-1.0, 0.0])),
        );
        for (index, region) in case.regions.iter().enumerate() {
            drawing.paint(
                region.outline.clone(),
                Label::solid(region.material),
                Some(index),
            );
        }
        for channel in &case.channels {
            drawing.paint(
                channel.outside.clone(),
                Label::solid(channel.material),
                None,
            );
        }
        for (index, cell) in case.cells.iter().enumerate() {
            let clear = drawing.paint(
                cell.outline.clone(),
                Label {
                    fill: Fill::Void(Terminal::Air(index)),
                    pipe: None,
                },
                None,
            );
            let Bounds { low, high } = cell.outline.bounds;
            let margin = high.re - low.re;
            for &(material, top) in case.channels[cell.channel].fill.iter().rev() {
                let below = drawing.add(Outline::rectangle(
                    [low.re - margin, high.re + margin],
                    [top, high.im + margin],
                ));
                drawing.shapes.push(Shape {
                    inside: vec![clear, below],
                    outside: Vec::new(),
                    label: Label::solid(material),
                    region: None,
                });
            }
        }
        for (index, pipe) in case.pipes.iter().enumerate() {
            drawing.pipe(index, pipe);
        }
        drawing
    }

    fn add(&mut self, outline: Outline) -> usize {
        self.outlines.push(outline);
        self.outlines.len() - 1
    }

    fn paint(&mut self, outline: Outline, label: Label, region: Option<usize>) -> usize {
        let index = self.add(outline);
        self.shapes.push(Shape {
            inside: vec![index],
            outside: Vec::new(),
            label,
            region,
        });
        index
    }

    fn pipe(&mut self, index: usize, pipe: &Pipe) {
        let label = |fill| Label {
            fill,
            pipe: Some(index),
        };
        let mut inner = self.paint(
            Outline::circle(pipe.axis, pipe.bore_radius()),
            label(Fill::Void(Terminal::Pipe(index))),
            None,
        );
        let ring = |inside: Vec<usize>, outside: Vec<usize>, material| Shape {
            inside,
            outside,
            label: label(Fill::Solid(material)),
            region: None,
        };
        if let Some(wall) = pipe.wall {
            let carrier = self.add(Outline::circle(pipe.axis, pipe.diameter / 2.0));
            self.shapes
                .push(ring(vec![carrier], vec![inner], wall.material));
            inner = carrier;
        }
        for (layer, &(centre, radius)) in pipe.layers.iter().zip(&pipe.circles()[1..]) {
            let outer = self.add(Outline::circle(centre, radius));
            let wedges: Vec<usize> = layer
                .sectors
                .iter()
                .map(|sector| self.add(wedge(pipe.axis, 3.0 * radius, sector)))
                .collect();
            let hollow = |first: usize| [&[inner], &wedges[first..]].concat();
            self.shapes
                .push(ring(vec![outer], hollow(0), layer.material));
            for (k, sector) in layer.sectors.iter().enumerate() {
                self.shapes.extend(
                    sector
                        .material
                        .map(|material| ring(vec![outer, wedges[k]], hollow(k + 1), material)),
                );
            }
            inner = outer;
        }
    }

    /// What lies beyond the border of the domain at `p`.
    pub fn beyond(&self, p: Point) -> Label {
        let Bounds { low, high } = self.domain;
        let gaps = [
            (SURFACE, p.im),
            (BOTTOM, high.im - p.im),
            (LEFT, p.re - low.re),
            (RIGHT, high.re - p.re),
        ];
        let side = gaps
            .into_iter()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(SURFACE, |(side, _)| side);
        let patch = self
            .case
            .patches
            .iter()
            .position(|patch| side == SURFACE && patch.x[0] < p.re && p.re < patch.x[1]);
        Label {
            fill: Fill::Void(patch.map_or(Terminal::Side(side), Terminal::Patch)),
            pipe: None,
        }
    }
}

/// A fan from the axis that covers a sector out to more than two thirds of `reach`.
fn wedge(axis: Point, reach: f64, sector: &Sector) -> Outline {
    let rim = (0..=4).map(|k| {
        axis + Point::from_polar(
            reach,
            sector.from + sector.sweep * f64::from(k) / 4.0 - PI / 2.0,
        )
    });
    Outline::polygon(&rim.chain([axis]).collect::<Vec<_>>())
}
