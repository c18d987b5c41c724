//! `evodoku._native`. Results cross as JSON and grids as bytes. The Python side gives them their types.

// Each imports only from those above it.
mod errors;

mod numbers;

mod waiting;

mod grids;

mod puzzle;

mod operators;

mod method;

mod plugins;

mod callback;

mod solve;
mod source;

mod tools;

mod generate;

mod lab;

use pyo3::prelude::*;

/// Runs the `evodoku` command with these arguments, and returns its exit status.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    let name = std::iter::once("evodoku".into());
    py.detach(|| evodoku::cli::main_with(name.chain(arguments)))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::command;
    #[pymodule_export]
    use super::generate::generate;
    #[pymodule_export]
    use super::lab::{Store, Worker, report, tune};
    #[pymodule_export]
    use super::method::Scorer;
    #[pymodule_export]
    use super::puzzle::{Puzzle, read};
    #[pymodule_export]
    use super::solve::{methods, solve};
    #[pymodule_export]
    use super::tools::{check, conflicts, rate};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
