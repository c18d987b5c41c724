//! The runs of a tuning. Each is kept in `search.jsonl`, and never made twice.
//!
//! The search draws only from its seed and from these results. So a tuning that was killed is resumed
//! by running it again: it finds its runs in the file, and comes to the same place.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::TuningPlan;
use super::space::Changes;
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::revision::with_todays_names;
use crate::lab::experiment::setting::{REVISION, Setting};
use crate::lab::store::disk::cannot;
use crate::lab::store::layout;
use crate::lab::store::run_file::RunFile;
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

/// What some runs of one setting came to.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Performance {
    pub runs: usize,
    pub solved: usize,
    /// An unsolved run is charged its whole budget, so that giving up early is no gain.
    pub cost: f64,
    pub conflicts: usize,
}

impl Performance {
    /// The expected cost of a solution. It is infinite if there was none.
    pub fn expected_cost(self) -> f64 {
        if self.solved == 0 {
            f64::INFINITY
        } else {
            self.cost / self.solved as f64
        }
    }

    pub fn mean_conflicts(self) -> f64 {
        self.conflicts as f64 / self.runs as f64
    }

    /// The better comes first. Where neither solves, the conflicts left decide.
    pub fn compare(self, other: Self) -> Ordering {
        let by_cost = self.expected_cost().total_cmp(&other.expected_cost());
        by_cost.then(self.mean_conflicts().total_cmp(&other.mean_conflicts()))
    }

    fn plus(self, other: Self) -> Self {
        Self {
            runs: self.runs + other.runs,
            solved: self.solved + other.solved,
            cost: self.cost + other.cost,
            conflicts: self.conflicts + other.conflicts,
        }
    }
}

/// Which run one is. An *instance* is a puzzle with a seed.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Key {
    set: String,
    setting: String,
    instance: usize,
}

#[derive(Serialize, Deserialize)]
struct Line {
    #[serde(flatten)]
    key: Key,
    #[serde(flatten)]
    result: Performance,
    #[serde(default)]
    revision: u32,
}

/// A run in the log.
#[derive(Clone, Copy)]
struct Logged {
    result: Performance,
    revision: u32,
}

pub struct Log {
    file: Mutex<RunFile>,
    results: Mutex<HashMap<Key, Logged>>,
}

impl Log {
    pub fn open(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(layout::SEARCH);
        let busy = || {
            Error::store(format!(
                "another process is tuning in {}; let it end first",
                folder.display()
            ))
        };
        let mut file = RunFile::claim(path.clone())?.ok_or_else(busy)?;
        let text = std::fs::read(&path).map_err(cannot("read", &path))?;
        let mut results = HashMap::new();
        let mut whole_length = 0;
        // A kill may have torn a line. The runs from there on are simply made again.
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let Ok(Line {
                mut key,
                result,
                revision,
            }) = serde_json::from_slice(line)
            else {
                break;
            };
            if revision == 0 {
                key.setting = with_todays_names(&key.setting);
            }
            results.insert(key, Logged { result, revision });
            whole_length += line.len() as u64;
        }
        file.mend(whole_length).map_err(cannot("write", &path))?;
        Ok(Self {
            file: Mutex::new(file),
            results: Mutex::new(results),
        })
    }

    fn get(&self, key: &Key) -> Option<Logged> {
        lock(&self.results).get(key).copied()
    }

    fn add(&self, line: Line) -> Result<(), Error> {
        lock(&self.file).append(&format!("{}\n", serde_json::json!(line)))?;
        let Line {
            key,
            result,
            revision,
        } = line;
        lock(&self.results).insert(key, Logged { result, revision });
        Ok(())
    }
}

/// Runs settings on one set of puzzles.
pub struct Trials<'a> {
    pub plan: &'a TuningPlan,
    pub set: &'static str,
    pub puzzles: &'a [Instance],
    pub log: &'a Log,
    /// The search has ended before. It is only gone through again, so it makes no run.
    pub is_settled: bool,
    pub stop: &'a Arc<AtomicBool>,
    pub progress: &'a Progress,
}

impl Trials<'_> {
    /// How each setting does on these instances. `None` if the tuning is stopped first.
    pub fn measure(
        &self,
        settings: &[Changes],
        instances: &[usize],
    ) -> Result<Option<Vec<Performance>>, Error> {
        let measure_one = |changes: &Changes| {
            let solver = self.plan.space.solver(changes)?;
            let setting = self.plan.space.words(changes);
            let runs = instances
                .par_iter()
                .map(|&instance| self.result(&solver, &setting, instance));
            let runs: Option<Vec<Performance>> = runs.collect::<Result<_, Error>>()?;
            Ok(runs.map(|runs| {
                runs.into_iter()
                    .fold(Performance::default(), Performance::plus)
            }))
        };
        settings.par_iter().map(measure_one).collect()
    }

    fn result(
        &self,
        solver: &Solver,
        setting: &str,
        instance: usize,
    ) -> Result<Option<Performance>, Error> {
        let key = Key {
            set: self.set.to_owned(),
            setting: setting.to_owned(),
            instance,
        };
        // Runs of an operator that has changed must not race against today's.
        let is_outdated = |logged: &Logged| {
            logged.revision == 0
                && !self.is_settled
                && Setting::unnamed(solver).change_since_revision_0().is_some()
        };
        if let Some(logged) = self.log.get(&key).filter(|logged| !is_outdated(logged)) {
            return Ok(Some(logged.result));
        }
        if self.stop.load(Relaxed) {
            return Ok(None);
        }
        let puzzle = self.puzzles[instance % self.puzzles.len()].to_puzzle()?;
        let seed = self
            .plan
            .seed
            .wrapping_mul(1_000_000)
            .wrapping_add(instance as u64);
        let outcome = solver.run(&puzzle, seed).stop_on(self.stop).finish()?;
        if outcome.status() == Status::Interrupted {
            return Ok(None);
        }

        let is_solved = outcome.status() == Status::Solved;
        let budget = solver.budget();
        let (spent, whole_budget) = if self.plan.space.counts_evaluations() {
            (
                outcome.evaluations as f64,
                budget.max_evals.map(|limit| limit as f64),
            )
        } else {
            (
                outcome.seconds,
                budget.time_limit.map(|limit| limit.as_secs_f64()),
            )
        };
        let result = Performance {
            runs: 1,
            solved: is_solved.into(),
            cost: whole_budget.filter(|_| !is_solved).unwrap_or(spent),
            conflicts: outcome.conflicts(),
        };
        self.log.add(Line {
            key,
            result,
            revision: REVISION,
        })?;
        self.progress.runs.fetch_add(1, Relaxed);
        Ok(Some(result))
    }
}
