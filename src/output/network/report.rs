//! The HTML report of a network.

use super::tables;
use crate::error::Result;
use crate::network::CheckedNetwork;
use crate::output::figure::Paper;
use crate::output::html::{Page, image, section};
use crate::output::pictures::network_charts::NetworkCharts;
use crate::output::table::{Document, fixed, optional};
use crate::study::network::NetworkLosses;
use serde_json::Value;

/// A browser still lays out a table of so many rows at once.
const MOST_ROWS: usize = 2000;

const LEAD: &str = "The method is that of MU 34-70-080-84. “Norm” is the normative loss through the insulation, and \
“Tested” is that times the test factors K. “Insulation” is the field's loss where a section has a case, and the tested \
one elsewhere. “Lost” adds the leaks.";

pub(crate) fn report(
    network: &CheckedNetwork,
    losses: &NetworkLosses,
    paper: Paper,
) -> Result<String> {
    let charts = NetworkCharts {
        title: "",
        losses,
        paper,
    };
    let sections = [
        section("Summary", |document| tables::headline(document, losses)),
        section("By period", |document| {
            tables::periods(document, losses, MOST_ROWS)
        }),
        image(&charts.periods()?, "alt=\"The losses by period\"")?,
        section("By section", |document| {
            tables::sections(document, losses, MOST_ROWS)
        }),
        image(
            &charts.sections()?,
            "alt=\"The sections ranked by loss and by ratio to the norm\"",
        )?,
        section("Groups", |document| {
            tables::groups(document, losses, MOST_ROWS)
        }),
        section("Inputs", |document| inputs(document, network, losses)),
    ];
    let page = Page {
        title: &network.title,
        lead: LEAD,
        warnings: &losses.warnings,
        sections: &sections.concat(),
        sample: &Value::Null,
    };
    Ok(page.html())
}

fn inputs(document: &mut Document, network: &CheckedNetwork, losses: &NetworkLosses) {
    tables::basis(document, losses);
    for remark in &network.remarks {
        document.line(remark);
    }
    if network.periods.len() <= MOST_ROWS {
        let periods = network.periods.iter().map(|period| {
            let own = period.temperatures;
            let cells = [
                Some(own.supply),
                Some(own.back),
                own.ground,
                Some(own.air),
                Some(period.cold_water),
            ];
            [period.name.clone()]
                .into_iter()
                .chain(cells.map(|cell| optional(cell, 1)))
                .collect()
        });
        document.table(
            &[
                "Temperatures, °C",
                "Supply",
                "Return",
                "Ground",
                "Air",
                "Cold water",
            ],
            periods,
        );
    }
    let cases = losses.cases.iter().take(MOST_ROWS).map(|case| {
        let cells = case
            .resistances
            // In flowing groundwater the two mutual ones differ.
            .map(|[[supply, one], [other, back]]| [supply, back, one.midpoint(other)]);
        let cells = cells
            .unwrap_or([f64::NAN; 3])
            .map(|resistance| fixed(resistance, 4));
        [
            case.file.clone(),
            case.pair.join(", "),
            case.sections.to_string(),
        ]
        .into_iter()
        .chain(cells)
        .collect()
    });
    document.table(
        &[
            "Case",
            "Pair",
            "Sections",
            "Supply, m·K/W",
            "Return, m·K/W",
            "Mutual, m·K/W",
        ],
        cases,
    );
}
