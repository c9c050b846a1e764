//! The `[[pipes]]` tables.

use super::reader::Reader;
use crate::case::model::calendar::YearlySpan;
use crate::case::model::{CurvePoint, Duty, Layer, Pipe, Schedule, Sector};
use crate::case::syntax::Node;
use crate::catalog;
use crate::geometry::point;

/// In metres. The widest steel pipes made are a little over 3 m across.
const WIDEST_LIKELY: f64 = 4.0;
/// In metres. No insulation is thicker than this.
const THICKEST_LIKELY: f64 = 1.5;
/// In °C. Hotter steam lines are rare, and liquid water in kelvins is just above this.
const HOTTEST_LIKELY: f64 = 265.0;

impl Reader<'_> {
    pub(super) fn pipes(&mut self, root: &Node, in_air: bool) -> Vec<Pipe> {
        let named = self.named(root, "pipes", "pipe").into_iter();
        named
            .map(|(name, node)| self.pipe(name, node, in_air))
            .collect()
    }

    fn pipe(&mut self, name: String, node: &Node, in_air: bool) -> Pipe {
        let mut pipe = Pipe {
            name,
            axis: point(0.0, 0.0),
            diameter: self.diameter(node),
            wall: node.get("wall").map(|wall| self.slab(wall)),
            film: node.optional("heat_transfer").map_or(0.0, f64::recip),
            layers: node
                .list("layers")
                .iter()
                .map(|layer| self.layer(layer, in_air))
                .collect(),
            duty: self.duty(node),
            off: node
                .list("off")
                .iter()
                .map(|span| self.stop(span))
                .collect(),
            location: self.source.locate(&node.place),
        };
        if pipe.bore_radius() <= 0.0 {
            self.report.error(
                node.at("wall"),
                "the wall leaves no bore",
                "make it thinner than half the diameter",
            );
        }
        if in_air {
            self.report.forbid(
                node,
                &["x", "depth", "cover", "heat_flow", "heating_curve", "off"],
                "for a pipe in air",
            );
            return pipe;
        }
        let depth = match self.report.one_of(node, &["depth", "cover"]) {
            Some("cover") => node.number("cover") - pipe.cover(),
            _ => node.number("depth"),
        };
        pipe.axis = point(self.report.require(node, "x"), depth);
        pipe
    }

    fn stop(&mut self, node: &Node) -> YearlySpan {
        let [from, to] = ["from", "to"].map(|key| self.day(node.at(key)));
        if from == to {
            self.report.error(
                node,
                "the flow starts again at the moment it stops",
                "`to` is the start of a day: give the day after the last one without flow",
            );
        }
        YearlySpan { from, to }
    }

    fn doubt_millimetres(&mut self, node: &Node, above: f64) {
        let given = node.as_number();
        if given > above {
            self.report.warn(
                node,
                format!("{given} is read as metres; if it is in millimetres, write \"{given} mm\""),
            );
        }
    }

    fn diameter(&mut self, node: &Node) -> f64 {
        self.doubt_millimetres(node.at("diameter"), WIDEST_LIKELY);
        if self.report.one_of(node, &["diameter", "dn"]) != Some("dn") || node.number("dn").is_nan()
        {
            return node.number("diameter");
        }
        let dn = node.number("dn");
        let sizes = catalog::steel_pipes();
        if let Some(size) = sizes.iter().find(|size| f64::from(size.dn) == dn) {
            return size.diameter;
        }
        let known: Vec<String> = sizes.iter().map(|size| size.dn.to_string()).collect();
        let mend = format!("give `diameter`, or one of {}", known.join(", "));
        self.report
            .error(node.at("dn"), format!("the catalogue has no DN {dn}"), mend);
        f64::NAN
    }

    fn duty(&mut self, node: &Node) -> Duty {
        self.doubt_kelvins(node.at("temperature"), HOTTEST_LIKELY);
        match self
            .report
            .one_of(node, &["temperature", "heat_flow", "heating_curve"])
        {
            Some("heat_flow") => Duty::HeatFlow(node.number("heat_flow")),
            Some("heating_curve") => Duty::Scheduled(self.heating_curve(node.at("heating_curve"))),
            _ => match node.at("temperature").numbers().try_into() {
                Ok(months) => Duty::Scheduled(Schedule::Monthly(months)),
                Err(_) => Duty::Temperature(node.number("temperature")),
            },
        }
    }

    fn heating_curve(&mut self, node: &Node) -> Schedule {
        let pairs = node.items().iter().map(Node::pair);
        let mut points: Vec<CurvePoint> =
            pairs.map(|[air, pipe]| CurvePoint { air, pipe }).collect();
        points.sort_by(|a, b| a.air.total_cmp(&b.air));
        if points.windows(2).any(|two| two[0].air == two[1].air) {
            self.report.error(
                node,
                "two points have the same air temperature",
                "give each [air, pipe] pair its own",
            );
        }
        Schedule::HeatingCurve(points)
    }

    fn layer(&mut self, node: &Node, in_air: bool) -> Layer {
        if in_air {
            self.report
                .forbid(node, &["sag", "sectors"], "for a pipe in air");
        }
        self.doubt_millimetres(node.at("thickness"), THICKEST_LIKELY);
        let (slab, sag) = (self.slab(node), node.optional("sag").unwrap_or(0.0));
        if sag > slab.thickness {
            self.report.error(
                node.at("sag"),
                "the layer sags by more than its thickness",
                format!("give at most {} m", slab.thickness),
            );
        }
        let sectors = node
            .list("sectors")
            .iter()
            .map(|sector| self.sector(sector))
            .collect();
        Layer {
            material: slab.material,
            thickness: slab.thickness,
            sag,
            sectors,
        }
    }

    fn sector(&mut self, node: &Node) -> Sector {
        let from = node.number("from");
        let sweep = (node.number("to") - from).rem_euclid(360.0);
        if sweep < 0.1 || 360.0 - sweep < 0.1 {
            self.report.error(
                node,
                "the sector is empty or the whole layer",
                "give `from` and `to` in degrees, 0.1 to 359.9 apart",
            );
        }
        if self.report.one_of(node, &["material", "missing"]) == Some("missing")
            && !node.flag("missing")
        {
            self.report.error(
                node.at("missing"),
                "the sector is neither missing nor of another material",
                "write `missing = true`, or give `material`",
            );
        }
        Sector {
            from: from.to_radians(),
            sweep: sweep.to_radians(),
            material: node.get("material").map(|name| self.material(name)),
        }
    }
}
