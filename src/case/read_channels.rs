//! The `[[channels]]` tables.

use super::model::{Cell, Channel};
use super::read::Reader;
use super::tree::Node;
use crate::catalog;
use crate::geometry::{Curve, Outline, Point, point};
use std::f64::consts::PI;

/// Film coefficient of a channel's air, W/(m²·K) (Kopko 2002, eq. 24–30).
const AIR_FILM: f64 = 8.0;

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
            let fill = match node.get("fill") {
                Some(fill) if fill.as_text().is_some() => {
                    vec![(self.material(fill), bounds.size().im)]
                }
                _ => self.stack(node.list("fill"), bounds.size().im),
            };
            if fill.iter().any(|&(material, _)| {
                self.materials
                    .get(material)
                    .is_some_and(|material| material.name == "water")
            }) {
                self.report.warn(node.at("fill"), "the water is taken as still, and wets no insulation: give submerged layers a soaked conductivity, or the loss is far too low".to_owned());
            }
            channels.push(Channel {
                name,
                material: self.material(node.at("material")),
                outside,
                heat_transfer: node.optional("heat_transfer").unwrap_or(AIR_FILM),
                air_temperature: node.optional("air_temperature"),
                fill: fill
                    .into_iter()
                    .map(|(material, height)| (material, bounds.high.im - height))
                    .collect(),
            });
        }
        (channels, cells)
    }

    /// The number of cells, and the clear width and height of each.
    fn clear_size(&mut self, node: &Node, shape: &str) -> (usize, f64, f64) {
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
            return (1, diameter, diameter);
        }
        self.report
            .forbid(node, &["diameter"], "unless `shape = \"round\"`");
        if node.get("mark").is_some() {
            self.report.forbid(
                node,
                &["width", "height", "cells"],
                "with `mark`, which gives it",
            );
            let mark = node
                .text("mark")
                .map(catalog::channel_mark)
                .and_then(|mark| {
                    mark.map_err(|message| {
                        self.report.error(
                            node.at("mark"),
                            message,
                            "write a mark such as \"КЛ 90×60\", or give `width` and `height`",
                        )
                    })
                    .ok()
                });
            return mark.map_or((1, f64::NAN, f64::NAN), |mark| {
                (mark.cells, mark.width, mark.height)
            });
        }
        let cells = node.optional("cells").unwrap_or(1.0);
        if cells.fract() > 0.0 {
            self.report.error(
                node.at("cells"),
                "the number of cells is not whole",
                "give 1, 2, 3 …",
            );
        }
        (
            (cells as usize).max(1),
            self.report.require(node, "width"),
            self.report.require(node, "height"),
        )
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
        let (count, width, height) = self.clear_size(node, shape);
        let (x, wall) = (node.number("x"), node.number("wall"));
        let [roof, floor] = ["roof", "floor"].map(|key| node.optional(key).unwrap_or(wall));
        let top = match self.report.one_of(node, &["depth", "cover"]) {
            Some("cover") => node.number("cover") + roof,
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
