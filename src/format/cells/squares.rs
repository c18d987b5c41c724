//! Sixteen cells in a line are a 4×4 board, or one row of a 16×16. So it goes for 36, 64, 81 and on.

use super::cell::Cell;

/// A row of a board repeats no value. This many repeats are no slips: the lines are whole boards.
const MANY_REPEATS: usize = 4;

/// Lines of about the same length, which is the area of a small board.
pub struct Square<'a> {
    pub lines: Vec<&'a [Cell]>,
    /// Rules are drawn between them.
    pub is_framed: bool,
    /// No more such lines come before or after.
    pub stands_alone: bool,
}

impl Square<'_> {
    /// Whether the lines are the rows of one large board, rather than a small board each.
    pub fn is_one_board(&self) -> bool {
        let Some(width) = self.lines.first().map(|line| line.len()) else {
            return false;
        };
        let is_large = |cell: &Cell| {
            let is_letter_among_digits = matches!(cell, Cell::Letter(_)) && width == 36;
            cell.least_side() > width.isqrt() || is_letter_among_digits
        };
        let with_large_values = self
            .lines
            .iter()
            .filter(|line| line.iter().any(is_large))
            .count();
        if self.lines.len() > 2 && with_large_values * 2 > self.lines.len() {
            return true;
        }
        let repeated: usize = self.lines.iter().map(|line| repeats(line)).sum();
        if self.lines.len() != width || repeated >= MANY_REPEATS {
            return false;
        }
        let is_empty = |line: &&[Cell]| line.iter().all(|cell| cell.least_side() == 0);
        let has_empty_row = self.stands_alone && repeated == 0 && self.lines.iter().any(is_empty);
        // A puzzle of more than 16 cells has nearly always some value twice.
        let has_no_puzzles = self.stands_alone && repeated == 0 && width > 16;
        with_large_values > 0 || self.is_framed || has_empty_row || has_no_puzzles
    }

    /// Whether `line` is a whole board, whatever the lines around it hold.
    pub fn is_surely_a_board(line: &[Cell]) -> bool {
        let too_large = line
            .iter()
            .filter(|cell| cell.least_side() > line.len().isqrt())
            .count();
        too_large <= 1 && repeats(line) >= MANY_REPEATS
    }
}

/// The values of `line` that an earlier cell of it holds too.
pub fn repeats(line: &[Cell]) -> usize {
    let mut values: Vec<Cell> = line
        .iter()
        .copied()
        .filter(|cell| cell.least_side() > 0)
        .collect();
    let count = values.len();
    values.sort_unstable();
    values.dedup();
    count - values.len()
}
