//! Uniform crossover.

use super::inherit::inherit;
use crate::board::Grid;
use crate::population::lane_rng::Probability;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::workspace::Workspace;
use crate::search::Rng;
use crate::simd::Vector;

/// Each locus comes from one parent or the other, by its own coin.
#[derive(Clone, Copy, Debug)]
pub struct Uniform {
    /// The probability that a locus is the father's.
    pub mix: f64,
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
