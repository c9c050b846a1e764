//! The case as the solvers see it.

use super::air::{Air, Wall};
use super::ground::{Cell, Channel, Probe, Region, Stratum, Ventilation};
use super::groundwater::Groundwater;
use super::line::LineInputs;
use super::material::{Material, Slab};
use super::pipe::Pipe;
use super::season::Season;
use super::side::{Border, BySide, Patch, Side};
use super::terrain::Terrain;
use crate::error::Error;
use crate::geometry::{Bounds, Circle, point};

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
    /// Of the undisturbed ground, from the surface straight down.
    pub layers: Vec<Slab>,
    pub terrain: Terrain,
    pub groundwater: Option<Groundwater>,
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
    /// A line on each nominal size, each R-value on a pipe and the town: what it stands for.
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
            bounds = bounds.join(Bounds::of(self.terrain.line(patch.x)));
        }
        if bounds.is_empty() {
            return bounds;
        }
        let section = self.section();
        let top = self.terrain.depths([bounds.low.re, bounds.high.re]).low;
        Bounds::of([point(bounds.low.re, top), bounds.high].map(|corner| section.nearest(corner)))
    }

    /// The box round the surface's corners, as far as they lie in the section.
    pub fn relief(&self) -> Bounds {
        let (section, corners) = (self.section(), self.terrain.corners());
        let (Some(first), Some(last)) = (corners.first(), corners.last()) else {
            return Bounds::EMPTY;
        };
        let [left, right] = [first, last].map(|&corner| section.nearest(corner).re);
        let within = corners.iter().filter(|p| section.holds(**p, 0.0));
        Bounds::of(within.copied().chain(self.terrain.line([left, right])))
    }

    /// The depth of the surface of undisturbed ground: the higher of its two ends.
    pub fn undisturbed_level(&self) -> f64 {
        let line = self.terrain.line(self.flanks());
        line[0].im.min(line[line.len() - 1].im)
    }

    /// The ground over the top of a pipe's skin, straight up.
    pub fn cover(&self, pipe: &Pipe) -> f64 {
        pipe.top() - self.terrain.depth_at(pipe.axis.re)
    }

    /// The patch that covers the surface at `x`, its ends included.
    pub fn patch_at(&self, x: f64) -> Option<&Patch> {
        self.patches
            .iter()
            .find(|patch| (patch.x[0]..=patch.x[1]).contains(&x))
    }

    /// The x of the left and of the right side, infinite where the ground is unbounded.
    pub fn flanks(&self) -> [f64; 2] {
        [
            self.borders[Side::Left]
                .position
                .unwrap_or(f64::NEG_INFINITY),
            self.borders[Side::Right].position.unwrap_or(f64::INFINITY),
        ]
    }

    /// The box round the ground, infinite where that is unbounded.
    pub fn section(&self) -> Bounds {
        let flanks @ [left, right] = self.flanks();
        let bottom = self.borders[Side::Bottom].position;
        Bounds {
            low: point(left, self.terrain.depths(flanks).low),
            high: point(right, bottom.unwrap_or(f64::INFINITY)),
        }
    }

    pub fn is_unbounded(&self, side: Side) -> bool {
        self.borders[side].position.is_none()
    }

    /// The undisturbed ground from the surface down to a depth below it.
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

    /// The groundwater, if it flows.
    pub fn seepage(&self) -> Option<&Groundwater> {
        self.groundwater.as_ref().filter(|water| water.flows())
    }

    /// The Darcy flux of the most permeable stratum under the water table, m/s.
    pub fn greatest_flux(&self) -> f64 {
        let Some(water) = &self.groundwater else {
            return 0.0;
        };
        let strata = self.strata_under(water.table).into_iter();
        strata
            .map(|stratum| water.fluxes[stratum.material].abs())
            .fold(0.0, f64::max)
    }

    /// The strata of undisturbed ground, as far as they lie under a water table.
    pub fn strata_under(&self, table: f64) -> Vec<Stratum> {
        let level = self.undisturbed_level();
        let mut strata = self.strata(self.section().high.im - level);
        strata.retain_mut(|stratum| {
            stratum.top = stratum.top.max(table - level);
            stratum.bottom - stratum.top > self.contact()
        });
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
        CONTACT * size.max(0.01 * self.relief().size().re)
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

    /// The depths below the surface at which the material may change on the vertical at `x`, in no order.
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
        let fills = self.channels.iter().flat_map(|channel| &channel.fill);
        let mut depths: Vec<f64> = fills.map(|layer| layer.top).collect();
        for outline in outlines {
            for &[a, b] in outline.polyline(STEP).array_windows() {
                if (a.re < x) != (b.re < x) {
                    depths.push(a.im + (b.im - a.im) * (x - a.re) / (b.re - a.re));
                }
            }
        }
        let (surface, strata) = (self.terrain.depth_at(x), self.strata(self.layered_depth()));
        let of_shapes = depths.into_iter().map(|depth| depth - surface);
        strata
            .iter()
            .map(|stratum| stratum.bottom)
            .chain(of_shapes)
            .collect()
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

    /// Whether it has a `[line.steam]`.
    pub fn carries_steam(&self) -> bool {
        self.line.is_some_and(|line| line.steam.is_some())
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
