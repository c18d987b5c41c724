//! Choosing the parent pool.

use super::population::{Population, Ranking, portion};
use crate::kernel::Rng;

choices! {
    pub enum Selection {
        Elite = "elite",
        Roulette = "roulette",
        Rank = "rank",
        Tournament = "tournament",
        Sus = "sus",
        Ring = "ring",
    }
}

parameters! {
    pub struct Selecting {
        /// How parents are chosen; `ring` takes everyone, each with its neighbour as mate
        selection: Selection = Selection::Elite;
        /// The share of the population selected into the parent pool
        parents: f64 = 0.25, 0.001..=1.0;
        /// With `tournament`: individuals in each contest
        tournament: usize = 3, 1..=100;
    }
}

/// The parents of a generation.
#[derive(Default)]
pub struct Pool {
    pub members: Vec<u32>,
    /// Running totals of the selection weights.
    wheel: Vec<f64>,
}

impl Pool {
    /// `ranking` must be that of `population`.
    pub fn choose(
        &mut self,
        how: Selecting,
        population: &Population,
        ranking: &Ranking,
        rng: &mut Rng,
    ) {
        let (size, order) = (population.len, ranking.order());
        let count = portion(how.parents, size).max(2).min(size);
        self.members.clear();
        match how.selection {
            Selection::Elite => self.members.extend(&order[..count]),
            Selection::Ring => self.members.extend(0..size as u32),
            Selection::Tournament => self.members.extend((0..count).filter_map(|_| {
                (0..how.tournament)
                    .map(|_| rng.below(size) as u32)
                    .min_by_key(|&entrant| population.fitness_of(entrant))
            })),
            // Of two different places in 0..=size, the lower is k with odds size - k: linear in rank.
            Selection::Rank => self.members.extend((0..count).map(|_| {
                let (first, second) = rng.pair(size + 1);
                order[first.min(second)]
            })),
            Selection::Roulette => {
                let total = self.weigh(population);
                self.members
                    .extend((0..count).map(|_| pointed_at(&self.wheel, rng.unit() * total)));
            }
            Selection::Sus => {
                let (gap, offset) = (self.weigh(population) / count as f64, rng.unit());
                self.members.extend(
                    (0..count)
                        .map(|pointer| pointed_at(&self.wheel, (pointer as f64 + offset) * gap)),
                );
            }
        }
    }

    /// The fitness of the least fit member.
    pub fn last_parent(&self, population: &Population) -> Option<u32> {
        self.members
            .iter()
            .map(|&member| population.fitness_of(member))
            .max()
    }

    fn weigh(&mut self, population: &Population) -> f64 {
        let mut total = 0.0;
        self.wheel.clear();
        for scores in population.scores() {
            self.wheel.extend(scores.iter().map(|&fitness| {
                total += 1.0 / (1.0 + f64::from(fitness));
                total
            }));
        }
        total
    }
}

fn pointed_at(wheel: &[f64], pointer: f64) -> u32 {
    wheel[..wheel.len() - 1].partition_point(|&total| total <= pointer) as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Simd;
    use crate::kernel::testing::genes_at;

    fn pools(
        selection: Selection,
        parents: f64,
        fitness: [u32; 4],
    ) -> impl Iterator<Item = Vec<u32>> {
        let genes = genes_at(Simd::Scalar);
        let population = Population::scoring(&genes, &fitness);
        let (mut ranking, mut pool, mut rng) = (Ranking::default(), Pool::default(), Rng::new(1));
        ranking.update(&population, &genes);
        (0..10_000).map(move |_| {
            pool.choose(
                Selecting {
                    selection,
                    parents,
                    tournament: 2,
                },
                &population,
                &ranking,
                &mut rng,
            );
            pool.members.clone()
        })
    }

    #[test]
    fn each_selection_has_its_textbook_odds() {
        for (selection, weights) in [
            (Selection::Elite, [0.0, 8.0, 0.0, 8.0]),
            (Selection::Roulette, [2.0, 8.0, 1.0, 4.0]),
            (Selection::Sus, [2.0, 8.0, 1.0, 4.0]),
            (Selection::Rank, [2.0, 4.0, 1.0, 3.0]),
            (Selection::Tournament, [3.0, 7.0, 1.0, 5.0]),
            (Selection::Ring, [1.0; 4]),
        ] {
            let picks: Vec<u32> = pools(selection, 0.5, [3, 0, 7, 1]).flatten().collect();
            for (individual, weight) in (0..).zip(weights) {
                let share = picks.iter().filter(|&&pick| pick == individual).count() as f64
                    / picks.len() as f64;
                assert!(
                    (share - weight / weights.iter().sum::<f64>()).abs() < 0.01,
                    "{selection:?} {individual}"
                );
            }
        }
    }

    #[test]
    fn stochastic_universal_sampling_leaves_whole_shares_to_no_chance() {
        // The weights are 1/2, 1/4, 1/8 and 1/8.
        assert!(pools(Selection::Sus, 1.0, [1, 3, 7, 7]).all(|pool| pool[..3] == [0, 0, 1]));
    }
}
