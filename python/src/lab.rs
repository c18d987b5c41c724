//! Plans, stores, tuning and reports.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use evodoku::lab::{self, Job, Plan, PlanSpec, Progress, Report, Shard, TuningPlan, Wishes};
use pyo3::prelude::*;
use pythonize::Depythonizer;

use crate::errors::{Raised, lock, refusal, warn};
use crate::plugins;
use crate::puzzle::Puzzle;
use crate::waiting::{patiently, stop_check};

/// A plan as Python gives it. A `DictPlan` has the dict, and the functions and puzzles that it names.
#[derive(FromPyObject)]
pub enum GivenPlan<'py> {
    File(PathBuf),
    Dict {
        values: Bound<'py, PyAny>,
        plugins: Vec<Bound<'py, PyAny>>,
        groups: BTreeMap<String, Vec<Bound<'py, Puzzle>>>,
    },
}

impl GivenPlan<'_> {
    /// An exception in one of its functions will go to `raised`.
    fn into_spec(self, raised: &Raised) -> PyResult<PlanSpec> {
        match self {
            Self::File(path) => PlanSpec::read(&path).map_err(refusal),
            Self::Dict {
                values,
                plugins,
                groups,
            } => {
                let mut values = Depythonizer::from_object(&values);
                let mut spec = PlanSpec::from_value(&mut values, "plan").map_err(refusal)?;
                spec.plugins = plugins::convert(&plugins, raised)?;
                for (name, puzzles) in groups {
                    let puzzles = puzzles.iter().map(|puzzle| puzzle.get().0.clone());
                    spec.groups.insert(name, puzzles.collect());
                }
                Ok(spec)
            }
        }
    }
}

/// Does `work` on so many threads, or on all cores for 0, until it ends or Ctrl-C stops it.
fn on_threads<T: Send>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&Arc<AtomicBool>) -> T + Send,
) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(refusal)?;
    patiently(py, false, |stop| pool.install(|| work(stop)))
}

/// An open store. It holds a lock until it is closed.
#[pyclass(frozen, module = "evodoku._native")]
pub struct Store {
    open: Mutex<Option<Arc<lab::Store>>>,
    raised: Raised,
}

impl Store {
    fn get(&self) -> PyResult<Arc<lab::Store>> {
        let store = lock(&self.open).clone();
        store.ok_or_else(|| refusal("the store is closed"))
    }
}

#[pymethods]
impl Store {
    #[new]
    fn new(py: Python<'_>, plan: GivenPlan<'_>, folder: PathBuf) -> PyResult<Self> {
        let raised = Raised::default();
        let spec = plan.into_spec(&raised)?;
        let plan = py.detach(|| Plan::new(spec)).map_err(refusal)?;
        let store = py.detach(|| lab::Store::open(&folder, &plan, Shard::default()));
        let store = store.map_err(refusal)?;
        warn(py, &plan.warnings)?;
        warn(py, &store.warnings)?;
        Ok(Self {
            open: Mutex::new(Some(Arc::new(store))),
            raised,
        })
    }

    fn total(&self) -> PyResult<u64> {
        Ok(self.get()?.total())
    }

    fn done(&self) -> PyResult<u64> {
        Ok(self.get()?.done())
    }

    fn run(&self, py: Python<'_>, threads: usize) -> PyResult<()> {
        let store = self.get()?;
        let result = on_threads(py, threads, |stop| store.run(stop))?;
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
        let job = job.with_plugins(plugins::convert(&plugins, &raised)?);
        let check = stop_check(&self.stop, &raised);
        raised.or(py.detach(|| job.run_with_stop_check(&self.stop, check)))
    }

    fn cancel(&self) {
        self.stop.store(true, Relaxed);
    }
}

/// The name of a `[[run]]`, and the parameters of its winner.
type Winner = (String, Vec<(String, String)>);

#[pyfunction]
pub fn tune(
    py: Python<'_>,
    plan: GivenPlan<'_>,
    folder: PathBuf,
    threads: usize,
) -> PyResult<Vec<Winner>> {
    let raised = Raised::default();
    let plan = TuningPlan::new(plan.into_spec(&raised)?).map_err(refusal)?;
    warn(py, &plan.warnings)?;
    let tune = |stop: &_| plan.run_in(&folder, stop, &Progress::default());
    let tuned = raised.or(on_threads(py, threads, tune)?)?;
    warn(py, &tuned.warnings)?;
    let winners = tuned.winners.into_iter();
    Ok(winners.map(|one| (one.name, one.recipe.params)).collect())
}

/// Writes the report, and returns the ranking and the file names of the charts.
#[pyfunction]
pub fn report(
    py: Python<'_>,
    folder: PathBuf,
    only: Vec<String>,
    figures: Vec<String>,
) -> PyResult<(String, Vec<String>)> {
    let report = py.detach(|| Report::write_with(&folder, &Wishes { only, figures }));
    let report = report.map_err(refusal)?;
    let names = report.files().iter().map(|(name, _)| name.clone());
    let charts = names.filter(|name| name.ends_with(".svg"));
    Ok((report.to_string(), charts.collect()))
}
