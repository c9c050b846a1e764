//! The tables of `season`.

use super::table::{Document, HeatUnit, bound, decimals_for, fixed, optional};
use crate::case::calendar::MONTH_NAMES;
use crate::field::SeasonResult;

/// The soils of SP 22.13330, in the order of its estimates of the frost's depth.
const SP22_SOILS: [&str; 4] = [
    "clay, loam",
    "sandy loam, fine sand",
    "coarser sand",
    "gravel",
];

pub(crate) fn season(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    air(document, result);
    depths(document, result);
    pipes(document, result, unit);
    monthly_losses(document, result, unit);
    probes(document, result);
    errors(document, result, unit);
}

/// The decimals that show the largest mean loss to three digits.
fn loss_decimals(result: &SeasonResult) -> usize {
    let losses = result.pipes.iter().map(|pipe| pipe.mean_heat_flow.abs());
    decimals_for(losses.fold(1.0, f64::max), 3)
}

fn air(document: &mut Document, result: &SeasonResult) {
    if let Some(file) = &result.air.weather {
        document.line(format!(
            "Read {} temperatures from `{}` in {}, {} to {}; days filled in: {}; mean {:.2} °C, freezing index {:.0} K·days.",
            file.readings, file.column, file.file, file.from, file.to, file.days_filled, file.mean, file.freezing_index
        ));
    }
    document.line(format!(
        "Air of the run: mean {} °C, freezing index {:.0} K·days.",
        fixed(result.air.mean, 2),
        result.air.freezing_index
    ));
}

/// How deep frost and thaw go, with the handbooks' estimates under them.
fn depths(document: &mut Document, result: &SeasonResult) {
    let frost = |depth: Option<f64>| depth.map_or("no end".into(), |depth| fixed(depth, 2));
    let mut rows = vec![vec![
        "undisturbed ground".into(),
        frost(result.frost_depth),
        result.frost_date.clone().unwrap_or_default(),
        optional(result.thaw_depth, 2),
        result.thaw_date.clone().unwrap_or_default(),
    ]];
    for pipe in &result.pipes {
        rows.push(vec![
            format!("at {}", pipe.name),
            frost(pipe.frost_depth),
            pipe.frost_date.clone().unwrap_or_default(),
            optional(pipe.thaw_depth, 2),
            pipe.thaw_date.clone().unwrap_or_default(),
        ]);
    }
    if result.frost_depth.is_some() {
        if let Some(depth) = result.estimates.stefan {
            rows.push(vec!["Stefan's formula".into(), fixed(depth, 2)]);
        }
        if let Some(depths) = result.estimates.sp22 {
            for (soil, depth) in SP22_SOILS.iter().zip(depths) {
                rows.push(vec![format!("SP 22.13330: {soil}"), fixed(depth, 2)]);
            }
        }
    }
    document.table(&["Greatest depth", "Frost, m", "On", "Thaw, m", "On"], rows);
}

fn pipes(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    let decimals = loss_decimals(result);
    let rows = result.pipes.iter().map(|pipe| {
        vec![
            pipe.name.clone(),
            fixed(pipe.min_temperature, 2),
            pipe.min_date.clone(),
            fixed(pipe.days_below_freezing, 1),
            optional(pipe.hours_to_first_ice, 1),
            optional(pipe.hours_to_quarter_ice, 1),
            fixed(unit.of(pipe.mean_heat_flow), decimals),
            fixed(pipe.heat_loss, 1),
        ]
    });
    let header = [
        "Pipe",
        "Lowest, °C",
        "On",
        "Days frozen",
        "First ice, h",
        "Quarter ice, h",
        &format!("Mean loss, {}", unit.name("m")),
        "Loss, kWh/m",
    ];
    document.table(&header, rows);
}

fn monthly_losses(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    let decimals = loss_decimals(result);
    let loss = format!("Loss, {}", unit.name("m"));
    let mut header = vec![loss.as_str()];
    header.extend(MONTH_NAMES);
    let rows = result.pipes.iter().map(|pipe| {
        let mut row = vec![pipe.name.clone()];
        for flow in pipe.monthly_heat_flow {
            row.push(optional(flow.map(|flow| unit.of(flow)), decimals));
        }
        row
    });
    document.table(&header, rows);
}

fn probes(document: &mut Document, result: &SeasonResult) {
    let rows = result.probes.iter().map(|probe| {
        vec![
            probe.name.clone(),
            fixed(probe.min_temperature, 2),
            fixed(probe.max_temperature, 2),
            fixed(probe.temperature, 2),
        ]
    });
    document.table(
        &["Probe", "Lowest, °C", "Highest, °C", "At the end, °C"],
        rows,
    );
}

/// The estimated errors, and the effort of the run.
fn errors(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    let error = &result.error;
    let at_pipes = if result.pipes.is_empty() {
        String::new()
    } else {
        format!(
            " ({} m at the pipes), mean losses {} {}",
            bound(error.pipe_frost_depth, 2),
            bound(unit.of(error.heat_flow), loss_decimals(result) + 1),
            unit.name("m")
        )
    };
    let temperatures = if result.pipes.is_empty() && result.probes.is_empty() {
        String::new()
    } else {
        format!("temperatures {} K, ", bound(error.temperature, 2))
    };
    document.line(format!(
        "Estimated errors: {temperatures}depths {} m{at_pipes}.",
        bound(error.frost_depth, 3)
    ));
    let repeats = result.residual.map_or(String::new(), |residual| {
        format!("; the year repeats to {} K", bound(residual, 3))
    });
    document.line(format!(
        "{} nodes, {} steps; energy balanced to {:.0e}{repeats}.",
        result.nodes, result.steps, result.balance
    ));
}
