//! The case as a stack of shapes in a finite box, later shapes covering earlier ones.

use crate::case::{Cell, CheckedCase, Groundwater, Pipe, Sector, Side, Terminal};
use crate::geometry::{Bounds, Outline, Point};
use std::f64::consts::PI;

/// What a place is filled with: a material, or a terminal's fluid.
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
    /// Whether groundwater can flow through it.
    pub is_aquifer: bool,
}

impl Label {
    fn solid(material: usize) -> Self {
        Self {
            fill: Fill::Solid(material),
            pipe: None,
            is_aquifer: false,
        }
    }

    pub(super) fn void(terminal: Terminal) -> Self {
        Self {
            fill: Fill::Void(terminal),
            pipe: None,
            is_aquifer: false,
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

/// The shapes of a case, from the lowest to the uppermost.
pub(super) struct Drawing<'a> {
    pub case: &'a CheckedCase,
    pub domain: Bounds,
    /// The first is the domain's.
    pub outlines: Vec<Outline>,
    pub shapes: Vec<Shape>,
}

impl<'a> Drawing<'a> {
    pub fn new(case: &'a CheckedCase, domain: Bounds) -> Self {
        let mut drawing = Self {
            case,
            domain,
            outlines: Vec::new(),
            shapes: Vec::new(),
        };
        let across = [domain.low.re, domain.high.re];
        drawing.paint(case.terrain.ground(domain), Label::solid(case.ground), None);
        let mut top = 0.0;
        for layer in &case.layers {
            drawing.paint(
                case.terrain.band(across, [top, top + layer.thickness]),
                Label::solid(layer.material),
                None,
            );
            top += layer.thickness;
        }
        // These lie over the surface, where they only mark the ends of the patches.
        drawing.outlines.extend(
            case.patches
                .iter()
                .map(|patch| case.terrain.band(patch.x, [-1.0, 0.0])),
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
        if let Some(water) = case.seepage() {
            drawing.flood(water);
        }
        for (index, cell) in case.cells.iter().enumerate() {
            drawing.cell(index, cell);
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

    /// Covers each permeable shape so far with its own part under the table.
    fn flood(&mut self, water: &Groundwater) {
        let Bounds { low, high } = self.domain;
        let under = self.add(Outline::rectangle(
            [low.re, high.re],
            [water.table, high.im],
        ));
        for shape in std::mem::take(&mut self.shapes) {
            let is_permeable = shape
                .label
                .material()
                .is_some_and(|material| water.flows_through(material));
            let submerged = is_permeable.then(|| Shape {
                inside: [&shape.inside[..], &[under]].concat(),
                outside: shape.outside.clone(),
                label: Label {
                    is_aquifer: true,
                    ..shape.label
                },
                region: shape.region,
            });
            self.shapes.push(shape);
            self.shapes.extend(submerged);
        }
    }

    /// The air of a channel's cell, and the fill on its floor.
    fn cell(&mut self, index: usize, cell: &Cell) {
        let air = Label::void(Terminal::Air(index));
        let clear = self.paint(cell.outline.clone(), air, None);
        let Bounds { low, high } = cell.outline.bounds;
        let margin = high.re - low.re;
        for layer in self.case.channels[cell.channel].fill.iter().rev() {
            let below = self.add(Outline::rectangle(
                [low.re - margin, high.re + margin],
                [layer.top, high.im + margin],
            ));
            self.shapes.push(Shape {
                inside: vec![clear, below],
                outside: Vec::new(),
                label: Label::solid(layer.material),
                region: None,
            });
        }
    }

    fn pipe(&mut self, index: usize, pipe: &Pipe) {
        let label = |fill| Label {
            fill,
            pipe: Some(index),
            is_aquifer: false,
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
        for (layer, circle) in pipe.layers.iter().zip(&pipe.circles()[1..]) {
            let outer = self.add(circle.outline());
            let wedges: Vec<usize> = layer
                .sectors
                .iter()
                .map(|sector| self.add(wedge(pipe.axis, 3.0 * circle.radius, sector)))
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
            (Side::Surface, self.case.terrain.distance(p)),
            (Side::Bottom, high.im - p.im),
            (Side::Left, p.re - low.re),
            (Side::Right, high.re - p.re),
        ];
        let side = gaps
            .into_iter()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(Side::Surface, |(side, _)| side);
        let patch = self
            .case
            .patches
            .iter()
            .position(|patch| side == Side::Surface && patch.x[0] < p.re && p.re < patch.x[1]);
        Label::void(patch.map_or(Terminal::Side(side), Terminal::Patch))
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
