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
        let Some(other) = unit_shared_by_all_places(board, unit, value) else {
            continue;
        };
        // Row, column or box.
        let kind = unit / board.size;
        let outside = board
            .holders(other, value)
            .filter(|&cell| board.units_of(cell)[kind] != unit);
        let removed: Vec<Candidate> = outside.map(|cell| Candidate { cell, value }).collect();
        let reason = |names: Names<'_>| {
            let value = names.value(value);
            format!(
                "in {}, {value} can only be in {}",
                names.unit(unit),
                names.unit(other)
            )
        };

        let direct = if board.is_box(unit) {
            DIRECT_POINTING
        } else {
            DIRECT_CLAIMING
        };
        for candidate in &removed {
            let beside = board.units_of(candidate.cell)[kind];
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
        let plain = if board.is_box(unit) {
            POINTING
        } else {
            CLAIMING
        };
        finds.add(plain, Effect::Remove(removed), reason);
    }
}

/// If `value` has several places in `unit`, another unit that has them all.
fn unit_shared_by_all_places(board: &Board, unit: usize, value: u8) -> Option<usize> {
    if board.places(unit, value).len() < 2 {
        return None;
    }
    let mut holders = board.holders(unit, value);
    let units = board.units_of(holders.next()?);
    let is_shared = |kind: usize| {
        holders
            .clone()
            .all(|cell| board.units_of(cell)[kind] == units[kind])
    };
    let kind = (0..3).find(|&kind| units[kind] != unit && is_shared(kind))?;
    Some(units[kind])
}
