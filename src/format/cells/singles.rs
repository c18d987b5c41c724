//! A closer look at givens that do not clash, to choose between two readings of one grid.

use crate::board::Grid;

/// Places each value that has one place left in a unit. Returns false if a value has none.
pub fn survives_singles(mut grid: Grid) -> bool {
    let units = grid.rules().units();
    let mut units_of_cell = vec![Vec::new(); grid.cells().len()];
    for unit in &units {
        for &cell in unit {
            units_of_cell[cell].push(unit);
        }
    }
    let holds = |grid: &Grid, unit: &[usize], value| unit.iter().any(|&cell| grid[cell] == value);
    let mut blanks = usize::MAX;
    while grid.blanks() < blanks {
        blanks = grid.blanks();
        for unit in &units {
            for value in 1..=grid.shape().size() as u8 {
                if holds(&grid, unit, value) {
                    continue;
                }
                let mut places = unit.clone();
                places.retain(|&cell| grid[cell] == 0);
                places.retain(|&cell| {
                    !units_of_cell[cell]
                        .iter()
                        .any(|unit| holds(&grid, unit, value))
                });
                match places[..] {
                    [] => return false,
                    [only] => grid.set(only, value),
                    _ => {}
                }
            }
        }
    }
    !grid.has_clash()
}
