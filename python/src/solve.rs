//! One run.

use std::time::{Duration, Instant};

use evodoku::{Budget, Control, Observer, Record, Snapshot};
use pyo3::prelude::*;
use serde_json::json;

use crate::puzzle::{Puzzle, rows};
use crate::refusal;
use crate::waiting::{POLL, patiently};

/// It calls the callback at each iteration, and looks for signals now and then.
struct Watcher {
    callback: Option<Py<PyAny>>,
    next: u64,
    polled: Instant,
    failure: Option<PyErr>,
}

impl Watcher {
    fn ask(&mut self, py: Python<'_>, snapshot: &Snapshot<'_>) -> PyResult<bool> {
        py.check_signals()?;
        self.polled = Instant::now();
        let Some(callback) = self
            .callback
            .as_ref()
            .filter(|_| snapshot.iteration() >= self.next)
        else {
            return Ok(false);
        };
        self.next = snapshot.iteration() + 1;
        let Some(stats) = snapshot.stats() else {
            return Ok(false);
        };
        let counts = (
            snapshot.iteration(),
            snapshot.evaluations(),
            snapshot.elapsed().as_secs_f64(),
        );
        let state = (
            counts.0,
            counts.1,
            counts.2,
            stats.best,
            stats.mean,
            stats.worst,
            stats.columns,
            rows(snapshot.grid()),
        );
        callback.call1(py, state)?.is_truthy(py)
    }
}

impl Observer for Watcher {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if self.callback.is_none() && self.polled.elapsed() < POLL {
            return Control::Continue;
        }
        match Python::attach(|py| self.ask(py, snapshot)) {
            Ok(false) => Control::Continue,
            answer => {
                self.failure = answer.err();
                self.callback = None;
                Control::Stop
            }
        }
    }

    fn due(&self) -> Option<u64> {
        self.callback.as_ref().map(|_| self.next)
    }
}

pub fn time_limit(seconds: Option<f64>) -> PyResult<Option<Duration>> {
    let Some(seconds) = seconds else {
        return Ok(None);
    };
    match evodoku::parse_time_limit(&seconds.to_string()) {
        Some(limit) => Ok(Some(limit)),
        None => Err(refusal("`time_limit` must be a number of seconds above 0")),
    }
}

/// A whole number from any Python value that prints as one, such as `1e6`.
pub fn count(name: &str, value: Option<&Bound<'_, PyAny>>, least: u64) -> PyResult<Option<u64>> {
    let Some(value) = value else { return Ok(None) };
    let number = value
        .extract()
        .ok()
        .or_else(|| evodoku::parse_count(&value.to_string()))
        .filter(|&number| number >= least);
    number.map(Some).ok_or_else(|| {
        refusal(format!(
            "`{name}` must be a whole number from {least} up, not {value}"
        ))
    })
}

type Count<'py> = Option<Bound<'py, PyAny>>;

/// Returns the record and the history, as JSON.
#[pyfunction]
pub fn solve(
    py: Python<'_>,
    puzzle: &Puzzle,
    choices: (String, Option<String>, Option<String>),
    params: Vec<(String, String)>,
    seed: Count<'_>,
    limits: (Option<f64>, Count<'_>, Count<'_>, Count<'_>),
    callback: Option<Py<PyAny>>,
) -> PyResult<(String, String)> {
    let (method, preset, presolve) = choices;
    let mut budget = Budget::default();
    budget.time_limit = time_limit(limits.0)?;
    budget.max_evals = count("max_evals", limits.1.as_ref(), 1)?;
    budget.max_iters = count("max_iters", limits.2.as_ref(), 0)?;
    budget.max_stale = count("max_stale", limits.3.as_ref(), 1)?;
    let mut builder = evodoku::method(&method)
        .map_err(refusal)?
        .solver()
        .budget(budget);
    if let Some(preset) = preset {
        builder = builder.preset(preset);
    }
    if let Some(level) = presolve {
        builder = builder.presolve(level.parse().map_err(refusal)?);
    }
    let solver = params
        .iter()
        .fold(builder, |builder, (key, value)| builder.param(key, value))
        .build()
        .map_err(refusal)?;
    let puzzle = &puzzle.0;
    let seed = count("seed", seed.as_ref(), 0)?.unwrap_or_else(evodoku::draw_seed);

    // The watcher can see to signals itself, unless one iteration may take long.
    let has_short_steps = puzzle.givens().shape().size() <= 9
        || solver.method().is_metaheuristic() && method != "hyper";
    let inline = has_short_steps || callback.is_some();
    let mut watcher = Watcher {
        callback,
        next: 0,
        polled: Instant::now(),
        failure: None,
    };
    let outcome = patiently(py, inline, |stop| {
        solver
            .run(puzzle, seed)
            .stop_on(stop)
            .keep_history()
            .observe(&mut watcher)
            .finish()
    })?;
    let outcome = watcher.failure.map_or(outcome.map_err(refusal), Err)?;
    let record = serde_json::to_string(&Record::new(puzzle.name(), &solver, &outcome));
    Ok((
        record.map_err(refusal)?,
        serde_json::to_string(&outcome.history).map_err(refusal)?,
    ))
}

#[pyfunction]
pub fn methods() -> String {
    json!(evodoku::methods()).to_string()
}
