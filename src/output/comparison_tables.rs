//! The tables of `compare`.

use super::answers;
use super::flow_format::FlowFormat;
use super::table::{Document, HeatUnit, bound, fixed, optional, per_cent, significant};
use crate::study::{Comparison, MethodResult, ResistanceParts};
use std::collections::BTreeSet;

/// Decimals of a resistance in m·K/W: four digits or more of the usual ones, from 0.01 up.
const RESISTANCE_DECIMALS: usize = 5;
/// Up to here every pair of pipes has a row, which fills some twenty pages. 400 pipes have 80,000 pairs.
const MOST_PIPES_IN_FULL: usize = 50;

/// The field's results, each with those of the handbooks' methods under it.
pub(crate) fn comparison(document: &mut Document, comparison: &Comparison, unit: HeatUnit) {
    answers::compared(document, comparison, unit);
    losses(document, comparison, unit);
    temperatures(document, comparison);
    resistance_matrix(document, comparison);
    resistance_parts(document, comparison);
    equivalents(document, comparison);
    assumptions(document, comparison);
}

/// The methods that apply to the layout.
fn applied(comparison: &Comparison) -> impl Iterator<Item = &MethodResult> {
    comparison.methods.iter().filter(|method| method.applies)
}

fn losses(document: &mut Document, comparison: &Comparison, unit: HeatUnit) {
    let format = FlowFormat::new(&comparison.field, unit);
    let mut rows = Vec::new();
    for (index, pipe) in comparison.field.pipes.iter().enumerate() {
        rows.push(vec![
            pipe.name.clone(),
            "field".into(),
            format.flow(pipe.heat_flow),
            format!("± {}", format.bound(pipe.heat_flow_error)),
            fixed(pipe.temperature, 2),
        ]);
        for method in applied(comparison) {
            let other = &method.pipes[index];
            rows.push(vec![
                String::new(),
                method.name.clone(),
                format.flow(other.heat_flow),
                per_cent(other.deviation),
                fixed(other.temperature, 2),
            ]);
        }
    }
    if comparison.field.pipes.len() > 1 {
        rows.extend(totals(comparison, format));
    }
    let loss = format!("Loss, {}", unit.name("m"));
    document.table(&["Pipe", "Method", &loss, "Deviation", "Pipe, °C"], rows);
}

/// The rows of all pipes together. A total that is lost in its own error has no deviation.
fn totals(comparison: &Comparison, format: FlowFormat) -> Vec<Vec<String>> {
    let total = comparison.field.total_heat_flow;
    let error: f64 = comparison
        .field
        .pipes
        .iter()
        .map(|pipe| pipe.heat_flow_error)
        .sum();
    let mut rows = vec![vec![
        "all".into(),
        "field".into(),
        format.flow(total),
        format!("± {}", format.bound(error)),
    ]];
    for method in applied(comparison) {
        let own: f64 = method.pipes.iter().map(|pipe| pipe.heat_flow).sum();
        let deviation = (total.abs() > error).then(|| own / total - 1.0);
        rows.push(vec![
            String::new(),
            method.name.clone(),
            format.flow(own),
            per_cent(deviation),
        ]);
    }
    rows
}

/// Of the channels' air, and at the probes.
fn temperatures(document: &mut Document, comparison: &Comparison) {
    let by_field = |name: &str, temperature: Option<f64>| {
        vec![name.into(), "field".into(), optional(temperature, 2)]
    };
    let by_method = |method: &MethodResult, temperature: f64, difference: f64| {
        vec![
            String::new(),
            method.name.clone(),
            fixed(temperature, 2),
            fixed(difference, 2),
        ]
    };
    let mut rows = Vec::new();
    for channel in &comparison.field.channels {
        rows.push(by_field(&channel.name, channel.air_temperature));
        for method in applied(comparison) {
            if let Some(air) = method.channels.iter().find(|air| air.name == channel.name) {
                rows.push(by_method(method, air.air_temperature, air.difference));
            }
        }
    }
    for probe in &comparison.field.probes {
        rows.push(by_field(&probe.name, Some(probe.temperature)));
        for method in applied(comparison) {
            if let Some(other) = method.probes.iter().find(|other| other.name == probe.name) {
                rows.push(by_method(method, other.temperature, other.difference));
            }
        }
    }
    document.table(
        &["Channel air or probe", "Method", "°C", "Less field, K"],
        rows,
    );
}

/// The entries that get a row. In a symmetric matrix a pair has one, with its earlier pipe first.
fn listed_entries(matrix: &[Vec<f64>], is_symmetric: bool) -> BTreeSet<(usize, usize)> {
    let count = matrix.len();
    let mut entries = BTreeSet::new();
    for (a, row) in matrix.iter().enumerate() {
        let entry = |b: usize| {
            if is_symmetric {
                (a.min(b), a.max(b))
            } else {
                (a, b)
            }
        };
        if count <= MOST_PIPES_IN_FULL {
            entries.extend((0..count).map(entry));
        } else {
            let others = (0..count).filter(|&b| b != a);
            let strongest = others.max_by(|&b, &c| row[b].total_cmp(&row[c]));
            entries.insert((a, a));
            entries.extend(strongest.map(entry));
        }
    }
    entries
}

