//! The value of an input at which a result meets a target.

use super::analysis::Analysis;
use super::question::{Answer, Question};
use super::result_path::ResultTree;
use crate::case::{Case, Change, Part};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::numeric::{Bracket, Trial, try_threshold};
use serde::Serialize;

/// When the ends lie on one side of the target, the range is searched in this many parts. That
/// finds a single hump or dip, and each part costs a solve.
const SCAN: u8 = 6;
/// Where the result has no value at one end, the way there is halved this often.
const HALVINGS: u8 = 10;
/// The share of the range to which a steady answer is found: finer than the default tolerance.
const STEADY_PRECISION: f64 = 1e-5;
/// The same for a seasonal answer, whose tolerance is wider.
const SEASON_PRECISION: f64 = 2e-3;
/// A result that still misses by this share of its change over the bracket has jumped.
const JUMP: f64 = 0.02;

/// What [`find`] looks for.
#[derive(Clone, Debug)]
pub struct Search {
    input: String,
    range: [f64; 2],
    output: String,
    target: f64,
    analysis: Option<Analysis>,
    companions: Vec<String>,
}

impl Search {
    /// Varies the input at the path `input` over `range` until the result at `output` is `target`.
    /// The analysis is seasonal if only a seasonal run has that result or reads that input.
    pub fn new(input: &str, range: [f64; 2], output: &str, target: f64) -> Self {
        Self {
            input: input.into(),
            range,
            output: output.into(),
            target,
            analysis: None,
            companions: Vec::new(),
        }
    }

    /// Moves a part, such as `pipes.supply`, with the one whose `x`, `depth` or `cover` is varied.
    pub fn with(mut self, part: &str) -> Self {
        self.companions.push(part.into());
        self
    }

    /// Chooses the analysis.
    pub fn analysis(self, analysis: Analysis) -> Self {
        Self {
            analysis: Some(analysis),
            ..self
        }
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
    /// All results at that value, as `solve`, `season` or `line` gives them.
    pub(crate) solution: ResultTree,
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
        ..
    } = search;
    if low == high || !(low + high + target).is_finite() {
        return Err(Error::input(
            "the range needs two different finite ends, and the target a finite value",
        ));
    }
    case.dimension_of(input)?;
    let mut finder = Finder {
        case,
        search,
        options,
        question: Question::new(case, search.analysis, &[input], &[output]),
        companions: case.companions(&search.companions, &[input])?,
        evaluations: 0,
    };
    let (first, last) = finder.ends()?;
    let of_ends = Bracket::new(first, last);
    let start = match of_ends {
        Some(bracket) => bracket,
        None => finder.scan(first, last)?,
    };
    let is_level = (start.first.value == 0.0) != (start.second.value == 0.0);
    let value = if is_level {
        finder.edge(start)?
    } else {
        finder.root(start)?
    };
    let (result, answer) = finder.evaluate(value)?;
    if (result - target).abs() > JUMP * (start.first.value - start.second.value).abs() {
        return Err(Error::no_answer(format!(
            "{output} jumps past {target} at {input} = {value:.6}, where it is {result:.6}"
        )));
    }
    let mut warnings = answer.warnings;
    warnings.extend(case.displaced_by(input));
    if is_level && value != start.first.x && value != start.second.x {
        warnings.push(
            "the result stays at the target over a part of the range; this is where that part ends"
                .into(),
        );
    }
    if of_ends.is_none() {
        warnings.push(
            "the result crosses the target more than once in this range; this is the crossing \
             nearest its start"
                .into(),
        );
    }
    Ok(Found {
        value,
        result,
        evaluations: finder.evaluations,
        warnings,
        solution: answer.tree,
    })
}

/// A search under way.
struct Finder<'a> {
    case: &'a Case,
    search: &'a Search,
    options: &'a Options,
    question: Question,
    companions: Vec<Part>,
    evaluations: usize,
}

