//! Builds a case from a conformed tree: the top level, the sides and the air.

use super::model::*;
use super::report::{Report, Source, same_name};
use super::tree::{Node, Value};
use super::{Case, Material, WeatherCache};
use crate::geometry::{Point, point};
use std::sync::Arc;

/// The newest version of the case format.
const FORMAT: f64 = 1.0;

pub(super) struct Reader<'a> {
    pub source: &'a Arc<Source>,
    pub report: Report,
    pub materials: Vec<Material>,
    pub weather: WeatherCache,
}

impl Reader<'_> {
    /// The case, which is sound only if the report ends with no errors.
    pub fn case(&mut self, root: &Node, written: Node) -> Case {
        if root
            .optional("format")
            .is_some_and(|format| format > FORMAT)
        {
            self.report.error(
                root.at("format"),
                format!("this groundtherm reads format {FORMAT} only"),
                "install a newer groundtherm",
            );
        }
        root.get("materials")
            .into_iter()
            .for_each(|table| self.define_materials(table));
        let air = root.get("air").map(|node| self.air(node));
        if air.is_some() {
            let buried = [
                "ground", "surface", "bottom", "left", "right", "trenches", "regions", "channels",
                "probes", "season",
            ];
            self.report
                .forbid(root, &buried, "in a case with [air], which has no ground");
            if root.list("pipes").is_empty() && root.list("walls").is_empty() {
                self.report.error(
                    root.at("air"),
                    "nothing stands in this air",
                    "add [[pipes]] or [[walls]]",
                );
            }
        } else {
            self.report.forbid(root, &["walls"], "without [air]");
            for (table, line) in [
                ("ground", "material = \"loam\""),
                ("surface", "temperature = 5"),
            ] {
                if root.get(table).is_none()
                    && (table == "ground" || root.at("season").get("air").is_none())
                {
                    self.report.error(
                        root,
                        format!("[{table}] is missing"),
                        format!("add the table [{table}] with a line such as `{line}`"),
                    );
                }
            }
        }
        let ground = root
            .get("ground")
            .map_or(0, |ground| self.material(ground.at("material")));
        let layers = root
            .at("ground")
            .list("layers")
            .iter()
            .map(|layer| self.slab(layer))
            .collect();
        let sides = self.sides(root);
        let mut regions: Vec<Region> = root
            .list("trenches")
            .iter()
            .flat_map(|trench| self.trench(trench))
            .collect();
        regions.extend(self.regions(root));
        let (channels, cells) = self.channels(root);
        if root.get("bottom").is_some() {
            self.report.forbid(
                root.at("season"),
                &["geothermal_flux"],
                "with [bottom], which takes `heat_flux`",
            );
        }
        Case {
            title: root.text("title").unwrap_or_default().into(),
            patches: self.patches(root.at("surface"), &sides[SURFACE].exposure),
            pipes: self
                .named(root, "pipes", "pipe")
                .map(|(name, node)| self.pipe(name, node, air.is_some()))
                .collect(),
            probes: self
                .named(root, "probes", "probe")
                .map(|(name, node)| Probe {
                    name,
                    at: position(node),
                })
                .collect(),
            walls: self
                .named(root, "walls", "wall")
                .map(|(name, node)| self.wall(name, node))
                .collect(),
            season: root
                .get("season")
                .map(|node| self.season(node, sides[SURFACE].exposure.temperature)),
            materials: std::mem::take(&mut self.materials),
            weather: self.weather.take(),
            source: self.source.clone(),
            warnings: Vec::new(),
            conformed: Arc::new(root.clone()),
            written: Arc::new(written),
            ground,
            layers,
            sides,
            regions,
            channels,
            cells,
            air,
        }
    }

    /// The items of a list with their names, which must differ. An unnamed item gets its index.
    pub(super) fn named<'n>(
        &mut self,
        table: &'n Node,
        key: &str,
        noun: &str,
    ) -> std::vec::IntoIter<(String, &'n Node)> {
        let mut named: Vec<(String, &Node)> = Vec::new();
        for (index, item) in table.list(key).iter().enumerate() {
            let name = item
                .text("name")
                .map_or(format!("{noun}-{index}"), String::from);
            if named.iter().any(|(old, _)| same_name(old, &name)) {
                self.report.error(
                    item.at("name"),
                    format!("two {key} are named `{name}`"),
                    "give each its own name",
                );
            }
            named.push((name, item));
        }
        named.into_iter()
    }

    /// Warns of a temperature that makes more sense in kelvins.
    pub(super) fn doubt_kelvins(&mut self, node: &Node, above: f64) {
        let given = node.as_number();
        if given > above {
            self.report.warn(
                node,
                format!("{given} is read as °C; if it is in kelvins, write \"{given} K\""),
            );
        }
    }

    fn exposure(&mut self, node: &Node) -> Exposure {
        if node.get("heat_flux").is_some() {
            self.report.forbid(
                node,
                &["temperature", "heat_transfer", "snow"],
                "with `heat_flux`",
            );
        }
        self.doubt_kelvins(node.at("temperature"), 180.0);
        let snow = node.get("snow").map_or(0.0, |snow| {
            snow.at("thickness").as_number() / self.snow_conductivity(snow)
        });
        Exposure {
            temperature: node.optional("temperature"),
            outdoors: false,
            film: node.optional("heat_transfer").map_or(0.0, f64::recip),
            snow,
            flux: node.optional("heat_flux").unwrap_or(0.0),
            n_factors: Self::n_factors(node),
        }
    }

    fn sides(&mut self, root: &Node) -> [Side; 4] {
        let weather = root
            .at("season")
            .get("air")
            .filter(|_| root.get("season").is_some());
        let mut sides = [Side::default(); 4];
        for (index, side) in sides.iter_mut().enumerate() {
            let Some(node) = root.get(SIDE_NAMES[index]) else {
                continue;
            };
            *side = Side {
                position: node.optional("depth").or(node.optional("x")),
                exposure: self.exposure(node),
            };
            if index == SURFACE && weather.is_some() {
                self.report
                    .forbid(node, &["heat_flux"], "with the air of [season]");
            } else if side.exposure.temperature.is_none()
                && node.get("heat_flux").is_none()
                && side.exposure.resistance() > 0.0
            {
                self.report.require(node, "temperature");
            }
        }
        sides[SURFACE].position = Some(0.0);
        sides[SURFACE].exposure.outdoors =
            weather.is_some() || sides[SURFACE].exposure.temperature.is_some();
        sides
    }

    fn patches(&mut self, surface: &Node, open: &Exposure) -> Vec<Patch> {
        let mut patches: Vec<Patch> = Vec::new();
        for (name, node) in self.named(surface, "patches", "patch") {
            let mut exposure = self.exposure(node);
            if exposure.temperature.is_none() && node.get("heat_flux").is_none() {
                let film = if node.get("heat_transfer").is_some() {
                    exposure.film
                } else {
                    open.film
                };
                exposure = Exposure {
                    temperature: open.temperature,
                    outdoors: open.outdoors,
                    film,
                    ..exposure
                };
            } else {
                self.report.forbid(
                    node,
                    &["n_factors"],
                    "on a patch that is not open to the air",
                );
            }
            let x = self.interval(node.at("x"));
            if let Some(other) = patches
                .iter()
                .find(|other| x[0] < other.x[1] && other.x[0] < x[1])
            {
                self.report.error(
                    node.at("x"),
                    format!("it overlaps the patch `{}`", other.name),
                    "let one end where the other starts",
                );
            }
            patches.push(Patch { name, x, exposure });
        }
        patches
    }

    /// Two different numbers in either order, the lesser first.
    pub(super) fn interval(&mut self, node: &Node) -> [f64; 2] {
        let [a, b] = node.pair();
        if (a - b).abs() < 1e-6 {
            self.report.error(
                node,
                "the two ends are the same",
                "give two values at least 0.001 mm apart",
            );
        }
        if a > b { [b, a] } else { [a, b] }
    }

    fn air(&mut self, node: &Node) -> Air {
        self.doubt_kelvins(node.at("temperature"), 180.0);
        let film = match self
            .report
            .one_of(node, &["heat_transfer", "wind_speed", "indoors"])
        {
            Some("heat_transfer") => AirFilm::Given(node.number("heat_transfer")),
            Some("wind_speed") => AirFilm::Wind(node.number("wind_speed")),
            _ => AirFilm::Indoors,
        };
        if node.at("indoors").value == Value::Flag(false) {
            self.report.error(
                node.at("indoors"),
                "outdoors the film depends on the wind",
                "give `wind_speed` in place of `indoors`",
            );
        }
        Air {
            temperature: node.number("temperature"),
            film,
            humidity: node.optional("humidity"),
        }
    }

    fn wall(&mut self, name: String, node: &Node) -> Wall {
        Wall {
            name,
            temperature: node.number("temperature"),
            layers: node
                .list("layers")
                .iter()
                .map(|layer| self.slab(layer))
                .collect(),
        }
    }
}

pub(super) fn position(node: &Node) -> Point {
    point(node.number("x"), node.number("depth"))
}
