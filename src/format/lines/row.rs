//! What one line can hold.

use crate::format::cells::Cell;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Blank,
    Comment,
    /// A horizontal line of a frame.
    Rule,
    Row(Row),
    /// Running text, which no layout could want.
    Sentence,
    /// Any other words.
    Prose,
}

/// The cells of one line. They may be a row of a grid, or a whole puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub cells: Vec<Cell>,
    pub spacing: Spacing,
    /// The cells between one bar and the next, if bars divide the row evenly.
    pub box_width: Option<usize>,
    /// Words that follow the cells.
    pub note: Option<Box<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// `53..7....`
    Packed,
    /// `5 3 . . 7 . . . .`
    Spaced,
    /// `5,3,,,7,,,,`, which is the only kind that can have empty cells.
    Fields,
}

impl Row {
    pub fn new(cells: Vec<Cell>, spacing: Spacing) -> Self {
        Self {
            cells,
            spacing,
            box_width: None,
            note: None,
        }
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Whether it could as well be a horizontal line.
    pub fn is_dashes(&self) -> bool {
        self.cells.iter().all(|&cell| cell == Cell::Mark('-'))
    }
}
