//! An experiment or a tuning, from its plan to its zip.

use std::collections::{BTreeMap, HashSet};

use serde::Serialize;

use super::archive;
use super::store::MemoryStore;
use super::task::{Done, Task, Work};
use crate::format::{Hints, Reader};
use crate::lab::chart::in_full;
use crate::lab::experiment::manifest::Group;
use crate::lab::experiment::setting::Setting;
use crate::lab::layout::NamedFile;
use crate::lab::tune::stepwise::StepwiseTuning;
use crate::lab::tune::trials::Trial;
use crate::lab::{Plan, PlanSpec, Report, Runs, TuningPlan};
use crate::{Error, Plugin, Puzzle};

/// With more runs than this, their records would not fit into a web page's memory.
const MOST_RUNS: u64 = 50_000;

/// How far the work has come.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Status {
    /// The runs that have been made.
    pub done: u64,
    /// The runs in all. For a tuning that is still searching, it is a guess.
    pub total: u64,
    /// The seeds that every setting has had on every puzzle.
    pub whole_seeds: u64,
    /// What a tuning is doing.
    pub stage: String,
    /// Whether no run is left to make.
    pub is_complete: bool,
}

/// What a plan comes to.
#[derive(Debug, Serialize)]
pub struct Outline {
    /// What will be done, in a sentence.
    pub summary: String,
    /// What is probably not meant.
    pub warnings: Vec<String>,
}

/// What a zip has brought. Each file is a name and a text.
#[derive(Debug, Serialize)]
pub struct Opened {
    /// In TOML.
    pub plan: String,
    /// One for each group that is not built in.
    pub puzzles: Vec<(String, String)>,
    /// Those with the user's JavaScript.
    pub scripts: Vec<(String, String)>,
}

/// It follows one plan at a time, and keeps the runs of all the plans that it has followed.
#[derive(Default)]
pub struct MemoryLab {
    /// For a tuning, it has the runs of the test.
    pub store: MemoryStore,
    /// The files of puzzles that a plan may list, by name.
    pub files: BTreeMap<String, Vec<u8>>,
    tuning: Option<StepwiseTuning>,
    /// The tunings of earlier plans, by their shelves.
    earlier_tunings: BTreeMap<String, StepwiseTuning>,
    /// The number of the next task to hand out.
    next: u64,
    /// The shelves that have been asked for, each with the seeds that were wanted then.
    asked_for: HashSet<(String, u64)>,
}

fn shelf_of(tuning: &StepwiseTuning) -> String {
    format!("tuning {:08x}", tuning.findings.fingerprint)
}

/// A plan is a tuning if it has a key that only a tuning has.
fn is_a_tuning(spec: &PlanSpec) -> bool {
    let names_parameters = spec.runs.iter().any(|run| !run.tune.is_empty());
    names_parameters || spec.tuning_runs.is_some() || !spec.test.is_empty()
}

/// The plan.
impl MemoryLab {
    /// Checks the plan in `text`, and turns to it. The place of an error is a path, as in
    /// `plan/run/0/method`, with a line. After an error it stays with the plan before.
    pub fn follow(&mut self, text: &str, plugins: Vec<Plugin>) -> Result<Outline, Error> {
        let mut spec = PlanSpec::parse_with_paths(text)?;
        spec.plugins = plugins;
        for name in spec.puzzles.iter().chain(&spec.test) {
            if let Some(file) = self.files.get(&name.value) {
                let puzzles = name.with(|name| puzzles_in(file, name, &spec))?;
                spec.groups.insert(name.value.clone(), puzzles);
            }
        }
        let before = (self.shelves(), self.store.seeds());
        let outline = if is_a_tuning(&spec) {
            self.follow_tuning(spec)?
        } else {
            self.follow_experiment(spec)?
        };
        if before != (self.shelves(), self.store.seeds()) {
            self.rewind();
        }
        Ok(outline)
    }

    fn follow_experiment(&mut self, spec: PlanSpec) -> Result<Outline, Error> {
        let seeds = spec.seeds.clone().unwrap_or(1.into());
        let mut plan = Plan::new(spec)?;
        seeds.with(|_| check_size(plan.runs()))?;
        self.put_tuning_away();
        let news = self.store.follow(Some(&plan));
        plan.warnings.extend(news);
        let factors = [
            (plan.puzzles(), "puzzle"),
            (plan.settings(), "setting"),
            (plan.seeds(), "seed"),
        ];
        let factors = factors.map(|(count, noun)| counted(count, noun));
        Ok(Outline {
            summary: format!("{}: {}", counted(plan.runs(), "run"), factors.join(" × ")),
            warnings: plan.warnings,
        })
    }

