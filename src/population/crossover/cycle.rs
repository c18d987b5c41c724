//! Cycle crossover, or CX (Oliver, Smith and Holland, 1987).

use super::permutation::{cross_each_unit, place_of};
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "In each row or box, every value keeps the place that it has in one parent.";
    Plugin::crossover("cycle", summary, |()| CycleCrossover).only_under(Encoding::PERMUTATIONS)
}

/// Every value stays in a place that it has in one of the parents.
///
/// A *cycle* is a set of places where both parents hold the same values, in another order. The first
/// cycle comes from the mother, the second from the father, and so on.
///
/// ```
/// use evodoku::operators::CycleCrossover;
///
/// let mother = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/// let father = [9, 3, 7, 8, 2, 6, 5, 1, 4];
/// // The values 1 9 4 8 make one cycle, and 2 3 7 5 make another. The parents agree on the 6.
/// assert_eq!(CycleCrossover::child(&mother, &father), [1, 3, 7, 4, 2, 6, 5, 8, 9]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct CycleCrossover;

impl Crossover for CycleCrossover {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, _: &mut Rng) -> Grid {
        cross_each_unit(mother, father, space, Self::child)
    }
}

impl CycleCrossover {
    /// The child of two permutations. It panics unless they have the same values.
    pub fn child(mother: &[u8], father: &[u8]) -> Vec<u8> {
        let mut child = mother.to_vec();
        let mut is_done: Vec<bool> = mother.iter().zip(father).map(|(a, b)| a == b).collect();
        let mut giver = mother;
        let mut next_giver = father;
        while let Some(mut place) = is_done.iter().position(|&is_done| !is_done) {
            while !is_done[place] {
                is_done[place] = true;
                child[place] = giver[place];
                place = place_of(father[place], mother);
            }
            std::mem::swap(&mut giver, &mut next_giver);
        }
        child
    }
}
