//! The border of the ground that has dried out.

use crate::field::{Field, Sheet};
use crate::output::figure::{Marked, isolines};
use crate::output::language::Language;

/// In K. A point in what cannot dry counts as so far under a drying temperature that the border
/// between a dry and such a material is traced along the dry one.
const NEVER_DRY: f64 = -1e9;

/// Through a `sheet` of the field, and not round the pipes in it. `None` if no material dries.
pub(super) fn dry_edge(field: &Field, sheet: &Sheet, language: Language) -> Option<Marked> {
    field
        .case()
        .materials
        .iter()
        .find_map(|material| material.drying)?;
    let (mut excesses, mut triangles) = (vec![NEVER_DRY; sheet.points.len()], Vec::new());
    for (&triangle, &element) in sheet.triangles.iter().zip(&sheet.elements) {
        if let Some(drying) = field.material(element).drying {
            for node in triangle.map(|node| node as usize) {
                excesses[node] = excesses[node].max(sheet.values[node] - drying.temperature);
            }
        } else if field.mesh().elements[element].pipe.is_some() {
            continue;
        }
        triangles.push(triangle);
    }
    Some(Marked {
        name: language
            .pick("edge of the dry zone", "граница высыхания")
            .into(),
        lines: isolines(&sheet.points, &excesses, &triangles, 0.0),
    })
}
