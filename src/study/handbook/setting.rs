//! A case as the handbooks see it: uniform ground under a held surface.

use crate::case::{BOTTOM, Case, Duty, LEFT, Pipe, RIGHT, SIDE_NAMES, SURFACE};
use crate::field::Column;
use crate::formulas;
use crate::geometry::{Point, point};

/// Why a method cannot be applied.
pub(crate) type Reason = String;

#[derive(Clone)]
pub(crate) struct Setting<'a> {
    pub case: &'a Case,
    column: Column<'a>,
    /// The ground's, averaged over the cover.
    pub conductivity: f64,
    /// Whether the ground is one material.
    pub is_uniform: bool,
    /// The temperature at which each pipe's layers take their conductivity.
    pub layer_temperatures: Vec<f64>,
}

/// The ground or backfill at a point, without regions.
fn soil_at(case: &Case, p: Point) -> usize {
    let backfill = case
        .regions
        .iter()
        .rfind(|region| region.is_backfill && region.outline.contains(p))
        .map(|region| region.material);
    let mut bottom = 0.0;
    let mut layers = case.layers.iter().filter(|layer| {
        bottom += layer.thickness;
        p.im < bottom
    });
    backfill
        .or_else(|| layers.next().map(|layer| layer.material))
        .unwrap_or(case.ground)
}

impl<'a> Setting<'a> {
    pub fn new(case: &'a Case) -> Result<Self, Reason> {
        if case.pipes.is_empty() || case.air.is_some() {
            return Err("the case has no buried pipe".into());
        }
        let column = Column::new(case)
            .filter(|_| case.sides[SURFACE].exposure.temperature.is_some())
            .ok_or("the surface has no temperature")?;
        let mut strata = Vec::new();
        for pipe in &case.pipes {
            let cover = case
                .cell_of(pipe)
                .map_or(pipe.cover(), |cell| {
                    case.channels[case.cells[cell].channel]
                        .outside
                        .bounds
                        .low
                        .im
                })
                .max(1e-3);
            let tops = case.layers.iter().scan(0.0, |bottom, layer| {
                *bottom += layer.thickness;
                Some(*bottom)
            });
            let fills = case
                .regions
                .iter()
                .filter(|region| region.is_backfill)
                .flat_map(|region| [region.outline.bounds.low.im, region.outline.bounds.high.im]);
            let mut depths: Vec<f64> = tops
                .chain(fills)
                .chain((0..=8).map(|k| cover * f64::from(k) / 8.0))
                .filter(|depth| (0.0..=cover).contains(depth))
                .collect();
            depths.sort_by(f64::total_cmp);
            strata.extend(depths.windows(2).filter(|two| two[1] > two[0]).map(|two| {
                let middle = (two[0] + two[1]) / 2.0;
                (
                    two[1] - two[0],
                    case.materials[soil_at(case, point(pipe.axis.re, middle))]
                        .conductivity_at(column.temperature(middle)),
                )
            }));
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
                        column.temperature(pipe.axis.im)
                    }
                })
                .collect(),
            case,
            column,
        })
    }

    /// The temperature of undisturbed ground.
    pub fn ambient(&self, depth: f64) -> f64 {
        self.column.temperature(depth)
    }

    /// A depth with the surface's film and snow added as ground.
    pub fn deepened(&self, depth: f64) -> f64 {
        formulas::equivalent_depth(
            depth,
            self.conductivity,
            1.0 / self.case.sides[SURFACE].exposure.resistance(),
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
                pipe.axis.im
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
                region.place.path, case.materials[region.material].name
            )
        }));
        if case.sides[SURFACE].exposure.resistance() > 0.0 {
            notes.push(format!(
                "the surface is not held: its film and snow count as {:.3} m more ground",
                self.deepened(0.0)
            ));
        }
        if !case.patches.is_empty() {
            notes.push("it ignores the patches of the surface".into());
        }
        for side in [BOTTOM, LEFT, RIGHT]
            .into_iter()
            .filter(|&side| case.sides[side].position.is_some())
        {
            let ambient = if side == BOTTOM {
                ", and starts from the undisturbed temperature at each depth"
            } else {
                ""
            };
            notes.push(format!(
                "the ground is not unbounded: it ignores the {} side{ambient}",
                SIDE_NAMES[side]
            ));
        }
        let ground = &case.materials[case.ground];
        if !ground.is_constant_above(
            self.ambient(0.0)
                .min(crate::field::span(self.layer_temperatures.iter().copied())[0]),
        ) {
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
