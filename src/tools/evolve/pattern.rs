//! A drawing of the cells that are to be givens.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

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

    fn from_lines(lines: &[&str]) -> Option<Self> {
        let readings = [characters, characters_within_a_frame, words, fields];
        readings
            .into_iter()
            .find_map(|cells_of| Self::from_rows(&rows(lines, cells_of)))
    }

    /// `None` unless it has just one puzzle. To the reader an `x` is a blank, so a drawing has no givens.
    fn of_a_puzzle_file(text: &str) -> Option<Self> {
        let puzzle = Reader::new(text.as_bytes(), "").exactly_one().ok()?.ok()?;
        Some(Self::of(puzzle.givens())).filter(|pattern| pattern.marks() > 0)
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
    fields.collect()
}

/// The rows that have any cells.
fn rows<'a>(lines: &[&'a str], cells_of: fn(&str) -> Vec<&str>) -> Vec<Vec<&'a str>> {
    let rows = lines.iter().map(|line| cells_of(line));
    rows.filter(|row| !row.is_empty()).collect()
}

/// A row of marks, such as `xx..x`, has no two different letters side by side.
fn has_a_word(line: &str) -> bool {
    let mut neighbours = line.chars().zip(line.chars().skip(1));
    neighbours.any(|(one, next)| one.is_alphabetic() && next.is_alphabetic() && one != next)
}

/// A line such as `# a heart`, but not `# . . #`.
fn is_comment(line: &str) -> bool {
    line.starts_with("# ") && has_a_word(line)
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_wanted = |line: &&str| !line.is_empty() && !is_comment(line);
        let lines = Vec::from_iter(text.lines().filter(is_wanted));
        let has_a_title = lines.first().is_some_and(|line| has_a_word(line));
        let under_the_title = &lines[usize::from(has_a_title)..];
        let drawn = Self::from_lines(&lines).or_else(|| Self::from_lines(under_the_title));
        let pattern = match drawn {
            Some(pattern) => pattern,
            None => Self::of_a_puzzle_file(text).ok_or_else(|| why_no_square(under_the_title))?,
        };
        if !pattern.is_marked.contains(&false) {
            return Err(Error::input(
                "the pattern marks every cell; only `.`, `0` and `_` are blanks",
            ));
        }
        Ok(pattern)
    }
}

fn why_no_square(lines: &[&str]) -> Error {
    let lengths = Vec::from_iter(rows(lines, characters_within_a_frame).iter().map(Vec::len));
    let how_common = |length: &&usize| lengths.iter().filter(|other| other == length).count();
    let Some(&usual) = lengths.iter().max_by_key(how_common) else {
        return Error::input(
            "the pattern is empty; draw a row on each line, with `.` for a blank and `x` for a given",
        );
    };
    let fault = match lengths.iter().position(|&length| length != usual) {
        Some(row) => format!(
            "most rows of the pattern have {usual} cells, but row {} has {}",
            row + 1,
            lengths[row]
        ),
        None => format!(
            "the pattern is {} cells high and {usual} wide, which is no board",
            lengths.len()
        ),
    };
    Error::input(format!(
        "{fault}; draw one board, and write `.` for each blank, since spaces do not count"
    ))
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
