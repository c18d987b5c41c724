//! What crossover and mutation did to a batch of children, for the run's tally.

use super::block::{Batch, Block};
use crate::search::{Children, Score, Tally};
use crate::simd::{LANES, Lanes, Vector, lane_mask};

/// The fitness of the parents of a batch, by lane.
#[derive(Clone, Copy)]
pub struct ParentScores<'a> {
    pub mothers: &'a [Score; LANES],
    pub fathers: &'a [Score; LANES],
}

impl<'a> ParentScores<'a> {
    /// For children that each have one parent.
    pub fn of_one(mothers: &'a [Score; LANES]) -> Self {
        let fathers = mothers;
        Self { mothers, fathers }
    }
}

/// The batch that is being bred.
pub struct Births<'a> {
    pub scored: Batch,
    pub crossed: &'a Lanes,
    pub mutated: &'a Lanes,
}

impl Births<'_> {
    #[inline(always)]
    pub fn count<V: Vector>(&self, children: &Block, parents: ParentScores<'_>, tally: &mut Tally) {
        let crossed = V::load(self.crossed).bits();
        let mut better = fitter::<V>(&children.fitness, parents.mothers);
        if better & crossed != 0 {
            better &= fitter::<V>(&children.fitness, parents.fathers) | !crossed;
        }
        tally.add_children(Children {
            scored: self.scored.bits(),
            crossed,
            mutated: V::load(self.mutated).bits(),
            better,
        });
    }
}

/// A bit for each lane in which the child is fitter than the parent.
#[inline(always)]
fn fitter<V: Vector>(children: &[Score; LANES], parents: &[Score; LANES]) -> u64 {
    let mut is_fitter = Lanes::NONE;
    for lane in 0..LANES {
        is_fitter.0[lane] = lane_mask(children[lane] < parents[lane]);
    }
    V::load(&is_fitter).bits()
}
