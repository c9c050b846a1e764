//! Cases that differ only in their loads, solved on one set of grids.
//!
//! A load is a given temperature, heat flow or flux. While the conductivities are constant, the
//! field is that of a reference case, plus the response to each load times its change.

use super::equations::State;
use super::grid_solution::GridSolution;
use super::setup::{checked_conditions, conditions_of, is_linear, lay_grid};
use crate::case::{ByTerminal, CheckedCase};
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::field::problem::{BoundaryCondition, Conditions, Options};
use crate::monitor::Monitor;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A sum that carries less than this share of its terms' heat has lost digits, and is solved for instead.
const CANCELLED: f64 = 1e-2;
/// With more loads changed than this, one solve by the reference's equations is cheaper than their responses.
const MOST_RESPONSES: usize = 8;

/// What the cases share. Each part is made when the first of them needs it, and depends on the
/// reference alone, so no result depends on the order of the cases.
pub(crate) struct Superposition {
    reference: CheckedCase,
    conditions: Conditions,
    /// `None` if the reference has no grid.
    meshed: OnceLock<Option<MeshedCase>>,
    /// By their divisions.
    grids: Mutex<BTreeMap<usize, Arc<SharedGrid>>>,
}

type SharedGrid = OnceLock<Result<Arc<Basis>>>;

/// The reference on one grid, and the response to each load.
struct Basis {
    reference: GridSolution,
    responses: ByTerminal<OnceLock<Result<State>>>,
}

impl Superposition {
    /// The caller vouches that every case has the shapes of the `reference`, and the same options.
    pub fn new(reference: &CheckedCase) -> Self {
        Self {
            reference: reference.clone(),
            conditions: conditions_of(reference),
            meshed: OnceLock::new(),
            grids: Mutex::default(),
        }
    }

    /// The nodes of all grids that it holds.
    pub fn nodes(&self) -> usize {
        let grids = self.grids.lock().unwrap_or_else(PoisonError::into_inner);
        let meshed = self.meshed.get().and_then(Option::as_ref);
        meshed.map_or(0, |meshed| {
            let counts = grids.keys().map(|&divisions| meshed.node_count(divisions));
            counts.sum::<usize>().max(meshed.node_count(1))
        })
    }

    /// The shared coarsest grid with the loads of a case. `None` if more than these sets it apart.
    pub(super) fn lay_grid(
        &self,
        case: &CheckedCase,
        coarseness: f64,
        options: &Options,
    ) -> Result<Option<MeshedCase>> {
        let conditions = checked_conditions(case, options)?;
        if !self.is_alike(case, &conditions) {
            return Ok(None);
        }
        let lay = || lay_grid(&self.reference, coarseness, options).ok();
        let meshed = self.meshed.get_or_init(lay).as_ref();
        meshed
            .map(|meshed| meshed.with_loads(case, conditions))
            .transpose()
    }

    /// A load can bear on more than its terminal, as on a film that follows the water's temperature.
    fn is_alike(&self, case: &CheckedCase, conditions: &Conditions) -> bool {
        let unloaded = |condition: &BoundaryCondition| condition.with_load(0.0);
        let [own, other] =
            [&self.conditions, conditions].map(|all| all.values().iter().map(unloaded));
        let [own_materials, other_materials] =
            [&self.reference, case].map(|case| case.materials.iter().map(|one| one.conductivity));
        own.eq(other) && own_materials.eq(other_materials)
    }

    /// For a case on the shared grid. `None` if it is not linear.
    pub(super) fn solve(
        &self,
        meshed: &MeshedCase,
        divisions: usize,
        monitor: &Monitor,
    ) -> Result<Option<GridSolution>> {
        if !is_linear(meshed) {
            return Ok(None);
        }
        let basis = self.basis(meshed, divisions, monitor)?;
        let state = match self.sum(&basis, meshed)? {
            Some(state) => state,
            None => basis.reference.state_under(meshed, &meshed.conditions)?,
        };
        Ok(Some(GridSolution {
            equations: basis.reference.equations.clone(),
            effort: basis.reference.effort,
            state,
        }))
    }

    fn basis(
        &self,
        meshed: &MeshedCase,
        divisions: usize,
        monitor: &Monitor,
    ) -> Result<Arc<Basis>> {
        let shared = {
            let mut grids = self.grids.lock().unwrap_or_else(PoisonError::into_inner);
            grids.entry(divisions).or_default().clone()
        };
        // Other threads wait for this, so it must not hand any work to them.
        let make = || {
            let half = match divisions % 2 {
                0 => Some(self.basis(meshed, divisions / 2, monitor)?),
                _ => None,
            };
            let half = half.as_ref().map(|half| &half.reference);
            Ok(Arc::new(Basis {
                reference: GridSolution::under(&self.conditions, meshed, divisions, half, monitor)?,
                responses: self.conditions.map(|_, _| OnceLock::new()),
            }))
        };
        shared.get_or_init(make).clone()
    }

    /// `None` where a sum is the worse way.
    fn sum(&self, basis: &Basis, meshed: &MeshedCase) -> Result<Option<State>> {
        let changes = meshed.conditions.iter().map(|(terminal, condition)| {
            (
                terminal,
                condition.load() - self.conditions[terminal].load(),
            )
        });
        let changes = Vec::from_iter(changes.filter(|&(_, change)| change != 0.0));
        if changes.len() > MOST_RESPONSES {
            return Ok(None);
        }
        let mut state = basis.reference.state.clone();
        let mut of_terms = state.throughput();
        for (terminal, change) in changes {
            let respond = || basis.reference.response(meshed, terminal);
            let response = basis.responses[terminal].get_or_init(respond);
            let response = response.as_ref().map_err(Clone::clone)?;
            state.add(change, response);
            of_terms += change.abs() * response.throughput();
        }
        // What is given stays exact.
        let numbering = basis.reference.numbering();
        numbering.hold(&mut state.temperatures, &meshed.conditions);
        for (terminal, condition) in meshed.conditions.iter() {
            if let BoundaryCondition::Floating { heat_flow, .. } = *condition {
                state.flows[terminal] = heat_flow;
            }
        }
        Ok((state.throughput() >= CANCELLED * of_terms).then_some(state))
    }
}

#[cfg(test)]
mod tests {
    use super::super::GridSequence;
    use super::*;
    use crate::Case;

    #[test]
    fn only_linear_cases_with_the_same_conductances_share_their_equations() {
        let case: Case = "materials.soil = { conductivity = 1.4, frozen_conductivity = 2 }
            ground.material = 'soil'
            surface = { temperature = 5, heat_transfer = 15 }
            pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 70 }]"
            .parse()
            .unwrap();
        let shared = Arc::new(Superposition::new(case.checked()));
        let equations = |path: &str, value: f64| {
            let variant = case.with(path, value).unwrap();
            let grids =
                GridSequence::refine_among(variant.checked(), Some(&shared), &Options::default());
            grids.unwrap().finest().equations.clone()
        };
        let first = equations("pipes.0.temperature", 90.0);
        for (path, value, is_shared) in [
            ("pipes.0.temperature", 30.0, true),
            ("surface.temperature", 1.0, true),
            ("surface.temperature", -1.0, false),
            ("surface.heat_transfer", 16.0, false),
            ("materials.soil.conductivity", 1.5, false),
        ] {
            assert_eq!(
                Arc::ptr_eq(&first, &equations(path, value)),
                is_shared,
                "{path}"
            );
        }
    }
}
