//! A case as the handbooks see it: uniform ground under a held surface.

use crate::case::{CheckedCase, Duty, Pipe, Side};
use crate::field::UndisturbedGround;
use crate::formulas;
use crate::geometry::{Point, point};
use crate::numeric::Interval;

/// Why a method cannot be applied.
pub(crate) type Reason = String;

/// What all methods make of a case before their own formulas start.
#[derive(Clone)]
pub(crate) struct Setting<'a> {
    pub case: &'a CheckedCase,
    /// The depth at which the formulas take the surface to be level: its mean over the pipes.
    pub level: f64,
    undisturbed: UndisturbedGround<'a>,
    /// The ground's, averaged over the cover.
    pub conductivity: f64,
    /// Whether the ground is one material.
    pub is_uniform: bool,
    /// The temperature at which each pipe's layers take their conductivity.
    pub layer_temperatures: Vec<f64>,
}

/// The ground or backfill at a point, without regions.
fn soil_at(case: &CheckedCase, p: Point) -> usize {
    let backfill = case
        .regions
        .iter()
        .rfind(|region| region.is_backfill && region.outline.contains(p))
        .map(|region| region.material);
    if let Some(material) = backfill {
        return material;
    }
    let strata = case.strata(f64::INFINITY);
    strata
        .iter()
        .find(|stratum| case.terrain.below(p) < stratum.bottom)
        .map_or(case.ground, |stratum| stratum.material)
}

/// The depths that cut the ground over a pipe, or over its channel, into slices of one soil. They
/// are thin enough to have one temperature each.
fn slices_of_cover(case: &CheckedCase, pipe: &Pipe) -> Vec<f64> {
    let top = match case.cell_of(pipe) {
        Some(cell) => {
            case.channels[case.cells[cell].channel]
                .outside
                .bounds
                .low
                .im
        }
        None => pipe.top(),
    };
    let surface = case.terrain.depth_at(pipe.axis.re);
    let cover = (top - surface).max(1e-3);
    let strata = case.strata(f64::INFINITY);
    let even = (0..=8).map(|k| cover * f64::from(k) / 8.0);
    let below_surface = even.chain(strata.iter().map(|stratum| stratum.bottom));
    let mut depths: Vec<f64> = below_surface.map(|depth| surface + depth).collect();
    for region in case.regions.iter().filter(|region| region.is_backfill) {
        depths.extend([region.outline.bounds.low.im, region.outline.bounds.high.im]);
    }
    depths.retain(|depth| (surface..=surface + cover).contains(depth));
    depths.sort_by(f64::total_cmp);
    depths.dedup();
    depths
}

impl<'a> Setting<'a> {
    pub fn new(case: &'a CheckedCase) -> Result<Self, Reason> {
        if case.pipes.is_empty() || case.air.is_some() {
            return Err("the case has no buried pipe".into());
        } else if case.borders[Side::Surface].exposure.temperature().is_none() {
            return Err("the surface has no temperature".into());
        } else if case.pipes.iter().any(|pipe| pipe.cable().is_some()) {
            return Err("the formulas have no thermostat".into());
        } else if case.seepage().is_some() {
            return Err("groundwater flows, and the formulas know conduction only".into());
        }
        let surfaces = case
            .pipes
            .iter()
            .map(|pipe| case.terrain.depth_at(pipe.axis.re));
        let level = surfaces.sum::<f64>() / case.pipes.len() as f64;
        let undisturbed = UndisturbedGround::under(case, level)
            .ok_or("the undisturbed ground has no steady state")?;
        let mut strata = Vec::new();
        for pipe in &case.pipes {
            let depths = slices_of_cover(case, pipe);
            for (top, bottom) in depths.iter().zip(&depths[1..]) {
                let middle = (top + bottom) / 2.0;
                let soil = &case.materials[soil_at(case, point(pipe.axis.re, middle))];
                strata.push((
                    bottom - top,
                    soil.conductivity_at(undisturbed.temperature(middle)),
                ));
            }
        }
        let mut soils = case.layers.iter().map(|layer| layer.material).chain(
            case.regions
                .iter()
                .filter(|region| region.is_backfill)
                .map(|region| region.material),
        );
        Ok(Self {
            conductivity: formulas::backfill_conductivity(&strata)
                .map_err(|error| error.to_string())?,
            is_uniform: soils.all(|soil| {
                case.materials[soil].conductivity == case.materials[case.ground].conductivity
            }),
            layer_temperatures: case
                .pipes
                .iter()
                .map(|pipe| {
                    if let Duty::Temperature(own) = pipe.duty {
                        own
                    } else {
                        undisturbed.temperature(pipe.axis.im)
                    }
                })
                .collect(),
            case,
            level,
            undisturbed,
        })
    }

