//! Order crossover, or OX (Davis, 1985).

use super::permutation::{cross_each_unit, random_segment};
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary =
        "In each row or box, a segment is the father's, and the rest keeps the mother's order.";
    Plugin::crossover("order", summary, |()| OrderCrossover).only_under(Encoding::PERMUTATIONS)
}

/// The child takes a segment from its father. Its other values come in the order that they have in
/// its mother, starting after the segment and going round.
///
/// ```
/// use evodoku::operators::OrderCrossover;
///
/// let mother = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/// let father = [4, 5, 2, 1, 8, 7, 6, 9, 3];
/// // The father gives 1 8 7 6. From the second cut on, the mother's other values are 9 2 3 4 5.
/// assert_eq!(OrderCrossover::child(&mother, &father, 3..7), [3, 4, 5, 1, 8, 7, 6, 9, 2]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct OrderCrossover;

impl Crossover for OrderCrossover {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        cross_each_unit(mother, father, space, |mother, father| {
            Self::child(mother, father, random_segment(mother.len(), rng))
        })
    }
}

impl OrderCrossover {
    /// The child of two permutations of the same values.
    pub fn child(mother: &[u8], father: &[u8], segment: std::ops::Range<usize>) -> Vec<u8> {
        let places = (segment.end..mother.len()).chain(0..segment.end);
        let inherited = &father[segment];
        let others = places
            .clone()
            .map(|place| mother[place])
            .filter(|value| !inherited.contains(value));
        let mut child = father.to_vec();
        for (place, value) in places.zip(others) {
            child[place] = value;
        }
        child
    }
}
