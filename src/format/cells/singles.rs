//! A closer look at givens that do not clash, to choose between two readings of one grid.

use itertools::{Itertools, iproduct};

use crate::board::Grid;

/// Places each value that has one place left in a unit. Returns false if a value has none.
pub fn survives_singles(givens: &Grid) -> bool {
    let mut grid = givens.clone();
    let units = grid.rules().units();
    let mut units_of_cell = vec![Vec::new(); grid.cells().len()];
    for unit in &units {
        unit.iter().for_each(|&cell| units_of_cell[cell].push(unit));
    }
    let mut blanks = usize::MAX;
    while grid.blanks() < blanks {
        blanks = grid.blanks();
        for (unit, value) in iproduct!(&units, 1..=grid.shape().size() as u8) {
            let lacks_it = |unit: &Vec<usize>| unit.iter().all(|&cell| grid[cell] != value);
            let is_open = |&&cell: &&usize| {
                grid[cell] == 0 && units_of_cell[cell].iter().copied().all(lacks_it)
            };
            match unit.iter().filter(is_open).at_most_one().ok() {
                Some(Some(&only)) => grid.set(only, value),
                Some(None) if lacks_it(unit) => return false,
                _ => {}
            }
        }
    }
    !grid.has_clash()
}
