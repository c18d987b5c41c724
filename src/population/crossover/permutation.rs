//! What the crossovers of permutations share. Each works within a row or box, on its free cells.

use std::ops::Range;

use crate::board::Grid;
use crate::population::space::Space;
use crate::search::Rng;

/// The child whose every row or box is what `cross` makes of the parents' values there.
pub fn cross_each_unit(
    mother: &Grid,
    father: &Grid,
    space: &Space,
    mut cross: impl FnMut(&[u8], &[u8]) -> Vec<u8>,
) -> Grid {
    let mut child = mother.clone();
    // These two lists serve every unit in turn.
    let mut of_mother = Vec::with_capacity(space.size());
    let mut of_father = Vec::with_capacity(space.size());
    for cells in space.loci().filter(|cells| cells.len() > 1) {
        of_mother.clear();
        of_mother.extend(cells.iter().map(|&cell| mother[cell]));
        of_father.clear();
        of_father.extend(cells.iter().map(|&cell| father[cell]));
        for (&cell, value) in cells.iter().zip(cross(&of_mother, &of_father)) {
            child.set(cell, value);
        }
    }
    child
}

/// The places between two different random cuts. A cut may also fall at either end.
pub fn random_segment(length: usize, rng: &mut Rng) -> Range<usize> {
    let (first, second) = rng.pair(length + 1);
    first.min(second)..first.max(second)
}

/// Where `value` stands in `permutation`.
pub fn place_of(value: u8, permutation: &[u8]) -> usize {
    let place = permutation.iter().position(|&other| other == value);
    place.expect("both parents are permutations of the same values")
}
