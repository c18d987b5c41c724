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
//!
//! Under other rules a row may be longer, and its `extra_covers` has the rest. An extra unit has a
//! constraint for each value, like any other. So has a cage, though it holds only some values: a further
//! row stands for each of its combinations, and covers the values that this leaves out. Placements and
//! combinations are the *options* of the problem.
//!
//! ```text
//!   a cage of 5 on a 4×4     has a combination    1   2   3   4
//!   combination 1 + 4                x                x   x
//!   combination 2 + 3                x            x           x
//!   a cell of it = 1                              x
//! ```

use std::ops::Range;

use crate::board::{Cage, Candidates, Grid, Rules, Values};

/// With more combinations than this in all its cages, a board is not worth the table.
const MOST_COMBINATIONS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    pub cell: u16,
    pub value: u8,
}

/// What is left to place. There are as many open constraints of each kind as blank cells, and they
/// are numbered kind by kind: cells, rows, columns, boxes. Those of extra units and cages come last.
#[derive(Clone)]
pub struct ExactCover {
    pub grid: Grid,
    pub blanks: usize,
    pub placements: Vec<Placement>,
    /// The four main constraints of each placement.
    pub covers: Vec<[u16; 4]>,
    /// The others of each option, with the placements first. It is empty if there are none.
    extra_covers: Vec<Vec<u16>>,
    constraints: usize,
    /// The options in a solution: one for each blank cell, and one for each cage.
    pub solution_size: usize,
    /// Constraint c has the options `members[starts[c]..starts[c + 1]]`.
    starts: Vec<u32>,
    pub members: Vec<u32>,
}

impl ExactCover {
    /// Says why a board under these rules can have no table.
    pub fn check_rules(rules: &Rules) -> Result<(), String> {
        let mut room = MOST_COMBINATIONS;
        let blanks = vec![0; rules.shape().area()];
        for cage in rules.cages() {
            let due = cage.due(&blanks, rules.shape().size());
            let Some(combinations) = due.combinations(room) else {
                return Err(format!(
                    "it lists every combination of every cage, and this board has over \
                     {MOST_COMBINATIONS}; `exact` and `anneal` need no such list"
                ));
            };
            room -= combinations.len();
        }
        Ok(())
    }

    /// The board must have no clash, and its rules must have passed [`check_rules`](Self::check_rules).
    pub fn new(mut board: Candidates) -> Self {
        board.restrict();
        let mut problem = Self {
            grid: board.grid().clone(),
            blanks: board.grid().blanks(),
            placements: Vec::new(),
            covers: Vec::new(),
            extra_covers: Vec::new(),
            constraints: 0,
            solution_size: board.grid().blanks(),
            starts: Vec::new(),
            members: Vec::new(),
        };
        problem.list_placements(&board);
        for cage in board.rules().cages() {
            problem.add_cage(cage);
        }
        problem.list_members();
        problem
    }

    fn list_placements(&mut self, board: &Candidates) {
        let shape = board.shape();
        let slot = |unit: usize, value: u8| unit * shape.size() + usize::from(value) - 1;
        // The number of the constraint that a unit has a value.
        let rules = board.rules();
        let mut numbers = vec![0_u16; rules.unit_numbers().len() * shape.size()];
        let mut next_number = self.blanks;
        for unit in rules.unit_numbers() {
            for value in board.missing(unit).iter() {
                numbers[slot(unit, value)] = next_number as u16;
                next_number += 1;
            }
        }

        self.constraints = next_number;

        let blank_cells = (0..shape.area()).filter(|&cell| board.grid()[cell] == 0);
        for (cell, cell_constraint) in blank_cells.zip(0..) {
            let units = rules.main_units_of(cell);
            for value in board.of(cell).iter() {
                let [row, column, in_box] = units.map(|unit| numbers[slot(unit, value)]);
                self.placements.push(Placement {
                    cell: cell as u16,
                    value,
                });
                self.covers.push([cell_constraint, row, column, in_box]);
            }
        }

        if rules.has_extras() {
            let in_extra_units = |&Placement { cell, value }: &Placement| {
                let units = rules.extra_units_of(cell.into()).iter();
                units.map(|&unit| numbers[slot(unit, value)]).collect()
            };
            self.extra_covers = self.placements.iter().map(in_extra_units).collect();
        }
    }

