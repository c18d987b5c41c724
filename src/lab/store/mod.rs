//! A folder of runs that only ever grows.

pub mod layout;

pub mod lines;

pub mod disk;

pub mod written;

pub mod owner;

pub mod run_file;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::error::Error;
use crate::lab::experiment::job::{Job, SharedSolver};
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs::{self, Parser, RunKey};
use crate::lab::experiment::shard::Shard;
use crate::lab::plan::Plan;
use crate::search::Plugin;
use crate::threads::lock;
use disk::{FolderLock, cannot};
use run_file::RunFile;

/// A store, open for adding the runs of one plan or shard.
///
/// ```
/// use evodoku::lab::{Plan, Report, Shard, Store};
///
/// let text = r#"
///     puzzles = ["sample:easy"]
///     seeds = 3
///     run = [{ method = "ga" }, { method = "tabu" }]
/// "#;
/// let plan = Plan::parse(text, "plan.toml", ".".as_ref())?;
/// let folder = tempfile::tempdir().unwrap();
/// let store = Store::open(folder.path(), &plan, Shard::default())?;
/// store.run(&Default::default())?;
/// assert_eq!(store.done(), 6);
/// println!("{}", Report::write(folder.path())?);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Debug)]
pub struct Store {
    plan: Manifest,
    plugins: Vec<Plugin>,
    /// One for each setting.
    solvers: Vec<SharedSolver>,
    shard: Shard,
    /// For each group, the puzzles in the groups before it.
    puzzles_before: Vec<u64>,
    /// A bit for each run of the plan that is stored.
    stored: Vec<AtomicU64>,
    done: AtomicU64,
    file: Mutex<RunFile>,
    /// That the folder cannot be locked, or that a setting keeps its old name.
    pub(crate) warnings: Vec<String>,
}

impl Store {
    /// Makes the store in `folder`, or opens it to go on. It refuses a plan that changes the budget, a
    /// puzzle or a stored setting, runs that another process is at work on, and a folder that holds
    /// something else.
    pub fn open(folder: &Path, plan: &Plan, shard: Shard) -> Result<Self, Error> {
        owner::check_for_store(folder)?;
        Self::open_as_owner(folder, plan, shard)
    }

    /// The same, in a folder that is known to be the caller's.
    pub(in crate::lab) fn open_as_owner(
        folder: &Path,
        plan: &Plan,
        shard: Shard,
    ) -> Result<Self, Error> {
        std::fs::create_dir_all(folder).map_err(cannot("write", folder))?;
        let folder_lock = FolderLock::take(folder)?;
        let run_files = runs::files(folder)?;
        let plugins = plan.plugins.clone();
        let mut plan = plan.manifest.clone();
        let (manifest, mut warnings) = extended_manifest(folder, &run_files, &mut plan)?;

        let path = folder.join(shard.file());
        let may_share_runs = |other: &&PathBuf| {
            **other == path || !other.to_string_lossy().ends_with(&shard.ending())
        };
        if run_files
            .iter()
            .filter(may_share_runs)
            .any(|other| RunFile::is_in_use(other))
        {
            return Err(busy(folder));
        }
        owner::written_in(folder)?.save(folder)?;
        manifest.write(folder)?;
        let file = RunFile::claim(path)?.ok_or_else(|| busy(folder))?;
        warnings.extend(folder_lock.warning.clone());
        drop(folder_lock);
        for warning in &warnings {
            tracing::warn!("{warning}");
        }
        let store = Self {
            solvers: plan
                .settings
                .iter()
                .map(|_| SharedSolver::default())
                .collect(),
            puzzles_before: puzzles_before_each_group(&plan),
            stored: (0..plan.runs().div_ceil(64))
                .map(|_| AtomicU64::new(0))
                .collect(),
            done: AtomicU64::new(0),
            file: Mutex::new(file),
            plan,
            plugins,
            shard,
            warnings,
        };
        store.take_note_of(&run_files)?;
        Ok(store)
    }

    fn take_note_of(&self, run_files: &[PathBuf]) -> Result<(), Error> {
        let parser = Parser::new(&self.plan);
        let mut own = lock(&self.file);
        for path in run_files {
            let whole_length = parser.read(path, |run| self.mark(run.key()))?;
            if *path == own.path {
                own.mend(whole_length).map_err(cannot("write", path))?;
            }
        }
        Ok(())
    }

    /// The runs of this shard.
    pub fn total(&self) -> u64 {
        self.shard.share(self.plan.runs())
    }

    /// How many of them are stored.
    pub fn done(&self) -> u64 {
        self.done.load(Relaxed)
    }

