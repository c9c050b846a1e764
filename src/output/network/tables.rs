//! The tables of `network`.

use crate::output::exports::short;
use crate::output::table::{Document, bound, decimals_for, fixed, optional, significant};
use crate::study::network::{Balance, DUE_FOR_REPAIR, DUE_FOR_TEST, NetworkLosses, SectionLosses};

/// A table on a terminal has no more rows than this: the weeks of a year.
const MOST_PRINTED: usize = 53;

/// All that a terminal shows.
pub(crate) fn tables(document: &mut Document, losses: &NetworkLosses) {
    headline(document, losses);
    periods(document, losses, MOST_PRINTED);
    sections(document, losses, MOST_PRINTED);
    groups(document, losses, MOST_PRINTED);
    basis(document, losses);
}

/// Those that show the largest of some values to four digits.
fn decimals(values: impl Iterator<Item = f64>) -> usize {
    decimals_for(values.map(f64::abs).fold(0.0, f64::max), 4)
}

pub(super) fn headline(document: &mut Document, losses: &NetworkLosses) {
    let (total, unit) = (&losses.total, losses.energy_unit);
    let energy = |value: f64| {
        format!(
            "{} {unit}",
            fixed(value, decimals_for(total.total_energy, 4))
        )
    };
    document.line(format!(
        "The network loses {} in {} h: {} through its insulation, and {} with its leaks.",
        energy(total.total_energy),
        short(total.hours),
        energy(total.energies.insulation_energy),
        energy(total.leakage_energy)
    ));
    if let Some(share) = total.loss_share {
        document.line(format!(
            "That is {} % of the heat supplied.",
            significant(100.0 * share, 3)
        ));
    }
    if let Some(norm) = total.energies.norm_energy {
        document.line(format!("The norm allows the insulation {}.", energy(norm)));
    }
    let due = losses
        .sections
        .iter()
        .filter(|section| section.needs_repair())
        .count();
    if due > 0 {
        let (lose, their, call) = if due == 1 {
            ("loses", "its", "calls")
        } else {
            ("lose", "their", "call")
        };
        document.line(format!(
            "{due} of {} sections {lose} over {DUE_FOR_REPAIR} times {their} norm, and {call} for repair.",
            losses.sections.len()
        ));
    }
}

/// With more than `most`, it shows only their total.
pub(super) fn periods(document: &mut Document, losses: &NetworkLosses, most: usize) {
    let count = losses.periods.len();
    let (shown, decimals) = if count <= most {
        let lost = losses
            .periods
            .iter()
            .map(|period| period.balance.total_energy);
        (&losses.periods[..], decimals(lost))
    } else {
        (&[][..], decimals_for(losses.total.total_energy, 4))
    };
    let is_tested = losses
        .sections
        .iter()
        .any(|section| section.tested_ratio().is_some());
    let row = |name: &str, balance: &Balance| {
        let energies = [
            balance.energies.norm_energy,
            balance.energies.tested_energy.filter(|_| is_tested),
            Some(balance.energies.insulation_energy),
            Some(balance.leakage_energy),
            Some(balance.total_energy),
            balance.heat_supplied,
        ];
        let share = optional(balance.loss_share.map(|share| 100.0 * share), 2);
        let cells = energies.map(|energy| optional(energy, decimals));
        [name.into(), short(balance.hours)]
            .into_iter()
            .chain(cells)
            .chain([share])
            .collect()
    };
    let rows = shown
        .iter()
        .map(|period| row(&period.name, &period.balance));
    let total = (count > 1).then(|| row("total", &losses.total));
    let first = format!("Heat, {}", losses.energy_unit);
    document.table(
        &[
            &first,
            "Hours",
            "Norm",
            "Tested",
            "Insulation",
            "Leaks",
            "Lost",
            "Supplied",
            "Lost, %",
        ],
        rows.chain(total),
    );
    if count > most {
        document.line(format!(
            "The {count} periods are too many to list here; their CSV and the JSON hold them all."
        ));
    }
}

