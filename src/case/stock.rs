//! Pipes that are named by `dn` and `series`, spelt out as if they had been measured.

use super::model::Terrain;
use super::read::{mend_of_protrusion, terrain};
use super::syntax::{Node, Report, Value};
use crate::catalog::{self, CASING, Casing, PLASTIC, PipeSeries, StockPipe};
use crate::geometry::{Outline, point};

/// In metres. A casing that rises less than this over the surface touches it.
const TOUCHING: f64 = 1e-9;

/// The tree with no `dn` left in it, and a line on what each one stands for.
pub(super) fn spell_out(conformed: &Node, report: &mut Report) -> (Node, Vec<String>) {
    let (mut root, mut lines) = (conformed.clone(), Vec::new());
    let (mut returns, mut casings) = (Vec::new(), Vec::new());
    // The reading of the case reports a faulty profile.
    let terrain = terrain(conformed, &mut Report::default());
    for (index, pipe) in root.list_mut("pipes").iter_mut().enumerate() {
        let Some((series, size)) = look_up(pipe, report) else {
            continue;
        };
        let name = pipe
            .text("name")
            .map_or(format!("pipe-{index}"), String::from);
        lines.push(format!(
            "{name}: {}",
            series.describe(size, pipe.get("wall").is_some())
        ));
        let diameter = placed(Node::from(size.diameter), pipe.at("dn"));
        pipe.insert("diameter", diameter);
        match size.casing {
            Some(casing) if series.is_twin() => {
                if conformed.get("air").is_some() {
                    let message = "a twin pipe needs the field, which a case with [air] has not";
                    report.error(pipe.at("series"), message, "lay it in the [ground]");
                } else {
                    let twin = Twin {
                        name: &name,
                        terrain: &terrain,
                        series,
                        size,
                        casing,
                    };
                    casings.extend(twin.casing(pipe, report));
                    returns.push(twin.carriers(pipe, report));
                }
            }
            Some(casing) => {
                if !pipe.list("layers").is_empty() && pipe.at("series").is_from_a_change() {
                    let note = "the case's own layers now lie outside the casing; if the series replaces them, set `layers` to []";
                    report.warn(pipe.at("layers"), note);
                }
                add_layers(pipe, series, size, casing);
            }
            None if series.is_plastic() && pipe.get("wall").is_none() => {
                pipe.insert("wall", placed(slab(PLASTIC, size.wall), pipe.at("dn")));
            }
            None => {}
        }
        pipe.remove("dn");
        pipe.remove("series");
    }
    append(&mut root, "pipes", returns);
    append(&mut root, "regions", casings);
    (root, lines)
}

/// `None` for a pipe that is given by its diameter, or wrongly.
fn look_up(pipe: &Node, report: &mut Report) -> Option<(&'static PipeSeries, StockPipe)> {
    let keys = ["dn", "series", "return_temperature"];
    if keys.iter().all(|key| pipe.get(key).is_none()) {
        return None;
    }
    let series = catalog::pipe_series(pipe.text("series").unwrap_or("gost"))?;
    if !series.is_twin() {
        let because = "unless `series` is that of a twin pipe";
        report.forbid(pipe, &["return_temperature"], because);
    }
    let Some(dn) = pipe.optional("dn") else {
        report.forbid(pipe, &["series"], "without `dn`");
        return None;
    };
    if dn.is_nan() || pipe.get("diameter").is_some() {
        return None;
    }
    let size = series.sizes.iter().find(|size| f64::from(size.dn) == dn);
    if size.is_none() {
        let known: Vec<String> = series
            .sizes
            .iter()
            .map(|size| size.dn.to_string())
            .collect();
        report.error(
            pipe.at("dn"),
            format!(
                "the catalogue has no DN {dn} in the series `{}`",
                series.name
            ),
            format!("give `diameter`, or one of {}", known.join(", ")),
        );
    }
    Some((series, *size?))
}

fn text(text: &str) -> Node {
    Node::new(Value::Text(text.into()))
}

fn table<const N: usize>(entries: [(&str, Node); N]) -> Node {
    let entries = entries.map(|(key, node)| (key.into(), node));
    Node::new(Value::Table(entries.into()))
}

