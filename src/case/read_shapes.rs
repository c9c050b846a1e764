//! Reads the shapes in the ground: stacks of layers, trenches and regions.

use super::model::*;
use super::read::{Reader, position};
use super::tree::{Node, Value};
use crate::geometry::{Outline, Point, crossings, length, point};

const MOST_CORNERS: usize = 5000;

impl Reader<'_> {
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

    pub(super) fn trench(&mut self, node: &Node) -> Vec<Region> {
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
}
