//! The thermostats of the heating cables, from step to step.
//!
//! A step is solved with each as it was, and again if one would then switch.

use crate::case::{Cable, CheckedCase, Duty, Terminal, Thermostat};
use crate::field::discrete::Numbering;
use crate::field::problem::{BoundaryCondition, Conditions};
use crate::grid::Contact;

/// In K. It is above the round-off of a pipe that is held, and far below any tolerance.
const SLACK: f64 = 1e-4;

/// One cable in one step.
#[derive(Clone, Copy, Debug)]
pub(super) struct CableState {
    pub pipe: usize,
    pub cable: Cable,
    pub thermostat: Thermostat,
}

/// The cables of the pipes that a grid has, all off. A column has none.
pub(super) fn cables(case: &CheckedCase, numbering: &Numbering) -> Vec<CableState> {
    let is_on_grid = |index: usize| numbering.terminals[Terminal::Pipe(index)] < numbering.unknowns;
    let pipes = case
        .pipes
        .iter()
        .enumerate()
        .filter(|&(index, _)| is_on_grid(index));
    let of_pipes = pipes.filter_map(|(index, pipe)| {
        Some(CableState {
            pipe: index,
            cable: pipe.cable()?,
            thermostat: Thermostat::Off,
        })
    });
    of_pipes.collect()
}

impl CableState {
    pub fn terminal(self) -> Terminal {
        Terminal::Pipe(self.pipe)
    }

    /// Puts what the cable does in the place of its pipe's condition.
    pub fn impose(self, case: &CheckedCase, conditions: &mut Conditions) {
        let duty = Duty::of_cable(self.cable, self.thermostat);
        let contact = Contact::through(case.pipes[self.pipe].film);
        conditions[self.terminal()] = BoundaryCondition::of_duty(&duty, contact);
    }

    /// Whether a step in which its pipe made this `rise` has brought it up to the setpoint.
    pub fn has_lifted(self, rise: f64) -> bool {
        self.thermostat == Thermostat::Holding && rise > SLACK
    }

    /// Follows the `heat` that the cable gave in a step, W/m, and the pipe's temperature after it.
    /// Returns whether the thermostat has switched.
    pub fn follow(&mut self, heat: f64, temperature: f64) -> bool {
        let before = self.thermostat;
        self.thermostat = self.cable.next(before, heat, temperature, SLACK);
        self.thermostat != before
    }
}
