//! The key `town`, which stands for a design temperature.

use crate::case::syntax::{Node, Report, nearest};
use crate::catalog::{self, Town};

/// The town that a table names, if it names one that is known.
pub(crate) fn town(table: &Node, report: &mut Report) -> Option<&'static Town> {
    let name = table.text("town")?;
    let town = catalog::town(name);
    if town.is_none() {
        // A town that is not listed is like many that are, so a guess must at least start alike.
        let initial = |word: &str| word.to_lowercase().chars().next();
        let names = catalog::towns().iter().flat_map(Town::names);
        let guess = match nearest(
            name,
            names.filter(|other| initial(other) == initial(name.trim())),
        ) {
            Some(near) => format!("did you mean `{near}`? "),
            None => String::new(),
        };
        report.error(
            table.at("town"),
            format!("the catalogue has no town `{name}`"),
            format!("{guess}`groundtherm materials --towns` lists its Siberian towns; for another, give the temperature"),
        );
    }
    town
}

/// A line on what the `town` of a table stands for.
pub(crate) fn town_remark(table: &Node) -> Option<String> {
    let town = catalog::town(table.text("town")?)?;
    Some(format!(
        "The design air of {} is {} °C, its coldest five days ({}).",
        town.name, town.design_air, town.source
    ))
}
