//! From the solved grids to the results that the user reads, with their warnings.

use super::estimates::{Estimates, limits};
use super::grid_sequence::GridSequence;
use super::grid_solution::GridSolution;
use super::setup::short_circuits;
use super::undisturbed::UndisturbedGround;
use crate::argument::Argument;
use crate::case::{CheckedCase, Side, Terminal};
use crate::error::Result;
use crate::field::discrete::MOST_DEGREE;
use crate::field::problem::{Options, check_materials};
use crate::field::results::{
    ChannelResult, DryZone, Field, Front, GridResult, PatchResult, PipeResult, ProbeResult,
    SideResult, Sides, Solution, melting_snow,
};
use std::sync::Arc;

/// A solve that loses more than this share of its heat is not reported. Sound ones lose 1e-10.
const WORST_BALANCE: f64 = 1e-6;
/// In W/m. Where next to nothing flows, a loss this small is round-off whatever its share.
const NEGLIGIBLE_LOSS: f64 = 1e-9;

impl GridSequence {
    /// The results, checked. The `options` name the arguments that a warning may point to.
    pub fn solution(&self, options: &Options) -> Result<Solution> {
        let (meshed, finest) = (&self.meshed, self.finest());
        let estimates = self.estimates();
        let field = self.field(finest);
        let pipes = self.pipes(&estimates, &Front::near_pipes(&field));
        let melting = melting_snow(&field, |resistance, _| resistance.snow > 0.0, 0.0);
        let mut warnings = meshed.warnings();
        warnings.extend(finest.equations.doubt_of_flow());
        let mut solution = Solution {
            // Adding 0 turns −0 into 0.
            total_heat_flow: pipes.iter().map(|pipe| pipe.heat_flow).sum::<f64>() + 0.0,
            pipes,
            channels: self.channels(&estimates),
            patches: self.patches(&estimates),
            probes: self.probes(&estimates),
            sides: self.sides(&estimates),
            temperature_error: estimates.temperature_error(),
            balance: self.checked_balance(&estimates)?,
            converged: self.shortfall(&estimates) <= 1.0,
            nodes: meshed.node_count(finest.numbering().divisions),
            grids: self.grid_results(),
            dry_zone: self.dry_zone(&field, &mut warnings),
            warnings,
            ..Solution::default()
        };
        solution.warnings.extend(self.check_materials()?);
        solution
            .warnings
            .extend(melting.map(|strip| strip.warning()));
        solution.warnings.extend(unread_season(&meshed.case));
        report_frost(&field, &mut solution);
        solution.field = Some(field);
        self.warn_of_short_circuits(&mut solution.warnings);
        self.warn_of_accuracy(&estimates, options, &mut solution);
        Ok(solution)
    }

    fn field(&self, grid: &GridSolution) -> Field {
        Field {
            meshed: self.meshed.clone(),
            numbering: Arc::new(grid.numbering().clone()),
            temperatures: grid.state.temperatures.clone(),
            degree: MOST_DEGREE,
            limits: limits(&self.meshed),
        }
    }

    fn dry_zone(&self, finest: &Field, warnings: &mut Vec<String>) -> Option<DryZone> {
        let zone = DryZone::of(finest, warnings)?;
        Some(match &self.grids[..] {
            [_, .., before, _] => {
                zone.extrapolated(finest.divisions(), &self.field(&before.solution))
            }
            _ => zone,
        })
    }

    fn pipes(&self, estimates: &Estimates, front: &Front) -> Vec<PipeResult> {
        let readings = &estimates.readings;
        let mut pipes = Vec::new();
        for (index, pipe) in self.meshed.case.pipes.iter().enumerate() {
            let flow = readings.flows[Terminal::Pipe(index)];
            pipes.push(PipeResult {
                name: pipe.name.clone(),
                diameter: pipe.diameter,
                heat_flow: flow.value + 0.0,
                heat_flow_error: flow.error,
                temperature: readings.terminals[Terminal::Pipe(index)].value,
                surface_temperature: readings.skins[index].value,
                front_distance: front.distance(pipe.skin()),
                ..PipeResult::default()
            });
        }
        pipes
    }

    fn channels(&self, estimates: &Estimates) -> Vec<ChannelResult> {
        let readings = &estimates.readings;
        let mut channels = Vec::new();
        for (index, cell) in self.meshed.case.cells.iter().enumerate() {
            let air = Terminal::Air(index);
            channels.push(ChannelResult {
                name: cell.name.clone(),
                air_temperature: self.meshed.is_exposed[air]
                    .then_some(readings.terminals[air].value),
                heat_flow: readings.flows[air].value,
                heat_flow_error: readings.flows[air].error,
            });
        }
        channels
    }

    fn patches(&self, estimates: &Estimates) -> Vec<PatchResult> {
        let mut patches = Vec::new();
        for (index, patch) in self.meshed.case.patches.iter().enumerate() {
            let flow = estimates.finite_flow(Terminal::Patch(index));
            patches.push(PatchResult {
                name: patch.name.clone(),
                heat_flow: flow.map(|flow| flow.value),
                heat_flow_error: flow.map(|flow| flow.error),
            });
        }
        patches
    }