/// With more than `most`, it shows those that call for repair, and then those that lose the most.
pub(super) fn sections(document: &mut Document, losses: &NetworkLosses, most: usize) {
    let (count, mut shown) = (losses.sections.len(), Vec::from_iter(&losses.sections));
    if count > most {
        shown = losses.sections_by_loss();
        shown.sort_by_key(|section| !section.needs_repair());
        shown.truncate(most);
    }
    let decimals = decimals(
        shown
            .iter()
            .map(|section| section.energies.insulation_energy),
    );
    let [norm, field] = ["Norm", "Field"].map(|name| format!("{name}, {}", losses.heat_flow_unit));
    let loss = format!("Loss, {}", losses.energy_unit);
    document.table(
        &[
            "Section",
            "Laying",
            "Ø, mm",
            "Length, m",
            &norm,
            &field,
            "±",
            "Field/norm",
            "K",
            &loss,
            "Due for",
        ],
        shown.iter().map(|section| section_row(section, decimals)),
    );
    if count > most {
        document.line(format!(
            "These are {most} of {count} sections: first those that call for repair, then those that lose the most. Their CSV and the JSON hold them all."
        ));
    }
}

fn section_row(section: &SectionLosses, decimals: usize) -> Vec<String> {
    let factor = match (section.test_factor, section.return_test_factor) {
        (supply, Some(back)) => format!("{}, {}", fixed(supply.unwrap_or(1.0), 2), fixed(back, 2)),
        (both, None) => optional(both, 2),
    };
    vec![
        section.name.clone(),
        section.laying.into(),
        fixed(1e3 * section.diameter, 0),
        fixed(section.length, 0),
        optional(section.norm_heat_flow, 1),
        optional(section.field_heat_flow, 2),
        // A case in air has no grid, and so no error.
        bound(
            section
                .field_heat_flow_error
                .filter(|&error| error > 0.0)
                .unwrap_or(f64::NAN),
            2,
        ),
        optional(section.norm_ratio, 2),
        factor,
        fixed(section.energies.insulation_energy, decimals),
        if section.needs_repair() { "repair" } else { "" }.into(),
    ]
}

/// With more than `most`, it shows the largest.
pub(super) fn groups(document: &mut Document, losses: &NetworkLosses, most: usize) {
    let mut shown = Vec::from_iter(&losses.groups);
    if shown.len() > most {
        shown.sort_by(|a, b| b.share.total_cmp(&a.share));
        shown.truncate(most);
    }
    let decimals = decimals_for(losses.material_characteristic, 4);
    let rows = shown.iter().map(|group| {
        vec![
            group.name.clone(),
            fixed(group.material_characteristic, decimals),
            fixed(group.share, 3),
            if group.share > DUE_FOR_TEST {
                "a test"
            } else {
                ""
            }
            .into(),
        ]
    });
    document.table(
        &["Group", "Diameter × length, m²", "Share", "Due for"],
        rows,
    );
    if losses.groups.len() > most {
        document.line(format!(
            "These are the {most} largest of {} groups.",
            losses.groups.len()
        ));
    }
}

/// What the results rest on.
pub(super) fn basis(document: &mut Document, losses: &NetworkLosses) {
    let yearly = losses.yearly;
    let ground = yearly.ground.map_or(String::new(), |ground| {
        format!("ground {} °C, ", fixed(ground, 1))
    });
    document.line(format!(
        "The yearly means are: supply {} °C, return {} °C, {ground}air {} °C.",
        fixed(yearly.supply, 1),
        fixed(yearly.back, 1),
        fixed(yearly.air, 1)
    ));
    document.line(format!(
        "A section's {} are of both pipes at those means, without local losses.",
        losses.heat_flow_unit
    ));
    document.line(format!(
        "The material characteristic is {} m², and the water's volume {} m³.",
        significant(losses.material_characteristic, 4),
        significant(losses.volume, 4)
    ));
}
