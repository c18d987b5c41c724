//! Sixteen cells in a line are a 4×4 board, or one row of a 16×16. So it goes for 36, 64, 81 and on.

use itertools::Itertools;

use super::cell::{Cell, count_cells};

/// A row of a board repeats no value. This many repeats are no slips.
pub const MANY_REPEATS: usize = 4;

/// Whether `lines` are the rows of one large board, rather than a small board each.
/// They `stand_alone` if no more such lines come before or after.
pub fn is_one_board(lines: &[Vec<Cell>], is_framed: bool, stand_alone: bool) -> bool {
    let width = lines[0].len();
    let is_large = |cell: &Cell| {
        let is_letter_among_digits = matches!(cell, Cell::Letter(_)) && width == 36;
        cell.least_side() > width.isqrt() || is_letter_among_digits
    };
    let has_large_value = |line: &&Vec<Cell>| line.iter().any(is_large);
    let with_large_values = lines.iter().filter(has_large_value).count();
    if lines.len() > 2 && with_large_values * 2 > lines.len() {
        return true;
    }
    let repeated: usize = lines.iter().map(|line| repeats(line)).sum();
    if lines.len() != width || repeated >= MANY_REPEATS {
        return false;
    }
    let is_empty = |line: &Vec<Cell>| count_cells(line, Cell::is_value) == 0;
    // A puzzle of more than 16 cells has nearly always some value twice.
    let has_no_puzzles = repeated == 0 && (width > 16 || lines.iter().any(is_empty));
    with_large_values > 0 || is_framed || stand_alone && has_no_puzzles
}

/// Whether `line` is a whole board, whatever the lines around it hold.
pub fn is_surely_a_board(line: &[Cell]) -> bool {
    let side = line.len().isqrt();
    let too_large = count_cells(line, |cell| cell.least_side() > side);
    side * side == line.len() && too_large <= 1 && repeats(line) >= MANY_REPEATS
}

/// The values of `line`, each once and in order.
pub fn distinct_values(line: &[Cell]) -> Vec<Cell> {
    let values = line.iter().copied().filter(|cell| cell.is_value());
    values.sorted_unstable().dedup().collect()
}

/// The values of `line` that an earlier cell of it holds too.
pub fn repeats(line: &[Cell]) -> usize {
    count_cells(line, Cell::is_value) - distinct_values(line).len()
}
