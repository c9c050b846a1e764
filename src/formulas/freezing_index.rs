//! The freezing index of a rare winter, and of a cosine year. An index is in K·days.

use crate::numeric::threshold;
use std::f64::consts::PI;

/// The index that is exceeded once in `return_period` years, from those of two or more winters.
///
/// Gumbel's (1958) fit for a sample of finite size; from public implementations.
pub(crate) fn gumbel_index(indices: &[f64], return_period: f64) -> f64 {
    let count = indices.len() as f64;
    let reduced = |probability: f64| -(-probability.ln()).ln();
    let variates: Vec<f64> = (1..=indices.len())
        .map(|rank| reduced(rank as f64 / (count + 1.0)))
        .collect();
    let mean = |values: &[f64]| values.iter().sum::<f64>() / count;
    let squares = |values: &[f64]| {
        let mean = mean(values);
        values
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f64>()
    };
    let scale = (squares(indices) / (count - 1.0)).sqrt() / (squares(&variates) / count).sqrt();
    mean(indices) + scale * (reduced(1.0 - 1.0 / return_period) - mean(&variates))
}

/// Of a cosine year whose amplitude exceeds the size of its mean.
fn cosine_index(mean: f64, amplitude: f64) -> f64 {
    365.0 / PI * ((amplitude * amplitude - mean * mean).sqrt() - mean * (mean / amplitude).acos())
}

/// The amplitude of the cosine year with this mean and index, K; `None` if a year that stays at
/// its mean has a greater index.
pub(crate) fn cosine_amplitude(mean: f64, index: f64) -> Option<f64> {
    // The index rises with the amplitude, and is never below 365·(amplitude/π − mean/2).
    let ample = PI * (index / 365.0 + mean.abs()) + 1.0;
    let suffices = |amplitude: f64| cosine_index(mean, amplitude) >= index;
    (index >= -365.0 * mean).then(|| threshold(mean.abs(), ample, 1e-10, suffices))
}
