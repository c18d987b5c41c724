//! A folder of runs that only ever grows.

// Each imports only from those above it.
mod lines;

pub mod disk;

pub mod run_file;

pub mod reading;

pub mod written;

pub mod owner;

pub mod reporting;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::error::Error;
use crate::lab::experiment::job::Job;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::plan::Plan;
use crate::lab::experiment::queue::Queue;
use crate::lab::experiment::runs::Parser;
use crate::lab::experiment::shard::Shard;
use crate::lab::layout;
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
    queue: Queue,
    file: Mutex<RunFile>,
    /// What the user should hear of: that the folder cannot be locked, or that a setting keeps its old name.
    pub warnings: Vec<String>,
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
        let run_files = reading::run_files(folder)?;
        let mut planned = plan.manifest.clone();
        let (manifest, mut warnings) = extended_manifest(folder, &run_files, &mut planned)?;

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
        disk::write_json(&folder.join(layout::MANIFEST), &manifest)?;
        let mut file = RunFile::claim(path)?.ok_or_else(|| busy(folder))?;
        warnings.extend(folder_lock.warning.clone());
        drop(folder_lock);
        for warning in &warnings {
            tracing::warn!("{warning}");
        }

        let queue = Queue::new(planned, &plan.plugins, shard);
        let parser = Parser::new(&queue.manifest);
        for path in &run_files {
            let whole_length = reading::read_runs(path, &parser, |run| queue.mark_done(run.key()))?;
            if *path == file.path {
                file.mend(whole_length).map_err(cannot("write", path))?;
            }
        }
        Ok(Self {
            queue,
            file: Mutex::new(file),
            warnings,
        })
    }

    /// The runs of this shard.
    pub fn total(&self) -> u64 {
        self.queue.is_done.len() as u64
    }

    /// How many of them are stored.
    pub fn done(&self) -> u64 {
        self.queue.done.load(Relaxed)
    }

    /// The runs still to do, a whole seed at a time, so that a store cut short is still a fair comparison.
    pub fn pending(&self) -> impl Iterator<Item = Job> + Send + '_ {
        self.queue.pending()
    }

    /// Stores a record that [`Job::run`] made, unless that run is stored already.
    pub fn append(&self, record: &str) -> Result<(), Error> {
        self.append_with(&Parser::new(&self.queue.manifest), record)
    }

    fn append_with(&self, parser: &Parser<'_>, record: &str) -> Result<(), Error> {
        let key = parser.parse_fresh(record)?.key();
        let line = format!("{record}\n");
        let mut file = lock(&self.file);
        if self.queue.lacks(key) {
            file.append(&line)?;
            self.queue.mark_done(key);
        }
        Ok(())
    }

    /// Runs and stores all that is pending, on rayon's threads, until `stop` is set. A failure sets it.
    pub fn run(&self, stop: &Arc<AtomicBool>) -> Result<(), Error> {
        let parser = Parser::new(&self.queue.manifest);
        let keep = |record: &str| self.append_with(&parser, record);
        self.queue.run(stop, keep)?;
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

fn busy(folder: &Path) -> Error {
    let folder = folder.display();
    Error::store(format!(
        "another process is at work on these runs in {folder}; let it end first"
    ))
}
