//! What the readers of all tables share.

use crate::case::model::{Material, Terrain};
use crate::case::syntax::{Node, Report, Source, same_name};
use crate::geometry::{Point, point};

/// The least distance between the two ends of anything, m. It is the least size that a key takes.
pub(super) const LEAST_EXTENT: f64 = 1e-6;

/// The state of reading one case.
pub(super) struct Reader<'a> {
    pub source: &'a Source,
    pub report: Report,
    /// What covers are measured from.
    pub terrain: Terrain,
    /// Those that the case defines, and those of the catalogue that it has named so far.
    pub materials: Vec<Material>,
    /// The indices of those that something is made of.
    pub used: Vec<usize>,
    /// Each `r_value`, with the material that it gives a thickness.
    pub rated: Vec<(Node, usize)>,
}

impl Reader<'_> {
    /// The items of a list with their names, which must differ. An unnamed item gets its index.
    pub fn named<'n>(&mut self, table: &'n Node, key: &str, noun: &str) -> Vec<(String, &'n Node)> {
        let mut named: Vec<(String, &Node)> = Vec::new();
        for (index, item) in table.list(key).iter().enumerate() {
            let name = item
                .text("name")
                .map_or(format!("{noun}-{index}"), String::from);
            if named.iter().any(|(old, _)| same_name(old, &name)) {
                self.report.error(
                    item.at("name"),
                    format!("two {key} are named `{name}`"),
                    "give each its own name",
                );
            }
            named.push((name, item));
        }
        named
    }

    /// Two different numbers in either order, the lesser first.
    pub fn interval(&mut self, node: &Node) -> [f64; 2] {
        let [a, b] = node.pair();
        if (a - b).abs() < LEAST_EXTENT {
            self.report.error(
                node,
                "the two ends are the same",
                "give two values at least 0.001 mm apart",
            );
        }
        if a > b { [b, a] } else { [a, b] }
    }
}

/// The point that a table gives by `x` and `depth`.
pub(super) fn position(node: &Node) -> Point {
    point(node.number("x"), node.number("depth"))
}
