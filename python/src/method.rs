//! A Python function as a whole method. `_problem.py` has the other half.
//!
//! The function keeps its `problem` for as long as it likes, but the run's [`Evaluator`] is only
//! borrowed. So the evaluator is lent to the thread, and a [`Scorer`] looks for it there.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use evodoku::{Evaluator, Grid, Params, Rng, Stop};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use scoped_tls_hkt::scoped_thread_local;

use crate::grids::from_integers;
use crate::operators::{Function, to_dict};
use crate::puzzle::Puzzle;

/// Scores grids for the run of this number. `None` if that is not the run at hand.
type Scoring<'a> = dyn FnMut(u64, &[Grid]) -> Option<Result<Vec<usize>, Stop>> + 'a;

scoped_thread_local!(static mut SCORING: for<'a> &'a mut Scoring<'a>);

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
        let scores = SCORING
            .is_set()
            .then(|| SCORING.with(|score| score(self.run, &grids)));
        match scores.flatten() {
            Some(scores) => Ok(scores.ok()),
            None => Err(PyRuntimeError::new_err(
                "`problem.score` works only during its own run, and on the thread of that run",
            )),
        }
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
    let mut score = |asking, grids: &[Grid]| (asking == run).then(|| evaluator.score_all(grids));
    function.raised.call(|py| {
        let puzzle = Puzzle(evodoku::Puzzle::new("problem", givens));
        let values = to_dict(py, params)?;
        let arguments = (values, puzzle, rng.bits(), scorer);
        let call = || function.plugin.call_method1(py, "run", arguments);
        SCORING.set(&mut score, call).map(drop)
    });
}
