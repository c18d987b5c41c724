//! What cages add to every fitness function: their repeats and blanks, and one for each wrong sum.

use crate::board::Grid;
use crate::population::lane_total::{Counts, LaneTotal};
use crate::population::space::Space;
use crate::population::value_sets::ValueSet;
use crate::simd::{Lanes, Vector};

pub fn cost(grid: &Grid, space: &Space) -> u32 {
    let cages = space.rules().cages().iter();
    cages.map(|cage| cage.conflicts(grid.cells()) as u32).sum()
}

/// The vector form, which adds to `scores`.
#[inline(always)]
pub fn add_costs<V: Vector>(genes: &[Lanes], scores: &mut Counts, space: &Space) {
    let mut costs = LaneTotal::<V>::new();
    for cage in &space.units[space.cages.clone()] {
        let mut repeats = V::splat((cage.given.len() + cage.genes.len()) as u8);
        for piece in 0..space.pieces {
            let mut present = ValueSet::<V>::everywhere(cage.given.bits(), piece);
            for &gene in &cage.genes {
                present = present.union(ValueSet::only(V::load(&genes[usize::from(gene)]), piece));
            }
            repeats = repeats.sub(present.count());
        }

        // A sum may pass 255, so it is kept in two bytes.
        let mut low = V::splat(0);
        let mut high = V::splat(0);
        for &gene in &cage.genes {
            let value = V::load(&genes[usize::from(gene)]).add(V::splat(1));
            low = low.add(value);
            high = high.count_where(low.lt(value));
        }
        let [due_low, due_high] = (cage.lacking_sum as u16).to_le_bytes();
        let is_right = low.is(due_low).and(high.is(due_high));
        costs.add(repeats.count_where(is_right.not()), cage.genes.len() + 1);
    }
    for (score, cost) in scores.iter_mut().zip(costs.total()) {
        *score += cost;
    }
}
