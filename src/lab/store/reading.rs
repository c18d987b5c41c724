//! Reading a store: its manifest, its runs, and the findings of a tuning.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::disk::{self, cannot};
use super::lines::{BYTE_ORDER_MARK, has_line_end, read_line, without_filler};
use crate::lab::experiment::findings::Findings;
use crate::lab::experiment::manifest::{KNOWN_FORMATS, Manifest};
use crate::lab::experiment::revision::with_todays_names;
use crate::lab::experiment::runs::{Parser, Runs, StoredRun};
use crate::lab::layout::{MANIFEST, TUNING, holds_runs};
use crate::{Error, Place};

impl Runs {
    /// Reads all that the store in `folder` holds.
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let manifest = Manifest::read(folder)?;
        let parser = Parser::for_report(&manifest);
        let mut runs = Vec::new();
        for file in run_files(folder)? {
            read_runs(&file, &parser, |run| runs.push(run))?;
        }
        Ok(Self {
            findings: Findings::read(folder)?,
            ..Self::new(manifest, runs)
        })
    }
}

impl Manifest {
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(MANIFEST);
        let Some(json) = disk::read(&path)? else {
            let name = folder.display();
            return Err(Error::store(if folder.join(TUNING).exists() {
                format!("the tuning in {name} has not ended; give its `evodoku tune` command again")
            } else {
                format!("{name} is no store: it has no {MANIFEST}; `evodoku bench` makes one")
            }));
        };
        Self::parse(&json, &path)
    }

    /// `json` is what the file at `path` holds.
    pub fn parse(json: &[u8], path: &Path) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        // A later format may have other keys, so its number is read alone.
        let Version { format } = disk::parse_json(json, path)?;
        if !KNOWN_FORMATS.contains(&format) {
            return Err(Error::store(format!(
                "{} has format {format}, and this release reads up to {}: upgrade evodoku",
                path.display(),
                KNOWN_FORMATS.end()
            )));
        }
        let mut manifest: Self = disk::parse_json(json, path)?;
        for setting in &mut manifest.settings {
            setting.rename_survival();
        }
        Ok(manifest)
    }
}

impl Findings {
    /// `None` for a folder in which nothing was tuned.
    pub fn read(folder: &Path) -> Result<Option<Self>, Error> {
        let path = folder.join(TUNING);
        let json = disk::read(&path)?;
        json.map(|json| Self::parse(&json, &path)).transpose()
    }

    /// `json` is what the file at `path` holds.
    pub fn parse(json: &[u8], path: &Path) -> Result<Self, Error> {
        let mut findings: Self = disk::parse_json(json, path)?;
        if findings.revision == 0 {
            let old = &mut findings.first;
            let leaders = old.rounds.iter_mut().map(|round| &mut round.leader);
            let changes = old.steps.iter_mut().map(|step| &mut step.change);
            for words in leaders.chain(changes).chain([&mut old.winner]) {
                *words = with_todays_names(words);
            }
        }
        Ok(findings)
    }
}

/// The run files of a store, in order.
pub fn run_files(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for entry in folder.read_dir().map_err(cannot("read", folder))? {
        let entry = entry.map_err(cannot("read", folder))?;
        if holds_runs(&entry.file_name().to_string_lossy()) {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}

/// Hands over every run of a file, and returns the length of its whole records. Only a last line
/// that breaks off in the middle of a record is left out: it is torn, or still being written.
pub fn read_runs(
    path: &Path,
    parser: &Parser<'_>,
    mut take: impl FnMut(StoredRun),
) -> Result<u64, Error> {
    let file = File::open(path).map_err(cannot("read", path))?;
    let file = BufReader::with_capacity(1 << 16, file);
    read_runs_from(file, path, parser, |run, _| take(run))
}

/// The same for a file that is open. Each run comes with its record.
pub fn read_runs_from(
    mut file: impl BufRead,
    path: &Path,
    parser: &Parser<'_>,
    mut take: impl FnMut(StoredRun, &[u8]),
) -> Result<u64, Error> {
    let mut buffer = Vec::new();
    let mut whole_length = 0;
    for number in 1.. {
        read_line(&mut file, &mut buffer).map_err(cannot("read", path))?;
        let line = without_filler(&buffer);
        if line.is_empty() {
            break;
        }
        let record = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
        match parser.parse(record) {
            Ok(Some(run)) => take(run, record.trim_ascii()),
            Ok(None) => {}
            Err(_) if record.trim_ascii().is_empty() => {}
            Err(_) if !has_line_end(line) && breaks_off(record) => break,
            Err(error) => return Err(damaged(path, number, &error)),
        }
        whole_length += line.len() as u64;
    }
    Ok(whole_length)
}

/// Whether `record` is the start of some JSON, and lacks only its end.
fn breaks_off(record: &[u8]) -> bool {
    // The parser calls half a number, such as `0.`, an invalid one.
    let is_in_number = |byte: &&u8| b".eE+-".contains(byte);
    let unfinished = record.iter().rev().take_while(is_in_number).count();
    let parsed = serde_json::from_slice::<IgnoredAny>(&record[..record.len() - unfinished]);
    parsed.is_err_and(|error| error.is_eof())
}

fn damaged(path: &Path, line: usize, error: &serde_json::Error) -> Error {
    let advice = "delete that line, and `evodoku bench` will run it again";
    let place = Place::line_of(&path.to_string_lossy(), line);
    Error::store(format!("the record is damaged ({error}); {advice}")).at(place)
}