fn slab(material: &str, thickness: f64) -> Node {
    table([
        ("material", text(material)),
        ("thickness", thickness.into()),
    ])
}

/// The node, with messages about it pointing to what the user wrote.
fn placed(mut node: Node, written: &Node) -> Node {
    node.place.offset = written.place.offset;
    node.place.path.clone_from(&written.place.path);
    node
}

fn append(root: &mut Node, list: &str, items: Vec<Node>) {
    if !items.is_empty() {
        let all = Node::new(Value::List([root.list(list), &items].concat()));
        root.insert(list, placed(all, root.at(list)));
    }
}

/// Lays the foam and the casing under any layers of the user's.
fn add_layers(pipe: &mut Node, series: &PipeSeries, size: StockPipe, casing: Casing) {
    let foam = (casing.diameter - size.diameter) / 2.0 - casing.wall;
    let own = [slab(series.foam, foam), slab(CASING, casing.wall)];
    let own = own.map(|layer| placed(layer, pipe.at("series")));
    let layers = Node::new(Value::List([&own, pipe.list("layers")].concat()));
    pipe.insert("layers", placed(layers, pipe.at("layers")));
}

/// Two carriers in one casing. The position that the case gives is the casing's.
struct Twin<'a> {
    name: &'a str,
    terrain: &'a Terrain,
    series: &'a PipeSeries,
    size: StockPipe,
    casing: Casing,
}

impl Twin<'_> {
    fn depth(&self, pipe: &Node) -> f64 {
        let surface = self.terrain.depth_at(pipe.number("x"));
        let by_cover = surface + pipe.number("cover") + self.casing.diameter / 2.0;
        pipe.optional("depth").unwrap_or(by_cover)
    }

    /// The regions of the casing and of the foam.
    fn casing(&self, pipe: &Node, report: &mut Report) -> [Node; 2] {
        let Casing { diameter, wall, .. } = self.casing;
        report.one_of(pipe, &["depth", "cover"]);
        let outside = Outline::circle(point(pipe.number("x"), self.depth(pipe)), diameter / 2.0);
        let excess = self.terrain.protrusion(&outside, TOUCHING);
        if excess > TOUCHING {
            let mend = mend_of_protrusion(pipe, self.depth(pipe), excess);
            report.error(
                pipe.at("depth"),
                "the casing sticks out of the ground",
                mend,
            );
        }
        let discs = [
            ("casing", CASING, diameter),
            ("foam", self.series.foam, diameter - 2.0 * wall),
        ];
        discs.map(|(part, material, diameter)| {
            let circle = table([
                ("x", pipe.number("x").into()),
                ("depth", self.depth(pipe).into()),
                ("diameter", diameter.into()),
            ]);
            let name = text(&format!("{}-{part}", self.name));
            placed(
                table([
                    ("name", name),
                    ("material", text(material)),
                    ("circle", circle),
                ]),
                pipe,
            )
        })
    }

    /// Makes the `pipe` the lower carrier, and returns the upper one.
    fn carriers(&self, pipe: &mut Node, report: &mut Report) -> Node {
        report.forbid(pipe, &["layers"], "for a twin pipe");
        report.require(pipe, "return_temperature");
        for node in ["heat_flow", "trace_heating"]
            .iter()
            .filter_map(|key| pipe.get(key))
        {
            report.warn(node, "this is the lower carrier's alone, and the upper one keeps its `return_temperature`");
        }
        let (depth, offset) = (
            self.depth(pipe),
            (self.size.diameter + self.casing.gap) / 2.0,
        );
        let temperature = pipe.get("return_temperature").cloned();
        for key in ["cover", "return_temperature", "dn", "series", "layers"] {
            pipe.remove(key);
        }
        let mut upper = pipe.clone();
        pipe.insert("depth", placed((depth + offset).into(), pipe));
        upper.insert("depth", placed((depth - offset).into(), pipe));
        upper.insert("name", text(&format!("{}-return", self.name)));
        upper.remove("heat_flow");
        upper.remove("heating_curve");
        upper.remove("trace_heating");
        upper.insert(
            "temperature",
            temperature.unwrap_or(Node::new(Value::Faulty)),
        );
        upper
    }
}
