//! From the solved grids to the results that the user reads, with their warnings.

use super::bound::Estimate;
use super::column::Column;
use super::front::Front;
use super::level::imbalance;
use super::model::Model;
use super::sample::Field;
use super::solution::*;
use super::steady::Ladder;
use crate::case::{BOTTOM, Case, LEFT, Material, RIGHT, SURFACE};
use crate::error::{Error, Result};
use crate::grid::Terminal;
use std::sync::Arc;

/// A solve that loses more than this share of its heat is not reported. Sound ones lose 1e-10.
const WORST_BALANCE: f64 = 1e-6;

/// Checks materials against the lowest and highest temperature that each reaches.
pub(super) fn check_materials(
    case: &Case,
    ranges: &[[f64; 2]],
    warnings: &mut Vec<String>,
) -> Result<()> {
    for (material, &[low, high]) in case
        .materials
        .iter()
        .zip(ranges)
        .filter(|(_, range)| range[0] <= range[1])
    {
        let Material { name, .. } = material;
        if let Some(temperature) = [low, high]
            .into_iter()
            .find(|&temperature| material.conductivity_at(temperature) <= 0.0)
        {
            return Err(case.fault(format!("the conductivity of `{name}` is not positive at {temperature:.1} °C: check its `conductivity_slope`")));
        }
        if let Some(limit) = material.max_temperature.filter(|limit| high > limit + 0.05) {
            warnings.push(format!(
                "`{name}` reaches {high:.1} °C, above its service temperature of {limit} °C"
            ));
        }
        if low < -273.15 {
            return Err(case.fault(format!("`{name}` would be colder than absolute zero: check the signs and sizes of `heat_flow` and `heat_flux`")));
        }
    }
    Ok(())
}

impl Ladder {
    pub fn solution(&self) -> Result<Solution> {
        let (model, case) = (&*self.model, &self.model.case);
        let finest = &self.levels[self.levels.len() - 1];
        let (estimates, [scale, _]) = self.estimates();
        let flow = |terminal: Terminal| estimates.flows[terminal.index(case)];
        let temperature = |terminal: Terminal| estimates.temperatures[terminal.index(case)].value;
        let (skins, probes) =
            estimates.temperatures[model.hookups.len()..].split_at(case.pipes.len());
        let finite = |Estimate { value, error }| {
            if value.is_finite() {
                (Some(value), Some(error))
            } else {
                (None, None)
            }
        };
        let side = |index: usize| {
            let (heat_flow, heat_flow_error) = finite(flow(Terminal::Side(index)));
            let undisturbed_flux = self
                .through_flux
                .filter(|_| index <= BOTTOM)
                .map(|flux| if index == SURFACE { flux } else { -flux });
            case.sides[index].position.map(|_| SideResult {
                heat_flow,
                heat_flow_error,
                undisturbed_flux,
            })
        };
        let field = Field {
            model: self.model.clone(),
            numbering: Arc::new(finest.network.numbering.clone()),
            temperatures: finest.temperatures.clone(),
            degree: 4,
        };
        let front = Front::new(&field);
        let pipes = case
            .pipes
            .iter()
            .enumerate()
            .map(|(index, pipe)| PipeResult {
                name: pipe.name.clone(),
                heat_flow: flow(Terminal::Pipe(index)).value + 0.0,
                heat_flow_error: flow(Terminal::Pipe(index)).error,
                temperature: temperature(Terminal::Pipe(index)),
                surface_temperature: skins[index].value,
                front_distance: front.distance(pipe),
                efficiency: None,
            });
        let channels = case
            .cells
            .iter()
            .enumerate()
            .map(|(index, cell)| ChannelResult {
                name: cell.name.clone(),
                air_temperature: model.is_exposed[Terminal::Air(index).index(case)]
                    .then(|| temperature(Terminal::Air(index))),
                heat_flow: flow(Terminal::Air(index)).value,
                heat_flow_error: flow(Terminal::Air(index)).error,
            });
        let patches = case.patches.iter().enumerate().map(|(index, patch)| {
            let (heat_flow, heat_flow_error) = finite(flow(Terminal::Patch(index)));
            PatchResult {
                name: patch.name.clone(),
                heat_flow,
                heat_flow_error,
            }
        });
        let mut solution = Solution {
            pipes: pipes.collect(),
            channels: channels.collect(),
            patches: patches.collect(),
            probes: case
                .probes
                .iter()
                .zip(probes)
                .map(|(probe, estimate)| ProbeResult {
                    name: probe.name.clone(),
                    temperature: estimate.value,
                })
                .collect(),
            sides: Sides {
                surface: side(SURFACE),
                bottom: side(BOTTOM),
                left: side(LEFT),
                right: side(RIGHT),
            },
            temperature_error: estimates
                .temperatures
                .iter()
                .map(|estimate| estimate.error)
                .fold(0.0, f64::max),
            balance: imbalance(&finest.flows),
            converged: self.shortfall() <= 1.0,
            nodes: model.nodes(finest.network.numbering.n),
            grids: self.grids(),
            warnings: model.warnings(),
            field: Some(field),
            ..Solution::default()
        };
        solution.total_heat_flow = solution
            .pipes
            .iter()
            .map(|pipe| pipe.heat_flow)
            .sum::<f64>()
            + 0.0;
        if solution.balance > WORST_BALANCE
            && finest.flows.iter().sum::<f64>().abs() > 1e-9 + WORST_BALANCE * scale
        {
            let mend = "check for conductivities or gaps that differ by many orders of magnitude";
            return Err(Error::no_answer(format!(
                "{}: the heat balances to {:.1e} only; {mend}",
                case.source.name, solution.balance
            )));
        }
        check_materials(
            case,
            &finest.network.ranges(
                case.materials.len(),
                &finest.temperatures,
                &finest.temperatures,
            ),
            &mut solution.warnings,
        )?;
        report_frost(case, &front, &mut solution);
        report_short_circuits(model, &mut solution.warnings);
        if let Some(tolerance) = self.tolerance.filter(|_| !solution.converged) {
            let reached = self.shortfall() * tolerance;
            let mend =
                "the bounds are those reached; allow more with --max-nodes, or a wider --tolerance";
            solution.warnings.push(format!(
                "the tolerance of {tolerance:e} is not met: {} nodes reach {reached:.1e}; {mend}",
                solution.nodes
            ));
        }
        if self.levels.len() < 3 {
            solution.warnings.push("fewer than three grids give no reliable error bound: use --levels 2 or more, or --tolerance".into());
        }
        Ok(solution)
    }

