//! The field's own resistance matrix, extrapolated from the grids of the solve.

mod means;
mod responses;

use super::estimates::{error_floor, series};
use super::extrapolation::Estimate;
use super::grid_sequence::GridSequence;
use super::grid_solution::GridSolution;
use crate::case::Terminal;
use crate::error::Result;
use means::{Mean, wall_faces};
use nalgebra::DMatrix;
use rayon::prelude::*;
use responses::Responses;

/// How far things warm per W/m that one pipe loses while the other pipes lose nothing, m·K/W.
#[derive(Default)]
pub(crate) struct Resistances {
    /// Entry (i, j): pipe i, for the loss of pipe j.
    pub matrix: Vec<Vec<Estimate>>,
    /// The diagonal of the matrix, split.
    pub own: Vec<OwnResistance>,
}

/// The resistances in series from a pipe's contents to the surface, m·K/W.
#[derive(Clone, Copy)]
pub(crate) struct OwnResistance {
    pub insulation: f64,
    /// Across a channel's air.
    pub film: f64,
    /// Of a channel.
    pub wall: f64,
    pub ground: f64,
}

/// One grid's rises of temperature per W/m.
struct Rises {
    /// Entry (i, j): of pipe i, for the loss of pipe j.
    contents: DMatrix<f64>,
    own: Vec<OwnRises>,
}

/// Along the way of a pipe's own heat.
struct OwnRises {
    skin: f64,
    /// Of the wall of its channel. Where there is none, both faces are the skin.
    inner_face: f64,
    outer_face: f64,
}

impl GridSequence {
    /// Empty if the pipes cannot be driven one by one, or their heat has nowhere to go.
    pub fn resistances(&self) -> Result<Resistances> {
        if !self.can_drive_pipes() {
            return Ok(Resistances::default());
        }
        let pipes = &self.meshed.case.pipes;
        let cells = self.meshed.case.cells.iter();
        let faces: Vec<_> = cells
            .flat_map(|cell| wall_faces(&self.meshed, cell))
            .collect();
        let grids = self
            .grids
            .par_iter()
            .map(|grid| self.rises_per_watt(&grid.solution, &faces));
        let Some(grids) = grids.collect::<Result<Option<Vec<Rises>>>>()? else {
            return Ok(Resistances::default());
        };
        let margins = self.estimates().margins;
        let limit = |read: &dyn Fn(&Rises) -> f64| {
            margins.extrapolate(&series(&self.grids, grids.iter().map(read)))
        };
        let entry = |row: usize, column: usize| {
            let mut estimate = limit(&|rises| rises.contents[(row, column)]);
            estimate.error += error_floor(&self.meshed) * grids[0].contents[(column, column)];
            estimate
        };
        let mut resistances = Resistances::default();
        for pipe in 0..pipes.len() {
            let row: Vec<Estimate> = (0..pipes.len()).map(|column| entry(pipe, column)).collect();
            let skin = limit(&|rises| rises.own[pipe].skin).value;
            let inner = limit(&|rises| rises.own[pipe].inner_face).value;
            let outer = limit(&|rises| rises.own[pipe].outer_face).value;
            resistances.own.push(OwnResistance {
                insulation: row[pipe].value - skin,
                film: skin - inner,
                wall: inner - outer,
                ground: outer,
            });
            resistances.matrix.push(row);
        }
        Ok(resistances)
    }

    fn can_drive_pipes(&self) -> bool {
        let meshed = &self.meshed;
        let is_pipe = |terminal: Terminal| matches!(terminal, Terminal::Pipe(_));
        let has_sink = meshed.conditions.iter().any(|(terminal, condition)| {
            !is_pipe(terminal) && meshed.is_exposed[terminal] && condition.is_held()
        });
        let pipes_touch = meshed
            .joints
            .iter()
            .flat_map(|joint| joint.terminals)
            .any(is_pipe);
        !meshed.case.pipes.is_empty() && has_sink && !pipes_touch
    }

    /// `faces` holds the edges of the inner and the outer face of one cell after another.
    fn rises_per_watt(&self, grid: &GridSolution, faces: &[Vec<usize>]) -> Result<Option<Rises>> {
        let (meshed, numbering) = (&*self.meshed, grid.numbering());
        let (case, skins) = (&meshed.case, self.gauges.skins.iter().enumerate());
        let means: Vec<Mean> = skins
            .map(|(pipe, edges)| Mean::of_skin(meshed, numbering, pipe, edges))
            .chain(
                faces
                    .iter()
                    .map(|edges| Mean::of_edges(meshed, numbering, edges)),
            )
            .collect();
        let Some(responses) = Responses::new(meshed, grid, &means)? else {
            return Ok(None);
        };
        let own = |pipe: usize| {
            let face = |side: usize| {
                let face = 2 * case.cell_of(&case.pipes[pipe])? + side;
                let rise = responses.means[(case.pipes.len() + face, pipe)];
                (!faces[face].is_empty()).then_some(rise)
            };
            let skin = responses.means[(pipe, pipe)];
            let inner_face = face(0).unwrap_or(skin);
            OwnRises {
                skin,
                inner_face,
                outer_face: face(1).unwrap_or(inner_face),
            }
        };
        Ok(Some(Rises {
            own: (0..case.pipes.len()).map(own).collect(),
            contents: responses.contents,
        }))
    }
}
