//! The `[[channels]]` tables.

use super::reader::Reader;
use crate::case::model::{Cell, Channel, FillLayer, Ventilation};
use crate::case::syntax::Node;
use crate::catalog;
use crate::geometry::{Bounds, Curve, Outline, Point, point};
use std::f64::consts::PI;

/// Film coefficient of a channel's air, W/(m²·K) (Kopko 2002, eq. 24–30).
const AIR_FILM: f64 = 8.0;

/// In metres. A gap this thin over a channel's fill is round-off.
const NO_ROOM: f64 = 1e-9;

/// The space for air in a channel.
struct ClearSize {
    cells: usize,
    /// Of each cell, m.
    width: f64,
    height: f64,
}

/// A floor, two upright walls and a vault round `centre`, which may stop short of the walls.
fn arch(centre: Point, radius: f64, half_width: f64, floor: f64) -> Outline {
    let reach = half_width.min(radius);
    let spring = centre.im - (radius * radius - reach * reach).sqrt();
    let corners = [
        (reach, spring),
        (half_width, spring),
        (half_width, floor),
        (-half_width, floor),
        (-half_width, spring),
        (-reach, spring),
    ]
    .map(|(x, depth)| point(centre.re + x, depth));
    let mut curves: Vec<Curve> = corners
        .windows(2)
        .map(|two| Curve::segment(two[0], two[1]))
        .collect();
    curves.push(Curve::around(centre, corners[5], corners[0], PI / 2.0));
    Outline::new(curves)
}

