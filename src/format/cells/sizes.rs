//! Which numbers of cells make a board.

use super::cell::Cell;
use crate::board::Shape;

/// Whether some board has this side.
pub fn is_side(count: usize) -> bool {
    let divides_into_boxes = || (2..=count.isqrt()).any(|rows| count.is_multiple_of(rows));
    (4..=Shape::MAX_SIZE).contains(&count) && divides_into_boxes()
}

/// Whether this many cells fill some board.
pub fn is_area(count: usize) -> bool {
    let side = count.isqrt();
    side * side == count && is_side(side)
}

/// The message for a board that is too large.
pub fn past_the_limit(side: usize) -> String {
    format!("a {side}×{side} board is outside the limits, 4×4 to 121×121")
}

/// The sides that a board with these givens may have, smallest first. It is for files that do not
/// show their blanks, and so do not show where the board ends.
pub fn likely_sides(givens: impl Iterator<Item = Cell>) -> Vec<usize> {
    let mut needs: Vec<usize> = givens.map(Cell::least_side).collect();
    needs.retain(|&side| side <= Shape::MAX_SIZE);
    needs.sort_unstable();
    let largest = needs.pop().unwrap_or(0);
    // One value that is larger than all the others may be a slip of the finger.
    let second_largest = needs.pop().unwrap_or(0);

    let mut sides = Vec::new();
    for value in [second_largest, largest] {
        // A puzzle need not show its last value.
        for least in [value, value + 1] {
            sides.extend((least..=Shape::MAX_SIZE).find(|&side| is_side(side)));
        }
    }
    // A side just above one that fits every value is too rare to guess, unless it is a square.
    let fits = sides.iter().copied().filter(|&side| side >= largest).min();
    sides.retain(|&side| Some(side) <= fits || side.isqrt().pow(2) == side);
    if largest < 9 {
        sides.push(9);
    }
    sides.sort_unstable();
    sides.dedup();
    sides
}
