//! Arithmetic on dense vectors.

/// The scalar product, over the length of `a`.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b[..a.len()].as_chunks::<4>();
    // Four sums let the additions overlap.
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|k| sums[k] + a[k] * b[k]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// `target += factor · step`
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, step: &[f64]) {
    for (target, step) in target.iter_mut().zip(step) {
        *target += factor * step;
    }
}

/// What a sum starts from. Unlike +0, it is written to fresh memory. A page that is read first is
/// fetched twice from the system, and the second time stops all threads.
pub(crate) const EMPTY_SUM: f64 = -0.0;
