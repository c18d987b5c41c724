//! Work with the GIL released, which Ctrl-C can still stop.
//!
//! Python sees a signal only on its main thread, and only when it is asked to look.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::errors::{Raised, lock};

/// How often signals are looked at.
const POLL: Duration = Duration::from_millis(50);

/// For a run on the calling thread: it looks for signals whenever the run looks at `stop`.
pub fn stop_check(stop: &Arc<AtomicBool>, raised: &Raised) -> impl Fn() + Send + Sync + 'static {
    let stop = Arc::clone(stop);
    let raised = raised.clone();
    let caller = std::thread::current().id();
    let last_look = Mutex::new(Instant::now());
    move || {
        if std::thread::current().id() != caller || lock(&last_look).elapsed() < POLL {
            return;
        }
        *lock(&last_look) = Instant::now();
        if let Err(exception) = Python::attach(|py| py.check_signals()) {
            raised.keep(exception);
            stop.store(true, Relaxed);
        }
    }
}

/// For other work: unless it `is_quick`, it gets a thread of its own, while this one looks for signals.
pub fn patiently<T: Send>(
    py: Python<'_>,
    is_quick: bool,
    work: impl FnOnce(&Arc<AtomicBool>) -> T + Send,
) -> PyResult<T> {
    let stop = &Arc::default();
    py.detach(|| {
        if is_quick {
            return Ok(work(stop));
        }
        std::thread::scope(|scope| {
            let (working, ended) = mpsc::channel::<()>();
            let worker = scope.spawn(move || {
                let _working = working;
                work(stop)
            });
            while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                if let Err(exception) = Python::attach(|py| py.check_signals()) {
                    stop.store(true, Relaxed);
                    return Err(exception);
                }
            }
            let result = worker.join();
            Ok(result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
