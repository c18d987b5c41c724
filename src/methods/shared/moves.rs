//! Drawing random moves for a [`Walk`].

use super::walk::Walk;
use crate::board::Shape;
use crate::kernel::Rng;
use crate::search::{Ledger, Stop};

choices! {
    pub enum Move { Swap = "swap", Cycle = "cycle" }
}

/// Room for the longest cycle.
pub type Path = [u16; Shape::MAX_SIZE];

/// A random cycle through a mobile gene that keeps to the candidates. Each gene hands its value to a
/// random taker until the first gene can take one, so it is a swap where it can be. A path that runs
/// into itself gives the loop that it made.
fn cycle_from<'a>(walk: &Walk, start: u16, rng: &mut Rng, path: &'a mut Path) -> &'a [u16] {
    // Each taker goes in front of its giver.
    let mut front = path.len() - 1;
    path[front] = start;
    loop {
        let taker = walk.taker(path[front], rng.bits() as u16);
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

impl Move {
    /// A random move. If a few tries find no swap that the candidates allow, it is a cycle of one
    /// gene, which changes nothing.
    pub fn draw<'a>(self, walk: &Walk, rng: &mut Rng, path: &'a mut Path) -> &'a [u16] {
        for _ in 0..8 {
            let start = walk.mobile[rng.below(walk.mobile.len())];
            if self == Self::Cycle {
                return cycle_from(walk, start, rng, path);
            }
            path[..2].copy_from_slice(&[start, walk.taker(start, rng.bits() as u16)]);
            if walk.accepts(start, path[1]) {
                return &path[..2];
            }
        }
        &path[..1]
    }
}

/// Rearranges the permuted unit `unit` at random.
pub fn reshuffle(walk: &mut Walk, unit: usize, rng: &mut Rng, path: &mut Path) {
    let count = walk.genes.units[unit].genes.len();
    for place in 0..count {
        let genes = &walk.genes.units[unit].genes;
        let gene = genes[place];
        if !walk.genes.restricted {
            walk.apply(&[gene, genes[place + rng.below(count - place)]]);
        } else if walk.genes.genes[usize::from(gene)].allowed.len() > 1 {
            // Fisher–Yates cannot keep to the candidates; a walk of uneven length can.
            for _ in 0..rng.below(4) {
                let cycle = cycle_from(walk, gene, rng, path);
                walk.apply(cycle);
            }
        }
    }
}

/// Leaves the present grid by `kick` random cycles, or with 0 for a wholly new one, and scores that.
pub fn restart(walk: &mut Walk, kick: usize, rng: &mut Rng, ledger: &mut Ledger) {
    let path = &mut [0; Shape::MAX_SIZE];
    if kick == 0 {
        for index in 0..walk.genes.swappable.len() {
            reshuffle(walk, walk.genes.swappable[index], rng, path);
        }
    }
    for _ in 0..kick {
        let cycle = Move::Cycle.draw(walk, rng, path);
        walk.apply(cycle);
    }
    ledger.spend(1);
    walk.offer(ledger);
    if walk.mobile.is_empty() {
        ledger.end(Stop::Stuck);
    }
    ledger.halted(16 * if kick == 0 { walk.genes.len() } else { kick });
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use proptest::prelude::*;

    use super::*;
    use crate::kernel::score::Fitness;
    use crate::kernel::{Encoding, Rng};
    use crate::testing::{grid, planted, problem};

    #[test]
    fn a_reshuffle_gives_every_permutation_alike() {
        let mut walk = Walk::new(
            &problem(&grid("....341221434321"), false, 0),
            Encoding::Rows,
            Fitness::Missing,
        );
        let (mut rng, mut counts) = (Rng::new(1), HashMap::<u64, usize>::new());
        for _ in 0..24_000 {
            reshuffle(&mut walk, 0, &mut rng, &mut [0; _]);
            *counts.entry(walk.hash()).or_default() += 1;
        }
        assert!(
            counts.len() == 24 && counts.values().all(|count| (880..1120).contains(count)),
            "{counts:?}"
        );
    }

    proptest! {
        #![proptest_config(crate::testing::cases(100))]
        #[test]
        fn the_running_score_always_equals_a_full_rescore(
            (givens, _) in planted(),
            encoding in prop::sample::select(vec![Encoding::Rows, Encoding::Boxes]),
            fitness in prop::sample::select(vec![Fitness::Missing, Fitness::Sums, Fitness::Collisions { given: 5, free: 2, empty: 1 }]),
            restrict: bool,
            seed: u64,
        ) {
            let mut walk = Walk::new(&problem(&givens, restrict, seed), encoding, fitness);
            let (mut rng, mut path) = (Rng::new(seed), [0; _]);
            restart(&mut walk, 0, &mut rng, &mut Ledger::open(&givens));
            for kind in [Move::Swap, Move::Cycle].repeat(if walk.mobile.is_empty() { 0 } else { 10 }) {
                let cycle = kind.draw(&walk, &mut rng, &mut path);
                let foretold = (walk.fitness() as i32 + walk.delta(cycle), walk.hash_after(cycle));
                walk.apply(cycle);
                prop_assert_eq!((walk.fitness() as i32, walk.hash()), foretold);
                walk.assert_true(fitness, &givens);
            }
        }
    }
}
