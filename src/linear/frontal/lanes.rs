//! Arithmetic on four numbers at once.
//!
//! [`vectorised`] compiles it for the widest registers that the processor has. No operation is fused
//! or reordered for that, so every processor gives the same digits.

pub(super) const LANES: usize = 4;

/// Neighbouring entries of a column.
pub(super) type Lanes = [f64; LANES];

/// Only what is inlined into `work` gets the wider registers.
#[inline(always)]
pub(super) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// As `std::array::from_fn`, which is not always inlined.
#[inline(always)]
pub(super) fn each<T>(lane: impl Fn(usize) -> T) -> [T; LANES] {
    [lane(0), lane(1), lane(2), lane(3)]
}

/// `sum + factor·other`
#[inline(always)]
pub(super) fn plus(sum: Lanes, factor: f64, other: &Lanes) -> Lanes {
    each(|k| sum[k] + factor * other[k])
}

#[inline(always)]
fn total([a, b, c, d]: Lanes) -> f64 {
    (a + c) + (b + d)
}

/// `target += factor·column`
#[inline(always)]
pub(super) fn add_scaled(target: &mut [Lanes], factor: f64, column: &[Lanes]) {
    for (target, lanes) in target.iter_mut().zip(column) {
        *target = plus(*target, factor, lanes);
    }
}

#[inline(always)]
pub(super) fn dot(a: &[Lanes], b: &[Lanes]) -> f64 {
    let mut sums = Lanes::default();
    for (a, b) in a.iter().zip(b) {
        sums = each(|k| sums[k] + a[k] * b[k]);
    }
    total(sums)
}

/// The square of sums over k of `rows[k][i]·columns[k][j]`, by its columns j.
#[inline(always)]
pub(super) fn products(rows: &[Lanes], columns: &[Lanes]) -> [Lanes; LANES] {
    let mut sums = [Lanes::default(); LANES];
    for (row, column) in rows.iter().zip(columns) {
        for (sum, &factor) in sums.iter_mut().zip(column) {
            *sum = plus(*sum, factor, row);
        }
    }
    sums
}
