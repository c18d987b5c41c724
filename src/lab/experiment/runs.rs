//! The runs of an experiment, and how they are read from their records.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::findings::Findings;
use super::manifest::Manifest;
use crate::lab::watch::curve::Curve;
use crate::lab::watch::held::Held;
use crate::search::{Counts, Slot, Slots};
use crate::{Error, Status};

/// The way of counting evaluations that a record follows. One from release 0.1.0 names none.
/// Under 2, `hyper` was charged for its work after it had solved.
pub const COUNTING: u32 = 3;

/// The runs of an experiment, with all else that a [`Report`](crate::lab::Report) needs to know.
#[derive(Debug)]
pub struct Runs {
    pub(in crate::lab) manifest: Manifest,
    /// Each run once, sorted by group, setting, puzzle and seed.
    pub(in crate::lab) all: Vec<StoredRun>,
    /// Those of the tuning, if the experiment is the test of one.
    pub(in crate::lab) findings: Option<Findings>,
}

impl Runs {
    pub(in crate::lab) fn new(manifest: Manifest, mut all: Vec<StoredRun>) -> Self {
        all.sort_by_key(StoredRun::key);
        all.dedup_by_key(|run| run.key());
        Self {
            manifest,
            all,
            findings: None,
        }
    }

    /// Whether every run of the plan is among them.
    pub fn is_complete(&self) -> bool {
        self.all.len() as u64 == self.manifest.runs()
    }
}

#[derive(Deserialize)]
struct Line<'a> {
    #[serde(borrow)]
    group: Cow<'a, str>,
    instance: usize,
    #[serde(borrow)]
    setting: Cow<'a, str>,
    seed: u64,
    status: Status,
    conflicts: u32,
    iterations: u64,
    evaluations: u64,
    seconds: f64,
    presolved: usize,
    history: Vec<NewBest>,
    #[serde(borrow)]
    improved_at: Option<&'a RawValue>,
    #[serde(borrow)]
    parts: Option<&'a RawValue>,
    counting: Option<u32>,
    #[serde(borrow)]
    presolve: Option<Cow<'a, str>>,
    #[serde(borrow, default)]
    ignores_candidates: Vec<Cow<'a, str>>,
    #[serde(borrow)]
    curve: Option<&'a RawValue>,
    #[serde(borrow)]
    grid: Option<&'a RawValue>,
    #[serde(borrow)]
    held: Option<&'a RawValue>,
}

/// What a report needs of a record. Group, setting and puzzle are places in the manifest.
#[derive(Clone, Debug, Default)]
pub struct StoredRun {
    pub group: usize,
    pub setting: usize,
    pub puzzle: usize,
    pub seed: u64,
    pub solved: bool,
    /// Presolve left the method nothing to do.
    pub by_presolve: bool,
    /// The way of counting evaluations that it follows.
    pub counting: u32,
    /// Its setting has presolve `candidates`, but its method never read them.
    pub ignores_presolve: bool,
    /// Its operators that did not keep to the candidates, or its method if that never read them.
    pub ignoring_candidates: Slots,
    pub iterations: u64,
    /// Only some runs of a large store have these three, which take room.
    pub curve: Curve,
    /// The best grid of an unsolved run.
    pub grid: Vec<u8>,
    pub held: Held,
    pub conflicts: u32,
    pub evaluations: u64,
    pub seconds: f64,
    pub history: Box<[NewBest]>,
    /// The iteration of each of those, for the runs that have a curve. Those of 0.1.1 lack this, and their `parts`.
    pub improved_at: Box<[u64]>,
    pub parts: Counts,
}

/// A record has it as a list of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub struct NewBest {
    pub evaluations: u64,
    pub conflicts: u32,
}

/// Which run of a plan one is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RunKey {
    pub group: usize,
    pub setting: usize,
    pub puzzle: usize,
    pub seed: u64,
}

impl StoredRun {
    /// It is equal for two runs that made the same search, and nearly never for any others.
    pub fn path(&self) -> (u64, u64, u32, &[NewBest]) {
        (
            self.iterations,
            self.evaluations,
            self.conflicts,
            &self.history,
        )
    }

