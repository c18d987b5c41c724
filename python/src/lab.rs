//! Plans, stores and reports.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use evodoku::frontend::{self, Handed};
use evodoku::lab::{self, Job, Plan, Shard};
use pyo3::prelude::*;

use crate::errors::{Raised, lock, refusal};
use crate::plugins;
use crate::puzzle::Puzzle;
use crate::waiting::{patiently, stop_check};

/// An open store. It holds a lock until it is closed.
#[pyclass(frozen, module = "evodoku._native")]
pub struct Store {
    open: Mutex<Option<Arc<lab::Store>>>,
    raised: Raised,
    #[pyo3(get)]
    warnings: Vec<String>,
}

impl Store {
    fn open(folder: &Path, plan: &Plan, raised: Raised) -> Result<Self, evodoku::Error> {
        let store = lab::Store::open(folder, plan, Shard::default())?;
        let warnings = [&plan.warnings(), frontend::store_warnings(&store)].concat();
        Ok(Self {
            open: Mutex::new(Some(Arc::new(store))),
            raised,
            warnings,
        })
    }

    fn get(&self) -> PyResult<Arc<lab::Store>> {
        let store = lock(&self.open).clone();
        store.ok_or_else(|| refusal("the store is closed"))
    }
}

/// What the text of a plan may name.
pub fn handed(
    plugins: &[Bound<'_, PyAny>],
    groups: BTreeMap<String, Vec<Py<Puzzle>>>,
    raised: &Raised,
) -> PyResult<Handed> {
    let unwrapped = |puzzles: Vec<Py<Puzzle>>| {
        puzzles
            .iter()
            .map(|puzzle| puzzle.get().0.clone())
            .collect()
    };
    Ok(Handed {
        plugins: plugins::convert(plugins, raised)?,
        groups: groups
            .into_iter()
            .map(|(name, puzzles)| (name, unwrapped(puzzles)))
            .collect(),
    })
}

#[pymethods]
impl Store {
    #[staticmethod]
    fn for_file(py: Python<'_>, plan: PathBuf, folder: PathBuf) -> PyResult<Self> {
        py.detach(|| Self::open(&folder, &Plan::read(&plan)?, Raised::default()))
            .map_err(refusal)
    }

    /// The text may name `plugins`, and `groups` of puzzles.
    #[staticmethod]
    fn for_text(
        py: Python<'_>,
        text: &str,
        plugins: Vec<Bound<'_, PyAny>>,
        groups: BTreeMap<String, Vec<Py<Puzzle>>>,
        folder: PathBuf,
    ) -> PyResult<Self> {
        let raised = Raised::default();
        let handed = handed(&plugins, groups, &raised)?;
        let open = || {
            let plan = frontend::parse_plan(text, &handed)?;
            Self::open(&folder, &plan, raised)
        };
        py.detach(open).map_err(refusal)
    }

    fn total(&self) -> PyResult<u64> {
        Ok(self.get()?.total())
    }

    fn done(&self) -> PyResult<u64> {
        Ok(self.get()?.done())
    }

    fn run(&self, py: Python<'_>, threads: usize) -> PyResult<()> {
        let store = self.get()?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(refusal)?;
        let result = patiently(py, false, |stop| pool.install(|| store.run(stop)))?;
        self.raised.or(result)
    }

    fn each_pending(&self, take: &Bound<'_, PyAny>) -> PyResult<()> {
        for job in self.get()?.pending() {
            take.call1((serde_json::to_string(&job).map_err(refusal)?,))?;
        }
        Ok(())
    }

    fn append(&self, record: &str) -> PyResult<()> {
        self.get()?.append(record).map_err(refusal)
    }

    fn close(&self) {
        *lock(&self.open) = None;
    }
}

/// It makes the runs of one plan on the threads that call it, until it is cancelled.
#[pyclass(frozen, module = "evodoku._native")]
#[derive(Default)]
pub struct Worker {
    stop: Arc<AtomicBool>,
}

#[pymethods]
impl Worker {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// The record of `job`, or `None` if it was cancelled.
    fn run(
        &self,
        py: Python<'_>,
        job: &str,
        plugins: Vec<Bound<'_, PyAny>>,
    ) -> PyResult<Option<String>> {
        let raised = Raised::default();
        let job: Job = serde_json::from_str(job).map_err(refusal)?;
        let plugins = plugins::convert(&plugins, &raised)?;
        let result = py.detach(|| {
            frontend::run_job(job, plugins, &self.stop, stop_check(&self.stop, &raised))
        });
        raised.or(result)
    }

    fn cancel(&self) {
        self.stop.store(true, Relaxed);
    }
}

/// Writes the report, and returns the ranking and the file names of the charts.
#[pyfunction]
pub fn report(
    py: Python<'_>,
    folder: PathBuf,
    only: Vec<String>,
    figures: Vec<String>,
) -> PyResult<(String, Vec<String>)> {
    let report = py
        .detach(|| frontend::write_report(&folder, only, &figures))
        .map_err(refusal)?;
    let charts = frontend::charts(&report).map(str::to_owned).collect();
    Ok((report.to_string(), charts))
}
