//! The error that the time steps round one moment leave in a temperature.
//!
//! When the last ice closes round a pipe, its temperature falls by kelvins in days. Runs with long
//! steps all miss that bend, and may agree by chance, but the bend itself shows in each history.

use super::time_steps::{INSTANT, TimeStep};

/// The local error of second-order backward differences, as a share of the third difference
/// (Hairer, Nørsett and Wanner 1993).
const ERROR_CONSTANT: f64 = 2.0 / 9.0;

/// The local error on a `day`, from the `temperatures` at the ends of the `steps`, K. A value within
/// a step is interpolated, so the bend toward the step after counts too.
pub(super) fn local_error(steps: &[TimeStep], temperatures: &[f64], day: f64) -> f64 {
    let reached = steps.partition_point(|step| step.end < day - INSTANT);
    let passed = steps.partition_point(|step| step.end < day + INSTANT);
    let ahead = usize::from(reached == passed);
    let mut error: f64 = 0.0;
    for last in reached.max(3)..(reached + ahead + 1).min(steps.len()) {
        let window = last - 3..last + 1;
        // Across a jump the history is rightly not smooth, and the steps start anew.
        if !steps[window.clone()][1..].iter().any(|step| step.is_fresh) {
            let miss = miss_of_parabola(&steps[window.clone()], &temperatures[window]);
            error = error.max(ERROR_CONSTANT * miss);
        }
    }
    error
}

/// How far the last of four values is from the parabola through the others, by Lagrange's formula.
fn miss_of_parabola(steps: &[TimeStep], values: &[f64]) -> f64 {
    let [a, b, c, day] = [0, 1, 2, 3].map(|k| steps[k].end);
    let weight = |own: f64, one: f64, other: f64| {
        (day - one) * (day - other) / ((own - one) * (own - other))
    };
    let predicted =
        values[0] * weight(a, b, c) + values[1] * weight(b, a, c) + values[2] * weight(c, a, b);
    (values[3] - predicted).abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn daily_steps() -> Vec<TimeStep> {
        let step = |day: i32| TimeStep {
            start: f64::from(day),
            end: f64::from(day + 1),
            is_fresh: day == 0,
        };
        (0..10).map(step).collect()
    }

    fn error_of(steps: &[TimeStep], law: impl Fn(f64) -> f64, day: f64) -> f64 {
        let values: Vec<f64> = steps.iter().map(|step| law(step.end)).collect();
        local_error(steps, &values, day)
    }

    /// The third difference is 0 for a parabola, and 6 for t³ at steps of 1.
    #[test]
    fn a_parabola_has_no_error_and_a_cubic_has_that_of_the_formula() {
        for day in [5.0, 5.5, 10.0] {
            assert!(error_of(&daily_steps(), |t| t * t, day) < 1e-12);
            assert!((error_of(&daily_steps(), |t| t.powi(3), day) - 6.0 * 2.0 / 9.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_bend_counts_from_the_step_before_it_unless_something_jumps() {
        let (mut steps, bend) = (daily_steps(), |t: f64| 9.0 * (t - 6.0).max(0.0));
        assert_eq!(error_of(&steps, bend, 6.0), 0.0);
        assert!((error_of(&steps, bend, 5.5) - 2.0).abs() < 1e-12);
        steps[6].is_fresh = true;
        assert_eq!(error_of(&steps, bend, 7.0), 0.0);
    }
}
