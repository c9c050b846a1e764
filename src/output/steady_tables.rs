//! The tables of `solve` and `compare`.

use super::table::{
    Document, HeatUnit, bound, decimals_for, fixed, optional, per_cent, significant,
};
use crate::case::Side;
use crate::field::Solution;
use crate::study::{Comparison, MethodResult, ResistanceParts};

/// The decimals that show the heat flows as far as they are known.
fn flow_decimals(solution: &Solution, unit: HeatUnit) -> usize {
    let sides = &solution.sides;
    let of_sides = [&sides.surface, &sides.bottom, &sides.left, &sides.right]
        .into_iter()
        .flatten()
        .filter_map(|side| side.heat_flow.zip(side.heat_flow_error));
    let flows = solution
        .pipes
        .iter()
        .map(|pipe| (pipe.heat_flow, pipe.heat_flow_error))
        .chain(of_sides);
    let (largest, error) = flows.fold((0.0, 0.0), |(largest, worst): (f64, f64), (flow, error)| {
        (largest.max(flow.abs()), worst.max(error))
    });
    if error.is_normal() {
        decimals_for(unit.of(error), 1).clamp(decimals_for(largest, 4), decimals_for(largest, 8))
    } else {
        decimals_for(largest, 4)
    }
}

/// The results of a solve, with the customary formula beside them if one applies.
pub(crate) fn solution(
    document: &mut Document,
    solution: &Solution,
    formula: Option<&MethodResult>,
    unit: HeatUnit,
) {
    let (decimals, per_metre) = (flow_decimals(solution, unit), unit.name("m"));
    let flow = |watts: Option<f64>| optional(watts.map(|watts| unit.of(watts)), decimals);
    let error = |watts: Option<f64>| {
        watts
            .filter(|_| !solution.grids.is_empty())
            .map_or(String::new(), |watts| bound(unit.of(watts), decimals))
    };
    let pipes = solution.pipes.iter().enumerate().map(|(index, pipe)| {
        let other = formula
            .filter(|formula| formula.deviation.is_some())
            .map(|formula| &formula.pipes[index]);
        vec![
            pipe.name.clone(),
            flow(Some(pipe.heat_flow)),
            error(Some(pipe.heat_flow_error)),
            fixed(pipe.temperature, 2),
            fixed(pipe.surface_temperature, 2),
            optional(pipe.front_distance, 3),
            optional(pipe.efficiency.map(|share| 100.0 * share), 1),
            flow(other.map(|other| other.heat_flow)),
            per_cent(other.and_then(|other| other.deviation)),
        ]
    });
    let total = (solution.pipes.len() > 1).then(|| {
        vec![
            "all".into(),
            flow(Some(solution.total_heat_flow)),
            error(Some(
                solution.pipes.iter().map(|pipe| pipe.heat_flow_error).sum(),
            )),
        ]
    });
    let by_formula = format!(
        "{}, {per_metre}",
        formula.map_or("", |formula| &formula.name)
    );
    let header = [
        "Pipe",
        &format!("Loss, {per_metre}"),
        "±",
        "Pipe, °C",
        "Skin, °C",
        "To 0 °C front, m",
        "Efficiency, %",
        &by_formula,
        "Deviation",
    ];
    document.table(&header, pipes.chain(total));
    let walls = solution.walls.iter().map(|wall| {
        vec![
            wall.name.clone(),
            significant(unit.of(wall.heat_flux), 4),
            fixed(wall.surface_temperature, 2),
            fixed(100.0 * wall.efficiency, 1),
        ]
    });
    document.table(
        &[
            "Wall",
            &format!("Loss, {}", unit.name("m²")),
            "Skin, °C",
            "Efficiency, %",
        ],
        walls,
    );
    let with_air = solution
        .channels
        .iter()
        .filter(|channel| channel.air_temperature.is_some());
    let channels = with_air.map(|channel| {
        let vented = Some(channel).filter(|channel| channel.heat_flow != 0.0);
        vec![
            channel.name.clone(),
            optional(channel.air_temperature, 2),
            flow(vented.map(|air| air.heat_flow)),
            error(vented.map(|air| air.heat_flow_error)),
        ]
    });
    document.table(
        &[
            "Channel",
            "Air, °C",
            &format!("From ventilation, {per_metre}"),
            "±",
        ],
        channels,
    );
    document.table(
        &["Probe", "°C"],
        solution
            .probes
            .iter()
            .map(|probe| vec![probe.name.clone(), fixed(probe.temperature, 2)]),
    );

    let sides = &solution.sides;
    let sides = Side::ALL
        .map(Side::name)
        .into_iter()
        .zip([&sides.surface, &sides.bottom, &sides.left, &sides.right])
        .filter_map(|(name, side)| Some((name, side.as_ref()?)));
    let flow_or_endless = |watts: Option<f64>| {
        if watts.is_some() {
            flow(watts)
        } else {
            "infinite".into()
        }
    };
    let sides = sides.map(|(name, side)| {
        vec![
            name.to_string(),
            flow_or_endless(side.heat_flow),
            error(side.heat_flow_error),
            side.undisturbed_flux
                .map_or(String::new(), |flux| significant(unit.of(flux), 4)),
        ]
    });
    let patches = solution.patches.iter().map(|patch| {
        vec![
            format!("surface: {}", patch.name),
            flow_or_endless(patch.heat_flow),
            error(patch.heat_flow_error),
        ]
    });
    document.table(
        &[
            "Side",
            &format!("Inflow, {per_metre}"),
            "±",
            &format!("On top of undisturbed, {}", unit.name("m²")),
        ],
        sides.chain(patches),
    );

    if let Some(depth) = solution.frost_depth.filter(|&depth| depth > 0.0) {
        document.line(format!(
            "Steady frost reaches {depth:.3} m in undisturbed ground."
        ));
    }
    if let Some(zone) = &solution.thaw_zone {
        document.line(format!(
            "The ground is thawed from {:.2} m down to {:.2} m, over a width of {:.2} m.",
            zone.top, zone.depth, zone.width
        ));
    }
    if !solution.grids.is_empty() {
        let (grids, nodes, balance) = (solution.grids.len(), solution.nodes, solution.balance);
        let temperatures = bound(
            solution.temperature_error,
            decimals_for(solution.temperature_error, 1).min(4),
        );
        document.line(format!("Temperatures ± {temperatures} K; {grids} grids up to {nodes} nodes; heat balanced to {balance:.0e}."));
    }
}

