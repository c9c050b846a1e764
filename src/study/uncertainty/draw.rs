//! The samples as the points of a sweep, and the statistics of its rows.

use super::input::{UncertainInput, sample};
use super::result::{Failure, Share, UncertainResult, Uncertainty};
use super::shares;
use super::spread::{Limits, Spread};
use crate::error::{Error, Result};
use crate::study::analysis::has_key;
use crate::study::axis::Axis;
use crate::study::sweep::{Row, SweepResult};
use std::ops::RangeInclusive;

/// Fewer give no error, and the sequence has no more.
const SAMPLES: RangeInclusive<usize> = 16..=1 << 16;
/// More inputs than this would need thousands of samples for their shares.
const MOST_INPUTS: usize = 64;
/// A warning names this many of the samples that failed.
const NAMED_FAILURES: usize = 5;
/// Inputs whose shares add up to less than this act mostly together.
const MOSTLY_ALONE: f64 = 0.7;
/// The results that have no value where they have no end, or never come.
#[rustfmt::skip]
const ENDLESS: &[&str] = &[
    "frost_depth", "thaw_depth", "freezing_distance", "*.frost_depth", "*.thaw_depth", "*.normal_frost_depth",
    "*.front_distance", "*.hours_to_first_ice", "*.hours_to_quarter_ice",
];

/// What is sampled, and how often.
#[derive(Clone, Debug)]
pub(crate) struct Draw {
    pub inputs: Vec<UncertainInput>,
    pub samples: usize,
    pub seed: u32,
    pub limits: Limits,
    /// Of the inputs.
    pub warnings: Vec<String>,
}

impl UncertainResult {
    fn doubt(&self, solved: usize) -> Option<String> {
        let (path, ranked) = (&self.path, self.ranked());
        let alone: f64 = ranked.iter().map(|(_, share)| share).sum();
        let count = self.without_value;
        if self.values.last() == Some(&f64::INFINITY) {
            Some(format!(
                "`{path}` has no end, or never comes, in {count} of {solved} samples; they count as above any limit and leave no mean, and the shares are those of the rest"
            ))
        } else if count > 0 {
            Some(format!(
                "`{path}` has no value in {count} of {solved} samples; its statistics are those of the rest"
            ))
        } else if self.values.first() == self.values.last() {
            Some(format!(
                "`{path}` is the same in every sample, so no input has a share"
            ))
        } else if ranked.is_empty() {
            Some(format!(
                "the samples are too few for the shares of `{path}`: take at least four for each input"
            ))
        } else {
            (alone < MOSTLY_ALONE).then(|| {
                format!("only {:.0} % of the variance of `{path}` comes from single inputs; an input with a small share may still matter with others", 100.0 * alone)
            })
        }
    }
}

impl Draw {
    /// The samples, as the variants of a sweep.
    pub(super) fn axis(&self) -> Result<Axis> {
        if !SAMPLES.contains(&self.samples) || self.inputs.len() > MOST_INPUTS {
            return Err(Error::input(format!(
                "give from {} to {} samples, of at most {MOST_INPUTS} inputs",
                SAMPLES.start(),
                SAMPLES.end()
            )));
        }
        let variant = |index| {
            sample(&self.inputs, index, self.seed)
                .iter()
                .map(f64::to_string)
                .collect()
        };
        let unit = |input: &UncertainInput| if input.is_trusted { input.unit } else { "" };
        Ok(Axis {
            paths: self.inputs.iter().map(|input| input.path.clone()).collect(),
            variants: (0..self.samples).map(variant).collect(),
            labels: Vec::new(),
            units: self.inputs.iter().map(unit).collect(),
        })
    }

