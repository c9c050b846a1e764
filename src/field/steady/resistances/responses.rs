//! How one grid answers when one pipe at a time loses 1 W/m, and the others lose nothing.

use super::means::Mean;
use crate::case::Terminal;
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::field::steady::equations::breakdown;
use crate::field::steady::grid_solution::GridSolution;
use crate::field::steady::setup::is_linear;
use crate::linear::{Link, Nodes, Reduced, reduce, solve_dense};
use nalgebra::DMatrix;

/// A reduction of the network costs as much as one or two solves by multigrid, as measured.
const SOLVES_A_REDUCTION: usize = 2;
/// Its fronts grow with the grid's divisions, and this many of those add at most one more solve.
const DIVISIONS_A_SOLVE: usize = 8;

/// Rises of temperature in K, with a column for the loss of each pipe.
pub(super) struct Responses {
    /// A row for each pipe.
    pub contents: DMatrix<f64>,
    /// A row for each mean that was asked for.
    pub means: DMatrix<f64>,
}

impl Responses {
    /// `None` if the pipes' heat has nowhere to go.
    pub fn new(meshed: &MeshedCase, grid: &GridSolution, means: &[Mean]) -> Result<Option<Self>> {
        let break_even = SOLVES_A_REDUCTION + grid.numbering().divisions / DIVISIONS_A_SOLVE;
        // A nonlinear solve leaves the solver of earlier conductances, whose refinement can stall.
        let prefers_reduction = meshed.case.pipes.len() > break_even || !is_linear(meshed);
        // A reduction knows no one-way links.
        if prefers_reduction && meshed.case.seepage().is_none() {
            Self::by_reduction(meshed, grid, means)
        } else {
            Self::by_solves(meshed, grid, means)
        }
    }

    /// Drives each pipe in turn, with the solver that the grid already has, and recombines the states.
    fn by_solves(meshed: &MeshedCase, grid: &GridSolution, means: &[Mean]) -> Result<Option<Self>> {
        let count = meshed.case.pipes.len();
        let mut flows = DMatrix::zeros(count, count);
        let mut contents = DMatrix::zeros(count, count);
        let mut readings = DMatrix::zeros(means.len(), count);
        for driven in 0..count {
            let state = grid.response(meshed, Terminal::Pipe(driven))?;
            for pipe in 0..count {
                let slot = grid.numbering().terminals[Terminal::Pipe(pipe)];
                flows[(pipe, driven)] = state.flows[Terminal::Pipe(pipe)];
                contents[(pipe, driven)] = state.temperatures[slot];
            }
            for (row, mean) in means.iter().enumerate() {
                readings[(row, driven)] = mean.read(&state.temperatures);
            }
        }
        Ok(flows.try_inverse().map(|inverse| Self {
            contents: contents * &inverse,
            means: readings * &inverse,
        }))
    }

    /// Reduces the network to the conductances among the pipes and to the sink, and inverts those.
    fn by_reduction(
        meshed: &MeshedCase,
        grid: &GridSolution,
        means: &[Mean],
    ) -> Result<Option<Self>> {
        let count = meshed.case.pipes.len();
        let Reduced { weights, readings } = reduce_to_pipes(meshed, grid, means)?;
        let mut conductances = -weights.view((0, 0), (count, count));
        for pipe in 0..count {
            conductances[(pipe, pipe)] = weights.column(pipe).sum();
        }
        let inverse = solve_dense(&conductances, DMatrix::identity(count, count));
        Ok(inverse.map(|contents| Self {
            means: readings.columns(0, count) * &contents,
            contents,
        }))
    }
}

/// The kept nodes are the pipes and then the sink, which is every other slot of given temperature.
fn reduce_to_pipes(meshed: &MeshedCase, grid: &GridSolution, means: &[Mean]) -> Result<Reduced> {
    let (numbering, count) = (grid.numbering(), meshed.case.pipes.len());
    let pipe_slots = (0..count).map(|pipe| numbering.terminals[Terminal::Pipe(pipe)]);
    let mut is_kept = vec![false; numbering.slots];
    for slot in pipe_slots.clone() {
        is_kept[slot] = true;
    }
    let free = (0..numbering.unknowns).filter(|&slot| !is_kept[slot]);
    let nodes = Nodes {
        eliminated: free.clone().count(),
        kept: count + 1,
        gauges: means.len(),
    };
    let sink = (nodes.eliminated + count) as u32;
    let mut node_of = vec![sink; numbering.slots];
    for (slot, node) in free.chain(pipe_slots).zip(0..) {
        node_of[slot] = node;
    }
    let of_network = grid.equations.links().map(|(&pair, weight)| Link {
        ends: pair.map(|slot| node_of[slot as usize]),
        weight,
    });
    let mut links: Vec<Link> = of_network.collect();
    for (mean, gauge) in means.iter().zip(sink + 1..) {
        links.extend(mean.0.iter().map(|(&slot, &weight)| Link {
            ends: [node_of[slot], gauge],
            weight,
        }));
    }
    reduce(nodes, links).map_err(|_| breakdown())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::steady::GridSequence;
    use crate::{Case, Options};

    /// Bare, insulated and idle pipes, in a channel and beside it, under a film.
    const MIXED: &str = r#"
        ground.material = "loam"
        surface = { temperature = 5, heat_transfer = 15 }
        channels = [{ x = 0, depth = 1.5, width = 1.2, height = 0.6, wall = 0.1, material = "concrete" }]
        pipes = [
            { x = -0.3, depth = 1.5, diameter = 0.2, temperature = 90, layers = [{ thickness = 0.05, material = "mineral-wool" }] },
            { x = 0.3, depth = 1.5, diameter = 0.2, temperature = 50, heat_transfer = 20 },
            { x = 1.5, depth = 1, diameter = 0.2, heat_flow = 0 },
            { x = 2, depth = 1, diameter = 0.1, heat_flow = 10, layers = [{ thickness = 0.03, material = "pur-foam" }] },
            { x = -1.5, depth = 1, diameter = 0.2, temperature = 20 },
        ]
    "#;

    /// Expected: the solve's own reading of the skins, and its Cholesky factor, which share no code
    /// with the weights and the reduction.
    #[test]
    fn a_reduction_gives_what_a_solve_for_each_pipe_does() {
        let case: Case = MIXED.parse().unwrap();
        let sequence = GridSequence::refine(case.checked(), &Options::default()).unwrap();
        let meshed = &*sequence.meshed;
        for grid in &sequence.grids[..3] {
            let (solution, skins) = (&grid.solution, sequence.gauges.skins.iter().enumerate());
            let means: Vec<Mean> = skins
                .map(|(pipe, edges)| Mean::of_skin(meshed, solution.numbering(), pipe, edges))
                .collect();
            for (mean, skin) in means.iter().zip(&grid.readings.skins) {
                assert!((mean.read(&solution.state.temperatures) - skin).abs() < 1e-10);
            }
            let [reduced, solved] = [Responses::by_reduction, Responses::by_solves]
                .map(|way| way(meshed, solution, &means).unwrap().unwrap());
            assert!((reduced.contents - solved.contents).amax() < 1e-8);
            assert!((reduced.means - solved.means).amax() < 1e-8);
        }
    }
}
