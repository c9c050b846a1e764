//! Each input's first-order share of a result's variance (Sobol 2001), from the samples at hand.
//!
//! The result is fitted by least squares as a sum of broken lines, one in each input. The variance
//! of an input's line is then its part. Products of two inputs are fitted too, so that they do not
//! blur the lines, and count toward no share.

use super::input::Distribution;
use nalgebra::{DMatrix, DVector};

/// A fit has at least this many samples for each unknown.
const SAMPLES_EACH: usize = 4;
/// A broken line has at most this many pieces, which follow a jump to 2 % of its variance.
const MOST_PIECES: usize = 16;
/// The lines of all inputs have at most this many together, which bounds the fit's cost.
const ALL_PIECES: usize = 256;
/// It keeps the fit determined where failed samples leave a piece empty, as a share of the samples.
const RIDGE: f64 = 1e-10;

/// `inputs` has the values of each sample, and `results` its result. `None` if the samples are too
/// few, or the result never changes.
pub(super) fn shares(
    distributions: &[Distribution],
    inputs: &[Vec<f64>],
    results: &[f64],
) -> Option<Vec<f64>> {
    let (count, samples) = (distributions.len(), results.len());
    let budget = (samples / SAMPLES_EACH).min(ALL_PIECES);
    let pieces = (budget / count).min(samples.isqrt() / 2).min(MOST_PIECES);
    if pieces == 0 || results.iter().all(|&result| result == results[0]) {
        return None;
    }
    let has_products = count * (count - 1) / 2 <= budget;
    let mut terms = DMatrix::from_rows(&Vec::from_iter(inputs.iter().map(|sample| {
        DVector::from_vec(terms_of(distributions, sample, pieces, has_products)).transpose()
    })));
    for mut column in terms.column_iter_mut() {
        column.add_scalar_mut(-column.mean());
    }
    let results = DVector::from_column_slice(results);
    let results = results.add_scalar(-results.mean());
    let ridge = DMatrix::identity(terms.ncols(), terms.ncols()) * RIDGE * samples as f64;
    let weights = (terms.tr_mul(&terms) + ridge)
        .cholesky()?
        .solve(&terms.tr_mul(&results));
    let (mut rest, mut parts) = (results, Vec::new());
    for first in (0..count).map(|input| input * pieces) {
        let line = terms.columns(first, pieces) * weights.rows(first, pieces);
        parts.push(line.norm_squared());
        rest -= line;
    }
    let whole = parts.iter().sum::<f64>() + rest.norm_squared();
    (whole > 0.0).then(|| parts.iter().map(|part| part / whole).collect())
}

/// For each input a ramp over each of its equally likely `pieces`; and then the products.
fn terms_of(
    distributions: &[Distribution],
    sample: &[f64],
    pieces: usize,
    has_products: bool,
) -> Vec<f64> {
    let (mut terms, mut centred) = (Vec::new(), Vec::new());
    for (distribution, value) in distributions.iter().zip(sample) {
        let knot = |piece: usize| distribution.quantile(piece as f64 / pieces as f64);
        let ramp =
            |piece| ((value - knot(piece)) / (knot(piece + 1) - knot(piece))).clamp(0.0, 1.0);
        terms.extend((0..pieces).map(ramp));
        centred.push((value - knot(0)) / (knot(pieces) - knot(0)) - 0.5);
    }
    for (index, first) in centred.iter().enumerate().filter(|_| has_products) {
        terms.extend(centred[..index].iter().map(|second| first * second));
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::super::input::{UncertainInput, sample};
    use super::*;
    use std::f64::consts::PI;

    /// The largest error of any share over twenty seeds, with all inputs uniform over ±`reach`.
    fn worst_error(
        samples: usize,
        reach: f64,
        result: impl Fn(&[f64]) -> f64,
        exact: &[f64],
    ) -> f64 {
        let distribution = Distribution::Uniform {
            low: -reach,
            high: reach,
        };
        let input = UncertainInput {
            path: String::new(),
            distribution,
            unit: "",
            is_trusted: true,
        };
        let mut worst: f64 = 0.0;
        for seed in 0..20 {
            let inputs = Vec::from_iter(
                (0..samples).map(|k| sample(&vec![input.clone(); exact.len()], k, seed)),
            );
            let results = Vec::from_iter(inputs.iter().map(|values| result(values)));
            let found = shares(&vec![distribution; exact.len()], &inputs, &results).unwrap();
            for (found, exact) in found.iter().zip(exact) {
                worst = worst.max((found - exact).abs());
            }
        }
        worst
    }

    /// Ishigami and Homma's (1990) function, with its closed-form shares for a = 7 and b = 0.1.
    #[test]
    fn a_wavy_result_with_a_strong_interaction_has_its_exact_shares() {
        let result = |x: &[f64]| x[0].sin() * (1.0 + 0.1 * x[2].powi(4)) + 7.0 * x[1].sin().powi(2);
        let (first, second) = (0.5 * (1.0 + 0.02 * PI.powi(4)).powi(2), 49.0 / 8.0);
        let whole = first + second + 0.08 * PI.powi(8) / 225.0;
        let exact = [first / whole, second / whole, 0.0];
        let errors = [256, 4096].map(|samples| worst_error(samples, PI, result, &exact));
        assert!(errors[0] < 0.06 && errors[1] < 0.01, "{errors:?}");
    }

    /// A jump of 2 has the variance 1, and a uniform input over ±1 has 1/3.
    #[test]
    fn a_jump_has_its_share_and_an_idle_input_none() {
        let error = worst_error(256, 1.0, |x| x[0].signum() + x[1], &[0.75, 0.25, 0.0]);
        assert!(error < 0.06, "{error}");
    }
}
