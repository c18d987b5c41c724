//! The runs of a plan, in memory.
//!
//! They lie on *shelves*, one for each setting on each group. A shelf is named after all that its runs
//! depend on. So a plan that is changed finds the runs that still hold, and never one that does not.

use std::collections::{BTreeMap, HashMap};

use super::archive::{self, Archive};
use super::task::{Done, Task, Work};
use crate::Error;
use crate::lab::experiment::findings::Findings;
use crate::lab::experiment::manifest::{Group, Manifest};
use crate::lab::experiment::plan::Plan;
use crate::lab::experiment::queue::Queue;
use crate::lab::experiment::runs::{Parser, RunKey, Runs, StoredRun};
use crate::lab::experiment::setting::Setting;
use crate::lab::experiment::shard::Shard;
use crate::lab::layout::{self, NamedFile};

/// Each run with its record, by puzzle and seed.
type Shelf = BTreeMap<(usize, u64), (StoredRun, String)>;

/// For each group, the name of the shelf of each setting. Browsers keep runs under these names.
fn shelves_of(manifest: &Manifest) -> Vec<Vec<String>> {
    let checksum = |text: String| {
        let mut sum = flate2::Crc::new();
        sum.update(text.as_bytes());
        sum.sum()
    };
    let of_setting = |setting: &Setting| {
        let whole = format!(
            "{} {} {}",
            setting.preset,
            setting.identity(),
            setting.revision
        );
        format!("{} {:08x}", setting.name, checksum(whole))
    };
    let settings = Vec::from_iter(manifest.settings.iter().map(of_setting));
    let of_group = |group: &Group| {
        let puzzles = checksum(serde_json::to_string(&group.puzzles).unwrap_or_default());
        let name = |setting| format!("{setting} on {} {puzzles:08x}", group.name);
        settings.iter().map(name).collect()
    };
    manifest.groups.iter().map(of_group).collect()
}

/// The experiment that is being followed.
struct Experiment {
    manifest: Manifest,
    shelves: Vec<Vec<String>>,
    /// The plan's own runs. There are none for a zip whose plan cannot be run here.
    queue: Option<Queue>,
    /// For each setting of the queue, its place in the manifest.
    places: Vec<usize>,
    /// Whether it has the runs of the zip.
    extends_archive: bool,
}

/// The store of a [`MemoryLab`](super::lab::MemoryLab).
#[derive(Default)]
pub struct MemoryStore {
    shelves: HashMap<String, Shelf>,
    /// The zip that is open, and the number of its runs.
    archive: Option<(Archive, usize)>,
    experiment: Option<Experiment>,
}

/// What it is about.
impl MemoryStore {
    /// Takes in the store in a zip, and shows it as it is.
    pub(super) fn open(&mut self, zip: &[u8]) -> Result<Manifest, Error> {
        let (archive, runs) = archive::read(zip)?;
        let shelves = shelves_of(&archive.manifest);
        // Of two records of one run, the first counts.
        for (run, record) in runs.into_iter().rev() {
            let shelf = self.shelves.entry(shelves[run.group][run.setting].clone());
            shelf
                .or_default()
                .insert((run.puzzle, run.seed), (run, record));
        }
        self.experiment = Some(Experiment {
            manifest: archive.manifest.clone(),
            shelves,
            queue: None,
            places: Vec::new(),
            extends_archive: true,
        });
        let manifest = archive.manifest.clone();
        self.archive = Some((archive, self.each_run().count()));
        Ok(manifest)
    }

    /// Puts the zip away, if one is open.
    pub fn close(&mut self) {
        if self.archive.take().is_some() {
            self.experiment = None;
        }
    }

    /// The files of the zip that belong to its tuning, or hold the user's code.
    pub(super) fn archived_files(&self) -> &[NamedFile] {
        self.extended().map_or(&[], |(archive, _)| &archive.others)
    }

    fn extended(&self) -> Option<&(Archive, usize)> {
        let extends_archive = self.experiment.as_ref()?.extends_archive;
        self.archive.as_ref().filter(|_| extends_archive)
    }

