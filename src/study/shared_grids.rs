//! Which points of a sweep have the same shapes, and what their steady solves share.

use super::analysis::has_key;
use super::axis::Axis;
use crate::case::Case;
use crate::field::Superposition;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

/// The inputs that are loads: they bear on no shape, and the field is linear in them.
const LOADS: &[&str] = &[
    "*.temperature",
    "*.return_temperature",
    "*.air_temperature",
    "*.heat_flow",
    "*.heat_flux",
];
/// The grids that are kept beside the latest have at most this many nodes: about 300 MB in still ground.
const MOST_NODES: usize = 500_000;

/// A case with no grid still takes the memory of so many.
const LEAST_NODES: usize = 1000;

/// Whether an axis varies nothing but loads.
pub(super) fn varies_loads(axis: &Axis) -> bool {
    axis.inputs().all(|(_, path)| has_key(path, LOADS))
}

/// What is shared, by the point that is the reference. The oldest comes first.
#[derive(Default)]
pub(super) struct SharedGrids(Mutex<VecDeque<(usize, Arc<Superposition>)>>);

impl SharedGrids {
    /// `case` makes the case of the `reference`. `None` if it has none.
    pub fn of(
        &self,
        reference: usize,
        case: impl FnOnce() -> Option<Case>,
    ) -> Option<Arc<Superposition>> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, shared)) = kept.iter().find(|(point, _)| *point == reference) {
            return Some(shared.clone());
        }
        let mut nodes = 0;
        let fits = |(_, shared): &&(usize, Arc<Superposition>)| {
            nodes += shared.nodes().max(LEAST_NODES);
            nodes <= MOST_NODES
        };
        let dropped = kept.len() - kept.iter().rev().take_while(fits).count();
        kept.drain(..dropped);
        let shared = Arc::new(Superposition::new(case()?.checked()));
        kept.push_back((reference, shared.clone()));
        Some(shared)
    }
}
