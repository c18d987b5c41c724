//! The conflicts among the values of a grid, one by one, so that a person can count them.
//!
//! On a full grid, there are as many as [`Grid::conflicts`] says. That count also takes each blank as
//! a value that is missing from its units, which these leave out.

use super::Grid;

/// One repeated value, or one cage whose sum is wrong.
#[derive(serde::Serialize)]
pub struct Conflict {
    /// Such as `column 3`.
    pub place: String,
    /// The two cells that hold one value. `None` for a wrong sum.
    pub cells: Option<[usize; 2]>,
}

/// A value that stands three times in a unit makes two conflicts.
pub fn list_conflicts(grid: &Grid) -> Vec<Conflict> {
    let rules = grid.rules();
    let mut conflicts = Vec::new();
    for clash in grid.clashes() {
        conflicts.push(Conflict {
            place: rules.unit_name(clash.unit),
            cells: Some(clash.cells),
        });
    }
    for cage in rules.cages() {
        let conflict = |cells| Conflict {
            place: cage.name(grid.shape()),
            cells,
        };
        for cells in grid.repeats_among(cage.cells.iter().copied()) {
            conflicts.push(conflict(Some(cells)));
        }
        let values = || cage.cells.iter().map(|&cell| u32::from(grid[cell]));
        if values().all(|value| value != 0) && values().sum::<u32>() != cage.sum {
            conflicts.push(conflict(None));
        }
    }
    conflicts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{sample, sample_names};

    #[test]
    fn a_full_grid_has_as_many_as_its_count_and_a_blank_makes_none() {
        let mut rng = crate::Rng::new(1);
        for name in sample_names() {
            let mut grid = sample(name).unwrap().givens().clone();
            assert!(list_conflicts(&grid).is_empty());
            for cell in 0..grid.cells().len() {
                grid.set(cell, 1 + rng.below(grid.shape().size()) as u8);
            }
            assert_eq!(list_conflicts(&grid).len(), grid.conflicts(), "{name}");
        }
    }
}