    /// The temperature of undisturbed ground.
    pub fn ambient(&self, depth: f64) -> f64 {
        self.undisturbed.temperature(depth)
    }

    /// Of the surface's film and snow, m²·K/W.
    fn surface_resistance(&self) -> f64 {
        let resistance = self.case.borders[Side::Surface].exposure.resistance();
        resistance.map_or(0.0, |resistance| resistance.total())
    }

    /// A depth as the formulas take it: below the surface, with its film and snow added as ground.
    pub fn deepened(&self, depth: f64) -> f64 {
        formulas::equivalent_depth(
            depth - self.level,
            self.conductivity,
            1.0 / self.surface_resistance(),
        )
    }

    /// A pipe for the formulas, at its true depth or at the deepened one.
    pub fn pipe(&self, index: usize, is_deepened: bool) -> formulas::Pipe {
        let pipe: &Pipe = &self.case.pipes[index];
        let bore = formulas::Pipe::new(
            pipe.axis.re,
            if is_deepened {
                self.deepened(pipe.axis.im)
            } else {
                pipe.axis.im - self.level
            },
            2.0 * pipe.bore_radius(),
        );
        let bore = if pipe.film > 0.0 {
            bore.with_inner_film(1.0 / pipe.film)
        } else {
            bore
        };
        let conductivity = |material: usize| {
            self.case.materials[material].conductivity_at(self.layer_temperatures[index])
        };
        pipe.shells().iter().fold(bore, |inner, shell| {
            inner.with_layer(shell.thickness, conductivity(shell.material))
        })
    }

    pub fn pipes(&self) -> Vec<formulas::Pipe> {
        (0..self.case.pipes.len())
            .map(|index| self.pipe(index, true))
            .collect()
    }

    /// The assumptions, common to all methods, that this layout breaks. `known` regions are part of the method.
    pub fn broken_assumptions(&self, known: &[usize]) -> Vec<String> {
        let case = self.case;
        let mut notes = Vec::new();
        if !case.terrain.is_level() {
            notes.push(format!(
                "the surface is not level; the formula takes it as level at the depth {:.3} m, which it has over the pipes",
                self.level + 0.0
            ));
        }
        if !self.is_uniform {
            notes.push(format!("the ground is not uniform; the formula takes {:.3} W/(m·K), the mean over the cover", self.conductivity));
        }
        let ignored = case
            .regions
            .iter()
            .enumerate()
            .filter(|(index, region)| !region.is_backfill && !known.contains(index));
        notes.extend(ignored.map(|(_, region)| {
            format!(
                "it ignores {}, of `{}`",
                region.location.path, case.materials[region.material].name
            )
        }));
        if self.surface_resistance() > 0.0 {
            notes.push(format!(
                "the surface is not held: its film and snow count as {:.3} m more ground",
                self.deepened(self.level)
            ));
        }
        if !case.patches.is_empty() {
            notes.push("it ignores the patches of the surface".into());
        }
        for side in [Side::Bottom, Side::Left, Side::Right] {
            if case.is_unbounded(side) {
                continue;
            }
            let ambient = if side == Side::Bottom {
                ", and starts from the undisturbed temperature at each depth"
            } else {
                ""
            };
            notes.push(format!(
                "the ground is not unbounded: it ignores the {} side{ambient}",
                side.name()
            ));
        }
        notes.extend(self.broken_by_materials());
        notes
    }

    /// The assumptions that the laws and the damage of the materials break.
    fn broken_by_materials(&self) -> Vec<String> {
        let case = self.case;
        let mut notes = Vec::new();
        let coldest = self
            .layer_temperatures
            .iter()
            .copied()
            .fold(self.ambient(self.level), f64::min);
        if !case.materials[case.ground].is_constant_within(Interval::of([coldest])) {
            notes.push("the ground's conductivity varies with temperature; the formula takes it as undisturbed".into());
        }
        for pipe in &case.pipes {
            if pipe.is_damaged() {
                notes.push(format!(
                    "it takes the damaged insulation of `{}` as whole",
                    pipe.name
                ));
            }
        }
        if case
            .pipes
            .iter()
            .flat_map(Pipe::shells)
            .any(|shell| case.materials[shell.material].slope != 0.0)
        {
            notes.push("the layers' conductivity varies with temperature; the formula takes it at their mean temperature".into());
        }
        notes
    }
}
