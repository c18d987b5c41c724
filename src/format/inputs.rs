//! From INPUT arguments to a stream of puzzles.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use itertools::Itertools;

use super::cells::{Hints, Statement};
use super::finish::ReadError;
use super::reader::Reader;
use super::samples::sample;
use super::sets::text_of_set;
use super::source::Pace;
use super::wildcards;
use crate::board::{Grid, Puzzle};
use crate::error::Error;

#[derive(Debug)]
enum Input {
    Stdin,
    File { path: PathBuf, name: String },
    Typed(String),
    Set { text: &'static str, name: String },
    Sample(Puzzle),
}

/// Sources of puzzles that are known to exist: files, folders, `-` for standard input, puzzles
/// written out, `sample:NAME` and `set:NAME`.
///
/// ```
/// use evodoku::format::Inputs;
///
/// let inputs = Inputs::new(&["sample:6x6", "1..4.4..2......1"])?;
/// let sides: Vec<usize> = inputs.entries().map(|entry| entry.unwrap().givens().shape().size()).collect();
/// assert_eq!(sides, [6, 4]);
/// # Ok::<(), evodoku::Error>(())
/// ```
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
        let found = arguments.iter().map(|one| look_up(base, one.as_ref()));
        let inputs = found.flatten_ok().try_collect()?;
        let hints = Hints::default();
        Ok(Self { inputs, hints })
    }

    /// Settles the box shape or the symbols.
    #[must_use]
    pub fn hints(self, hints: Hints) -> Self {
        Self { hints, ..self }
    }

    /// Leaves out the files that are `unwanted`.
    #[cfg(feature = "lab")]
    pub(crate) fn leave_out(&mut self, unwanted: impl Fn(&Path) -> bool) {
        self.inputs
            .retain(|input| !matches!(input, Input::File { path, .. } if unwanted(path)));
    }

    /// Whether one of them is standard input.
    pub fn reads_stdin(&self) -> bool {
        let is_stdin = |input: &Input| matches!(input, Input::Stdin);
        self.inputs.iter().any(is_stdin)
    }

    /// The files that will be read.
    pub fn files(&self) -> Vec<PathBuf> {
        let path = |input: &Input| match input {
            Input::File { path, .. } => Some(path.clone()),
            Input::Stdin => Some("/dev/stdin".into()),
            Input::Typed(_) | Input::Set { .. } | Input::Sample(_) => None,
        };
        self.inputs.iter().filter_map(path).collect()
    }

    /// Streams the puzzles. An entry that cannot be read is an error in its place.
    pub fn entries(self) -> impl Iterator<Item = Result<Puzzle, ReadError>> + Send {
        let hints = self.hints;
        self.inputs
            .into_iter()
            .flat_map(move |input| input.read(&hints, Reader::next, |entry| entry))
    }

    /// The same, but the lines of a plain list come together.
    #[cfg(feature = "cli")]
    pub(crate) fn items(self) -> impl Iterator<Item = super::Item> + Send {
        let hints = self.hints;
        self.inputs
            .into_iter()
            .flat_map(move |input| input.read(&hints, Reader::next_item, super::Item::One))
    }
}

impl Input {
    /// All that `next` takes from its reader. `one` makes the same of a sample, which needs none.
    fn read<T: Send + 'static>(
        self,
        hints: &Hints,
        next: fn(&mut Reader<'static>) -> Option<T>,
        one: fn(Result<Puzzle, ReadError>) -> T,
    ) -> Box<dyn Iterator<Item = T> + Send> {
        let reader = match self {
            Self::Sample(puzzle) => {
                return Box::new(std::iter::once(one(with_hints(puzzle, hints))));
            }
            Self::Typed(text) => Reader::new(Cursor::new(text), "argument"),
            Self::Set { text, name } => Reader::new(text.as_bytes(), name),
            Self::Stdin => {
                let is_typed = io::stdin().is_terminal();
                let pace = if is_typed {
                    Pace::Terminal
                } else {
                    pace_of(Path::new("/dev/stdin"))
                };
                Reader::at_pace(Box::new(io::stdin()), "stdin".into(), pace)
            }
            Self::File { path, name } => {
                let pace = pace_of(&path);
                Reader::at_pace(Box::new(LazyFile { path, file: None }), name, pace)
            }
        };
        let mut reader = reader.hints(hints.clone());
        Box::new(std::iter::from_fn(move || next(&mut reader)))
    }
}

