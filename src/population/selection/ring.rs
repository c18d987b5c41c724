//! No selection at all, as in a cellular genetic algorithm on a ring.

use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "Everyone is a parent, and mates with its neighbour in a ring.";
    Plugin::selection("ring", summary, |()| Ring)
}

/// Everyone in turn, so that each mates with its neighbour. All pressure then comes from survival.
#[derive(Clone, Copy, Debug)]
pub struct Ring;

impl Selection for Ring {
    fn select(&mut self, ranking: &Ranking, count: usize, _: &mut Rng) -> Vec<usize> {
        (0..ranking.fitness().len()).cycle().take(count).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fitness_makes_no_difference() {
        let ranking = Ranking::new(&[3.0, 0.0, 7.0]);
        assert_eq!(Ring.select(&ranking, 3, &mut Rng::new(1)), [0, 1, 2]);
    }
}
