//! The `callback` of `solve`.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use evodoku::{Control, Observer, Snapshot};
use pyo3::prelude::*;

use crate::errors::Raised;
use crate::grids::{rows, to_bytes};

pub struct Callback<'a> {
    /// It takes a [`State`], and says whether to stop.
    pub function: Py<PyAny>,
    pub next_iteration: u64,
    pub stop: &'a AtomicBool,
    pub raised: &'a Raised,
}

/// The fields of an `Iteration`.
#[derive(IntoPyObject)]
struct State {
    iteration: u64,
    evaluations: u64,
    seconds: f64,
    best: f64,
    mean: f64,
    worst: f64,
    columns: Vec<(&'static str, f64)>,
    grid: Vec<Vec<u16>>,
    /// The cells of each individual.
    population: Vec<u8>,
}

impl State {
    fn of(snapshot: &Snapshot<'_>) -> Option<Self> {
        let stats = snapshot.stats()?;
        Some(Self {
            iteration: snapshot.iteration(),
            evaluations: snapshot.evaluations(),
            seconds: snapshot.elapsed().as_secs_f64(),
            best: stats.best,
            mean: stats.mean,
            worst: stats.worst,
            columns: stats.columns,
            grid: rows(snapshot.grid()),
            population: to_bytes(&snapshot.individuals(usize::MAX)),
        })
    }
}

impl Callback<'_> {
    fn wants_to_stop(&self, state: State) -> bool {
        let answer = Python::attach(|py| self.function.call1(py, (state,))?.is_truthy(py));
        answer.unwrap_or_else(|exception| {
            self.raised.keep(exception);
            true
        })
    }
}

impl Observer for Callback<'_> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if snapshot.iteration() < self.next_iteration || self.stop.load(Relaxed) {
            return Control::Continue;
        }
        self.next_iteration = snapshot.iteration() + 1;
        let called = Instant::now();
        // Stopping by the flag leaves the answer free to take this last call off the clock too.
        if State::of(snapshot).is_some_and(|state| self.wants_to_stop(state)) {
            self.stop.store(true, Relaxed);
        }
        Control::Paused(called.elapsed())
    }

    fn due(&self) -> Option<u64> {
        Some(self.next_iteration)
    }
}
