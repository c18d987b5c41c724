//! One-point crossover. Its vector form is that of multi-point crossover, with two fragments.

use super::inherit::inherit;
use super::multi_point::with_fragments;
use crate::board::Grid;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "The child takes one parent's genes up to a cut, and the other's after it.";
    with_fragments("one-point", summary, 2, OnePoint)
}

/// The loci before a random cut are the mother's, and the rest the father's.
#[derive(Clone, Copy, Debug)]
pub struct OnePoint;

impl Crossover for OnePoint {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let gaps = space.loci().len().saturating_sub(1);
        let cut = 1 + rng.below(gaps);
        let mut child = mother.clone();
        for locus in space.loci().skip(cut) {
            inherit(&mut child, father, locus);
        }
        child
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::population::Encoding;
    use crate::population::testing::{assert_crosses_alike, children_of_ones_and_twos};

    #[test]
    fn the_cut_falls_between_rows() {
        let children = BTreeSet::from_iter(children_of_ones_and_twos(
            "crossover=one-point",
            Encoding::Rows,
            16,
        ));
        assert!(
            children
                .iter()
                .eq(["1111111111112222", "1111111122222222", "1111222222222222"])
        );
    }

    #[test]
    fn both_forms_agree() {
        assert_crosses_alike(super::OnePoint, "crossover=one-point");
    }
}
