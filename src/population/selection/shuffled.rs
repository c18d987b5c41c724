//! Selection that is blind to fitness.

use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "Parents are drawn at random, whatever their fitness.";
    Plugin::selection("shuffled", summary, |()| Shuffled)
}

/// Different individuals, in a random order.
#[derive(Clone, Copy, Debug)]
pub struct Shuffled;

impl Selection for Shuffled {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let mut everyone = Vec::from_iter(0..ranking.fitness().len());
        rng.shuffle(&mut everyone);
        everyone.truncate(count);
        everyone
    }
}

#[cfg(test)]
mod tests {
    use crate::population::testing::assert_selects_in_proportion;

    #[test]
    fn fitness_makes_no_difference() {
        assert_selects_in_proportion(super::Shuffled, [3.0, 0.0, 7.0, 1.0], [1, 1, 1, 1]);
    }
}
