//! Two-point crossover. Its vector form is that of multi-point crossover, with three fragments.

use super::inherit::inherit;
use super::multi_point::with_fragments;
use super::one_point::OnePoint;
use crate::board::Grid;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "The child takes the genes between two cuts from the second parent.";
    with_fragments("two-point", summary, 3, TwoPoint)
}

/// The loci between two random cuts are the father's, and the rest the mother's.
#[derive(Clone, Copy, Debug)]
pub struct TwoPoint;

impl Crossover for TwoPoint {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let gaps = space.loci().len().saturating_sub(1);
        if gaps < 2 {
            return OnePoint.cross(mother, father, space, rng);
        }
        let (first_gap, second_gap) = rng.pair(gaps);
        let start = 1 + first_gap.min(second_gap);
        let end = 1 + first_gap.max(second_gap);
        let mut child = mother.clone();
        for locus in space.loci().take(end).skip(start) {
            inherit(&mut child, father, locus);
        }
        child
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn both_forms_agree() {
        crate::population::testing::assert_crosses_alike(super::TwoPoint, "crossover=two-point");
    }
}
