//! Seeded ordinary seasonal cases, for the tests and for `winter_campaign.py`.
//!
//! Each is a repeating year with one pipe in a soil of the catalogue. Four in five have a mean air
//! from −7 to 7 °C, where frost and the edge of permafrost are; the rest range from Yakutsk to Madrid.

use fastrand::Rng;
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// The name under which a case looks for its weather file.
pub const WEATHER_FILE: &str = "weather.csv";

/// A case, and the text of its weather file if it has one.
pub struct Winter {
    pub case: Value,
    pub weather: Option<String>,
}

/// The air's yearly wave, °C.
#[derive(Clone, Copy)]
struct Climate {
    mean: f64,
    amplitude: f64,
}

struct Draw(Rng);

impl Draw {
    /// To two decimals, as a user would write it.
    fn between(&mut self, low: f64, high: f64) -> f64 {
        ((low + (high - low) * self.0.f64()) * 100.0).round() / 100.0
    }

    fn chance(&mut self, share: f64) -> bool {
        self.0.f64() < share
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    fn climate(&mut self) -> Climate {
        let mean = if self.chance(0.8) {
            self.between(-7.0, 7.0)
        } else {
            self.between(-10.0, 15.0)
        };
        // Colder places are more continental: Yakutsk has −9 ± 29 °C, and Madrid 15 ± 10 °C.
        let amplitude = (17.0 - 0.7 * mean + self.between(-4.0, 4.0)).max(6.0);
        Climate { mean, amplitude }
    }

    /// A year of daily means: the wave, and spells of about 4 K that last about a week.
    fn weather(&mut self, climate: Climate) -> String {
        let mut text = String::from("date,temperature\n");
        let (mut date, mut spell) = (jiff::civil::date(2021, 1, 1), 0.0);
        for day in 0..365 {
            spell = 0.85 * spell + self.between(-3.6, 3.6);
            let wave = climate.amplitude * (TAU * (f64::from(day) - 20.0) / 365.0).cos();
            text += &format!("{date},{:.1}\n", climate.mean - wave + spell);
            date += jiff::Span::new().days(1);
        }
        text
    }

    /// An idle water pipe, a service pipe that stops, a heating pipe, or a bare warm one.
    fn pipe(&mut self) -> Value {
        let diameter = self.pick(&[0.063, 0.11, 0.16, 0.2, 0.315]);
        let mut pipe = json!({ "name": "pipe", "x": 0, "depth": self.between(0.8, 2.5), "diameter": diameter });
        let foam = json!([{ "material": "pur-foam", "thickness": self.between(0.03, 0.07) }]);
        match self.0.u8(..10) {
            0..5 => pipe["heat_flow"] = 0.into(),
            5 => {
                pipe["temperature"] = self.between(3.0, 8.0).into();
                pipe["layers"] = foam;
                pipe["off"] = json!([{ "from": "25 Jan", "to": "15 Feb" }]);
            }
            6..9 => {
                pipe["temperature"] = self.between(50.0, 110.0).into();
                pipe["layers"] = foam;
            }
            _ => pipe["temperature"] = self.between(5.0, 70.0).into(),
        }
        pipe
    }

    fn add_snow(&mut self, case: &mut Value) {
        let deepest = self.between(0.1, 0.5);
        let shares = [0.75, 1.0, 0.9, 0.1, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.15, 0.5];
        case["season"]["snow"] = json!({ "thickness": shares.map(|share| share * deepest) });
        if self.chance(0.5) {
            let half = self.between(1.5, 4.0);
            case["surface"]["patches"] = json!([{ "name": "road", "x": [-half, half] }]);
        }
    }
}

pub fn winter(seed: u64) -> Winter {
    let mut draw = Draw(Rng::with_seed(seed));
    let climate = draw.climate();
    let mut case = json!({
        "ground": { "material": draw.pick(&["gravel", "sand", "sandy-loam", "loam", "clay"]) },
        "surface": { "heat_transfer": draw.between(10.0, 25.0) },
        "pipes": [draw.pipe()],
        "season": { "air": { "mean": climate.mean, "amplitude": climate.amplitude } },
    });
    if draw.chance(0.3) {
        let deep = climate.mean + draw.between(0.0, 3.0);
        case["bottom"] = json!({ "depth": draw.pick(&[8, 12, 20]), "temperature": deep });
    } else if draw.chance(0.3) {
        case["season"]["geothermal_flux"] = 0.05.into();
    }
    if draw.chance(0.35) {
        draw.add_snow(&mut case);
    }
    if draw.chance(0.2) {
        let top = case["pipes"][0]["depth"].as_f64().unwrap_or(1.0) - 0.45;
        let shape =
            json!({ "x": 0, "width": draw.between(1.0, 2.5), "depth": top, "thickness": 0.1 });
        case["regions"] = json!([{ "name": "board", "material": "xps", "rectangle": shape }]);
    }
    if draw.chance(0.3) {
        case["probes"] = json!([{ "x": draw.between(-3.0, 3.0), "depth": draw.between(0.3, 3.0) }]);
    }
    let mut weather = None;
    if draw.chance(0.15) {
        weather = Some(draw.weather(climate));
        case["season"]["air"] = json!({ "file": WEATHER_FILE });
    } else if draw.chance(0.15) {
        let cold = climate.mean - climate.amplitude - 12.0;
        case["season"]["cold_spell"] = json!({ "temperature": cold, "days": 7 });
    }
    Winter { case, weather }
}
