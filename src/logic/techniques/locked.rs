//! Locked candidates: where a unit's places for a value all lie in one other unit, the rest of that
//! other unit cannot hold the value. From a box it is pointing, and from a line claiming.

use crate::logic::board::{Board, Candidate};
use crate::logic::step::{Effect, Finds, Names, Technique};

const POINTING: Technique = Technique::new("pointing", 26);
const CLAIMING: Technique = Technique::new("claiming", 28);
// It is direct if it leaves a hidden single in another unit of the first one's kind.
const DIRECT_POINTING: Technique = Technique::new("direct pointing", 17);
const DIRECT_CLAIMING: Technique = Technique::new("direct claiming", 19);

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    for (unit, value) in board.units_and_values() {
        if board.places(unit, value).len() < 2 {
            continue;
        }
        let mut holders = board.holders(unit, value);
        let Some(first) = holders.next() else {
            continue;
        };
        for (kind, other) in board.units_of(first).into_iter().enumerate() {
            if other != unit
                && holders
                    .clone()
                    .all(|cell| board.units_of(cell)[kind] == other)
            {
                report(board, unit, other, value, finds);
            }
        }
        for &other in board.rules().extra_units_of(first) {
            if other != unit && holders.clone().all(|cell| board.lies_in(cell, other)) {
                report(board, unit, other, value, finds);
            }
        }
    }
}

/// The places of `value` in `unit` all lie in `other`.
fn report(board: &Board, unit: usize, other: usize, value: u8, finds: &mut Finds<'_>) {
    let outside = board
        .holders(other, value)
        .filter(|&cell| !board.lies_in(cell, unit));
    let removed: Vec<Candidate> = outside.map(|cell| Candidate { cell, value }).collect();
    let reason = |names: Names<'_>| {
        let value = names.value(value);
        format!(
            "in {}, {value} can only be in {}",
            names.unit(unit),
            names.unit(other)
        )
    };

    let (plain, direct) = if board.is_box(unit) {
        (POINTING, DIRECT_POINTING)
    } else {
        (CLAIMING, DIRECT_CLAIMING)
    };
    for candidate in &removed {
        // The unit of the first one's kind. An extra unit has none.
        let Some(&beside) = board.units_of(candidate.cell).get(unit / board.size) else {
            break;
        };
        let places = board
            .holders(beside, value)
            .map(|cell| Candidate { cell, value });
        let mut left = places.filter(|place| !removed.contains(place));
        if let Some(single) = left.next()
            && left.next().is_none()
        {
            finds.add(direct, Effect::Place(single), |names| {
                format!(
                    "{}, which leaves it one place in {}",
                    reason(names),
                    names.unit(beside)
                )
            });
        }
    }
    finds.add(plain, Effect::Remove(removed), reason);
}
