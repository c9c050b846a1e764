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
    case["probes"] = (0..3)
        .map(|k| json!({ "name": format!("near-{k}"), "x": 3.0 * rng.f64() - 1.5, "depth": 0.05 + 2.5 * rng.f64() }))
        .collect();
    case
}
