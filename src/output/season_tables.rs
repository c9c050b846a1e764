//! The tables of `season`.

use super::answers;
use super::steady_tables::{dry_zone_line, thaw_zone_line};
use super::table::{Document, HeatUnit, bound, decimals_for, fixed, optional};
use crate::case::calendar::MONTH_NAMES;
use crate::catalog::SoilKind;
use crate::field::{DesignWinter, SeasonResult};

/// A pipe that never exchanges this many W/m only stands in the ground, and has no row of monthly losses.
const LEAST_MONTHLY_LOSS: f64 = 0.5;

pub(crate) fn season(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    answers::seasonal(document, result, unit);
    depths(document, result);
    if let Some(zone) = &result.thaw_zone {
        document.line(thaw_zone_line(zone));
    }
    if let Some(zone) = &result.dry_zone {
        document.line(dry_zone_line(zone));
    }
    winters(document, result);
    pipes(document, result, unit);
    cables(document, result, unit);
    monthly_losses(document, result, unit);
    probes(document, result);
    air(document, result);
    errors(document, result, unit);
}

/// The decimals that show the largest mean loss to three digits.
fn loss_decimals(result: &SeasonResult) -> usize {
    let losses = result.pipes.iter().map(|pipe| pipe.mean_heat_flow.abs());
    decimals_for(losses.fold(1.0, f64::max), 3)
}

fn air(document: &mut Document, result: &SeasonResult) {
    if let Some(file) = &result.air.weather {
        let index = match file.yearly_freezing_index {
            Some(yearly) if (yearly - file.freezing_index).abs() >= 0.5 => {
                format!("{yearly:.0} K·days a year")
            }
            _ => format!("{:.0} K·days", file.freezing_index),
        };
        document.line(format!(
            "Read {} temperatures from `{}` in {}, {} to {}; days filled in: {}; mean {:.2} °C, freezing index {index}.",
            file.readings, file.column, file.file, file.from, file.to, file.days_filled, file.mean
        ));
    }
    if let Some(design) = &result.design_winter {
        return document.line(design_winter_line(design));
    }
    let period = if result.winters.len() > 1 {
        " a year"
    } else {
        ""
    };
    let snow = if result.snow_depth > 0.0 {
        format!(" Snow up to {:.2} m.", result.snow_depth)
    } else {
        String::new()
    };
    document.line(format!(
        "Air of the run: mean {} °C, freezing index {:.0} K·days{period}.{snow}",
        fixed(result.air.mean, 2),
        result.air.freezing_index
    ));
}

pub(super) fn design_winter_line(design: &DesignWinter) -> String {
    let rarity = design.return_period.map_or(String::new(), |years| {
        format!(", once in {years} years by {} winters", design.winters)
    });
    format!(
        "Design winter: {:.0} K·days{rarity}; {}, {} by up to {:.2} K.",
        design.freezing_index,
        design.based_on.as_deref().unwrap_or("the normal year"),
        if design.shift < 0.0 {
            "raised"
        } else {
            "lowered"
        },
        design.shift.abs()
    )
}

fn frost(depth: Option<f64>) -> String {
    depth.map_or("no end".into(), |depth| fixed(depth, 2))
}

fn winters(document: &mut Document, result: &SeasonResult) {
    if result.winters.is_empty() {
        return;
    }
    let pipes = result
        .pipes
        .iter()
        .map(|pipe| format!("Lowest of {}, °C", pipe.name));
    let pipes: Vec<String> = pipes.collect();
    let mut header = vec!["Winter", "Index, K·days", "Snow, m", "Frost, m", "Thaw, m"];
    header.extend(pipes.iter().map(String::as_str));
    let rows = result.winters.iter().map(|winter| {
        let mut row = vec![
            format!("{}{}", winter.name, if winter.complete { "" } else { " *" }),
            fixed(winter.freezing_index, 0),
            optional((result.snow_depth > 0.0).then_some(winter.snow_depth), 2),
            frost(winter.frost_depth),
            optional(winter.thaw_depth, 2),
        ];
        row.extend(
            winter
                .pipes
                .iter()
                .map(|pipe| fixed(pipe.min_temperature, 2)),
        );
        row
    });
    document.table(&header, rows);
    if result.winters.iter().any(|winter| !winter.complete) {
        document.line("* Not complete, and left out of the statistics.");
    }
    document.line(format!(
        "Estimated error of the least certain of these depths: {} m.",
        bound(result.error.winter_frost_depth, 2)
    ));
}

/// How deep frost and thaw go, with the handbooks' estimates under them.
fn depths(document: &mut Document, result: &SeasonResult) {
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
    if let Some(design) = &result.design_winter {
        rows.push(vec![
            "in the normal year".into(),
            frost(design.normal_frost_depth),
        ]);
    }
    if result.frost_depth.is_some() {
        if let Some(depth) = result.estimates.stefan {
            rows.push(vec!["Stefan's formula".into(), fixed(depth, 2)]);
        }
        rows.extend(sp22_row(result));
    }
    document.table(&["Greatest depth", "Frost, m", "On", "Thaw, m", "On"], rows);
}

