//! Anderson acceleration on a linear iteration.

use super::support::assert_near;
use crate::linear::Anderson;

/// The error after some steps of x ← M·x + 1, whose fixed point is 1/(1 − m) for each rate m of
/// the diagonal M. The first rate is slow, and the last diverges.
fn fixed_point_error(depth: usize, steps: usize) -> f64 {
    let rates = [0.9, 0.3, -1.2];
    let mut anderson = Anderson::new(depth);
    let mut state = [0.0; 3];
    for _ in 0..steps {
        let step: [f64; 3] = std::array::from_fn(|k| rates[k] * state[k] + 1.0 - state[k]);
        anderson.advance(&mut state, &step);
    }
    (0..3)
        .map(|k| (state[k] - 1.0 / (1.0 - rates[k])).abs())
        .sum()
}

#[test]
fn anderson_finds_a_linear_fixed_point_in_one_step_more_than_it_has_unknowns() {
    // With its whole history it is GMRES (Walker and Ni 2011), but for the regularisation.
    assert!(fixed_point_error(3, 3) > 1.0);
    assert!(fixed_point_error(3, 4) < 1e-3);
    assert!(fixed_point_error(3, 12) < 1e-10);
}

#[test]
fn anderson_with_no_history_is_the_plain_iteration() {
    // The error of each unknown is then |m|ⁿ/(1 − m).
    let expected = 0.9_f64.powi(10) / 0.1 + 0.3_f64.powi(10) / 0.7 + 1.2_f64.powi(10) / 2.2;
    assert_near(&[fixed_point_error(0, 10)], &[expected], 1e-12);
}

#[test]
fn anderson_stays_at_a_fixed_point() {
    // Steps of zero make its normal equations singular.
    let mut anderson = Anderson::new(2);
    let mut state = [1.0, 2.0];
    for _ in 0..4 {
        anderson.advance(&mut state, &[0.0; 2]);
    }
    assert_eq!(state, [1.0, 2.0]);
}
