//! What every seasonal question starts from: the forcing, the grid, and a first guess of the ground.

use super::column::{Column, Profile};
use super::forcing::Forcing;
use super::run::{Ground, TransientRun};
use super::section_grid::{domain, lay_grid};
use crate::case::CheckedCase;
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::field::problem::lack_of_memory;
use crate::field::results::Resolution;
use std::sync::Arc;

/// A year on a grid this large takes about a minute.
pub(super) const DEFAULT_MAX_NODES: usize = 40_000;
/// With the factor of the step's matrix and the frames of the pictures. A ready case takes 3700.
pub(super) const BYTES_PER_NODE: f64 = 4500.0;
/// The run of the column that the section's rows are laid by, and that all others start from.
pub(super) const ROUGH_COLUMN: Resolution = Resolution { space: 1, time: 2 };
/// How far the rough run may be from repeating, K.
const ROUGH_SETTLED: f64 = 0.01;

/// The forcing of a case that can be taken through a season.
pub(super) fn forcing(case: &CheckedCase) -> Result<Forcing<'_>> {
    let Some(season) = &case.season else {
        return Err(case.fault(
            "the case has no [season]: add one, such as `[season]` with \
             `air = { mean = 3, amplitude = 17, coldest_day = 20 }`",
        ));
    };
    let ground = &case.materials[case.ground];
    if ground.heat_capacity.is_none() {
        return Err(case.fault(format!(
            "the ground `{}` has no `heat_capacity`, which a seasonal run needs: add it under \
             [materials], in J/(m³·K)",
            ground.name
        )));
    }
    let forcing = Forcing::new(case, season);
    let conditions = forcing.grid_conditions();
    if forcing.seeks_repeating_year()
        && !conditions
            .values()
            .iter()
            .any(|condition| condition.is_held())
    {
        return Err(case.fault(
            "no temperature is fixed anywhere, so no year repeats: give `air` under [season]",
        ));
    }
    Ok(forcing)
}

/// As many of these nodes as the memory holds.
pub(super) fn nodes_that_fit(mut nodes: usize) -> usize {
    while lack_of_memory(BYTES_PER_NODE * nodes as f64).is_some() {
        nodes = nodes * 3 / 4;
    }
    nodes
}

/// The coarsest grid of a section, with the rough run of undisturbed ground that placed its rows.
pub(super) struct Site {
    pub meshed: Arc<MeshedCase>,
    /// `None` if there is no column.
    pub rough: Option<TransientRun>,
}

impl Site {
    pub fn new(forcing: &Forcing<'_>, column: Option<&Column<'_>>) -> Result<Self> {
        let rough = match column {
            Some(column) => Some(column.run(ROUGH_COLUMN, None, ROUGH_SETTLED)?),
            None => None,
        };
        let vertical = rough.as_ref().map(|run| &run.record.gauges.verticals[0]);
        let meshed = Arc::new(lay_grid(forcing, vertical, domain(forcing))?);
        Ok(Self { meshed, rough })
    }

    /// The temperatures of undisturbed ground as its year starts.
    pub fn profile(&self, column: Option<&Column<'_>>) -> Option<Profile<'_>> {
        let temperatures = &self.rough.as_ref()?.state.temperatures;
        Some(column?.profile(ROUGH_COLUMN.space, temperatures))
    }
}