    /// Turns to `plan`, which extends the zip if it fits that. Returns what the user should hear of.
    pub(super) fn follow(&mut self, plan: Option<&Plan>) -> Vec<String> {
        self.experiment = None;
        let Some(plan) = plan else {
            return Vec::new();
        };
        let mut planned = plan.manifest.clone();
        let mut manifest = None;
        let mut warnings = Vec::new();
        if let Some((archive, _)) = &self.archive {
            let mut extended = archive.manifest.clone();
            match extended.extend(&mut planned) {
                Ok(news) => (manifest, warnings) = (Some(extended), news),
                Err(reason) => {
                    planned = plan.manifest.clone();
                    warnings.push(format!(
                        "the plan starts anew, since it does not fit the zip: {reason}"
                    ));
                }
            }
        }
        let extends_archive = manifest.is_some();
        let manifest = manifest.unwrap_or_else(|| planned.clone());
        let names = manifest.settings.iter().map(|setting| &setting.name);
        let places: HashMap<&String, usize> = names.zip(0..).collect();
        self.experiment = Some(Experiment {
            places: planned
                .settings
                .iter()
                .map(|setting| places[&setting.name])
                .collect(),
            shelves: shelves_of(&manifest),
            queue: Some(Queue::new(planned, &plan.plugins, Shard::default())),
            extends_archive,
            manifest,
        });
        warnings
    }

    /// The names of the shelves that the plan draws on.
    pub(super) fn shelves(&self) -> Vec<String> {
        self.experiment
            .as_ref()
            .map_or(Vec::new(), |experiment| experiment.shelves.concat())
    }

    /// The seeds of the whole store.
    pub(super) fn seeds(&self) -> u64 {
        self.experiment
            .as_ref()
            .map_or(0, |experiment| experiment.manifest.seeds)
    }
}

/// Making runs.
impl MemoryStore {
    /// Takes in the records that the plan calls for. A damaged one is left out, and so is made again.
    pub(super) fn add(&mut self, runs: Vec<Done>) {
        let Some(Experiment {
            manifest, shelves, ..
        }) = &self.experiment
        else {
            return;
        };
        let parser = Parser::for_report(manifest);
        for Done { shelf, record } in runs {
            if let Ok(run) = parser.parse_fresh(&record)
                && shelf == shelves[run.group][run.setting]
            {
                let shelf = self.shelves.entry(shelf).or_default();
                shelf.entry((run.puzzle, run.seed)).or_insert((run, record));
            }
        }
    }

    fn queue(&self) -> Option<(&Experiment, &Queue)> {
        let experiment = self.experiment.as_ref()?;
        Some((experiment, experiment.queue.as_ref()?))
    }

    /// The number of the plan's runs.
    pub(super) fn planned(&self) -> u64 {
        self.queue().map_or(0, |(_, queue)| queue.manifest.runs())
    }

    /// The plan's runs that are still to be made, from the one with the number `first` on.
    /// They are numbered a whole seed at a time.
    pub(super) fn lacking(&self, first: u64) -> impl Iterator<Item = (u64, RunKey)> {
        self.queue()
            .into_iter()
            .flat_map(move |(experiment, queue)| {
                let seeds = queue.manifest.seeds;
                let in_a_seed = queue.manifest.runs() / seeds;
                let keys =
                    (first / in_a_seed + 1..=seeds).flat_map(|seed| queue.keys_of_seed(seed));
                let is_lacking = move |(_, key): &(u64, RunKey)| {
                    let shelf = self.shelves.get(experiment.shelf_of(*key));
                    shelf.is_none_or(|shelf| !shelf.contains_key(&(key.puzzle, key.seed)))
                };
                (first..)
                    .zip(keys.skip((first % in_a_seed) as usize))
                    .filter(is_lacking)
            })
    }