/// The estimate of SP 22.13330 for the ground's class of soil, or its range if the class is not known.
fn sp22_row(result: &SeasonResult) -> Option<Vec<String>> {
    let (case, estimates) = (result.case(), &result.estimates);
    let [clay, fine_sand, coarse_sand, gravel] = estimates.sp22?.map(|depth| fixed(depth, 2));
    let (soil, depth) = match case.materials[case.ground].soil {
        Some(SoilKind::Clay | SoilKind::Loam) => ("clay, loam", clay),
        Some(SoilKind::SandyLoam) => ("sandy loam", fine_sand),
        Some(SoilKind::Sand) => ("coarser sand", coarse_sand),
        Some(SoilKind::Gravel) => ("gravel", gravel),
        None => ("clay to gravel", format!("{clay}–{gravel}")),
    };
    Some(vec![format!("SP 22.13330: {soil}"), depth])
}

fn pipes(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    let decimals = loss_decimals(result);
    let rows = result.pipes.iter().map(|pipe| {
        vec![
            pipe.name.clone(),
            fixed(pipe.min_temperature, 2),
            pipe.min_date.clone(),
            fixed(pipe.days_below_freezing, 1),
            optional(pipe.max_ice_share.map(|share| 100.0 * share), 0),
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
        "Most ice, %",
        "First ice, h",
        "Quarter ice, h",
        &format!("Mean loss, {}", unit.name("m")),
        "Loss, kWh/m",
    ];
    document.table(&header, rows);
}

fn cables(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    let error = &result.error;
    let rows = result.pipes.iter().filter_map(|pipe| {
        let (peak, energy) = (pipe.peak_heating?, pipe.heating_energy?);
        let [of_peak, of_energy] = [peak, energy].map(|value| decimals_for(value.max(0.1), 3));
        Some(vec![
            pipe.name.clone(),
            fixed(unit.of(peak), of_peak),
            bound(unit.of(error.peak_heating), of_peak),
            fixed(energy, of_energy),
            bound(error.heating_energy, of_energy),
            fixed(pipe.heating_hours?, 0),
            bound(error.heating_hours, 0),
            optional(
                pipe.hours_below_setpoint
                    .filter(|&hours| hours > 0.0)
                    .map(f64::ceil),
                0,
            ),
        ])
    });
    let peak = format!("Peak, {}", unit.name("m"));
    let header = [
        "Cable of",
        &peak,
        "±",
        "Energy, kWh/m",
        "±",
        "On, h",
        "±",
        "Too weak, h",
    ];
    document.table(&header, rows);
    if result.pipes.iter().any(|pipe| pipe.peak_heating.is_some()) && result.winters.len() > 1 {
        let year = if result.design_winter.is_some() {
            "design"
        } else {
            "mean"
        };
        document.line(format!(
            "A cable's energy and hours are those of the {year} year."
        ));
    }
}

fn monthly_losses(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    let decimals = loss_decimals(result);
    let loss = format!("Loss, {}", unit.name("m"));
    let mut header = vec![loss.as_str()];
    header.extend(MONTH_NAMES);
    let pipes = result.pipes.iter().filter(|pipe| {
        let mut flows = pipe.monthly_heat_flow.iter().flatten();
        flows.any(|flow| flow.abs() >= LEAST_MONTHLY_LOSS)
    });
    let rows = pipes.map(|pipe| {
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
            optional(probe.bias, 2),
            optional(probe.rmse, 2),
            probe
                .bias
                .map_or(String::new(), |_| probe.measured_days.to_string()),
        ]
    });
    document.table(
        &[
            "Probe",
            "Lowest, °C",
            "Highest, °C",
            "At the end, °C",
            "Bias, K",
            "RMSE, K",
            "Days measured",
        ],
        rows,
    );
    if let Some(measured) = &result.measured {
        document.line(format!(
            "Computed less measured, over all probes in {}: bias {} K, RMSE {} K.",
            measured.file,
            fixed(measured.bias, 2),
            fixed(measured.rmse, 2)
        ));
    }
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
    let ice = if error.ice_share > 0.0 && error.ice_share.is_finite() {
        format!(
            ", ice {} % of the water",
            bound(100.0 * error.ice_share.min(1.0), 0)
        )
    } else {
        String::new()
    };
    document.line(format!(
        "Estimated errors: {temperatures}depths {} m{at_pipes}{ice}.",
        bound(error.frost_depth, 3)
    ));
    let year = if result.is_single_run() {
        "normal year"
    } else {
        "year"
    };
    let repeats = result.residual.map_or(String::new(), |residual| {
        format!("; the {year} repeats to {} K", bound(residual, 3))
    });
    document.line(format!(
        "{} nodes, {} steps; energy balanced to {:.0e}{repeats}.",
        result.nodes, result.steps, result.balance
    ));
}
