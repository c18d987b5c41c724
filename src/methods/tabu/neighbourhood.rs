//! The moves that the candidates allow in each unit.
//!
//! They depend only on the arrangement of that unit, and on a small board the search keeps returning to
//! the same few. So the lists are cached by arrangement, in a fixed space.

use crate::local::{MoveKind, ShortCycle, Walk};

/// Which list a slot of the cache holds.
#[derive(Clone, Copy)]
struct Label {
    /// The hash of the unit.
    arrangement: u64,
    length: usize,
}

pub struct Neighbourhood {
    kind: MoveKind,
    slots_per_unit: usize,
    /// The moves that fit in a slot: every swap, and some cycles of three.
    room: usize,
    labels: Vec<Option<Label>>,
    moves: Vec<ShortCycle>,
}

impl Neighbourhood {
    pub fn new(walk: &Walk, kind: MoveKind) -> Self {
        let space = &walk.space;
        // Without candidates every arrangement has the same moves.
        let slots_per_unit = if space.is_restricted {
            (50_000 / space.size().pow(3)).max(1)
        } else {
            1
        };
        let slots = space.swappable.len() * slots_per_unit;
        let widest = space.loci().map(<[usize]>::len).max().unwrap_or(0);
        let room = widest * widest / 2 + 4 * widest;
        Self {
            kind,
            slots_per_unit,
            room,
            labels: vec![None; slots],
            moves: vec![ShortCycle::default(); slots * room],
        }
    }

    /// The moves of swappable unit `index`.
    #[inline]
    pub fn moves(&mut self, walk: &Walk, index: usize) -> &[ShortCycle] {
        let unit = walk.space.swappable[index];
        let arrangement = if walk.space.is_restricted {
            walk.hash_of(unit)
        } else {
            0
        };
        let among_the_units = ((arrangement >> 32) * self.slots_per_unit as u64) >> 32;
        let slot = index * self.slots_per_unit + among_the_units as usize;
        let moves = &mut self.moves[slot * self.room..][..self.room];
        let length = match self.labels[slot] {
            Some(label) if label.arrangement == arrangement => label.length,
            _ => list_moves(&walk.space.units[unit].genes, self.kind, walk, moves),
        };
        self.labels[slot] = Some(Label {
            arrangement,
            length,
        });
        &moves[..length]
    }
}

/// Lists each move from its lowest gene, as many as fit in `list`, and returns their number. A cycle of
/// three is left out if that gene could swap with the one that takes its value.
#[inline(never)]
fn list_moves(genes: &[u16], kind: MoveKind, walk: &Walk, list: &mut [ShortCycle]) -> usize {
    let takers_after = |gene: u16, first: u16| {
        walk.takers(gene)
            .iter()
            .copied()
            .filter(move |&taker| taker > first)
    };
    let mut length = 0;
    for &first in genes {
        for taker in takers_after(first, first) {
            if walk.accepts(first, taker)
                && let Some(slot) = list.get_mut(length)
            {
                *slot = ShortCycle::swap(first, taker);
                length += 1;
            }
        }
    }
    if kind != MoveKind::Cycle {
        return length;
    }
    for &first in genes {
        let cannot_swap = takers_after(first, first).filter(|&taker| !walk.accepts(first, taker));
        for taker in cannot_swap {
            let closing = takers_after(taker, first).filter(|&last| walk.accepts(first, last));
            for last in closing {
                let Some(slot) = list.get_mut(length) else {
                    return length;
                };
                *slot = ShortCycle([first, last, taker]);
                length += 1;
            }
        }
    }
    length
}
