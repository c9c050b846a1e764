//! The tables of `uncertainty`.

use super::answers::with_error;
use super::result_unit::output_unit;
use super::table::{Document, HeatUnit, bound, decimals_for, fixed, optional};
use crate::study::uncertainty::{
    Distribution, Spread, UncertainInput, UncertainResult, Uncertainty,
};

pub(crate) fn uncertainty(document: &mut Document, answer: &Uncertainty, unit: HeatUnit) {
    if answer.failed > 0 {
        document.line(format!(
            "{} of the {} samples failed, and all that follows is of the others alone.",
            answer.failed, answer.samples
        ));
    }
    for result in &answer.results {
        in_words(document, answer, result, unit);
        spread(document, answer, result, unit);
        shares(document, &answer.inputs, result);
    }
    document.line(format!(
        "{} samples; ± is the error of so few. Knowing an input would take its share off the variance.",
        answer.samples
    ));
}

/// That a result passes one limit, as it is printed.
struct Chance {
    side: &'static str,
    limit: f64,
    per_cent: Option<f64>,
    error: Option<f64>,
}

/// One for each limit that was given.
fn chances(answer: &Uncertainty, result: &UncertainResult) -> impl Iterator<Item = Chance> {
    let chance = |side, limit: Option<f64>, of: fn(Spread) -> Option<f64>| {
        Some(Chance {
            side,
            limit: rounded(limit?),
            per_cent: of(result.spread).map(|share| 100.0 * share),
            error: of(result.error).map(|share| 100.0 * share),
        })
    };
    let below = chance("below", answer.below, |spread| spread.probability_below);
    let above = chance("above", answer.above, |spread| spread.probability_above);
    below.into_iter().chain(above)
}

/// The chances, the likely range, and the input that matters most.
fn in_words(
    document: &mut Document,
    answer: &Uncertainty,
    result: &UncertainResult,
    unit: HeatUnit,
) {
    let (path, spread) = (&result.path, result.spread);
    let unit = output_unit(path, unit).map_or(String::new(), |unit| format!(" {unit}"));
    for Chance {
        side,
        limit,
        per_cent,
        error,
    } in chances(answer, result)
    {
        if let Some(chance) = per_cent {
            let chance = with_error(chance, error.unwrap_or(f64::NAN), 1);
            document.line(format!(
                "The chance that `{path}` is {side} {limit}{unit} is {chance} %."
            ));
        }
    }
    if let (Some(low), Some(high)) = (spread.p05, spread.p95) {
        let [low, high] = [low, high].map(|value| fixed(value, decimals(result)));
        document.line(format!(
            "Nine times in ten, `{path}` is between {low} and {high}{unit}."
        ));
    }
    if let [(input, _), _, ..] = result.ranked()[..] {
        document.line(format!("The input most worth measuring is `{input}`."));
    }
}

/// To five digits, which prints with no zeros at its end.
pub(super) fn rounded(value: f64) -> f64 {
    format!("{value:.4e}").parse().unwrap_or(value)
}

/// Those that show a result's deviation to two digits, or else its least value to three.
pub(super) fn decimals(result: &UncertainResult) -> usize {
    match result.spread.standard_deviation {
        Some(deviation) => decimals_for(deviation, 2),
        None => decimals_for(result.values.first().copied().unwrap_or(0.0), 3),
    }
}

fn spread(document: &mut Document, answer: &Uncertainty, result: &UncertainResult, unit: HeatUnit) {
    let (spread, error, decimals) = (result.spread, result.error, decimals(result));
    let row = |name: &str, value: Option<f64>, error: Option<f64>, decimals: usize| {
        let is_endless = value.is_none() && result.values.last() == Some(&f64::INFINITY);
        vec![
            name.into(),
            if is_endless {
                "no end".into()
            } else {
                optional(value, decimals)
            },
            bound(error.unwrap_or(f64::NAN), decimals),
        ]
    };
    let mut rows = Vec::new();
    for chance in chances(answer, result) {
        let name = format!("chance {} {}, %", chance.side, chance.limit);
        rows.push(row(&name, chance.per_cent, chance.error, 1));
    }
    rows.extend([
        row("mean", spread.mean, error.mean, decimals),
        row(
            "standard deviation",
            spread.standard_deviation,
            error.standard_deviation,
            decimals,
        ),
        row("5 % lie below", spread.p05, error.p05, decimals),
        row("median", spread.p50, error.p50, decimals),
        row("95 % lie below", spread.p95, error.p95, decimals),
    ]);
    let name = match output_unit(&result.path, unit) {
        Some(unit) => format!("{}, {unit}", result.path),
        None => result.path.clone(),
    };
    document.table(&[&name, "Value", "±"], rows);
}

fn shares(document: &mut Document, inputs: &[UncertainInput], result: &UncertainResult) {
    let rows = result.ranked().into_iter().filter_map(|(path, share)| {
        let input = inputs.iter().find(|input| input.path == path)?;
        Some(vec![path.into(), described(input), fixed(100.0 * share, 0)])
    });
    document.table(&["Input", "Taken as", "Share, %"], rows);
}

fn described(input: &UncertainInput) -> String {
    let words = match input.distribution {
        Distribution::Uniform { low, high } => {
            format!("uniform, {} to {}", rounded(low), rounded(high))
        }
        Distribution::Normal {
            mean,
            standard_deviation,
        } => format!(
            "normal, {} ± {}",
            rounded(mean),
            rounded(standard_deviation)
        ),
    };
    format!("{words} {}", input.unit).trim_end().into()
}
