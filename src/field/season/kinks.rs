//! Newton steps across the temperatures at which a node starts and ends freezing.

use super::blur::Blur;
use super::body::Body;

pub(super) fn just_past(kink: f64, toward: f64) -> f64 {
    kink + 1e-11_f64.copysign(toward - kink)
}

/// Applies Newton's `change` to the quantity H(T) + stiffness·T rather than to T, so that a node
/// pays the latent heat of every freezing range that it passes.
pub(super) fn through_kinks(
    body: &Body,
    slot: usize,
    blur: Blur,
    from: f64,
    change: f64,
    stiffness: f64,
) -> f64 {
    let (mut from, mut to) = (from, from + change);
    while let Some(kink) = body.kink(slot, blur, from, to) {
        let next = just_past(kink, to);
        let [before, after] =
            [from, next].map(|temperature| body.enthalpy(slot, blur, temperature).1 + stiffness);
        (from, to) = (next, next + (to - kink) * before / after);
    }
    to
}
