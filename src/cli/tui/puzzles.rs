//! The puzzles to step through: the built-in ones of a size, a file's, or what was typed.

use std::ffi::OsStr;
use std::time::{Duration, Instant};

use crate::format::{self, Hints, Inputs, Reader};
use crate::{Grid, Puzzle, Shape};

use crate::cli::input::Entry;

const SIZES: [usize; 15] = [4, 6, 8, 9, 10, 12, 16, 20, 25, 36, 49, 64, 81, 100, 121];
/// A long file is read this long at a time, so that keys still answer.
const READING: Duration = Duration::from_millis(30);

pub struct Puzzles {
    /// Never empty.
    entries: Vec<Entry>,
    rest: Option<Box<dyn Iterator<Item = Entry>>>,
    index: usize,
    /// The one file that they came from.
    file: Option<String>,
}

impl Puzzles {
    pub fn of(entries: Vec<Entry>) -> Self {
        Self {
            entries,
            rest: None,
            index: 0,
            file: None,
        }
    }

    /// The samples of this size that have these boxes or none, and an empty board.
    pub fn built_in(shape: Shape) -> Self {
        let samples = format::sample_names()
            .flat_map(format::sample)
            .filter(|sample| {
                let own = sample.givens().shape();
                own == shape || !own.has_boxes() && own.size() == shape.size()
            });
        Self::of(
            samples
                .chain([Puzzle::new("an empty board", Grid::empty(shape))])
                .map(Ok)
                .collect(),
        )
    }

    pub fn open(input: &OsStr, hints: Hints) -> Result<Self, String> {
        let inputs = Inputs::new(&[input])
            .map_err(|error| error.to_string())?
            .hints(hints);
        let is_stdin = inputs.reads_stdin();
        let is_file = std::path::Path::new(input).is_file();
        let mut rest = inputs.entries();
        let file = input.to_str().filter(|_| is_file).map(str::to_owned);
        // Standard input may be the terminal, which the screen is about to take.
        let entries = rest
            .by_ref()
            .take(if is_stdin { 100_000 } else { 1 })
            .collect();
        let mut puzzles = Self {
            entries,
            rest: (!is_stdin).then(|| Box::new(rest) as _),
            index: 0,
            file,
        };
        puzzles.read_on();
        match &puzzles.entries[..] {
            [Err(error), rest @ ..] if rest.iter().all(Result::is_err) => Err(error.to_string()),
            _ => Ok(puzzles),
        }
    }

    pub fn typed(text: &str, hints: Hints) -> Result<Self, String> {
        let puzzles: Result<Vec<_>, _> =
            Reader::new(text.as_bytes(), "typed").hints(hints).collect();
        Ok(Self::of(
            puzzles
                .map_err(|error| error.to_string())?
                .into_iter()
                .map(Ok)
                .collect(),
        ))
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
        format!(
            "{}/{}{}",
            self.index + 1,
            self.entries.len(),
            if self.rest.is_some() { "+" } else { "" }
        )
    }

    pub fn shape(&self) -> Option<Shape> {
        self.current()
            .as_ref()
            .ok()
            .map(|puzzle| puzzle.givens().shape())
    }

    pub fn next_size(&self, by: isize) -> Shape {
        let size = self.shape().map_or(9, Shape::size);
        let next = if by > 0 {
            SIZES
                .into_iter()
                .find(|&next| next > size)
                .unwrap_or(SIZES[0])
        } else {
            SIZES
                .into_iter()
                .rfind(|&next| next < size)
                .unwrap_or(Shape::MAX_SIZE)
        };
        Shape::of_size(next).expect("the sizes are those of boards")
    }

    pub fn step(&mut self, by: isize) {
        if self.index + 1 == self.entries.len() {
            self.read_on();
        }
        self.index = (self.index as isize + by).rem_euclid(self.entries.len() as isize) as usize;
    }

    /// `number` counts from 1.
    pub fn go_to(&mut self, number: usize) -> Result<(), String> {
        if number > self.entries.len() {
            self.read_on();
        }
        if !(1..=self.entries.len()).contains(&number) {
            let more = if self.rest.is_some() {
                " so far; press Enter to read on"
            } else {
                ""
            };
            return Err(format!(
                "The puzzles are numbered from 1 to {}{more}.",
                self.entries.len()
            ));
        }
        self.index = number - 1;
        Ok(())
    }

    pub fn go_to_name(&mut self, name: &str) {
        self.index = self
            .entries
            .iter()
            .position(|entry| entry.as_ref().is_ok_and(|puzzle| puzzle.name() == name))
            .unwrap_or(0);
    }

    /// The INPUT that gives `solve` just the present puzzle.
    pub fn argument(&self) -> String {
        let Ok(puzzle) = self.current() else {
            return String::new();
        };
        let sample = puzzle
            .name()
            .strip_prefix("sample:")
            .and_then(|name| format::sample(name).ok());
        if sample.as_ref() == Some(puzzle) {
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
