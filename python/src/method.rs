//! A Python function as a whole method. `_problem.py` has the other half.
//!
//! The function keeps its `problem` for as long as it likes, but the run's [`Evaluator`] is only
//! borrowed. So the evaluator is lent to the thread, and a [`Scorer`] looks for it there.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use evodoku::operators::Encoding;
use evodoku::{Evaluator, Grid, Params, Rng, Stop};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pythonize::pythonize;
use scoped_tls_hkt::scoped_thread_local;

use crate::grids::from_integers;
use crate::operators::Function;
use crate::puzzle::Puzzle;

/// An [`Evaluator`] without its lifetime, which a thread-local cannot name.
trait Lent {
    fn conflicts(&mut self, grids: &[Grid]) -> Result<Vec<usize>, Stop>;
    fn candidate_table(&self) -> Vec<u8>;
}

impl Lent for Evaluator<'_> {
    fn conflicts(&mut self, grids: &[Grid]) -> Result<Vec<usize>, Stop> {
        self.score_all(grids)
    }

    fn candidate_table(&self) -> Vec<u8> {
        self.space(Encoding::Cells).candidate_table()
    }
}

// The number of the run on this thread, and its evaluator. They are always set together.
scoped_thread_local!(static RUN: u64);
scoped_thread_local!(static mut LENT: for<'a> &'a mut (dyn Lent + 'a));

/// What `problem.score` calls.
#[pyclass(frozen, module = "evodoku._native")]
pub struct Scorer {
    run: u64,
    givens: Grid,
    /// "the method `mine` scored"
    source: String,
}

#[pymethods]
impl Scorer {
    /// The conflicts of each grid, or `None` once the run is over.
    fn score(&self, integers: &[u8]) -> PyResult<Option<Vec<usize>>> {
        let grids = from_integers(integers, &self.givens, &self.source)?;
        self.with_evaluator("score", |lent| lent.conflicts(&grids).ok())
    }

    /// A byte for each cell and value.
    fn candidates(&self) -> PyResult<Vec<u8>> {
        self.with_evaluator("candidates", |lent| lent.candidate_table())
    }
}

impl Scorer {
    fn with_evaluator<T>(&self, name: &str, work: impl FnOnce(&mut dyn Lent) -> T) -> PyResult<T> {
        let is_own_run = RUN.is_set() && RUN.with(|&run| run == self.run);
        if !is_own_run {
            return Err(PyRuntimeError::new_err(format!(
                "`problem.{name}` works only during its own run, and on the thread of that run"
            )));
        }
        Ok(LENT.with(work))
    }
}

pub fn run(function: &Function, params: &Params, evaluator: &mut Evaluator<'_>, rng: &mut Rng) {
    static RUNS: AtomicU64 = AtomicU64::new(0);
    let run = RUNS.fetch_add(1, Relaxed);
    let givens = evaluator.givens().clone();
    let scorer = Scorer {
        run,
        givens: givens.clone(),
        source: format!("{} scored", function.title),
    };
    function.raised.call(|py| {
        let puzzle = Puzzle(evodoku::Puzzle::new("problem", givens));
        let values = pythonize(py, params)?;
        let arguments = (values, puzzle, rng.bits(), scorer);
        let call = || function.plugin.call_method1(py, "run", arguments);
        RUN.set(&run, || LENT.set(evaluator, call)).map(drop)
    });
}
