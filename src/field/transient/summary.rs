//! From the finest runs to the result that the user reads.

use super::agreement;
use super::climate::{air_summary, frost_estimates};
use super::column::Column;
use super::forcing::Forcing;
use super::histories;
use super::readings::Quantity;
use super::record::Record;
use super::refinement::Refined;
use super::run::{Ground, TransientRun};
use super::section::{DEGREE, spread};
use super::vertical::Vertical;
use super::{snow_warnings, warnings, winters};
use crate::error::Result;
use crate::field::discrete::{MeshedCase, Numbering};
use crate::field::results::{
    Dated, DryZone, Field, Front, MeasuredSummary, SeasonError, SeasonPipe, SeasonResult,
    SeasonStart, Snapshots, ThawZone,
};
use crate::numeric::Interval;
use std::sync::Arc;

/// Where only a column was run, its pictures are drawn on a grid with this many divisions. Its
/// rows are then a sixteenth of the frost's depth apart.
const PICTURE_DIVISIONS: usize = 4;

/// The finest runs of one case.
pub(super) struct Runs<'a> {
    pub forcing: &'a Forcing<'a>,
    pub meshed: Arc<MeshedCase>,
    /// `None` if undisturbed ground has no repeating year.
    pub column: Option<(&'a Column<'a>, Refined)>,
    /// `None` if nothing disturbs the ground.
    pub section: Option<Refined>,
}

