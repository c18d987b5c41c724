//! Uniform crossover.

use super::inherit::{inherit, inherit_batch};
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::lane_rng::Probability;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::population::workspace::Workspace;
use crate::search::{Plugin, Rng};
use crate::simd::{Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "Each gene comes from either parent by chance. With rows or boxes, a gene is a whole \
         unit.";
    Plugin::vector_crossover("uniform", summary, |it: Uniform| it)
        .sharing_params()
        .only_under(Encoding::MIXABLE)
}

parameters! {
    /// Each locus comes from one parent or the other, by its own coin.
    pub struct Uniform {
        /// The chance that a gene comes from the second parent. At 0.5, a child is mixed the most.
        mix: f64 = 0.5, 0.0..=1.0, tune(0.05, 0.5);
    }
}

impl Crossover for Uniform {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let mut child = mother.clone();
        for locus in space.loci() {
            if rng.chance(self.mix) {
                inherit(&mut child, father, locus);
            }
        }
        child
    }
}

impl Uniform {
    /// The vector form.
    #[inline(always)]
    pub(crate) fn choose_parents<V: Vector>(self, work: &mut Workspace) {
        let mix = Probability::new(self.mix);
        for from_father in &mut work.from_father {
            *from_father = work.lane_rng.chance::<V>(mix).lanes();
        }
    }
}

impl VectorCrossover for Uniform {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        let uniform = *self;
        dispatch!(run.space.backend, uniform.choose_parents(run.work));
        run.work.share_cuts(run.space);
        inherit_batch(parents, children, run);
    }
}

#[cfg(test)]
mod tests {
    use crate::population::Encoding;
    use crate::population::testing::{assert_crosses_alike, children_of_ones_and_twos};

    #[test]
    fn the_father_gives_his_share() {
        let children = children_of_ones_and_twos("mix=0.25", Encoding::Cells, 625);
        let from_father = children.concat().matches('2').count();
        assert!((9700..10300).contains(&from_father), "{from_father}");
    }

    #[test]
    fn both_forms_agree() {
        assert_crosses_alike(super::Uniform { mix: 0.3 }, "mix=0.3");
    }
}
