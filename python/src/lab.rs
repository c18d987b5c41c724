//! Plans, stores and reports.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use evodoku::lab::{self, Job, Plan, Report, Shard};
use pyo3::prelude::*;

use crate::refusal;
use crate::waiting::patiently;

/// An open store. It holds a lock until it is closed.
#[pyclass(frozen, module = "evodoku._native")]
pub struct Store(Mutex<Option<Arc<lab::Store>>>);

impl Store {
    fn get(&self) -> PyResult<Arc<lab::Store>> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
            .ok_or_else(|| refusal("the store is closed"))
    }
}

#[pymethods]
impl Store {
    #[new]
    fn new(py: Python<'_>, plan: PathBuf, folder: PathBuf) -> PyResult<Self> {
        let store = py
            .detach(|| lab::Store::open(&folder, &Plan::read(&plan)?, Shard::default()))
            .map_err(refusal)?;
        Ok(Self(Mutex::new(Some(Arc::new(store)))))
    }

    fn run(&self, py: Python<'_>, threads: usize) -> PyResult<()> {
        let store = self.get()?;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(refusal)?;
        patiently(py, false, |stop| pool.install(|| store.run(stop)))?.map_err(refusal)
    }

    fn each_pending(&self, take: &Bound<'_, PyAny>) -> PyResult<()> {
        self.get()?.pending().try_for_each(|job| {
            take.call1((serde_json::to_string(&job).map_err(refusal)?,))
                .map(drop)
        })
    }

    fn append(&self, record: &str) -> PyResult<()> {
        self.get()?.append(record).map_err(refusal)
    }

    fn close(&self) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = None;
    }
}

#[pyfunction]
pub fn run_job(py: Python<'_>, job: &str) -> PyResult<String> {
    let job: Job = serde_json::from_str(job).map_err(refusal)?;
    patiently(py, true, |stop| job.run(stop))?
        .map_err(refusal)?
        .ok_or_else(|| refusal(evodoku::Error::Interrupted))
}

#[pyfunction]
pub fn report(py: Python<'_>, folder: PathBuf) -> PyResult<String> {
    py.detach(|| Report::write(&folder))
        .map(|report| report.to_string())
        .map_err(refusal)
}