impl Runs<'_> {
    /// The result, with the tolerance still to be judged.
    pub fn summary(&self) -> Result<SeasonResult> {
        let forcing = self.forcing;
        let (main, nodes) = self.main()?;
        let (finest, record) = (&main.run, &main.run.record);
        let (frost, thaw) = self
            .undisturbed()
            .map_or_else(Default::default, |vertical| {
                (vertical.frost(), vertical.thaw())
            });
        let date = |day: f64| forcing.season.date_ending(day);
        let air = air_summary(forcing, record);
        let pipes = self.pipes();
        let worst_day = self.coldest_day(record, &pipes).or(frost.day).or(thaw.day);
        let divisions = if self.section.is_some() {
            finest.resolution.space
        } else {
            PICTURE_DIVISIONS
        };
        let numbering = Arc::new(Numbering::new(&self.meshed, divisions));
        let snapshots = self.snapshots(record, &numbering, worst_day.unwrap_or(forcing.period.end));
        let measured = agreement::summary(forcing, record);
        let column = self.column.as_ref().map(|(_, column)| &column.run);
        let section = self.section.as_ref().map(|section| &section.run.record);
        let mut warnings = self.warnings(finest, measured.as_ref(), &snapshots);
        warnings.extend(warnings::of_cables(forcing, &pipes));
        warnings.extend(warnings::of_late_cold(forcing, &pipes, frost.day));
        Ok(SeasonResult {
            thaw_zone: self.thaw_zone(&snapshots.highest),
            snow_depth: forcing.season.deepest_snow(forcing.period),
            winters: winters::winters(forcing, column.map(|run| &run.record), section),
            design_winter: winters::design_winter(forcing, column),
            frost_depth: frost.depth,
            frost_date: frost.day.map(date),
            thaw_depth: thaw.depth,
            thaw_date: thaw.day.map(date),
            estimates: frost_estimates(forcing, &air),
            probes: histories::probes(forcing, record),
            error: self.errors(main),
            residual: finest.residual,
            balance: finest.balance,
            converged: true,
            nodes,
            years: finest.cost.years,
            steps: finest.cost.steps,
            factorisations: finest.cost.factorisations,
            dry_zone: DryZone::of(&snapshots.highest, &mut warnings),
            warnings,
            days: forcing
                .by_calendar(record.dated(std::iter::repeat(())))
                .iter()
                .map(|moment| moment.day)
                .collect(),
            restart: SeasonStart {
                field: self.field(&numbering, &finest.state.temperatures),
                resolution: finest.resolution,
            },
            snapshots,
            measured,
            air,
            pipes,
        })
    }

    /// The section, or else the column, with the nodes of its finest grid.
    fn main(&self) -> Result<(&Refined, usize)> {
        match (&self.section, &self.column) {
            (Some(section), _) => Ok((
                section,
                self.meshed.node_count(section.run.resolution.space),
            )),
            (None, Some((ground, column))) => {
                Ok((column, ground.node_count(column.run.resolution.space)))
            }
            (None, None) => {
                let fault = "no temperature is fixed anywhere: give `air` under [season]";
                Err(self.forcing.case.fault(fault))
            }
        }
    }

    /// The column and then the section, as far as they were run.
    fn each(&self) -> impl Iterator<Item = &Refined> {
        let column = self.column.iter().map(|(_, column)| column);
        column.chain(&self.section)
    }

    fn errors(&self, main: &Refined) -> SeasonError {
        let of_depths = |refined: &Refined| refined.error(Quantity::Depth);
        SeasonError {
            frost_depth: self
                .column
                .as_ref()
                .map_or(f64::INFINITY, |(_, column)| of_depths(column)),
            winter_frost_depth: self.column.as_ref().map_or(f64::INFINITY, |(_, column)| {
                column.error(Quantity::WinterDepth)
            }),
            pipe_frost_depth: self.section.as_ref().map_or(0.0, of_depths),
            temperature: main.error(Quantity::Temperature),
            heat_flow: main.error(Quantity::HeatFlow),
            ice_share: main.error(Quantity::IceShare),
            heating_energy: main.error(Quantity::HeatingEnergy),
            peak_heating: main.error(Quantity::PeakHeating),
            heating_hours: main.error(Quantity::HeatingHours),
        }
    }

    fn undisturbed(&self) -> Option<&Vertical> {
        self.column.as_ref()?.1.run.record.gauges.verticals.first()
    }

    /// Where the `highest` temperatures thaw ground that would otherwise stay frozen.
    fn thaw_zone(&self, highest: &Field) -> Option<ThawZone> {
        let undisturbed = self.section.as_ref().and(self.undisturbed())?;
        let permafrost = Interval {
            low: undisturbed.thaw().depth?,
            high: undisturbed.frost().depth.unwrap_or(f64::INFINITY),
        };
        Front::new(highest).thaw_zone_within(permafrost, &self.forcing.case.terrain)
    }

    /// With their heat flows extrapolated.
    fn pipes(&self) -> Vec<SeasonPipe> {
        let Some(section) = &self.section else {
            return Vec::new();
        };
        let mut pipes = histories::pipes(self.forcing, &section.run.record);
        let mut corrections = section.corrections(Quantity::HeatFlow);
        for pipe in &mut pipes {
            let flows = std::iter::once(&mut pipe.mean_heat_flow)
                .chain(pipe.monthly_heat_flow.iter_mut().flatten());
            for (flow, correction) in flows.zip(&mut corrections) {
                *flow += correction;
            }
            pipe.heat_loss = histories::heat_loss(self.forcing, pipe.mean_heat_flow);
        }
        self.extrapolate_heating(section, &mut pipes);
        pipes
    }

    /// A cable that is not needed, or that is at its limit, stays so.
    fn extrapolate_heating(&self, section: &Refined, results: &mut [SeasonPipe]) {
        let pipes = self.forcing.case.pipes.iter().zip(results);
        let traced = pipes.filter_map(|(pipe, result)| Some((pipe.cable()?.power, result)));
        let of_energies = section.corrections(Quantity::HeatingEnergy);
        let corrections = of_energies.zip(section.corrections(Quantity::PeakHeating));
        let corrected = |value: f64, correction: f64, most: f64| {
            if value > 0.0 && value < most {
                (value + correction).clamp(0.0, most)
            } else {
                value
            }
        };
        for ((power, result), (of_energy, of_peak)) in traced.zip(corrections) {
            result.heating_energy = result
                .heating_energy
                .map(|energy| corrected(energy, of_energy, f64::INFINITY));
            result.peak_heating = result
                .peak_heating
                .map(|peak| corrected(peak, of_peak, power));
        }
    }

    /// When the coldest of the pipes that can freeze is coldest.
    fn coldest_day(&self, record: &Record, results: &[SeasonPipe]) -> Option<f64> {
        let can_cool = |&index: &usize| self.forcing.case.pipes[index].can_cool();
        let lowest = |index: &usize| results[*index].min_temperature;
        let coldest = (0..results.len())
            .filter(can_cool)
            .min_by(|a, b| lowest(a).total_cmp(&lowest(b)))?;
        Some(histories::coldest_day(self.forcing, record, coldest))
    }

    fn warnings(
        &self,
        finest: &TransientRun,
        measured: Option<&MeasuredSummary>,
        snapshots: &Snapshots,
    ) -> Vec<String> {
        let mut all = warnings::of_input(self.forcing, &self.meshed);
        all.extend(
            self.column
                .iter()
                .filter_map(|(_, column)| warnings::of_ground(self.forcing, &column.run)),
        );
        all.extend(snow_warnings::of_warm_ground(
            self.forcing,
            &snapshots.frames,
        ));
        all.extend(measured.and_then(agreement::doubt_of_unit));
        all.extend(warnings::of_open_depths(
            self.each().flat_map(|run| &run.estimates),
        ));
        all.extend_from_slice(&finest.warnings);
        all
    }

    /// Temperatures of the finest run, on the grid of the pictures.
    fn field(&self, numbering: &Arc<Numbering>, temperatures: &[f64]) -> Field {
        let temperatures = match (&self.section, &self.column) {
            (None, Some((ground, column))) => {
                let profile = ground.profile(column.run.resolution.space, temperatures);
                spread(&self.meshed, numbering, &|p| {
                    profile.at(self.forcing.case.terrain.below(p))
                })
            }
            _ => temperatures.to_vec(),
        };
        Field {
            meshed: self.meshed.clone(),
            numbering: numbering.clone(),
            temperatures,
            degree: DEGREE,
            limits: Interval::ALL,
        }
    }

    fn snapshots(&self, record: &Record, numbering: &Arc<Numbering>, worst_day: f64) -> Snapshots {
        let forcing = self.forcing;
        let field = |temperatures: &[f64]| self.field(numbering, temperatures);
        let frames = record.frames.iter().map(|frame| Dated {
            day: frame.day,
            value: field(&frame.value),
        });
        let worst = record.worst_frame_near(worst_day).map(|frame| Dated {
            day: frame.day,
            value: field(&frame.value),
        });
        let strings = self
            .each()
            .flat_map(|refined| &refined.run.record.gauges.strings);
        Snapshots {
            frames: forcing.by_calendar(frames.chain(worst)),
            lowest: field(&record.lowest),
            highest: field(&record.highest),
            worst_day: forcing.calendar_day(worst_day),
            soundings: strings.map(|string| string.sounding(forcing)).collect(),
        }
    }
}
