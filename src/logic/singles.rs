//! Naked and hidden singles.

use crate::board::{Candidates, Values};

/// Fills each cell that has one candidate left. Says whether it filled any.
pub(super) fn naked(board: &mut Candidates) -> bool {
    let mut progress = false;
    for cell in 0..board.shape().area() {
        if let Some(value) = board.of(cell).single() {
            board.place(cell, value);
            progress = true;
        }
    }
    progress
}

/// Places each value that has one cell left in some unit. Says whether it placed any.
pub(super) fn hidden(board: &mut Candidates) -> bool {
    let shape = board.shape();
    let mut progress = false;
    for unit in shape.units() {
        let (mut once, mut twice) = (Values::NONE, Values::NONE);
        for cell in shape.cells_of(unit) {
            twice |= once & board.of(cell);
            once |= board.of(cell);
        }
        for value in (once - twice).iter() {
            if let Some(cell) = shape.cells_of(unit).find(|&cell| board.of(cell).contains(value)) {
                board.place(cell, value);
                progress = true;
            }
        }
    }
    progress
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{candidates, grid};

    #[test]
    fn the_last_candidate_of_a_cell_is_placed() {
        let mut board = candidates("12.....3........");
        assert!(naked(&mut board));
        assert_eq!(board.grid().cells()[2..4], [4, 0]);
    }

    #[test]
    fn the_last_place_of_a_value_is_filled() {
        let mut board = candidates("......1..1......");
        assert!(!naked(&mut board));
        assert!(hidden(&mut board));
        assert_eq!(*board.grid(), grid("1.....1..1.....1"));
    }
}
