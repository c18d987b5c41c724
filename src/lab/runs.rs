//! Reading `runs*.jsonl`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::disk::cannot;
use super::manifest::Manifest;
use crate::{Error, Status};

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
    history: Vec<(u64, u32)>,
}

/// What a report needs of a record. Group, setting and puzzle are places in the manifest.
#[derive(Clone, Debug)]
pub struct Run {
    pub group: usize,
    pub setting: usize,
    pub puzzle: usize,
    pub seed: u64,
    pub solved: bool,
    /// Presolve left the method nothing to do.
    pub by_presolve: bool,
    pub conflicts: u32,
    pub evaluations: u64,
    pub seconds: f64,
    /// Evaluations and conflicts at each new best.
    pub history: Box<[(u64, u32)]>,
}

/// Turns records into runs of one manifest.
pub struct Parser<'a> {
    manifest: &'a Manifest,
    groups: HashMap<&'a str, usize>,
    settings: HashMap<&'a str, usize>,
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
        }
    }

    /// `None` for a run that the manifest does not call for.
    pub fn parse(&self, record: &[u8]) -> serde_json::Result<Option<Run>> {
        let line: Line<'_> = serde_json::from_slice(record)?;
        let run = || {
            let (group, setting) = (
                *self.groups.get(&*line.group)?,
                *self.settings.get(&*line.setting)?,
            );
            let puzzle = line
                .instance
                .checked_sub(1)
                .filter(|&place| place < self.manifest.groups[group].puzzles.len())?;
            let solved = line.status == Status::Solved;
            (1..=self.manifest.seeds).contains(&line.seed).then(|| Run {
                group,
                setting,
                puzzle,
                seed: line.seed,
                solved,
                by_presolve: solved
                    && line.presolved > 0
                    && line.iterations == 0
                    && line.evaluations == 0,
                conflicts: line.conflicts,
                evaluations: line.evaluations,
                seconds: line.seconds,
                history: line.history.into(),
            })
        };
        Ok(run())
    }

    /// Hands over every run of a file, and returns the length of its whole records. A last line with
    /// no line end that does not parse is torn, or still being written, and is left out.
    pub fn read(&self, path: &Path, mut take: impl FnMut(Run)) -> Result<u64, Error> {
        let mut file =
            BufReader::with_capacity(1 << 16, File::open(path).map_err(cannot("read", path))?);
        let (mut line, mut whole) = (Vec::new(), 0);
        for number in 1_u64.. {
            line.clear();
            if file
                .read_until(b'\n', &mut line)
                .map_err(cannot("read", path))?
                == 0
            {
                break;
            }
            match self.parse(&line) {
                Ok(run) => run.into_iter().for_each(&mut take),
                Err(_) if line.trim_ascii().is_empty() => {}
                Err(_) if !line.ends_with(b"\n") => break,
                Err(error) => {
                    let advice = "delete that line, and `evodoku bench` will run it again";
                    return Err(Error::Store(format!(
                        "{}:{number}: the record is damaged ({error}); {advice}",
                        path.display()
                    )));
                }
            }
            whole += line.len() as u64;
        }
        Ok(whole)
    }
}

/// The run files of a store, in order.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = folder
        .read_dir()
        .and_then(Iterator::collect::<Result<Vec<_>, _>>)
        .map_err(cannot("read", folder))?;
    let holds_runs = |name: &str| name.starts_with("runs") && name.ends_with(".jsonl");
    let mut files: Vec<_> = entries
        .iter()
        .filter(|entry| holds_runs(&entry.file_name().to_string_lossy()))
        .map(|entry| entry.path())
        .collect();
    files.sort();
    Ok(files)
}

/// Every run of a store once, sorted by group, setting, puzzle and seed.
pub fn all(folder: &Path, manifest: &Manifest) -> Result<Vec<Run>, Error> {
    let (parser, mut runs) = (Parser::new(manifest), Vec::new());
    for file in files(folder)? {
        parser.read(&file, |run| runs.push(run))?;
    }
    let key = |run: &Run| (run.group, run.setting, run.puzzle, run.seed);
    runs.sort_by_key(key);
    runs.dedup_by_key(|run| key(run));
    Ok(runs)
}
