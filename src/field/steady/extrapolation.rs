//! Extrapolation to an infinitely fine grid (Richardson 1911), and a bound on what it leaves.
//!
//! The safety factors were chosen on random layouts; `docs/validation.md` shows how they hold.

/// Multiplies the change between extrapolations. It covers terms that fall as slowly as 1/n^2.5.
const SAFETY: f64 = 1.5;
/// The change can vanish by chance, so the 1/n⁴ term is never taken as less than this share of the 1/n² term.
const FOURTH_ORDER: f64 = 0.05;
/// The grid before the finest interpolates about 3 times worse, and enters the limit with a weight of 9/7.
const AMPLIFIED: f64 = 4.0;

/// A value and a bound on its error.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

/// What one grid gives for a quantity.
#[derive(Clone, Copy, Debug)]
pub(super) struct GridValue {
    /// The grid's divisions.
    pub n: f64,
    pub value: f64,
}

/// The polynomial in 1/n² through the values, at 1/n² = 0.
fn limit(series: &[GridValue]) -> f64 {
    let weight = |n: f64| {
        let others = series.iter().filter(|other| other.n != n);
        others
            .map(|other| n * n / (n * n - other.n * other.n))
            .product::<f64>()
    };
    let last = series[series.len() - 1].value;
    last + series
        .iter()
        .map(|grid| weight(grid.n) * (grid.value - last))
        .sum::<f64>()
}

/// From the values on grids of rising n. One grid gives no bound: its error is infinite.
pub(super) fn extrapolate(series: &[GridValue]) -> Estimate {
    let count = series.len();
    let from =
        |grids: usize, skipped: usize| limit(&series[count - skipped - grids..count - skipped]);
    if count <= 2 {
        let error = match series {
            [coarse, fine] => (fine.value - coarse.value).abs(),
            _ => f64::INFINITY,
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
    let finest = series[count - 1];
    let floor = FOURTH_ORDER * (finest.value - value).abs() / (finest.n * finest.n);
    Estimate {
        value,
        error: SAFETY * change.max(higher).max(floor),
    }
}

/// For a value interpolated between nodes, whose error on the coarsest grids follows no series.
/// `roughness` is about the error of the interpolation on the finest grid.
pub(super) fn extrapolate_point(series: &[GridValue], roughness: f64) -> Estimate {
    let count = series.len();
    let value = limit(&series[count.saturating_sub(2)..]);
    let finest = series[count - 1];
    let error = if count <= 3 {
        extrapolate(series).error
    } else {
        let before = limit(&series[count - 3..count - 1]);
        // Two extrapolations can agree by chance. The change before theirs falls no faster than 1/n³,
        // but says nothing while the coarsest grid has a part in it.
        let earlier = match count {
            4 => 0.0,
            _ => (before - limit(&series[count - 4..count - 2])).abs(),
        };
        let change = (value - before)
            .abs()
            .max(earlier * (series[count - 3].n / finest.n).powi(3));
        SAFETY * change.max((finest.value - value).abs() / finest.n)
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
            let values = [1.0, 2.0, 3.0, 4.0].map(|n: f64| GridValue {
                n,
                value: 7.0 + 0.1 / (n * n) + 0.01 / n.powf(power),
            });
            let estimate = extrapolate(&values);
            assert!(
                (estimate.value - 7.0).abs() < estimate.error && estimate.error < 1e-3,
                "{power}: {estimate:?}"
            );
        }
    }
}
