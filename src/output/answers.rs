//! The sentences that open the printed results of `solve`, `compare` and `season`.

use super::exports::short;
use super::flow_format::FlowFormat;
use super::table::{Document, HeatUnit, bound, fixed, per_cent, significant};
use crate::case::Duty;
use crate::case::calendar::{Period, YEAR};
use crate::field::{PipeResult, SeasonPipe, SeasonResult, Solution};
use crate::numeric::Interval;
use crate::study::{Comparison, MethodResult};

/// More pipes than this are not named one by one, so that the answer stays a few lines.
const MOST_NAMED: usize = 3;

/// A value with its error, unless that is not known.
pub(super) fn with_error(value: f64, error: f64, decimals: usize) -> String {
    if error.is_finite() {
        format!("{} ± {}", fixed(value, decimals), bound(error, decimals))
    } else {
        fixed(value, decimals)
    }
}

/// The verb for a heat flow, whose size is then given without its sign.
pub(super) fn lose_or_gain(heat_flow: f64) -> &'static str {
    if heat_flow < 0.0 { "gain" } else { "lose" }
}

fn has_given_flow(solution: &Solution, pipe: usize) -> bool {
    let case = solution.solved_case();
    case.is_some_and(|case| matches!(case.pipes[pipe].duty, Duty::HeatFlow(_)))
}

/// What the case leaves open: the loss of the pipes that have a temperature, and the temperature of the rest.
pub(super) fn steady(document: &mut Document, solution: &Solution, unit: HeatUnit) {
    let (mut held, mut floating) = (Vec::new(), Vec::new());
    for (index, pipe) in solution.pipes.iter().enumerate() {
        if has_given_flow(solution, index) {
            floating.push(pipe);
        } else {
            held.push(pipe);
        }
    }
    if !held.is_empty() {
        document.line(loss(solution, &held, unit));
    }
    temperatures(document, &floating);
    for wall in solution.walls.iter().take(MOST_NAMED) {
        document.line(format!(
            "`{}` {}s {} {}.",
            wall.name,
            lose_or_gain(wall.heat_flux),
            significant(unit.of(wall.heat_flux.abs()), 4),
            unit.name("m²")
        ));
    }
}

fn loss(solution: &Solution, pipes: &[&PipeResult], unit: HeatUnit) -> String {
    let format = FlowFormat::new(solution, unit);
    let total: f64 = pipes.iter().map(|pipe| pipe.heat_flow).sum();
    let error: f64 = pipes.iter().map(|pipe| pipe.heat_flow_error).sum();
    let mut amount = format.flow(total.abs());
    if !solution.grids.is_empty() && error.is_finite() {
        amount += &format!(" ± {}", format.bound(error));
    }
    let (verb, unit) = (lose_or_gain(total), unit.name("m"));
    match pipes {
        [pipe] => format!("`{}` {verb}s {amount} {unit}.", pipe.name),
        [first, second] => format!(
            "`{}` and `{}` {verb} {amount} {unit} together.",
            first.name, second.name
        ),
        _ => format!("{} pipes {verb} {amount} {unit} together.", pipes.len()),
    }
}

fn temperatures(document: &mut Document, pipes: &[&PipeResult]) {
    if pipes.len() > MOST_NAMED {
        let range = Interval::of(pipes.iter().map(|pipe| pipe.temperature));
        return document.line(format!(
            "The {} pipes whose heat flow is given are at {} to {} °C.",
            pipes.len(),
            fixed(range.low, 2),
            fixed(range.high, 2)
        ));
    }
    for pipe in pipes {
        let temperature = fixed(pipe.temperature, 2);
        document.line(format!("`{}` is at {temperature} °C.", pipe.name));
    }
}

/// The field's answer, and the formulas that are nearest to it and furthest from it.
pub(super) fn compared(document: &mut Document, comparison: &Comparison, unit: HeatUnit) {
    steady(document, &comparison.field, unit);
    let applied = comparison.methods.iter().filter(|method| method.applies);
    let mut misses =
        Vec::from_iter(applied.filter_map(|method| Miss::of(method, &comparison.field)));
    misses.sort_by(|a, b| a.size.total_cmp(&b.size));
    match &misses[..] {
        [] => document.line("No formula applies to this layout."),
        [only] => document.line(format!("One formula applies: {}.", only.words)),
        [nearest, .., furthest] => {
            document.line(format!("The nearest formula is {}.", nearest.words));
            document.line(format!("The furthest is {}.", furthest.words));
        }
    }
}

/// How far a method is from the field, at the pipe where it does worst.
struct Miss {
    size: f64,
    words: String,
}

