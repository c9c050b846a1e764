//! Builds a case from a conformed tree: the top level, the sides, trenches and regions.

use super::model::*;
use super::report::{Report, Source, same_name};
use super::tree::{Node, Value};
use super::{Case, Material, WeatherCache};
use crate::geometry::{Outline, Point, crossings, length, point};
use std::sync::Arc;

/// The newest version of the case format.
const FORMAT: f64 = 1.0;
const MOST_CORNERS: usize = 5000;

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
    fn interval(&mut self, node: &Node) -> [f64; 2] {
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

    /// Materials with the heights of their tops, for layers stacked in a space `room` high.
    pub(super) fn stack(&mut self, layers: &[Node], room: f64) -> Vec<(usize, f64)> {
        let mut height = 0.0;
        let mut stack = Vec::new();
        for (index, layer) in layers.iter().enumerate() {
            if index + 1 < layers.len() {
                self.report.require(layer, "thickness");
            }
            let top = layer
                .optional("thickness")
                .map_or(room, |thickness| height + thickness);
            if top > room * (1.0 + 1e-9) {
                let mend =
                    "make the layers thinner, or leave out the last thickness to fill what remains";
                self.report.error(
                    layer.at("thickness"),
                    format!("the fill is {top:.4} m high, and there is room for {room} m"),
                    mend,
                );
                break;
            }
            if top > height + 1e-9 * room {
                stack.push((self.material(layer.at("material")), top.min(room)));
            } else if top <= room {
                self.report
                    .warn(layer, "no room is left for this layer, so it has no effect");
            }
            height = top;
        }
        stack
    }

    fn trench(&mut self, node: &Node) -> Vec<Region> {
        let (x, depth) = (node.number("x"), node.number("depth"));
        let corner = |side: f64, height: f64| {
            point(
                x + side
                    * (node.number("bottom_width") / 2.0
                        + node.optional("slope").unwrap_or(0.0) * height),
                depth - height,
            )
        };
        let mut low = 0.0;
        let layers = self
            .stack(node.list("fill"), depth)
            .into_iter()
            .zip(node.list("fill"));
        let regions = layers.map(|((material, high), layer)| {
            let outline = Outline::polygon(&[
                corner(-1.0, low),
                corner(1.0, low),
                corner(1.0, high),
                corner(-1.0, high),
            ]);
            low = high;
            Region {
                outline,
                material,
                is_backfill: true,
                place: layer.place.clone(),
            }
        });
        regions.collect()
    }

    fn regions(&mut self, root: &Node) -> Vec<Region> {
        let corners: usize = root
            .list("regions")
            .iter()
            .map(|region| region.list("polygon").len())
            .sum();
        if corners > MOST_CORNERS {
            let message =
                format!("the polygons have {corners} corners, and the limit is {MOST_CORNERS}");
            self.report
                .error(root.at("regions"), message, "simplify them");
            return Vec::new();
        }
        let regions = self
            .named(root, "regions", "region")
            .filter_map(|(_, node)| {
                let material = self.material(node.at("material"));
                let key = self
                    .report
                    .one_of(node, &["rectangle", "polygon", "circle"])?;
                let shape = node.at(key);
                let outline = match key {
                    "rectangle" => Outline::rectangle(
                        self.extent(shape, "x", "width", 0.5),
                        self.extent(shape, "depth", "thickness", 0.0),
                    ),
                    "polygon" => self.polygon(shape),
                    _ => Outline::circle(position(shape), shape.number("diameter") / 2.0),
                };
                Some(Region {
                    outline,
                    material,
                    is_backfill: false,
                    place: node.place.clone(),
                })
            });
        regions.collect()
    }

    /// A rectangle's extent, as a pair or as a position with a size, of which `before` lies before it.
    fn extent(&mut self, node: &Node, key: &str, size: &str, before: f64) -> [f64; 2] {
        let Value::Number(at) = node.at(key).value else {
            self.report
                .forbid(node, &[size], &format!("when `{key}` gives both ends"));
            return self.interval(node.at(key));
        };
        let size = self.report.require(node, size);
        [at - before * size, at + (1.0 - before) * size]
    }

    fn polygon(&mut self, node: &Node) -> Outline {
        let corners: Vec<Point> = node
            .items()
            .iter()
            .map(Node::pair)
            .map(|[x, depth]| point(x, depth))
            .collect();
        let outline = Outline::polygon(&corners);
        let size = length(outline.bounds.size());
        let curves = &outline.curves;
        let mut pairs = (0..curves.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let meeting = pairs.find_map(|(a, b)| {
            let (a, b) = (&curves[a], &curves[b]);
            let lies_on = |p: Point, other: &crate::geometry::Curve| {
                (p != other.to && other.distance(p) < 1e-9 * size).then_some(p)
            };
            a.bounds().meets(b.bounds(), 1e-9 * size).then(|| {
                crossings(a, b, 1e-9 * size)
                    .pop()
                    .or(lies_on(a.from, b))
                    .or(lies_on(b.from, a))
            })?
        });
        if let Some(p) = meeting {
            let message = format!(
                "the polygon crosses or touches itself at x = {:.4}, depth = {:.4}",
                p.re, p.im
            );
            self.report
                .error(node, message, "list the corners in order round the outline");
        } else if corners.iter().all(|corner| corner.is_finite())
            && !corners.is_empty()
            && outline.area() <= 1e-12
        {
            self.report.error(
                node,
                "the polygon has no area",
                "give three corners that are not on one line",
            );
        }
        outline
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

fn position(node: &Node) -> Point {
    point(node.number("x"), node.number("depth"))
}
