//! The field beside every closed-form method.

use super::handbook::{self, Answer, METHODS, Method, Setting};
use super::root::{crossing, narrow};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::{Ladder, Options, Solution};
use serde::Serialize;

/// The field of a case beside the formulas. Resistances are in m·K/W.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// As [`solve`](crate::solve) gives it.
    pub field: Solution,
    /// Entry (i, j): how far pipe i warms per W/m that pipe j loses, while the others lose nothing.
    /// Empty if bare pipes touch, or the heat has nowhere to go.
    pub resistance_matrix: Vec<Vec<f64>>,
    /// Bounds on the errors of its entries.
    pub resistance_matrix_error: Vec<Vec<f64>>,
    /// Each pipe's own resistance, split.
    pub resistance_parts: Vec<ResistanceParts>,
    /// Of a single body in uniform ground: its loss over the conductivity and its skin's mean excess.
    pub shape_factor: Option<f64>,
    /// The uniform ground conductivity at which the customary formula gives the field's total loss.
    pub equivalent_conductivity: Option<f64>,
    /// Every method, whether or not it can be applied.
    pub methods: Vec<MethodResult>,
}

/// The parts of a pipe's own resistance, m·K/W.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ResistanceParts {
    /// The pipe's.
    pub name: String,
    /// From its contents to its skin.
    pub insulation: f64,
    /// From its skin across a channel's air to the wall.
    pub film: f64,
    /// Through the channel's wall.
    pub wall: f64,
    /// From there to the surface.
    pub ground: f64,
}

/// What one method gives. Deviations of heat flows are formula less field, over the field's.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct MethodResult {
    /// Such as `forchheimer`.
    pub name: String,
    /// Whether it can be applied. If not, `notes` holds the reason and the rest is empty.
    pub applies: bool,
    /// In the case's order.
    pub pipes: Vec<MethodPipe>,
    /// The air of each channel.
    pub channels: Vec<MethodAir>,
    /// The probes that lie in the ground.
    pub probes: Vec<MethodProbe>,
    /// The largest difference in a pipe's heat flow, with its sign, over the largest heat flow.
    pub deviation: Option<f64>,
    /// As the field's.
    pub resistance_matrix: Vec<Vec<f64>>,
    /// As the field's.
    pub resistance_parts: Vec<ResistanceParts>,
    /// The method's assumptions that this layout breaks.
    pub notes: Vec<String>,
}

/// One pipe by one method.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodPipe {
    /// As in the case.
    pub name: String,
    /// W/m.
    pub heat_flow: f64,
    /// °C.
    pub temperature: f64,
    /// Of the heat flow; `None` where the field's is 0.
    pub deviation: Option<f64>,
}

/// A channel's air by one method.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodAir {
    /// As in the case.
    pub name: String,
    /// °C.
    pub air_temperature: f64,
    /// Formula less field, K.
    pub difference: f64,
}

/// A probe by one method.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodProbe {
    /// As in the case.
    pub name: String,
    /// °C.
    pub temperature: f64,
    /// Formula less field, K.
    pub difference: f64,
}

fn parts(name: &str, parts: [f64; 4]) -> ResistanceParts {
    let [insulation, film, wall, ground] =
        parts.map(|part| if part.abs() < 1e-12 { 0.0 } else { part });
    ResistanceParts {
        name: name.into(),
        insulation,
        film,
        wall,
        ground,
    }
}

fn beside(
    name: &str,
    method: Method,
    answer: &Answer<'_>,
    case: &Case,
    field: &Solution,
) -> MethodResult {
    let largest = field
        .pipes
        .iter()
        .map(|pipe| pipe.heat_flow.abs())
        .fold(0.0, f64::max);
    let differences = || {
        field
            .pipes
            .iter()
            .zip(&answer.flows)
            .map(|(pipe, flow)| flow - pipe.heat_flow)
    };
    let pipes =
        field
            .pipes
            .iter()
            .zip(differences())
            .enumerate()
            .map(|(index, (pipe, difference))| MethodPipe {
                name: pipe.name.clone(),
                heat_flow: answer.flows[index],
                temperature: answer.temperatures[index],
                deviation: (pipe.heat_flow != 0.0).then(|| difference / pipe.heat_flow),
            });
    let channels = field
        .channels
        .iter()
        .zip(answer.air_temperatures())
        .filter_map(|(channel, air_temperature)| {
            Some(MethodAir {
                name: channel.name.clone(),
                air_temperature,
                difference: air_temperature - channel.air_temperature?,
            })
        });
    let probes = case
        .probes
        .iter()
        .zip(&field.probes)
        .filter_map(|(probe, found)| {
            answer.temperature(probe.at).map(|temperature| MethodProbe {
                name: probe.name.clone(),
                temperature,
                difference: temperature - found.temperature,
            })
        });
    MethodResult {
        name: name.into(),
        applies: true,
        pipes: pipes.collect(),
        channels: channels.collect(),
        probes: probes.collect(),
        deviation: differences()
            .max_by(|a, b| a.abs().total_cmp(&b.abs()))
            .filter(|_| largest > 0.0)
            .map(|difference| difference / largest),
        resistance_matrix: answer.matrix().to_vec(),
        resistance_parts: case
            .pipes
            .iter()
            .enumerate()
            .map(|(index, pipe)| parts(&pipe.name, answer.parts(index, method)))
            .collect(),
        notes: answer.notes(),
    }
}

