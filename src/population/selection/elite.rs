//! Elite selection.

use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "The best individuals become the parents.";
    Plugin::selection("elite", summary, |()| Elite)
}

/// The best individuals, each once.
#[derive(Clone, Copy, Debug)]
pub struct Elite;

impl Selection for Elite {
    fn select(&mut self, ranking: &Ranking, count: usize, _: &mut Rng) -> Vec<usize> {
        let order = ranking.best_first();
        order[..count.min(order.len())].to_vec()
    }
}

#[cfg(test)]
mod tests {
    use crate::population::testing::assert_selects_in_proportion;

    #[test]
    fn only_the_best_are_chosen() {
        assert_selects_in_proportion(super::Elite, [3.0, 0.0, 7.0, 1.0], [0, 1, 0, 1]);
    }
}
