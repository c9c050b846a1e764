//! The `[materials]` table, and names looked up in it or in the catalogue.

use super::reader::{LEAST_EXTENT, Reader};
use crate::case::model::{Drying, Material, Slab};
use crate::case::syntax::{Node, Value, nearest, same_name, suggestion};
use crate::catalog::{self, Entry, SoilKind};

/// In J/m³: that of 0.3 % of water by volume. Water's latent heat per kilogram is a third of it.
const LEAST_LIKELY_LATENT_HEAT: f64 = 1e6;
/// In J/(m³·K): that of the lightest foam, and five times the greatest capacity per kilogram.
const LEAST_LIKELY_CAPACITY: f64 = 2e4;
/// In W/(m·K). What conducts better than this is dense, and so stores far more than a foam.
const DENSE_CONDUCTIVITY: f64 = 0.3;
/// In K of frost. A curve that starts to freeze later than this has a slip in it.
const LATEST_ONSET: f64 = 50.0;
/// In °C. R-values are stated for a mean temperature of 75 °F.
const RATING_TEMPERATURE: f64 = 23.9;

impl Reader<'_> {
    pub(super) fn define_materials(&mut self, table: &Node) {
        for (name, node) in table.entries() {
            if self.materials.iter().any(|old| same_name(&old.name, name)) {
                self.report.error(
                    node,
                    format!("`{name}` is defined twice, as letter case does not count"),
                    "rename one",
                );
            }
            let material = self.define(&name.replace(char::is_control, " "), node);
            self.materials.push(material);
        }
    }

    fn define(&mut self, name: &str, node: &Node) -> Material {
        let entry = self.starting_point(node);
        let old = entry
            .as_ref()
            .map_or(Material::plain(name, f64::NAN), |entry| {
                Material::from_entry(name, entry)
            });
        let wetting = self.wetting_factor(node, entry.as_ref());
        let material = Material {
            name: name.into(),
            soil: old.soil,
            conductivity: wetting * node.optional("conductivity").unwrap_or(old.conductivity),
            slope: wetting * node.optional("conductivity_slope").unwrap_or(old.slope),
            frozen_conductivity: node
                .optional("frozen_conductivity")
                .or(old.frozen_conductivity),
            partly_frozen_conductivity: node.optional("partly_frozen_conductivity"),
            heat_capacity: node.optional("heat_capacity").or(old.heat_capacity),
            frozen_heat_capacity: node
                .optional("frozen_heat_capacity")
                .or(old.frozen_heat_capacity),
            latent_heat: node.optional("latent_heat").unwrap_or(old.latent_heat),
            freezing_point: node
                .optional("freezing_point")
                .unwrap_or(old.freezing_point),
            freezing_range: node
                .optional("freezing_range")
                .unwrap_or(old.freezing_range),
            unfrozen_water: None,
            drying: self.drying(node),
            hydraulic_conductivity: node.optional("hydraulic_conductivity"),
            max_temperature: node.optional("max_temperature").or(old.max_temperature),
            cold_conductivity: old
                .cold_conductivity
                .filter(|_| node.get("conductivity").is_none()),
            left_behind: left_behind(node, &old),
            wetting_factor: wetting,
        };
        self.check_material(node, &material);
        match node.get("unfrozen_water") {
            Some(curve) => self.unfrozen_water(node, curve, material),
            None => material,
        }
    }

    /// Its two keys come together.
    fn drying(&mut self, node: &Node) -> Option<Drying> {
        node.get("drying_temperature")
            .or(node.get("dry_conductivity"))?;
        Some(Drying {
            temperature: self.report.require(node, "drying_temperature"),
            conductivity: self.report.require(node, "dry_conductivity"),
        })
    }

    fn check_drying(&mut self, node: &Node, material: &Material, drying: Drying) {
        if drying.temperature <= material.freezing_point {
            let message = format!(
                "it would dry while it is frozen, at {} °C or less",
                material.freezing_point
            );
            let mend =
                "give a temperature over the freezing point; soils dry from about 30 to 60 °C";
            self.report
                .error(node.at("drying_temperature"), message, mend);
        }
        if drying.conductivity > material.conductivity + material.slope * drying.temperature {
            let doubt =
                "it conducts better dry than moist; if this is a resistivity, write K·m/W after it";
            self.report.warn(node.at("dry_conductivity"), doubt);
        }
    }

    fn unfrozen_water(&mut self, node: &Node, curve: &Node, material: Material) -> Material {
        let because = "with `unfrozen_water`";
        self.report
            .forbid(node, &["partly_frozen_conductivity"], because);
        if let Some(range) = node.get("freezing_range") {
            let note = "`freezing_range` has no part where there is `unfrozen_water`";
            self.report.warn(range, note);
        }
        let moisture = match node.get("soil") {
            Some(_) => node.number("moisture"),
            None => self.report.require(node, "moisture"),
        };
        let material =
            material.with_unfrozen_water(curve.number("a") / moisture, curve.number("b"));
        if material.freezing_range > LATEST_ONSET {
            self.report.error(
                curve,
                format!("by this curve no water freezes within {LATEST_ONSET} K of frost"),
                "`a` is a share of the dry mass, as `moisture` is, and should be the smaller",
            );
        }
        material
    }

    fn wetting_factor(&mut self, node: &Node, entry: Option<&Entry>) -> f64 {
        let tabulated = entry.and_then(|entry| entry.wetting_factor);
        match (&node.at("wetting_factor").value, tabulated) {
            (&Value::Number(factor), _) | (Value::Flag(true), Some(factor)) => factor,
            (Value::Flag(true), None) => {
                let message = "the catalogue has no wetting factor for this material";
                self.report
                    .error(node.at("wetting_factor"), message, "give it as a number");
                1.0
            }
            _ => 1.0,
        }
    }

    fn check_material(&mut self, node: &Node, material: &Material) {
        if material.frozen_conductivity.is_none() {
            let because = "without `frozen_conductivity`";
            self.report
                .forbid(node, &["partly_frozen_conductivity"], because);
        }
        if let Some(drying) = material.drying {
            self.check_drying(node, material, drying);
        }
        let is_bare = |key: &str| !node.at(key).place.is_trusted;
        let latent_heat = node.number("latent_heat");
        if latent_heat > 0.0 && latent_heat < LEAST_LIKELY_LATENT_HEAT && is_bare("latent_heat") {
            let doubt = "the latent heat is per cubic metre, about 1e8 J/m³ for moist soil; \
                this looks like J/kg or kJ/m³";
            self.report.warn(node.at("latent_heat"), doubt);
        }
        if material.conductivity > DENSE_CONDUCTIVITY
            && node.number("heat_capacity") < LEAST_LIKELY_CAPACITY
            && is_bare("heat_capacity")
        {
            let doubt = "the heat capacity is per cubic metre, about 2e6 J/(m³·K) for soil; \
                this looks like J/(kg·K)";
            self.report.warn(node.at("heat_capacity"), doubt);
        }
    }

    /// The catalogue entry or the soil that a definition starts from.
    fn starting_point(&mut self, node: &Node) -> Option<Entry> {
        if node.get("soil").is_none() {
            self.report
                .forbid(node, &["dry_density", "quartz"], "without `soil`");
            if node.get("unfrozen_water").is_none() {
                let because = "without `soil` or `unfrozen_water`";
                self.report.forbid(node, &["moisture"], because);
            }
            if node.get("base").is_none() {
                self.report.require(node, "conductivity");
            }
            let name = node.text("base")?;
            let entry = catalog::material(name).cloned();
            if entry.is_none() {
                self.unknown_material(node.at("base"), name);
            }
            return entry;
        }
        self.report.forbid(node, &["base"], "with `soil`");
        let [density, moisture] =
            ["dry_density", "moisture"].map(|key| self.report.require(node, key));
        let word = node.text("soil")?;
        let Some(kind) = SoilKind::parse(word) else {
            self.report.error(
                node.at("soil"),
                format!("unknown soil `{word}`"),
                suggestion(word, SoilKind::NAMES),
            );
            return None;
        };
        let quartz = node.optional("quartz");
        if (density + moisture + quartz.unwrap_or(0.0)).is_nan() {
            return None;
        }
        let soil = catalog::soil(kind, density, moisture, quartz);
        soil.map_err(|message| {
            self.report
                .error(node, message, "check `dry_density` and `moisture`")
        })
        .ok()
    }

    fn unknown_material(&mut self, node: &Node, name: &str) {
        let own = nearest(
            name,
            self.materials.iter().map(|material| material.name.as_str()),
        );
        let near = own.or_else(|| {
            nearest(
                name,
                catalog::materials().iter().map(|entry| entry.name.as_str()),
            )
        });
        let guess = near.map_or(String::new(), |near| {
            format!("did you mean `{near}`? Otherwise ")
        });
        let mend = format!(
            "{guess}define it under [materials], or look for it with `groundtherm materials WORD`"
        );
        self.report
            .error(node, format!("unknown material `{name}`"), mend);
    }

    /// The index of the material that `node` names.
    pub(super) fn material(&mut self, node: &Node) -> usize {
        let name = node.as_text().unwrap_or_default();
        let entry = || catalog::material(name);
        let index_of = |name: &str| {
            self.materials
                .iter()
                .position(|material| same_name(&material.name, name))
        };
        if let Some(index) = index_of(name) {
            self.used.push(index);
            return index;
        }
        let material = entry().map(|entry| Material::from_entry(name, entry));
        if material.is_none() && node.as_text().is_some() {
            self.unknown_material(node, name);
        }
        self.materials
            .push(material.unwrap_or(Material::plain("\n", f64::NAN)));
        self.materials.len() - 1
    }

    pub(super) fn slab(&mut self, node: &Node) -> Slab {
        let material = self.material(node.at("material"));
        Slab {
            material,
            thickness: self.thickness(node, material),
        }
    }

    /// Of a flat layer: as given, or what its R-value takes of its material.
    pub(super) fn thickness(&mut self, node: &Node, material: usize) -> f64 {
        if self.report.one_of(node, &["thickness", "r_value"]) != Some("r_value") {
            return node.number("thickness");
        }
        let Material {
            conductivity,
            slope,
            wetting_factor,
            ..
        } = self.materials[material];
        // The rating is that of the dry product.
        let dry = (conductivity + slope * RATING_TEMPERATURE) / wetting_factor;
        let thickness = node.number("r_value") * dry;
        self.rated.push((node.at("r_value").clone(), material));
        if thickness < LEAST_EXTENT {
            let message = "this R-value gives the layer no thickness";
            self.report.error(
                node.at("r_value"),
                message,
                "check it and the material's conductivity",
            );
        }
        thickness
    }

    pub(super) fn slabs(&mut self, nodes: &[Node]) -> Vec<Slab> {
        nodes.iter().map(|node| self.slab(node)).collect()
    }

    /// W/(m·K).
    pub(super) fn snow_conductivity(&mut self, snow: &Node) -> f64 {
        if let Some(conductivity) = snow.optional("conductivity") {
            self.report
                .forbid(snow, &["material"], "with `conductivity`");
            return conductivity;
        }
        let default = Node {
            value: Value::Text("snow".into()),
            place: snow.place.clone(),
        };
        let index = self.material(snow.get("material").unwrap_or(&default));
        self.materials[index].conductivity
    }
}

/// The thawed properties that a definition changes while their frozen values stay: those of the
/// catalogue's `old` material, or those of the file under a later change.
fn left_behind(node: &Node, old: &Material) -> Vec<&'static str> {
    let inherited = [
        ("conductivity", old.frozen_conductivity),
        ("heat_capacity", old.frozen_heat_capacity),
    ];
    let stays = |&(key, inherited): &(&str, Option<f64>)| match (
        node.get(key),
        node.get(&format!("frozen_{key}")),
    ) {
        (Some(thawed), Some(frozen)) => thawed.is_from_a_change() && !frozen.is_from_a_change(),
        (Some(_), None) => inherited.is_some(),
        (None, _) => false,
    };
    inherited
        .into_iter()
        .filter(stays)
        .map(|(key, _)| key)
        .collect()
}
