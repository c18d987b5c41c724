//! One run of a plan.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::manifest::Instance;
use super::runs::COUNTING;
use super::setting::Setting;
use crate::lab::watch::curve::Curve;
use crate::lab::watch::held::Held;
use crate::search::Counts;
use crate::{Error, Plugin, Record, Solver, Status};

/// One run of a plan, with all that it needs. Serialised with serde, it can be run on another machine
/// by the same release.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub(super) group: String,
    /// The puzzle's place in its group, from 1.
    pub(super) instance: usize,
    pub(in crate::lab) puzzle: Instance,
    pub(in crate::lab) setting: Setting,
    pub(in crate::lab) seed: u64,
    /// Those that were handed to its plan. They do not travel with it.
    #[serde(skip)]
    pub(super) plugins: Vec<Plugin>,
    /// The first run of a setting builds this for all, since that takes as long as a short run.
    #[serde(skip)]
    pub(in crate::lab) solver: Arc<OnceLock<Solver>>,
}

#[derive(Serialize)]
struct Stored<'a> {
    group: &'a str,
    instance: usize,
    setting: &'a str,
    #[serde(flatten)]
    record: Record<'a>,
    history: Vec<(u64, usize)>,
    /// The iteration of each entry of `history`.
    improved_at: Vec<u64>,
    #[serde(skip_serializing_if = "Counts::is_empty")]
    parts: &'a Counts,
    counting: u32,
    curve: Curve,
    #[serde(skip_serializing_if = "Held::is_empty")]
    held: Held,
}

impl Job {
    /// Gives a job that has come from another process its plan's plugins.
    pub fn with_plugins(self, plugins: Vec<Plugin>) -> Self {
        Self { plugins, ..self }
    }

    fn solver(&self) -> Result<&Solver, Error> {
        if let Some(solver) = self.solver.get() {
            return Ok(solver);
        }
        let solver = self.setting.to_solver(&self.plugins)?;
        Ok(self.solver.get_or_init(|| solver))
    }

    /// Runs it, and returns its record for [`Store::append`](crate::lab::Store::append); `None` if `stop`
    /// cut it short.
    pub fn run(&self, stop: &Arc<AtomicBool>) -> Result<Option<String>, Error> {
        self.run_with_stop_check(stop, || {})
    }

    /// The same, calling `stop_check` before each look at `stop`. The check may set it.
    pub fn run_with_stop_check(
        &self,
        stop: &Arc<AtomicBool>,
        stop_check: impl Fn() + Send + Sync + 'static,
    ) -> Result<Option<String>, Error> {
        let solver = self.solver()?;
        let puzzle = self.puzzle.to_puzzle()?;
        let mut curve = Curve::default();
        let mut held = Held::default();
        let mut run = solver
            .run(&puzzle, self.seed)
            .stop_on(stop)
            .stop_check(stop_check)
            .keep_history()
            .count_parts();
        if solver.method().is_metaheuristic() {
            run = run.observe(&mut curve).observe(&mut held);
        }
        let outcome = run.finish()?;
        let stored = Stored {
            group: &self.group,
            instance: self.instance,
            setting: &self.setting.name,
            record: Record::new(puzzle.name(), solver, &outcome),
            history: outcome
                .history
                .iter()
                .map(|best| (best.evaluations, best.conflicts))
                .collect(),
            improved_at: outcome.history.iter().map(|best| best.iteration).collect(),
            parts: &outcome.parts,
            counting: COUNTING,
            curve,
            held,
        };
        let line = serde_json::to_string(&stored)
            .map_err(|error| Error::store("cannot write the record of a run").caused_by(error))?;
        Ok((outcome.status() != Status::Interrupted).then_some(line))
    }
}
