//! Locked candidates: pointing and claiming.

use crate::board::{Candidates, Values};

/// Where a unit's places for a value all lie in one other unit, the rest of that other unit cannot
/// hold the value. Says whether that removed a candidate.
pub(super) fn eliminate(board: &mut Candidates) -> bool {
    let shape = board.shape();
    let size = shape.size();
    let mut progress = false;
    for unit in shape.units() {
        let kind = unit / size;
        // A line is cut up by boxes; a box by rows, and by columns.
        let crossing_kinds: &[usize] = if kind == 2 { &[0, 1] } else { &[2] };
        for &crossing in crossing_kinds {
            let mut parts = vec![Values::NONE; size];
            for cell in shape.cells_of(unit) {
                parts[shape.units_of(cell)[crossing] % size] |= board.of(cell);
            }
            let (mut once, mut twice) = (Values::NONE, Values::NONE);
            for &part in &parts {
                twice |= once & part;
                once |= part;
            }
            for (index, &part) in parts.iter().enumerate().filter(|&(_, &part)| !(part - twice).is_empty()) {
                let outside = |&cell: &usize| shape.units_of(cell)[kind] != unit;
                for cell in shape.cells_of(crossing * size + index).filter(outside) {
                    progress |= board.remove(cell, part - twice);
                }
            }
        }
    }
    progress
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::candidates;

    #[test]
    fn a_value_confined_to_one_row_of_a_box_leaves_the_rest_of_the_row() {
        let mut board = candidates(&format!("{:.<81}", ".........234......567"));
        assert!(board.of(8).contains(1));
        assert!(eliminate(&mut board));
        assert!(!board.of(8).contains(1));
        assert!(board.of(0).contains(1) && board.of(17).contains(1));
    }
}
