//! The move of `state.rs` for options of any length, as extra units and cages make them. It is the
//! same move, without the short cuts.

use super::problem::CoverProblem;
use super::state::{NO_OWNER, Slot, State};

impl State {
    /// Picks one of `options` by its weight, or `None` for doing nothing, which weighs `idle` times λ.
    /// `fraction` is a random number from 0 to 1.
    pub fn draw_option(
        &self,
        options: &[u32],
        idle: f32,
        fraction: f32,
        problem: &CoverProblem,
        scratch: &mut Scratch,
    ) -> Option<u32> {
        let idle_weight = idle * self.lambda;
        let mut total = idle_weight;
        scratch.running_totals.clear();
        for &option in options {
            self.list_in_the_way(option, problem, &mut scratch.in_the_way);
            total += self.weight_of_option(option, &scratch.in_the_way);
            scratch.running_totals.push(total);
        }
        let pointer = fraction * total;
        if pointer < idle_weight {
            return None;
        }
        let passed = scratch
            .running_totals
            .partition_point(|&total| total <= pointer);
        options.get(passed).copied()
    }

    fn list_in_the_way(&self, option: u32, problem: &CoverProblem, owners: &mut Vec<u32>) {
        owners.clear();
        problem
            .table()
            .constraints_of(option)
            .for_each(|constraint| {
                let owner = self.slots[usize::from(constraint)].owner;
                if owner != NO_OWNER && !owners.contains(&owner) {
                    owners.push(owner);
                }
            });
    }

    fn weight_of_option(&self, option: u32, in_the_way: &[u32]) -> f32 {
        let own = self.placements[option as usize];
        if own.barred_until > self.moves && !in_the_way.is_empty() {
            return 0.0;
        }
        let of_evicting = |&owner: &u32| self.lambda / self.placements[owner as usize].weight;
        own.weight * in_the_way.iter().map(of_evicting).product::<f32>()
    }

    /// What it evicts is barred for `ban` moves.
    pub fn insert_option(&mut self, option: u32, ban: u32, problem: &CoverProblem) {
        self.moves += 1;
        let slot = Slot {
            owner: option,
            inverse_weight: self.placements[option as usize].weight.recip(),
        };
        for constraint in problem.table().constraints_of(option) {
            let owner = self.slots[usize::from(constraint)].owner;
            if owner != NO_OWNER {
                self.placements[owner as usize].barred_until = self.moves + ban;
                self.evict_option(owner, problem);
            }
            self.holes.remove(constraint);
            self.slots[usize::from(constraint)] = slot;
        }
        self.options_missing = self.options_missing.map(|missing| missing - 1);
    }

    pub fn evict_option(&mut self, option: u32, problem: &CoverProblem) {
        let hole = Slot {
            owner: NO_OWNER,
            inverse_weight: self.lambda.recip(),
        };
        for constraint in problem.table().constraints_of(option) {
            self.slots[usize::from(constraint)] = hole;
            self.holes.insert(constraint);
        }
        self.options_missing = self.options_missing.map(|missing| missing + 1);
    }
}

/// Room to weigh the options of one hole in.
#[derive(Default)]
pub struct Scratch {
    in_the_way: Vec<u32>,
    running_totals: Vec<f32>,
}