    fn follow_tuning(&mut self, spec: PlanSpec) -> Result<Outline, Error> {
        if let Some(runs) = &spec.tuning_runs {
            runs.with(|&runs| check_size(runs))?;
        }
        let mut tuning = StepwiseTuning::new(TuningPlan::new(spec)?)?;
        let outline = Outline {
            summary: tuning.plan.outline(),
            warnings: tuning.plan.warnings.clone(),
        };
        self.put_tuning_away();
        if let Some(earlier) = self.earlier_tunings.remove(&shelf_of(&tuning)) {
            tuning.take_runs_of(earlier);
        }
        self.store.close();
        self.store.follow(None);
        self.tuning = Some(tuning);
        self.advance()?;
        Ok(outline)
    }

    fn put_tuning_away(&mut self) {
        let tuning = self.tuning.take();
        self.earlier_tunings
            .extend(tuning.map(|tuning| (shelf_of(&tuning), tuning)));
    }

    /// Takes in the store in a zip, and shows it as it is. To extend it, hand its puzzles back as `files`.
    pub fn open(&mut self, zip: &[u8]) -> Result<Opened, Error> {
        let manifest = self.store.open(zip)?;
        self.put_tuning_away();
        let is_own =
            |group: &&Group| !group.name.starts_with("set:") && !group.name.starts_with("sample:");
        let groups = manifest.groups.iter().filter(is_own);
        let scripts = self
            .store
            .archived_files()
            .iter()
            .filter(|(name, _)| name.ends_with(".js"));
        let as_text =
            |(name, text): &NamedFile| (name.clone(), String::from_utf8_lossy(text).into_owned());
        Ok(Opened {
            puzzles: groups
                .map(|group| (group.name.clone(), group.to_json_lines()))
                .collect(),
            scripts: scripts.map(as_text).collect(),
            plan: manifest.plan,
        })
    }
}

/// The runs.
impl MemoryLab {
    fn shelves(&self) -> Vec<String> {
        let mut shelves = self.store.shelves();
        shelves.extend(self.tuning.iter().map(shelf_of));
        shelves
    }

    /// The shelves whose runs the caller should now bring back, if it has kept any.
    pub fn shelves_to_restore(&mut self) -> Vec<String> {
        let seeds = self.store.seeds();
        let mut shelves = self.shelves();
        shelves.retain(|shelf| self.asked_for.insert((shelf.clone(), seeds)));
        shelves
    }

    /// Takes in runs that have been made, now or earlier. Those of another plan are left out.
    pub fn add(&mut self, mut runs: Vec<Done>) -> Result<(), Error> {
        if let Some(tuning) = &mut self.tuning {
            let shelf = shelf_of(tuning);
            for run in runs.extract_if(.., |run| run.shelf == shelf) {
                tuning.add(&run.record)?;
            }
        }
        self.store.add(runs);
        self.advance()
    }

    fn advance(&mut self) -> Result<(), Error> {
        if let Some(tuning) = &mut self.tuning
            && tuning.advance()?
        {
            self.next = 0;
            self.store
                .follow(tuning.tuned.as_ref().map(|tuned| &tuned.test));
        }
        Ok(())
    }

    /// The tasks that were handed out, and have not come back, will be handed out again.
    pub fn rewind(&mut self) {
        self.next = 0;
    }

    fn searching(&self) -> Option<&StepwiseTuning> {
        self.tuning.as_ref().filter(|tuning| tuning.tuned.is_none())
    }

    /// Every `stride`-th of the tasks that can be done now, from the one with the number `first` on.
    fn tasks(&self, first: u64, stride: usize, most: usize) -> Vec<(u64, Task)> {
        let Some(tuning) = self.searching() else {
            let keys = self.store.lacking(first).step_by(stride).take(most);
            let task = |(number, key)| Some((number, self.store.task(key)?));
            return keys.filter_map(task).collect();
        };
        let task = |(setting, trial): (&Setting, &Trial)| Task {
            shelf: shelf_of(tuning),
            work: Work::OfATuning(setting.clone(), trial.clone()),
        };
        let numbered = (0..).zip(tuning.wanted()).skip(first as usize);
        let wanted = numbered.filter_map(|(number, run)| Some((number, run?)));
        let chosen = wanted.step_by(stride).take(most);
        chosen.map(|(number, run)| (number, task(run))).collect()
    }

