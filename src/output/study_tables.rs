//! The tables of `season`, `safe-depth`, `size`, `line`, `field-test` and `validate`.

use super::table::{Document, HeatUnit, bound, decimals_for, fixed, optional, significant};
use crate::case::calendar::MONTH_NAMES;
use crate::field::SeasonResult;
use crate::study::SafeDepth;
use crate::study::line::{LineResult, TestResult};
use crate::study::size::Sizing;
use crate::study::validate::Check;

pub(crate) fn season(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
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
    let reach = |place: String,
                 frost: (Option<f64>, &Option<String>),
                 thaw: (Option<f64>, &Option<String>)| {
        let frost_depth = frost.0.map_or("no end".into(), |depth| fixed(depth, 2));
        vec![
            place,
            frost_depth,
            frost.1.clone().unwrap_or_default(),
            optional(thaw.0, 2),
            thaw.1.clone().unwrap_or_default(),
        ]
    };
    let open = reach(
        "undisturbed ground".into(),
        (result.frost_depth, &result.frost_date),
        (result.thaw_depth, &result.thaw_date),
    );
    let over_pipes = result.pipes.iter().map(|pipe| {
        reach(
            format!("at {}", pipe.name),
            (pipe.frost_depth, &pipe.frost_date),
            (pipe.thaw_depth, &pipe.thaw_date),
        )
    });
    let soils = [
        "clay, loam",
        "sandy loam, fine sand",
        "coarser sand",
        "gravel",
    ];
    let norms = result
        .estimates
        .sp22
        .into_iter()
        .flatten()
        .zip(soils)
        .map(|(depth, soil)| (format!("SP 22.13330: {soil}"), depth));
    let estimates = result
        .estimates
        .stefan
        .map(|depth| ("Stefan's formula".to_string(), depth))
        .into_iter()
        .chain(norms);
    let estimates = estimates
        .filter(|_| result.frost_depth.is_some())
        .map(|(name, depth)| vec![name, fixed(depth, 2)]);
    document.table(
        &["Greatest depth", "Frost, m", "On", "Thaw, m", "On"],
        std::iter::once(open).chain(over_pipes).chain(estimates),
    );

    let decimals = decimals_for(
        result
            .pipes
            .iter()
            .map(|pipe| pipe.mean_heat_flow.abs())
            .fold(1.0, f64::max),
        3,
    );
    let pipes = result.pipes.iter().map(|pipe| {
        let [first, quarter] =
            [pipe.hours_to_first_ice, pipe.hours_to_quarter_ice].map(|hours| optional(hours, 1));
        let [lowest, days, mean] = [
            (pipe.min_temperature, 2),
            (pipe.days_below_freezing, 1),
            (unit.of(pipe.mean_heat_flow), decimals),
        ]
        .map(|(value, decimals)| fixed(value, decimals));
        vec![
            pipe.name.clone(),
            lowest,
            pipe.min_date.clone(),
            days,
            first,
            quarter,
            mean,
            fixed(pipe.heat_loss, 1),
        ]
    });
    document.table(
        &[
            "Pipe",
            "Lowest, °C",
            "On",
            "Days frozen",
            "First ice, h",
            "Quarter ice, h",
            &format!("Mean loss, {}", unit.name("m")),
            "Loss, kWh/m",
        ],
        pipes,
    );
    let monthly = format!("Loss, {}", unit.name("m"));
    let months = result.pipes.iter().map(|pipe| {
        std::iter::once(pipe.name.clone())
            .chain(
                pipe.monthly_heat_flow
                    .map(|flow| optional(flow.map(|flow| unit.of(flow)), decimals)),
            )
            .collect()
    });
    document.table(&[&[monthly.as_str()][..], &MONTH_NAMES].concat(), months);
    let probes = result.probes.iter().map(|probe| {
        std::iter::once(probe.name.clone())
            .chain(
                [
                    probe.min_temperature,
                    probe.max_temperature,
                    probe.temperature,
                ]
                .map(|value| fixed(value, 2)),
            )
            .collect()
    });
    document.table(
        &["Probe", "Lowest, °C", "Highest, °C", "At the end, °C"],
        probes,
    );

    let error = &result.error;
    let at_pipes = format!(
        " ({} m at the pipes), mean losses {} {}",
        bound(error.pipe_frost_depth, 2),
        bound(unit.of(error.heat_flow), decimals + 1),
        unit.name("m")
    );
    let at_pipes = if result.pipes.is_empty() {
        ""
    } else {
        &at_pipes
    };
    document.line(format!(
        "Estimated errors: temperatures {} K, depths {} m{at_pipes}.",
        bound(error.temperature, 2),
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

pub(crate) fn safe_depth(document: &mut Document, pipe: &str, safe: &SafeDepth) {
    let [depth, cover, error] = [safe.depth, safe.cover, safe.depth_error]
        .map(|metres| bound(metres, if safe.seasonal { 2 } else { 3 }));
    document.table(
        &[
            "Pipe",
            "Least depth of axis, m",
            "Cover, m",
            "±",
            "Lowest there, °C",
        ],
        [vec![
            pipe.into(),
            depth,
            cover,
            error,
            fixed(safe.min_temperature, 2),
        ]],
    );
    let basis = if safe.seasonal {
        "Over the season"
    } else {
        "In the steady field, which overstates a winter,"
    };
    document.line(format!(
        "{basis} frost in undisturbed ground {}.",
        safe.frost_depth
            .map_or("has no end".into(), |depth| format!("reaches {depth:.2} m"))
    ));
}

pub(crate) fn sizing(document: &mut Document, sizing: &Sizing, unit: HeatUnit, per: &str) {
    document.line(format!("Insulation for {}.", sizing.criterion));
    let rows = [
        ("needed", Some(sizing.thickness)),
        ("by the handbook's formula", sizing.handbook_thickness),
        ("from stock", sizing.stock_thickness),
        ("greatest allowed", sizing.greatest_thickness),
    ];
    document.table(
        &["Thickness", "mm"],
        rows.into_iter()
            .filter_map(|(name, metres)| Some(vec![name.into(), fixed(1e3 * metres?, 1)])),
    );
    let skins: Vec<String> = sizing
        .surface_temperatures
        .iter()
        .map(|skin| fixed(*skin, 1))
        .collect();
    document.line(format!(
        "At the needed thickness the loss is {} {}, and the skin at {} °C.",
        significant(unit.of(sizing.heat_flow), 4),
        unit.name(per),
        skins.join(" and ")
    ));
    let decimals = decimals_for(sizing.costs.first().map_or(1.0, |cost| cost.total), 4);
    let costs = sizing.costs.iter().step_by(2).map(|cost| {
        std::iter::once(fixed(1e3 * cost.thickness, 0))
            .chain([cost.heat, cost.insulation, cost.total].map(|money| fixed(money, decimals)))
            .collect()
    });
    document.table(&["mm", "Heat a year", "Insulation a year", "Total"], costs);
}

fn quantities(document: &mut Document, rows: impl IntoIterator<Item = (String, Option<f64>)>) {
    document.table(
        &["Quantity", "Value"],
        rows.into_iter()
            .filter_map(|(name, value)| Some(vec![name, significant(value?, 4)])),
    );
}

pub(crate) fn line(document: &mut Document, line: &LineResult, unit: HeatUnit) {
    let temperatures = [
        ("inlet", line.inlet_temperature),
        ("outlet", line.outlet_temperature),
        ("surroundings", line.ambient_temperature),
    ];
    let others = [
        (
            format!("total loss, {}", unit.name("")),
            unit.of(line.total_loss),
        ),
        ("resistance, m·K/W".into(), line.resistance),
    ];
    quantities(
        document,
        temperatures
            .into_iter()
            .map(|(name, value)| (format!("{name}, °C"), value))
            .chain(others)
            .map(|(name, value)| (name, Some(value))),
    );
}

pub(crate) fn field_test(document: &mut Document, test: &TestResult, unit: HeatUnit) {
    let heat = |name: &str, per: &str, watts: Option<f64>| {
        (
            format!("{name}, {}", unit.name(per)),
            watts.map(|watts| unit.of(watts)),
        )
    };
    quantities(
        document,
        [
            (
                "surroundings in the test, °C".into(),
                Some(test.ambient_temperature),
            ),
            heat("loss of the supply pipe", "", Some(test.losses[0])),
            heat("loss of the return pipe", "", Some(test.losses[1])),
            heat(
                "supply, without local losses",
                "m",
                Some(test.heat_flows[0]),
            ),
            heat(
                "return, without local losses",
                "m",
                Some(test.heat_flows[1]),
            ),
            heat("both at the yearly means", "", test.yearly_loss),
            heat("the same, without local losses", "m", test.yearly_heat_flow),
            heat("norm", "m", test.norm_heat_flow),
            ("ratio to the norm".into(), test.norm_ratio),
            (
                "conductivity of the insulation, W/(m·K)".into(),
                test.conductivity,
            ),
        ],
    );
    test.norm
        .iter()
        .for_each(|norm| document.line(format!("Norm: {norm}.")));
}

pub(crate) fn checks(document: &mut Document, checks: &[Check]) {
    let rows = checks.iter().map(|check| {
        let decimals = decimals_for(check.tolerance, 2);
        let [expected, computed, printed] = [Some(check.expected), check.computed, check.printed]
            .map(|value| optional(value, decimals));
        let (error, verdict) = (
            check
                .error
                .map_or("–".into(), |error| format!("{error:.1e}")),
            if check.passed { "ok" } else { "MISS" },
        );
        vec![
            check.case.clone(),
            check.quantity.clone(),
            expected,
            computed,
            error,
            format!("{:.1e}", check.tolerance),
            verdict.into(),
            printed,
        ]
    });
    document.table(
        &[
            "Case",
            "Quantity",
            "Expected",
            "Computed",
            "Error",
            "Tolerance",
            "Result",
            "Book prints",
        ],
        rows,
    );
    document.heading("Origins of the expected values");
    checks
        .chunk_by(|a, b| (&a.case, &a.origin) == (&b.case, &b.origin))
        .for_each(|same| document.line(format!("{}: {}", same[0].case, same[0].origin)));
    document.heading(&format!(
        "{} of {} checks pass.",
        checks.iter().filter(|check| check.passed).count(),
        checks.len()
    ));
}
