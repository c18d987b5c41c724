//! From INPUT arguments to a stream of puzzles.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufReader, Cursor, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use evodoku::format::{ReadError, Reader};
use evodoku::{Grid, Puzzle, Shape};

pub type Entry = Result<Puzzle, ReadError>;

enum Input {
    Stdin,
    File(PathBuf),
    Typed(String),
    Sample(Puzzle),
}

/// Inputs that are known to exist.
pub struct Inputs {
    inputs: Vec<Input>,
    shape: Option<Shape>,
}

impl Inputs {
    pub fn new(arguments: &[OsString], shape: Option<Shape>) -> Result<Self> {
        let mut inputs = Vec::new();
        for argument in arguments {
            let (path, text) = (Path::new(argument), argument.to_string_lossy());
            if text == "-" {
                inputs.push(Input::Stdin);
            } else if let Some(name) = text.strip_prefix("sample:") {
                inputs.push(Input::Sample(reshaped(evodoku::format::sample(name)?, shape)?));
            } else if path.is_dir() {
                let files = files_under(path)?;
                ensure!(!files.is_empty(), "{text}: the folder has no files");
                inputs.extend(files.into_iter().map(Input::File));
            } else {
                match path.metadata() {
                    Ok(_) => inputs.push(Input::File(path.into())),
                    Err(_) if looks_typed(&text) => inputs.push(Input::Typed(text.into_owned())),
                    Err(_) if evodoku::format::sample(&text).is_ok() => {
                        bail!("{text}: no such file; did you mean sample:{text}?")
                    }
                    Err(error) => bail!("{text}: cannot read it: {error}"),
                }
            }
        }
        if arguments.is_empty() {
            if io::stdin().is_terminal() {
                crate::console::note(
                    "Type or paste a puzzle, and press Ctrl-D to end. Or try: evodoku solve sample:hard",
                );
            }
            inputs.push(Input::Stdin);
        }
        Ok(Self { inputs, shape })
    }

    pub fn reads_stdin(&self) -> bool {
        self.inputs.iter().any(|input| matches!(input, Input::Stdin))
    }

    /// The files that will be read.
    pub fn files(&self) -> Vec<PathBuf> {
        let path = |input: &Input| match input {
            Input::File(path) => Some(path.clone()),
            Input::Stdin => Some("/dev/stdin".into()),
            _ => None,
        };
        self.inputs.iter().filter_map(path).collect()
    }

    pub fn entries(self) -> impl Iterator<Item = Entry> + Send {
        self.inputs.into_iter().flat_map(move |input| -> Box<dyn Iterator<Item = Entry> + Send> {
            let reader = match input {
                Input::Sample(puzzle) => return Box::new(std::iter::once(Ok(puzzle))),
                Input::Stdin => Reader::new(BufReader::with_capacity(1 << 16, io::stdin()), "stdin"),
                Input::Typed(text) => Reader::new(Cursor::new(text), "argument"),
                Input::File(path) => Reader::new(
                    BufReader::with_capacity(1 << 16, Unopened(path.clone(), None)),
                    path.to_string_lossy(),
                ),
            };
            Box::new(reader.shape(self.shape))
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

fn reshaped(puzzle: Puzzle, shape: Option<Shape>) -> Result<Puzzle> {
    let Some(shape) = shape else { return Ok(puzzle) };
    let givens =
        Grid::new(shape, puzzle.givens().cells().to_vec()).with_context(|| puzzle.name().to_owned())?;
    Ok(Puzzle::new(puzzle.name(), givens))
}

/// Whether an argument that is no file was meant as a puzzle: it is long, and mostly not letters.
fn looks_typed(text: &str) -> bool {
    let plain = text.chars().filter(|symbol| !symbol.is_alphabetic()).count();
    text.len() >= 16 && !text.contains('/') && (plain * 4 >= text.len() * 3 || text.len() >= 81)
}

/// The files in a folder and below it, hidden ones aside, with `2` before `10`.
fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let listing = folder.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = listing.with_context(|| format!("{}: cannot read it", folder.display()))?;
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

pub fn natural_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_vec())).collect()
}
