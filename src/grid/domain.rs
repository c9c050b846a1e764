//! The finite box that stands for unbounded ground.

use crate::case::{CheckedCase, Side};
use crate::geometry::{Bounds, Point, point};

/// Unbounded ground ends at this many times the reach of the layout. The error of that cut
/// falls with the square of the distance, and is about 1e-8 here.
const FAR: f64 = 1e4;
/// Between two parallel sides a disturbance dies out exponentially: e⁻¹² of it reaches the cut,
/// and the square of that comes back.
const DECAY_LENGTHS: f64 = 12.0;

/// How the ground down to some depth conducts.
#[derive(Default)]
struct Sheet {
    /// Along the surface, W/K.
    conductance: f64,
    /// Across it, m²·K/W.
    resistance: f64,
}

impl Sheet {
    fn new(case: &CheckedCase, depth: f64) -> Self {
        let layers = case
            .layers
            .iter()
            .map(|layer| (layer.material, layer.thickness));
        let mut sheet = Self::default();
        let mut top = 0.0;
        for (material, thickness) in layers.chain([(case.ground, f64::INFINITY)]) {
            let conductivity = case.materials[material].conductivity;
            let thickness = thickness.min(depth - top);
            top += thickness;
            sheet.conductance += conductivity * thickness;
            sheet.resistance += thickness / conductivity;
        }
        sheet
    }
}

/// The box round the layout, the probes and the sides that are given.
fn landmarks(case: &CheckedCase) -> Bounds {
    let probes = case.probes.iter().map(|probe| probe.at);
    let flanks = [Side::Left, Side::Right].map(|side| case.borders[side].position);
    let flanks = flanks.into_iter().flatten().map(Point::from);
    let bounds = case.layout().join(Bounds::of(probes.chain(flanks)));
    if bounds.is_empty() {
        Bounds::of([Point::default()])
    } else {
        bounds
    }
}

/// The least resistance through which one of these sides lets heat out, m²·K/W.
fn least_resistance(case: &CheckedCase, sides: &[Side]) -> f64 {
    let open = sides
        .iter()
        .filter_map(|&side| case.borders[side].exposure.resistance());
    open.map(|resistance| resistance.total())
        .reduce(f64::min)
        .unwrap_or(0.0)
}

/// How far beyond landmarks this wide and deep the ground may be cut off, m.
fn reach(case: &CheckedCase, width: f64, depth: f64) -> f64 {
    let sheet = Sheet::new(case, depth);
    let ground = case.materials[case.ground].conductivity;
    if !case.is_unbounded(Side::Bottom) {
        let film = least_resistance(case, &[Side::Surface, Side::Bottom]);
        return DECAY_LENGTHS * (sheet.conductance * (sheet.resistance + film)).sqrt();
    }
    let between = case.section().size().re;
    if between.is_finite() {
        let film = least_resistance(case, &[Side::Left, Side::Right]);
        return DECAY_LENGTHS * (between * (between + ground * film)).sqrt();
    }
    // Layers and a film count as the thickness of plain ground that would conduct as they do.
    let film = least_resistance(case, &[Side::Surface]);
    let size = width
        .max(depth)
        .max(sheet.conductance / ground)
        .max(ground * (sheet.resistance + film));
    FAR * if size > 0.0 { size } else { 1.0 }
}

/// The box for a steady solve. It keeps the sides that the case gives.
pub(crate) fn domain(case: &CheckedCase) -> Bounds {
    let marks = landmarks(case);
    let position = |side: Side| case.borders[side].position;
    let depth = position(Side::Bottom).unwrap_or(case.layered_depth().max(marks.high.im));
    let reach = reach(case, marks.size().re, depth);
    Bounds {
        low: point(position(Side::Left).unwrap_or(marks.low.re - reach), 0.0),
        high: point(
            position(Side::Right).unwrap_or(marks.high.re + reach),
            position(Side::Bottom).unwrap_or(depth + reach),
        ),
    }
}