/// The formula that a handbook would use, beside a solution; `None` if none applies.
pub(crate) fn customary(case: &Case, field: &Solution) -> Option<MethodResult> {
    let (name, answer) = handbook::customary(&Setting::new(case).ok()?).ok()?;
    METHODS
        .iter()
        .find(|method| method.0 == name)
        .map(|(_, method)| beside(name, *method, &answer, case, field))
}

fn equivalent_conductivity(setting: &Setting<'_>, field: &Solution) -> Option<f64> {
    let excess = |logarithm: f64| {
        let mut setting = setting.clone();
        setting.conductivity = logarithm.exp();
        let (_, answer) = handbook::customary(&setting).map_err(Error::no_answer)?;
        Ok(answer.flows.iter().sum::<f64>() - field.total_heat_flow)
    };
    let start = (
        setting.conductivity.ln(),
        excess(setting.conductivity.ln()).ok()?,
    );
    let others = [0.3, -0.3, 1.0, -1.0, 2.0, -2.0, 4.0, -4.0]
        .into_iter()
        .filter_map(|step| Some((start.0 + step, excess(start.0 + step).ok()?)));
    let other = others
        .into_iter()
        .find(|other| other.1 * start.1 <= 0.0 && other.1 != start.1)?;
    narrow(excess, [start, other], 1e-9)
        .ok()
        .map(|bracket| crossing(bracket).exp())
}

/// Solves a case and sets every closed-form method beside the field.
///
/// ```
/// let case: groundtherm::Case = r#"
///     ground.material = "loam"
///     surface.temperature = 5
///     pipes = [{ x = 0, depth = 0.3, diameter = 0.4, temperature = 70 }]
/// "#.parse()?;
/// let methods = groundtherm::compare(&case, &Default::default())?.methods;
/// let deep = methods.iter().find(|method| method.name == "forchheimer-deep").unwrap();
/// assert!(deep.deviation < Some(-0.1) && deep.notes[0].contains("h/d"));
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn compare(case: &Case, options: &Options) -> Result<Comparison> {
    options.check()?;
    if case.air.is_some() {
        return Err(
            case.fault("pipes in air have no field to compare the formulas with: run `solve`")
        );
    }
    let ladder = Ladder::climb(case, options)?;
    let (field, resistances) = (ladder.solution()?, ladder.resistances()?);
    let setting = Setting::new(case);
    let methods = METHODS.iter().map(|&(name, method)| {
        match setting.clone().and_then(|setting| method.answer(&setting)) {
            Ok(answer) => beside(name, method, &answer, case, &field),
            Err(reason) => MethodResult {
                name: name.into(),
                notes: vec![format!("not applicable: {reason}")],
                ..MethodResult::default()
            },
        }
    });
    let matrix = |part: fn(f64, f64) -> f64| {
        let rows = resistances
            .iter()
            .flat_map(|resistances| &resistances.matrix);
        rows.map(|row| {
            row.iter()
                .map(|entry| part(entry.value, entry.error))
                .collect()
        })
        .collect()
    };
    let resistance_parts: Vec<ResistanceParts> = case
        .pipes
        .iter()
        .zip(
            resistances
                .iter()
                .flat_map(|resistances| &resistances.parts),
        )
        .map(|(pipe, split)| parts(&pipe.name, *split))
        .collect();
    let outside = case
        .pipes
        .iter()
        .filter(|pipe| case.cell_of(pipe).is_none())
        .count();
    let single = setting.as_ref().ok().filter(|setting| {
        setting.is_uniform && case.regions.is_empty() && outside + case.channels.len() == 1
    });
    Ok(Comparison {
        resistance_matrix: matrix(|value, _| value),
        resistance_matrix_error: matrix(|_, error| error),
        shape_factor: single
            .zip(resistance_parts.first())
            .map(|(setting, parts)| 1.0 / (setting.conductivity * parts.ground)),
        equivalent_conductivity: setting
            .as_ref()
            .ok()
            .and_then(|setting| equivalent_conductivity(setting, &field)),
        methods: methods.collect(),
        resistance_parts,
        field,
    })
}
