//! The crate's one minimiser.

use super::interval::Interval;

/// Where a function with one valley is least, to within `width`: the golden-section search
/// (Kiefer 1953). It needs no derivative, and one value a step.
pub(crate) fn minimum<E>(
    Interval { mut low, mut high }: Interval,
    width: f64,
    mut function: impl FnMut(f64) -> Result<f64, E>,
) -> Result<f64, E> {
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
        let mut dropped = x;
        if value < least {
            dropped = best;
            best = x;
            least = value;
        }
        if dropped < best {
            low = dropped;
        } else {
            high = dropped;
        }
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By calculus: 1 − 1/x² vanishes at 1.
    #[test]
    fn the_minimum_of_x_plus_its_inverse_is_at_one() {
        let found = minimum(Interval::of([0.1, 7.0]), 1e-5, |x| Ok::<_, ()>(x + 1.0 / x));
        assert!((found.unwrap() - 1.0).abs() < 1e-5);
    }
}