fn resistance_matrix(document: &mut Document, comparison: &Comparison) {
    let pipes = &comparison.field.pipes;
    let matrix = &comparison.resistance_matrix;
    let is_symmetric = comparison.field.sides.groundwater.is_none();
    let mut header = vec!["Resistance, m·K/W", "field", "±"];
    header.extend(applied(comparison).map(|method| method.name.as_str()));
    let row = |(a, b): (usize, usize)| {
        let name = if a == b {
            format!("{}, own", pipes[a].name)
        } else if is_symmetric {
            format!("{} – {}", pipes[a].name, pipes[b].name)
        } else {
            format!("{}, warmed by {}", pipes[a].name, pipes[b].name)
        };
        let mut row = vec![
            name,
            fixed(matrix[a][b], RESISTANCE_DECIMALS),
            bound(
                comparison.resistance_matrix_error[a][b],
                RESISTANCE_DECIMALS,
            ),
        ];
        for method in applied(comparison) {
            row.push(fixed(method.resistance_matrix[a][b], RESISTANCE_DECIMALS));
        }
        row
    };
    document.table(
        &header,
        listed_entries(matrix, is_symmetric).into_iter().map(row),
    );
    if matrix.len() > MOST_PIPES_IN_FULL {
        document.line(
            "Only each pipe's largest mutual resistance is listed. The JSON of `compare` has them all.",
        );
    }
}

fn resistance_parts(document: &mut Document, comparison: &Comparison) {
    let row = |name: &str, method: &str, parts: &ResistanceParts| {
        let mut row = vec![name.to_string(), method.to_string()];
        for part in [parts.insulation, parts.film, parts.wall, parts.ground] {
            row.push(if part == 0.0 {
                "–".into()
            } else {
                fixed(part, RESISTANCE_DECIMALS)
            });
        }
        row
    };
    let mut rows = Vec::new();
    for (index, parts) in comparison.resistance_parts.iter().enumerate() {
        rows.push(row(&parts.name, "field", parts));
        for method in applied(comparison) {
            rows.push(row("", &method.name, &method.resistance_parts[index]));
        }
    }
    let header = [
        "Own resistance, m·K/W",
        "Method",
        "Insulation",
        "Film",
        "Wall",
        "Ground",
    ];
    document.table(&header, rows);
}

/// The single numbers that would make a formula agree with the field.
fn equivalents(document: &mut Document, comparison: &Comparison) {
    if let Some(factor) = comparison.shape_factor {
        document.line(format!(
            "Shape factor of the body: {}.",
            significant(factor, 4)
        ));
    }
    if let Some(conductivity) = comparison.equivalent_conductivity {
        document.line(format!(
            "The customary formula gives the field's total loss with uniform ground of {} W/(m·K).",
            significant(conductivity, 4)
        ));
    }
}

/// A note that all applied methods share is given once.
fn assumptions(document: &mut Document, comparison: &Comparison) {
    let Some(first) = applied(comparison).next() else {
        return why_none_applies(document, comparison);
    };
    let is_common = |note: &&String| {
        applied(comparison).count() > 1
            && applied(comparison).all(|method| method.notes.contains(note))
    };
    let mut lines = Vec::new();
    for note in first.notes.iter().filter(is_common) {
        lines.push(format!("all methods: {note}"));
    }
    for method in applied(comparison) {
        for note in method.notes.iter().filter(|note| !is_common(note)) {
            lines.push(format!("{}: {note}", method.name));
        }
    }
    if !lines.is_empty() {
        document.heading("What each method assumes, and this layout breaks");
    }
    for line in lines {
        document.line(line);
    }
    match comparison.methods.len() - applied(comparison).count() {
        0 => {}
        1 => document.heading("One more method does not apply here; the JSON gives the reason."),
        count => document.heading(&format!(
            "{count} more methods do not apply here; the JSON gives the reasons."
        )),
    }
}

/// Each reason once, with the methods that it rules out.
fn why_none_applies(document: &mut Document, comparison: &Comparison) {
    let mut reasons: Vec<(&String, Vec<&str>)> = Vec::new();
    for method in &comparison.methods {
        for note in &method.notes {
            match reasons.iter_mut().find(|(reason, _)| *reason == note) {
                Some((_, names)) => names.push(&method.name),
                None => reasons.push((note, vec![&method.name])),
            }
        }
    }
    for (reason, names) in reasons {
        if names.len() == comparison.methods.len() {
            document.line(format!("all methods: {reason}"));
        } else {
            document.line(format!("{}: {reason}", names.join(", ")));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_pipes_are_listed_with_their_strongest_neighbour_only() {
        // Pipes in a row with gaps that widen, so that each is nearest to the one before it.
        let listed = |count: usize| {
            let entry = |a: usize, b: usize| 1.0 / (1 + (a * a).abs_diff(b * b)) as f64;
            let row = |a| (0..count).map(|b| entry(a, b)).collect();
            listed_entries(&Vec::from_iter((0..count).map(row)), true)
        };
        assert_eq!(listed(50).len(), 50 * 51 / 2);
        let expected = (0..51).map(|a| (a, a)).chain((1..51).map(|b| (b - 1, b)));
        assert_eq!(listed(51), expected.collect());
    }
}
