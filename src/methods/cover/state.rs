//! A clash-free partial grid, and the one move on it: insert a placement, and evict what it clashes with.
//!
//! Each constraint has a [`Slot`] that names its *owner*, the placement that covers it. A constraint
//! with no owner is a *hole*. A move picks a hole, and weighs each placement that would fill it:
//!
//! ```text
//! the hole: "row 1 has a 4"      owners of its other constraints
//!                                cell    column   box
//!   r1c2 = 4                      –        –       –       evicts nothing   weight w
//!   r1c5 = 4                    r1c5=7     –       –       evicts one       weight w · λ / w(r1c5=7)
//!   r1c8 = 4                    r1c8=2   r6c8=4    –       evicts two       weight w · λ² / (…)
//! ```
//!
//! λ is small, so moves that fill the grid are the likeliest, and those that empty it are rare.

use std::hint::select_unpredictable;

use super::problem::CoverProblem;
use crate::logic::{Choice, Holes};
use crate::search::{Totals, count_passed};

pub const NO_OWNER: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Slot {
    pub owner: u32,
    /// 1 / w of the owner, or 1 / λ for a hole. A choice's weight is a product of these, in units of λ³.
    pub inverse_weight: f32,
}

#[derive(Clone, Copy)]
pub struct PlacementState {
    pub weight: f32,
    /// The move from which it may come back by eviction.
    pub barred_until: u32,
}

pub struct State {
    pub slots: Vec<Slot>,
    /// The first so many constraints are cells.
    cells: usize,
    /// The options that a solution still needs, on a table where the holes do not tell.
    pub options_missing: Option<usize>,
    pub placements: Vec<PlacementState>,
    pub holes: Holes,
    /// The moves since the weights were last set.
    pub moves: u32,
    pub lambda: f32,
}

impl State {
    pub fn empty(problem: &CoverProblem) -> Self {
        let table = problem.table();
        let constraints = table.constraints();
        Self {
            cells: table.blanks,
            options_missing: (!table.is_uniform()).then_some(table.solution_size),
            slots: vec![
                Slot {
                    owner: NO_OWNER,
                    inverse_weight: 1.0
                };
                constraints
            ],
            placements: vec![
                PlacementState {
                    weight: 1.0,
                    barred_until: 0
                };
                problem.weights.len()
            ],
            holes: Holes::all(constraints),
            moves: 0,
            lambda: 0.0,
        }
    }

    /// The cells that are blank, and the cages that have no combination.
    #[inline]
    pub fn blanks(&self) -> usize {
        self.options_missing.unwrap_or(self.holes.count() / 4)
    }

    /// The placements of the state.
    pub fn placed(&self) -> impl Iterator<Item = u32> {
        let cells = &self.slots[..self.cells];
        cells
            .iter()
            .map(|slot| slot.owner)
            .filter(|&owner| owner != NO_OWNER)
    }

    /// Sets λ and the weight of each placement, and lifts all bans.
    pub fn set_weights(&mut self, lambda: f32, weights: impl Iterator<Item = f32>) {
        self.lambda = lambda;
        self.moves = 0;
        for (placement, weight) in self.placements.iter_mut().zip(weights) {
            *placement = PlacementState {
                weight,
                barred_until: 0,
            };
        }
        for slot in &mut self.slots {
            let owner = self.placements.get(slot.owner as usize);
            slot.inverse_weight = owner.map_or(lambda, |owner| owner.weight).recip();
        }
    }

    /// Picks one of `choices` by its weight, or `None` for doing nothing, which weighs `idle` times λ.
    /// `fraction` is a random number from 0 to 1.
    #[inline]
    pub fn draw(
        &self,
        choices: &[Choice],
        idle: f32,
        fraction: f32,
        totals: &mut Totals,
    ) -> Option<Choice> {
        let of_a_hole = self.lambda.recip();
        let idle_weight = idle * of_a_hole * of_a_hole;
        let mut total = idle_weight;
        for (choice, running_total) in choices.iter().zip(&mut *totals) {
            total += self.weight_of(choice, of_a_hole);
            *running_total = total;
        }
        let pointer = fraction * total;
        if pointer < idle_weight {
            return None;
        }
        let last = choices.len().checked_sub(1)?;
        Some(choices[count_passed(totals, last, pointer)])
    }

    /// It has no branch, since the processor could predict none of these conditions.
    #[inline(always)]
    fn weight_of(&self, choice: &Choice, of_a_hole: f32) -> f32 {
        let [first, second, third] = choice.others.map(|other| self.slots[usize::from(other)]);
        let placement = self.placements[choice.placement as usize];
        // An owner that is in the way twice is evicted once.
        let is_counted_already = (third.owner == first.owner) | (third.owner == second.owner);
        let of_third = select(is_counted_already, of_a_hole, third.inverse_weight);
        let evicts = first.owner & second.owner & third.owner != NO_OWNER;
        let is_barred = (placement.barred_until > self.moves) & evicts;
        let own_weight = select(is_barred, 0.0, placement.weight);
        (first.inverse_weight * second.inverse_weight) * (of_third * own_weight)
    }

    /// Fills `hole` with `choice`. What that evicts is barred for `ban` moves.
    #[inline]
    pub fn insert(&mut self, hole: u16, choice: Choice, ban: u32, problem: &CoverProblem) {
        self.moves += 1;
        let [first, second, third] = choice
            .others
            .map(|other| self.slots[usize::from(other)].owner);
        // Each owner is written down, but the count moves on only past one that is new. That spares a branch.
        let mut evicted = [NO_OWNER; 4];
        let mut count = 0;
        let third_is_new = (third != first) & (third != second);
        for (owner, is_new) in [(first, true), (second, true), (third, third_is_new)] {
            evicted[count % 4] = owner;
            count += usize::from(is_new & (owner != NO_OWNER));
        }
        for &placement in &evicted[..count] {
            self.placements[placement as usize].barred_until = self.moves + ban;
            self.evict(placement, problem);
        }

        let weight = self.placements[choice.placement as usize].weight;
        let slot = Slot {
            owner: choice.placement,
            inverse_weight: weight.recip(),
        };
        for constraint in [hole, choice.others[0], choice.others[1], choice.others[2]] {
            self.holes.remove(constraint);
            self.slots[usize::from(constraint)] = slot;
        }
    }

    #[inline]
    fn evict(&mut self, placement: u32, problem: &CoverProblem) {
        let hole = Slot {
            owner: NO_OWNER,
            inverse_weight: self.lambda.recip(),
        };
        for constraint in problem.table().covers[placement as usize] {
            self.slots[usize::from(constraint)] = hole;
            self.holes.insert(constraint);
        }
    }

    #[cfg(test)]
    pub fn is_hole(&self, constraint: u16) -> bool {
        self.slots[usize::from(constraint)].owner == NO_OWNER
    }
}

/// `if`, with no branch. Only whole numbers are sure to be selected so.
#[inline(always)]
fn select(condition: bool, yes: f32, no: f32) -> f32 {
    f32::from_bits(select_unpredictable(condition, yes.to_bits(), no.to_bits()))
}
