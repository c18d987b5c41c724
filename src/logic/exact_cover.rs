//! A board as an exact-cover problem.
//!
//! A *placement* is a value in a cell. It *covers* four *constraints*: that its cell has a value, and
//! that its row, its column and its box each have that value. A solution covers every constraint once.
//!
//! ```text
//!   . . | 3 4                     constraints
//!   3 4 | 1 2       placement     cell    row lacks   column lacks   box lacks
//!   ----+----                     a  b     1   2       c1:1  c2:2     1   2
//!   2 1 | 4 3       0: a = 1      x        x            x             x          covers[0] = [0, 2, 4, 6]
//!   4 3 | 2 1       1: b = 2         x         x              x           x      covers[1] = [1, 3, 5, 7]
//! ```
//!
//! `covers` has the rows of this table, and `members` has its columns, one after another.

use std::ops::Range;

use crate::board::{Candidates, Grid};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    pub cell: u16,
    pub value: u8,
}

/// What is left to place. There are as many open constraints of each kind as blank cells, and they
/// are numbered kind by kind: cells, rows, columns, boxes.
#[derive(Clone)]
pub struct ExactCover {
    pub grid: Grid,
    pub blanks: usize,
    pub placements: Vec<Placement>,
    /// The constraints of each placement.
    pub covers: Vec<[u16; 4]>,
    /// Constraint c has the placements `members[starts[c]..starts[c + 1]]`.
    starts: Vec<u32>,
    pub members: Vec<u32>,
}

impl ExactCover {
    /// The board must have no clash.
    pub fn new(mut board: Candidates) -> Self {
        board.restrict();
        let mut problem = Self {
            grid: board.grid().clone(),
            blanks: board.grid().blanks(),
            placements: Vec::new(),
            covers: Vec::new(),
            starts: Vec::new(),
            members: Vec::new(),
        };
        problem.list_placements(&board);
        problem.list_members();
        problem
    }

    fn list_placements(&mut self, board: &Candidates) {
        let shape = board.shape();
        let slot = |unit: usize, value: u8| unit * shape.size() + usize::from(value) - 1;
        // The number of the constraint that a unit has a value.
        let mut numbers = vec![0_u16; 3 * shape.area()];
        let mut next_number = self.blanks;
        for unit in shape.units() {
            for value in board.missing(unit).iter() {
                numbers[slot(unit, value)] = next_number as u16;
                next_number += 1;
            }
        }

        let blank_cells = (0..shape.area()).filter(|&cell| board.grid()[cell] == 0);
        for (cell, cell_constraint) in blank_cells.zip(0..) {
            let units = shape.units_of(cell);
            for value in board.of(cell).iter() {
                let [row, column, in_box] = units.map(|unit| numbers[slot(unit, value)]);
                self.placements.push(Placement {
                    cell: cell as u16,
                    value,
                });
                self.covers.push([cell_constraint, row, column, in_box]);
            }
        }
    }

    /// A counting sort: `starts` has first the lengths, then the ends, and at last the starts.
    fn list_members(&mut self) {
        let mut starts = vec![0; self.constraints() + 1];
        for &constraint in self.covers.as_flattened() {
            starts[usize::from(constraint)] += 1;
        }
        for constraint in 1..starts.len() {
            starts[constraint] += starts[constraint - 1];
        }
        let mut members = vec![0; 4 * self.covers.len()];
        for (placement, covered) in self.covers.iter().enumerate().rev() {
            for &constraint in covered {
                let start = &mut starts[usize::from(constraint)];
                *start -= 1;
                members[*start as usize] = placement as u32;
            }
        }
        self.starts = starts;
        self.members = members;
    }

    pub fn constraints(&self) -> usize {
        4 * self.blanks
    }

    /// The mean number of candidates of a blank cell.
    pub fn mean_candidates(&self) -> f64 {
        self.covers.len() as f64 / self.blanks as f64
    }

    /// Where the placements of `constraint` stand in `members`.
    #[inline]
    pub fn span(&self, constraint: usize) -> Range<usize> {
        self.starts[constraint] as usize..self.starts[constraint + 1] as usize
    }

    /// The placements that cover `constraint`.
    pub fn members_of(&self, constraint: usize) -> &[u32] {
        &self.members[self.span(constraint)]
    }

    /// Makes `grid` the board with these placements.
    pub fn write(&self, chosen: impl Iterator<Item = u32>, grid: &mut Grid) {
        let cells = grid.cells_mut();
        cells.copy_from_slice(self.grid.cells());
        for index in chosen {
            let placement = self.placements[index as usize];
            cells[usize::from(placement.cell)] = placement.value;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::candidates;

    #[test]
    fn the_picture_is_right() {
        let problem = ExactCover::new(candidates("..34341221434321"));
        assert_eq!(problem.covers, [[0, 2, 4, 6], [1, 3, 5, 7]]);
        assert_eq!(problem.members_of(5), [1]);
    }
}