    fn grids(&self) -> Vec<GridResult> {
        let first_pipe = Terminal::Pipe(0).index(&self.model.case);
        let grids = self.levels.iter().map(|level| GridResult {
            divisions: level.network.numbering.n,
            nodes: self.model.nodes(level.network.numbering.n),
            heat_flows: level.flows[first_pipe..first_pipe + self.model.case.pipes.len()].to_vec(),
            factorisations: level.effort.factorisations,
            iterations: level.effort.iterations,
        });
        grids.collect()
    }
}

fn report_frost(case: &Case, front: &Front, solution: &mut Solution) {
    let Some(column) = Column::new(case) else {
        return;
    };
    solution.frost_depth = column.frost_depth();
    if solution.frost_depth.is_some() {
        return;
    }
    if column.temperature(0.0)
        < case.materials[case
            .layers
            .first()
            .map_or(case.ground, |layer| layer.material)]
        .freezing_point
    {
        solution.thaw_zone = front.thaw_zone();
    }
    if case.sides[BOTTOM].position.is_none() {
        solution.warnings.push(
            "a steady freezing surface over unbounded ground freezes all of it, so the frost has no depth; \
             unless this is permafrost, give a [bottom] with the deep ground's temperature, or run `season`"
                .into(),
        );
    }
}

fn report_short_circuits(model: &Model, warnings: &mut Vec<String>) {
    let terminals = Terminal::all(&model.case);
    let mut pairs: Vec<[usize; 2]> = model
        .short_circuits()
        .into_iter()
        .map(|[a, b]| [a.min(b), a.max(b)])
        .collect();
    pairs.sort_unstable();
    pairs.dedup();
    for [a, b] in pairs
        .into_iter()
        .map(|pair| pair.map(|terminal| model.describe(terminals[terminal])))
    {
        warnings.push(format!(
            "{a} and {b} touch, or run on for ever, at different temperatures, so the heat flow between them has no finite value; \
             the temperatures hold. To get one, give one of them a `heat_transfer` and the section a [bottom]"
        ));
    }
}
