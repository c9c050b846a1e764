//! Whether a case has a steady state, and the coarsest grid for it.

use crate::argument::Argument;
use crate::case::{ByTerminal, CheckedCase, Duty, Exposure, Groundwater, Side, Terminal};
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::field::problem::{BoundaryCondition, Conditions, Options};
use crate::grid::{self, GridOptions};
use crate::numeric::Interval;

/// Lays the coarsest grid of a case that has a steady state, and refuses any other.
pub(crate) fn lay_grid(
    case: &CheckedCase,
    coarseness: f64,
    options: &Options,
) -> Result<MeshedCase> {
    let conditions = checked_conditions(case, options)?;
    let grid_options = GridOptions {
        coarseness,
        rows: grid::rows_along_flow(case),
    };
    let domain = grid::domain(case);
    let meshed = MeshedCase::new(case, conditions, domain, case.mirror(), &grid_options)?;
    if meshed.given_temperatures().next().is_none() {
        return Err(case.fault(
            "no fixed temperature reaches the ground: give the surface, a side or a pipe a \
             `temperature`",
        ));
    }
    Ok(meshed)
}

pub(super) fn conditions_of(case: &CheckedCase) -> Conditions {
    ByTerminal::new(case, |terminal| BoundaryCondition::steady(case, terminal))
}

/// The same, unless they leave the case with no steady state.
pub(super) fn checked_conditions(case: &CheckedCase, options: &Options) -> Result<Conditions> {
    refuse_seasonal_inputs(case, options)?;
    let conditions = conditions_of(case);
    refuse_endless_heating(case, &conditions)?;
    refuse_water_of_no_temperature(case, &conditions)?;
    Ok(conditions)
}

fn refuse_seasonal_inputs(case: &CheckedCase, options: &Options) -> Result<()> {
    for pipe in &case.pipes {
        if let Duty::Scheduled(_) = pipe.duty {
            let message = "a steady solve needs one temperature, and this one follows the year";
            let mend = format!(
                "run `season`, or give one temperature with {} pipes.{}.temperature=…",
                options.name(Argument::Override),
                pipe.name
            );
            return Err(pipe.location.fault(message, mend));
        }
    }
    let surface = case.borders[Side::Surface].exposure;
    let needs_air = matches!(surface, Exposure::Outdoors { .. })
        || (0..case.cells.len()).any(|cell| case.is_open(cell));
    if needs_air && surface.temperature().is_none() {
        return Err(case
            .fault("a steady solve needs `temperature` under [surface]: add it, or run `season`"));
    }
    Ok(())
}

/// Refuses a case whose heat has nowhere to go.
fn refuse_endless_heating(case: &CheckedCase, conditions: &Conditions) -> Result<()> {
    if !conditions
        .values()
        .iter()
        .any(|condition| condition.is_held())
    {
        return Err(case.fault(
            "no temperature is fixed anywhere, so there is no steady state: give the surface, a \
             side or a pipe a `temperature`",
        ));
    }
    let is_wide = case.is_unbounded(Side::Left) || case.is_unbounded(Side::Right);
    let is_deep = case.is_unbounded(Side::Bottom);
    for (sides, are_endless) in [
        ([Side::Surface, Side::Bottom], is_wide),
        ([Side::Left, Side::Right], is_deep),
    ] {
        let [a, b] = sides.map(|side| conditions[Terminal::Side(side)]);
        let is_heated = a.flux() != 0.0 || b.flux() != 0.0;
        if are_endless && is_heated && !a.is_held() && !b.is_held() {
            return Err(case.fault(
                "a `heat_flux` along an endless side has nowhere to go: give the opposite side a \
                 `temperature`, or bound the section",
            ));
        }
    }
    Ok(())
}

fn refuse_water_of_no_temperature(case: &CheckedCase, conditions: &Conditions) -> Result<()> {
    let Some([upstream, _]) = case.seepage().map(Groundwater::course) else {
        return Ok(());
    };
    let sides = [Side::Surface, Side::Bottom, upstream];
    if sides
        .into_iter()
        .any(|side| conditions[Terminal::Side(side)].is_held())
    {
        return Ok(());
    }
    Err(case.fault(format!(
        "nothing says how warm the groundwater arrives: give [surface], [bottom] or [{}] a `temperature`",
        upstream.name()
    )))
}

/// By the maximum principle the temperatures lie between the given ones, unless heat is forced in or out.
pub(super) fn possible_temperatures(meshed: &MeshedCase) -> Interval {
    let mut reach = Interval::of(meshed.given_temperatures());
    for condition in meshed.conditions.values() {
        for heat in [condition.source(), condition.flux()] {
            if heat != 0.0 {
                reach.include(f64::INFINITY.copysign(heat));
            }
        }
    }
    reach
}

/// Whether every conductivity, and the flow of groundwater, is constant over the temperatures that can occur.
pub(super) fn is_linear(meshed: &MeshedCase) -> bool {
    let reach = possible_temperatures(meshed);
    meshed.mesh.elements.iter().all(|element| {
        let material = &meshed.case.materials[element.material];
        let can_close = element.is_aquifer && reach.low < material.freezing_point;
        material.is_constant_within(reach) && !can_close
    })
}

/// Pairs of sides or patches between which the heat flow is infinite, each once and in order.
pub(super) fn short_circuits(meshed: &MeshedCase) -> Vec<[Terminal; 2]> {
    let case = &meshed.case;
    let mut pairs = Vec::new();
    for joint in &meshed.joints {
        pairs.push(joint.terminals.map(|terminal| meshed.leaders[terminal]));
    }
    if case.is_unbounded(Side::Bottom) {
        pairs.push([Side::Left, Side::Right].map(Terminal::Side));
        for (flank, opposite) in [(Side::Left, Side::Right), (Side::Right, Side::Left)] {
            if case.is_unbounded(opposite) {
                pairs.push([Side::Surface, flank].map(Terminal::Side));
            }
        }
    }
    pairs.retain(|pair| {
        let temperatures = pair.map(|terminal| meshed.conditions[terminal].temperature());
        matches!(temperatures, [Some(a), Some(b)] if a != b)
    });
    for pair in &mut pairs {
        pair.sort_unstable();
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
