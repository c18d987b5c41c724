//! The runs of a tuning. Each is kept in a log, and never made twice.
//!
//! The search draws only from its seed and from these results. So a tuning that was killed is resumed
//! by running it again: it finds its runs in the log, and comes to the same place.

use std::cell::RefCell;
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

    pub(super) fn stage(&self) -> String {
        lock(&self.stage).clone()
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

impl Line {
    pub fn to_json(&self) -> String {
        serde_json::json!(self).to_string()
    }
}

/// One run that the search needs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Trial {
    pub key: Key,
    pub puzzle: Instance,
    pub seed: u64,
    /// Its cost is its evaluations, and not its seconds.
    counts_evaluations: bool,
}

impl Trial {
    /// `None` if `stop` cuts it short.
    pub fn run(&self, solver: &Solver, stop: &Arc<AtomicBool>) -> Result<Option<Line>, Error> {
        let puzzle = self.puzzle.to_puzzle()?;
        let outcome = solver.run(&puzzle, self.seed).stop_on(stop).finish()?;
        if outcome.status() == Status::Interrupted {
            return Ok(None);
        }

        let is_solved = outcome.status() == Status::Solved;
        let budget = solver.budget();
        let cost = if self.counts_evaluations {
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
        let key = self.key.clone();
        Ok(Some(Line { key, run }))
    }
}

/// The runs of one setting that the log lacks.
pub struct Wanted {
    pub solver: Solver,
    pub trials: Vec<Trial>,
}

/// Makes these runs on rayon's threads, until `stop` is set. It tells `keep` of each as it ends.
pub fn make_on_threads(
    wanted: &[Wanted],
    stop: &Arc<AtomicBool>,
    progress: &Progress,
    keep: impl Fn(&Line) -> Result<(), Error> + Sync,
) -> Result<Vec<Line>, Error> {
    let make = |(solver, trial): (&Solver, &Trial)| {
        let line = if stop.load(Relaxed) {
            None
        } else {
            trial.run(solver, stop)?
        };
        if let Some(line) = &line {
            keep(line)?;
            progress.runs.fetch_add(1, Relaxed);
        }
        Ok(line)
    };
    let all = wanted
        .par_iter()
        .flat_map(|Wanted { solver, trials }| trials.par_iter().map(move |trial| (solver, trial)));
    all.map(make).filter_map(Result::transpose).collect()
}

/// The runs so far, and the way to get more.
pub struct Log<'a> {
    pub runs: &'a RefCell<HashMap<Key, Logged>>,
    /// It returns the runs that it has made. If those are not all, it sets the stop flag.
    pub make: &'a dyn Fn(Vec<Wanted>) -> Result<Vec<Line>, Error>,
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
        let runs = self.run_all(std::slice::from_ref(changes), instances)?;
        Ok(runs.and_then(|mut of_each| of_each.pop()))
    }

    /// The same for several settings, whose runs can then be made side by side.
    pub fn run_all(
        &self,
        settings: &[Changes],
        instances: &[usize],
    ) -> Result<Option<Vec<Vec<Performance>>>, Error> {
        let mut wanted = Vec::new();
        for changes in settings {
            wanted.extend(self.lacking(changes, instances)?);
        }
        if !wanted.is_empty() {
            let count: usize = wanted.iter().map(|one| one.trials.len()).sum();
            let is_stopped = self.stop.load(Relaxed);
            let made = if is_stopped {
                Vec::new()
            } else {
                (self.log.make)(wanted)?
            };
            if made.len() < count {
                return Ok(None);
            }
            let entries = made.into_iter().map(|line| (line.key, line.run));
            self.log.runs.borrow_mut().extend(entries);
        }
        let runs = self.log.runs.borrow();
        let results = |changes| {
            self.keys(changes, instances)
                .map(|key| runs[&key].result)
                .collect()
        };
        Ok(Some(settings.iter().map(results).collect()))
    }

    /// Says what is being done now. A tuning that is stopped stays at its stage.
    pub fn announce(&self, stage: &str) {
        if self.stop.load(Relaxed) {
            return;
        }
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

    fn keys(&self, changes: &Changes, instances: &[usize]) -> impl Iterator<Item = Key> {
        let set = self.name_in_the_log();
        let setting = self.space.words(changes);
        instances.iter().map(move |&instance| Key {
            set: set.clone(),
            setting: setting.clone(),
            instance,
        })
    }

    /// `None` if the log has all these runs.
    fn lacking(&self, changes: &Changes, instances: &[usize]) -> Result<Option<Wanted>, Error> {
        let solver = self.space.solver(changes)?;
        // Runs of an operator that has changed must not race against today's.
        let is_outdated = |logged: &Logged| {
            logged.revision == 0
                && !self.is_settled
                && Setting::of(&solver).change_since_revision_0().is_some()
        };
        let runs = self.log.runs.borrow();
        let is_lacking = |key: &Key| runs.get(key).is_none_or(is_outdated);
        let trial = |key: Key| Trial {
            puzzle: self.puzzles[key.instance % self.puzzles.len()].clone(),
            seed: self.seed_of(key.instance),
            counts_evaluations: self.space.counts_evaluations(),
            key,
        };
        let trials = Vec::from_iter(self.keys(changes, instances).filter(is_lacking).map(trial));
        Ok((!trials.is_empty()).then_some(Wanted { solver, trials }))
    }
}
