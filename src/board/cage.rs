//! The cages of killer Sudoku.

use serde::{Deserialize, Serialize};

use super::combinations::Due;
use super::shape::Shape;
use super::values::Values;

/// Cells whose values differ, and add up to a sum.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cage {
    /// What the values add up to.
    pub sum: u32,
    /// The cells, by their indices in row order.
    pub cells: Vec<usize>,
}

impl Cage {
    /// A cage. [`Rules::with_cages`](crate::Rules::with_cages) checks it.
    pub fn new(sum: u32, cells: impl Into<Vec<usize>>) -> Self {
        Self {
            sum,
            cells: cells.into(),
        }
    }

    /// The cell in which its sum is written.
    pub(crate) fn first_cell(&self) -> usize {
        self.cells.iter().copied().min().unwrap_or(0)
    }

    /// `the cage of 16 at r1c1`.
    pub(crate) fn name(&self, shape: Shape) -> String {
        let place = shape.cell_name(self.first_cell());
        format!("the cage of {} at {place}", self.sum)
    }

    /// What its blank cells need, on a board of this side that holds `values`.
    pub(crate) fn due(&self, values: &[u8], size: usize) -> Due {
        let mut due = Due {
            count: self.cells.len(),
            sum: self.sum as i32,
            pool: Values::all(size),
        };
        for &cell in &self.cells {
            if values[cell] != 0 {
                due = due.after(values[cell]);
            }
        }
        due
    }

    /// Its cells that are blank or repeat a value, and one more if its sum is wrong.
    pub(crate) fn conflicts(&self, values: &[u8]) -> usize {
        let held = self.cells.iter().map(|&cell| values[cell]);
        let sum: u32 = held.clone().map(u32::from).sum();
        let repeats = self.cells.len() - Values::from_iter(held).len();
        repeats + usize::from(sum != self.sum)
    }

    /// Says why it can be no cage of this board.
    pub(super) fn check(&self, shape: Shape) -> Result<(), String> {
        let sum = self.sum;
        let count = self.cells.len();
        let size = shape.size();
        if count == 0 {
            return Err(format!("a cage of {sum} has no cells"));
        }
        if let Some(cell) = self.cells.iter().find(|&&cell| cell >= shape.area()) {
            let last = shape.area() - 1;
            return Err(format!(
                "a cage of {sum} has the cell {cell}, which is off the board: \
                 the cells of a {size}×{size} run from 0 to {last}"
            ));
        }
        let name = self.name(shape);
        if count > size {
            return Err(format!(
                "{name} has {count} cells, but there are only {size} different values"
            ));
        }
        let pool = Values::all(size);
        let any_sum = Due {
            count,
            sum: 0,
            pool,
        };
        let least = any_sum.least_sum();
        let greatest = any_sum.greatest_sum();
        if !(least as u32..=greatest as u32).contains(&sum) {
            return Err(format!(
                "{name} has an impossible sum: with {count} of the values 1 to {size}, \
                 it must be from {least} to {greatest}"
            ));
        }
        Ok(())
    }
}