/// What each grid gave.
pub(crate) fn convergence(document: &mut Document, solution: &Solution, unit: HeatUnit) {
    let decimals = flow_decimals(solution, unit);
    let names: Vec<String> = solution
        .pipes
        .iter()
        .map(|pipe| format!("{}, {}", pipe.name, unit.name("m")))
        .collect();
    let header: Vec<&str> = std::iter::once("Nodes")
        .chain(names.iter().map(String::as_str))
        .collect();
    let row = |label: String, flows: Vec<f64>| {
        std::iter::once(label)
            .chain(flows.into_iter().map(|flow| fixed(unit.of(flow), decimals)))
            .collect()
    };
    let grids = solution
        .grids
        .iter()
        .map(|grid| row(grid.nodes.to_string(), grid.heat_flows.clone()));
    document.table(
        &header,
        grids.chain([row(
            "extrapolated".into(),
            solution.pipes.iter().map(|pipe| pipe.heat_flow).collect(),
        )]),
    );
}

pub(crate) fn comparison(document: &mut Document, comparison: &Comparison, unit: HeatUnit) {
    let field = &comparison.field;
    let (decimals, applied) = (flow_decimals(field, unit), || {
        comparison.methods.iter().filter(|method| method.applies)
    });
    let mut rows = Vec::new();
    for (index, pipe) in field.pipes.iter().enumerate() {
        let error = format!("± {}", bound(unit.of(pipe.heat_flow_error), decimals));
        rows.push(vec![
            pipe.name.clone(),
            "field".into(),
            fixed(unit.of(pipe.heat_flow), decimals),
            error,
            fixed(pipe.temperature, 2),
        ]);
        rows.extend(applied().map(|method| {
            let other = &method.pipes[index];
            vec![
                String::new(),
                method.name.clone(),
                fixed(unit.of(other.heat_flow), decimals),
                per_cent(other.deviation),
                fixed(other.temperature, 2),
            ]
        }));
    }
    document.table(
        &[
            "Pipe",
            "Method",
            &format!("Loss, {}", unit.name("m")),
            "Deviation",
            "Pipe, °C",
        ],
        rows,
    );

    let mut rows = Vec::new();
    let mut add =
        |name: &str, own: Option<f64>, other: &dyn Fn(&MethodResult) -> Option<(f64, f64)>| {
            rows.push(vec![name.into(), "field".into(), optional(own, 2)]);
            rows.extend(applied().filter_map(|method| {
                other(method).map(|(value, difference)| {
                    vec![
                        String::new(),
                        method.name.clone(),
                        fixed(value, 2),
                        fixed(difference, 2),
                    ]
                })
            }));
        };
    for channel in &field.channels {
        add(&channel.name, channel.air_temperature, &|method| {
            method
                .channels
                .iter()
                .find(|air| air.name == channel.name)
                .map(|air| (air.air_temperature, air.difference))
        });
    }
    for probe in &field.probes {
        add(&probe.name, Some(probe.temperature), &|method| {
            method
                .probes
                .iter()
                .find(|other| other.name == probe.name)
                .map(|other| (other.temperature, other.difference))
        });
    }
    document.table(
        &["Channel air or probe", "Method", "°C", "Less field, K"],
        rows,
    );
    resistances(document, comparison);

    document.heading("What each method assumes, and this layout breaks");
    let is_common = |note: &String| {
        applied().count() > 1 && applied().all(|method| method.notes.contains(note))
    };
    for note in applied()
        .take(1)
        .flat_map(|method| &method.notes)
        .filter(|note| is_common(note))
    {
        document.line(format!("all methods: {note}"));
    }
    for method in &comparison.methods {
        if method.notes.is_empty() {
            document.line(format!("{}: nothing", method.name));
        }
        method
            .notes
            .iter()
            .filter(|note| !is_common(note))
            .for_each(|note| document.line(format!("{}: {note}", method.name)));
    }
}

