//! The tables of `solve`.

use super::answers;
use super::flow_format::FlowFormat;
use super::table::{
    Document, HeatUnit, bound, decimals_for, fixed, optional, per_cent, significant,
};
use crate::case::Side;
use crate::field::{DryZone, Solution, ThawZone};
use crate::study::MethodResult;

/// The results of a solve, with the customary formula beside them if one applies.
pub(crate) fn solution(
    document: &mut Document,
    solution: &Solution,
    formula: Option<&MethodResult>,
    unit: HeatUnit,
) {
    let format = FlowFormat::new(solution, unit);
    answers::steady(document, solution, unit);
    pipes(document, solution, formula, format);
    standing_water(document, solution);
    walls(document, solution, unit);
    channels(document, solution, format);
    probes(document, solution);
    sides(document, solution, format);
    remarks(document, solution);
}

/// The bound on a heat flow. A solution that took no grid has none to show.
fn error_cell(solution: &Solution, watts: Option<f64>, format: FlowFormat) -> String {
    match watts {
        Some(watts) if !solution.grids.is_empty() => format.bound(watts),
        _ => String::new(),
    }
}

fn pipes(
    document: &mut Document,
    solution: &Solution,
    formula: Option<&MethodResult>,
    format: FlowFormat,
) {
    let mut rows = Vec::new();
    for (index, pipe) in solution.pipes.iter().enumerate() {
        let mut row = vec![
            pipe.name.clone(),
            format.flow(pipe.heat_flow),
            error_cell(solution, Some(pipe.heat_flow_error), format),
            fixed(pipe.temperature, 2),
            fixed(pipe.surface_temperature, 2),
            optional(pipe.front_distance, 3),
            optional(pipe.efficiency.map(|share| 100.0 * share), 1),
        ];
        if let Some(formula) = formula
            && formula.deviation.is_some()
        {
            let other = &formula.pipes[index];
            row.extend([format.flow(other.heat_flow), per_cent(other.deviation)]);
        }
        rows.push(row);
    }
    if solution.pipes.len() > 1 {
        let error = solution.pipes.iter().map(|pipe| pipe.heat_flow_error).sum();
        rows.push(vec![
            "all".into(),
            format.flow(solution.total_heat_flow),
            error_cell(solution, Some(error), format),
        ]);
    }
    let per_metre = format.unit.name("m");
    let formula_name = formula.map_or("", |formula| &formula.name);
    let header = [
        "Pipe",
        &format!("Loss, {per_metre}"),
        "±",
        "Pipe, °C",
        "Skin, °C",
        "To 0 °C front, m",
        "Efficiency, %",
        &format!("{formula_name}, {per_metre}"),
        "Deviation",
    ];
    document.table(&header, rows);
}

/// The pipes in air that can freeze.
fn standing_water(document: &mut Document, solution: &Solution) {
    let rows = solution.pipes.iter().filter_map(|pipe| {
        let hours = [pipe.hours_to_first_ice?, pipe.hours_to_quarter_ice?];
        let [first, quarter] = hours.map(|hours| fixed(hours, 1 + usize::from(hours < 1.0)));
        Some(vec![pipe.name.clone(), first, quarter])
    });
    document.table(
        &[
            "If water stands unheated in",
            "First ice, h",
            "Quarter ice, h",
        ],
        rows,
    );
}

fn walls(document: &mut Document, solution: &Solution, unit: HeatUnit) {
    let rows = solution.walls.iter().map(|wall| {
        vec![
            wall.name.clone(),
            significant(unit.of(wall.heat_flux), 4),
            fixed(wall.surface_temperature, 2),
            fixed(100.0 * wall.efficiency, 1),
            significant(wall.u_value, 3),
            significant(unit.of(wall.total_loss.unwrap_or(f64::NAN)), 4),
        ]
    });
    let loss = format!("Loss, {}", unit.name("m²"));
    let total = format!("In all, {}", unit.name(""));
    let header = [
        "Wall",
        &loss,
        "Skin, °C",
        "Efficiency, %",
        "U, W/(m²·K)",
        &total,
    ];
    document.table(&header, rows);
}

