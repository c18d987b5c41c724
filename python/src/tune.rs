//! Tuning.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use evodoku::frontend::{Progress, TuningPlan};
use pyo3::prelude::*;

use crate::errors::{Raised, refusal};
use crate::lab::handed;
use crate::puzzle::Puzzle;
use crate::waiting::patiently;

type Pairs = Vec<(String, String)>;

/// A plan for tuning that has been read and checked.
#[pyclass(frozen, module = "evodoku._native")]
pub struct Tuning {
    plan: TuningPlan,
    raised: Raised,
}

#[pymethods]
impl Tuning {
    #[staticmethod]
    fn for_file(path: PathBuf) -> PyResult<Self> {
        Ok(Self {
            plan: TuningPlan::read(&path).map_err(refusal)?,
            raised: Raised::default(),
        })
    }

    /// The text may name `plugins`, and `groups` of puzzles.
    #[staticmethod]
    fn for_text(
        text: &str,
        plugins: Vec<Bound<'_, PyAny>>,
        groups: BTreeMap<String, Vec<Py<Puzzle>>>,
    ) -> PyResult<Self> {
        let raised = Raised::default();
        let handed = handed(&plugins, groups, &raised)?;
        let plan = TuningPlan::parse(text, "plan", Path::new(""), &handed).map_err(refusal)?;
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
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(refusal)?;
        let result = patiently(py, false, |stop| {
            pool.install(|| self.plan.run(&folder, stop, &Progress::default()))
        })?;
        let tuned = self.raised.or(result)?;
        Ok((tuned.winner.params, tuned.warnings))
    }
}
