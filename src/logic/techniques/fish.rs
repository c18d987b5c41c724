//! Fish: where a value's places in k rows lie in k columns, the rest of those columns cannot hold it;
//! and the same with rows and columns exchanged.

use super::subsets::closed_sets;
use crate::board::Values;
use crate::logic::step::{Effect, listed};
use crate::logic::{Board, Finds};

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    for (count, name, rating) in [
        (2, "X-wing", 32),
        (3, "swordfish", 38),
        (4, "jellyfish", 52),
    ] {
        for (value, (base, cover)) in board
            .values()
            .flat_map(|value| [(0, board.size), (board.size, 0)].map(|firsts| (value, firsts)))
        {
            if !finds.wants(rating) {
                return;
            }
            let units = |first: usize, lines: Values| {
                lines.iter().map(move |line| first + usize::from(line) - 1)
            };
            let lines = board
                .values()
                .map(|line| (line, board.places(base + usize::from(line) - 1, value)));
            closed_sets(lines, count, &mut |lines, crossings| {
                let others = units(cover, crossings)
                    .flat_map(|unit| board.cells_at(unit, board.places(unit, value) - lines));
                finds.add(
                    name,
                    rating,
                    Effect::Remove(others.map(|cell| (cell, value)).collect()),
                    |names| {
                        let [within, across] =
                            [(base, lines), (cover, crossings)].map(|(first, lines)| {
                                listed(units(first, lines).map(|unit| names.unit(unit)), "and")
                            });
                        format!(
                            "in {within}, {} can only be in {across}",
                            names.value(value)
                        )
                    },
                );
            });
        }
    }
}