/// The channels that hold air.
fn channels(document: &mut Document, solution: &Solution, format: FlowFormat) {
    let mut rows = Vec::new();
    for channel in &solution.channels {
        let Some(air) = channel.air_temperature else {
            continue;
        };
        let mut row = vec![channel.name.clone(), fixed(air, 2)];
        if channel.heat_flow == 0.0 {
            row.push("–".into());
        } else {
            row.push(format.flow(channel.heat_flow));
            row.push(error_cell(solution, Some(channel.heat_flow_error), format));
        }
        rows.push(row);
    }
    let ventilation = format!("From ventilation, {}", format.unit.name("m"));
    document.table(&["Channel", "Air, °C", &ventilation, "±"], rows);
}

fn probes(document: &mut Document, solution: &Solution) {
    let probes = solution.probes.iter();
    let rows = probes.map(|probe| vec![probe.name.clone(), fixed(probe.temperature, 2)]);
    document.table(&["Probe", "°C"], rows);
}

/// The sides of the section, and the patches of its surface.
fn sides(document: &mut Document, solution: &Solution, format: FlowFormat) {
    let unit = format.unit;
    let inflow = |watts: Option<f64>| watts.map_or("infinite".into(), |watts| format.flow(watts));
    let sides = &solution.sides;
    let sides = [
        &sides.surface,
        &sides.bottom,
        &sides.left,
        &sides.right,
        &sides.groundwater,
    ];
    let names = Side::ALL.map(Side::name).into_iter().chain(["groundwater"]);
    let mut rows = Vec::new();
    for (name, side) in names.zip(sides) {
        if let Some(side) = side {
            rows.push(vec![
                name.to_string(),
                inflow(side.heat_flow),
                error_cell(solution, side.heat_flow_error, format),
                side.undisturbed_flux
                    .map_or(String::new(), |flux| significant(unit.of(flux), 4)),
            ]);
        }
    }
    for patch in &solution.patches {
        rows.push(vec![
            format!("surface: {}", patch.name),
            inflow(patch.heat_flow),
            error_cell(solution, patch.heat_flow_error, format),
        ]);
    }
    let header = [
        "Side",
        &format!("Inflow, {}", unit.name("m")),
        "±",
        &format!("On top of undisturbed, {}", unit.name("m²")),
    ];
    document.table(&header, rows);
}

/// The sentences under the tables: frost, thaw, and how good the answer is.
fn remarks(document: &mut Document, solution: &Solution) {
    if let Some(depth) = solution.frost_depth
        && depth > 0.0
    {
        document.line(format!(
            "Steady frost reaches {depth:.3} m in undisturbed ground."
        ));
    }
    if let Some(zone) = &solution.thaw_zone {
        document.line(thaw_zone_line(zone));
    }
    if let Some(zone) = &solution.dry_zone {
        document.line(dry_zone_line(zone));
    }
    if !solution.grids.is_empty() {
        let grids = solution.grids.len();
        let Solution { nodes, balance, .. } = solution;
        let temperatures = bound(
            solution.temperature_error,
            decimals_for(solution.temperature_error, 1).min(4),
        );
        document.line(format!("Temperatures ± {temperatures} K; {grids} grids up to {nodes} nodes; heat balanced to {balance:.0e}."));
    }
}

/// What each grid gave.
pub(crate) fn convergence(document: &mut Document, solution: &Solution, unit: HeatUnit) {
    let format = FlowFormat::new(solution, unit);
    let names: Vec<String> = solution
        .pipes
        .iter()
        .map(|pipe| format!("{}, {}", pipe.name, unit.name("m")))
        .collect();
    let mut header = vec!["Nodes"];
    header.extend(names.iter().map(String::as_str));
    let mut rows = Vec::new();
    for grid in &solution.grids {
        let mut row = vec![grid.nodes.to_string()];
        row.extend(grid.heat_flows.iter().map(|&flow| format.flow(flow)));
        rows.push(row);
    }
    let mut last = vec!["extrapolated".to_string()];
    last.extend(
        solution
            .pipes
            .iter()
            .map(|pipe| format.flow(pipe.heat_flow)),
    );
    rows.push(last);
    document.table(&header, rows);
}

pub(super) fn thaw_zone_line(zone: &ThawZone) -> String {
    format!(
        "The ground is thawed from {:.2} m down to {:.2} m, over a width of {:.2} m.",
        zone.top, zone.depth, zone.width
    )
}

pub(super) fn dry_zone_line(zone: &DryZone) -> String {
    format!(
        "The ground dries out from {:.2} m down to {:.2} m, over a width of {:.2} m.",
        zone.top, zone.depth, zone.width
    )
}
