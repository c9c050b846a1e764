//! Each closed-form method: whether it can be applied to a case, and its resistance matrix.

use super::setting::{Reason, Setting};
use crate::case::{Cell, CheckedCase, Pipe};
use crate::formulas::{
    self, Channel, ChannelFormula, ChannelSystem, FormulaError, GroundFormula, Multipoles,
    TwinPipe, WallentenOrder,
};
use crate::geometry::{Circle, Outline, length};

/// A region round a pipe counts as ground while its conductivity is within this factor of the
/// ground's. Soils and concrete are; insulation is not.
const LIKE_GROUND: f64 = 4.0;
/// The note on both forms of EN 13941.
const OWN_SURFACE: &str =
    "it puts its own surface resistance of 0.0685 m²·K/W in place of the case's";

/// A closed-form method, in one of its forms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    Forchheimer(GroundFormula),
    Wallenten(WallentenOrder),
    En13941,
    Multipole,
    Channel(ChannelFormula),
}

/// In the order in which they are reported.
pub(crate) const METHODS: [Method; 9] = [
    Method::Forchheimer(GroundFormula::Exact),
    Method::Forchheimer(GroundFormula::Deep),
    Method::Wallenten(WallentenOrder::First),
    Method::Wallenten(WallentenOrder::Zero),
    Method::En13941,
    Method::Multipole,
    Method::Channel(ChannelFormula::Exact),
    Method::Channel(ChannelFormula::Deep),
    Method::Channel(ChannelFormula::Rectangular),
];

/// What a method knows beyond its matrix.
pub(super) enum Detail {
    LineSources,
    Multipoles(Box<Multipoles>),
    /// With the case's pipes in the system's order.
    Channels(Box<ChannelSystem>, Vec<usize>),
    /// With the regions that are the casing.
    Twin(Vec<usize>),
}

/// A method's resistance matrix for a case, with the assumptions of its own that the case breaks.
pub(super) struct Applied {
    pub matrix: Vec<Vec<f64>>,
    pub detail: Detail,
    pub notes: Vec<String>,
}

fn reason(error: FormulaError) -> Reason {
    error.to_string()
}

/// The regions, not backfill, that a pipe lies in and that are unlike the ground.
fn casings(setting: &Setting<'_>, pipe: &Pipe) -> Vec<usize> {
    let case = setting.case;
    let is_unlike = |material: usize| {
        (case.materials[material].conductivity / setting.conductivity)
            .ln()
            .abs()
            > LIKE_GROUND.ln()
    };
    let around: Vec<usize> = (0..case.regions.len())
        .filter(|&k| !case.regions[k].is_backfill && case.regions[k].outline.contains(pipe.axis))
        .collect();
    if around
        .last()
        .is_some_and(|&top| is_unlike(case.regions[top].material))
    {
        around
    } else {
        Vec::new()
    }
}

fn require_direct_burial(setting: &Setting<'_>) -> Result<(), Reason> {
    let case = setting.case;
    for pipe in &case.pipes {
        if case.cell_of(pipe).is_some() {
            return Err(format!(
                "`{}` lies in a channel, not in the ground",
                pipe.name
            ));
        } else if let Some(&region) = casings(setting, pipe).last() {
            let is_cased = |other: &&Pipe| casings(setting, other).last() == Some(&region);
            if case.pipes.len() > 2 && case.pipes.iter().filter(is_cased).count() == 2 {
                return Err(format!(
                    "`{}` is part of a twin pipe, whose formulas take no other pipe beside it; compare the twin pipe alone",
                    pipe.name
                ));
            }
            return Err(format!(
                "`{}` lies in `{}`, not in the ground",
                pipe.name, case.materials[case.regions[region].material].name
            ));
        }
    }
    Ok(())
}

/// The two carriers of a twin pipe, and the regions that are its insulation and casing.
/// `lowered` gives the depth that the formula takes for the casing's.
fn twin(setting: &Setting<'_>, lowered: impl Fn(f64) -> f64) -> Option<(TwinPipe, Vec<usize>)> {
    let case = setting.case;
    let [a, b] = &case.pipes[..] else { return None };
    let around = casings(setting, a);
    let insulation = &case.regions[*around.last()?];
    let Circle { centre, radius } = insulation.outline.as_circle()?;
    let is_twin = a.is_bare()
        && b.is_bare()
        && a.diameter == b.diameter
        && length((a.axis + b.axis) / 2.0 - centre) < 0.01 * radius;
    let conductivity = case.materials[insulation.material]
        .conductivity_at((setting.layer_temperatures[0] + setting.layer_temperatures[1]) / 2.0);
    let pipe = TwinPipe::new(
        lowered(centre.im),
        a.diameter,
        length(a.axis - b.axis),
        2.0 * radius,
        conductivity,
    );
    (is_twin && case.cell_of(a).is_none()).then_some((pipe, around))
}

