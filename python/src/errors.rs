//! Exceptions, in both directions.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A `ValueError` with the command line's message, which includes the cause.
pub fn refusal(error: impl std::fmt::Display) -> PyErr {
    PyValueError::new_err(format!("{error:#}"))
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The first exception that Python code raised during a run. It waits here until the run has ended.
#[derive(Clone, Default)]
pub struct Raised(Arc<Mutex<Option<PyErr>>>);

impl Raised {
    pub fn keep(&self, exception: PyErr) {
        lock(&self.0).get_or_insert(exception);
    }

    /// Calls Python for a plugin. An exception leaves the plugin as a panic would, which ends the
    /// run, but prints nothing.
    pub fn call<T>(&self, work: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
        Python::attach(work).unwrap_or_else(|exception| {
            self.keep(exception);
            std::panic::resume_unwind(Box::new(()))
        })
    }

    /// Raises the exception, if there is one, in place of the run's own `result`.
    pub fn or<T>(&self, result: Result<T, evodoku::Error>) -> PyResult<T> {
        match lock(&self.0).take() {
            Some(exception) => Err(exception),
            None => result.map_err(refusal),
        }
    }
}

/// Issues each as a `UserWarning` of the line that called the package.
pub fn warn(py: Python<'_>, warnings: &[String]) -> PyResult<()> {
    const CALLER_OF_THE_PACKAGE: i32 = 2;
    for warning in warnings {
        let arguments = (warning, py.None(), CALLER_OF_THE_PACKAGE);
        py.import("warnings")?.call_method1("warn", arguments)?;
    }
    Ok(())
}
