//! How accurately to solve.

use super::memory::lack_of_memory;
use crate::argument::{Argument, Vocabulary};
use crate::error::{Error, Result};
use crate::monitor::Monitor;

/// No grid may have more nodes than this. It takes about 10 GB.
pub(crate) const MOST_NODES: usize = 30_000_000;
/// The least tolerance. The cut of unbounded ground and round-off leave errors not far below it.
const FINEST_TOLERANCE: f64 = 1e-7;

/// How accurately to solve. The default suits nearly every use.
///
/// ```
/// let options = groundtherm::Options::default().tolerance(1e-5);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) tolerance: Option<f64>,
    pub(crate) levels: Option<u32>,
    pub(crate) max_nodes: Option<usize>,
    pub(crate) monitor: Monitor,
    pub(crate) vocabulary: Vocabulary,
}

impl Options {
    /// The error allowed. In a steady solve it is relative to the largest heat flow of a pipe
    /// (1e-4 unless set, and 1e-3 where groundwater flows); in a seasonal run, to the span of the temperatures (5e-3).
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self {
            tolerance: Some(tolerance),
            ..self
        }
    }

    /// Halves the coarsest grid, and a season's time steps, exactly this many times, whatever the error.
    pub fn levels(self, levels: u32) -> Self {
        Self {
            levels: Some(levels),
            ..self
        }
    }

    /// Stops refining toward the tolerance before a grid has more nodes than this
    /// (3 million unless set; 800 000 where groundwater flows; 40 000 in a seasonal run).
    pub fn max_nodes(self, nodes: usize) -> Self {
        Self {
            max_nodes: Some(nodes),
            ..self
        }
    }

    /// Reports progress to a monitor, which may cancel the work.
    pub fn monitor(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// What the caller knows an argument as, for a message.
    pub(crate) fn name(&self, argument: Argument) -> &'static str {
        self.vocabulary.name(argument)
    }

    /// The advice for a result that misses the tolerance.
    pub(crate) fn advice_on_tolerance(&self) -> String {
        let nodes = self.name(Argument::MaxNodes);
        format!(
            "allow more with {nodes}, or a wider {}",
            self.name(Argument::Tolerance)
        )
    }

    pub(crate) fn check(&self) -> Result<()> {
        if let Some(tolerance) = self.tolerance
            && !(FINEST_TOLERANCE..=0.5).contains(&tolerance)
        {
            return Err(Error::input(format!(
                "the tolerance {tolerance:e} is out of range: give a value from {FINEST_TOLERANCE:e} to 0.5"
            )));
        }
        if self.max_nodes.is_some_and(|nodes| nodes > MOST_NODES) {
            return Err(Error::input(format!(
                "the limit is {MOST_NODES} nodes: ask for fewer"
            )));
        }
        Ok(())
    }

    /// The divisions of the grids that `levels` asks for, if it is set.
    pub(crate) fn fixed_divisions(
        &self,
        nodes: impl Fn(usize) -> usize,
        limit: usize,
        bytes_per_node: f64,
    ) -> Result<Option<Vec<usize>>> {
        let Some(levels) = self.levels else {
            return Ok(None);
        };
        let most = (0..13)
            .take_while(|level| nodes(1 << level) <= limit)
            .last()
            .unwrap_or(0);
        if levels > most {
            return Err(Error::input(format!(
                "{levels} levels would pass the limit of {limit} nodes: give at most {most}"
            )));
        }
        let lack = |level: u32| lack_of_memory(bytes_per_node * nodes(1 << level) as f64);
        if let Some(lack_at_levels) = lack(levels) {
            let most = (0..levels).rfind(|&level| lack(level).is_none());
            return Err(Error::input(format!(
                "a grid of {levels} levels has {} nodes and {lack_at_levels}: give {} {} at most",
                nodes(1 << levels),
                self.name(Argument::Levels),
                most.unwrap_or(0)
            )));
        }
        Ok(Some((0..=levels).map(|level| 1 << level).collect()))
    }
}

/// The divisions of the grid after the one with `n`: 1, 2, 3, 4, 6, 8, 12 … Each has about twice
/// the nodes of the one before, and from 4 on is the second before it halved.
pub(crate) fn next_divisions(n: usize) -> usize {
    if n.is_power_of_two() {
        n + n.div_ceil(2)
    } else {
        n / 3 * 4
    }
}