    fn probes(&self, estimates: &Estimates) -> Vec<ProbeResult> {
        let probes = self
            .meshed
            .case
            .probes
            .iter()
            .zip(&estimates.readings.probes);
        let results = probes.map(|(probe, estimate)| ProbeResult {
            name: probe.name.clone(),
            temperature: estimate.value,
        });
        results.collect()
    }

    fn sides(&self, estimates: &Estimates) -> Sides {
        let result = |side: Side| {
            if self.meshed.case.is_unbounded(side) {
                return None;
            }
            let flow = estimates.finite_flow(Terminal::Side(side));
            Some(SideResult {
                heat_flow: flow.map(|flow| flow.value),
                heat_flow_error: flow.map(|flow| flow.error),
                undisturbed_flux: match side {
                    Side::Surface => self.gauges.through.map(|through| through.flux),
                    Side::Bottom => self.gauges.through.map(|through| -through.flux),
                    Side::Left | Side::Right => None,
                },
            })
        };
        let [surface, bottom, left, right] = Side::ALL.map(result);
        let by_water = estimates.by_water();
        let groundwater = self.meshed.case.seepage().map(|_| SideResult {
            heat_flow: by_water.map(|flow| flow.value + 0.0),
            heat_flow_error: by_water.map(|flow| flow.error),
            undisturbed_flux: None,
        });
        Sides {
            groundwater,
            surface,
            bottom,
            left,
            right,
        }
    }

    fn grid_results(&self) -> Vec<GridResult> {
        let mut results = Vec::new();
        for grid in self.grids.iter().map(|grid| &grid.solution) {
            let divisions = grid.numbering().divisions;
            results.push(GridResult {
                divisions,
                nodes: self.meshed.node_count(divisions),
                heat_flows: grid.state.flows.pipes().to_vec(),
                factorisations: grid.effort.factorisations,
                iterations: grid.effort.iterations,
            });
        }
        results
    }

    /// The share of the heat that the finest grid loses, if that is small enough.
    fn checked_balance(&self, estimates: &Estimates) -> Result<f64> {
        let state = &self.finest().state;
        let (balance, lost) = (state.imbalance(), state.lost());
        if balance > WORST_BALANCE && lost > NEGLIGIBLE_LOSS + WORST_BALANCE * estimates.flow_scale
        {
            return Err(self.meshed.case.no_answer(format!(
                "the heat balances to {balance:.1e} only; check for conductivities or gaps that \
                 differ by many orders of magnitude"
            )));
        }
        Ok(balance)
    }

    fn check_materials(&self) -> Result<Vec<String>> {
        let (case, finest) = (&self.meshed.case, self.finest());
        let (network, temperatures) = (&finest.equations.network, &finest.state.temperatures);
        check_materials(
            case,
            &network.material_ranges(case.materials.len(), temperatures, temperatures),
        )
    }

    fn warn_of_short_circuits(&self, warnings: &mut Vec<String>) {
        for pair in short_circuits(&self.meshed) {
            let [a, b] = pair.map(|terminal| terminal.describe(&self.meshed.case));
            warnings.push(format!(
                "{a} and {b} touch, or run on for ever, at different temperatures, so the heat \
                 flow between them has no finite value; the temperatures hold. To get one, give \
                 one of them a `heat_transfer` and the section a [bottom]"
            ));
        }
    }

    fn warn_of_accuracy(&self, estimates: &Estimates, options: &Options, solution: &mut Solution) {
        if let Some(tolerance) = self.tolerance
            && !solution.converged
        {
            let reached = self.shortfall(estimates) * tolerance;
            let advice = match &self.lack_of_memory {
                Some(lack) => format!(
                    "the next grid {lack}, so give a wider {}",
                    options.name(Argument::Tolerance)
                ),
                None => options.advice_on_tolerance(),
            };
            solution.warnings.push(format!(
                "the tolerance of {tolerance:e} is not met: {} nodes reach {reached:.1e}; the \
                 bounds are those reached; {advice}",
                solution.nodes
            ));
        }
        if self.grids.len() < 3 {
            solution.warnings.push(format!(
                "fewer than three grids give no reliable error bound: use {} 2 or more, or {}",
                options.name(Argument::Levels),
                options.name(Argument::Tolerance)
            ));
        }
    }
}

fn unread_season(case: &CheckedCase) -> Option<String> {
    case.season.as_ref()?;
    Some(format!(
        "{}: [season] is not read: this is the steady field, in which the surface's temperature lasts for ever; run `season` for the year",
        case.file
    ))
}

fn report_frost(field: &Field, solution: &mut Solution) {
    let case = field.case();
    let Some(ground) = UndisturbedGround::new(case) else {
        return;
    };
    solution.frost_depth = ground.frost_depth();
    if solution.frost_depth.is_some() {
        return;
    }
    if ground.is_frozen_at_surface() {
        solution.thaw_zone = Front::new(field).thaw_zone();
    }
    if case.is_unbounded(Side::Bottom) {
        solution.warnings.push(
            "a steady freezing surface over unbounded ground freezes all of it, so the frost has \
             no depth; unless this is permafrost, give a [bottom] with the deep ground's \
             temperature, or run `season`"
                .into(),
        );
    }
}
