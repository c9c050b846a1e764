//! The `[groundwater]` table.

use super::reader::Reader;
use crate::case::model::{CheckedCase, Groundwater};
use crate::case::syntax::Node;

impl Reader<'_> {
    /// Once all materials of the `case` are known.
    pub(super) fn groundwater(&mut self, root: &Node, case: &CheckedCase) -> Option<Groundwater> {
        let node = root.get("groundwater")?;
        let key = self.report.one_of(node, &["gradient", "darcy_flux"])?;
        if case.materials.is_empty() || case.air.is_some() {
            return None;
        }
        let (table, given) = (node.number("table"), node.number(key));
        let materials = case.materials.iter();
        let mut shares: Vec<f64> = materials
            .map(|it| it.hydraulic_conductivity.unwrap_or(0.0))
            .collect();
        if key == "darcy_flux" {
            self.refer_to_ground(node.at(key), case, &mut shares);
        }
        let fluxes = shares.iter().map(|share| share * given).collect();
        let water = Groundwater { table, fluxes };
        if self.is_table_in_ground(node.at("table"), case) && given.abs() > 0.0 {
            self.check_aquifer(node.at(key), case, &water);
            self.check_inflow(root, case, &water);
        }
        Some(water)
    }

    /// Turns the materials' hydraulic conductivities into shares of the ground's.
    fn refer_to_ground(&mut self, flux: &Node, case: &CheckedCase, conductivities: &mut [f64]) {
        let (ground, own) = (&case.materials[case.ground], conductivities[case.ground]);
        let is_permeable = |&&material: &&usize| conductivities[material] > 0.0;
        let other = self.used.iter().find(is_permeable);
        if own == 0.0 && (other.is_some() || ground.hydraulic_conductivity.is_some()) {
            let reason = match other {
                Some(&other) => {
                    format!("`{}` cannot be set against it", case.materials[other].name)
                }
                None => "no water flows through it".into(),
            };
            self.report.error(
                flux,
                format!(
                    "the ground `{}` has no hydraulic conductivity, so {reason}",
                    ground.name
                ),
                "give it a `hydraulic_conductivity` under [materials], or give `gradient` here",
            );
        }
        let gradient = flux.as_number().abs() / own;
        if own > 0.0 && gradient > 1.0 {
            self.report.warn(flux, format!(
                "this is the flow through the ground `{}`, where it takes a gradient of {gradient:.1}; if it is that of a layer, give `gradient`",
                ground.name
            ));
        }
        for conductivity in conductivities.iter_mut().filter(|_| own > 0.0) {
            *conductivity /= own;
        }
        conductivities[case.ground] = 1.0;
    }

    fn is_table_in_ground(&mut self, node: &Node, case: &CheckedCase) -> bool {
        let (table, bottom) = (node.as_number(), case.section().high.im);
        let lowest = case.terrain.depths(case.flanks()).high;
        if table < lowest - case.contact() {
            self.report.error(
                node,
                format!("the water table lies above the surface, which goes down to {lowest} m"),
                format!(
                    "depths count downward: give at least {lowest} m; open water is not modelled"
                ),
            );
            return false;
        } else if table >= bottom - case.contact() {
            let message = format!("the water table does not lie above the [bottom] at {bottom} m");
            self.report
                .error(node, message, "raise the table, or lower the bottom");
        }
        table < bottom - case.contact()
    }

    /// Some stratum must carry the flow. A soil that does not may have been forgotten.
    fn check_aquifer(&mut self, flow: &Node, case: &CheckedCase, water: &Groundwater) {
        let strata = case.strata_under(water.table);
        let mut soils: Vec<usize> = strata.iter().map(|stratum| stratum.material).collect();
        if let Some(&lowest) = soils.last()
            && !soils.iter().any(|&soil| water.flows_through(soil))
        {
            let name = &case.materials[lowest].name;
            return self.report.error(
                flow,
                "no layer of the ground under the table has a hydraulic conductivity, so no water can flow",
                format!("give `{name}` a `hydraulic_conductivity` under [materials], such as \"10 m/day\" for sand"),
            );
        }
        let fills = case.regions.iter().filter(|region| region.is_backfill);
        let submerged = fills.filter(|fill| fill.outline.bounds.high.im > water.table);
        soils.extend(submerged.map(|fill| fill.material));
        soils.sort_unstable();
        soils.dedup();
        for soil in soils.into_iter().filter(|&soil| !water.flows_through(soil)) {
            let soil = &case.materials[soil];
            if soil.hydraulic_conductivity.is_none() {
                self.report.warn(flow, format!(
                    "`{}` lies under the table and has no `hydraulic_conductivity`, so it is taken as tight; give it one under [materials], or 0 if that is meant",
                    soil.name
                ));
            }
        }
    }

    fn check_inflow(&mut self, root: &Node, case: &CheckedCase, water: &Groundwater) {
        let [upstream, _] = water.course();
        if let Some(side) = root.get(upstream.name())
            && water.flows()
            && case.borders[upstream].exposure.temperature().is_none()
        {
            let doubt = "the groundwater enters through this side, as warm as the ground there is; \
                give the side a `temperature`, or leave it out, as a flow has no plane of symmetry";
            self.report.warn(side, doubt);
        }
    }
}
