//! The field's own resistance matrix, from the factorisations that the solve already made.

use super::estimates::{ERROR_FLOOR, series};
use super::extrapolation::{Estimate, extrapolate};
use super::grid_sequence::GridSequence;
use super::grid_solution::GridSolution;
use crate::case::{Pipe, Terminal};
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::geometry::Outline;
use nalgebra::DMatrix;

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

/// The temperatures along the way of each pipe's heat. Entry (i, j) is at pipe i, for a drive of pipe j.
struct Rises {
    contents: DMatrix<f64>,
    skin: DMatrix<f64>,
    /// Of the wall of its channel. Where there is none, both faces are the skin.
    inner_face: DMatrix<f64>,
    outer_face: DMatrix<f64>,
}

/// The mesh's edges on the wall of a pipe's channel. A buried pipe has none.
#[derive(Default)]
struct WallFaces {
    inner: Vec<usize>,
    outer: Vec<usize>,
}

impl WallFaces {
    fn new(meshed: &MeshedCase, pipe: &Pipe) -> Self {
        let (case, mesh) = (&meshed.case, &meshed.mesh);
        let Some(cell) = case.cell_of(pipe).map(|cell| &case.cells[cell]) else {
            return Self::default();
        };
        let edges_on = |outline: &Outline| {
            let lies_on = |&edge: &usize| {
                let edge = &mesh.edges[edge];
                edge.sides.is_some()
                    && outline.distance(edge.curve.at(0.5)) < 4.0 * mesh.boundaries.snap
            };
            (0..mesh.edges.len()).filter(lies_on).collect()
        };
        Self {
            inner: edges_on(&cell.outline),
            outer: edges_on(&case.channels[cell.channel].outside),
        }
    }
}

impl GridSequence {
    /// Empty if the pipes cannot be driven one by one, or their heat has nowhere to go.
    pub fn resistances(&self) -> Result<Resistances> {
        if !self.can_drive_pipes() {
            return Ok(Resistances::default());
        }
        let pipes = &self.meshed.case.pipes;
        let faces: Vec<WallFaces> = pipes
            .iter()
            .map(|pipe| WallFaces::new(&self.meshed, pipe))
            .collect();
        let mut grids = Vec::new();
        for grid in &self.grids {
            match self.rises_per_watt(&grid.solution, &faces)? {
                Some(rises) => grids.push(rises),
                None => return Ok(Resistances::default()),
            }
        }
        let limit = |read: &dyn Fn(&Rises) -> f64| {
            extrapolate(&series(&self.grids, grids.iter().map(read)))
        };
        let entry = |row: usize, column: usize| {
            let mut estimate = limit(&|rises| rises.contents[(row, column)]);
            estimate.error += ERROR_FLOOR * grids[0].contents[(column, column)];
            estimate
        };
        let mut resistances = Resistances::default();
        for pipe in 0..pipes.len() {
            let row: Vec<Estimate> = (0..pipes.len()).map(|column| entry(pipe, column)).collect();
            let skin = limit(&|rises| rises.skin[(pipe, pipe)]).value;
            let inner = limit(&|rises| rises.inner_face[(pipe, pipe)]).value;
            let outer = limit(&|rises| rises.outer_face[(pipe, pipe)]).value;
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

    /// Drives each pipe in turn, and recombines the responses so that one pipe at a time loses 1 W/m.
    fn rises_per_watt(&self, grid: &GridSolution, faces: &[WallFaces]) -> Result<Option<Rises>> {
        let (meshed, numbering, count) = (&*self.meshed, grid.numbering(), faces.len());
        let [
            mut flows,
            mut contents,
            mut skin,
            mut inner_face,
            mut outer_face,
        ] = std::array::from_fn(|_| DMatrix::zeros(count, count));
        for driven in 0..count {
            let response = grid.response(meshed, Terminal::Pipe(driven))?;
            let temperatures = &response.temperatures;
            let mean = |edges: &[usize], otherwise: f64| match edges {
                [] => otherwise,
                _ => numbering.mean(meshed, temperatures, edges).temperature,
            };
            for (pipe, faces) in faces.iter().enumerate() {
                let entry = (pipe, driven);
                flows[entry] = response.flows[Terminal::Pipe(pipe)];
                contents[entry] = temperatures[numbering.terminals[Terminal::Pipe(pipe)]];
                skin[entry] = numbering.skin_temperature(
                    meshed,
                    temperatures,
                    pipe,
                    &self.gauges.skins[pipe],
                );
                inner_face[entry] = mean(&faces.inner, skin[entry]);
                outer_face[entry] = mean(&faces.outer, inner_face[entry]);
            }
        }
        Ok(flows.try_inverse().map(|inverse| Rises {
            contents: contents * &inverse,
            skin: skin * &inverse,
            inner_face: inner_face * &inverse,
            outer_face: outer_face * &inverse,
        }))
    }
}