    /// Hands out the next tasks. A tuning has none while it waits for those that are out.
    pub fn take(&mut self, most: usize) -> Vec<Task> {
        let tasks = self.tasks(self.next, 1, most);
        self.next = tasks.last().map_or(self.next, |(number, _)| number + 1);
        tasks.into_iter().map(|(_, task)| task).collect()
    }

    /// Some tasks that stand for all that are left, to judge the time by. They are not handed out.
    pub fn sample(&self, most: usize) -> Vec<Task> {
        /// An even step might fall on the same setting every time, and a prime seldom does.
        const STRIDES: [usize; 10] = [4001, 1009, 401, 101, 53, 23, 11, 7, 3, 1];
        let left = match self.searching() {
            Some(tuning) => tuning.wanted().flatten().count(),
            None => self.store.lacking(0).count(),
        };
        let stride = STRIDES.into_iter().find(|stride| stride * most <= left);
        let tasks = self.tasks(0, stride.unwrap_or(1), most);
        tasks.into_iter().map(|(_, task)| task).collect()
    }

    /// How far the work has come.
    pub fn status(&self) -> Status {
        let searched = self.tuning.as_ref().map_or(0, StepwiseTuning::runs);
        let done = searched + self.store.done();
        let total = match self.searching() {
            Some(tuning) => tuning.likely_runs().max(done + 1),
            None => searched + self.store.planned(),
        };
        let first_lacking = self.store.lacking(0).next();
        Status {
            done,
            total,
            whole_seeds: first_lacking.map_or(self.store.seeds(), |(_, key)| key.seed - 1),
            stage: self
                .tuning
                .as_ref()
                .map_or(String::new(), |tuning| tuning.stage.clone()),
            is_complete: done == total,
        }
    }
}

/// The results.
impl MemoryLab {
    /// The runs with the seeds up to `last_seed`. `None` if there are none.
    pub fn runs(&self, last_seed: u64) -> Option<Runs> {
        let findings = self.tuning.as_ref().map(|tuning| &tuning.findings);
        self.store.runs(last_seed, findings)
    }

    /// The command that runs each winner of a tuning.
    pub fn winners(&self) -> Vec<String> {
        let tuned = self.tuning.iter().flat_map(|tuning| &tuning.tuned);
        let winners = tuned.flat_map(|tuned| &tuned.winners);
        winners.map(|winner| winner.command.clone()).collect()
    }

    /// The files of the report, without PDF and PNG. There are none before the first run.
    pub fn report(&self) -> Result<Vec<NamedFile>, Error> {
        let Some(runs) = self.runs(u64::MAX) else {
            return Ok(Vec::new());
        };
        Ok(Report::without_pictures(runs, &[])?.files().to_vec())
    }

    /// The whole folder as a zip. `files` are those of the report, and any others to put beside them.
    pub fn zip(&self, mut files: Vec<NamedFile>) -> Result<Vec<u8>, Error> {
        files.extend(self.store.files());
        files.extend(self.tuning.iter().flat_map(StepwiseTuning::files));
        files.extend_from_slice(self.store.archived_files());
        let mut names = HashSet::new();
        files.retain(|(name, _)| names.insert(name.clone()));
        archive::write(&files)
    }
}

fn puzzles_in(file: &[u8], name: &str, spec: &PlanSpec) -> Result<Vec<Puzzle>, Error> {
    let mut hints = Hints::default();
    for rule in &spec.rules {
        rule.with(|name| hints.add_rule(name))?;
    }
    let puzzles: Result<_, _> = Reader::new(file, name).hints(hints).collect();
    puzzles.map_err(|error| Error::input(error.to_string()))
}

fn check_size(runs: u64) -> Result<(), Error> {
    if runs <= MOST_RUNS {
        return Ok(());
    }
    Err(Error::setting(format!(
        "the plan has {}, and the page holds up to {}; the command line has no such limit",
        counted(runs, "run"),
        counted(MOST_RUNS, "run")
    )))
}

fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", in_full(count as f64, ","))
}
