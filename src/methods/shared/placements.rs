//! A board as an exact-cover problem.

use super::propagate::Placement;
use crate::board::{Candidates, Grid};

/// What is left to place. A placement covers four constraints: its cell, and its value in its row,
/// column and box. There are as many open constraints of each kind as blank cells, and they are
/// numbered kind by kind in that order.
#[derive(Clone)]
pub struct Placements {
    pub grid: Grid,
    pub blanks: usize,
    pub placements: Vec<Placement>,
    pub covers: Vec<[u16; 4]>,
    /// Constraint c has the placements `members[starts[c]..starts[c + 1]]`.
    pub starts: Vec<u32>,
    pub members: Vec<u32>,
}

impl Placements {
    /// The board must have no clash.
    pub fn new(mut board: Candidates) -> Self {
        board.restrict();
        let (shape, grid) = (board.shape(), board.grid().clone());
        let (size, blanks) = (shape.size(), grid.blanks());
        let mut numbers = vec![0_u16; 3 * shape.area()];
        let lacking = shape.units().flat_map(|unit| {
            board
                .missing(unit)
                .iter()
                .map(move |value| unit * size + usize::from(value) - 1)
        });
        lacking
            .zip(blanks..)
            .for_each(|(index, number)| numbers[index] = number as u16);

        let (mut placements, mut covers, mut starts) =
            (Vec::new(), Vec::new(), vec![0_u32; 4 * blanks + 1]);
        for (cell, number) in (0..shape.area())
            .filter(|&cell| grid.cells()[cell] == 0)
            .zip(0..)
        {
            let units = shape.units_of(cell);
            for value in board.of(cell).iter() {
                let [row, column, in_box] =
                    units.map(|unit| numbers[unit * size + usize::from(value) - 1]);
                placements.push(Placement {
                    cell: cell as u16,
                    value,
                });
                covers.push([number, row, column, in_box]);
            }
        }
        covers
            .as_flattened()
            .iter()
            .for_each(|&constraint| starts[usize::from(constraint)] += 1);
        (1..starts.len()).for_each(|constraint| starts[constraint] += starts[constraint - 1]);
        let mut members = vec![0; 4 * covers.len()];
        for (placement, covered) in covers.iter().enumerate().rev() {
            for &constraint in covered {
                starts[usize::from(constraint)] -= 1;
                members[starts[usize::from(constraint)] as usize] = placement as u32;
            }
        }
        Self {
            grid,
            blanks,
            placements,
            covers,
            starts,
            members,
        }
    }

    pub fn constraints(&self) -> usize {
        4 * self.blanks
    }

    /// Where the placements of `constraint` stand in `members`.
    #[inline]
    pub fn span(&self, constraint: usize) -> std::ops::Range<usize> {
        self.starts[constraint] as usize..self.starts[constraint + 1] as usize
    }

    pub fn of(&self, constraint: usize) -> &[u32] {
        &self.members[self.span(constraint)]
    }

    /// Makes `grid` the board with these placements.
    pub fn write(&self, chosen: impl Iterator<Item = u32>, grid: &mut Grid) {
        grid.cells_mut().copy_from_slice(self.grid.cells());
        for Placement { cell, value } in chosen.map(|index| self.placements[index as usize]) {
            grid.cells_mut()[usize::from(cell)] = value;
        }
    }
}
