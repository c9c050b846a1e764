//! Darcy's head in an aquifer, and the flow that it drives.
//!
//! The unknown is the head's departure from its even fall, in metres of that fall. Flows are capacity
//! rates in W/(m·K), taken as if the water ran to the right.

use super::aquifer::{Aquifer, Outlet};
use crate::linear::{ChangingFactor, Cholesky, Matrix};
use crate::numeric::Interval;

/// Frozen ground keeps this share of its hydraulic conductivity, so that it has a head too.
const FROZEN: f64 = 1e-11;
/// Where round-off leaves a thawed pocket with no head, each node is tied to the even fall by this
/// share of its links.
const ANCHOR: f64 = 1e-14;
/// Beyond the cut of unbounded ground, the head is fixed this many sizes of the layout away. An
/// obstacle then slows the far flow by about the reciprocal, unless it closes the aquifer.
const REMOTE: f64 = 1e5;
/// At a side that the case gives, it is fixed as good as on that side.
const CLOSE: f64 = 1e-9;
/// A layout dams the water if it holds it back as this many of its sizes of aquifer do. A sheet pile
/// that leaves a hundredth of the depth open comes to about three.
const DAMMING: f64 = 20.0;
/// An aquifer that passes less than this share of its thawed and open flow is closed.
const CLOSED: f64 = 1e-3;

/// The head of one aquifer, which is solved anew as that freezes.
#[derive(Default)]
pub(super) struct Head {
    matrix: Option<Matrix>,
    factor: Option<ChangingFactor>,
    /// At each node.
    departures: Vec<f64>,
    /// What enters on the upstream side.
    discharge: f64,
}

/// What each link passes for a metre of departure, with these shares of the cells `open`.
fn weights(aquifer: &Aquifer, open: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut weights = vec![0.0; aquifer.pairs.len()];
    for (cell, open) in aquifer.cells.iter().zip(open) {
        let rate = aquifer.water.capacity_rate(cell.material) * open.max(FROZEN);
        for (link, shape) in cell.links.into_iter().zip(cell.shapes) {
            weights[link as usize] += shape * rate;
        }
    }
    weights
}

fn along_links(aquifer: &Aquifer, weights: &[f64], departure: impl Fn(usize) -> f64) -> Vec<f64> {
    let flow = |(&[a, b], weight): (&[u32; 2], &f64)| {
        let (a, b) = (a as usize, b as usize);
        weight * ((aquifer.xs[b] - aquifer.xs[a]) + (departure(a) - departure(b)))
    };
    aquifer.pairs.iter().zip(weights).map(flow).collect()
}

/// What passes the upstream or the downstream side, from the `arrivals` at all nodes.
fn through_side(aquifer: &Aquifer, arrivals: &[f64], upstream: bool) -> f64 {
    let outlets = aquifer
        .outlets
        .iter()
        .filter(|outlet| outlet.is_upstream == upstream);
    outlets
        .map(|outlet| arrivals[outlet.node])
        .sum::<f64>()
        .abs()
}

impl Head {
    /// The flow along each link, with these shares of the cells `open`. `None` if it has no solution.
    pub fn flows(&mut self, aquifer: &Aquifer, open: &[f64]) -> Option<Vec<f64>> {
        let weights = weights(aquifer, open.iter().copied());
        let mut sources = aquifer.arrivals(&along_links(aquifer, &weights, |_| 0.0));
        let mut ties = open_sides(aquifer, &mut sources);
        if self.solve(aquifer, &weights, &ties, &mut sources).is_none() {
            for (pair, weight) in aquifer.pairs.iter().zip(&weights) {
                for &node in pair {
                    ties[node as usize] += ANCHOR * weight.abs();
                }
            }
            self.solve(aquifer, &weights, &ties, &mut sources)?;
        }
        self.departures = sources;
        let flows = along_links(aquifer, &weights, |node| self.departures[node]);
        self.discharge = through_side(aquifer, &aquifer.arrivals(&flows), true);
        Some(flows)
    }

    /// Leaves the `vector` as it is if it fails.
    fn solve(
        &mut self,
        aquifer: &Aquifer,
        weights: &[f64],
        ties: &[f64],
        vector: &mut [f64],
    ) -> Option<()> {
        let is_first = self.matrix.is_none();
        let matrix = self
            .matrix
            .get_or_insert_with(|| Matrix::pattern(vector.len(), &aquifer.pairs));
        matrix.fill(&aquifer.pairs, weights, ties);
        // Most heads are solved once, and would not repay the plan of a changing factor.
        if is_first {
            Cholesky::new(matrix).ok()?.solve(vector);
            return Some(());
        }
        match &mut self.factor {
            Some(factor) => factor.update(matrix).ok()?,
            None => self.factor = Some(ChangingFactor::new(matrix).ok()?),
        }
        self.factor.as_ref()?.solve(vector);
        Some(())
    }

    /// For water that cannot pass, or that only endless ground forces past the layout.
    pub fn doubt(&self, aquifer: &Aquifer) -> Option<String> {
        let thawed = weights(aquifer, std::iter::repeat(1.0));
        let unhindered = aquifer.arrivals(&along_links(aquifer, &thawed, |_| 0.0));
        if self.discharge < CLOSED * through_side(aquifer, &unhindered, true) {
            return Some(
                "frost or a tight material closes the aquifer, so next to no groundwater flows"
                    .into(),
            );
        }
        let Interval { low, high } = aquifer.near;
        let nodes = aquifer.xs.iter().zip(&self.departures);
        let near = nodes.filter(|(x, _)| (low..=high).contains(x));
        let delay = Interval::of(near.map(|(_, &departure)| departure)).width();
        let is_endless = aquifer.outlets.iter().any(|outlet| outlet.is_cut);
        (is_endless && delay > DAMMING * aquifer.size + (high - low)).then(|| {
            format!(
                "the layout dams the groundwater, as much as {delay:.0} m of the aquifer would. Endless \
                 ground forces the flow through all the same, where real water would rise or go round; give \
                 [left] and [right] at the places where the head is known"
            )
        })
    }
}

/// Lets what the even fall brings to the sides, among the `sources`, pass through them. Returns what
/// ties each node to the even fall.
fn open_sides(aquifer: &Aquifer, sources: &mut [f64]) -> Vec<f64> {
    // The given flow is the upstream one. An aquifer that ends thinner or thicker passes the same water.
    let [arriving, leaving] =
        [true, false].map(|upstream| through_side(aquifer, sources, upstream));
    let is_endless = aquifer.outlets.iter().all(|outlet| outlet.is_cut);
    let speeding = if is_endless && leaving > CLOSED * arriving {
        arriving / leaving
    } else {
        1.0
    };
    let mut ties = vec![0.0; sources.len()];
    for &Outlet {
        node,
        is_upstream,
        is_cut,
    } in &aquifer.outlets
    {
        ties[node] = sources[node].abs() / (aquifer.size * if is_cut { REMOTE } else { CLOSE });
        sources[node] *= if is_upstream { 0.0 } else { 1.0 - speeding };
    }
    ties
}