    /// The number of the plan's runs that have been made.
    pub(super) fn done(&self) -> u64 {
        let Some((experiment, queue)) = self.queue() else {
            return 0;
        };
        let of_groups = experiment.shelves.iter();
        let names =
            of_groups.flat_map(|names| experiment.places.iter().map(|&place| &names[place]));
        let keys = names
            .filter_map(|name| self.shelves.get(name))
            .flat_map(Shelf::keys);
        keys.filter(|(_, seed)| *seed <= queue.manifest.seeds)
            .count() as u64
    }

    pub(super) fn task(&self, key: RunKey) -> Option<Task> {
        let (experiment, queue) = self.queue()?;
        Some(Task {
            shelf: experiment.shelf_of(key).clone(),
            work: Work::OfAnExperiment(queue.job(key)),
        })
    }
}

impl Experiment {
    /// `key` is one of the queue.
    fn shelf_of(&self, key: RunKey) -> &String {
        &self.shelves[key.group][self.places[key.setting]]
    }
}

/// Reading runs.
impl MemoryStore {
    /// Each run with its group, its setting and its record.
    fn each_run(&self) -> impl Iterator<Item = (usize, usize, &(StoredRun, String))> {
        let groups = self
            .experiment
            .iter()
            .flat_map(|one| one.shelves.iter().enumerate());
        groups.flat_map(move |(group, names)| {
            names.iter().enumerate().flat_map(move |(setting, name)| {
                let runs = self.shelves.get(name).into_iter().flat_map(Shelf::values);
                let planned = runs.filter(move |(run, _)| run.seed <= self.seeds());
                planned.map(move |kept| (group, setting, kept))
            })
        })
    }

    /// What the runs are runs of.
    pub(super) fn manifest(&self) -> Option<&Manifest> {
        Some(&self.experiment.as_ref()?.manifest)
    }

    /// The runs of one setting on one group, by puzzle and seed.
    pub(super) fn runs_of(&self, group: usize, setting: usize) -> impl Iterator<Item = &StoredRun> {
        let name = self
            .experiment
            .as_ref()
            .and_then(|one| one.shelves[group].get(setting));
        let shelf = name.and_then(|name| self.shelves.get(name));
        let runs = shelf
            .into_iter()
            .flat_map(Shelf::values)
            .map(|(run, _)| run);
        runs.filter(|run| run.seed <= self.seeds())
    }

    /// Until a run is added to a zip, this machine and this release have had no part in it.
    fn manifest_to_report(&self) -> Option<Manifest> {
        let mut manifest = self.manifest()?.clone();
        if let Some((archive, runs)) = self.extended()
            && self.each_run().count() == *runs
        {
            manifest.machines.clone_from(&archive.manifest.machines);
            manifest.versions.clone_from(&archive.manifest.versions);
        }
        Some(manifest)
    }

    /// The runs with the seeds up to `last_seed`. `None` if there are none.
    pub(super) fn runs(&self, last_seed: u64, findings: Option<&Findings>) -> Option<Runs> {
        let wanted = self
            .each_run()
            .filter(|(_, _, (run, _))| run.seed <= last_seed);
        let all = Vec::from_iter(wanted.map(|(group, setting, (run, _))| StoredRun {
            group,
            setting,
            ..run.clone()
        }));
        let mut manifest = self.manifest_to_report().filter(|_| !all.is_empty())?;
        manifest.seeds = manifest.seeds.min(last_seed);
        let archived = self
            .extended()
            .and_then(|(archive, _)| archive.findings.as_ref());
        Some(Runs {
            findings: findings.or(archived).cloned(),
            ..Runs::new(manifest, all)
        })
    }

    /// The files of the store itself.
    pub(super) fn files(&self) -> Vec<NamedFile> {
        let Some(manifest) = self.manifest_to_report() else {
            return Vec::new();
        };
        let records = self
            .each_run()
            .flat_map(|(_, _, (_, record))| [record.as_str(), "\n"]);
        vec![
            (
                layout::MANIFEST.into(),
                serde_json::to_vec(&manifest).unwrap_or_default(),
            ),
            (Shard::default().file(), String::from_iter(records).into()),
            (layout::LOCK.into(), Vec::new()),
        ]
    }
}
