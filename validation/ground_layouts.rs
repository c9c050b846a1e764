//! Puts a random layout under an uneven surface, or into flowing groundwater.

use fastrand::Rng;
use serde_json::{Value, json};

/// Mixed into the seed, so that these draws do not repeat those that made the layout.
const STREAM: u64 = 0x0009_70d1;

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// On the layouts' raster of 5 cm, so that corners and tables often meet their shapes.
fn raster(rng: &mut Rng, low: f64, high: f64) -> f64 {
    (20.0 * between(rng, low, high)).round() / 20.0
}

/// An embankment, a ditch, a hillside, a bank or rough ground, by the seed's turn.
fn profile(rng: &mut Rng, turn: u64) -> Vec<[f64; 2]> {
    let (start, height) = (raster(rng, -2.5, 2.5), raster(rng, 0.2, 2.5));
    let run = height * [0.0, 0.1, 1.0, 1.5, 3.0][rng.usize(..5)];
    let (top, width) = (raster(rng, -1.0, 0.3), raster(rng, 0.3, 3.5));
    let foot = top + height;
    match turn % 5 {
        0 => vec![
            [-width - run, foot],
            [-width, top],
            [width, top],
            [width + run, foot],
        ],
        1 => {
            let far = start + run + width / 3.0;
            vec![
                [start, top],
                [start + run, foot],
                [far, foot],
                [far + run, top],
            ]
        }
        2 => {
            let (reach, fall) = (between(rng, 3.0, 40.0), between(rng, -0.6, 0.6));
            let fall = (fall * reach).clamp(-4.0, 4.0);
            vec![[-reach, top - fall], [reach, top + fall]]
        }
        3 if rng.bool() => vec![[start, top], [start + run, foot]],
        3 => vec![[start - run, foot], [start, top]],
        _ => {
            let place = |k: u8| [f64::from(k) * 0.9 - 3.0, raster(rng, -0.8, 0.5)];
            (0..8).map(place).collect()
        }
    }
}

/// The depth of a profile at `x`.
fn depth_at(profile: &[[f64; 2]], x: f64) -> f64 {
    let [x0, left] = *profile.iter().rfind(|p| p[0] < x).unwrap_or(&profile[0]);
    let [x1, right] = *profile
        .iter()
        .find(|p| p[0] >= x)
        .unwrap_or(&profile[profile.len() - 1]);
    let share = if x1 > x0 { (x - x0) / (x1 - x0) } else { 0.0 };
    left + share * (right - left)
}

/// The layout under the first profile that leaves it in the ground. Its probes keep their covers.
pub fn with_terrain(level: Value, seed: u64) -> Value {
    let mut rng = Rng::with_seed(seed ^ STREAM);
    loop {
        let (mut case, profile) = (level.clone(), profile(&mut rng, seed));
        for probe in case
            .get_mut("probes")
            .and_then(Value::as_array_mut)
            .into_iter()
            .flatten()
        {
            let [x, cover] = ["x", "depth"].map(|key| probe[key].as_f64().unwrap_or(0.0));
            probe["depth"] = (depth_at(&profile, x) + cover).into();
        }
        case["surface"]["profile"] = json!(profile);
        // A weather file is not at hand here.
        let mut steady = case.clone();
        if steady
            .as_object_mut()
            .is_some_and(|tables| tables.remove("season").is_some())
        {
            steady["surface"]["temperature"] = 5.into();
        }
        if steady.to_string().parse::<groundtherm::Case>().is_ok() && !has_bare_contact(&steady) {
            return case;
        }
    }
}

/// A held carrier that touches a held surface has no finite answer.
fn has_bare_contact(case: &Value) -> bool {
    let mut grown = case.clone();
    for pipe in grown["pipes"].as_array_mut().into_iter().flatten() {
        pipe["diameter"] = (pipe["diameter"].as_f64().unwrap_or(0.0) + 1e-5).into();
        pipe["layers"] = json!([]);
    }
    let fault = grown.to_string().parse::<groundtherm::Case>().err();
    fault.is_some_and(|fault| fault.to_string().contains("out of the ground"))
}

/// The flux is from 1 mm to 1 m a day, either way.
fn table_and_flux(rng: &mut Rng) -> (f64, f64) {
    let sense = if rng.bool() { 1.0 } else { -1.0 };
    let flux = sense * 10.0_f64.powf(between(rng, -8.0, -5.0));
    let table = if rng.u8(..4) == 0 {
        0.0
    } else {
        raster(rng, 0.1, 2.2)
    };
    (table, flux)
}

/// With fills that are tight, or from 10 times less to 10 times more permeable than the ground. One
/// layout in four keeps its surface, which mostly freezes, unless it is `plain`. A winter gets the flow alone.
pub fn with_groundwater(mut case: Value, seed: u64, plain: bool) -> Value {
    let mut rng = Rng::with_seed(!seed ^ STREAM);
    let (table, flux) = table_and_flux(&mut rng);
    if case.get("season").is_some() {
        case["groundwater"] = json!({ "table": table, "darcy_flux": flux });
        return case;
    }
    for (name, decades) in [("soil", 0.0), ("sand", 1.0), ("gravel", 1.0)] {
        let ratio = 10.0_f64.powf(between(&mut rng, -decades, decades));
        if name == "soil" || rng.u8(..5) > 0 {
            case["materials"][name]["hydraulic_conductivity"] = (1e-4 * ratio).into();
        }
    }
    case["groundwater"] = if rng.bool() {
        json!({ "table": table, "darcy_flux": flux })
    } else {
        json!({ "table": table, "gradient": flux / 1e-4 })
    };
    if plain || !seed.is_multiple_of(4) {
        case["surface"]["temperature"] = between(&mut rng, 1.0, 15.0).into();
    } else if case.get("bottom").is_none() {
        case["bottom"] = json!({ "depth": 10, "temperature": 6 });
    }
    case
}