    pub fn key(&self) -> RunKey {
        RunKey {
            group: self.group,
            setting: self.setting,
            puzzle: self.puzzle,
            seed: self.seed,
        }
    }
}

/// Turns records into runs of one manifest.
pub struct Parser<'a> {
    manifest: &'a Manifest,
    groups: HashMap<&'a str, usize>,
    settings: HashMap<&'a str, usize>,
    /// The runs of seeds up to this one keep their curves and grids.
    detailed_seeds: u64,
}

impl<'a> Parser<'a> {
    pub fn new(manifest: &'a Manifest) -> Self {
        let groups = manifest.groups.iter().map(|group| group.name.as_str());
        let settings = manifest.settings.iter().map(|one| one.name.as_str());
        Self {
            manifest,
            groups: groups.zip(0..).collect(),
            settings: settings.zip(0..).collect(),
            detailed_seeds: 0,
        }
    }

    /// This one keeps the curves and the grids, of as many runs as memory easily holds.
    pub fn for_report(manifest: &'a Manifest) -> Self {
        const MOST_DETAILED: u64 = 200_000;
        let runs_of_a_seed = (manifest.runs() / manifest.seeds.max(1)).max(1);
        Self {
            detailed_seeds: (MOST_DETAILED / runs_of_a_seed).max(1),
            ..Self::new(manifest)
        }
    }

    /// For a record that a job has just made. It must be one line, and the manifest must call for it.
    pub fn parse_fresh(&self, record: &str) -> Result<StoredRun, Error> {
        match self.parse(record.as_bytes()) {
            Ok(Some(run)) if !record.contains(['\n', '\r']) => Ok(run),
            _ => Err(Error::store("this is no record of a run of the plan")),
        }
    }

    /// `None` for a run that the manifest does not call for.
    pub fn parse(&self, record: &[u8]) -> serde_json::Result<Option<StoredRun>> {
        let line: Line<'_> = serde_json::from_slice(record)?;
        Ok(self.run_of(line))
    }

    fn run_of(&self, line: Line<'_>) -> Option<StoredRun> {
        let group = *self.groups.get(&*line.group)?;
        let setting = *self.settings.get(&*line.setting)?;
        let instances = 1..=self.manifest.groups[group].puzzles.len();
        let seeds = 1..=self.manifest.seeds;
        if !instances.contains(&line.instance) || !seeds.contains(&line.seed) {
            return None;
        }
        let solved = line.status == Status::Solved;
        let is_detailed = line.seed <= self.detailed_seeds;
        let has_searched = line.iterations > 0 || line.evaluations > 0;
        let by_presolve = solved && line.presolved > 0 && !has_searched;
        let curve = match line.curve.filter(|_| is_detailed) {
            Some(_) if by_presolve => Curve::solved_at_once(),
            stored => detail(stored),
        };
        let ignores_presolve = line
            .presolve
            .is_some_and(|level| level != self.manifest.settings[setting].presolve);
        let named = line
            .ignores_candidates
            .iter()
            .filter_map(|key| Slot::of_key(key));
        // An older record says only this of a method.
        let method = ignores_presolve.then_some(Slot::Method);
        Some(StoredRun {
            group,
            setting,
            puzzle: line.instance - 1,
            seed: line.seed,
            solved,
            by_presolve,
            counting: line.counting.unwrap_or(1),
            ignores_presolve,
            ignoring_candidates: named.chain(method).collect(),
            iterations: line.iterations,
            curve,
            grid: detail(line.grid.filter(|_| is_detailed && !solved)),
            held: detail(line.held.filter(|_| is_detailed)),
            conflicts: line.conflicts,
            evaluations: line.evaluations,
            seconds: line.seconds,
            history: line.history.into(),
            improved_at: detail(line.improved_at.filter(|_| is_detailed)),
            parts: detail(line.parts),
        })
    }
}

/// A part of a record that a report can do without.
fn detail<T: Default + serde::de::DeserializeOwned>(json: Option<&RawValue>) -> T {
    json.and_then(|json| serde_json::from_str(json.get()).ok())
        .unwrap_or_default()
}