    fn add_cage(&mut self, cage: &Cage) {
        let due = self.grid.due_in(cage);
        let possible = due.possible_values();
        let has_a_combination = self.constraints as u16;
        let holds = |value: u8| {
            let lower_values = possible & Values::all(usize::from(value) - 1);
            has_a_combination + 1 + lower_values.len() as u16
        };
        self.constraints += 1 + possible.len();
        self.solution_size += 1;

        for &cell in &cage.cells {
            let first = self
                .placements
                .partition_point(|placement| usize::from(placement.cell) < cell);
            let in_cell = self.placements[first..]
                .iter()
                .take_while(|placement| usize::from(placement.cell) == cell);
            for (placement, covers) in in_cell.zip(&mut self.extra_covers[first..]) {
                covers.push(holds(placement.value));
            }
        }
        for combination in due.combinations(usize::MAX).unwrap_or_default() {
            let mut covers = vec![has_a_combination];
            covers.extend((possible - combination).iter().map(holds));
            self.extra_covers.push(covers);
        }
    }

    /// A counting sort: `starts` has first the lengths, then the ends, and at last the starts.
    fn list_members(&mut self) {
        let mut starts = vec![0; self.constraints() + 1];
        for &constraint in self.covers.as_flattened() {
            starts[usize::from(constraint)] += 1;
        }
        for &constraint in self.extra_covers.iter().flatten() {
            starts[usize::from(constraint)] += 1;
        }
        for constraint in 1..starts.len() {
            starts[constraint] += starts[constraint - 1];
        }
        let mut members = vec![0; starts[self.constraints] as usize];
        let mut add = |option: usize, constraints: &[u16]| {
            for &constraint in constraints {
                let start = &mut starts[usize::from(constraint)];
                *start -= 1;
                members[*start as usize] = option as u32;
            }
        };
        for (placement, covered) in self.covers.iter().enumerate().rev() {
            add(placement, covered);
        }
        for (option, covered) in self.extra_covers.iter().enumerate().rev() {
            add(option, covered);
        }
        self.starts = starts;
        self.members = members;
    }

    pub fn constraints(&self) -> usize {
        self.constraints
    }

    /// The number of placements and combinations.
    pub fn options(&self) -> usize {
        self.covers.len().max(self.extra_covers.len())
    }

    /// Whether every option is a placement with just its four main constraints.
    #[inline]
    pub fn is_uniform(&self) -> bool {
        self.constraints == 4 * self.blanks
    }

    #[inline]
    pub fn extra_constraints_of(&self, option: u32) -> &[u16] {
        let extra = self.extra_covers.get(option as usize);
        extra.map_or(&[], Vec::as_slice)
    }

    pub fn constraints_of(&self, option: u32) -> impl Iterator<Item = u16> {
        let main = self.covers.get(option as usize).into_iter().flatten();
        main.chain(self.extra_constraints_of(option)).copied()
    }

    /// A bound on the options of one constraint.
    pub fn most_members(&self) -> usize {
        let combinations = self.options() - self.placements.len();
        self.grid.shape().size() + combinations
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

    /// The options that cover `constraint`.
    pub fn members_of(&self, constraint: usize) -> &[u32] {
        &self.members[self.span(constraint)]
    }

    /// Makes `grid` the board with these options.
    pub fn write(&self, chosen: impl Iterator<Item = u32>, grid: &mut Grid) {
        let cells = grid.cells_mut();
        cells.copy_from_slice(self.grid.cells());
        for index in chosen {
            if let Some(placement) = self.placements.get(index as usize) {
                cells[usize::from(placement.cell)] = placement.value;
            }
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
