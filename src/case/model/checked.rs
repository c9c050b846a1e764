//! The case as the solvers see it.

use super::air::{Air, Wall};
use super::ground::{Cell, Channel, Probe, Region, Stratum, Ventilation};
use super::line::LineInputs;
use super::material::{Material, Slab};
use super::pipe::Pipe;
use super::season::Season;
use super::side::{Border, BySide, Patch, Side};
use crate::error::Error;
use crate::geometry::{Bounds, Circle, Point, point};

/// Gaps and overlaps below this share of the layout's size are contact. It is far above round-off,
/// and far below any gap that can be built.
const CONTACT: f64 = 1e-8;

/// A case that has passed every check, in SI units.
#[derive(Clone, Debug)]
pub(crate) struct CheckedCase {
    /// What messages call the file that it came from.
    pub file: String,
    pub title: String,
    pub materials: Vec<Material>,
    /// The material below all `layers`.
    pub ground: usize,
    /// Of the undisturbed ground, from the surface down.
    pub layers: Vec<Slab>,
    pub borders: BySide<Border>,
    pub patches: Vec<Patch>,
    /// Later ones cover earlier ones.
    pub regions: Vec<Region>,
    pub channels: Vec<Channel>,
    pub cells: Vec<Cell>,
    pub pipes: Vec<Pipe>,
    pub probes: Vec<Probe>,
    pub season: Option<Season>,
    pub line: Option<LineInputs>,
    /// If there is air, there is no ground.
    pub air: Option<Air>,
    pub walls: Vec<Wall>,
    /// A line on each nominal size and each R-value on a pipe: what it stands for.
    pub remarks: Vec<String>,
    /// What was doubtful in the input.
    pub warnings: Vec<String>,
}

impl CheckedCase {
    /// The box round everything that is drawn, with the surface over it.
    pub fn layout(&self) -> Bounds {
        let mut bounds = Bounds::EMPTY;
        for pipe in &self.pipes {
            bounds = bounds.join(pipe.skin().outline().bounds);
        }
        for region in &self.regions {
            bounds = bounds.join(region.outline.bounds);
        }
        for channel in &self.channels {
            bounds = bounds.join(channel.outside.bounds);
        }
        for patch in &self.patches {
            bounds = bounds.join(Bounds::of(patch.x.map(Point::from)));
        }
        if bounds.is_empty() {
            return bounds;
        }
        let section = self.section();
        Bounds::of([point(bounds.low.re, 0.0), bounds.high].map(|corner| section.nearest(corner)))
    }

    /// The patch that covers the surface at `x`, its ends included.
    pub fn patch_at(&self, x: f64) -> Option<&Patch> {
        self.patches
            .iter()
            .find(|patch| (patch.x[0]..=patch.x[1]).contains(&x))
    }

    /// The ground between the sides, infinite where it is unbounded.
    pub fn section(&self) -> Bounds {
        let position = |side: Side| self.borders[side].position;
        Bounds {
            low: point(position(Side::Left).unwrap_or(f64::NEG_INFINITY), 0.0),
            high: point(
                position(Side::Right).unwrap_or(f64::INFINITY),
                position(Side::Bottom).unwrap_or(f64::INFINITY),
            ),
        }
    }

    pub fn is_unbounded(&self, side: Side) -> bool {
        self.borders[side].position.is_none()
    }

    /// The undisturbed ground from the surface down to a depth.
    pub fn strata(&self, depth: f64) -> Vec<Stratum> {
        let endless = Slab {
            material: self.ground,
            thickness: f64::INFINITY,
        };
        let mut strata = Vec::new();
        let mut top = 0.0;
        for &Slab {
            material,
            thickness,
        } in self.layers.iter().chain([&endless])
        {
            let bottom = depth.min(top + thickness);
            if bottom > top {
                strata.push(Stratum {
                    material,
                    top,
                    bottom,
                });
            }
            top = bottom;
        }
        strata
    }

    /// The thickness of all the ground's layers together.
    pub fn layered_depth(&self) -> f64 {
        self.layers.iter().map(|layer| layer.thickness).sum()
    }

    /// The distance below which two boundaries count as touching.
    pub fn contact(&self) -> f64 {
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
    pub fn cell_of(&self, pipe: &Pipe) -> Option<usize> {
        self.cells
            .iter()
            .position(|cell| cell.outline.contains(pipe.axis))
    }

    /// Whether the air of a cell is the air outdoors.
    pub fn is_open(&self, cell: usize) -> bool {
        self.channels[self.cells[cell].channel].ventilation == Some(Ventilation::Outdoors)
    }

    /// The depths at which the material may change on the vertical at `x`, in no order.
    pub fn borders_under(&self, x: f64) -> Vec<f64> {
        /// Arcs are followed in steps of this many radians, to 5e-5 of their radius.
        const STEP: f64 = 0.02;
        let mut outlines: Vec<_> = self
            .regions
            .iter()
            .map(|region| region.outline.clone())
            .collect();
        outlines.extend(self.channels.iter().map(|channel| channel.outside.clone()));
        outlines.extend(self.cells.iter().map(|cell| cell.outline.clone()));
        for pipe in &self.pipes {
            let bore = Circle {
                centre: pipe.axis,
                radius: pipe.bore_radius(),
            };
            outlines.extend(
                pipe.circles()
                    .into_iter()
                    .chain([bore])
                    .map(Circle::outline),
            );
        }
        outlines.retain(|outline| (outline.bounds.low.re..=outline.bounds.high.re).contains(&x));
        let mut depths: Vec<f64> = self
            .strata(self.layered_depth())
            .iter()
            .map(|stratum| stratum.bottom)
            .collect();
        depths.extend(
            self.channels
                .iter()
                .flat_map(|channel| channel.fill.iter().map(|layer| layer.top)),
        );
        for outline in outlines {
            for &[a, b] in outline.polyline(STEP).array_windows() {
                if (a.re < x) != (b.re < x) {
                    depths.push(a.im + (b.im - a.im) * (x - a.re) / (b.re - a.re));
                }
            }
        }
        depths
    }

    /// The title, and the names that a picture may show.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let names = (self.materials.iter().map(|material| &material.name))
            .chain(self.pipes.iter().map(|pipe| &pipe.name))
            .chain(
                self.regions
                    .iter()
                    .filter_map(|region| region.name.as_ref()),
            )
            .chain(self.cells.iter().map(|cell| &cell.name))
            .chain(self.patches.iter().map(|patch| &patch.name))
            .chain(self.probes.iter().map(|probe| &probe.name));
        names.chain([&self.title]).map(String::as_str)
    }

    /// The warning for a result of the section alone, if the case has a line.
    pub fn unread_line(&self) -> Option<String> {
        self.line?;
        Some(format!(
            "{}: [line] is not read: this is the section at its inlet; run `line` for the outlet",
            self.file
        ))
    }

    /// An error in the input as a whole.
    pub fn fault(&self, message: impl Into<String>) -> Error {
        Error::input(message).within(&self.file)
    }

    /// An error for sound input that has no answer.
    pub fn no_answer(&self, message: impl Into<String>) -> Error {
        Error::no_answer(message).within(&self.file)
    }
}
