//! A folder of runs that only ever grows.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::disk::{self, FolderLock, cannot};
use super::layout;
use super::lines::has_line_end;
use super::manifest::Manifest;
use super::runs::{self, Parser, Run};
use super::{Job, Plan};
use crate::Error;

/// A fixed share of a plan's runs, written `I/N` with I from 1. The default is all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl std::str::FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text
            .split_once('/')
            .map(|(index, count)| (index.trim().parse(), count.trim().parse()))
        {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err(Error::Setting(format!(
                "{text:?} is no shard; write I/N with I from 1 to N, as in 2/8"
            ))),
        }
    }
}

impl Shard {
    /// How many of `runs` fall to it.
    pub fn share(self, runs: u64) -> u64 {
        runs / self.count + u64::from(self.index <= runs % self.count)
    }

    /// How the name of its file ends. Shards whose files end alike never share a run.
    fn ending(self) -> String {
        format!("-of-{}.jsonl", self.count)
    }

    fn file(self) -> String {
        if self.count == 1 {
            "runs.jsonl".to_owned()
        } else {
            format!("runs-{}{}", self.index, self.ending())
        }
    }
}

/// A store, open for adding the runs of one plan or shard.
#[derive(Debug)]
pub struct Store {
    plan: Manifest,
    shard: Shard,
    /// For each group, the puzzles in the groups before it.
    offsets: Vec<u64>,
    /// A bit for each run of the plan that is stored.
    stored: Vec<AtomicU64>,
    done: AtomicU64,
    path: PathBuf,
    /// The locked file, and the length of its whole records.
    file: Mutex<(File, u64)>,
    /// Set if the folder cannot be locked.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) warning: Option<String>,
}

impl Store {
    /// Makes the store in `folder`, or opens it to go on. It refuses a plan that changes the budget, a
    /// puzzle or a stored setting, and runs that another process is at work on.
    pub fn open(folder: &Path, plan: &Plan, shard: Shard) -> Result<Self, Error> {
        std::fs::create_dir_all(folder).map_err(cannot("write", folder))?;
        let lock = FolderLock::take(folder)?;
        let (mut plan, path) = (plan.manifest.clone(), folder.join(shard.file()));
        let files = runs::files(folder)?;
        let is_new = files.is_empty() && !folder.join(layout::MANIFEST).exists();
        let mut manifest = if is_new {
            plan.clone()
        } else {
            Manifest::read(folder)?
        };
        manifest.extend(&mut plan).map_err(|reason| {
            Error::Store(format!(
                "the plan does not fit the store {}: {reason}. Use another folder.",
                folder.display()
            ))
        })?;
        let busy = || {
            Error::Store(format!(
                "another process is at work on these runs in {}; let it end first",
                folder.display()
            ))
        };
        for other in files
            .iter()
            .filter(|&file| *file == path || !file.to_string_lossy().ends_with(&shard.ending()))
        {
            // Some network file systems lock only what is open for writing.
            if File::options()
                .append(true)
                .open(other)
                .is_ok_and(|other| !disk::claim(&other))
            {
                return Err(busy());
            }
        }
        manifest.write(folder)?;
        let file = File::options()
            .read(true)
            .append(true)
            .create(true)
            .open(&path)
            .map_err(cannot("write", &path))?;
        if !disk::claim(&file) {
            return Err(busy());
        }
        let warning = lock.warning.clone();
        drop(lock);
        if let Some(warning) = &warning {
            tracing::warn!("{warning}");
        }

        let sizes = plan.groups.iter().map(|group| group.puzzles.len() as u64);
        let offsets = sizes
            .scan(0, |sum, size| Some(std::mem::replace(sum, *sum + size)))
            .collect();
        let stored = (0..plan.runs().div_ceil(64))
            .map(|_| AtomicU64::new(0))
            .collect();
        let store = Self {
            plan,
            shard,
            offsets,
            stored,
            done: AtomicU64::new(0),
            path,
            file: Mutex::new((file, 0)),
            warning,
        };
        let parser = Parser::new(&store.plan);
        for file in files {
            let whole = parser.read(&file, |run| store.mark(&run))?;
            if file == store.path {
                store.mend(whole).map_err(cannot("write", &file))?;
            }
        }
        Ok(store)
    }

