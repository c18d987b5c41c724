//! A user's function as the move of a local search.

use std::cmp::Ordering;

use super::walk::Walk;
use crate::population::plugins::Instance;
use crate::population::traits::Mutation;
use crate::search::{Ledger, Params, Rng, Slot, Slots, note_iteration};

pub struct PluggedMove(Instance<dyn Mutation>);

impl PluggedMove {
    pub fn new(params: &Params) -> Option<Self> {
        Instance::in_slot(Slot::Move, params).map(Self)
    }

    /// Makes one move, which is one evaluation, and takes it back unless `accepts` its rise in fitness.
    /// A move that the candidates forbid is not made.
    pub fn attempt(
        &mut self,
        walk: &mut Walk,
        rng: &mut Rng,
        ledger: &mut Ledger,
        accepts: impl FnOnce(f64, &mut Rng) -> bool,
    ) {
        note_iteration(ledger.iterations());
        ledger.spend(1);
        let space = &walk.space;
        let before: Vec<u8> = walk.genome().collect();
        let mut grid = space.grid_of(before.iter().copied());
        let called = self.0.call(ledger, |it| it.mutate(&mut grid, space, rng));
        if called.is_err() || self.0.check(&grid, space, false, ledger).is_err() {
            return;
        }
        let after: Vec<u8> = space.genome_of(&grid).collect();
        let keeps_to_candidates = after
            .iter()
            .enumerate()
            .all(|(gene, &value)| space.admits(gene, value));
        if !keeps_to_candidates {
            ledger.note_ignoring_candidates(Slots::only(Slot::Move));
            return;
        }
        let old_fitness = go_to(&before, walk);
        let rise = go_to(&after, walk) - old_fitness;
        if accepts(rise, rng) {
            ledger.note_move(rise.partial_cmp(&0.0).unwrap_or(Ordering::Equal));
            walk.offer(ledger);
        } else {
            go_to(&before, walk);
        }
    }
}

/// Takes the walk to `genome`, and returns its fitness there.
fn go_to(genome: &[u8], walk: &mut Walk) -> f64 {
    for (gene, &value) in (0..).zip(genome) {
        if walk.value(gene) != value {
            walk.set(gene, value);
        }
    }
    let score = walk.score();
    walk.space.scale.decode(score)
}
