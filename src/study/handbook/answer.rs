//! What one closed-form method gives for a case.

use super::methods::{Applied, Detail, Method, as_rectangle};
use super::setting::{Reason, Setting};
use crate::case::{CheckedCase, Duty};
use crate::field::OwnResistance;
use crate::formulas::{self, ChannelFormula, GroundFormula, WallentenOrder};
use crate::geometry::{Point, length};
use crate::linear::solve_dense;
use nalgebra::DMatrix;

/// The layers' mean temperature depends a little on their conductivity, so this many passes settle it.
const PASSES: usize = 6;

/// The heat flows and temperatures of the pipes, by one method.
pub(crate) struct Answer<'a> {
    setting: Setting<'a>,
    applied: Applied,
    pub flows: Vec<f64>,
    pub temperatures: Vec<f64>,
}

impl Method {
    pub fn answer<'a>(self, setting: &Setting<'a>) -> Result<Answer<'a>, Reason> {
        let mut answer = self.answer_once(setting.clone())?;
        let case = setting.case;
        let varies = case
            .pipes
            .iter()
            .flat_map(|pipe| pipe.shells())
            .any(|shell| !case.materials[shell.material].is_constant());
        if !varies {
            return Ok(answer);
        }
        for _ in 0..PASSES {
            let layer_temperatures = (0..case.pipes.len())
                .map(|pipe| (answer.temperatures[pipe] + answer.skin(pipe)) / 2.0)
                .collect();
            answer.setting.layer_temperatures = layer_temperatures;
            answer = self.answer_once(answer.setting)?;
        }
        Ok(answer)
    }

    /// Solves R·q = T − T₀ for the flows of held pipes and the temperatures of the others.
    fn answer_once(self, setting: Setting<'_>) -> Result<Answer<'_>, Reason> {
        let (applied, pipes) = (self.apply(&setting)?, &setting.case.pipes);
        let count = pipes.len();
        let is_held = |pipe: usize| matches!(pipes[pipe].duty, Duty::Temperature(_));
        let ambient = |pipe: usize| setting.ambient(reference_depth(setting.case, pipe));
        let system = DMatrix::from_fn(count, count, |row, column| {
            if is_held(row) {
                applied.matrix[row][column]
            } else {
                f64::from(row == column)
            }
        });
        let given = DMatrix::from_fn(count, 1, |pipe, _| match pipes[pipe].duty {
            Duty::Temperature(temperature) => temperature - ambient(pipe),
            Duty::HeatFlow(flow) => flow,
            Duty::Scheduled(_) | Duty::Traced(_) => f64::NAN,
        });
        let solved = solve_dense(&system, given.clone()).ok_or("its equations have no solution")?;
        let flows: Vec<f64> = (0..count)
            .map(|pipe| {
                if is_held(pipe) {
                    solved[pipe]
                } else {
                    given[pipe]
                }
            })
            .collect();
        let temperatures = (0..count)
            .map(|pipe| {
                ambient(pipe)
                    + applied.matrix[pipe]
                        .iter()
                        .zip(&flows)
                        .map(|(r, q)| r * q)
                        .sum::<f64>()
            })
            .collect();
        Ok(Answer {
            setting,
            applied,
            flows,
            temperatures,
        })
    }
}

/// The depth of a pipe's axis, or of the centre of its channel.
fn reference_depth(case: &CheckedCase, pipe: usize) -> f64 {
    source(case, pipe).im
}

/// Where a pipe's heat enters the ground, as the formulas have it.
fn source(case: &CheckedCase, pipe: usize) -> Point {
    let bounds = case
        .cell_of(&case.pipes[pipe])
        .map(|cell| case.cells[cell].outline.bounds);
    bounds.map_or(case.pipes[pipe].axis, |bounds| {
        (bounds.low + bounds.high) / 2.0
    })
}

/// The method that a handbook would use for this layout, with its answer.
pub(crate) fn customary<'a>(setting: &Setting<'a>) -> Result<(Method, Answer<'a>), Reason> {
    let choices = [
        Method::Forchheimer(GroundFormula::Exact),
        Method::Wallenten(WallentenOrder::First),
        Method::Channel(ChannelFormula::Exact),
    ];
    let mut first_reason = None;
    for method in choices {
        match method.answer(setting) {
            Ok(answer) => return Ok((method, answer)),
            Err(reason) => first_reason = first_reason.or(Some(reason)),
        }
    }
    Err(first_reason.unwrap_or_default())
}

