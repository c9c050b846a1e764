//! Extrapolation to an infinitely fine grid (Richardson 1911), and a bound on what it leaves.
//!
//! The safety factors were chosen on random layouts; `docs/reference/validation.md` shows how they hold.

/// Multiplies the change between extrapolations. It covers terms that fall as slowly as 1/n^2.5.
const SAFETY: f64 = 1.5;
/// The change can vanish by chance, so the 1/n⁴ term is never taken as less than this share of the 1/n² term.
const FOURTH_ORDER: f64 = 0.05;
/// The last term of an interpolation can be small by chance too, and counts this many times.
const ROUGHNESS: f64 = 6.0;

/// How far a field's errors may stray from a series in 1/n².
#[derive(Clone, Copy, Debug)]
pub(super) struct Caution {
    /// Multiplies the change between the last two extrapolations from two grids.
    of_two: f64,
    /// The same from three grids.
    of_three: f64,
    /// From five grids on, a bound is at least this multiple of the one before,
    carried: f64,
    /// as if that fell with this power of n.
    order: i32,
}

impl Caution {
    /// With no corner and constant conductivities, the series has no odd power. The third grid takes
    /// out a third of the change, and leaves far less than that.
    pub const SMOOTH: Self = Self {
        of_two: SAFETY / 3.0,
        ..Self::CORNERS
    };
    pub const CORNERS: Self = Self {
        of_two: SAFETY,
        of_three: SAFETY,
        carried: 1.0,
        order: 4,
    };
    /// Where a front meets another material, the error depends on where that point falls between the
    /// nodes. It falls as slowly as 1/n², and three grids in a row can agree on a wrong value.
    pub const FROST: Self = Self {
        of_two: 2.5,
        of_three: 2.5,
        carried: 1.2,
        order: 2,
    };
}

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

/// The limit of so many `grids`, with the finest few `skipped`.
fn limit_of(series: &[GridValue], grids: usize, skipped: usize) -> f64 {
    let end = series.len() - skipped;
    limit(&series[end - grids..end])
}

/// The bound that the last four grids give, or the only three.
fn bound(series: &[GridValue], caution: Caution) -> f64 {
    let from = |grids: usize, skipped: usize| limit_of(series, grids, skipped);
    let (value, finest) = (from(3, 0), series[series.len() - 1]);
    let change = (from(2, 0) - from(2, 1)).abs();
    let higher = if series.len() > 3 {
        (value - from(3, 1)).abs()
    } else {
        // Three grids leave nothing to check the extrapolation against.
        2.0 * change
    };
    let floor = FOURTH_ORDER * (finest.value - value).abs() / (finest.n * finest.n);
    (caution.of_two * change).max(caution.of_three * higher.max(floor))
}

/// From the values on grids of rising n. One grid gives no bound: its error is infinite.
pub(super) fn extrapolate(series: &[GridValue], caution: Caution) -> Estimate {
    let error = match series {
        [] | [_] => f64::INFINITY,
        [coarse, fine] => (fine.value - coarse.value).abs(),
        [_, _, _, .., before, finest] => {
            let earlier = bound(&series[..series.len() - 1], caution);
            let share = caution.carried * (before.n / finest.n).powi(caution.order);
            bound(series, caution).max(share * earlier)
        }
        _ => bound(series, caution),
    };
    Estimate {
        value: limit_of(series, series.len().min(3), 0),
        error,
    }
}

/// For a value between nodes, which follows its series less closely than a mean does. `roughness` is
/// the last term of the interpolation on the finest grid.
pub(super) fn extrapolate_point(
    series: &[GridValue],
    roughness: f64,
    caution: Caution,
) -> Estimate {
    let from_two = |skipped: usize| limit_of(series, 2, skipped);
    let Estimate { value, mut error } = extrapolate(series, caution);
    if let [_, .., third, _, finest] = series {
        // Two extrapolations can agree by chance. The change before theirs falls no faster than 1/n³.
        let earlier = (from_two(1) - from_two(2)).abs() * (third.n / finest.n).powi(3);
        let change = (from_two(0) - from_two(1)).abs().max(earlier);
        error = caution.of_three * change.max((finest.value - from_two(0)).abs() / finest.n);
    }
    Estimate {
        value,
        error: error + ROUGHNESS * roughness,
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
            let estimate = extrapolate(&values, Caution::CORNERS);
            assert!(
                (estimate.value - 7.0).abs() < estimate.error && estimate.error < 1e-3,
                "{power}: {estimate:?}"
            );
        }
    }
}
