//! Locked candidates: where a unit's places for a value all lie in one other unit, the rest of that
//! other unit cannot hold the value. From a box it is pointing, and from a line claiming.

use crate::logic::step::{Effect, Names};
use crate::logic::{Board, Finds};

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    for (unit, value) in board
        .shape()
        .units()
        .flat_map(|unit| board.values().map(move |value| (unit, value)))
    {
        let mut holders = board.holders(unit, value);
        let (Some(first), true) = (holders.next(), board.places(unit, value).len() > 1) else {
            continue;
        };
        let is_shared = |&(kind, other): &(usize, usize)| {
            other != unit
                && holders
                    .clone()
                    .all(|cell| board.units_of(cell)[kind] == other)
        };
        let Some((_, other)) = board
            .units_of(first)
            .into_iter()
            .enumerate()
            .find(is_shared)
        else {
            continue;
        };
        let kind = unit / board.size;
        let removed: Vec<_> = board
            .holders(other, value)
            .filter(|&cell| board.units_of(cell)[kind] != unit)
            .map(|cell| (cell, value))
            .collect();
        let reason = |names: Names<'_>| {
            format!(
                "in {}, {} can only be in {}",
                names.unit(unit),
                names.value(value),
                names.unit(other)
            )
        };
        let (direct, plain, harder) = if board.is_box(unit) {
            ("direct pointing", "pointing", 0)
        } else {
            ("direct claiming", "claiming", 2)
        };
        // It is direct if it leaves a hidden single in another unit of the first kind.
        for beside in removed.iter().map(|&(cell, _)| board.units_of(cell)[kind]) {
            let mut left = board
                .holders(beside, value)
                .filter(|&cell| !removed.contains(&(cell, value)));
            if let (Some(cell), None) = (left.next(), left.next()) {
                let reason = |names: Names<'_>| {
                    format!(
                        "{}, which leaves it one place in {}",
                        reason(names),
                        names.unit(beside)
                    )
                };
                finds.add(direct, 17 + harder, Effect::Place((cell, value)), reason);
            }
        }
        finds.add(plain, 26 + harder, Effect::Remove(removed), reason);
    }
}
