//! Reads the shapes in the ground: stacks of layers and regions.

use super::reader::{Reader, position};
use crate::case::model::Region;
use crate::case::syntax::{Node, Value};
use crate::geometry::{Curve, Outline, Point, crossings, length, point};

/// Of all polygons together. Every edge is tested against every other.
const MOST_CORNERS: usize = 5000;

/// One layer of a fill.
pub(super) struct Stacked {
    pub material: usize,
    /// Of its top over the floor, m.
    pub height: f64,
}

impl Reader<'_> {
    /// The layers of a fill from the floor up, in a space `room` high.
    pub(super) fn stack(&mut self, layers: &[Node], room: f64) -> Vec<Stacked> {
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
                stack.push(Stacked {
                    material: self.material(layer.at("material")),
                    height: top.min(room),
                });
            } else if top <= room {
                self.report
                    .warn(layer, "no room is left for this layer, so it has no effect");
            }
            height = top;
        }
        stack
    }

    pub(super) fn regions(&mut self, root: &Node) -> Vec<Region> {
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
        let mut regions = Vec::new();
        for (_, node) in self.named(root, "regions", "region") {
            let material = self.material(node.at("material"));
            if let Some(outline) = self.outline(node, material) {
                regions.push(Region {
                    name: node.text("name").map(String::from),
                    outline,
                    material,
                    is_backfill: false,
                    location: self.source.locate(&node.place),
                });
            }
        }
        regions
    }

    fn outline(&mut self, region: &Node, material: usize) -> Option<Outline> {
        let key = self
            .report
            .one_of(region, &["rectangle", "polygon", "circle"])?;
        let mut shape = region.at(key).clone();
        if shape.get("r_value").is_some() {
            let thickness = self.thickness(&shape, material);
            shape.insert("thickness", thickness.into());
            if !shape.at("depth").items().is_empty() {
                self.report
                    .forbid(&shape, &["r_value"], "when `depth` gives both ends");
                return None;
            }
        }
        let shape = &shape;
        Some(match key {
            "rectangle" => Outline::rectangle(
                self.extent(shape, "x", "width", 0.5),
                self.extent(shape, "depth", "thickness", 0.0),
            ),
            "polygon" => self.polygon(shape),
            _ => Outline::circle(position(shape), shape.number("diameter") / 2.0),
        })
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
        if let Some(p) = self_contact(&outline) {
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
}

/// A point at which a polygon crosses or touches itself.
fn self_contact(polygon: &Outline) -> Option<Point> {
    // Far above round-off, and far below any gap that is meant.
    let snap = 1e-9 * length(polygon.bounds.size());
    let lies_on = |p: Point, edge: &Curve| p != edge.to && edge.distance(p) < snap;
    for (index, a) in polygon.curves.iter().enumerate() {
        for b in &polygon.curves[..index] {
            if !a.bounds().meets(b.bounds(), snap) {
                continue;
            }
            if let Some(p) = crossings(a, b, snap).pop() {
                return Some(p);
            } else if lies_on(a.from, b) {
                return Some(a.from);
            } else if lies_on(b.from, a) {
                return Some(b.from);
            }
        }
    }
    None
}
