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

    /// The values of `line`, if it is surely a puzzle: no solution, no mask and no map.
    #[inline]
    pub(super) fn givens_on(line: &[u8; 81]) -> Option<[u8; 81]> {
        // Counting without an early exit lets the compiler use vectors.
        let count =
            |test: fn(u8) -> bool| line.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
        let dots = count(|byte| byte == b'.');
        let zeros = count(|byte| byte == b'0');
        let ones = count(|byte| byte == b'1');
        let larger = count(|byte| (b'2'..=b'9').contains(&byte));
        let blanks = dots.max(zeros);
        let is_a_puzzle = blanks + ones + larger == 81 && blanks > 9 && larger > 0;
        is_a_puzzle.then(|| line.map(|byte| byte.saturating_sub(b'0')))
    }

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
