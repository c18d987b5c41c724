//! The givens that would each make a puzzle's solution unique.
//!
//! Those are the placements that occur in exactly one solution. There may be millions of solutions,
//! but a few dozen show most placements twice. So only the other placements are looked into.

use super::packing::{fix, may_hold, pack, placements, remove};
use super::planes::{Stored, load, propagate, store};
use super::search::{Event, Kernel};
use crate::logic::Placement;
use crate::simd::{Words, dispatch_words};

/// The placements of the solutions that have been found.
#[derive(Default)]
struct Sightings {
    once_or_more: Stored,
    twice_or_more: Stored,
    solutions: Vec<Stored>,
}

/// Applies `operation` to each word of `first` and the same word of `second`.
#[inline(always)]
fn combine(first: &Stored, second: &Stored, operation: impl Fn(u32, u32) -> u32) -> Stored {
    let mut result = *first;
    for (word, &other) in result
        .as_flattened_mut()
        .iter_mut()
        .zip(second.as_flattened())
    {
        *word = operation(*word, other);
    }
    result
}

impl Sightings {
    #[inline(always)]
    fn add(&mut self, solution: &Stored) {
        let again = combine(solution, &self.once_or_more, |new, old| new & old);
        if again == *solution && self.solutions.contains(solution) {
            return;
        }
        self.twice_or_more = combine(&again, &self.twice_or_more, |new, old| new | old);
        self.once_or_more = combine(solution, &self.once_or_more, |new, old| new | old);
        self.solutions.push(*solution);
    }
}

impl Kernel {
    /// The placements that leave `cells` with exactly one solution, in the cells that `is_wanted` accepts.
    pub fn settlers(&mut self, cells: &[u8], is_wanted: impl Fn(usize) -> bool) -> Vec<Placement> {
        let is_open = |cell: usize| cells[cell] == 0 && is_wanted(cell);
        let seen = dispatch_words!(self.backend, W, self.sight::<W>(pack(cells), &is_open));
        let just_once = combine(&seen.once_or_more, &seen.twice_or_more, |once, twice| {
            once & !twice
        });
        let found = placements(just_once);
        found
            .filter(|placement| is_open(placement.cell.into()))
            .collect()
    }

    #[inline(always)]
    fn sight<W: Words>(&mut self, start: Stored, is_open: &impl Fn(usize) -> bool) -> Sightings {
        let mut seen = Sightings::default();
        let Some(mut board) = propagated::<W>(&start) else {
            return seen;
        };
        for Placement { cell, value } in placements(board) {
            let cell = usize::from(cell);
            let is_seen_twice = |seen: &Sightings| may_hold(&seen.twice_or_more, cell, value);
            if is_seen_twice(&seen) || !may_hold(&board, cell, value) || !is_open(cell) {
                continue;
            }
            let mut with_it = board;
            fix(&mut with_it, cell, value);
            self.pending.clear();
            self.pending.push(with_it);
            while !is_seen_twice(&seen) && self.search::<W>(u64::MAX).0 == Event::Solution {
                seen.add(&self.latest);
            }
            // If all its solutions are known, the later searches can do without it.
            if !is_seen_twice(&seen) {
                remove(&mut board, cell, value);
                match propagated::<W>(&board) {
                    Some(narrower) => board = narrower,
                    None => break,
                }
            }
        }
        seen
    }
}

#[inline(always)]
pub(super) fn propagated<W: Words>(state: &Stored) -> Option<Stored> {
    let mut planes = load::<W>(state);
    propagate(&mut planes)?;
    Some(store(&planes))
}