impl Reader<'_> {
    pub(super) fn channels(&mut self, root: &Node) -> (Vec<Channel>, Vec<Cell>) {
        let (mut channels, mut cells) = (Vec::new(), Vec::new());
        for (name, node) in self.named(root, "channels", "channel") {
            let (outside, clear) = self.section(node);
            let count = clear.len();
            let bounds = clear[0].bounds;
            cells.extend(clear.into_iter().enumerate().map(|(index, outline)| Cell {
                name: if count == 1 {
                    name.clone()
                } else {
                    format!("{name}-{}", index + 1)
                },
                channel: channels.len(),
                outline,
            }));
            let fill = self.fill(node, bounds);
            let is_full = |layer: &FillLayer| layer.top <= bounds.low.im + NO_ROOM;
            if fill.iter().any(is_full) && node.get("air_temperature").is_some() {
                let warning =
                    "the channel is filled to the top, so it has no air and this has no effect";
                self.report.warn(node.at("air_temperature"), warning);
            }
            channels.push(Channel {
                name,
                material: self.material(node.at("material")),
                outside,
                heat_transfer: node.optional("heat_transfer").unwrap_or(AIR_FILM),
                ventilation: self.ventilation(root, node),
                fill,
            });
        }
        (channels, cells)
    }

    fn ventilation(&mut self, root: &Node, node: &Node) -> Option<Ventilation> {
        if node.text("air_temperature").is_none() {
            return node.optional("air_temperature").map(Ventilation::At);
        }
        let has_air = root.at("surface").get("temperature").is_some()
            || root.at("season").get("air").is_some();
        if !has_air {
            self.report.error(
                node.at("air_temperature"),
                "the case does not say how warm it is outdoors",
                "give `temperature` under [surface], or `air` under [season]",
            );
        }
        Some(Ventilation::Outdoors)
    }

    /// The layers of loose insulation or water in a cell that has these bounds.
    fn fill(&mut self, node: &Node, clear: Bounds) -> Vec<FillLayer> {
        let room = clear.size().im;
        let layer = |material, height| FillLayer {
            material,
            top: clear.high.im - height,
        };
        let mut fill = Vec::new();
        if node.text("fill").is_some() {
            fill.push(layer(self.material(node.at("fill")), room));
        }
        for stacked in self.stack(node.list("fill"), room) {
            fill.push(layer(stacked.material, stacked.height));
        }
        if fill
            .iter()
            .any(|layer| self.materials[layer.material].name == "water")
        {
            let warning = "the water is taken as still, and wets no insulation: give submerged \
                layers a soaked conductivity, or the loss is far too low";
            self.report.warn(node.at("fill"), warning);
        }
        fill
    }

    /// The size that a standard mark stands for.
    fn marked_size(&mut self, node: &Node) -> ClearSize {
        let given = ["width", "height", "cells"];
        self.report
            .forbid(node, &given, "with `mark`, which gives it");
        match node.text("mark").map(catalog::channel_mark) {
            Some(Ok(mark)) => {
                return ClearSize {
                    cells: mark.cells,
                    width: mark.width,
                    height: mark.height,
                };
            }
            Some(Err(message)) => {
                let mend = "write a mark such as \"КЛ 90×60\", or give `width` and `height`";
                self.report.error(node.at("mark"), message, mend);
            }
            None => {}
        }
        ClearSize {
            cells: 1,
            width: f64::NAN,
            height: f64::NAN,
        }
    }

    fn clear_size(&mut self, node: &Node, shape: &str) -> ClearSize {
        if shape != "arch" {
            self.report
                .forbid(node, &["rise"], "unless `shape = \"arch\"`");
        }
        if shape != "rectangle" {
            self.report.forbid(
                node,
                &["mark", "cells"],
                "unless the channel is rectangular",
            );
        }
        if shape == "round" {
            self.report.forbid(
                node,
                &["width", "height", "roof", "floor"],
                "for a round casing",
            );
            let diameter = self.report.require(node, "diameter");
            return ClearSize {
                cells: 1,
                width: diameter,
                height: diameter,
            };
        }
        self.report
            .forbid(node, &["diameter"], "unless `shape = \"round\"`");
        if node.get("mark").is_some() {
            return self.marked_size(node);
        }
        let cells = node.optional("cells").unwrap_or(1.0);
        if cells.fract() > 0.0 {
            self.report.error(
                node.at("cells"),
                "the number of cells is not whole",
                "give 1, 2, 3 …",
            );
        }
        ClearSize {
            cells: (cells as usize).max(1),
            width: self.report.require(node, "width"),
            height: self.report.require(node, "height"),
        }
    }

    /// The outside of the walls, and the clear section of each cell.
    fn section(&mut self, node: &Node) -> (Outline, Vec<Outline>) {
        let shape = node
            .text("shape")
            .unwrap_or(if node.get("diameter").is_some() {
                "round"
            } else {
                "rectangle"
            });
        let ClearSize {
            cells: count,
            width,
            height,
        } = self.clear_size(node, shape);
        let (x, wall) = (node.number("x"), node.number("wall"));
        let [roof, floor] = ["roof", "floor"].map(|key| node.optional(key).unwrap_or(wall));
        let top = match self.report.one_of(node, &["depth", "cover"]) {
            Some("cover") => self.terrain.depth_at(x) + node.number("cover") + roof,
            _ => node.number("depth") - height / 2.0,
        };
        let (half, bottom) = (width / 2.0, top + height);
        match shape {
            "round" => (
                Outline::circle(point(x, top + half), half + wall),
                vec![Outline::circle(point(x, top + half), half)],
            ),
            "arch" => {
                let rise = node.optional("rise").unwrap_or(half.min(height));
                if rise > half.min(height) {
                    self.report.error(
                        node.at("rise"),
                        "the arch rises too high",
                        "give at most half the width, and at most the height",
                    );
                }
                let radius = (half * half + rise * rise) / (2.0 * rise);
                let centre = point(x, top + radius);
                (
                    arch(centre, radius + roof, half + wall, bottom + floor),
                    vec![arch(centre, radius, half, bottom)],
                )
            }
            _ => {
                let pitch = width + wall;
                let left = x - (count as f64 * pitch - wall) / 2.0;
                let cell = |k: usize| {
                    Outline::rectangle(
                        [0.0, width].map(|dx| left + k as f64 * pitch + dx),
                        [top, bottom],
                    )
                };
                (
                    Outline::rectangle(
                        [left - wall, 2.0 * x - left + wall],
                        [top - roof, bottom + floor],
                    ),
                    (0..count).map(cell).collect(),
                )
            }
        }
    }
}
