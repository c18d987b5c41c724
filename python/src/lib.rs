//! `evodoku._native`. Results cross as JSON, and the Python side gives them their types.

mod lab;
mod puzzle;
mod solve;
mod tools;
mod waiting;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A `ValueError` with the command line's message.
fn refusal(error: impl std::fmt::Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::lab::{Store, report, run_job};
    #[pymodule_export]
    use super::puzzle::{Puzzle, read};
    #[pymodule_export]
    use super::solve::{methods, solve};
    #[pymodule_export]
    use super::tools::{check, generate, rate};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
