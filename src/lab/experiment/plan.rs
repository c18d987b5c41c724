//! An experiment that has passed its checks: puzzles × settings × seeds.

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use super::estimate;
use super::manifest::Manifest;
use super::queue::Queue;
use super::runs::{Parser, Runs};
use super::shard::Shard;
use crate::threads::lock;
use crate::{Error, Plugin};

/// An experiment that is ready to run. Each of its settings is run on each puzzle with each seed.
///
/// ```
/// use evodoku::lab::{Plan, Report};
///
/// let text = r#"
///     puzzles = ["sample:easy", "sample:hard"]
///     seeds = 10
///     max_evals = 1000
///
///     [[run]]
///     method = "ga"
///     sweep = { population = [32, 64, 128] }
/// "#;
/// let plan = Plan::parse(text, "plan.toml", ".".as_ref())?;
/// assert_eq!(plan.runs(), 2 * 3 * 10);
/// let report = Report::new(plan.run(&Default::default())?, &[])?;
/// assert!(report.files().iter().any(|(name, _)| name == "report.html"));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    pub(in crate::lab) manifest: Manifest,
    pub(in crate::lab) plugins: Vec<Plugin>,
    /// The files that it was read from, which no output may replace.
    pub files: Vec<PathBuf>,
    /// What is probably not meant, such as a parameter that has no effect, or a puzzle in two groups.
    pub warnings: Vec<String>,
}

impl Plan {
    /// The number of puzzles, in all groups.
    pub fn puzzles(&self) -> u64 {
        self.manifest.puzzles()
    }

    /// The number of distinct settings.
    pub fn settings(&self) -> u64 {
        self.manifest.settings.len() as u64
    }

    /// The number of seeds. They count from 1.
    pub fn seeds(&self) -> u64 {
        self.manifest.seeds
    }

    /// The number of runs.
    pub fn runs(&self) -> u64 {
        self.manifest.runs()
    }

    /// The seconds that one thread needs if every run uses its whole budget. A budget of evaluations or
    /// iterations is turned into time by trial runs, which take about a second in all.
    pub fn worst_case(&self) -> Result<f64, Error> {
        estimate::worst_case(&self.manifest, &self.plugins)
    }

    /// Makes its runs in memory, on rayon's threads. Once `stop` is set, it returns the runs so far.
    pub fn run(&self, stop: &Arc<AtomicBool>) -> Result<Runs, Error> {
        let parser = Parser::for_report(&self.manifest);
        let runs = Mutex::new(Vec::new());
        let queue = Queue::new(self.manifest.clone(), &self.plugins, Shard::default());
        queue.run(stop, |record| {
            let run = parser.parse_fresh(record)?;
            lock(&runs).push(run);
            Ok(())
        })?;
        let runs = std::mem::take(&mut *lock(&runs));
        Ok(Runs::new(queue.manifest, runs))
    }
}
