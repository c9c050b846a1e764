//! The top level of the case file.

use super::fit;
use super::pipes::rated_layers;
use super::reader::{Reader, position};
use super::terrain::terrain;
use super::town::town_remark;
use super::weather::FileCache;
use crate::case::model::{CheckedCase, Probe, Side};
use crate::case::syntax::{Node, Report, Source};
use crate::error::Result;

/// The newest version of the case format.
const FORMAT: f64 = 1.0;

/// The case that a conformed tree stands for, or every error in it. `report` holds what conforming
/// found, and `cache` keeps the season's files from one reading to the next.
pub(crate) fn case(
    source: &Source,
    root: &Node,
    mut report: Report,
    cache: &mut FileCache,
) -> Result<CheckedCase> {
    let mut reader = Reader {
        source,
        terrain: terrain(root, &mut report),
        report,
        materials: Vec::new(),
        used: Vec::new(),
        rated: Vec::new(),
    };
    let mut case = reader.tables(root, cache);
    let mut report = reader.report;
    fit::check(&case, root, &mut report);
    if !report.errors.is_empty() {
        return Err(source.error(report.errors));
    }
    for (place, message) in report.warnings {
        case.warnings
            .push(format!("{}: {message}", source.locate(&place)));
    }
    Ok(case)
}

impl Reader<'_> {
    /// The case, which is sound only if the report ends with no errors.
    fn tables(&mut self, root: &Node, cache: &mut FileCache) -> CheckedCase {
        self.check_format(root);
        if let Some(table) = root.get("materials") {
            self.define_materials(table);
        }
        let air = root.get("air").map(|node| self.air(node));
        if air.is_some() {
            self.check_tables_in_air(root);
        } else {
            self.check_tables_in_ground(root);
        }
        let ground = match root.get("ground") {
            Some(ground) => self.material(ground.at("material")),
            None => 0,
        };
        let layers = self.slabs(root.at("ground").list("layers"));
        let borders = self.borders(root);
        let surface = borders[Side::Surface].exposure;
        let mut regions = self.trenches(root);
        regions.extend(self.regions(root));
        let (channels, cells) = self.channels(root);
        let mut case = CheckedCase {
            file: self.source.name.clone(),
            title: root.text("title").unwrap_or_default().into(),
            patches: self.patches(root.at("surface"), surface),
            pipes: self.pipes(root, air.is_some()),
            probes: self.probes(root),
            walls: self.walls(root),
            terrain: self.terrain.clone(),
            groundwater: None,
            season: None,
            line: None,
            materials: Vec::new(),
            remarks: Vec::new(),
            warnings: Vec::new(),
            ground,
            layers,
            borders,
            regions,
            channels,
            cells,
            air,
        };
        if root.get("season").is_some() {
            case.season = Some(self.season(root, &case, cache));
        }
        case.line = root.get("line").map(|node| self.line(node, &case.pipes));
        case.remarks = rated_layers(root, &case.pipes);
        case.remarks.extend(town_remark(root.at("air")));
        self.doubt_materials(root, &case);
        case.materials = std::mem::take(&mut self.materials);
        case.groundwater = self.groundwater(root, &case);
        case
    }

    fn check_format(&mut self, root: &Node) {
        if root.number("format") > FORMAT {
            self.report.error(
                root.at("format"),
                format!("this groundtherm reads format {FORMAT} only"),
                "install a newer groundtherm",
            );
        }
    }

    fn check_tables_in_air(&mut self, root: &Node) {
        let buried = [
            "ground",
            "surface",
            "bottom",
            "left",
            "right",
            "trenches",
            "regions",
            "channels",
            "probes",
            "season",
            "groundwater",
        ];
        self.report
            .forbid(root, &buried, "in a case with [air], which has no ground");
        if root.list("pipes").is_empty() && root.list("walls").is_empty() {
            let mend = "add [[pipes]] or [[walls]]";
            self.report
                .error(root.at("air"), "nothing stands in this air", mend);
        }
    }

    fn check_tables_in_ground(&mut self, root: &Node) {
        self.report.forbid(root, &["walls"], "without [air]");
        self.require_table(root, "ground", "material = \"loam\"");
        if root.at("season").get("air").is_none() {
            self.require_table(root, "surface", "temperature = 5");
        }
        if root.get("bottom").is_some() {
            let because = "with [bottom], which takes `heat_flux`";
            self.report
                .forbid(root.at("season"), &["geothermal_flux"], because);
        }
    }

    fn require_table(&mut self, root: &Node, table: &str, example: &str) {
        if root.get(table).is_none() {
            self.report.error(
                root,
                format!("[{table}] is missing"),
                format!("add the table [{table}] with a line such as `{example}`"),
            );
        }
    }

    fn probes(&mut self, root: &Node) -> Vec<Probe> {
        let named = self.named(root, "probes", "probe").into_iter();
        named
            .map(|(name, node)| Probe {
                name,
                at: position(node),
            })
            .collect()
    }
}
