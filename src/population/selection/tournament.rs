//! Tournament selection.

use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "A few individuals are drawn at random, and the best of them becomes a parent.";
    Plugin::selection("tournament", summary, |it: Tournament| it).sharing_params()
}

parameters! {
    /// Each parent is the best of a few individuals drawn at random.
    pub struct Tournament {
        /// The individuals in each tournament. Larger ones favour the best more, and lose diversity
        /// sooner.
        size as "tournament": usize = 3, 1..=100, tune_log(2, 12), basic();
    }
}

impl Selection for Tournament {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let fitness = ranking.fitness();
        let mut parents = Vec::with_capacity(count);
        for _ in 0..count {
            let mut winner = rng.below(fitness.len());
            for _ in 1..self.size {
                let challenger = rng.below(fitness.len());
                if fitness[challenger] < fitness[winner] {
                    winner = challenger;
                }
            }
            parents.push(winner);
        }
        parents
    }
}

#[cfg(test)]
mod tests {
    use crate::population::testing::assert_selects_in_proportion;

    #[test]
    fn the_best_of_four_wins_seven_contests_of_two_in_sixteen() {
        assert_selects_in_proportion(
            super::Tournament { size: 2 },
            [3.0, 0.0, 7.0, 1.0],
            [3, 7, 1, 5],
        );
    }
}
