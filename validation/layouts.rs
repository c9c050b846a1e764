//! Seeded random layouts, for the property tests and for the campaign against finite elements.
//!
//! Positions fall on a 5 cm raster, now and then missed by a hair, so that shapes touch, share
//! edges and nearly share them far more often than chance would have it.

use fastrand::Rng;
use serde_json::{Value, json};

const SOILS: [&str; 3] = ["soil", "sand", "gravel"];
const FILLS: [&str; 5] = ["sand", "gravel", "board", "concrete", "board"];

/// The outside of a pipe's outermost layer, m.
#[derive(Clone, Copy)]
struct Skin {
    x: f64,
    depth: f64,
    radius: f64,
}

struct Draw {
    rng: Rng,
    /// Only what the finite-element reference can read and mesh.
    plain: bool,
}

impl Draw {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.rng.f64()
    }

    fn chance(&mut self, share: f64) -> bool {
        self.rng.f64() < share
    }

    /// A chance of something that the reference does not know.
    fn exotic(&mut self, share: f64) -> bool {
        self.chance(share) && !self.plain
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn hair(&mut self) -> f64 {
        match self.plain {
            true => self.pick(&[1e-3, 5e-3, 0.05]),
            false => self.pick(&[0.0, 0.0, 0.0, 1e-3, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-9]),
        }
    }

    fn raster(&mut self, low: f64, high: f64) -> f64 {
        let miss = if self.chance(0.15) {
            self.hair() * self.pick(&[1.0, -1.0])
        } else {
            0.0
        };
        (self.between(low, high) * 20.0).round() / 20.0 + miss
    }

    fn region(&mut self) -> Value {
        let (x, depth) = (
            self.raster(-1.2, 1.2),
            self.raster(if self.plain { 0.7 } else { -0.1 }, 1.8),
        );
        let material = self.pick(&FILLS);
        match self.rng.u8(..4) {
            0 => {
                json!({ "material": material, "circle": { "x": x, "depth": depth, "diameter": self.raster(0.2, 1.0) } })
            }
            1 => {
                let count = self.rng.usize(3..9);
                let corners: Vec<[f64; 2]> = (0..count)
                    .map(|k| {
                        let (angle, reach) = (
                            std::f64::consts::TAU * (k as f64 + self.between(0.0, 0.4))
                                / count as f64,
                            self.between(0.15, 0.6),
                        );
                        [x + reach * angle.cos(), depth + reach * angle.sin()]
                    })
                    .collect();
                json!({ "material": material, "polygon": corners })
            }
            _ => {
                let thickness = self.pick(&[0.01, 0.05, 0.1, 0.4]);
                json!({ "material": material, "rectangle": { "x": [x, x + self.raster(0.2, 1.8)], "depth": [depth, depth + thickness] } })
            }
        }
    }

    fn channel(&mut self) -> Value {
        let wall = self.pick(&[0.05, 0.1]);
        let mut channel = json!({ "name": "duct", "x": self.raster(-0.6, 0.6), "depth": self.raster(0.8, 1.5), "wall": wall, "material": "concrete" });
        if self.exotic(0.2) {
            channel["diameter"] = 1.0.into();
        } else {
            (channel["width"], channel["height"]) =
                (self.pick(&[0.9, 1.2]).into(), self.pick(&[0.6, 0.9]).into());
            if self.exotic(0.3) {
                channel["shape"] = "arch".into();
            }
        }
        if self.exotic(0.3) {
            channel["fill"] =
                json!([{ "material": "board", "thickness": self.pick(&[0.1, 0.3, 0.6]) }]);
        }
        channel
    }

    /// A pipe without its place, and its outer radius.
    fn pipe(&mut self, index: usize, must_be_covered: bool) -> (Value, f64) {
        let diameter = self.pick(&[0.02, 0.057, 0.1, 0.1, 0.2, 0.219, 0.3, 0.53, 1.4]);
        let mut layers = Vec::new();
        let mut radius = diameter / 2.0;
        if must_be_covered || self.chance(0.7) {
            let thickness = self.pick(&[0.01, 0.05, 0.05, 0.1]);
            let mut layer = json!({ "material": "foam", "thickness": thickness });
            if self.exotic(0.15) {
                layer["sag"] = (thickness * self.pick(&[0.3, 0.9, 1.0])).into();
            }
            if self.exotic(0.15) {
                layer["sectors"] = json!([{ "from": self.pick(&[0, 90, 135]), "to": self.pick(&[180, 225, 270]) }]);
                let (key, value) = if self.chance(0.5) {
                    ("material", json!("sand"))
                } else {
                    ("missing", json!(true))
                };
                layer["sectors"][0][key] = value;
            }
            layers.push(layer);
            radius += thickness;
            if self.chance(0.4) {
                let (material, thickness) = if self.exotic(0.4) {
                    ("steel", 0.0005)
                } else {
                    ("sand", 0.005)
                };
                layers.push(json!({ "material": material, "thickness": thickness }));
                radius += thickness;
            }
        }
        let mut pipe =
            json!({ "name": format!("p{index}"), "diameter": diameter, "layers": layers });
        if index > 0 && self.chance(0.2) {
            pipe["heat_flow"] = 0.into();
        } else {
            pipe["temperature"] = self.between(20.0, 130.0).into();
        }
        if self.exotic(0.15) {
            (pipe["wall"], pipe["heat_transfer"]) = (
                json!({ "material": "sand", "thickness": diameter / 11.0 }),
                500.into(),
            );
        }
        (pipe, radius)
    }

    fn materials(&mut self) -> Value {
        json!({
            "soil": { "conductivity": self.between(0.6, 2.5) },
            "sand": { "conductivity": self.between(0.3, 1.5) },
            "gravel": { "conductivity": 2.3 },
            "concrete": { "conductivity": 1.6 },
            "steel": { "conductivity": 50 },
            "board": { "conductivity": 0.033 },
            "foam": { "conductivity": self.between(0.025, 0.08) },
        })
    }

    fn surface(&mut self) -> Value {
        let mut surface = json!({ "temperature": self.between(-20.0, 10.0) });
        if self.chance(0.6) {
            surface["heat_transfer"] = self.between(5.0, 30.0).into();
            if self.exotic(0.25) {
                surface["snow"] = json!({ "thickness": 0.3, "conductivity": 0.2 });
                surface["patches"] =
                    json!([{ "x": [self.raster(-2.0, -0.2), self.raster(0.0, 2.0)] }]);
            }
        }
        surface
    }

    fn trench(&mut self) -> Value {
        let top = if self.chance(0.5) {
            json!({ "material": "gravel" })
        } else {
            json!({ "material": "gravel", "thickness": 0.3 })
        };
        let bedding = json!({ "material": "sand", "thickness": self.raster(0.2, 0.7) });
        let slope = self.pick(&[0.0, 0.02, 0.35, 1.0]);
        json!({
            "x": self.raster(-0.5, 0.5),
            "depth": self.raster(1.2, 2.0),
            "bottom_width": self.raster(0.6, 2.0),
            "slope": slope,
            "fill": [bedding, top],
        })
    }

    /// A pipe lies anywhere, or all but touches the last pipe, a channel's floor, a line of the
    /// raster or the surface.
    fn place(&mut self, radius: f64, last: Option<Skin>, channel: Option<&Value>) -> Skin {
        let (mut x, mut depth) = (self.raster(-1.2, 1.2), self.raster(0.4, 1.9));
        match (self.rng.u8(..6), last, channel) {
            (0 | 1, Some(last), _) => {
                let angle = self.pick(&[0.0, 0.0, 0.7, std::f64::consts::FRAC_PI_2]);
                let distance = last.radius + radius + self.hair();
                x = last.x + distance * angle.cos();
                depth = last.depth + distance * angle.sin();
            }
            (0..=3, _, Some(channel)) => {
                let height = number(&channel["height"]).max(number(&channel["diameter"]));
                let floor = number(&channel["depth"]) + height / 2.0;
                x = number(&channel["x"]) + self.pick(&[0.0, -0.2]);
                depth = floor - radius - self.hair();
            }
            (2, ..) => depth = self.raster(0.8, 2.0) - radius - self.hair(),
            (3, ..) if self.chance(0.4) => depth = radius + 0.005,
            _ => {}
        }
        Skin { x, depth, radius }
    }

    fn pipes(&mut self, channel: Option<&Value>) -> Value {
        let mut pipes = Vec::new();
        let mut last = None;
        for index in 0..self.rng.usize(1..5) {
            let (mut pipe, radius) = self.pipe(index, channel.is_some() && self.plain);
            let skin = self.place(radius, last, channel);
            pipe["x"] = skin.x.into();
            pipe["depth"] = (skin.depth - number(&pipe["layers"][0]["sag"])).into();
            pipes.push(pipe);
            last = Some(skin);
        }
        pipes.into()
    }

    /// The order of the draws fixes every seed's layout, so it must not change.
    fn case(&mut self) -> Value {
        let mut case = json!({
            "materials": self.materials(),
            "ground": { "material": "soil", "layers": [] },
            "surface": self.surface(),
            "trenches": [], "channels": [], "pipes": [],
        });
        if self.chance(0.35) {
            case["bottom"] = json!({ "depth": self.pick(&[5, 10]), "temperature": 6 });
        }
        if self.exotic(0.1) {
            case["left"] = json!({ "x": -3.5 });
        }
        case["ground"]["layers"] = (0..self.rng.u8(..3))
            .map(|_| json!({ "material": self.pick(&SOILS), "thickness": self.raster(0.1, 1.2) }))
            .collect();
        if self.chance(0.4) {
            case["trenches"] = json!([self.trench()]);
        }
        case["regions"] = (0..self.rng.u8(..4)).map(|_| self.region()).collect();
        if self.chance(0.25) {
            case["channels"] = json!([self.channel()]);
        }
        case["pipes"] = self.pipes(case["channels"].get(0));
        case["probes"] = json!([{ "name": "far", "x": self.between(2.5, 3.2), "depth": self.between(0.1, 2.0) }]);
        case
    }
}

/// A key that is left out counts as 0.
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(0.0)
}

/// The layout of a seed: the first that is drawn which can be built.
pub fn layout(seed: u64, plain: bool) -> Value {
    let mut draw = Draw {
        rng: Rng::with_seed(seed),
        plain,
    };
    loop {
        let case = draw.case();
        if case.to_string().parse::<groundtherm::Case>().is_ok() && !has_carriers_in_contact(&case)
        {
            return case;
        }
    }
}

/// Two held carriers that touch have no finite answer.
fn has_carriers_in_contact(case: &Value) -> bool {
    let pipes = case["pipes"].as_array().map_or(&[][..], Vec::as_slice);
    let circle = |pipe: &Value| ["x", "depth", "diameter"].map(|key| number(&pipe[key]));
    pipes.iter().enumerate().any(|(index, pipe)| {
        let [x, depth, diameter] = circle(pipe);
        depth - diameter / 2.0 < 1e-6
            || pipes[..index].iter().map(circle).any(|other| {
                (x - other[0]).hypot(depth - other[1]) < (diameter + other[2]) / 2.0 + 1e-6
            })
    })
}