    /// Cuts off a torn last line, and ends a whole one that lacks its line end.
    fn mend(&self, whole: u64) -> std::io::Result<()> {
        let (file, length) = &mut *self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.set_len(whole)?;
        let mut last = [b'\n'];
        if whole > 0 {
            file.seek(SeekFrom::End(-1))
                .and_then(|_| file.read_exact(&mut last))?;
        }
        if !has_line_end(&last) {
            file.write_all(b"\n")?;
        }
        *length = file.metadata()?.len();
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
    fn number(&self, group: usize, puzzle: usize, setting: usize, seed: u64) -> u64 {
        ((self.offsets[group] + puzzle as u64) * self.plan.settings.len() as u64 + setting as u64)
            * self.plan.seeds
            + seed
            - 1
    }

    fn lacks(&self, number: u64) -> bool {
        number % self.shard.count + 1 == self.shard.index
            && self.stored[(number / 64) as usize].load(Relaxed) >> (number % 64) & 1 == 0
    }

    fn mark(&self, run: &Run) {
        let number = self.number(run.group, run.puzzle, run.setting, run.seed);
        self.done.fetch_add(self.lacks(number).into(), Relaxed);
        self.stored[(number / 64) as usize].fetch_or(1 << (number % 64), Relaxed);
    }

    /// The runs still to do, a whole seed at a time, so that a store cut short is still a fair comparison.
    pub fn pending(&self) -> impl Iterator<Item = Job> + Send + '_ {
        let plan = &self.plan;
        let puzzles =
            plan.groups.iter().enumerate().flat_map(|(index, group)| {
                (0..group.puzzles.len()).map(move |puzzle| (index, puzzle))
            });
        let turns =
            (1..=plan.seeds).flat_map(move |seed| puzzles.clone().map(move |place| (place, seed)));
        turns.flat_map(move |((group, puzzle), seed)| {
            let lacking = (0..plan.settings.len())
                .filter(move |&setting| self.lacks(self.number(group, puzzle, setting, seed)));
            lacking.map(move |setting| Job {
                group: plan.groups[group].name.clone(),
                instance: puzzle + 1,
                puzzle: plan.groups[group].puzzles[puzzle].clone(),
                setting: plan.settings[setting].clone(),
                seed,
            })
        })
    }

    /// Stores a record that [`Job::run`] made, unless that run is stored already.
    pub fn append(&self, record: &str) -> Result<(), Error> {
        self.append_with(&Parser::new(&self.plan), record)
    }

    fn append_with(&self, parser: &Parser<'_>, record: &str) -> Result<(), Error> {
        let run = parser
            .parse(record.as_bytes())
            .ok()
            .flatten()
            .filter(|_| !record.contains(['\n', '\r']));
        let run =
            run.ok_or_else(|| Error::Store("this is no record of a run of the plan".to_owned()))?;
        let line = format!("{record}\n");
        let (file, length) = &mut *self.file.lock().unwrap_or_else(PoisonError::into_inner);
        if self.lacks(self.number(run.group, run.puzzle, run.setting, run.seed)) {
            // A full disk takes part of a line. It must not stay in front of the next one.
            file.write_all(line.as_bytes())
                .inspect_err(|_| drop(file.set_len(*length)))
                .map_err(cannot("write", &self.path))?;
            *length += line.len() as u64;
            self.mark(&run);
        }
        Ok(())
    }

    /// Runs and stores all that is pending, on rayon's threads, until `stop` is set. A failure sets it.
    pub fn run(&self, stop: &Arc<AtomicBool>) -> Result<(), Error> {
        let (jobs, parser) = (Mutex::new(self.pending()), Parser::new(&self.plan));
        let next = || {
            jobs.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .next()
                .filter(|_| !stop.load(Relaxed))
        };
        let work = |job: Job| {
            job.run(stop)?
                .map_or(Ok(()), |record| self.append_with(&parser, &record))
        };
        let results = rayon::broadcast(|_| {
            std::iter::from_fn(next)
                .try_for_each(work)
                .inspect_err(|_| stop.store(true, Relaxed))
        });
        results.into_iter().collect::<Result<(), _>>()?;
        self.file
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .0
            .sync_data()
            .map_err(cannot("write", &self.path))
    }
}
