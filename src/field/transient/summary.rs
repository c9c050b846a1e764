//! From the runs on all grids to the result that the user reads, with its warnings.

use super::climate::{air_summary, frost_estimates};
use super::column::Column;
use super::error::estimate_error;
use super::forcing::Forcing;
use super::histories;
use super::record::Record;
use super::run::TransientRun;
use super::section::{DEGREE, Section, spread};
use super::vertical::Reach;
use crate::case::Duty;
use crate::error::Result;
use crate::field::discrete::{MeshedCase, Numbering};
use crate::field::problem::check_materials;
use crate::field::results::{Dated, Field, SeasonError, SeasonPipe, SeasonResult, Snapshots};
use std::sync::Arc;

/// Where only columns were run, their pictures are drawn on a grid with this many divisions. Its
/// rows are then a sixteenth of the frost's depth apart.
const PICTURE_DIVISIONS: usize = 4;

/// Everything that was run for one case. Each list goes from the coarsest grid to the finest.
pub(super) struct Runs<'a> {
    pub forcing: &'a Forcing<'a>,
    pub meshed: Arc<MeshedCase>,
    /// Empty if undisturbed ground has no repeating year.
    pub columns: Vec<Column>,
    /// Empty if nothing disturbs the ground.
    pub sections: Vec<Section>,
}

impl Runs<'_> {
    /// The result, with the tolerance still to be judged.
    pub fn summary(&self) -> Result<SeasonResult> {
        let forcing = self.forcing;
        let columns: Vec<&TransientRun> = self.columns.iter().map(|column| &column.run).collect();
        let sections: Vec<&TransientRun> =
            self.sections.iter().map(|section| &section.run).collect();
        let main = if sections.is_empty() {
            &columns
        } else {
            &sections
        };
        let Some(finest) = main.last() else {
            return Err(forcing
                .case
                .fault("no temperature is fixed anywhere: give `air` under [season]"));
        };
        let record = &finest.record;
        let (frost, thaw) = match self.columns.last() {
            Some(column) => (column.vertical().frost(), column.vertical().thaw()),
            None => Default::default(),
        };
        let date = |day: f64| forcing.season.date_ending(day);
        let air = air_summary(forcing, record);
        let pipes = histories::pipes(forcing, record);
        let worst_day = self.coldest_day(record, &pipes).or(frost.day).or(thaw.day);
        Ok(SeasonResult {
            frost_depth: frost.depth,
            frost_date: frost.day.map(date),
            thaw_depth: thaw.depth,
            thaw_date: thaw.day.map(date),
            estimates: frost_estimates(forcing, &air),
            probes: histories::probes(forcing, record),
            error: SeasonError {
                frost_depth: estimate_error(forcing, &columns).frost_depth,
                ..estimate_error(forcing, main)
            },
            residual: finest.residual,
            balance: finest.balance,
            converged: true,
            nodes: if sections.is_empty() {
                record.lowest.len()
            } else {
                self.meshed.node_count(finest.divisions)
            },
            years: finest.cost.years,
            steps: finest.cost.steps,
            factorisations: finest.cost.factorisations,
            warnings: self.warnings(frost)?,
            days: forcing
                .by_calendar(record.history(|_| ()))
                .iter()
                .map(|moment| moment.day)
                .collect(),
            snapshots: self.snapshots(record, worst_day.unwrap_or(forcing.period.end)),
            air,
            pipes,
        })
    }

    /// When the coldest of the pipes that can freeze is coldest.
    fn coldest_day(&self, record: &Record, results: &[SeasonPipe]) -> Option<f64> {
        let can_cool = |&index: &usize| {
            let pipe = &self.forcing.case.pipes[index];
            matches!(pipe.duty, Duty::HeatFlow(_)) || !pipe.off.is_empty()
        };
        let lowest = |index: &usize| results[*index].min_temperature;
        let coldest = (0..results.len())
            .filter(can_cool)
            .min_by(|a, b| lowest(a).total_cmp(&lowest(b)))?;
        Some(histories::coldest_day(self.forcing, record, coldest))
    }

    /// Checks the materials too.
    fn warnings(&self, frost: Reach) -> Result<Vec<String>> {
        let (case, elements) = (self.forcing.case, &self.meshed.mesh.elements);
        let mut warnings = self.meshed.warnings();
        for (index, material) in case.materials.iter().enumerate() {
            if material.heat_capacity.is_none()
                && elements.iter().any(|element| element.material == index)
            {
                warnings.push(format!(
                    "`{}` has no `heat_capacity`, so it stores no heat; that suits light insulation only",
                    material.name
                ));
            }
        }
        if frost.depth != Some(0.0) && !case.materials[case.ground].has_latent_heat() {
            let warning =
                "the ground has no `latent_heat`, so frost runs deeper than it would in moist soil";
            warnings.push(warning.into());
        }
        if let Some(section) = self.sections.last() {
            warnings.extend(check_materials(case, &section.reached)?);
        }
        Ok(warnings)
    }

    fn snapshots(&self, record: &Record, worst_day: f64) -> Snapshots {
        let (forcing, meshed) = (self.forcing, &self.meshed);
        let numbering = match self.sections.last() {
            Some(section) => section.numbering.clone(),
            None => Arc::new(Numbering::new(meshed, PICTURE_DIVISIONS)),
        };
        let field = |temperatures: &[f64]| Field {
            meshed: meshed.clone(),
            numbering: numbering.clone(),
            temperatures: match self.columns.last() {
                Some(column) if self.sections.is_empty() => {
                    spread(meshed, &numbering, column, temperatures)
                }
                _ => temperatures.to_vec(),
            },
            degree: DEGREE,
        };
        let frames = record.frames.iter().map(|frame| Dated {
            day: frame.day,
            value: field(&frame.value),
        });
        let fronts = match self.columns.last() {
            Some(column) => column.run.record.history(|moment| moment.fronts.clone()),
            None => Vec::new(),
        };
        Snapshots {
            frames: forcing.by_calendar(frames),
            lowest: field(&record.lowest),
            highest: field(&record.highest),
            worst_day: forcing.calendar_day(worst_day),
            fronts: forcing.by_calendar(fronts),
        }
    }
}
