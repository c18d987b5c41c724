//! Drawing random moves for a [`Walk`].

use super::walk::Walk;
use crate::board::Shape;
use crate::search::{Ledger, Rng, Stop};

/// If the candidates forbid this many swaps in a row, the move changes nothing.
const TRIES: usize = 8;

choices! {
    pub enum MoveKind {
        /// It exchanges two cells of one row or box.
        Swap = "swap",
        /// It swaps where the candidates allow, and else passes values round more cells.
        Cycle = "cycle",
    } or Plugin
}

/// Room for the longest cycle.
pub type Path = [u16; Shape::MAX_SIZE];

impl MoveKind {
    /// A random move, written into `path`. If no swap is found, it is a cycle of one gene.
    #[inline(always)]
    pub fn draw<'a>(self, walk: &Walk, rng: &mut Rng, path: &'a mut Path) -> &'a [u16] {
        for _ in 0..TRIES {
            let start = *rng.choose(&walk.mobile);
            if self == Self::Cycle {
                return cycle_from(start, walk, rng, path);
            }
            let taker = walk.random_taker(start, rng.bits() as u16);
            path[0] = start;
            path[1] = taker;
            if walk.accepts(start, taker) {
                return &path[..2];
            }
        }
        &path[..1]
    }
}

/// A random cycle through a mobile gene that keeps to the candidates. Each gene hands its value to a
/// random taker until the first gene can take one, so it is a swap where it can be. A path that runs
/// into itself gives the loop that it made.
fn cycle_from<'a>(start: u16, walk: &Walk, rng: &mut Rng, path: &'a mut Path) -> &'a [u16] {
    // Each taker goes in front of its giver.
    let mut front = path.len() - 1;
    path[front] = start;
    loop {
        let taker = walk.random_taker(path[front], rng.bits() as u16);
        if let Some(earlier) = path[front..].iter().position(|&gene| gene == taker) {
            return &path[front..=front + earlier];
        }
        front -= 1;
        path[front] = taker;
        if walk.accepts(start, taker) {
            return &path[front..];
        }
    }
}

/// Rearranges the permuted unit `unit` at random.
pub fn reshuffle(walk: &mut Walk, unit: usize, rng: &mut Rng, path: &mut Path) {
    for index in 0..walk.space.units[unit].genes.len() {
        let genes = &walk.space.units[unit].genes;
        let gene = genes[index];
        if !walk.space.is_restricted {
            walk.apply(&[gene, *rng.choose(&genes[index..])]);
        } else if walk.space.genes[usize::from(gene)].allowed.len() > 1 {
            // Fisher–Yates cannot keep to the candidates; a walk of uneven length can.
            for _ in 0..rng.below(4) {
                let cycle = cycle_from(gene, walk, rng, path);
                walk.apply(cycle);
            }
        }
    }
}

/// Moves to a wholly new grid, and scores it.
pub fn randomise(walk: &mut Walk, rng: &mut Rng, ledger: &mut Ledger) {
    let path = &mut [0; _];
    for index in 0..walk.space.swappable.len() {
        reshuffle(walk, walk.space.swappable[index], rng, path);
    }
    land(walk, walk.space.genes.len(), ledger);
}

/// Leaves the present grid by `count` random cycles, and scores the new one.
pub fn kick(walk: &mut Walk, count: usize, rng: &mut Rng, ledger: &mut Ledger) {
    let path = &mut [0; _];
    for _ in 0..count {
        let cycle = MoveKind::Cycle.draw(walk, rng, path);
        walk.apply(cycle);
    }
    land(walk, count, ledger);
}

/// Counts the grid that `moves` moves have led to as one evaluation.
fn land(walk: &mut Walk, moves: usize, ledger: &mut Ledger) {
    ledger.spend(1);
    walk.offer(ledger);
    if walk.mobile.is_empty() {
        ledger.end(Stop::Stuck);
    }
    ledger.halted(16 * moves);
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use proptest::prelude::*;

    use super::*;
    use crate::population::Encoding;
    use crate::population::fitness::Objective;
    use crate::population::testing::COLLISIONS;
    use crate::search::Rng;
    use crate::testing::{grid, planted, problem};

    #[test]
    fn a_reshuffle_gives_every_permutation_alike() {
        let problem = problem(&grid("....341221434321"), false, 0);
        let mut walk = Walk::new(&problem, Encoding::Rows, Objective::Missing);
        let mut rng = Rng::new(1);
        let mut counts = HashMap::<u64, usize>::new();
        for _ in 0..24_000 {
            reshuffle(&mut walk, 0, &mut rng, &mut [0; _]);
            *counts.entry(walk.hash()).or_default() += 1;
        }
        assert_eq!(counts.len(), 24);
        assert!(
            counts.values().all(|count| (880..1120).contains(count)),
            "{counts:?}"
        );
    }

    proptest! {
        #![proptest_config(crate::testing::cases(100))]
        #[test]
        fn the_running_score_always_equals_a_full_rescore(
            (givens, _) in planted(),
            encoding in prop::sample::select(vec![Encoding::Rows, Encoding::Boxes]),
            objective in prop::sample::select(vec![Objective::Missing, Objective::Sums, COLLISIONS]),
            restrict: bool,
            seed: u64,
        ) {
            let mut walk = Walk::new(&problem(&givens, restrict, seed), encoding, objective);
            let mut rng = Rng::new(seed);
            let mut path = [0; _];
            randomise(&mut walk, &mut rng, &mut Ledger::open(&givens));
            let rounds = if walk.mobile.is_empty() { 0 } else { 10 };
            for kind in [MoveKind::Swap, MoveKind::Cycle].repeat(rounds) {
                let cycle = kind.draw(&walk, &mut rng, &mut path);
                let fitness = walk.fitness().sort_key() as i32 + walk.delta(cycle);
                let hash = walk.hash_after(cycle);
                walk.apply(cycle);
                prop_assert_eq!(walk.fitness().sort_key() as i32, fitness);
                prop_assert_eq!(walk.hash(), hash);
                walk.assert_true(objective);
            }
        }
    }
}
