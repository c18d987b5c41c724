//! One run of an experiment or of a tuning, on its way to a worker and back.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use crate::lab::experiment::estimate::{self, RunTime};
use crate::lab::experiment::job::Job;
use crate::lab::experiment::setting::Setting;
use crate::lab::tune::trials::Trial;
use crate::{Error, Plugin, Solver};

/// A run to make.
#[derive(Serialize, Deserialize)]
pub struct Task {
    pub(super) shelf: String,
    pub(super) work: Work,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Work {
    OfAnExperiment(Job),
    OfATuning(Setting, Trial),
}

/// A run that was made.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Done {
    /// The name under which it is to be kept. Runs share it if they differ only in puzzle and seed.
    pub shelf: String,
    /// Its line of `runs.jsonl` or of `search.jsonl`.
    pub record: String,
}

/// It performs tasks, one at a time.
#[derive(Default)]
pub struct Performer {
    plugins: Vec<Plugin>,
    /// By the identity of the setting. Building one takes as long as a short run.
    solvers: HashMap<String, Arc<OnceLock<Solver>>>,
}

impl Performer {
    /// Its tasks may name these plugins.
    pub fn new(plugins: Vec<Plugin>) -> Self {
        let solvers = HashMap::new();
        Self { plugins, solvers }
    }

    fn solver(&mut self, setting: &Setting) -> Result<Arc<OnceLock<Solver>>, Error> {
        const MOST_KEPT: usize = 1000;
        if self.solvers.len() == MOST_KEPT {
            self.solvers.clear();
        }
        let identity = format!("{} {}", setting.preset, setting.identity());
        let solver = self.solvers.entry(identity).or_default();
        if solver.get().is_none() {
            *solver = Arc::new(setting.to_solver(&self.plugins)?.into());
        }
        Ok(Arc::clone(solver))
    }

    /// Makes the run, to its end.
    pub fn perform(&mut self, Task { shelf, work }: Task) -> Result<Done, Error> {
        let never = Arc::default();
        let record = match work {
            Work::OfAnExperiment(mut job) => {
                job.solver = self.solver(&job.setting)?;
                job.run(&never)?
            }
            Work::OfATuning(setting, trial) => {
                let line = trial.run(self.solver(&setting)?.wait(), &never)?;
                line.map(|line| line.to_json())
            }
        };
        let record = record.ok_or(Error::Interrupted)?;
        Ok(Done { shelf, record })
    }

    /// Runs it for at most so many `seconds`, to tell how long it would take.
    pub fn try_out(&self, task: &Task, seconds: f64) -> Result<RunTime, Error> {
        let (setting, puzzle, seed) = match &task.work {
            Work::OfAnExperiment(job) => (&job.setting, &job.puzzle, job.seed),
            Work::OfATuning(setting, trial) => (setting, &trial.puzzle, trial.seed),
        };
        estimate::try_out(setting, puzzle, seed, seconds, &self.plugins)
    }
}
