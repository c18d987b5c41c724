//! Naked and hidden pairs, triples and quads.

use crate::board::{Candidates, Values};

const LARGEST: usize = 4;

/// Where k cells of a unit share k values, no other cell there holds those values; where k values
/// share k cells, those cells hold no others. Says whether that removed a candidate.
pub(super) fn eliminate(board: &mut Candidates) -> bool {
    let mut progress = false;
    for unit in board.shape().units() {
        // Both kinds are one search, over cells' values or over values' cells, each counted from 1.
        let cells: Vec<usize> = board.free_cells(unit).collect();
        let slots = || (1..).zip(cells.iter().copied());
        let by_cell: Vec<(u8, Values)> = slots().map(|(slot, cell)| (slot, board.of(cell))).collect();
        let places =
            |value| by_cell.iter().filter(|entry| entry.1.contains(value)).map(|entry| entry.0).collect();
        let by_value: Vec<(u8, Values)> =
            board.missing(unit).iter().map(|value| (value, places(value))).collect();

        closed_sets(&by_cell, Values::NONE, Values::NONE, &mut |members, values| {
            for (_, cell) in slots().filter(|&(slot, _)| !members.contains(slot)) {
                progress |= board.remove(cell, values);
            }
        });
        closed_sets(&by_value, Values::NONE, Values::NONE, &mut |values, members| {
            for (_, cell) in slots().filter(|&(slot, _)| members.contains(slot)) {
                progress |= board.remove(cell, board.of(cell) - values);
            }
        });
    }
    progress
}

/// Reports each small set of keys whose sets have, between them, as many members as there are keys.
fn closed_sets(
    entries: &[(u8, Values)],
    keys: Values,
    union: Values,
    found: &mut impl FnMut(Values, Values),
) {
    for (index, &(key, set)) in entries.iter().enumerate() {
        let (keys, union) = (keys | Values::only(key), union | set);
        if union.len() == keys.len() {
            found(keys, union);
        } else if (keys.len()..=LARGEST).contains(&union.len()) {
            closed_sets(&entries[index + 1..], keys, union, found);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::candidates;

    #[test]
    fn a_naked_pair_clears_its_values_from_the_unit() {
        let mut board = candidates(&".".repeat(81));
        for cell in [0, 8] {
            board.remove(cell, (3..=9).collect());
        }
        assert!(eliminate(&mut board));
        assert!(board.of(4).iter().eq(3..=9));
        assert!(board.of(0).iter().eq([1, 2]));
    }

    #[test]
    fn a_hidden_pair_clears_other_values_from_its_cells() {
        let mut board = candidates(&".".repeat(81));
        for cell in 1..8 {
            board.remove(cell, [1, 2].into_iter().collect());
        }
        assert!(eliminate(&mut board));
        assert!(board.of(8).iter().eq([1, 2]));
    }
}
