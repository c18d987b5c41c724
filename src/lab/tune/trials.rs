//! The runs of a tuning. Each is kept in a log, and never made twice.
//!
//! The search draws only from its seed and from these results. So a tuning that was killed is resumed
//! by running it again: it finds its runs in the log, and comes to the same place.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::plan::TuningPlan;
use super::space::{Changes, Space};
use crate::lab::experiment::findings::Performance;
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::setting::{REVISION, Setting};
use crate::threads::lock;
use crate::{Error, Solver, Status};

/// How far a tuning has come. Another thread may read it.
#[derive(Default)]
pub struct Progress {
    runs: AtomicUsize,
    stage: Mutex<String>,
}

impl Progress {
    /// The runs so far, and what is being done.
    pub fn words(&self) -> String {
        format!("{} runs; {}", self.runs.load(Relaxed), lock(&self.stage))
    }

    pub(super) fn set_stage(&self, stage: String) {
        *lock(&self.stage) = stage;
    }
}

/// Which run one is. An *instance* is a puzzle with a seed.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    set: String,
    pub setting: String,
    instance: usize,
}

/// What one run came to, and the revision of the operators that made it.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Logged {
    #[serde(flatten)]
    result: Performance,
    #[serde(default)]
    pub revision: u32,
}

/// A line of `search.jsonl`.
#[derive(Serialize, Deserialize)]
pub struct Line {
    #[serde(flatten)]
    pub key: Key,
    #[serde(flatten)]
    pub run: Logged,
}

/// The runs so far.
pub struct Log<'a> {
    pub runs: Mutex<HashMap<Key, Logged>>,
    /// It is told of each new run, so that a folder can keep it.
    pub keep: &'a (dyn Fn(&Line) -> Result<(), Error> + Sync),
}

#[derive(Clone, Copy)]
pub enum Purpose {
    Training,
    /// These runs have the seeds of the test, so that a setting has one cost in the whole report.
    Judging,
}

/// Runs settings on one set of puzzles.
pub struct Trials<'a> {
    pub plan: &'a TuningPlan,
    pub space: &'a Space,
    pub purpose: Purpose,
    pub puzzles: &'a [Instance],
    pub log: &'a Log<'a>,
    /// The search has ended before. It is only gone through again, so it makes no run.
    pub is_settled: bool,
    pub stop: &'a Arc<AtomicBool>,
    pub progress: &'a Progress,
}

impl Trials<'_> {
    /// How a setting does on these instances. `None` if the tuning is stopped first.
    pub fn measure(
        &self,
        changes: &Changes,
        instances: &[usize],
    ) -> Result<Option<Performance>, Error> {
        let runs = self.run_each(changes, instances)?;
        Ok(runs.as_deref().map(Performance::total))
    }

    /// The same, run by run.
    pub fn run_each(
        &self,
        changes: &Changes,
        instances: &[usize],
    ) -> Result<Option<Vec<Performance>>, Error> {
        let solver = self.space.solver(changes)?;
        let setting = self.space.words(changes);
        let run = |&instance: &usize| self.result(&solver, &setting, instance);
        instances.par_iter().map(run).collect()
    }

    /// Says what is being done now.
    pub fn announce(&self, stage: &str) {
        self.progress.set_stage(match self.space.name.as_str() {
            "" => stage.to_owned(),
            name => format!("{name}: {stage}"),
        });
    }

    fn name_in_the_log(&self) -> String {
        let purpose = match self.purpose {
            Purpose::Training => "training",
            Purpose::Judging => "judging",
        };
        format!("{purpose} {}", self.space.name)
            .trim_end()
            .to_owned()
    }

    fn seed_of(&self, instance: usize) -> u64 {
        match self.purpose {
            Purpose::Training => self
                .plan
                .seed
                .wrapping_mul(1_000_000)
                .wrapping_add(instance as u64),
            Purpose::Judging => (instance / self.puzzles.len()) as u64 + 1,
        }
    }

    fn result(
        &self,
        solver: &Solver,
        setting: &str,
        instance: usize,
    ) -> Result<Option<Performance>, Error> {
        let key = Key {
            set: self.name_in_the_log(),
            setting: setting.to_owned(),
            instance,
        };
        // Runs of an operator that has changed must not race against today's.
        let is_outdated = |logged: &Logged| {
            logged.revision == 0
                && !self.is_settled
                && Setting::of(solver).change_since_revision_0().is_some()
        };
        let logged = lock(&self.log.runs).get(&key).copied();
        if let Some(logged) = logged.filter(|logged| !is_outdated(logged)) {
            return Ok(Some(logged.result));
        }
        if self.stop.load(Relaxed) {
            return Ok(None);
        }
        let puzzle = self.puzzles[instance % self.puzzles.len()].to_puzzle()?;
        let seed = self.seed_of(instance);
        let outcome = solver.run(&puzzle, seed).stop_on(self.stop).finish()?;
        if outcome.status() == Status::Interrupted {
            return Ok(None);
        }

        let is_solved = outcome.status() == Status::Solved;
        let budget = solver.budget();
        let cost = if self.space.counts_evaluations() {
            let charge = budget.max_evals.filter(|_| !is_solved);
            charge.unwrap_or(outcome.evaluations) as f64
        } else {
            let charge = budget.time_limit.filter(|_| !is_solved);
            charge.map_or(outcome.seconds, |limit| limit.as_secs_f64())
        };
        let result = Performance {
            runs: 1,
            solved: is_solved.into(),
            cost,
            conflicts: outcome.conflicts(),
        };
        let run = Logged {
            result,
            revision: REVISION,
        };
        let line = Line { key, run };
        (self.log.keep)(&line)?;
        lock(&self.log.runs).insert(line.key, run);
        self.progress.runs.fetch_add(1, Relaxed);
        Ok(Some(result))
    }
}