impl Finder<'_> {
    /// The targeted result at a value of the input, if it has one, and all results there.
    fn attempt(&mut self, x: f64) -> Result<(Option<f64>, Answer)> {
        let Search { input, output, .. } = self.search;
        self.evaluations += 1;
        let context = |error: Error| error.within(format!("at {input} = {x}"));
        let case = self
            .case
            .variant(&[Change::number(input, x)], &self.companions);
        let answer = self
            .question
            .answer(&case.map_err(context)?, self.options)
            .map_err(context)?;
        Ok((answer.tree.number(output)?, answer))
    }

    fn no_value(&self, x: f64) -> Error {
        let Search { input, output, .. } = self.search;
        Error::no_answer(format!("`{output}` has no value; narrow the range"))
            .within(format!("at {input} = {x}"))
    }

    fn evaluate(&mut self, x: f64) -> Result<(f64, Answer)> {
        let (result, answer) = self.attempt(x)?;
        Ok((result.ok_or_else(|| self.no_value(x))?, answer))
    }

    /// `None` where the result has no value, as the depth of a thaw that does not happen.
    fn optional_trial(&mut self, x: f64) -> Result<Option<Trial>> {
        let (result, _) = self.attempt(x)?;
        Ok(result.map(|result| Trial {
            x,
            value: result - self.search.target,
        }))
    }

    /// The ends of the range, or of the part of it in which the result has a value.
    fn ends(&mut self) -> Result<(Trial, Trial)> {
        let [low, high] = self.search.range;
        match (self.optional_trial(low)?, self.optional_trial(high)?) {
            (Some(first), Some(last)) => Ok((first, last)),
            (Some(first), None) => Ok((first, self.furthest(first, high)?)),
            (None, Some(last)) => Ok((self.furthest(last, low)?, last)),
            (None, None) => Err(self.no_value(low)),
        }
    }

    /// Goes from one end toward an input that gives no value, until the target is passed.
    fn furthest(&mut self, end: Trial, mut void: f64) -> Result<Trial> {
        let mut reached = end;
        for _ in 0..HALVINGS {
            let middle = reached.x.midpoint(void);
            match self.optional_trial(middle)? {
                Some(trial) if Bracket::new(end, trial).is_some() => return Ok(trial),
                Some(trial) => reached = trial,
                None => void = middle,
            }
        }
        Ok(reached)
    }

    /// How far the result is above the target.
    fn miss(&mut self, x: f64) -> Result<f64> {
        let (result, _) = self.evaluate(x)?;
        Ok(result - self.search.target)
    }

    fn trial(&mut self, x: f64) -> Result<Trial> {
        Trial::of(x, |x| self.miss(x))
    }

    /// The first part of the range in which the result crosses the target.
    fn scan(&mut self, first: Trial, last: Trial) -> Result<Bracket> {
        let mut before = first;
        for part in 1..SCAN {
            let here =
                self.trial(first.x + (last.x - first.x) * f64::from(part) / f64::from(SCAN))?;
            if let Some(bracket) = Bracket::new(before, here) {
                return Ok(bracket);
            }
            before = here;
        }
        let Search {
            input,
            output,
            target,
            ..
        } = self.search;
        let [first, last] =
            [first, last].map(|end| format!("{:.6} at {input} = {}", end.value + target, end.x));
        Err(Error::no_answer(format!(
            "{output} does not reach {target} in this range: it is {first}, and {last}; widen the range"
        )))
    }

    fn precision(&self) -> f64 {
        match self.question.analysis() {
            Analysis::Steady => STEADY_PRECISION,
            Analysis::Season => SEASON_PRECISION,
        }
    }

    /// Where the result leaves the target, for a bracket with one end right on it, as where a
    /// thermostat holds a temperature or there is no ice.
    fn edge(&mut self, Bracket { first, second }: Bracket) -> Result<f64> {
        let (on, off) = if first.value == 0.0 {
            (first.x, second.x)
        } else {
            (second.x, first.x)
        };
        let width = self.precision() * (on - off).abs();
        try_threshold(off, on, width, |x| Ok(self.miss(x)? == 0.0))
    }

    fn root(&mut self, bracket: Bracket) -> Result<f64> {
        let (precision, [low, high]) = (self.precision(), self.search.range);
        let range = (high - low).abs();
        let bracket = bracket.narrow(precision * range, |x| self.miss(x))?;
        // A root near one end of a wide range needs its own digits, not the range's.
        let size = (10.0 * bracket.crossing().abs()).max(1e-3 * range);
        Ok(bracket
            .narrow(precision * size, |x| self.miss(x))?
            .crossing())
    }
}
