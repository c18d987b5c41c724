use std::io::BufRead;

use super::cells::is_comment;
use super::lines::Lines;
use super::{line, nested, record, rows};
use crate::board::{Grid, Puzzle, Shape};

/// An entry that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
#[non_exhaustive]
pub struct ReadError {
    /// The source and line, as `puzzles.txt:14`.
    pub place: String,
    /// What is wrong there.
    pub reason: String,
}

/// What layouts read from and remember.
pub(super) struct Source<'a> {
    pub lines: Lines<'a>,
    /// The box that the caller asked for.
    pub shape: Option<Shape>,
    /// Whether any entry has come out yet.
    pub begun: bool,
    /// The header of the CSV records being read.
    pub columns: Option<record::Columns>,
    /// Lists that are open around the next nested one.
    pub depth: usize,
}

/// What a layout made of the lines that it took.
pub(super) enum Found {
    Entry {
        line: usize,
        name: Option<String>,
        grid: Result<Grid, String>,
    },
    /// A header or the like.
    Nothing,
}

/// Reads from the next line on, or returns `None` and leaves the lines alone.
type Layout = fn(&mut Source<'_>) -> Option<Found>;

/// Most particular first. The last takes whatever is left.
const LAYOUTS: &[Layout] = &[record::csv, record::json, nested::read, line::read, rows::read];

/// Streams the puzzles of a text, whatever their layout. An entry that cannot be read is an error in
/// its place, and the rest still come.
pub struct Reader<'a> {
    source: Source<'a>,
    name: String,
}

impl<'a> Reader<'a> {
    /// Reads `input`, which names and messages call `name`.
    pub fn new(input: impl BufRead + Send + 'a, name: impl Into<String>) -> Self {
        let source = Source { lines: Lines::new(input), shape: None, begun: false, columns: None, depth: 0 };
        Self { source, name: name.into() }
    }

    /// Fixes the box shape, where the usual one for the size is not wanted.
    #[must_use]
    pub fn shape(mut self, shape: Option<Shape>) -> Self {
        self.source.shape = shape;
        self
    }

    fn entry(
        &mut self,
        line: usize,
        name: Option<String>,
        grid: Result<Grid, String>,
    ) -> Result<Puzzle, ReadError> {
        self.source.begun = true;
        let place = format!("{}:{line}", self.name);
        match grid {
            Ok(grid) => Ok(Puzzle::found_at(place, name, grid)),
            Err(reason) => Err(ReadError { place, reason }),
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(next) = self.source.lines.peek(0) {
            // A CSV record may well start with `#`.
            if next.text.trim().is_empty() || is_comment(&next.text) && self.source.columns.is_none() {
                self.source.lines.take();
            } else if let Found::Entry { line, name, grid } =
                LAYOUTS.iter().find_map(|layout| layout(&mut self.source))?
            {
                return Some(self.entry(line, name, grid));
            }
        }
        match self.source.lines.failure.take() {
            Some((line, reason)) => Some(self.entry(line, None, Err(reason))),
            None if !self.source.begun => Some(self.entry(1, None, Err("no puzzle found".into()))),
            None => None,
        }
    }
}
