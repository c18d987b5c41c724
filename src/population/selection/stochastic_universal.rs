//! Stochastic universal sampling (Baker, 1987).

use super::wheel::Wheel;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "Stochastic universal sampling is roulette with evenly spaced pointers, so luck matters \
         less.";
    Plugin::selection("sus", summary, |()| StochasticUniversal)
}

/// One spin of the roulette wheel, with an evenly spaced pointer for each parent.
#[derive(Clone, Copy, Debug)]
pub struct StochasticUniversal;

impl Selection for StochasticUniversal {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let wheel = Wheel::new(ranking);
        let spacing = wheel.circumference() / count as f64;
        let offset = rng.unit();
        let pointers = (0..count).map(|index| (index as f64 + offset) * spacing);
        let mut parents: Vec<usize> = pointers
            .map(|pointer| wheel.individual_at(pointer))
            .collect();
        // The wheel gives the copies of an individual side by side, where they would mate.
        rng.shuffle(&mut parents);
        parents
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::testing::assert_selects_in_proportion;

    #[test]
    fn each_is_chosen_by_its_slice() {
        assert_selects_in_proportion(StochasticUniversal, [3.0, 0.0, 7.0, 1.0], [2, 8, 1, 4]);
    }

    #[test]
    fn whole_shares_are_left_to_no_chance() {
        // The slices are 1/2, 1/4, 1/8 and 1/8.
        let ranking = Ranking::new(&[1.0, 3.0, 7.0, 7.0]);
        for seed in 0..100 {
            let mut pool = StochasticUniversal.select(&ranking, 4, &mut Rng::new(seed));
            pool.sort_unstable();
            assert_eq!(pool[..3], [0, 0, 1]);
        }
    }

    #[test]
    fn the_pool_comes_in_a_random_order() {
        let ranking = Ranking::new(&[1.0; 4]);
        let pool = |seed| StochasticUniversal.select(&ranking, 4, &mut Rng::new(seed));
        let orders = std::collections::HashSet::<Vec<usize>>::from_iter((0..500).map(pool));
        assert_eq!(orders.len(), 24);
    }
}