impl Miss {
    /// In the loss, or in the temperature if every loss is given.
    fn of(method: &MethodResult, field: &Solution) -> Option<Self> {
        let by_size = |a: &(usize, f64), b: &(usize, f64)| a.1.abs().total_cmp(&b.1.abs());
        let pipes = 0..field.pipes.len();
        let held = pipes.clone().filter(|&pipe| !has_given_flow(field, pipe));
        let deviations = held.filter_map(|pipe| Some((pipe, method.pipes[pipe].deviation?)));
        let (pipe, miss, mut amount) = if let Some((pipe, share)) = deviations.max_by(by_size) {
            (pipe, share, per_cent(Some(share)))
        } else {
            let excess = |pipe: usize| {
                (
                    pipe,
                    method.pipes[pipe].temperature - field.pipes[pipe].temperature,
                )
            };
            let (pipe, kelvins) = pipes.map(excess).max_by(by_size)?;
            (pipe, kelvins, format!("{} K", fixed(kelvins, 2)))
        };
        if field.pipes.len() > 1 {
            amount += &format!(" for `{}`", field.pipes[pipe].name);
        }
        Some(Self {
            size: miss.abs(),
            words: format!("{} ({amount})", method.name),
        })
    }
}

/// Whether the pipes freeze, what their cables need, and how deep the frost goes.
pub(super) fn seasonal(document: &mut Document, result: &SeasonResult, unit: HeatUnit) {
    if let Some(period) = short_run(result) {
        document.line(format!(
            "This run is shorter than a year: it lasts {} days, and ends on {}.",
            short(period.days()),
            result.date(period.end)
        ));
    }
    let (mut standing, flowing): (Vec<&SeasonPipe>, Vec<&SeasonPipe>) =
        (result.pipes.iter()).partition(|pipe| pipe.max_ice_share.is_some());
    standing.sort_by(|a, b| a.min_temperature.total_cmp(&b.min_temperature));
    for pipe in standing.iter().take(MOST_NAMED) {
        document.line(freezing(pipe, result));
    }
    for line in (result
        .pipes
        .iter()
        .filter_map(|pipe| cable(pipe, result, unit)))
    .take(MOST_NAMED)
    {
        document.line(line);
    }
    if !flowing.is_empty() {
        document.line(mean_loss(&flowing, unit));
    }
    document.line(frost(result));
}

/// The period of a run that is shorter than a year.
fn short_run(result: &SeasonResult) -> Option<Period> {
    let period = result.case().season.as_ref()?.period();
    (period.days() < YEAR).then_some(period)
}

fn freezing(pipe: &SeasonPipe, result: &SeasonResult) -> String {
    let (name, date, error) = (&pipe.name, &pipe.min_date, result.error.temperature);
    let lowest = with_error(pipe.min_temperature, error, 2);
    if pipe.days_below_freezing > 0.0 {
        let days = significant(pipe.days_below_freezing, 2);
        let in_all = if result.winters.len() > 1 {
            " in all"
        } else {
            ""
        };
        return format!(
            "`{name}` freezes: it holds ice for {days} days{in_all}, and falls to {lowest} °C on {date}."
        );
    }
    if !error.is_finite() {
        return format!(
            "`{name}` falls to {lowest} °C on {date}; one grid cannot tell the error of that."
        );
    }
    let is_in_doubt = pipe.peak_heating.is_none() && pipe.min_temperature < error;
    let verdict = if is_in_doubt {
        "may just freeze"
    } else {
        "does not freeze"
    };
    format!("`{name}` {verdict}: it falls to {lowest} °C on {date}.")
}

fn cable(pipe: &SeasonPipe, result: &SeasonResult, unit: HeatUnit) -> Option<String> {
    let peak = pipe.peak_heating?;
    if peak == 0.0 {
        return Some(format!("The cable of `{}` is never on.", pipe.name));
    }
    let span = short_run(result).map_or("a year", |_| "in this run");
    Some(format!(
        "The cable of `{}` peaks at {} {}, and uses {} kWh/m {span}.",
        pipe.name,
        significant(unit.of(peak), 3),
        unit.name("m"),
        significant(pipe.heating_energy?, 3)
    ))
}

fn mean_loss(pipes: &[&SeasonPipe], unit: HeatUnit) -> String {
    let total: f64 = pipes.iter().map(|pipe| pipe.mean_heat_flow).sum();
    let amount = format!(
        "{} {}",
        significant(unit.of(total.abs()), 3),
        unit.name("m")
    );
    let verb = lose_or_gain(total);
    match pipes {
        [pipe] => format!("`{}` {verb}s {amount} on average.", pipe.name),
        _ => format!(
            "The {} flowing pipes together {verb} {amount} on average.",
            pipes.len()
        ),
    }
}

fn frost(result: &SeasonResult) -> String {
    let depth = |metres: f64| with_error(metres, result.error.frost_depth, 2);
    match (result.frost_depth, result.thaw_depth) {
        (Some(0.0), _) => "The undisturbed ground does not freeze.".into(),
        (Some(frost), _) => format!("Frost reaches {} m in undisturbed ground.", depth(frost)),
        (None, Some(thaw)) if thaw > 0.0 => format!(
            "The undisturbed ground thaws to {} m, and stays frozen below that.",
            depth(thaw)
        ),
        (None, _) => "Frost has no end in undisturbed ground.".into(),
    }
}
