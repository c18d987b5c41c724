//! What a grid of cells turns out to be.

use super::singles::survives_singles;
use super::statement::Statement;
use crate::board::Game;
use crate::board::Grid;

#[derive(Clone, Debug)]
pub enum Finding {
    Puzzle(Reading),

    /// A map or a list that belongs to other rules.
    OtherRules(Box<Statement>),
    Fault(Fault),
}

#[derive(Clone, Debug)]
pub struct Reading {
    /// One with a prime side has no boxes. It is a puzzle only if its rules turn out to have none.
    pub grid: Grid,
    /// A character for each value, unless values were written as the numbers that they are.
    pub symbols: Option<Box<[char]>>,
    pub box_origin: BoxOrigin,
    /// Some cells listed several candidates, and were taken as blanks.
    pub had_pencil_marks: bool,
    pub game: Option<Box<Game>>,
}

/// How the shape of the boxes is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxOrigin {
    Stated,
    /// Nothing says, so it is the usual one for the size.
    Usual,
    /// Nothing says, and the givens speak for upright boxes.
    Turned,
}

#[derive(Clone, Debug)]
pub struct Fault {
    /// The row of the cell at fault, or else 0.
    pub row: usize,
    pub reason: String,
}

impl Reading {
    /// A grid whose values were written as numbers.
    pub fn new(grid: Grid, box_origin: BoxOrigin) -> Self {
        Self {
            grid,
            symbols: None,
            box_origin,
            had_pencil_marks: false,
            game: None,
        }
    }
}

impl Finding {
    pub fn fault(reason: impl Into<String>) -> Self {
        Self::Fault(Fault::from(reason.into()))
    }

    pub fn is_fault(&self) -> bool {
        matches!(self, Self::Fault(_))
    }

    /// Whether it is a map or a list of cages.
    pub fn is_map(&self) -> bool {
        matches!(self, Self::OtherRules(_))
    }

    pub fn row_at_fault(&self) -> usize {
        match self {
            Self::Fault(fault) => fault.row,
            _ => 0,
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match self {
            Self::Puzzle(reading) => Some(&reading.grid),
            _ => None,
        }
    }

    /// Whether it is a puzzle whose givens do not clash, with its boxes either way up.
    pub fn is_sound(&self) -> bool {
        self.passes(|grid| !grid.has_clash())
    }

    /// The same, and placing singles leads to no dead end.
    pub fn survives_singles(&self) -> bool {
        self.passes(survives_singles)
    }

    fn passes(&self, test: fn(&Grid) -> bool) -> bool {
        let Self::Puzzle(Reading {
            grid, box_origin, ..
        }) = self
        else {
            return false;
        };
        let may_turn = *box_origin == BoxOrigin::Usual;
        grid.shape().has_boxes() && (test(grid) || may_turn && test(&grid.with_turned_boxes()))
    }
}

impl From<Statement> for Finding {
    fn from(statement: Statement) -> Self {
        Self::OtherRules(Box::new(statement))
    }
}

impl From<String> for Fault {
    fn from(reason: String) -> Self {
        Self { row: 0, reason }
    }
}
