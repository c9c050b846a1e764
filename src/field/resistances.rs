//! The field's own resistance matrix, from the factorisations that the solve already made.

use super::bound::{Estimate, extrapolate};
use super::steady::Ladder;
use crate::error::Result;
use crate::grid::Terminal;
use nalgebra::DMatrix;

/// How far things warm per W/m that one pipe loses, while the other pipes lose nothing.
pub(crate) struct Resistances {
    /// Entry (i, j): pipe i, for the loss of pipe j.
    pub matrix: Vec<Vec<Estimate>>,
    /// Each pipe's own resistance as insulation, film, channel wall and ground.
    pub parts: Vec<[f64; 4]>,
}

impl Ladder {
    /// `None` if the pipes cannot be driven one by one, or their heat has nowhere to go.
    pub fn resistances(&self) -> Result<Option<Resistances>> {
        let (model, case) = (&*self.model, &self.model.case);
        let count = case.pipes.len();
        let terminal = |pipe: usize| Terminal::Pipe(pipe).index(case);
        let is_pipe = |index: &usize| (terminal(0)..terminal(count)).contains(index);
        let has_sink = (0..model.hookups.len()).any(|index| {
            !is_pipe(&index)
                && model.is_exposed[index]
                && model.hookups[index].temperature.is_some()
        });
        if count == 0 || !has_sink || model.joints.iter().flat_map(|joint| &joint.1).any(is_pipe) {
            return Ok(None);
        }
        // For a pipe in a channel: the edges of the wall's inner and outer face.
        let faces: Vec<Option<[Vec<usize>; 2]>> = case
            .pipes
            .iter()
            .map(|pipe| {
                let cell = &case.cells[case.cell_of(pipe)?];
                Some(
                    [&cell.outline, &case.channels[cell.channel].outside].map(|outline| {
                        let lies_on = |edge: &usize| {
                            model.mesh.edges[*edge].sides.is_some()
                                && outline.distance(model.mesh.edges[*edge].curve.at(0.5))
                                    < 4.0 * model.mesh.boundaries.snap
                        };
                        (0..model.mesh.edges.len()).filter(lies_on).collect()
                    }),
                )
            })
            .collect();
        let mut grids = Vec::new();
        for level in &self.levels {
            let numbering = &level.network.numbering;
            // Rows: the pipes' temperatures, their skins, and the two faces of their channels.
            let (mut warmth, mut flows) = (
                DMatrix::zeros(4 * count, count),
                DMatrix::zeros(count, count),
            );
            for driven in 0..count {
                let (temperatures, given) = level.response(model, terminal(driven))?;
                for pipe in 0..count {
                    let skin = self.skin_temperature(level, &temperatures, pipe);
                    let face = |k: usize, otherwise: f64| {
                        faces[pipe]
                            .as_ref()
                            .filter(|faces| !faces[k].is_empty())
                            .map_or(otherwise, |faces| {
                                numbering.mean(model, &temperatures, &faces[k]).0
                            })
                    };
                    let inner = face(0, skin);
                    for (row, value) in [
                        temperatures[numbering.terminals[terminal(pipe)]],
                        skin,
                        inner,
                        face(1, inner),
                    ]
                    .into_iter()
                    .enumerate()
                    {
                        warmth[(row * count + pipe, driven)] = value;
                    }
                    flows[(pipe, driven)] = given[terminal(pipe)];
                }
            }
            let Some(inverse) = flows.try_inverse() else {
                return Ok(None);
            };
            grids.push(warmth * inverse);
        }
        let entry = |row: usize, column: usize| {
            let Estimate { value, error } =
                extrapolate(&self.series(|grid| grids[grid][(row, column)]));
            Estimate {
                value,
                error: error + super::steady::ERROR_FLOOR * grids[0][(column, column)],
            }
        };
        let parts = (0..count).map(|pipe| {
            let [own, skin, inner, outer] =
                [0, 1, 2, 3].map(|row| entry(row * count + pipe, pipe).value);
            [own - skin, skin - inner, inner - outer, outer]
        });
        Ok(Some(Resistances {
            matrix: (0..count)
                .map(|row| (0..count).map(|column| entry(row, column)).collect())
                .collect(),
            parts: parts.collect(),
        }))
    }
}
