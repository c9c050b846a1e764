//! Richardson extrapolation to an infinitely fine grid, and a bound on what it leaves.

/// Multiplies the change between extrapolations. It covers terms that fall as slowly as 1/n^2.5.
const SAFETY: f64 = 1.5;
/// The change can vanish by chance, so the 1/n⁴ term is never taken as less than this share of the 1/n² term.
const FOURTH_ORDER: f64 = 0.05;

/// Errors of opposite sign can hide in one result, but seldom in all. So each heat flow's bound is
/// at least this share of the widest.
const SHARED: f64 = 0.25;

/// The grid before the finest interpolates about 3 times worse, and enters the limit with a weight of 9/7.
const AMPLIFIED: f64 = 4.0;

/// A value and a bound on its error.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

/// The polynomial in 1/n² through the pairs (n, value), at 1/n² = 0.
fn limit(values: &[(f64, f64)]) -> f64 {
    let weight = |n: f64| {
        values
            .iter()
            .filter(|other| other.0 != n)
            .map(|(m, _)| n * n / (n * n - m * m))
            .product::<f64>()
    };
    let last = values[values.len() - 1].1;
    last + values
        .iter()
        .map(|&(n, value)| weight(n) * (value - last))
        .sum::<f64>()
}

/// From the values on grids of rising n. One grid gives no bound: its error is infinite.
pub(super) fn extrapolate(values: &[(f64, f64)]) -> Estimate {
    let count = values.len();
    let from =
        |grids: usize, skipped: usize| limit(&values[count - skipped - grids..count - skipped]);
    if count <= 2 {
        let error = if count == 2 {
            (values[1].1 - values[0].1).abs()
        } else {
            f64::INFINITY
        };
        return Estimate {
            value: from(count, 0),
            error,
        };
    }
    let value = from(3, 0);
    let change = (from(2, 0) - from(2, 1)).abs();
    let higher = if count > 3 {
        (value - from(3, 1)).abs()
    } else {
        // Three grids leave nothing to check the extrapolation against.
        2.0 * change
    };
    let (n, finest) = values[count - 1];
    let floor = FOURTH_ORDER * (finest - value).abs() / (n * n);
    Estimate {
        value,
        error: SAFETY * change.max(higher).max(floor),
    }
}

/// The least error to claim for any of several results of the same grids.
pub(super) fn shared_error<'a>(estimates: impl Iterator<Item = &'a Estimate>) -> f64 {
    SHARED * estimates.fold(0.0, |largest, estimate| estimate.error.max(largest))
}

/// For a value interpolated between nodes, whose error on the coarsest grids follows no series.
/// `roughness` is about the error of the interpolation on the finest grid.
pub(super) fn extrapolate_point(values: &[(f64, f64)], roughness: f64) -> Estimate {
    let count = values.len();
    let (value, (n, finest)) = (limit(&values[count.saturating_sub(2)..]), values[count - 1]);
    let error = if count <= 3 {
        extrapolate(values).error
    } else {
        let change = (value - limit(&values[count - 3..count - 1])).abs();
        SAFETY * change.max((finest - value).abs() / n)
    };
    Estimate {
        value,
        error: error + SAFETY * AMPLIFIED * roughness,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_covers_series_with_and_without_odd_powers() {
        for power in [2.5, 3.0, 4.0] {
            let values =
                [1.0, 2.0, 3.0, 4.0].map(|n: f64| (n, 7.0 + 0.1 / (n * n) + 0.01 / n.powf(power)));
            let estimate = extrapolate(&values);
            assert!(
                (estimate.value - 7.0).abs() < estimate.error && estimate.error < 1e-3,
                "{power}: {estimate:?}"
            );
        }
    }
}
