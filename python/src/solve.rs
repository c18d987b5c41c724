//! One run.

use std::sync::Arc;

use evodoku::frontend::{self, Curve, Diagnosis};
use evodoku::{Budget, Recipe, Record};
use pyo3::prelude::*;
use serde_json::json;

use crate::callback::Callback;
use crate::errors::{Raised, refusal, warn};
use crate::grids::to_bytes;
use crate::numbers::{self, count, time_limit};
use crate::plugins;
use crate::puzzle::Puzzle;
use crate::waiting::stop_check;

/// The arguments of `evodoku.solve` that make a solver, with each function replaced by its name.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings<'py> {
    method: String,
    preset: Option<String>,
    presolve: Option<String>,
    params: Vec<(String, String)>,
    plugins: Vec<Bound<'py, PyAny>>,
    time_limit: Option<f64>,
    max_evals: Option<Bound<'py, PyAny>>,
    max_iters: Option<Bound<'py, PyAny>>,
    max_stale: Option<Bound<'py, PyAny>>,
    diagnose: bool,
}

impl Settings<'_> {
    fn budget(&self) -> PyResult<Budget> {
        let mut budget = Budget::default();
        budget.time_limit = time_limit(self.time_limit)?;
        budget.max_evals = count("max_evals", self.max_evals.as_ref(), 1)?;
        budget.max_iters = count("max_iters", self.max_iters.as_ref(), 0)?;
        budget.max_stale = count("max_stale", self.max_stale.as_ref(), 1)?;
        Ok(budget)
    }

    fn recipe(&self) -> PyResult<Recipe> {
        let presolve = self.presolve.as_deref().map(str::parse).transpose();
        Ok(Recipe {
            method: self.method.clone(),
            preset: self.preset.clone(),
            params: self.params.clone(),
            presolve: presolve.map_err(refusal)?,
            seed: None,
            budget: self.budget()?,
        })
    }
}

/// Returns the record with any diagnosis, and the history, as JSON, and the cells of the last population.
#[pyfunction]
pub fn solve(
    py: Python<'_>,
    puzzle: &Puzzle,
    settings: Settings<'_>,
    seed: Option<Bound<'_, PyAny>>,
    callback: Option<Py<PyAny>>,
) -> PyResult<(String, String, Vec<u8>)> {
    let puzzle = &puzzle.0;
    let raised = Raised::default();
    let recipe = settings.recipe()?;
    let recipe = recipe.on_threads(frontend::spare_threads(), puzzle.givens().shape());
    let plugins = plugins::convert(&settings.plugins, &raised)?;
    let builder = recipe.builder(&plugins).map_err(refusal)?;
    if !settings.params.is_empty() {
        warn(py, &builder.warnings())?;
    }
    let solver = builder.build().map_err(refusal)?;
    let seed = numbers::seed(seed.as_ref())?;

    let stop = Arc::default();
    let mut callback = callback.map(|function| Callback {
        function,
        next_iteration: 0,
        stop: Arc::as_ref(&stop),
        raised: &raised,
    });
    let mut curve = Curve::default();
    let diagnoses = settings.diagnose;
    let result = py.detach(|| {
        let run = solver
            .run(puzzle, seed)
            .stop_on(&stop)
            .keep_history()
            .keep_population();
        let mut run = run.stop_check(stop_check(&stop, &raised));
        if diagnoses {
            run = run.observe(&mut curve);
        }
        match &mut callback {
            Some(callback) => run.observe(callback).finish(),
            None => run.finish(),
        }
    });
    let outcome = raised.or(result)?;

    let record = Record::new(puzzle.name(), &solver, &outcome);
    let diagnosis = diagnoses.then(|| Diagnosis::of(puzzle, &solver, &outcome, &curve));
    Ok((
        serde_json::to_string(&(record, diagnosis)).map_err(refusal)?,
        serde_json::to_string(&outcome.history).map_err(refusal)?,
        to_bytes(&outcome.population),
    ))
}

#[pyfunction]
pub fn methods() -> String {
    json!(evodoku::methods()).to_string()
}
