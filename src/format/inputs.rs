//! From INPUT arguments to a stream of puzzles.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufReader, Cursor};
use std::path::{Path, PathBuf};

use super::{Hints, ReadError, Reader, sample};
use crate::Error;
use crate::board::{Grid, Puzzle, Shape};

type Entry = Result<Puzzle, ReadError>;

#[derive(Debug)]
enum Input {
    Stdin,
    /// Its path, and the name that it goes by.
    File(PathBuf, String),
    Typed(String),
    Sample(Puzzle),
}

/// Sources of puzzles that are known to exist: files, folders, `-` for standard input, puzzles
/// written out, and `sample:NAME`.
#[derive(Debug)]
pub struct Inputs {
    inputs: Vec<Input>,
    hints: Hints,
}

impl Inputs {
    /// Looks each argument up. Nothing is read yet.
    pub fn new(arguments: &[impl AsRef<OsStr>]) -> Result<Self, Error> {
        Self::within(Path::new(""), arguments)
    }

    /// The same, with paths and names relative to `base`.
    pub(crate) fn within(base: &Path, arguments: &[impl AsRef<OsStr>]) -> Result<Self, Error> {
        let file = |path: PathBuf| {
            let name = path
                .strip_prefix(base)
                .unwrap_or(&path)
                .to_string_lossy()
                .into_owned();
            Input::File(path, name)
        };
        let mut inputs = Vec::new();
        for argument in arguments.iter().map(AsRef::as_ref) {
            let (path, text) = (base.join(argument), argument.to_string_lossy());
            let refuse = |reason: &str| Err(Error::Input(format!("{text}: {reason}")));
            if text == "-" {
                inputs.push(Input::Stdin);
            } else if let Some(name) = text.strip_prefix("sample:") {
                inputs.push(Input::Sample(sample(name)?));
            } else if path.is_dir() {
                match files_under(&path)? {
                    files if files.is_empty() => return refuse("the folder has no files"),
                    files => inputs.extend(files.into_iter().map(file)),
                }
            } else {
                match path.metadata() {
                    Ok(_) => inputs.push(file(path)),
                    Err(_) if looks_typed(&text) => inputs.push(Input::Typed(text.into_owned())),
                    Err(_) if sample(&text).is_ok() => {
                        return refuse(&format!("no such file; did you mean sample:{text}?"));
                    }
                    Err(error) => return refuse(&format!("cannot read it: {error}")),
                }
            }
        }
        Ok(Self {
            inputs,
            hints: Hints::default(),
        })
    }

    /// Settles the box shape or the symbols.
    #[must_use]
    pub fn hints(self, hints: Hints) -> Self {
        Self { hints, ..self }
    }

    /// Whether one of them is standard input.
    pub fn reads_stdin(&self) -> bool {
        self.inputs
            .iter()
            .any(|input| matches!(input, Input::Stdin))
    }

    /// The files that will be read.
    pub fn files(&self) -> Vec<PathBuf> {
        let path = |input: &Input| match input {
            Input::File(path, _) => Some(path.clone()),
            Input::Stdin => Some("/dev/stdin".into()),
            _ => None,
        };
        self.inputs.iter().filter_map(path).collect()
    }

    /// Streams the puzzles. An entry that cannot be read is an error in its place.
    pub fn entries(self) -> impl Iterator<Item = Result<Puzzle, ReadError>> + Send {
        self.inputs
            .into_iter()
            .flat_map(move |input| -> Box<dyn Iterator<Item = Entry> + Send> {
                let reader = match input {
                    Input::Sample(puzzle) => {
                        return Box::new(std::iter::once(reshaped(puzzle, self.hints.shape)));
                    }
                    Input::Stdin => {
                        Reader::new(BufReader::with_capacity(1 << 16, io::stdin()), "stdin")
                    }
                    Input::Typed(text) => Reader::new(Cursor::new(text), "argument"),
                    Input::File(path, name) => {
                        let length = path.metadata().map_or(0, |about| about.len());
                        Reader::new(
                            BufReader::with_capacity(1 << 16, Unopened(path, None)),
                            name,
                        )
                        .length(length)
                    }
                };
                Box::new(reader.hints(self.hints.clone()))
            })
    }
}

/// A file that opens at the first read, so that failing to open is reported like failing to read.
struct Unopened(PathBuf, Option<File>);

impl io::Read for Unopened {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match &mut self.1 {
            Some(file) => file.read(buffer),
            unopened => unopened.insert(File::open(&self.0)?).read(buffer),
        }
    }
}

fn reshaped(puzzle: Puzzle, shape: Option<Shape>) -> Entry {
    let Some(shape) = shape else {
        return Ok(puzzle);
    };
    match Grid::new(shape, puzzle.givens().cells().to_vec()) {
        Ok(givens) => Ok(Puzzle::new(puzzle.name(), givens)),
        Err(error) => Err(ReadError {
            place: puzzle.name().to_owned(),
            reason: error.to_string(),
        }),
    }
}

/// Whether an argument that is no file was meant as a puzzle: it is long, and mostly not letters.
fn looks_typed(text: &str) -> bool {
    let plain = text
        .chars()
        .filter(|symbol| !symbol.is_alphabetic())
        .count();
    text.len() >= 16 && !text.contains('/') && (plain * 4 >= text.len() * 3 || text.len() >= 81)
}

/// The files in a folder and below it, hidden ones aside, with `2` before `10`.
fn files_under(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let listing = folder
        .read_dir()
        .and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = listing
        .map_err(|error| Error::Input(format!("{}: cannot read it: {error}", folder.display())))?;
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_cached_key(|entry| natural_key(&entry.file_name().to_string_lossy()));
    let mut files = Vec::new();
    for entry in entries {
        // A link to a folder is not followed: it could lead back here.
        match entry.file_type() {
            Ok(kind) if kind.is_dir() => files.extend(files_under(&entry.path())?),
            _ if entry.path().is_file() => files.push(entry.path()),
            _ => {}
        }
    }
    Ok(files)
}

/// A key that sorts file names as folders are read, with `2` before `10`.
pub fn natural_key(name: &str) -> impl Ord + use<> {
    let runs = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        (
            if run[0].is_ascii_digit() {
                run.len()
            } else {
                usize::MAX
            },
            run.to_vec(),
        )
    })
    .collect::<Vec<_>>()
}
