//! Gives a random layout conductivities that vary with temperature.
//!
//! The seeds take turns: λ linear in T, frozen ground, and both together. Drying is drawn apart.

use fastrand::Rng;
use serde_json::{Value, json};

/// Mixed into the seed, so that the laws do not repeat the draws that made the layout.
const STREAM: u64 = 0x5eed_f057;

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// Slopes in W/(m·K²). Insulation's are like the catalogue's; a soil's λ may fall, as it dries.
fn add_slopes(case: &mut Value, rng: &mut Rng) {
    for (name, low, high) in [
        ("foam", 1e-4, 4e-4),
        ("board", 1e-4, 2e-4),
        ("soil", -2e-3, 5e-3),
        ("sand", -1e-3, 3e-3),
    ] {
        case["materials"][name]["conductivity_slope"] = between(rng, low, high).into();
    }
}

/// Soils that conduct from 0.8 to 2 times as well when frozen, under a freezing surface.
///
/// Over a warm bottom the front runs across the section. With none, the ground is permafrost and
/// the front closes round the pipes.
fn add_frost(case: &mut Value, rng: &mut Rng) {
    for name in ["soil", "sand", "gravel"] {
        let material = &mut case["materials"][name];
        let thawed = material["conductivity"].as_f64().unwrap_or(1.0);
        material["frozen_conductivity"] = (thawed * between(rng, 0.8, 2.0)).into();
        material["freezing_range"] = [0.1, 0.1, 0.5, 2.0][rng.usize(..4)].into();
    }
    case["surface"]["temperature"] = between(rng, -20.0, -1.0).into();
    if case.get("bottom").is_none() && rng.bool() {
        case["bottom"] = json!({ "depth": 10, "temperature": 6 });
    }
    // One held pipe in four is a water main or a chilled line, which keeps the front close to it.
    for pipe in case["pipes"].as_array_mut().into_iter().flatten() {
        if pipe.get("temperature").is_some() && rng.u8(..4) == 0 {
            pipe["temperature"] = between(rng, -15.0, 10.0).into();
        }
    }
}

/// The layout with the laws of its seed. Its shapes stay as they are.
pub fn with_laws(mut case: Value, seed: u64) -> Value {
    let mut rng = Rng::with_seed(seed ^ STREAM);
    let turn = seed % 3;
    if turn != 1 {
        add_slopes(&mut case, &mut rng);
    }
    if turn != 0 {
        add_frost(&mut case, &mut rng);
    }
    case
}

/// Soils that conduct from 1.5 to 5 times worse when dry. Every third seed has a law of [`with_laws`] too.
///
/// They dry from 15 to 45 °C, lower than real ones, so that a front forms round insulated pipes as well.
pub fn with_drying(mut case: Value, seed: u64) -> Value {
    if seed.is_multiple_of(3) {
        case = with_laws(case, seed / 3);
    }
    let mut rng = Rng::with_seed(!seed ^ STREAM);
    for name in ["soil", "sand", "gravel"] {
        let material = &mut case["materials"][name];
        let moist = material["conductivity"].as_f64().unwrap_or(1.0);
        material["dry_conductivity"] = (moist / between(&mut rng, 1.5, 5.0)).into();
        material["drying_temperature"] = between(&mut rng, 15.0, 45.0).into();
    }
    case
}
