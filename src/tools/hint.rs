//! The least help that lets a player go on.

use std::fmt;

use super::check::Checker;
use crate::Error;
use crate::board::{Grid, Puzzle};
use crate::logic::{Step, next_step};

/// One piece of help. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Hint {
    /// One of the player's entries is wrong. It does not say what would be right.
    WrongEntry {
        /// The index of its cell, in row order.
        cell: usize,
        /// In words.
        text: String,
    },
    /// The easiest step.
    Step(Step),
    /// The grid is full, and right.
    Solved,
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongEntry { text, .. } => f.write_str(text),
            Self::Step(step) => step.fmt(f),
            Self::Solved => f.write_str("The puzzle is solved."),
        }
    }
}

impl Checker {
    /// The next step. If the puzzle's file tells a player's entries from the givens, a wrong entry comes first.
    /// It fails, with the reason, on a puzzle that does not have exactly one solution.
    pub fn hint(&self, puzzle: &Puzzle) -> Result<Hint, Error> {
        let Some(game) = &puzzle.game else {
            return self.if_unique(puzzle, |solution, halted| {
                hint_for(puzzle, solution, halted)
            });
        };
        let with_cells = |cells: &Vec<u8>| {
            let grid = puzzle.givens().with_cells(cells.clone())?;
            Ok::<_, Error>(Puzzle::new(puzzle.name(), grid).with_symbols(puzzle.symbols()))
        };
        let played = with_cells(&game.played)?;
        self.if_unique(&with_cells(&game.givens)?, |solution, halted| {
            hint_for(&played, solution, halted)
        })
    }
}

/// `None` if `halted`.
fn hint_for(played: &Puzzle, solution: &Grid, halted: &dyn Fn() -> bool) -> Option<Hint> {
    let grid = played.givens();
    let is_wrong = |&cell: &usize| grid[cell] != 0 && grid[cell] != solution[cell];
    if let Some(cell) = (0..grid.cells().len()).find(is_wrong) {
        let entry = played.symbol(grid[cell]);
        let text = format!(
            "The entry {entry} in {} is wrong.",
            grid.shape().cell_name(cell)
        );
        return Some(Hint::WrongEntry { cell, text });
    }
    if grid.blanks() == 0 {
        return Some(Hint::Solved);
    }
    next_step(played, halted).map(Hint::Step)
}
