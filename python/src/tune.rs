//! Tuning.

use std::path::PathBuf;

use evodoku::lab::{Progress, TuningPlan};
use pyo3::prelude::*;

use crate::errors::{Raised, refusal};
use crate::lab::{GivenPlan, on_threads};

type Pairs = Vec<(String, String)>;

/// A plan for tuning that has been read and checked.
#[pyclass(frozen, module = "evodoku._native")]
pub struct Tuning {
    plan: TuningPlan,
    raised: Raised,
}

#[pymethods]
impl Tuning {
    #[new]
    fn new(plan: GivenPlan<'_>) -> PyResult<Self> {
        let raised = Raised::default();
        let plan = TuningPlan::new(plan.into_spec(&raised)?).map_err(refusal)?;
        Ok(Self { plan, raised })
    }

    fn warnings(&self) -> Vec<String> {
        self.plan.warnings.clone()
    }

    /// Returns the parameters of the winner, and warnings.
    fn run(
        &self,
        py: Python<'_>,
        folder: PathBuf,
        threads: usize,
    ) -> PyResult<(Pairs, Vec<String>)> {
        let tune = |stop: &_| self.plan.run_in(&folder, stop, &Progress::default());
        let result = on_threads(py, threads, tune)?;
        let tuned = self.raised.or(result)?;
        Ok((tuned.winner.params, tuned.warnings))
    }
}
