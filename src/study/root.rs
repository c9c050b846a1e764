//! Roots and minima of functions that are costly to evaluate.

use crate::error::Result;

/// Narrows two points (x, f) of opposite sign until they are within `width`, by the Illinois
/// method with a bisection whenever it stalls. Returns the last two, in the order given.
pub(super) fn narrow(
    mut function: impl FnMut(f64) -> Result<f64>,
    mut ends: [(f64, f64); 2],
    width: f64,
) -> Result<[(f64, f64); 2]> {
    let (mut weights, mut last_moved, mut widths) =
        ([ends[0].1, ends[1].1], None, [f64::INFINITY; 3]);
    loop {
        let [(a, _), (b, _)] = ends;
        let span = (b - a).abs();
        if span <= width || ends.iter().any(|end| end.1 == 0.0) {
            return Ok(ends);
        }
        let secant = weights[0] / (weights[0] - weights[1]);
        // Staying half a width from the ends closes the bracket as soon as one of them has arrived.
        let margin = 0.5 * width / span;
        let share = if span > 0.5 * widths[0] || !secant.is_finite() {
            0.5
        } else {
            secant.clamp(margin, 1.0 - margin)
        };
        let x = a + share * (b - a);
        if x == a || x == b {
            return Ok(ends);
        }
        let value = function(x)?;
        let moved = usize::from((value < 0.0) != (ends[0].1 < 0.0));
        (ends[moved], weights[moved], widths) = ((x, value), value, [widths[1], widths[2], span]);
        if last_moved.replace(moved) == Some(moved) {
            weights[1 - moved] /= 2.0;
        }
    }
}

/// Where the straight line through a bracket crosses 0.
pub(super) fn crossing([(a, here), (b, there)]: [(f64, f64); 2]) -> f64 {
    let share = here / (here - there);
    if share.is_finite() {
        a + (b - a) * share
    } else {
        (a + b) / 2.0
    }
}

/// The minimum between `low` and `high`, to within `width`, by golden sections.
pub(super) fn minimum(
    mut function: impl FnMut(f64) -> Result<f64>,
    [mut low, mut high]: [f64; 2],
    width: f64,
) -> Result<f64> {
    let golden = (3.0 - 5.0_f64.sqrt()) / 2.0;
    let mut best = low + golden * (high - low);
    let mut least = function(best)?;
    while high - low > width {
        let x = if best - low > high - best {
            best - golden * (best - low)
        } else {
            best + golden * (high - best)
        };
        let value = function(x)?;
        let dropped = if value < least {
            std::mem::replace(&mut best, x)
        } else {
            x
        };
        least = least.min(value);
        *(if dropped < best { &mut low } else { &mut high }) = dropped;
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cube_root_of_two_takes_few_steps() {
        let mut calls = 0;
        let cube = |x: f64| {
            calls += 1;
            Ok(x * x * x - 2.0)
        };
        let root = crossing(narrow(cube, [(0.0, -2.0), (3.0, 25.0)], 1e-9).unwrap());
        assert!(
            (root - 2.0_f64.cbrt()).abs() < 1e-9 && calls < 16,
            "{root} in {calls}"
        );
    }

    #[test]
    fn the_minimum_of_x_plus_its_inverse_is_at_one() {
        assert!((minimum(|x| Ok(x + 1.0 / x), [0.1, 7.0], 1e-5).unwrap() - 1.0).abs() < 1e-5);
    }
}
