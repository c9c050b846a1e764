//! Bisection.

/// The point between `low` and `high` at which `past` turns from false to true, to round-off.
pub(super) fn bisect(mut low: f64, mut high: f64, past: impl Fn(f64) -> bool) -> f64 {
    loop {
        let middle = 0.5 * (low + high);
        if !(low < middle && middle < high) {
            return high;
        }
        if past(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
}
