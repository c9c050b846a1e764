//! Progress reports and cancellation for long computations.

use crate::error::{Error, Result};
use std::sync::Arc;

/// Gets a stage and its share that is done, and says whether to go on.
type Callback = dyn Fn(&str, f64) -> bool + Send + Sync;

/// Watches a computation and may stop it. The default one does neither.
#[derive(Clone, Default)]
pub struct Monitor(Option<Arc<Callback>>);

impl Monitor {
    /// `callback` gets the name of the stage and the share of it that is done, from any thread.
    /// When it returns `false`, the computation ends with [`ErrorKind::Cancelled`](crate::ErrorKind).
    pub fn new(callback: impl Fn(&str, f64) -> bool + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    pub(crate) fn report(&self, stage: &str, share: f64) -> Result<()> {
        match &self.0 {
            Some(callback) if !callback(stage, share) => Err(Error::cancelled()),
            _ => Ok(()),
        }
    }
}

impl std::fmt::Debug for Monitor {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Monitor")
    }
}
