//! The `[air]` table, and the `[[walls]]` that stand in it.

use super::reader::Reader;
use super::town::town;
use crate::case::model::{Air, AirFilm, Wall};
use crate::case::syntax::{Node, Value};

impl Reader<'_> {
    pub(super) fn air(&mut self, node: &Node) -> Air {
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
        self.report.one_of(node, &["temperature", "town"]);
        let town = town(node, &mut self.report);
        Air {
            temperature: town.map_or(node.number("temperature"), |town| town.design_air),
            film,
            humidity: node.optional("humidity"),
        }
    }

    pub(super) fn walls(&mut self, root: &Node) -> Vec<Wall> {
        let mut walls = Vec::new();
        for (name, node) in self.named(root, "walls", "wall") {
            walls.push(Wall {
                name,
                temperature: node.number("temperature"),
                heat_transfer: node.optional("heat_transfer"),
                area: node.optional("area"),
                layers: self.slabs(node.list("layers")),
            });
        }
        walls
    }
}