fn resistances(document: &mut Document, comparison: &Comparison) {
    let (pipes, applied) = (&comparison.field.pipes, || {
        comparison.methods.iter().filter(|method| method.applies)
    });
    let matrix = &comparison.resistance_matrix;
    let header: Vec<&str> = ["Resistance, m·K/W", "field", "±"]
        .into_iter()
        .chain(applied().map(|method| method.name.as_str()))
        .collect();
    let entries = (0..matrix.len())
        .flat_map(|a| (a..matrix.len()).map(move |b| (a, b)))
        .map(|(a, b)| {
            let name = if a == b {
                format!("{}, own", pipes[a].name)
            } else {
                format!("{} – {}", pipes[a].name, pipes[b].name)
            };
            let own = [
                name,
                fixed(matrix[a][b], 5),
                bound(comparison.resistance_matrix_error[a][b], 5),
            ];
            own.into_iter()
                .chain(applied().map(|method| fixed(method.resistance_matrix[a][b], 5)))
                .collect()
        });
    document.table(&header, entries);
    let row = |name: &str, method: &str, parts: &ResistanceParts| {
        let values = [parts.insulation, parts.film, parts.wall, parts.ground].map(|part| {
            if part == 0.0 {
                "–".into()
            } else {
                fixed(part, 5)
            }
        });
        [name.to_string(), method.to_string()]
            .into_iter()
            .chain(values)
            .collect()
    };
    let splits = comparison
        .resistance_parts
        .iter()
        .enumerate()
        .flat_map(|(index, parts)| {
            std::iter::once(row(&parts.name, "field", parts)).chain(
                applied().map(move |method| row("", &method.name, &method.resistance_parts[index])),
            )
        });
    document.table(
        &[
            "Own resistance, m·K/W",
            "Method",
            "Insulation",
            "Film",
            "Wall",
            "Ground",
        ],
        splits,
    );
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
