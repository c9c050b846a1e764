//! What a refinement works on.

use super::forcing::Forcing;
use super::readings::{Reader, Reading, Tolerance};
use super::run::{Ground, State, TransientRun};
use crate::error::Result;
use crate::field::results::Resolution;

/// What can be run at any resolution, and read.
pub(super) trait Subject {
    type Run;

    fn forcing(&self) -> &Forcing<'_>;

    fn tolerance(&self) -> Tolerance;

    fn node_count(&self, divisions: usize) -> usize;

    /// A year counts as repeating when its residual is `settled`, in K. Of the run `before`, only
    /// what the next starts from is needed any more.
    fn run(
        &self,
        resolution: Resolution,
        before: Option<&mut Self::Run>,
        settled: f64,
    ) -> Result<Self::Run>;

    /// Every run gives the same results in the same order.
    fn read(&self, run: &Self::Run) -> Vec<Reading>;
}

/// A column or a section, with what is read of it.
pub(super) struct ReadGround<'a> {
    pub ground: &'a dyn Ground,
    pub reader: Reader<'a>,
    /// What the first run starts from.
    pub start: Option<&'a State>,
}

impl Subject for ReadGround<'_> {
    type Run = TransientRun;

    fn forcing(&self) -> &Forcing<'_> {
        self.reader.forcing
    }

    fn tolerance(&self) -> Tolerance {
        self.reader.tolerance
    }

    fn node_count(&self, divisions: usize) -> usize {
        self.ground.node_count(divisions)
    }

    fn run(
        &self,
        resolution: Resolution,
        before: Option<&mut TransientRun>,
        settled: f64,
    ) -> Result<TransientRun> {
        let Some(before) = before else {
            return self.ground.run(resolution, self.start, settled);
        };
        // Only the last run is drawn, and the profiles of a long one take megabytes.
        before.record.gauges.strings.clear();
        self.ground.run(resolution, Some(&before.state), settled)
    }

    fn read(&self, run: &TransientRun) -> Vec<Reading> {
        self.reader.read(run)
    }
}
