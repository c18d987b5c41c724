//! The commonest file of all: a 9×9 on each line, as 81 digits and dots.
//!
//! An easy puzzle is solved in less time than it takes to make a [`Puzzle`] of it. So such lines
//! travel together, as bare cells. They hold nothing else, and so leave nothing to be judged.

use crate::board::{Grid, Puzzle, Shape};

/// Lines that follow one another in a file.
#[derive(Default)]
pub struct PlainList {
    /// The name of the file, as a place has it.
    pub(super) source: String,
    pub(super) first_line: usize,
    /// The givens of each puzzle.
    pub givens: Vec<[u8; 81]>,
}

impl PlainList {
    /// A longer list would keep other threads waiting for work.
    pub(super) const MOST_PUZZLES: usize = 128;

    /// The one at `index`, if there are so many.
    pub fn puzzle(&self, index: usize) -> Option<Puzzle> {
        let cells = self.givens.get(index)?.to_vec();
        let givens = Grid::new(Shape::new(3, 3).ok()?, cells).ok()?;
        let line = self.first_line + index;
        let mut place = String::with_capacity(self.source.len() + 12);
        place.extend([&self.source, ":", &line.to_string()]);
        Some(Puzzle::new(place, givens))
    }
}
