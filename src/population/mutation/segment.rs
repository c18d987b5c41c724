//! What the mutations that rearrange one row or box share.

use crate::board::Grid;
use crate::population::space::Space;
use crate::search::Rng;

/// Has `change` rearrange the free values of a random unit. It is also given two different places there.
pub fn rearrange_a_unit(
    grid: &mut Grid,
    space: &Space,
    rng: &mut Rng,
    change: impl FnOnce(&mut [u8], usize, usize, &mut Rng),
) {
    if space.swappable.is_empty() {
        return;
    }
    let cells = space.free_cells_of(*rng.choose(&space.swappable));
    let mut values: Vec<u8> = cells.iter().map(|&cell| grid[cell]).collect();
    let (first, second) = rng.pair(cells.len());
    change(&mut values, first, second, rng);
    for (cell, value) in cells.iter().copied().zip(values) {
        grid.set(cell, value);
    }
}