impl Answer<'_> {
    pub fn matrix(&self) -> &[Vec<f64>] {
        &self.applied.matrix
    }

    pub fn notes(&self) -> Vec<String> {
        let known = if let Detail::Twin(regions) = &self.applied.detail {
            &regions[..]
        } else {
            &[]
        };
        [
            self.applied.notes.clone(),
            self.setting.broken_assumptions(known),
        ]
        .concat()
    }

    pub fn skin(&self, pipe: usize) -> f64 {
        self.temperatures[pipe] - self.flows[pipe] * self.setting.pipe(pipe, false).resistance()
    }

    pub fn own_resistance(&self, pipe: usize, method: Method) -> OwnResistance {
        let (case, layers) = (self.setting.case, self.setting.pipe(pipe, false));
        let (mut film, mut wall) = (0.0, 0.0);
        if let Some(cell) = case
            .cell_of(&case.pipes[pipe])
            .map(|cell| &case.cells[cell])
        {
            let channel = &case.channels[cell.channel];
            let [inner, outer] = [&cell.outline, &channel.outside]
                .map(as_rectangle)
                .map(|(width, height)| formulas::equivalent_diameter(width, height));
            film = [layers.outer_diameter(), inner]
                .iter()
                .map(|&diameter| formulas::film_resistance(diameter, channel.heat_transfer))
                .sum();
            if method != Method::Channel(ChannelFormula::Rectangular) {
                wall = formulas::layer_resistance(
                    inner,
                    outer,
                    case.materials[channel.material].conductivity,
                );
            }
        }
        let insulation = layers.resistance();
        let ground = self.applied.matrix[pipe][pipe] - insulation - film - wall;
        OwnResistance {
            insulation,
            film,
            wall,
            ground,
        }
    }

    /// The air of each channel, if the method knows channels.
    pub fn air_temperatures(&self) -> Vec<f64> {
        let Detail::Channels(system, order) = &self.applied.detail else {
            return Vec::new();
        };
        let rises = system
            .air_temperatures(
                &order
                    .iter()
                    .map(|&pipe| self.flows[pipe])
                    .collect::<Vec<_>>(),
                0.0,
            )
            .unwrap_or_default();
        let centres = self
            .setting
            .case
            .cells
            .iter()
            .map(|cell| (cell.outline.bounds.low.im + cell.outline.bounds.high.im) / 2.0);
        rises
            .into_iter()
            .zip(centres)
            .map(|(rise, depth)| rise + self.setting.ambient(depth))
            .collect()
    }

    /// Whether a point lies in a pipe, a casing or a channel, of which the formulas say nothing.
    pub fn is_blind_at(&self, p: Point) -> bool {
        let case = self.setting.case;
        let is_inside =
            |outline: &crate::geometry::Outline| outline.contains(p) && outline.distance(p) > 1e-9;
        case.pipes
            .iter()
            .any(|pipe| length(p - pipe.skin().centre) < pipe.skin().radius - 1e-9)
            || case
                .channels
                .iter()
                .any(|channel| is_inside(&channel.outside))
            || matches!(&self.applied.detail, Detail::Twin(regions) if regions.iter().any(|&region| is_inside(&case.regions[region].outline)))
    }

    /// The temperature of the ground at a point.
    pub fn temperature(&self, p: Point) -> Option<f64> {
        let setting = &self.setting;
        let (ambient, depth) = (
            setting.ambient(p.im),
            setting.deepened(p.im.max(setting.level)),
        );
        if self.is_blind_at(p) {
            return None;
        } else if let Detail::Multipoles(multipoles) = &self.applied.detail {
            return multipoles
                .temperature(&self.flows, ambient, p.re, depth)
                .ok();
        }
        let rise = |(pipe, flow): (usize, &f64)| {
            let source = source(setting.case, pipe);
            flow * formulas::mutual_resistance(
                p.re - source.re,
                setting.deepened(source.im),
                depth,
                setting.conductivity,
            )
        };
        let temperature = ambient + self.flows.iter().enumerate().map(rise).sum::<f64>();
        temperature.is_finite().then_some(temperature)
    }
}
