//! Partially mapped crossover, or PMX (Goldberg and Lingle, 1985).

use super::permutation::{cross_each_unit, place_of, random_segment};
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "In each row or box, a segment is the father's, and swaps mend the rest.";
    Plugin::crossover("pmx", summary, |()| Pmx).only_under(Encoding::PERMUTATIONS)
}

/// The child takes a segment from its father, and keeps its mother's values elsewhere as far as it can.
///
/// Each value of the segment is swapped into its place, so the child stays a permutation.
///
/// ```
/// use evodoku::operators::Pmx;
///
/// let mother = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/// let father = [4, 5, 2, 1, 8, 7, 6, 9, 3];
/// // The father gives 1 8 7 6. The mother's own 1 and 8 then give way to the 4 and the 5.
/// assert_eq!(Pmx::child(&mother, &father, 3..7), [4, 2, 3, 1, 8, 7, 6, 5, 9]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Pmx;

impl Crossover for Pmx {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        cross_each_unit(mother, father, space, |mother, father| {
            Self::child(mother, father, random_segment(mother.len(), rng))
        })
    }
}

impl Pmx {
    /// The child of two permutations. It panics unless they have the same values.
    pub fn child(mother: &[u8], father: &[u8], segment: std::ops::Range<usize>) -> Vec<u8> {
        let mut child = mother.to_vec();
        for place in segment {
            let holder = place_of(father[place], &child);
            child.swap(place, holder);
        }
        child
    }
}
