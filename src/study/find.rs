//! The value of an input at which a result meets a target.

use super::outcome::{Analysis, number, warnings};
use super::root::{crossing, narrow};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::Options;
use serde::Serialize;
use serde_json::Value;

/// When the ends lie on one side of the target, the range is searched in this many parts.
const SCAN: u8 = 6;

/// What [`find`] looks for.
#[derive(Clone, Debug)]
pub struct Search {
    input: String,
    range: [f64; 2],
    output: String,
    target: f64,
    analysis: Analysis,
}

impl Search {
    /// Varies the input at the path `input` over `range` until the result at `output` is `target`.
    /// The analysis is seasonal if only a seasonal run has that result, and steady otherwise.
    pub fn new(input: &str, range: [f64; 2], output: &str, target: f64) -> Self {
        Self {
            input: input.into(),
            range,
            output: output.into(),
            target,
            analysis: Analysis::for_paths([output].into_iter()),
        }
    }

    /// Chooses the analysis.
    pub fn analysis(self, analysis: Analysis) -> Self {
        Self { analysis, ..self }
    }
}

/// The answer of [`find`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Found {
    /// The input's value, in SI units.
    pub value: f64,
    /// The targeted result at that value.
    pub result: f64,
    /// The solves that it took.
    pub evaluations: usize,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    /// All results at that value, as `solve` or `season` gives them.
    pub(crate) solution: Value,
}

/// Finds the value of any input at which any result meets a target.
///
/// ```
/// use groundtherm::{Search, find};
/// let case: groundtherm::Case = r#"
///     ground.material = "loam"
///     surface.temperature = 5
///     pipes = [{ name = "main", x = 0, depth = 1, dn = 100, temperature = 70 }]
/// "#.parse()?;
/// let search = Search::new("pipes.main.depth", [0.3, 3.0], "pipes.main.heat_flow", 150.0);
/// assert!((find(&case, &search, &Default::default())?.result - 150.0).abs() < 0.02);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn find(case: &Case, search: &Search, options: &Options) -> Result<Found> {
    let Search {
        input,
        range: [low, high],
        output,
        target,
        analysis,
    } = search;
    if low == high || !(low + high + target).is_finite() {
        return Err(Error::input(
            "the range needs two different finite ends, and the target a finite value",
        ));
    }
    case.dimension_of(input)?;
    let mut evaluations = 0;
    let mut evaluate = |x: f64| -> Result<(f64, Value)> {
        evaluations += 1;
        let context = |error: Error| error.within(format!("at {input} = {x}"));
        let tree = analysis
            .run(&case.with(input, x).map_err(context)?, options)
            .map_err(context)?;
        let value = number(&tree, output)?.ok_or_else(|| {
            context(Error::no_answer(format!(
                "`{output}` has no value; narrow the range"
            )))
        })?;
        Ok((value, tree))
    };
    let mut miss = |x: f64| Ok(evaluate(x)?.0 - target);
    let ends = [(*low, miss(*low)?), (*high, miss(*high)?)];
    let mut bracket = Some(ends).filter(|[a, b]| a.1 * b.1 <= 0.0);
    let mut before = ends[0];
    for part in (1..SCAN).take_while(|_| ends[0].1 * ends[1].1 > 0.0) {
        let x = low + (high - low) * f64::from(part) / f64::from(SCAN);
        let here = (x, miss(x)?);
        if here.1 * before.1 <= 0.0 {
            bracket = Some([before, here]);
            break;
        }
        before = here;
    }
    let Some(start) = bracket else {
        let [first, last] = ends.map(|(x, miss)| format!("{:.6} at {input} = {x}", miss + target));
        return Err(Error::no_answer(format!(
            "{output} does not reach {target} in this range: it is {first}, and {last}; widen the range"
        )));
    };
    let precision = if *analysis == Analysis::Season {
        2e-3
    } else {
        1e-5
    };
    let mut bracket = narrow(&mut miss, start, precision * (high - low).abs())?;
    // A root near one end of a wide range needs its own digits, not the range's.
    bracket = narrow(
        &mut miss,
        bracket,
        precision * (10.0 * crossing(bracket).abs()).max(1e-3 * (high - low).abs()),
    )?;
    let value = crossing(bracket);
    let (result, solution) = evaluate(value)?;
    if (result - target).abs() > 0.02 * (start[0].1 - start[1].1).abs() {
        return Err(Error::no_answer(format!(
            "{output} jumps past {target} at {input} = {value:.6}, where it is {result:.6}"
        )));
    }
    let mut warnings = warnings(&solution);
    if ends[0].1 * ends[1].1 > 0.0 {
        warnings.push("the result crosses the target more than once in this range; this is the crossing nearest its start".into());
    }
    Ok(Found {
        value,
        result,
        evaluations,
        warnings,
        solution,
    })
}
