//! The finite box that stands for unbounded ground.

use super::stream::decay_length;
use crate::case::{CheckedCase, Side};
use crate::geometry::{Bounds, point};

/// Unbounded ground ends at this many times the reach of the layout. The error of that cut
/// falls with the square of the distance, and is about 1e-8 here.
const FAR: f64 = 1e4;
/// The same where groundwater flows, which leaves about 1e-6. The head of a thin aquifer would
/// lose its digits in longer cells.
const FAR_IN_FLOW: f64 = 1e3;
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

/// The box round the layout, the probes, the surface's corners and the sides that are given.
fn landmarks(case: &CheckedCase) -> Bounds {
    let probes = case.probes.iter().map(|probe| probe.at);
    let on_surface = |x: f64| point(x, case.terrain.depth_at(x));
    let flanks = case.flanks().into_iter().filter(|x| x.is_finite());
    let points = Bounds::of(probes.chain(flanks.map(on_surface)));
    let bounds = case.layout().join(case.relief()).join(points);
    if bounds.is_empty() {
        Bounds::of([on_surface(0.0)])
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
        let resistance = sheet.resistance + film;
        let by_flow = case
            .seepage()
            .map_or(0.0, |water| decay_length(case, water, resistance));
        return DECAY_LENGTHS * (sheet.conductance * resistance).sqrt()
            + (DECAY_LENGTHS * by_flow).min(FAR * depth);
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
    let far = if case.seepage().is_some() {
        FAR_IN_FLOW
    } else {
        FAR
    };
    far * if size > 0.0 { size } else { 1.0 }
}

/// The box for a steady solve. It keeps the sides that the case gives.
pub(crate) fn domain(case: &CheckedCase) -> Bounds {
    let marks = landmarks(case);
    let position = |side: Side| case.borders[side].position;
    let surface = case.terrain.depths(case.flanks());
    let layered = surface.high + case.layered_depth();
    let table = case.seepage().map_or(layered, |water| water.table);
    let depth = position(Side::Bottom).unwrap_or(layered.max(table).max(marks.high.im));
    let reach = reach(case, marks.size().re, depth - surface.low);
    Bounds {
        low: point(
            position(Side::Left).unwrap_or(marks.low.re - reach),
            surface.low,
        ),
        high: point(
            position(Side::Right).unwrap_or(marks.high.re + reach),
            position(Side::Bottom).unwrap_or(depth + reach),
        ),
    }
}
