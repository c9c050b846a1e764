//! The top level of the network file.

use super::cases::Cases;
use super::reader::{Findings, Folder, Reader};
use crate::case::syntax::Node;
use crate::case::town_remark;
use crate::error::{Error, Problem, Result};
use crate::network::model::{CheckedNetwork, Laying, Leakage};
use crate::network::places::Places;

/// The newest version of the format.
const FORMAT: f64 = 1.0;
/// Of the volume, in an hour (MU 34-70-080-84, eq. 14).
const LEAKAGE_RATE: f64 = 0.0025;

/// The network that a conformed tree stands for, or every error in it.
pub(in crate::network) fn network(
    root: &Node,
    places: Places,
    folder: Folder,
    found: Findings,
) -> Result<CheckedNetwork> {
    let mut reader = Reader {
        places: &places,
        folder,
        found,
    };
    if root.number("format") > FORMAT {
        let message = format!("this groundtherm reads format {FORMAT} only");
        reader.error(root.at("format"), message, "install a newer groundtherm");
    }
    let mut cases = Cases::default();
    let sections = reader.sections(root.list("sections"), &mut cases);
    let cases = cases.into_list();
    let needs_ground = sections.iter().any(|section| section.laying != Laying::Air)
        || cases.iter().any(|shared| shared.case.air.is_none());
    let periods = reader.periods(root, needs_ground);
    let yearly = reader.yearly(root, &periods);
    let leakage = reader.leakage(root.at("leakage"));
    let demand = root.get("demand").map(|node| reader.demand(node));

    let Findings {
        report,
        problems,
        notes,
        doubts,
        files,
    } = reader.found;
    let located = |(place, message): &(_, String)| format!("{}: {message}", places.locate(place));
    let mut warnings: Vec<String> = notes
        .into_iter()
        .chain(report.warnings.iter().map(located))
        .collect();
    if !report.errors.is_empty() || !problems.is_empty() {
        let all = places
            .problems(report.errors)
            .into_iter()
            .chain(problems)
            .chain(hint(&warnings));
        return Err(Error::listing(all.collect()));
    }
    warnings.extend(doubts.warnings(&places));
    Ok(CheckedNetwork {
        title: root.text("title").unwrap_or_default().into(),
        remarks: Vec::from_iter(town_remark(root.at("demand"))),
        sections,
        cases,
        periods,
        yearly,
        leakage,
        demand,
        files,
        places,
        warnings,
    })
}

/// A wrong encoding or a column that was skipped may be the cause of an error.
fn hint(warnings: &[String]) -> Option<Problem> {
    let list = warnings.join("\n  ");
    (!warnings.is_empty()).then(|| {
        Problem::plain(format!(
            "what is above may follow from these warnings:\n  {list}"
        ))
    })
}

impl Reader<'_> {
    fn leakage(&mut self, node: &Node) -> Leakage {
        let rate = node.optional("rate").unwrap_or(LEAKAGE_RATE);
        if rate > Leakage::HIGHEST_USUAL_RATE && !node.at("rate").place.is_trusted {
            let message = format!(
                "a bare {rate} is that share of all the water in each hour; for per cent write \"{rate} %\""
            );
            self.found.report.warn(node.at("rate"), message);
        }
        Leakage {
            rate,
            extra_volume: node.optional("extra_volume").unwrap_or(0.0),
        }
    }
}
