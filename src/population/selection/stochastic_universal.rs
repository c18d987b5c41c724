//! Stochastic universal sampling (Baker, 1987).

use super::wheel::Wheel;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::Rng;

/// One spin of the roulette wheel, with an evenly spaced pointer for each parent.
#[derive(Clone, Copy, Debug)]
pub struct StochasticUniversal;

impl Selection for StochasticUniversal {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let wheel = Wheel::new(ranking);
        let spacing = wheel.circumference() / count as f64;
        let offset = rng.unit();
        let pointers = (0..count).map(|index| (index as f64 + offset) * spacing);
        pointers
            .map(|pointer| wheel.individual_at(pointer))
            .collect()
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
            assert_eq!(
                StochasticUniversal.select(&ranking, 4, &mut Rng::new(seed))[..3],
                [0, 0, 1]
            );
        }
    }
}
