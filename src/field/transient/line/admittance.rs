//! The heat that a kelvin of change in the water drives into the pipe and the ground.
//!
//! It sets the scale along the line, and the shape of the temperature within a section. The results
//! converge with any value, and fastest with the right one.

use crate::case::Terminal;
use crate::case::calendar::{SECONDS_PER_DAY, YEAR};
use crate::error::Result;
use crate::field::discrete::{ControlVolumes, MeshedCase, Seepage};
use crate::field::results::{Dated, value_at};
use crate::field::transient::step_matrix::StepMatrix;
use std::f64::consts::TAU;

/// The days in which the yearly wave turns by a radian.
const SLOWEST: f64 = YEAR / TAU;
/// Halving those days this often gives a second, which is below any time step that is planned.
const HALVINGS: i32 = 22;

/// In W/(m·K).
pub(super) struct Admittance {
    /// To the yearly wave.
    pub yearly: f64,
    /// To a change that began so many days ago; empty unless the run has a sudden start.
    by_age: Vec<Dated<f64>>,
}

impl Admittance {
    /// From the coarsest grid, with the ground thawed.
    pub fn new(meshed: &MeshedCase, pipe: usize, starts_suddenly: bool) -> Result<Self> {
        let volumes = ControlVolumes::of_section(meshed, 1)?;
        let (network, slots) = (&volumes.network, 0..volumes.unknowns());
        let mut conductances = Vec::new();
        let contact = |terminal| meshed.conditions[terminal].contact();
        network.conductances(&volumes.materials, contact, None, &mut conductances);
        Seepage::default().carry(network, &volumes.materials, None, &mut conductances)?;
        let (mut matrix, own) = (
            StepMatrix::new(network),
            network.numbering.terminals[Terminal::Pipe(pipe)],
        );
        let mut at_age = |days: f64| -> Result<f64> {
            let inertia = |slot| volumes.thawed_capacity(slot) / (days * SECONDS_PER_DAY);
            let mut rises = vec![0.0; slots.len()];
            rises[own] = volumes.share;
            matrix.solve(
                &conductances,
                &Vec::from_iter(slots.clone().map(inertia)),
                &mut rises,
            )?;
            Ok(rises[own].recip())
        };
        let mut by_age = Vec::new();
        if starts_suddenly {
            for day in (0..=HALVINGS).rev().map(|k| SLOWEST / 2.0_f64.powi(k)) {
                by_age.push(Dated {
                    day,
                    value: at_age(day)?,
                });
            }
        }
        Ok(Self {
            yearly: at_age(SLOWEST)?,
            by_age,
        })
    }

    /// That after so many days of the run, as a multiple of the yearly one.
    pub fn ratio(&self, days: f64) -> f64 {
        if self.by_age.is_empty() {
            1.0
        } else {
            value_at(&self.by_age, days) / self.yearly
        }
    }
}
