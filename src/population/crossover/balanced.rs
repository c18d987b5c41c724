//! Balanced uniform crossover.

use super::inherit::{inherit, inherit_batch};
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::population::workspace::Workspace;
use crate::search::{Plugin, Rng};
use crate::simd::{Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "It is like uniform, but leans towards the parent that has given fewer genes.";
    Plugin::vector_crossover("balanced", summary, |()| Balanced).only_under(Encoding::MIXABLE)
}

/// As uniform crossover, but each locus shifts the probability a tenth towards the parent that did
/// not give it. So both give nearly half.
#[derive(Clone, Copy, Debug)]
pub struct Balanced;

impl Crossover for Balanced {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let mut child = mother.clone();
        // At 0 and 10 the outcome is sure, so this stays between them.
        let mut tenths_for_father = 5;
        for locus in space.loci() {
            if rng.below(10) < tenths_for_father {
                inherit(&mut child, father, locus);
                tenths_for_father -= 1;
            } else {
                tenths_for_father += 1;
            }
        }
        child
    }
}

impl Balanced {
    /// The vector form.
    #[inline(always)]
    pub(crate) fn choose_parents<V: Vector>(self, work: &mut Workspace) {
        let mut tenths_for_father = V::splat(5);
        for from_father in &mut work.from_father {
            let is_fathers = work.lane_rng.below(V::splat(10)).lt(tenths_for_father);
            // A mask is −1 where it is set, so this is −1 or 1.
            let shift = is_fathers.or(V::splat(1));
            tenths_for_father = tenths_for_father.add(shift);
            *from_father = is_fathers.lanes();
        }
    }
}

impl VectorCrossover for Balanced {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        dispatch!(run.space.backend, Balanced.choose_parents(run.work));
        run.work.share_cuts(run.space);
        inherit_batch(parents, children, run);
    }
}

#[cfg(test)]
mod tests {
    use crate::population::Encoding;
    use crate::population::testing::{assert_crosses_alike, children_of_ones_and_twos};

    #[test]
    fn it_stays_level() {
        for child in children_of_ones_and_twos("crossover=balanced", Encoding::Cells, 625) {
            assert!((310..=315).contains(&child.matches('2').count()), "{child}");
        }
    }

    #[test]
    fn both_forms_agree() {
        assert_crosses_alike(super::Balanced, "crossover=balanced");
    }
}