fn look_up(base: &Path, argument: &OsStr) -> Result<Vec<Input>, Error> {
    let text = argument.to_string_lossy();
    if text == "-" {
        return Ok(vec![Input::Stdin]);
    }
    if let Some(name) = text.strip_prefix("sample:") {
        return Ok(vec![Input::Sample(sample(name)?)]);
    }
    if let Some(set) = text.strip_prefix("set:") {
        let name = text.to_string();
        let text = text_of_set(set)?;
        return Ok(vec![Input::Set { text, name }]);
    }
    // Windows would take a row of dots for the present folder, and one of stars fits every file.
    let is_only_blanks = text.chars().all(|symbol| ".*?".contains(symbol));
    if is_only_blanks && looks_typed(&text) {
        return Ok(vec![Input::Typed(text.into_owned())]);
    }

    let path = base.join(argument);
    let Err(error) = path.metadata() else {
        return files_at(base, &[path], &text);
    };
    let others = other_readings(base, &text);
    if !others.is_empty() {
        return files_at(base, &others, &text);
    }
    if looks_typed(&text) {
        return Ok(vec![Input::Typed(text.into_owned())]);
    }
    let reason = if sample(&text).is_ok() {
        format!("no such file; did you mean sample:{text}?")
    } else if text.contains(['*', '?']) {
        "no file fits this pattern".to_owned()
    } else {
        format!("cannot read it: {error}")
    };
    Err(Error::input(format!("{text}: {reason}")))
}

/// What a path that does not exist may stand for: it has wildcards, or a plan was written on Windows.
fn other_readings(base: &Path, text: &str) -> Vec<PathBuf> {
    let with_slashes = text.replace('\\', "/");
    let path = base.join(&with_slashes);
    if path.exists() {
        return vec![path];
    }
    let mut paths = wildcards::matches(base, &with_slashes);
    paths.sort_by_cached_key(|path| natural_key(&path.to_string_lossy()));
    paths
}

/// The inputs for these files and folders, which `argument` stands for.
fn files_at(base: &Path, paths: &[PathBuf], argument: &str) -> Result<Vec<Input>, Error> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            files.extend(files_under(path)?);
        } else {
            files.push(path.clone());
        }
    }
    if files.is_empty() {
        return Err(Error::input(format!("{argument}: the folder has no files")));
    }
    let input = |path: PathBuf| {
        // Names have slashes on every platform, so that a store can move between them.
        let relative = path.strip_prefix(base).unwrap_or(&path);
        let name = relative.to_string_lossy().replace(MAIN_SEPARATOR, "/");
        Input::File { path, name }
    };
    Ok(files.into_iter().map(input).collect())
}

fn pace_of(path: &Path) -> Pace {
    if path.is_file() {
        Pace::File
    } else {
        Pace::Pipe
    }
}

/// A file that opens at the first read, so that failing to open is reported like failing to read.
struct LazyFile {
    path: PathBuf,
    file: Option<File>,
}

impl Read for LazyFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match &mut self.file {
            Some(file) => file.read(buffer),
            unopened => unopened.insert(File::open(&self.path)?).read(buffer),
        }
    }
}

/// For a puzzle that comes from no file. One under other rules has stated them, and stays as it is.
pub fn with_hints(puzzle: Puzzle, hints: &Hints) -> Result<Puzzle, ReadError> {
    let givens = puzzle.givens();
    if !givens.rules().is_classic() {
        return Ok(puzzle);
    }
    let shape = hints.shape.unwrap_or(givens.shape());
    let reshaped = Grid::new(shape, givens.cells().to_vec()).map_err(|error| error.to_string());
    let place = puzzle.name().to_owned();
    match reshaped.and_then(|grid| Statement::of_rules(&hints.rules).apply_to(&grid)) {
        Ok(givens) => Ok(Puzzle::new(place, givens)),
        Err(reason) => Err(ReadError { place, reason }),
    }
}

/// Whether an argument that is no file was meant as a puzzle: a link, a game's ID like `3x3:a3…`,
/// or something long that is mostly not letters.
fn looks_typed(text: &str) -> bool {
    let is_game_id = text.starts_with(|symbol: char| symbol.is_ascii_digit()) && text.contains(':');
    let others = text.matches(|symbol: char| !symbol.is_alphabetic()).count();
    let is_cells = text.len() >= 16 && (others * 4 >= text.len() * 3 || text.len() >= 81);
    let is_json = text.starts_with('{') && text.ends_with('}');
    let is_link = text.contains("://");
    let may_be_a_path = text.contains(['/', MAIN_SEPARATOR]);
    is_link || is_json || (!may_be_a_path && (is_game_id || is_cells))
}

/// The files in a folder and below it, hidden ones aside, with `2` before `10`.
fn files_under(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let unreadable = |error| Error::input(format!("{}: cannot read it: {error}", folder.display()));
    let listing = folder.read_dir().map_err(unreadable)?;
    let mut entries: Vec<_> = listing.try_collect().map_err(unreadable)?;
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_cached_key(|entry| natural_key(&entry.file_name().to_string_lossy()));
    let mut files = Vec::new();
    for entry in entries {
        // A link to a folder is not followed: it could lead back here.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.extend(files_under(&entry.path())?);
        } else if entry.path().is_file() {
            files.push(entry.path());
        }
    }
    Ok(files)
}

/// A key that sorts file names as folders are read, with `2` before `10`.
pub fn natural_key(name: &str) -> impl Ord + use<> {
    let runs = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    // Of two numbers, the shorter is the smaller. Numbers come before words.
    let key = |run: &[u8]| {
        let is_a_word = !run[0].is_ascii_digit();
        let digits = if is_a_word { 0 } else { run.len() };
        (is_a_word, digits, run.to_vec())
    };
    runs.map(key).collect::<Vec<_>>()
}
