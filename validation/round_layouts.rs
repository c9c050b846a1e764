//! The random layouts less their corners, for which the bound is narrower.

use fastrand::Rng;
use serde_json::{Value, json};

/// Keeps a layout's pipes, and its round regions. One in three keeps its layers too. The probes lie
/// among the pipes, and one layout in four is a single pipe, which is its own mirror image.
pub fn without_corners(mut case: Value, seed: u64) -> Value {
    let mut rng = Rng::with_seed(!seed);
    (case["trenches"], case["channels"]) = (json!([]), json!([]));
    if let Some(regions) = case["regions"].as_array_mut() {
        regions.retain(|region| region.get("circle").is_some());
    }
    if rng.u8(..3) > 0 {
        case["ground"]["layers"] = json!([]);
    }
    if rng.u8(..4) == 0 {
        (case["regions"], case["pipes"]) = (json!([]), json!([case["pipes"][0]]));
    }
    let pipes = case["pipes"].as_array().cloned().unwrap_or_default();
    let places = std::iter::repeat_with(|| (3.0 * rng.f64() - 1.5, 0.05 + 2.5 * rng.f64()));
    let probes = places.filter(|&place| !pipes.iter().any(|pipe| holds(pipe, place)));
    case["probes"] = (probes.take(3).enumerate())
        .map(|(k, (x, depth))| json!({ "name": format!("near-{k}"), "x": x, "depth": depth }))
        .collect();
    case
}

/// The finite-element reference reads no probe in a carrier.
fn holds(pipe: &Value, (x, depth): (f64, f64)) -> bool {
    let number = |key: &str| pipe[key].as_f64().unwrap_or(0.0);
    (x - number("x")).hypot(depth - number("depth")) <= number("diameter") / 2.0 + 1e-3
}
