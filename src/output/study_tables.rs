//! The tables of `safe-depth`, `size`, `field-test` and `validate`.

use super::season_tables::design_winter_line;
use super::table::{Document, HeatUnit, bound, decimals_for, fixed, optional, significant};
use crate::study::SafeDepth;
use crate::study::field_test::FieldTestResult;
use crate::study::size::Sizing;
use crate::study::validate::Check;

pub(crate) fn safe_depth(document: &mut Document, safe: &SafeDepth) {
    let [depth, mut cover] = [safe.depth, safe.cover].map(|metres| bound(metres, safe.decimals()));
    if safe.depth_error.is_finite() {
        cover += &format!(" ± {}", bound(safe.depth_error, safe.decimals()));
    }
    document.line(format!(
        "`{}` needs {cover} m of cover, which puts its axis at a depth of {depth} m.",
        safe.pipe
    ));
    document.line(format!(
        "Its lowest temperature there is {} °C.",
        fixed(safe.min_temperature, 2)
    ));
    match (&safe.design_winter, &safe.winter) {
        (Some(design), _) => document.line(design_winter_line(design)),
        (None, Some(winter)) => document.line(format!("The winter that decides is {winter}.")),
        (None, None) => {}
    }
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

pub(crate) fn sizing(document: &mut Document, sizing: &Sizing, unit: HeatUnit) {
    document.line(format!(
        "It takes {} mm of insulation for {}.",
        fixed(1e3 * sizing.thickness, 1),
        sizing.criterion
    ));
    let per = if sizing.wall.is_some() { "m²" } else { "m" };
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
    if let Some(wall) = sizing.wall {
        let limit = wall.u_value_limit.map_or(String::new(), |limit| {
            format!(
                "; against dew it may be {}, with 5 % in reserve",
                significant(limit, 3)
            )
        });
        let u_value = significant(wall.u_value, 3);
        document.line(format!("The U-value is {u_value} W/(m²·K){limit}."));
    }
    let decimals = decimals_for(sizing.costs.first().map_or(1.0, |cost| cost.total), 4);
    let costs = sizing.costs.iter().step_by(2).map(|cost| {
        std::iter::once(fixed(1e3 * cost.thickness, 0))
            .chain([cost.heat, cost.insulation, cost.total].map(|money| fixed(money, decimals)))
            .collect()
    });
    document.table(&["mm", "Heat a year", "Insulation a year", "Total"], costs);
}

pub(super) fn quantities(
    document: &mut Document,
    rows: impl IntoIterator<Item = (String, Option<f64>)>,
) {
    document.table(
        &["Quantity", "Value"],
        rows.into_iter()
            .filter_map(|(name, value)| Some(vec![name, significant(value?, 4)])),
    );
}

pub(crate) fn field_test(document: &mut Document, test: &FieldTestResult, unit: HeatUnit) {
    let [supply, back] = test.heat_flows;
    document.line(format!(
        "In the test the two pipes lost {} {}, without their local losses.",
        significant(unit.of(supply + back), 4),
        unit.name("m")
    ));
    if let Some(ratio) = test.norm_ratio {
        let ratio = significant(ratio, 3);
        document.line(format!(
            "At the yearly means they lose {ratio} times their norm."
        ));
    }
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
    if let Some(norm) = &test.norm {
        document.line(format!("Norm: {norm}."));
    }
}

pub(crate) fn checks(document: &mut Document, checks: &[Check]) {
    let rows = checks.iter().map(|check| {
        let decimals = decimals_for(check.tolerance, 2);
        let [expected, computed, printed] = [Some(check.expected), check.computed, check.printed]
            .map(|value| optional(value, decimals));
        let error = check
            .error
            .map_or("–".into(), |error| format!("{error:.1e}"));
        let verdict = if check.passed { "ok" } else { "MISS" };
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
    for same in checks.chunk_by(|a, b| (&a.case, &a.origin) == (&b.case, &b.origin)) {
        document.line(format!("{}: {}", same[0].case, same[0].origin));
    }
    document.heading(&format!(
        "{} of {} checks pass.",
        checks.iter().filter(|check| check.passed).count(),
        checks.len()
    ));
}
