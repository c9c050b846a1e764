//! A network's losses as tables, as CSV and as a report. Its charts are with the `pictures`.

mod csv;
mod report;
mod tables;

pub(crate) use csv::{periods_csv, sections_csv};
pub(crate) use report::report;

use super::table::Document;
use crate::network::CheckedNetwork;
use crate::study::network::NetworkLosses;

/// It is written with no tree between, which for a city would take more memory than all else.
pub(crate) fn json(losses: &NetworkLosses) -> String {
    serde_json::to_string_pretty(losses).expect("results have only text for keys") + "\n"
}

pub(crate) fn text(network: &CheckedNetwork, losses: &NetworkLosses) -> String {
    let mut document = Document::titled(&network.title);
    tables::tables(&mut document, losses);
    for remark in &network.remarks {
        document.line(remark);
    }
    document.text()
}
