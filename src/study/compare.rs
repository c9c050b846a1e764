//! The field beside every closed-form method.

use super::handbook::{self, Answer, METHODS, Method, Setting};
use crate::case::{Case, CheckedCase};
use crate::error::Result;
use crate::field::{GridSequence, Options, OwnResistance, Resistances, Solution};
use crate::numeric::{Bracket, Trial};
use serde::Serialize;

/// In m·K/W. A smaller part of a resistance is the round-off of a difference, and is shown as 0.
const NO_RESISTANCE: f64 = 1e-12;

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

/// The parts of each pipe's own resistance, under its name.
fn named_parts(
    case: &CheckedCase,
    own: impl IntoIterator<Item = OwnResistance>,
) -> Vec<ResistanceParts> {
    let shown = |part: f64| {
        if part.abs() < NO_RESISTANCE {
            0.0
        } else {
            part
        }
    };
    let parts = case
        .pipes
        .iter()
        .zip(own)
        .map(|(pipe, own)| ResistanceParts {
            name: pipe.name.clone(),
            insulation: shown(own.insulation),
            film: shown(own.film),
            wall: shown(own.wall),
            ground: shown(own.ground),
        });
    parts.collect()
}

/// One method's answer beside the field.
fn beside(
    method: Method,
    answer: &Answer<'_>,
    case: &CheckedCase,
    field: &Solution,
) -> MethodResult {
    let own = (0..case.pipes.len()).map(|pipe| answer.own_resistance(pipe, method));
    let mut result = MethodResult {
        name: method.name().into(),
        applies: true,
        deviation: largest_deviation(answer, field),
        resistance_matrix: answer.matrix().to_vec(),
        resistance_parts: named_parts(case, own),
        notes: answer.notes(),
        ..MethodResult::default()
    };
    if field.dry_zone.is_some() {
        let note = "the ground dries out, and the formula takes it as moist";
        result.notes.push(note.into());
    }
    for (index, pipe) in field.pipes.iter().enumerate() {
        let difference = answer.flows[index] - pipe.heat_flow;
        result.pipes.push(MethodPipe {
            name: pipe.name.clone(),
            heat_flow: answer.flows[index],
            temperature: answer.temperatures[index],
            deviation: (pipe.heat_flow != 0.0).then_some(difference / pipe.heat_flow),
        });
    }
    for (channel, air_temperature) in field.channels.iter().zip(answer.air_temperatures()) {
        if let Some(of_field) = channel.air_temperature {
            let (name, difference) = (channel.name.clone(), air_temperature - of_field);
            result.channels.push(MethodAir {
                name,
                air_temperature,
                difference,
            });
        }
    }
    for (probe, of_field) in case.probes.iter().zip(&field.probes) {
        if let Some(temperature) = answer.temperature(probe.at) {
            let (name, difference) = (probe.name.clone(), temperature - of_field.temperature);
            result.probes.push(MethodProbe {
                name,
                temperature,
                difference,
            });
        }
    }
    result
}

fn largest_deviation(answer: &Answer<'_>, field: &Solution) -> Option<f64> {
    let largest = field
        .pipes
        .iter()
        .map(|pipe| pipe.heat_flow.abs())
        .fold(0.0, f64::max);
    let differences = field
        .pipes
        .iter()
        .zip(&answer.flows)
        .map(|(pipe, flow)| flow - pipe.heat_flow);
    let worst = differences.max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
    (largest > 0.0).then_some(worst / largest)
}

/// How far off a method is if it is used all the same where groundwater flows.
fn in_still_water(method: Method, case: &CheckedCase, field: &Solution) -> Option<String> {
    case.seepage()?;
    let still = CheckedCase {
        groundwater: None,
        ..case.clone()
    };
    let answer = method.answer(&Setting::new(&still).ok()?).ok()?;
    let per_cent = 100.0 * largest_deviation(&answer, field)?;
    Some(format!(
        "used as if the water stood still, it is off by {per_cent:+.1} %"
    ))
}

/// The formula that a handbook would use, beside a solution; `None` if none applies.
pub(crate) fn customary(field: &Solution) -> Option<MethodResult> {
    let case = field.solved_case()?;
    let (method, answer) = handbook::customary(&Setting::new(case).ok()?).ok()?;
    Some(beside(method, &answer, case, field))
}

fn equivalent_conductivity(setting: &Setting<'_>, field: &Solution) -> Option<f64> {
    /// The steps in the conductivity's logarithm that are tried for a bracket: up to 55 times.
    const STEPS: [f64; 8] = [0.3, -0.3, 1.0, -1.0, 2.0, -2.0, 4.0, -4.0];
    /// As a share. The formulas are cheap, so it is far finer than the field.
    const PRECISION: f64 = 1e-9;
    let excess = |logarithm: f64| {
        let mut setting = setting.clone();
        setting.conductivity = logarithm.exp();
        let answer = handbook::customary(&setting);
        answer.map(|(_, answer)| answer.flows.iter().sum::<f64>() - field.total_heat_flow)
    };
    let start = Trial::of(setting.conductivity.ln(), excess).ok()?;
    for step in STEPS {
        if let Ok(other) = Trial::of(start.x + step, excess)
            && other.value != start.value
            && let Some(bracket) = Bracket::new(start, other)
        {
            return Some(bracket.narrow(PRECISION, excess).ok()?.crossing().exp());
        }
    }
    None
}

/// `None` unless one pipe or one channel lies alone in uniform ground.
fn shape_factor(setting: &Setting<'_>, parts: &[ResistanceParts]) -> Option<f64> {
    let case = setting.case;
    let buried = case
        .pipes
        .iter()
        .filter(|pipe| case.cell_of(pipe).is_none())
        .count();
    if !setting.is_uniform || !case.regions.is_empty() || buried + case.channels.len() != 1 {
        return None;
    }
    Some(1.0 / (setting.conductivity * parts.first()?.ground))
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
    let case = case.checked();
    if case.air.is_some() {
        return Err(
            case.fault("pipes in air have no field to compare the formulas with: run `solve`")
        );
    }
    let sequence = GridSequence::refine(case, options)?;
    let field = sequence.solution(options)?;
    let case = field.solved_case().unwrap_or(case);
    let Resistances { matrix, own } = sequence.resistances()?;
    let resistance_parts = named_parts(case, own);
    let setting = Setting::new(case);
    let methods =
        METHODS.map(
            |method| match setting.clone().and_then(|setting| method.answer(&setting)) {
                Ok(answer) => beside(method, &answer, case, &field),
                Err(reason) => MethodResult {
                    name: method.name().into(),
                    notes: std::iter::once(format!("not applicable: {reason}"))
                        .chain(in_still_water(method, case, &field))
                        .collect(),
                    ..MethodResult::default()
                },
            },
        );
    let setting = setting.as_ref().ok();
    let shape_factor = setting.and_then(|setting| shape_factor(setting, &resistance_parts));
    let equivalent_conductivity =
        setting.and_then(|setting| equivalent_conductivity(setting, &field));
    Ok(Comparison {
        resistance_matrix: matrix
            .iter()
            .map(|row| row.iter().map(|entry| entry.value).collect())
            .collect(),
        resistance_matrix_error: matrix
            .iter()
            .map(|row| row.iter().map(|entry| entry.error).collect())
            .collect(),
        shape_factor,
        equivalent_conductivity,
        methods: methods.into(),
        resistance_parts,
        field,
    })
}