    /// Seeds are neighbours in this numbering, so that every shard gets some of every puzzle and setting.
    fn number(&self, key: RunKey) -> u64 {
        let puzzle = self.puzzles_before[key.group] + key.puzzle as u64;
        let puzzle_and_setting = puzzle * self.plan.settings.len() as u64 + key.setting as u64;
        puzzle_and_setting * self.plan.seeds + key.seed - 1
    }

    /// The word of `stored` that has a run's bit, and the bit.
    fn bit_of(&self, key: RunKey) -> (&AtomicU64, u64) {
        let number = self.number(key);
        (&self.stored[(number / 64) as usize], 1 << (number % 64))
    }

    fn lacks(&self, key: RunKey) -> bool {
        let (word, bit) = self.bit_of(key);
        self.shard.has(self.number(key)) && word.load(Relaxed) & bit == 0
    }

    fn mark(&self, key: RunKey) {
        self.done.fetch_add(self.lacks(key).into(), Relaxed);
        let (word, bit) = self.bit_of(key);
        word.fetch_or(bit, Relaxed);
    }

    /// The runs still to do, a whole seed at a time, so that a store cut short is still a fair comparison.
    pub fn pending(&self) -> impl Iterator<Item = Job> + Send + '_ {
        let keys = (1..=self.plan.seeds).flat_map(|seed| self.keys_of_seed(seed));
        keys.filter(|&key| self.lacks(key)).map(|key| self.job(key))
    }

    fn keys_of_seed(&self, seed: u64) -> impl Iterator<Item = RunKey> {
        let settings = self.plan.settings.len();
        let groups = self.plan.groups.iter().enumerate();
        groups.flat_map(move |(group, members)| {
            (0..members.puzzles.len() * settings).map(move |index| RunKey {
                group,
                setting: index % settings,
                puzzle: index / settings,
                seed,
            })
        })
    }

    fn job(&self, key: RunKey) -> Job {
        let group = &self.plan.groups[key.group];
        Job {
            group: group.name.clone(),
            instance: key.puzzle + 1,
            puzzle: group.puzzles[key.puzzle].clone(),
            setting: self.plan.settings[key.setting].clone(),
            seed: key.seed,
            plugins: self.plugins.clone(),
            solver: self.solvers[key.setting].clone(),
        }
    }

    /// Stores a record that [`Job::run`] made, unless that run is stored already.
    pub fn append(&self, record: &str) -> Result<(), Error> {
        self.append_with(&Parser::new(&self.plan), record)
    }

    fn append_with(&self, parser: &Parser<'_>, record: &str) -> Result<(), Error> {
        let is_one_line = !record.contains(['\n', '\r']);
        let run = match parser.parse(record.as_bytes()) {
            Ok(Some(run)) if is_one_line => run,
            _ => {
                return Err(Error::store(
                    "this is no record of a run of the plan".to_owned(),
                ));
            }
        };
        let line = format!("{record}\n");
        let mut file = lock(&self.file);
        if self.lacks(run.key()) {
            file.append(&line)?;
            self.mark(run.key());
        }
        Ok(())
    }

    /// Runs and stores all that is pending, on rayon's threads, until `stop` is set. A failure sets it.
    pub fn run(&self, stop: &Arc<AtomicBool>) -> Result<(), Error> {
        let jobs = Mutex::new(self.pending());
        let next_job = || lock(&jobs).next();
        let parser = Parser::new(&self.plan);
        let work = || -> Result<(), Error> {
            while !stop.load(Relaxed)
                && let Some(job) = next_job()
            {
                if let Some(record) = job.run(stop)? {
                    self.append_with(&parser, &record)?;
                }
            }
            Ok(())
        };
        for result in rayon::broadcast(|_| work().inspect_err(|_| stop.store(true, Relaxed))) {
            result?;
        }
        lock(&self.file).sync()
    }
}

/// The folder's manifest, with what `plan` adds.
fn extended_manifest(
    folder: &Path,
    run_files: &[PathBuf],
    plan: &mut Manifest,
) -> Result<(Manifest, Vec<String>), Error> {
    let is_new = run_files.is_empty() && !folder.join(layout::MANIFEST).exists();
    let mut manifest = if is_new {
        plan.clone()
    } else {
        Manifest::read(folder)?
    };
    match manifest.extend(plan) {
        Ok(warnings) => Ok((manifest, warnings)),
        Err(reason) => Err(Error::store(format!(
            "the plan does not fit the store {}: {reason}. Use another folder.",
            folder.display()
        ))),
    }
}

fn puzzles_before_each_group(plan: &Manifest) -> Vec<u64> {
    let mut counts = Vec::new();
    let mut so_far = 0;
    for group in &plan.groups {
        counts.push(so_far);
        so_far += group.puzzles.len() as u64;
    }
    counts
}

fn busy(folder: &Path) -> Error {
    let folder = folder.display();
    Error::store(format!(
        "another process is at work on these runs in {folder}; let it end first"
    ))
}
