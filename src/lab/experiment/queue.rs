//! The runs of a plan that are still to be made, and the threads that make them.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::job::Job;
use super::manifest::Manifest;
use super::runs::RunKey;
use super::shard::Shard;
use crate::threads::lock;
use crate::{Error, Plugin, Solver};

#[derive(Debug)]
pub struct Queue {
    pub manifest: Manifest,
    plugins: Vec<Plugin>,
    /// One for each setting.
    solvers: Vec<Arc<OnceLock<Solver>>>,
    shard: Shard,
    /// One for each run of the shard.
    pub is_done: Vec<AtomicBool>,
    pub done: AtomicU64,
}

impl Queue {
    pub fn new(manifest: Manifest, plugins: &[Plugin], shard: Shard) -> Self {
        let runs = 0..shard.share(manifest.runs());
        Self {
            plugins: plugins.to_vec(),
            solvers: manifest.settings.iter().map(|_| Arc::default()).collect(),
            shard,
            is_done: runs.map(|_| AtomicBool::new(false)).collect(),
            done: AtomicU64::new(0),
            manifest,
        }
    }

    /// Whether this run falls to the shard, and is still to be made.
    pub fn lacks(&self, key: RunKey) -> bool {
        self.flag(key).is_some_and(|is_done| !is_done.load(Relaxed))
    }

    pub fn mark_done(&self, key: RunKey) {
        let was_done = self.flag(key).map(|is_done| is_done.swap(true, Relaxed));
        self.done
            .fetch_add((was_done == Some(false)).into(), Relaxed);
    }

    /// Seeds are neighbours in the numbering, so that every shard gets some of every puzzle and setting.
    fn flag(&self, key: RunKey) -> Option<&AtomicBool> {
        let earlier_groups = self.manifest.groups[..key.group].iter();
        let puzzles_before: usize = earlier_groups.map(|group| group.puzzles.len()).sum();
        let pair = (puzzles_before + key.puzzle) * self.manifest.settings.len() + key.setting;
        let number = pair as u64 * self.manifest.seeds + key.seed - 1;
        Some(&self.is_done[self.shard.position_of(number)?])
    }

    /// The runs still to do, a whole seed at a time, so that a plan cut short is still a fair comparison.
    pub fn pending(&self) -> impl Iterator<Item = Job> + Send + '_ {
        let keys = (1..=self.manifest.seeds).flat_map(|seed| self.keys_of_seed(seed));
        keys.filter(|&key| self.lacks(key)).map(|key| self.job(key))
    }

    pub fn keys_of_seed(&self, seed: u64) -> impl Iterator<Item = RunKey> {
        let settings = self.manifest.settings.len();
        let groups = self.manifest.groups.iter().enumerate();
        groups.flat_map(move |(group, members)| {
            (0..members.puzzles.len() * settings).map(move |index| RunKey {
                group,
                setting: index % settings,
                puzzle: index / settings,
                seed,
            })
        })
    }

    pub fn job(&self, key: RunKey) -> Job {
        let group = &self.manifest.groups[key.group];
        Job {
            group: group.name.clone(),
            instance: key.puzzle + 1,
            puzzle: group.puzzles[key.puzzle].clone(),
            setting: self.manifest.settings[key.setting].clone(),
            seed: key.seed,
            plugins: self.plugins.clone(),
            solver: self.solvers[key.setting].clone(),
        }
    }

    /// Runs all that is pending on rayon's threads, and hands each record to `keep`.
    /// It ends early once `stop` is set. A failure sets it.
    pub fn run(
        &self,
        stop: &Arc<AtomicBool>,
        keep: impl Fn(&str) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let jobs = Mutex::new(self.pending());
        let next_job = || lock(&jobs).next();
        let work = || -> Result<(), Error> {
            while !stop.load(Relaxed)
                && let Some(job) = next_job()
            {
                if let Some(record) = job.run(stop)? {
                    keep(&record)?;
                }
            }
            Ok(())
        };
        let results = rayon::broadcast(|_| work().inspect_err(|_| stop.store(true, Relaxed)));
        results.into_iter().collect()
    }
}
