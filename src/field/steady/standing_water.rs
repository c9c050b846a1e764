//! How long the water of a pipe in air can stand before it freezes.
//!
//! The water and the carrier have one temperature, and lose heat as in the steady state. The heat
//! in the insulation and the resistance of the ice are left out; both would lengthen the time.

use crate::case::{CheckedCase, Duty, Pipe};
use crate::catalog;
use crate::error::Result;
use crate::field::problem::{ALLOWED_ICE, water};
use std::f64::consts::PI;

/// By definition.
const SECONDS_PER_HOUR: f64 = 3600.0;
/// In °C. Hotter contents are likelier steam than water.
const HOTTEST_WATER: f64 = 150.0;
/// The cooling is summed in this many parts, over each of which the resistance hardly varies.
const PARTS: u32 = 64;

/// From the moment at which the flow or the cable stops.
pub(super) struct HoursToIce {
    pub first: f64,
    pub quarter: f64,
    /// The hours and the temperature, from the stop to the first ice.
    pub cooling: Vec<[f64; 2]>,
}

/// What a metre of pipe holds.
struct Contents {
    /// In m³/m.
    water: f64,
    /// Of the carrier's wall, J/(m·K).
    wall_capacity: f64,
}

impl Contents {
    /// A pipe that gives no `wall`, and has no size of steel, is all water.
    fn of(case: &CheckedCase, pipe: &Pipe) -> Self {
        let (thickness, capacity) = match pipe.wall {
            Some(wall) => (wall.thickness, case.materials[wall.material].heat_capacity),
            None => {
                let steel = catalog::material("steel").and_then(|steel| steel.heat_capacity);
                (catalog::steel_wall(pipe.diameter).unwrap_or(0.0), steel)
            }
        };
        let radius = pipe.diameter / 2.0;
        let water = PI * (radius - thickness).powi(2);
        Self {
            water,
            wall_capacity: (PI * radius * radius - water) * capacity.unwrap_or(0.0),
        }
    }
}

/// `None` unless the pipe holds liquid water at this `temperature`, and the `air` can freeze it.
/// `loss` gives its heat flow in W/m at any temperature.
pub(super) fn hours_to_ice(
    case: &CheckedCase,
    pipe: &Pipe,
    temperature: f64,
    air: f64,
    loss: impl Fn(f64) -> Result<f64>,
) -> Result<Option<HoursToIce>> {
    // Only a cable that falls short gives a pipe in air its heat flow.
    if temperature < 0.0 && matches!(pipe.duty, Duty::HeatFlow(_)) {
        return Ok(Some(HoursToIce {
            first: 0.0,
            quarter: 0.0,
            cooling: Vec::new(),
        }));
    }
    if air >= 0.0 || !(0.0..=HOTTEST_WATER).contains(&temperature) {
        return Ok(None);
    }
    let (contents, water) = (Contents::of(case, pipe), water());
    let capacity = contents.water * water.thawed_capacity() + contents.wall_capacity;
    // In the logarithm of the excess over the air, the time grows by the resistance alone.
    let whole = (temperature / -air).ln_1p();
    // The first parts are the shortest, for a picture on a logarithmic axis of time.
    let fallen = |part: u32| whole * (f64::from(part) / f64::from(PARTS)).powi(2);
    let excess = |fallen: f64| -air * (whole - fallen).exp();
    let (mut hours, mut cooling) = (0.0, vec![[0.0, temperature]]);
    for [from, to] in (0..PARTS).map(|part| [fallen(part), fallen(part + 1)]) {
        let middle = excess(from.midpoint(to));
        hours += capacity * (to - from) * middle / loss(air + middle)? / SECONDS_PER_HOUR;
        cooling.push([hours, air + excess(to)]);
    }
    let freezing = ALLOWED_ICE * contents.water * water.latent_heat / loss(0.0)?;
    Ok(Some(HoursToIce {
        first: hours,
        quarter: hours + freezing / SECONDS_PER_HOUR,
        cooling,
    }))
}
