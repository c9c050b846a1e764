//! The `[[pipes]]` tables.

use super::reader::Reader;
use crate::case::model::calendar::YearlySpan;
use crate::case::model::{Cable, CurvePoint, Duty, Layer, Pipe, Schedule, Sector};
use crate::case::syntax::Node;
use crate::geometry::point;

impl Reader<'_> {
    pub(super) fn pipes(&mut self, root: &Node, in_air: bool) -> Vec<Pipe> {
        if root.at("air").get("heat_transfer").is_some() {
            for pipe in root.list("pipes") {
                let because = "while `heat_transfer` under [air] gives the film, in place of `wind_speed` or `indoors`";
                self.report.forbid(pipe, &["emissivity"], because);
            }
        }
        let named = self.named(root, "pipes", "pipe").into_iter();
        named
            .map(|(name, node)| self.pipe(name, node, in_air))
            .collect()
    }

    fn pipe(&mut self, name: String, node: &Node, in_air: bool) -> Pipe {
        self.report.one_of(node, &["diameter", "dn"]);
        let mut pipe = Pipe {
            name,
            axis: point(0.0, 0.0),
            diameter: node.number("diameter"),
            wall: node.get("wall").map(|wall| self.slab(wall)),
            film: node.optional("heat_transfer").map_or(0.0, f64::recip),
            layers: Vec::new(),
            emissivity: node.optional("emissivity"),
            duty: self.duty(node),
            off: node
                .list("off")
                .iter()
                .map(|span| self.stop(span))
                .collect(),
            location: self.source.locate(&node.place),
        };
        for layer in node.list("layers") {
            let layer = self.layer(layer, pipe.skin().radius, in_air);
            pipe.layers.push(layer);
        }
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
        self.report.forbid(node, &["emissivity"], "without [air]");
        let depth = match self.report.one_of(node, &["depth", "cover"]) {
            Some("cover") => {
                self.terrain.depth_at(node.number("x")) + node.number("cover") - pipe.top()
            }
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

    fn duty(&mut self, node: &Node) -> Duty {
        if node.get("trace_heating").is_some() {
            return Duty::Traced(self.cable(node));
        }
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

    fn cable(&mut self, pipe: &Node) -> Cable {
        self.report.forbid(
            pipe,
            &["temperature", "heat_flow", "heating_curve", "off"],
            "with `trace_heating`, as that pipe stands still and its thermostat sets the heat",
        );
        let node = pipe.at("trace_heating");
        let setpoint = node.number("setpoint");
        if setpoint < 0.0 {
            let warning = "the cable stays off down to this setpoint, so water would freeze first";
            self.report.warn(node.at("setpoint"), warning);
        }
        Cable {
            setpoint,
            power: node.optional("power").unwrap_or(f64::INFINITY),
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

    /// A layer that starts at this radius.
    fn layer(&mut self, node: &Node, radius: f64, in_air: bool) -> Layer {
        if in_air {
            self.report
                .forbid(node, &["sag", "sectors"], "for a pipe in air");
        }
        let (mut slab, sag) = (self.slab(node), node.optional("sag").unwrap_or(0.0));
        if node.get("r_value").is_some() {
            slab.thickness = round_thickness(radius, slab.thickness);
        }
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

/// The thickness of a round layer with the R-value of a `flat` one. The trade refers that value to
/// the layer's outside, so r₂·ln(r₂/r₁) is the flat thickness.
fn round_thickness(radius: f64, flat: f64) -> f64 {
    let mut outer = radius + flat;
    // Newton's method, which comes down from above and needs under ten steps.
    for _ in 0..30 {
        outer = (outer + flat) / (1.0 + (outer / radius).ln());
    }
    outer - radius
}

/// A line on the thickness of each layer that is given by its R-value.
pub(super) fn rated_layers(root: &Node, pipes: &[Pipe]) -> Vec<String> {
    let mut lines = Vec::new();
    for (pipe, node) in pipes.iter().zip(root.list("pipes")) {
        for (layer, node) in pipe.layers.iter().zip(node.list("layers")) {
            if let Some(rating) = node.optional("r_value") {
                let millimetres = 1e3 * layer.thickness;
                lines.push(format!(
                    "{}: an R-value of {rating:.3} m²·K/W is a layer of {millimetres:.1} mm",
                    pipe.name
                ));
            }
        }
    }
    lines
}
