//! The `[demand]`. Its defaults are those of Kopko 2002, section 6.2.

use super::reader::Reader;
use crate::case::syntax::Node;
use crate::case::town;
use crate::network::model::{Demand, HotWater, SpaceHeating};

/// In W: one house. A bare load under it is likelier megawatts.
const LEAST_USUAL_LOAD: f64 = 5e3;

impl Reader<'_> {
    pub(super) fn demand(&mut self, node: &Node) -> Demand {
        for key in ["heating", "ventilation", "hot_water"] {
            let load = node.number(key);
            if load > 0.0 && load < LEAST_USUAL_LOAD && !node.at(key).place.is_trusted {
                let message = format!(
                    "a bare {load} is read as {load} W; if it is in another unit, write \"{load} MW\", \"{load} kW\" or \"{load} Gcal/h\""
                );
                self.found.report.warn(node.at(key), message);
            }
        }
        self.found.report.one_of(node, &["design_air", "town"]);
        let town = town(node, &mut self.found.report);
        let design_air = town.map_or(node.number("design_air"), |town| town.design_air);
        let indoor = node.optional("indoor").unwrap_or(18.0);
        if design_air > indoor - 1.0 {
            let message = format!(
                "the design air, {design_air} °C, is not even 1 K colder than the rooms, {indoor} °C"
            );
            self.error(
                node.at("design_air"),
                message,
                "check its sign, and `indoor`",
            );
        }
        Demand {
            heating: self.space_heating(node),
            ventilation: node.optional("ventilation"),
            hot_water: self.hot_water(node),
            design_air,
            indoor,
            ventilation_hours: node.optional("ventilation_hours").unwrap_or(16.0),
            summer_factor: node.optional("summer_factor").unwrap_or(0.8),
        }
    }

    fn space_heating(&mut self, node: &Node) -> SpaceHeating {
        let report = &mut self.found.report;
        if node.get("ventilation").is_some() {
            report.forbid(node, &["ventilation_share"], "beside `ventilation`");
        }
        match report.one_of(node, &["heating", "heating_index"]) {
            Some("heating_index") => SpaceHeating::ByArea {
                index: node.number("heating_index"),
                floor_area: report.require(node, "floor_area"),
                public_share: node.optional("public_share").unwrap_or(0.25),
                ventilation_share: node.optional("ventilation_share").unwrap_or(0.6),
            },
            _ => {
                if node.get("heating_index").is_none() {
                    report.forbid(
                        node,
                        &["floor_area", "public_share", "ventilation_share"],
                        "without `heating_index`",
                    );
                }
                SpaceHeating::Load(node.number("heating"))
            }
        }
    }

    fn hot_water(&mut self, node: &Node) -> HotWater {
        let report = &mut self.found.report;
        if node.get("people").is_none() {
            report.forbid(node, &["water_use"], "without `people`");
            return HotWater::Load(node.optional("hot_water").unwrap_or(0.0));
        }
        report.one_of(node, &["hot_water", "people"]);
        HotWater::ByPeople {
            people: node.number("people"),
            water_use: report.require(node, "water_use"),
        }
    }
}
