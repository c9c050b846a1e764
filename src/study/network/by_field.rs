//! The losses by the field: one solve of each case gives those of all its sections and periods.

use crate::case::{CheckedCase, Duty};
use crate::error::Result;
use crate::field::{GridSequence, Options, Solution, solve};
use crate::formulas::heat_flows;
use crate::monitor::Monitor;
use crate::network::{CheckedNetwork, Laying, SAME_DIAMETER, SectionCase, Temperatures};
use crate::numeric::Interval;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Of the supply and the return, m·K/W.
type Matrix = [[f64; 2]; 2];

/// What both pipes of a case lose, W/m.
pub(super) struct CaseLosses {
    /// At the yearly means.
    pub heat_flow: f64,
    pub heat_flow_error: f64,
    /// One for each period.
    pub periods: Vec<f64>,
    /// `None` in air.
    pub resistances: Option<Matrix>,
    pub converged: bool,
    pub warnings: Vec<String>,
}

/// One for each of the network's cases. The error lists all that fail.
pub(super) fn case_losses(network: &CheckedNetwork, options: &Options) -> Result<Vec<CaseLosses>> {
    options.check()?;
    let (quiet, done) = (
        options.clone().monitor(Monitor::default()),
        AtomicUsize::new(0),
    );
    let solve_one = |shared: &SectionCase| {
        let losses = match shared.case.air {
            Some(_) => in_air(shared, network, &quiet),
            None => underground(shared, network, &quiet),
        };
        let share = (done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / network.cases.len() as f64;
        options.monitor.report("cases", share).and(losses)
    };
    let outcomes: Vec<Result<CaseLosses>> = network.cases.par_iter().map(solve_one).collect();
    let failures = outcomes.iter().filter_map(|outcome| outcome.as_ref().err());
    match failures.cloned().reduce(|first, second| first.and(&second)) {
        Some(error) => Err(error),
        None => outcomes.into_iter().collect(),
    }
}

/// The case with its pair at these temperatures, for a steady solve.
fn held_at(shared: &SectionCase, temperatures: Temperatures) -> CheckedCase {
    let mut case = CheckedCase {
        season: None,
        line: None,
        ..shared.case.clone()
    };
    for pipe in &mut case.pipes {
        if matches!(pipe.duty, Duty::Scheduled(_)) {
            pipe.duty = Duty::HeatFlow(0.0);
        }
    }
    for (pipe, temperature) in shared
        .pair
        .into_iter()
        .zip([temperatures.supply, temperatures.back])
    {
        case.pipes[pipe].duty = Duty::Temperature(temperature);
    }
    case
}

fn underground(
    shared: &SectionCase,
    network: &CheckedNetwork,
    options: &Options,
) -> Result<CaseLosses> {
    let case = held_at(shared, network.yearly);
    let grids = GridSequence::refine(&case, options)?;
    let (solution, matrix) = (grids.solution(options)?, grids.resistances()?.matrix);
    if matrix.is_empty() {
        return Err(case.fault(
            "the pipes have no resistances of their own here: part pipes that touch, and give the surface a temperature",
        ));
    }
    let block = shared
        .pair
        .map(|row| shared.pair.map(|column| matrix[row][column]));
    let resistances = block.map(|row| row.map(|entry| entry.value));
    let errors = block.map(|row| row.map(|entry| entry.error));
    let periods = network
        .periods
        .iter()
        .map(|period| pair_loss(resistances, period.temperatures));
    Ok(CaseLosses {
        heat_flow: pair_loss(resistances, network.yearly)?,
        heat_flow_error: bound(resistances, errors, network.yearly),
        periods: periods.collect::<Result<_>>()?,
        resistances: Some(resistances),
        converged: solution.converged,
        warnings: warnings(shared, solution),
    })
}

/// The sum of q = R⁻¹·(t₁ − t_g, t₂ − t_g).
fn pair_loss(resistances: Matrix, temperatures: Temperatures) -> Result<f64> {
    let water = [temperatures.supply, temperatures.back];
    let flows = heat_flows(
        &resistances.map(Vec::from),
        &water,
        temperatures.ambient(Laying::Buried),
    )?;
    Ok(flows.iter().sum())
}

/// The most that the loss moves while each resistance stays within its bound. The loss is monotone
/// in each, so the extremes are at the corners. It is infinite if a single grid gave no bounds.
fn bound(resistances: Matrix, errors: Matrix, temperatures: Temperatures) -> f64 {
    let at_corner = |corner: usize| {
        let sign = |row: usize, column: usize| {
            if corner >> (2 * row + column) & 1 == 0 {
                1.0
            } else {
                -1.0
            }
        };
        let moved = [0, 1].map(|i| [0, 1].map(|j| resistances[i][j] + sign(i, j) * errors[i][j]));
        pair_loss(moved, temperatures)
    };
    match (
        (0..16).map(at_corner).collect::<Result<Vec<f64>>>(),
        pair_loss(resistances, temperatures),
    ) {
        (Ok(losses), Ok(loss)) => {
            Interval::of(losses.iter().map(|other| (other - loss).abs())).high
        }
        _ => f64::INFINITY,
    }
}

/// It needs no grid, so each period is worked out at its own temperatures.
fn in_air(shared: &SectionCase, network: &CheckedNetwork, options: &Options) -> Result<CaseLosses> {
    let solve_at = |temperatures: Temperatures| {
        let mut case = held_at(shared, temperatures);
        case.pipes = shared.pair.map(|pipe| case.pipes[pipe].clone()).into();
        case.walls.clear();
        if let Some(air) = &mut case.air {
            (air.temperature, air.humidity) = (temperatures.air, None);
        }
        solve(&case, options)
    };
    let yearly = solve_at(network.yearly)?;
    let periods = network
        .periods
        .par_iter()
        .map(|period| Ok(solve_at(period.temperatures)?.total_heat_flow));
    Ok(CaseLosses {
        heat_flow: yearly.total_heat_flow,
        heat_flow_error: 0.0,
        periods: periods.collect::<Result<_>>()?,
        resistances: None,
        converged: true,
        warnings: warnings(shared, yearly),
    })
}

/// Those of its solve and of its use in a network, each with the case's file.
fn warnings(shared: &SectionCase, solution: Solution) -> Vec<String> {
    let (case, mut warnings) = (&shared.case, solution.warnings);
    warnings.extend(doubts_of_pair(shared));
    if case.air.is_none()
        && solution.frost_depth != Some(0.0)
        && case
            .materials
            .iter()
            .any(|material| material.frozen_conductivity.is_some())
    {
        warnings.push("its ground is frozen, and keeps that conductivity in every period; give the case its yearly mean surface".into());
    }
    if solution.dry_zone.is_some() {
        warnings.push(
            "its ground dries out, and the dry zone of the yearly mean water stays in every period"
                .into(),
        );
    }
    let with_file = |warning: String| {
        if warning.starts_with(&case.file) {
            warning
        } else {
            format!("{}: {warning}", case.file)
        }
    };
    warnings.into_iter().map(with_file).collect()
}

/// Whatever suggests that the wrong pipes were taken for the supply and the return.
fn doubts_of_pair(shared: &SectionCase) -> Vec<String> {
    let [supply, back] = shared.pipes();
    let pair = format!(
        "`{}` is taken for the supply and `{}` for the return",
        supply.name, back.name
    );
    let mut doubts = Vec::new();
    if shared.case.pipes.len() > 2 {
        doubts.push(format!(
            "{pair}, and the other pipes are taken to lose nothing"
        ));
    }
    if let (Duty::Temperature(first), Duty::Temperature(second)) = (&supply.duty, &back.duty)
        && first < second
    {
        doubts.push(format!(
            "{pair}, though the case has the first colder; name the right ones `supply` and `return`"
        ));
    }
    if (supply.diameter - back.diameter).abs() > SAME_DIAMETER {
        doubts.push(format!(
            "{pair}, though their diameters differ; the norm and the volume are those of two equal pipes"
        ));
    }
    doubts
}
