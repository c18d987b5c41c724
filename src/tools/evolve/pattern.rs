//! A drawing of the cells that are to be givens.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::board::{Grid, Shape};
use crate::format::Reader;

const BLANKS: [&str; 4] = [".", "0", "_", ""];

/// The cells of a board that are to be givens.
///
/// In a drawing, `.`, `0` and `_` are blanks, and anything else is a mark. So a puzzle is a drawing too.
///
/// ```
/// let pattern: evodoku::Pattern = "x..x\n.x..\n..x.\nx...".parse()?;
/// assert_eq!((pattern.size(), pattern.marks()), (4, 5));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    is_marked: Vec<bool>,
}

impl Pattern {
    /// That of the givens of a puzzle.
    pub fn of(givens: &Grid) -> Self {
        let is_marked = givens.cells().iter().map(|&value| value != 0).collect();
        Self { is_marked }
    }

    /// The number of cells in a row.
    pub fn size(&self) -> usize {
        self.is_marked.len().isqrt()
    }

    /// The number of cells that it marks.
    pub fn marks(&self) -> usize {
        self.cells().count()
    }

    pub(super) fn has(&self, cell: usize) -> bool {
        self.is_marked[cell]
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = usize> {
        (0..self.is_marked.len()).filter(|&cell| self.has(cell))
    }

    /// `None` unless the rows make a square, or one row has all the cells of a square.
    fn from_rows(rows: &[Vec<&str>]) -> Option<Self> {
        let cells = rows.concat();
        let size = cells.len().isqrt();
        let is_square = match rows {
            [_] => size * size == cells.len(),
            _ => rows.iter().all(|row| row.len() == rows.len()),
        };
        let is_marked = cells.iter().map(|cell| !BLANKS.contains(cell)).collect();
        (is_square && (4..=Shape::MAX_SIZE).contains(&size)).then_some(Self { is_marked })
    }
}

fn characters(line: &str) -> Vec<&str> {
    line.matches(|symbol: char| !symbol.is_whitespace())
        .collect()
}

fn is_frame(symbol: char) -> bool {
    "|+-=".contains(symbol) || ('─'..='╿').contains(&symbol)
}

fn characters_within_a_frame(line: &str) -> Vec<&str> {
    line.matches(|symbol: char| !symbol.is_whitespace() && !is_frame(symbol))
        .collect()
}

fn words(line: &str) -> Vec<&str> {
    let words = line.split(|symbol: char| symbol.is_whitespace() || is_frame(symbol));
    words.filter(|word| !word.is_empty()).collect()
}

/// As a spreadsheet saves them.
fn fields(line: &str) -> Vec<&str> {
    let fields = line
        .split([',', ';', '\t'])
        .map(|field| field.trim().trim_matches('"'));
    fields.filter(|_| !line.is_empty()).collect()
}

/// The rows of `text` that have any cells.
fn rows(text: &str, cells_of: fn(&str) -> Vec<&str>) -> Vec<Vec<&str>> {
    text.lines()
        .map(cells_of)
        .filter(|row| !row.is_empty())
        .collect()
}

/// A line such as `# a heart`. A line of marks, such as `# . . #`, has no word.
fn is_comment(line: &str) -> bool {
    let is_word = |word: &str| word.chars().filter(|symbol| symbol.is_alphabetic()).count() > 1;
    line.starts_with("# ") && line.split(' ').any(is_word)
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lines = Vec::from_iter(text.lines().filter(|line| !is_comment(line)));
        let drawing = lines.join("\n");
        let readings = [characters, characters_within_a_frame, words, fields];
        let read = |cells_of| Self::from_rows(&rows(&drawing, cells_of));
        if let Some(pattern) = readings.into_iter().find_map(read) {
            return Ok(pattern);
        }
        let mut puzzles = Reader::new(text.as_bytes(), "").map_while(Result::ok);
        match [puzzles.next(), puzzles.next()] {
            [Some(puzzle), None] => Ok(Self::of(puzzle.givens())),
            [Some(_), Some(_)] => Err(Error::input("it has several puzzles; give one pattern")),
            _ => Err(Error::input(why_no_square(&rows(
                &drawing,
                characters_within_a_frame,
            )))),
        }
    }
}

fn why_no_square(rows: &[Vec<&str>]) -> String {
    let lengths = Vec::from_iter(rows.iter().map(Vec::len));
    let how_common = |length: &&usize| lengths.iter().filter(|other| other == length).count();
    let Some(&usual) = lengths.iter().max_by_key(how_common) else {
        return "the pattern is empty; draw a row on each line, with `.` for a blank and `x` for a given".to_owned();
    };
    let fault = match lengths.iter().position(|&length| length != usual) {
        Some(row) => format!(
            "row {} of the pattern has {} cells, and most rows have {usual}",
            row + 1,
            lengths[row]
        ),
        None if rows.len() == 1 => format!("the pattern has {usual} cells, which make no board"),
        None => format!(
            "the pattern has {} rows of {usual} cells, which make no board",
            rows.len()
        ),
    };
    format!("{fault}; write `.` for each blank")
}

/// On one line, with `x` for a mark.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols = self
            .is_marked
            .iter()
            .map(|&is_marked| if is_marked { 'x' } else { '.' });
        f.write_str(&String::from_iter(symbols))
    }
}
