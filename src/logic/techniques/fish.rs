//! Fish: where a value's places in k rows lie in k columns, the rest of those columns cannot hold it;
//! and the same with rows and columns exchanged.

use super::subsets::closed_sets;
use crate::board::Values;
use crate::logic::board::{Board, Candidate};
use crate::logic::step::{Effect, Finds, Names, Technique, listed};

/// Of two, three and four lines.
const FISH: [Technique; 3] = [
    Technique::new("X-wing", 32),
    Technique::new("swordfish", 38),
    Technique::new("jellyfish", 52),
];

/// All rows, or all columns.
#[derive(Clone, Copy)]
struct Direction {
    first_unit: usize,
}

impl Direction {
    /// `line` is counted from 1.
    fn unit(self, line: u8) -> usize {
        self.first_unit + usize::from(line) - 1
    }

    fn name(self, lines: Values, names: Names<'_>) -> String {
        listed(lines.iter().map(|line| names.unit(self.unit(line))))
    }
}

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    let rows = Direction { first_unit: 0 };
    let columns = Direction {
        first_unit: board.size,
    };
    for (count, fish) in (2..).zip(FISH) {
        for value in board.values() {
            for (base, cover) in [(rows, columns), (columns, rows)] {
                if !finds.wants(fish.rating) {
                    return;
                }
                let places_by_line = board
                    .values()
                    .map(|line| (line, board.places(base.unit(line), value)));
                closed_sets(places_by_line, count, &mut |base_lines, cover_lines| {
                    let mut removed = Vec::new();
                    for unit in cover_lines.iter().map(|line| cover.unit(line)) {
                        let others = board.cells_at(unit, board.places(unit, value) - base_lines);
                        removed.extend(others.map(|cell| Candidate { cell, value }));
                    }
                    finds.add(fish, Effect::Remove(removed), |names| {
                        let within = base.name(base_lines, names);
                        let across = cover.name(cover_lines, names);
                        format!(
                            "in {within}, {} can only be in {across}",
                            names.value(value)
                        )
                    });
                });
            }
        }
    }
}
