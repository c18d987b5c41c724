//! What crossover and mutation did to a batch of children, for the run's tally.

use super::block::Block;
use crate::search::{Children, Score, Tally};
use crate::simd::{LANES, Lanes, Vector, each_lane, lane_mask};

/// The fitness of the parents of a batch, by lane.
#[derive(Clone, Copy)]
pub struct ParentScores<'a> {
    pub mothers: &'a [Score; LANES],
    /// It is asked only about a crossed child that has beaten its mother.
    pub father: &'a dyn Fn(usize) -> Score,
}

impl<'a> ParentScores<'a> {
    /// For children that each have one parent.
    pub fn of_one(mothers: &'a [Score; LANES]) -> Self {
        let father = &|_| Score::UNSCORED;
        Self { mothers, father }
    }
}

/// The lanes of the batch that is being bred.
pub struct Births<'a> {
    pub scored: &'a Lanes,
    pub crossed: &'a Lanes,
    pub mutated: &'a Lanes,
}

impl Births<'_> {
    #[inline(always)]
    pub fn count<V: Vector>(&self, children: &Block, parents: ParentScores<'_>, tally: &mut Tally) {
        let mut beats_mother = Lanes::NONE;
        for lane in 0..LANES {
            beats_mother.0[lane] = lane_mask(children.fitness[lane] < parents.mothers[lane]);
        }
        let scored = V::load(self.scored).bits();
        let crossed = V::load(self.crossed).bits();
        let mut better = V::load(&beats_mother).bits() & scored;
        for lane in each_lane(better & crossed) {
            let loses_to_father = children.fitness[lane] >= (parents.father)(lane);
            better ^= u64::from(loses_to_father) << lane;
        }
        tally.add_children(Children {
            scored,
            crossed,
            mutated: V::load(self.mutated).bits(),
            better,
        });
    }
}

/// The lanes in which some gene differs.
#[inline(always)]
pub fn changed_lanes<V: Vector>(before: &[Lanes], after: &[Lanes]) -> Lanes {
    let mut is_same = V::splat(0xFF);
    for (old, new) in before.iter().zip(after) {
        is_same = is_same.and(V::load(old).eq(V::load(new)));
    }
    is_same.is(0).lanes()
}
