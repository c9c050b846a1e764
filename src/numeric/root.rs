//! The crate's one root finder: the Illinois method (Dowell and Jarratt 1971), with a bisection
//! whenever it stalls. It keeps the root bracketed, so it suits functions that are costly, a little
//! noisy, or known only by their sign.

use std::convert::Infallible;

/// A function's value at one point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    pub x: f64,
    pub value: f64,
}

impl Trial {
    pub fn of<E>(x: f64, function: impl FnOnce(f64) -> Result<f64, E>) -> Result<Self, E> {
        let value = function(x)?;
        Ok(Self { x, value })
    }
}

/// Two trials with a root between them. Each end keeps its sign as the bracket narrows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracket {
    pub first: Trial,
    pub second: Trial,
}

impl Bracket {
    /// `None` if both values lie on one side of 0.
    pub fn new(first: Trial, second: Trial) -> Option<Self> {
        let changes_sign = first.value * second.value <= 0.0;
        changes_sign.then_some(Self { first, second })
    }

    /// Moves the ends to within `width` of each other. With a width of 0 it goes on to round-off.
    pub fn narrow<E>(
        self,
        width: f64,
        mut function: impl FnMut(f64) -> Result<f64, E>,
    ) -> Result<Self, E> {
        let mut ends = [self.first, self.second];
        // The values that the secant is drawn through. That of an end which stays behind is halved.
        let mut weights = ends.map(|end| end.value);
        let mut last_moved = None;
        let mut last_spans = [f64::INFINITY; 3];
        loop {
            let [first, second] = ends;
            let span = (second.x - first.x).abs();
            if span <= width || !span.is_finite() || first.value == 0.0 || second.value == 0.0 {
                return Ok(Self { first, second });
            }
            let secant = weights[0] / (weights[0] - weights[1]);
            let has_stalled = span > 0.5 * last_spans[0];
            // Staying half a width from the ends closes the bracket as soon as one has arrived.
            let margin = 0.5 * width / span;
            let share = if has_stalled || !secant.is_finite() {
                0.5
            } else {
                secant.clamp(margin, 1.0 - margin)
            };
            let x = first.x + share * (second.x - first.x);
            if x == first.x || x == second.x {
                return Ok(Self { first, second });
            }
            let trial = Trial::of(x, &mut function)?;
            let moved = usize::from((trial.value < 0.0) != (first.value < 0.0));
            ends[moved] = trial;
            weights[moved] = trial.value;
            if last_moved == Some(moved) {
                weights[1 - moved] /= 2.0;
            }
            last_moved = Some(moved);
            last_spans = [last_spans[1], last_spans[2], span];
        }
    }

    /// Where the straight line through the ends crosses 0.
    pub fn crossing(self) -> f64 {
        let Self { first, second } = self;
        let share = first.value / (first.value - second.value);
        if share.is_finite() {
            first.x + (second.x - first.x) * share
        } else {
            (first.x + second.x) / 2.0
        }
    }
}

/// The point nearest to `fails` at which `holds` is still true, to within `width`. It must be true
/// at `passes`, and false at `fails`.
pub(crate) fn threshold(
    fails: f64,
    passes: f64,
    width: f64,
    mut holds: impl FnMut(f64) -> bool,
) -> f64 {
    let Ok(nearest) = try_threshold(fails, passes, width, |x| Ok::<_, Infallible>(holds(x)));
    nearest
}

/// As [`threshold`], for a test that can fail.
pub(crate) fn try_threshold<E>(
    fails: f64,
    passes: f64,
    width: f64,
    mut holds: impl FnMut(f64) -> Result<bool, E>,
) -> Result<f64, E> {
    // Infinite values give no secant, so every step is a bisection.
    let sign = |holds: bool| if holds { 1.0 } else { -1.0 } * f64::INFINITY;
    let [first, second] = [(fails, false), (passes, true)].map(|(x, holds)| Trial {
        x,
        value: sign(holds),
    });
    let bracket = Bracket { first, second }.narrow(width, |x| holds(x).map(sign))?;
    Ok(bracket.second.x)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cube_less_two(x: f64) -> Result<f64, ()> {
        Ok(x * x * x - 2.0)
    }

    fn bracket(a: f64, b: f64) -> Option<Bracket> {
        let [a, b] = [a, b].map(|x| Trial::of(x, cube_less_two).unwrap());
        Bracket::new(a, b)
    }

    /// Bisection alone would take 32.
    #[test]
    fn the_cube_root_of_two_takes_few_steps() {
        let mut calls = 0;
        let narrow = bracket(0.0, 3.0).unwrap().narrow(1e-9, |x| {
            calls += 1;
            cube_less_two(x)
        });
        let root = narrow.unwrap().crossing();
        assert!(
            (root - 2.0_f64.cbrt()).abs() < 1e-9 && calls < 16,
            "{root} in {calls}"
        );
    }

    #[test]
    fn ends_of_one_sign_are_no_bracket() {
        assert!(bracket(2.0, 3.0).is_none());
    }

    #[test]
    fn a_threshold_is_found_to_the_last_bit_from_either_side() {
        assert_eq!(threshold(0.0, 1.0, 0.0, |x| x >= 0.3), 0.3);
        assert_eq!(threshold(1.0, 0.0, 0.0, |x| x <= 0.3), 0.3);
        let rough = threshold(1.0, 0.0, 0.01, |x| x <= 0.3);
        assert!((0.29..=0.3).contains(&rough), "{rough}");
    }
}
