//! Reading `runs*.jsonl`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::manifest::Manifest;
use crate::lab::store::disk::cannot;
use crate::lab::store::layout::holds_runs;
use crate::lab::store::lines::{BYTE_ORDER_MARK, has_line_end, read_line, without_filler};
use crate::lab::watch::curve::Curve;
use crate::lab::watch::held::Held;
use crate::search::{Slot, Slots};
use crate::{Error, Status};
use serde_json::value::RawValue;

/// The way of counting evaluations that a record follows. One from release 0.1.0 names none.
/// Under 2, `hyper` was charged for its work after it had solved.
pub const COUNTING: u32 = 3;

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
#[derive(Clone, Debug)]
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
}

/// A record has it as a list of two numbers.
#[derive(Clone, Copy, Debug, Deserialize)]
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
        let groups = manifest
            .groups
            .iter()
            .map(|group| group.name.as_str())
            .zip(0..)
            .collect();
        let settings = manifest
            .settings
            .iter()
            .map(|setting| setting.name.as_str())
            .zip(0..)
            .collect();
        Self {
            manifest,
            groups,
            settings,
            detailed_seeds: 0,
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
            by_presolve: solved && line.presolved > 0 && !has_searched,
            counting: line.counting.unwrap_or(1),
            ignores_presolve,
            ignoring_candidates: named.chain(method).map(Slots::only).collect(),
            iterations: line.iterations,
            curve: detail(line.curve.filter(|_| is_detailed)),
            grid: detail(line.grid.filter(|_| is_detailed && !solved)),
            held: detail(line.held.filter(|_| is_detailed)),
            conflicts: line.conflicts,
            evaluations: line.evaluations,
            seconds: line.seconds,
            history: line.history.into(),
        })
    }

    /// Hands over every run of a file, and returns the length of its whole records. Only a last line
    /// that breaks off in the middle of a record is left out: it is torn, or still being written.
    pub fn read(&self, path: &Path, mut take: impl FnMut(StoredRun)) -> Result<u64, Error> {
        let file = File::open(path).map_err(cannot("read", path))?;
        let mut file = BufReader::with_capacity(1 << 16, file);
        let mut buffer = Vec::new();
        let mut whole_length = 0;
        for number in 1_u64.. {
            read_line(&mut file, &mut buffer).map_err(cannot("read", path))?;
            let line = without_filler(&buffer);
            if line.is_empty() {
                break;
            }
            let record = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
            match self.parse(record) {
                Ok(Some(run)) => take(run),
                Ok(None) => {}
                Err(_) if record.trim_ascii().is_empty() => {}
                Err(_) if !has_line_end(line) && breaks_off(record) => break,
                Err(error) => return Err(damaged(path, number, &error)),
            }
            whole_length += line.len() as u64;
        }
        Ok(whole_length)
    }
}

/// A part of a record that a report can do without.
fn detail<T: Default + serde::de::DeserializeOwned>(json: Option<&RawValue>) -> T {
    json.and_then(|json| serde_json::from_str(json.get()).ok())
        .unwrap_or_default()
}

/// Whether `record` is the start of some JSON, and lacks only its end.
fn breaks_off(record: &[u8]) -> bool {
    // The parser calls half a number, such as `0.`, an invalid one.
    let is_in_number = |byte: &&u8| b".eE+-".contains(byte);
    let unfinished = record.iter().rev().take_while(is_in_number).count();
    let parsed = serde_json::from_slice::<IgnoredAny>(&record[..record.len() - unfinished]);
    parsed.is_err_and(|error| error.is_eof())
}

fn damaged(path: &Path, line: u64, error: &serde_json::Error) -> Error {
    let advice = "delete that line, and `evodoku bench` will run it again";
    Error::store(format!(
        "{}:{line}: the record is damaged ({error}); {advice}",
        path.display()
    ))
}

/// The run files of a store, in order.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = folder
        .read_dir()
        .and_then(Iterator::collect::<Result<Vec<_>, _>>)
        .map_err(cannot("read", folder))?;

    let mut files: Vec<_> = entries
        .iter()
        .filter(|entry| holds_runs(&entry.file_name().to_string_lossy()))
        .map(|entry| entry.path())
        .collect();
    files.sort();
    Ok(files)
}

/// Every run of a store once, sorted by group, setting, puzzle and seed.
pub fn all(folder: &Path, manifest: &Manifest) -> Result<Vec<StoredRun>, Error> {
    /// About so many runs keep their curves and grids.
    const MOST_DETAILED: u64 = 200_000;
    let runs_of_a_seed = (manifest.runs() / manifest.seeds.max(1)).max(1);
    let parser = Parser {
        detailed_seeds: (MOST_DETAILED / runs_of_a_seed).max(1),
        ..Parser::new(manifest)
    };
    let mut runs = Vec::new();
    for file in files(folder)? {
        parser.read(&file, |run| runs.push(run))?;
    }
    runs.sort_by(|a, b| a.key().cmp(&b.key()));
    runs.dedup_by_key(|run| run.key());
    Ok(runs)
}
