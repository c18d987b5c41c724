//! A tuning that makes no run itself. It says which runs it wants, and goes on once it is given them.
//!
//! The search draws only from its seed and from its log. So to go on, it is simply run again from the
//! start, until it comes to a run that the log lacks.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::fingerprint::fingerprint;
use super::plan::TuningPlan;
use super::trials::{Key, Line, Log, Logged, Progress, Trial, Wanted};
use super::tuner::Tuned;
use crate::Error;
use crate::lab::experiment::findings::Findings;
use crate::lab::experiment::setting::{REVISION, Setting};
use crate::lab::layout::{self, NamedFile};

pub struct StepwiseTuning {
    pub plan: TuningPlan,
    /// They are whole once the search has ended.
    pub findings: Findings,
    /// What is being done now.
    pub stage: String,
    /// It is there once the search has ended. Its test is then still to be run.
    pub tuned: Option<Tuned>,
    runs: RefCell<HashMap<Key, Logged>>,
    /// The lines of `search.jsonl`.
    log: String,
    /// The runs of the present step, with their settings.
    step: Vec<(Setting, Vec<Trial>)>,
    /// Those of them that are still to come.
    awaited: HashSet<Key>,
}

impl StepwiseTuning {
    pub fn new(plan: TuningPlan) -> Result<Self, Error> {
        plan.check_for_disguises()?;
        Ok(Self {
            findings: Findings {
                fingerprint: fingerprint(&plan, REVISION)?,
                revision: REVISION,
                ..Findings::default()
            },
            plan,
            stage: String::new(),
            tuned: None,
            runs: RefCell::default(),
            log: String::new(),
            step: Vec::new(),
            awaited: HashSet::new(),
        })
    }

    /// Goes on from a tuning with the same fingerprint.
    pub fn take_runs_of(&mut self, earlier: Self) {
        self.runs = earlier.runs;
        self.log = earlier.log;
    }

    /// The runs of the search so far.
    pub fn runs(&self) -> u64 {
        self.runs.borrow().len() as u64
    }

    /// About how many runs the whole tuning takes. The look back on it depends on its winner.
    pub fn likely_runs(&self) -> u64 {
        let plan = &self.plan;
        let judged = plan.test_seeds() as usize * plan.test.len();
        let of_space = |changes: usize| plan.tuning_runs + (2 * changes.min(6) + 4) * judged;
        let spaces = plan.spaces.iter();
        spaces
            .map(|space| of_space(space.dimensions.len()) as u64)
            .sum()
    }

    /// Takes in one line of the log, unless that run is there already.
    pub fn add(&mut self, record: &str) -> Result<(), Error> {
        let damaged = |error| Error::store("this is no record of a tuning's run").caused_by(error);
        let Line { key, run } = serde_json::from_str(record).map_err(damaged)?;
        self.awaited.remove(&key);
        if let Entry::Vacant(entry) = self.runs.get_mut().entry(key) {
            entry.insert(run);
            self.log.extend([record, "\n"]);
        }
        Ok(())
    }

    /// The runs of the present step. One that has been made is `None`.
    pub fn wanted(&self) -> impl Iterator<Item = Option<(&Setting, &Trial)>> {
        self.step.iter().flat_map(move |(setting, trials)| {
            let if_awaited = move |trial| self.is_awaited(trial).then_some((setting, trial));
            trials.iter().map(if_awaited)
        })
    }

    fn is_awaited(&self, trial: &Trial) -> bool {
        self.awaited.contains(&trial.key)
    }

    /// Comes to the next step or to the end, if no run is awaited. Returns whether it has moved on.
    pub fn advance(&mut self) -> Result<bool, Error> {
        if self.tuned.is_some() || !self.awaited.is_empty() {
            return Ok(false);
        }
        let stop = Arc::<AtomicBool>::default();
        let step = RefCell::new(Vec::new());
        let postpone = |wanted: Vec<Wanted>| {
            let described = |one: Wanted| (Setting::of(&one.solver), one.trials);
            step.replace(wanted.into_iter().map(described).collect());
            stop.store(true, Relaxed);
            Ok(Vec::new())
        };
        let log = Log {
            runs: &self.runs,
            make: &postpone,
        };
        let progress = Progress::default();
        let mut findings = self.findings.clone();
        let seeds = self.plan.test_seeds();
        let tuned =
            self.plan
                .search(&log, &mut findings, Path::new(""), seeds, &stop, &progress)?;

        self.stage = progress.stage();
        self.step = step.take();
        let trials = self.step.iter().flat_map(|(_, trials)| trials);
        self.awaited = trials.map(|trial| trial.key.clone()).collect();
        if !stop.load(Relaxed) {
            self.findings = findings;
            self.tuned = Some(tuned);
        }
        Ok(true)
    }

    /// What its folder holds, apart from the store of its test.
    pub fn files(&self) -> Vec<NamedFile> {
        let findings = serde_json::to_vec(&self.findings).unwrap_or_default();
        let mut files = vec![
            (layout::TUNING.to_owned(), findings),
            (layout::SEARCH.to_owned(), self.log.clone().into()),
        ];
        files.extend(self.tuned.iter().flat_map(Tuned::files));
        files
    }
}
