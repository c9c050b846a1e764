//! Where the work runs: without the GIL, on threads that belong to this process.
//!
//! A fork copies rayon's global pool but none of its threads, so work that is sent there waits for
//! ever. The module therefore never uses that pool, and starts one of its own in each process.

use super::errors::NoAnswerError;
use crate::{Error, Monitor, Options};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

/// Tolerance, levels and the most nodes.
pub(super) type Accuracy = (Option<f64>, Option<u32>, Option<usize>);

/// The pool of this process. Python forks with the GIL held, and the lock is only taken with it too, so
/// a child never finds it locked. A parent's pool is leaked, since dropping it would wake threads that are gone.
fn pool(_gil: Python<'_>) -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((process, pool)) = *known
        && process == std::process::id()
    {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().build();
    let pool =
        pool.map_err(|error| NoAnswerError::new_err(format!("cannot start a thread: {error}")))?;
    let pool = &*Box::leak(Box::new(pool));
    *known = Some((std::process::id(), pool));
    Ok(pool)
}

/// For work that takes a moment.
pub(super) fn briefly<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let pool = pool(py)?;
    Ok(py.detach(|| pool.install(work))?)
}

/// For a study, while the calling thread listens for Ctrl-C.
pub(super) fn interruptibly<T: Send>(
    py: Python<'_>,
    (tolerance, levels, max_nodes): Accuracy,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (pool, stop) = (pool(py)?, Arc::new(AtomicBool::new(false)));
    let seen = stop.clone();
    let options = Options {
        tolerance,
        levels,
        max_nodes,
        monitor: Monitor::new(move |_, _| !seen.load(Ordering::Relaxed)),
        ..Options::default()
    };
    py.detach(|| {
        pool.in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            // After Ctrl-C nobody waits for the outcome.
            scope.spawn(move |_| drop(sender.send(work(&options))));
            loop {
                match receiver.recv_timeout(Duration::from_millis(50)) {
                    Ok(outcome) => return Ok(outcome?),
                    Err(mpsc::RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())
                        .inspect_err(|_| stop.store(true, Ordering::Relaxed))?,
                    Err(mpsc::RecvTimeoutError::Disconnected) => {
                        return Err(NoAnswerError::new_err("the solver stopped"));
                    }
                }
            }
        })
    })
}
