//! Roulette-wheel, or fitness-proportionate, selection.

use super::wheel::Wheel;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "Each parent is drawn by chance, and a better fitness has a larger chance.";
    Plugin::selection("roulette", summary, |()| Roulette)
}

/// One spin for each parent, of a wheel on which an individual's slice is 1 / (1 + fitness).
#[derive(Clone, Copy, Debug)]
pub struct Roulette;

impl Selection for Roulette {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let wheel = Wheel::new(ranking);
        let mut parents = Vec::with_capacity(count);
        for _ in 0..count {
            let pointer = rng.unit() * wheel.circumference();
            parents.push(wheel.individual_at(pointer));
        }
        parents
    }
}

#[cfg(test)]
mod tests {
    use crate::population::testing::assert_selects_in_proportion;

    #[test]
    fn each_is_chosen_by_its_slice() {
        assert_selects_in_proportion(super::Roulette, [3.0, 0.0, 7.0, 1.0], [2, 8, 1, 4]);
        assert_selects_in_proportion(super::Roulette, [-7.0, -10.0, -3.0, -9.0], [2, 8, 1, 4]);
    }
}