/// Where line sources under a flat surface are a poor picture of the pipes.
fn crowding(case: &CheckedCase, is_deep_form: bool) -> Vec<String> {
    let mut notes = Vec::new();
    for (index, pipe) in case.pipes.iter().enumerate() {
        let Circle { centre, radius } = pipe.skin();
        let ratio = case.terrain.below(centre) / (2.0 * radius);
        if is_deep_form && ratio < 2.0 {
            notes.push(format!(
                "h/d of `{}` is {ratio:.2}, too small for the deep form, which needs 2",
                pipe.name
            ));
        } else if ratio < 1.0 && !pipe.is_bare() {
            notes.push(format!("at h/d = {ratio:.2} the skin of `{}` is not at one temperature, as the formula assumes", pipe.name));
        }
        let gap =
            |other: &Pipe| length(other.skin().centre - centre) / (other.skin().radius + radius);
        if let Some(other) = case.pipes[..index].iter().find(|other| gap(other) < 2.0) {
            notes.push(format!(
                "`{}` and `{}` are {:.2} diameters apart, too close to act as line sources",
                other.name,
                pipe.name,
                gap(other)
            ));
        }
    }
    notes.extend(
        case.channels
            .iter()
            .map(|channel| format!("it ignores the channel `{}`", channel.name)),
    );
    notes
}

impl Method {
    /// As in the results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Forchheimer(GroundFormula::Exact) => "forchheimer",
            Self::Forchheimer(GroundFormula::Deep) => "forchheimer-deep",
            Self::Wallenten(WallentenOrder::First) => "wallenten",
            Self::Wallenten(WallentenOrder::Zero) => "wallenten-zero",
            Self::En13941 => "en13941",
            Self::Multipole => "multipole",
            Self::Channel(ChannelFormula::Exact) => "channel",
            Self::Channel(ChannelFormula::Deep) => "channel-deep",
            Self::Channel(ChannelFormula::Rectangular) => "channel-rectangular",
        }
    }

    /// `None` unless the case is a twin pipe, and the method has a form for it.
    fn apply_to_twin(self, setting: &Setting<'_>) -> Option<Result<Applied, Reason>> {
        let ground = setting.conductivity;
        let mut notes = vec!["the twin formula ignores the casing, and is itself 3–6 % off for the exchange between close carriers".into()];
        let (order, (pipe, regions)) = match self {
            Self::Wallenten(order) => (order, twin(setting, |depth| setting.deepened(depth))?),
            Self::En13941 => {
                notes.push(OWN_SURFACE.into());
                (
                    WallentenOrder::First,
                    twin(setting, |depth| {
                        formulas::en13941_depth(depth - setting.level, ground)
                    })?,
                )
            }
            _ => return None,
        };
        let matrix = formulas::wallenten_twin(&pipe, ground, order).map_err(reason);
        Some(matrix.map(|matrix| Applied {
            matrix,
            detail: Detail::Twin(regions),
            notes,
        }))
    }

    pub(super) fn apply(self, setting: &Setting<'_>) -> Result<Applied, Reason> {
        let (case, ground) = (setting.case, setting.conductivity);
        if let Self::Channel(formula) = self {
            return channels(setting, formula);
        }
        if let Some(applied) = self.apply_to_twin(setting) {
            return applied;
        }
        require_direct_burial(setting)?;
        let pipes = setting.pipes();
        let mut notes: Vec<String> = case
            .channels
            .iter()
            .map(|channel| format!("it ignores the channel `{}`", channel.name))
            .collect();
        let matrix = match (self, &pipes[..]) {
            (Self::Forchheimer(formula), _) => {
                notes = crowding(case, formula == GroundFormula::Deep);
                formulas::buried_resistances(&pipes, ground, formula)
            }
            (Self::Wallenten(order), [a, b]) => {
                if order == WallentenOrder::Zero {
                    notes = crowding(case, true);
                }
                formulas::wallenten_pair(a, b, ground, order)
            }
            (Self::En13941, [_, _]) => {
                notes = crowding(case, true);
                notes.push(OWN_SURFACE.into());
                formulas::en13941_pair(&setting.pipe(0, false), &setting.pipe(1, false), ground)
            }
            (Self::Multipole, _) => return multipoles(&pipes, ground, notes),
            _ => {
                return Err(format!(
                    "it is for two pipes, and the case has {}",
                    pipes.len()
                ));
            }
        };
        Ok(Applied {
            matrix: matrix.map_err(reason)?,
            detail: Detail::LineSources,
            notes,
        })
    }
}

