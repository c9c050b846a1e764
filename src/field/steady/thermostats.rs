//! The states of the cables' thermostats in a steady case.

use crate::case::{CheckedCase, Duty, Thermostat};
use crate::error::Result;

/// One cable needs two trials at most. Those that warm each other need a few more.
const MOST_TRIALS: usize = 40;

/// What a thermostat sees of its pipe.
pub(super) struct Sensed {
    /// W/m.
    pub heat_flow: f64,
    pub temperature: f64,
    /// Of that temperature, K.
    pub error: f64,
}

/// Solves the case with every cable replaced by a temperature or a heat flow, until no thermostat
/// would switch. `sense` reads a pipe from what `solve` gives.
pub(super) fn settle<T>(
    case: &CheckedCase,
    solve: impl Fn(&CheckedCase) -> Result<T>,
    sense: impl Fn(&T, usize) -> Sensed,
) -> Result<T> {
    if case.pipes.iter().all(|pipe| pipe.cable().is_none()) {
        return solve(case);
    }
    let mut states = vec![Thermostat::Holding; case.pipes.len()];
    for _ in 0..MOST_TRIALS {
        let solved = solve(&switched(case, &states))?;
        let before = states.clone();
        for (index, pipe) in case.pipes.iter().enumerate() {
            if let Some(cable) = pipe.cable() {
                let seen = sense(&solved, index);
                states[index] =
                    cable.next(before[index], seen.heat_flow, seen.temperature, seen.error);
            }
        }
        if states == before {
            return Ok(solved);
        }
    }
    Err(case.no_answer("the cables' thermostats do not settle; give their pipes different setpoints, or one a `temperature`"))
}

/// The case with its cables in these states, and a warning for each that is too weak.
fn switched(case: &CheckedCase, states: &[Thermostat]) -> CheckedCase {
    let mut case = case.clone();
    for (pipe, &state) in case.pipes.iter_mut().zip(states) {
        let Some(cable) = pipe.cable() else {
            continue;
        };
        pipe.duty = Duty::of_cable(cable, state);
        if state == Thermostat::Full {
            case.warnings.push(format!(
                "the cable of `{}` is too weak: {}; leave out `power` to see what it needs",
                pipe.name,
                cable.at_its_limit()
            ));
        }
    }
    case
}
