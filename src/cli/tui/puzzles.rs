//! The puzzles to step through: the built-in ones of a size, a file's, or what was typed.

use std::ffi::OsStr;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};

use crate::cli::input::Entry;
use crate::format::{self, Hints, Inputs, Reader};
use crate::{Grid, Puzzle, Shape};

const SIZES: [usize; 15] = [4, 6, 8, 9, 10, 12, 16, 20, 25, 36, 49, 64, 81, 100, 121];
/// A long file is read this long at a time, so that keys still answer.
const READING: Duration = Duration::from_millis(30);

#[derive(Default)]
pub struct Puzzles {
    /// On the screen, it is never empty.
    entries: Vec<Entry>,
    rest: Option<Box<dyn Iterator<Item = Entry>>>,
    index: usize,
    /// The one file that they came from.
    file: Option<String>,
}

impl Puzzles {
    pub fn of(puzzles: impl IntoIterator<Item = Puzzle>) -> Self {
        Self {
            entries: puzzles.into_iter().map(Ok).collect(),
            ..Self::default()
        }
    }

    /// The samples of this size that have these boxes or none, and an empty board.
    pub fn built_in(shape: Shape) -> Self {
        let fits = |sample: &Puzzle| {
            let own = sample.givens().shape();
            own == shape || !own.has_boxes() && own.size() == shape.size()
        };
        let samples = format::sample_names().flat_map(format::sample).filter(fits);
        Self::of(samples.chain([Puzzle::new("an empty board", Grid::empty(shape))]))
    }

    /// `inputs` are those that `argument` names.
    pub fn open(argument: &OsStr, inputs: Inputs) -> Result<Self> {
        let mut puzzles = Self::default();
        if std::path::Path::new(argument).is_file() {
            puzzles.file = argument.to_str().map(str::to_owned);
        }
        if inputs.reads_stdin() {
            // Standard input may be the terminal, which the screen is about to take.
            puzzles.entries.extend(inputs.entries().take(100_000));
        } else {
            let mut entries = inputs.entries();
            puzzles.entries.extend(entries.next());
            puzzles.rest = Some(Box::new(entries));
            puzzles.read_on();
        }
        match &puzzles.entries[..] {
            [Err(error), rest @ ..] if rest.iter().all(Result::is_err) => bail!("{error}"),
            _ => Ok(puzzles),
        }
    }

    pub fn typed(text: &str, hints: Hints) -> Result<Self> {
        let reader = Reader::new(text.as_bytes(), "typed").hints(hints);
        Ok(Self::of(reader.collect::<Result<Vec<_>, _>>()?))
    }

    fn read_on(&mut self) {
        let began = Instant::now();
        while let Some(rest) = self.rest.as_mut().filter(|_| began.elapsed() < READING) {
            match rest.next() {
                Some(entry) => self.entries.push(entry),
                None => self.rest = None,
            }
        }
    }

    pub fn current(&self) -> &Entry {
        &self.entries[self.index]
    }

    pub fn name(&self) -> &str {
        self.current()
            .as_ref()
            .map_or_else(|error| error.place.as_str(), Puzzle::name)
    }

    /// `3/12`, with a `+` while a file has more.
    pub fn position(&self) -> String {
        let more = if self.rest.is_some() { "+" } else { "" };
        format!("{}/{}{more}", self.index + 1, self.entries.len())
    }

    pub fn shape(&self) -> Option<Shape> {
        let puzzle = self.current().as_ref().ok()?;
        Some(puzzle.givens().shape())
    }

    pub fn next_size(&self, by: isize) -> Result<Shape> {
        let size = self.shape().map_or(9, Shape::size);
        let mut sizes = SIZES.into_iter();
        let next = if by > 0 {
            sizes.find(|&next| next > size).unwrap_or(SIZES[0])
        } else {
            sizes.rfind(|&next| next < size).unwrap_or(Shape::MAX_SIZE)
        };
        Ok(Shape::of_size(next)?)
    }

    pub fn step(&mut self, by: isize) {
        if self.index + 1 == self.entries.len() {
            self.read_on();
        }
        self.index = (self.index as isize + by).rem_euclid(self.entries.len() as isize) as usize;
    }

    /// `number` counts from 1.
    pub fn go_to(&mut self, number: usize) -> Result<()> {
        if number > self.entries.len() {
            self.read_on();
        }
        let count = self.entries.len();
        let more = match self.rest {
            Some(_) => " so far; press Enter to read on",
            None => "",
        };
        ensure!(
            (1..=count).contains(&number),
            "The puzzles are numbered from 1 to {count}{more}."
        );
        self.index = number - 1;
        Ok(())
    }

    pub fn go_to_name(&mut self, name: &str) {
        let has_name = |entry: &Entry| entry.as_ref().is_ok_and(|puzzle| puzzle.name() == name);
        self.index = self.entries.iter().position(has_name).unwrap_or(0);
    }

    /// The INPUT that gives `solve` just the present puzzle.
    pub fn argument(&self) -> String {
        let Ok(puzzle) = self.current() else {
            return String::new();
        };
        let sample = puzzle.name().strip_prefix("sample:").map(format::sample);
        if matches!(sample, Some(Ok(sample)) if sample == *puzzle) {
            return puzzle.name().to_owned();
        }
        let is_alone = self.entries.len() == 1 && self.rest.is_none();
        match &self.file {
            // The file may have needed `--rules`.
            _ if !puzzle.givens().rules().is_classic() => format::json(puzzle.givens()),
            Some(file) if is_alone && !file.contains(char::is_control) => file.clone(),
            _ => format::line(puzzle.givens()),
        }
    }
}