/// Doubles the order until the matrix stops changing.
fn multipoles(
    pipes: &[formulas::Pipe],
    ground: f64,
    mut notes: Vec<String>,
) -> Result<Applied, Reason> {
    /// The dense system then takes about a tenth of a second.
    const MOST_UNKNOWNS: usize = 800;
    let mut order = 1;
    let mut best = Multipoles::new(pipes, ground, order).map_err(reason)?;
    let mut change = f64::INFINITY;
    while change > 1e-9 && order < 100 && 2 * order * pipes.len() <= MOST_UNKNOWNS {
        order *= 2;
        let old = std::mem::replace(
            &mut best,
            Multipoles::new(pipes, ground, order).map_err(reason)?,
        );
        let entries = old
            .resistances()
            .iter()
            .flatten()
            .zip(best.resistances().iter().flatten());
        change = entries.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max) / best.resistances()[0][0];
    }
    if change > 1e-5 {
        notes.push(format!(
            "the series has not converged at order {order}, as pipes nearly touch or are many"
        ));
    }
    Ok(Applied {
        matrix: best.resistances().to_vec(),
        detail: Detail::Multipoles(Box::new(best)),
        notes,
    })
}

/// Width and height of a rectangle, or those of a square with the same equivalent diameter.
pub(super) fn as_rectangle(outline: &Outline) -> (f64, f64) {
    let size = outline.bounds.size();
    let diameter = 4.0 * outline.area() / outline.perimeter();
    if outline.curves.iter().all(|curve| curve.centre.is_none()) {
        (size.re, size.im)
    } else {
        (diameter, diameter)
    }
}

/// A cell as the channel formula sees it, with no pipes yet. Its broken assumptions go into `notes`.
fn empty_channel(
    setting: &Setting<'_>,
    cell: &Cell,
    formula: ChannelFormula,
    notes: &mut Vec<String>,
) -> Result<Channel, Reason> {
    let case = setting.case;
    let channel = &case.channels[cell.channel];
    let name = &channel.name;
    let is_rectangle = cell
        .outline
        .curves
        .iter()
        .all(|curve| curve.centre.is_none());
    if !channel.fill.is_empty() || channel.ventilation.is_some() || cell.name != *name {
        return Err(format!(
            "`{name}` is filled, ventilated or has several cells; the formula is for one cell of still air"
        ));
    } else if formula == ChannelFormula::Rectangular && !is_rectangle {
        return Err(format!("`{name}` is not rectangular"));
    }
    let centre = (cell.outline.bounds.low + cell.outline.bounds.high) / 2.0;
    let (width, height) = as_rectangle(&cell.outline);
    let (outer_width, outer_height) = as_rectangle(&channel.outside);
    let ratio = setting.case.terrain.below(centre)
        / formulas::equivalent_diameter(outer_width, outer_height);
    match formula {
        ChannelFormula::Rectangular => {
            notes.push(format!("it takes the wall of `{name}` as ground"))
        }
        ChannelFormula::Deep if ratio < 2.0 => notes.push(format!(
            "h/d of `{name}` is {ratio:.2}, too small for the deep form, which needs 2"
        )),
        _ => {}
    }
    if formula != ChannelFormula::Rectangular && cell.outline.as_circle().is_none() {
        notes.push(format!(
            "it takes `{name}` as a cylinder of diameter 4F/P, which has less surface"
        ));
    }
    let wall = case.materials[channel.material].conductivity;
    let empty = Channel::new(centre.re, setting.deepened(centre.im), width, height)
        .with_wall(outer_width, outer_height, wall)
        .with_heat_transfer(channel.heat_transfer);
    Ok(empty)
}

fn channels(setting: &Setting<'_>, formula: ChannelFormula) -> Result<Applied, Reason> {
    let case = setting.case;
    let homes: Vec<usize> = case
        .pipes
        .iter()
        .map(|pipe| {
            case.cell_of(pipe)
                .ok_or_else(|| format!("`{}` is not in a channel", pipe.name))
        })
        .collect::<Result<_, _>>()?;
    let (mut system, mut order, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for (index, cell) in case.cells.iter().enumerate() {
        let empty = empty_channel(setting, cell, formula, &mut notes)?;
        let inside: Vec<usize> = (0..homes.len())
            .filter(|&pipe| homes[pipe] == index)
            .collect();
        system.push(inside.iter().fold(empty, |channel, &pipe| {
            channel.with_pipe(setting.pipe(pipe, true))
        }));
        order.extend(inside);
    }
    let system = ChannelSystem::new(&system, setting.conductivity, formula).map_err(reason)?;
    let position = |pipe: usize| order.iter().position(|&listed| listed == pipe).unwrap_or(0);
    let matrix = (0..order.len())
        .map(|a| {
            (0..order.len())
                .map(|b| system.resistances()[position(a)][position(b)])
                .collect()
        })
        .collect();
    Ok(Applied {
        matrix,
        detail: Detail::Channels(Box::new(system), order),
        notes,
    })
}
