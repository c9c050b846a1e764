//! The sections and the periods as CSV. The headings are the keys of the JSON.

use crate::output::exports::{csv_line, short};
use crate::study::network::{NetworkLosses, PeriodLosses, SectionLosses};
use crate::text::csv_cell;

/// A column of numbers: its heading, and how to read it from a row.
type Column<Row> = (&'static str, fn(&Row) -> Option<f64>);

#[rustfmt::skip]
const SECTIONS: &[Column<SectionLosses>] = &[
    ("diameter", |row| Some(row.diameter)),
    ("length", |row| Some(row.length)),
    ("material_characteristic", |row| Some(row.material_characteristic)),
    ("local_losses", |row| Some(row.local_losses)),
    ("test_factor", |row| row.test_factor),
    ("return_test_factor", |row| row.return_test_factor),
    ("norm_heat_flow", |row| row.norm_heat_flow),
    ("field_heat_flow", |row| row.field_heat_flow),
    ("field_heat_flow_error", |row| row.field_heat_flow_error),
    ("norm_ratio", |row| row.norm_ratio),
    ("norm_energy", |row| row.energies.norm_energy),
    ("tested_energy", |row| row.energies.tested_energy),
    ("insulation_energy", |row| Some(row.energies.insulation_energy)),
];

#[rustfmt::skip]
const PERIODS: &[Column<PeriodLosses>] = &[
    ("hours", |row| Some(row.balance.hours)),
    ("supply", |row| Some(row.temperatures.supply)),
    ("return", |row| Some(row.temperatures.back)),
    ("ground", |row| row.temperatures.ground),
    ("air", |row| Some(row.temperatures.air)),
    ("norm_energy", |row| row.balance.energies.norm_energy),
    ("tested_energy", |row| row.balance.energies.tested_energy),
    ("insulation_energy", |row| Some(row.balance.energies.insulation_energy)),
    ("leakage_energy", |row| Some(row.balance.leakage_energy)),
    ("total_energy", |row| Some(row.balance.total_energy)),
    ("heat_supplied", |row| row.balance.heat_supplied),
    ("heat_delivered", |row| row.balance.heat_delivered),
    ("loss_share", |row| row.balance.loss_share),
];

/// The heading and the text of each column of units. These come last.
type Units<'a> = &'a [(&'a str, &'a str)];

fn headings<Row>(texts: &[&str], columns: &[Column<Row>], units: Units) -> String {
    let numbers = columns.iter().map(|column| column.0);
    csv_line(
        texts
            .iter()
            .copied()
            .chain(numbers)
            .chain(units.iter().map(|unit| unit.0)),
    )
}

/// A result that has no value is an empty cell.
fn line<Row>(texts: &[&str], columns: &[Column<Row>], row: &Row, units: Units) -> String {
    let numbers = columns
        .iter()
        .map(|(_, read)| read(row).filter(|value| value.is_finite()));
    let numbers = numbers.map(|value| value.map(short).unwrap_or_default());
    let texts = texts.iter().map(|text| csv_cell(text));
    csv_line(
        texts
            .chain(numbers)
            .chain(units.iter().map(|unit| unit.1.into())),
    )
}

pub(crate) fn sections_csv(losses: &NetworkLosses) -> String {
    let units = &[
        ("energy_unit", losses.energy_unit),
        ("heat_flow_unit", losses.heat_flow_unit),
    ];
    let mut text = headings(&["name", "laying", "group"], SECTIONS, units);
    for row in &losses.sections {
        text += &line(&[&row.name, row.laying, &row.group], SECTIONS, row, units);
    }
    text
}

pub(crate) fn periods_csv(losses: &NetworkLosses) -> String {
    let units = &[("energy_unit", losses.energy_unit)];
    let mut text = headings(&["name"], PERIODS, units);
    for row in &losses.periods {
        text += &line(&[&row.name], PERIODS, row, units);
    }
    text
}
