//! One run.

use std::sync::Arc;

use evodoku::frontend::{self, Curve, Diagnosis};
use evodoku::{Recipe, Record};
use pyo3::prelude::*;
use serde_json::json;

use crate::callback::Callback;
use crate::errors::{Raised, refusal, warn};
use crate::grids::to_bytes;
use crate::plugins;
use crate::puzzle::Puzzle;
use crate::waiting::stop_check;

/// `settings` are the keys and values of a [`Recipe`], in which a function goes by its name.
/// Returns the record with any diagnosis, and the history, as JSON, and the cells of the last population.
#[pyfunction]
pub fn solve(
    py: Python<'_>,
    puzzle: &Puzzle,
    settings: Vec<(String, String)>,
    plugins: Vec<Bound<'_, PyAny>>,
    callback: Option<Py<PyAny>>,
    diagnoses: bool,
) -> PyResult<(String, String, Vec<u8>)> {
    let puzzle = &puzzle.0;
    let raised = Raised::default();
    let mut recipe = Recipe::default();
    for (key, text) in &settings {
        recipe.set(key, text).map_err(refusal)?;
    }
    let has_params = !recipe.params.is_empty();
    let recipe = recipe.on_threads(frontend::spare_threads(), puzzle.givens().shape());
    let plugins = plugins::convert(&plugins, &raised)?;
    let builder = recipe.builder(&plugins).map_err(refusal)?;
    if has_params {
        warn(py, &builder.warnings())?;
    }
    let solver = builder.build().map_err(refusal)?;
    let seed = recipe.seed.unwrap_or_else(evodoku::draw_seed);

    let stop = Arc::default();
    let mut callback = callback.map(|function| Callback {
        function,
        next_iteration: 0,
        stop: Arc::as_ref(&stop),
        raised: &raised,
    });
    let mut curve = Curve::default();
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
