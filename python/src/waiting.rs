//! Work with the GIL released, which Ctrl-C can still stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::prelude::*;

/// How often signals are looked at.
pub const POLL: Duration = Duration::from_millis(50);

/// Python sees signals only on its main thread, so unless the work is `quick` it gets a thread of its
/// own while this one waits.
pub fn patiently<T: Send>(
    py: Python<'_>,
    quick: bool,
    work: impl FnOnce(&Arc<AtomicBool>) -> T + Send,
) -> PyResult<T> {
    let stop = &Arc::default();
    py.detach(|| {
        if quick {
            return Ok(work(stop));
        }
        std::thread::scope(|scope| {
            let (working, ended) = mpsc::channel::<()>();
            let worker = scope.spawn(move || {
                let _working = working;
                work(stop)
            });
            while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                Python::attach(|py| py.check_signals())
                    .inspect_err(|_| stop.store(true, Relaxed))?;
            }
            Ok(worker
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
