//! One-to-one survival, as in differential evolution: a child competes only with its own mother.

use super::scheme::Scheme;
use crate::population::block::{Batch, Block};
use crate::population::individual::Individual;
use crate::population::lane_rng::Probability;
use crate::population::space::Space;
use crate::population::traits::Survival;
use crate::population::workspace::Workspace;
use crate::search::{Params, Plugin, Rng, Scale};
use crate::simd::{LANES, Lanes, Vector, dispatch, lane_mask};

pub fn plugin() -> Plugin {
    let summary = "Everyone is a mother, and each child competes with its own mother. Selection picks \
         only the fathers.";
    Plugin::survival("one-to-one", summary, |it: OneToOne| it)
        .with_vector_form(|OneToOne { upset }| Scheme::OneToOne { upset })
        .with_brood(|params: Params, size| size * params.value_of::<usize>("children"))
        .sharing_params()
}

/// A child that is worse by more than this never wins.
const LARGEST_MARGIN: usize = 3;

parameters! {
    /// A child replaces its mother if it is no worse.
    /// One that is worse by k, up to 3, still wins with the probability `upset` to the power k.
    pub struct OneToOne {
        /// The chance that a child that is worse by 1 still replaces its parent. Raise it to escape
        /// local optima.
        upset: f64 = 0.0, 0.0..=1.0, tune(0, 0.3), basic();
    }
}

impl Survival for OneToOne {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
    ) -> Vec<Individual> {
        let mut next = parents.to_vec();
        for (index, child) in offspring.iter().enumerate() {
            let mother = &mut next[child.mother.unwrap_or(index % parents.len())];
            if self.wins(child, mother, rng) {
                *mother = child.clone();
            }
        }
        next
    }
}

impl OneToOne {
    /// The rule with no upsets.
    pub(crate) const IF_NO_WORSE: Self = Self { upset: 0.0 };

    /// Whether `child` takes the place of `rival`.
    pub(super) fn wins(self, child: &Individual, rival: &Individual, rng: &mut Rng) -> bool {
        let margin = (0..LARGEST_MARGIN)
            .take_while(|_| rng.chance(self.upset))
            .count();
        child.fitness <= rival.fitness + margin as f64
    }

    /// The vector form. In `batch`, each of `children` may take the place of the one in `mothers`.
    #[inline]
    pub(crate) fn replace(
        self,
        mothers: &mut Block,
        children: &Block,
        batch: Batch,
        space: &Space,
        work: &mut Workspace,
    ) {
        let lanes = &batch.mask();
        if self.upset == 0.0 {
            dispatch!(
                space.backend,
                replace_within(&Lanes::NONE, Scale::Counts, mothers, children, lanes)
            );
        } else {
            dispatch!(
                space.backend,
                self.replace_with_upsets(space.scale, mothers, children, lanes, work)
            );
        }
    }

    #[inline(always)]
    fn replace_with_upsets<V: Vector>(
        self,
        scale: Scale,
        mothers: &mut Block,
        children: &Block,
        lanes: &Lanes,
        work: &mut Workspace,
    ) {
        let upset = Probability::new(self.upset);
        let mut is_still_lucky = V::splat(0xFF);
        let mut margin = V::splat(0);
        for _ in 0..LARGEST_MARGIN {
            is_still_lucky = is_still_lucky.and(work.lane_rng.chance(upset));
            margin = margin.count_where(is_still_lucky);
        }
        // Each call is compiled for its own scale.
        match scale {
            Scale::Counts => {
                replace_within::<V>(&margin.lanes(), Scale::Counts, mothers, children, lanes)
            }
            Scale::Reals => {
                replace_within::<V>(&margin.lanes(), Scale::Reals, mothers, children, lanes)
            }
        }
    }
}

/// A child wins if it is worse by no more than its lane's `margin`.
#[inline(always)]
fn replace_within<V: Vector>(
    margin: &Lanes,
    scale: Scale,
    mothers: &mut Block,
    children: &Block,
    lanes: &Lanes,
) {
    let mut winners = Lanes::NONE;
    for lane in 0..LANES {
        let mother = mothers.fitness[lane];
        let child = children.fitness[lane];
        let is_within = scale.is_within(child, margin.0[lane], mother);
        let wins = is_within & (lanes.0[lane] != 0);
        winners.0[lane] = lane_mask(wins);
        mothers.fitness[lane] = if wins { child } else { mother };
    }
    let winners = V::load(&winners);
    for (mother, child) in mothers.genes.iter_mut().zip(&children.genes) {
        V::load(child).store_where(winners, mother);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::{Bed, first_batch, random_population};
    use crate::testing::grid;

    #[test]
    fn a_child_wins_ties_and_only_in_its_batch() {
        let mut bed = Bed::without_presolve(&grid("1..............."), Encoding::Cells);
        let blocks = random_population(&bed.space, 2 * LANES, &mut Rng::new(3)).blocks;
        let mut next = blocks[0].clone();
        OneToOne::IF_NO_WORSE.replace(
            &mut next,
            &blocks[1],
            first_batch(50),
            &bed.space,
            &mut bed.work,
        );
        for lane in 0..LANES {
            let child_wins = lane < 50 && blocks[1].fitness[lane] <= blocks[0].fitness[lane];
            let winner = &blocks[usize::from(child_wins)];
            assert!(next.genome(lane).eq(winner.genome(lane)));
            assert_eq!(next.fitness[lane], winner.fitness[lane]);
        }
    }

    #[test]
    fn in_both_forms_an_upset_is_rarer_the_worse_the_child() {
        let mut bed = Bed::without_presolve(&grid("1..............."), Encoding::Cells);
        let mut rule = OneToOne { upset: 0.5 };
        for (child, percent) in [(10, 100), (11, 50), (12, 25), (14, 0)] {
            let block = |fitness| Block {
                fitness: [fitness; LANES],
                ..bed.block.clone()
            };
            let plain = |fitness| {
                vec![Individual::new(bed.space.givens().clone(), f64::from(fitness)); LANES]
            };
            let mut vector_wins = 0;
            let mut plain_wins = 0;
            for _ in 0..1000 {
                let mut next = block(10.into());
                rule.replace(
                    &mut next,
                    &block(child.into()),
                    first_batch(LANES),
                    &bed.space,
                    &mut bed.work,
                );
                vector_wins += next
                    .fitness
                    .iter()
                    .filter(|&&fitness| fitness == child.into())
                    .count();
                let next = rule.survivors(&plain(10), &plain(child), &mut bed.work.rng);
                plain_wins += next
                    .iter()
                    .filter(|one| one.fitness == f64::from(child))
                    .count();
            }
            assert_eq!(
                [vector_wins, plain_wins].map(|wins| (wins + 320) / 640),
                [percent; 2]
            );
        }
    }
}