    /// From the rows of all samples.
    pub fn summary(self, sweep: SweepResult) -> Result<Uncertainty> {
        let failure = |row: &Row| {
            let error = row.error.clone()?;
            Some(Failure {
                point: row.point,
                inputs: sample(&self.inputs, row.point, self.seed),
                error,
            })
        };
        let failures: Vec<Failure> = sweep.rows.iter().filter_map(failure).collect();
        let solved: Vec<&Row> = sweep
            .rows
            .iter()
            .filter(|row| row.error.is_none())
            .collect();
        if let ([], [first, ..]) = (&solved[..], &failures[..]) {
            return Err(Error::no_answer(format!(
                "no sample has an answer; the first: {}",
                first.error
            )));
        }
        let result = |(column, path): (usize, &String)| self.result(path, column, &solved);
        let results: Vec<UncertainResult> = sweep.outputs.iter().enumerate().map(result).collect();
        let mut warnings = self.warnings.clone();
        warnings.extend(self.of_failures(&failures));
        warnings.extend(of_rows(&solved));
        warnings.extend(
            results
                .iter()
                .filter_map(|result| result.doubt(solved.len())),
        );
        Ok(Uncertainty {
            results,
            inputs: self.inputs,
            samples: self.samples,
            seed: self.seed,
            below: self.limits.below,
            above: self.limits.above,
            rows: sweep.rows,
            failed: failures.len(),
            failures,
            warnings,
        })
    }

    fn result(&self, path: &str, column: usize, solved: &[&Row]) -> UncertainResult {
        let void = has_key(path, ENDLESS).then_some(f64::INFINITY);
        let mut samples: Vec<f64> = solved
            .iter()
            .filter_map(|row| row.outputs[column].or(void))
            .collect();
        let with_value = solved.iter().filter(|row| row.outputs[column].is_some());
        let inputs =
            Vec::from_iter(with_value.map(|row| sample(&self.inputs, row.point, self.seed)));
        let values: Vec<f64> = solved
            .iter()
            .filter_map(|row| row.outputs[column])
            .collect();
        let distributions = Vec::from_iter(self.inputs.iter().map(|input| input.distribution));
        let shares = shares::shares(&distributions, &inputs, &values);
        let share = |(index, input): (usize, &UncertainInput)| Share {
            path: input.path.clone(),
            share: shares.as_ref().map(|shares| shares[index]),
        };
        let error = Spread::error(&samples, self.limits, self.samples - samples.len());
        samples.sort_by(f64::total_cmp);
        UncertainResult {
            path: path.into(),
            spread: Spread::of(&samples, self.limits),
            shares: self.inputs.iter().enumerate().map(share).collect(),
            error,
            without_value: solved.len() - values.len(),
            values: samples,
        }
    }

    fn of_failures(&self, failures: &[Failure]) -> Option<String> {
        let first = failures.first()?;
        let named = failures
            .iter()
            .take(NAMED_FAILURES)
            .map(|failure| failure.point.to_string());
        let more = if failures.len() > NAMED_FAILURES {
            ", …"
        } else {
            ""
        };
        let inputs = self.inputs.iter().zip(&first.inputs);
        let inputs = inputs.map(|(input, value)| format!("{} = {value:.4}", input.path));
        Some(format!(
            "{} of {} samples failed (points {}{more}), and leaving them out biases the statistics; the first has {}: {}",
            failures.len(),
            self.samples,
            Vec::from_iter(named).join(", "),
            Vec::from_iter(inputs).join(", "),
            first.error
        ))
    }
}

/// One warning for each kind that the samples have. Those that differ in their numbers only are of a kind.
fn of_rows(rows: &[&Row]) -> Vec<String> {
    let words =
        |warning: &str| warning.replace(|c: char| c.is_ascii_digit() || "-.".contains(c), "");
    let mut kinds: Vec<(String, &str, usize)> = Vec::new();
    for warning in rows.iter().flat_map(|row| &row.warnings) {
        let kind = words(warning);
        match kinds.iter_mut().find(|(known, ..)| *known == kind) {
            Some((.., count)) => *count += 1,
            None => kinds.push((kind, warning, 1)),
        }
    }
    let line = |(_, first, count): (String, &str, usize)| {
        format!(
            "in {} of {} samples: {first}",
            count.min(rows.len()),
            rows.len()
        )
    };
    kinds.into_iter().map(line).collect()
}
