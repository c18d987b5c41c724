//! Linear rank selection.

use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary =
        "Each parent is drawn by chance, and a better place in the ranking has a larger chance.";
    Plugin::selection("rank", summary, |()| LinearRank)
}

/// Of n individuals, the best has a weight of n, the next n − 1, and the worst 1.
#[derive(Clone, Copy, Debug)]
pub struct LinearRank;

impl Selection for LinearRank {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let order = ranking.best_first();
        let mut parents = Vec::with_capacity(count);
        for _ in 0..count {
            // Of two different numbers from 0 to n, the lower is k in n − k ways.
            let (first, second) = rng.pair(order.len() + 1);
            parents.push(order[first.min(second)]);
        }
        parents
    }
}

#[cfg(test)]
mod tests {
    use crate::population::testing::assert_selects_in_proportion;

    #[test]
    fn each_is_chosen_by_its_rank() {
        assert_selects_in_proportion(super::LinearRank, [3.0, 0.0, 7.0, 1.0], [2, 4, 1, 3]);
    }
}
