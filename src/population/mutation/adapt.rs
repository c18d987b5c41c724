//! The adaptation of evolutionary programming: moving repeated values towards ones that repeat less.

use crate::board::Grid;
use crate::population::block::{Batch, Block};
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::workspace::Workspace;
use crate::search::Rng;
use crate::simd::{Lanes, Vector, dispatch};

choices! {
    /// What a free cell whose value repeats takes instead. The cells adapt in turn, each seeing the
    /// changes before it. It is for the encoding `cells`.
    #[non_exhaustive]
    pub enum Adapt {
        /// A repeated value gives way to any value that repeats less.
        Less = "less",
        /// A repeated value gives way to one of the values that repeat least.
        Least = "least",
        /// Copies are not adapted.
        None = "none",
    }
}

impl Mutation for Adapt {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        for &cell in space.free_cells() {
            // A blank counts as repeating more than any value.
            let own_repeats = match grid[cell] {
                0 => usize::MAX,
                value => grid.repeats(cell, value),
            };
            let mut on_offer = space.candidates(cell);
            let least = on_offer
                .iter()
                .map(|&value| grid.repeats(cell, value))
                .min();
            on_offer.retain(|&value| match self {
                Self::Less => grid.repeats(cell, value) < own_repeats,
                Self::Least => Some(grid.repeats(cell, value)) == least,
                Self::None => false,
            });
            if own_repeats > 0 && !on_offer.is_empty() {
                grid.set(cell, *rng.choose(&on_offer));
            }
        }
    }
}

/// Repeats are added up in a byte, three units at a time.
const MOST_REPEATS: usize = 85;
/// With two diagonals, a window and a cage, there are seven.
const MOST_REPEATS_WITH_EXTRAS: usize = 36;

impl Adapt {
    /// Adapts the individuals of `batch`, and returns the evaluations that it took: one for finding the
    /// repeats of each individual, and one for each candidate of each cell that repeats.
    pub(crate) fn apply(
        self,
        block: &mut Block,
        batch: Batch,
        space: &Space,
        work: &mut Workspace,
    ) -> usize {
        if self == Self::None {
            return 0;
        }
        let lanes = &batch.mask();
        let genes = &mut block.genes;
        let values_scored = if space.has_plain_groups {
            dispatch!(
                space.backend,
                self.mutate_block(genes, lanes, true, space, work)
            )
        } else {
            dispatch!(
                space.backend,
                self.mutate_block(genes, lanes, false, space, work)
            )
        };
        batch.len() + values_scored
    }

    /// The vector form. It keeps count of how often each value stands in each unit.
    #[inline(always)]
    fn mutate_block<V: Vector>(
        self,
        genes: &mut [Lanes],
        lanes: &Lanes,
        are_plain: bool,
        space: &Space,
        work: &mut Workspace,
    ) -> usize {
        let size = space.size();
        let mut values_scored = 0;
        let mut spare = std::mem::take(&mut work.spare);
        spare.resize((space.units.len() + 1) * size, Lanes::NONE);
        // `per_option` has first the repeats of each value of one gene, and then whether it is on offer.
        let (counts, per_option) = spare.split_at_mut(space.units.len() * size);
        count_values::<V>(genes, counts, are_plain, space);
        let most_repeats = if are_plain {
            MOST_REPEATS
        } else {
            MOST_REPEATS_WITH_EXTRAS
        };

        for (index, gene) in space.genes.iter().enumerate() {
            if work.gives_up_at(index) {
                break;
            }
            let own = V::load(&genes[index]);
            let options = options_of(index, space);
            let units = gene.units;
            let groups = gene.groups_or(&units, are_plain);

            let mut own_repeats = V::splat(0xFF);
            let mut least = V::splat(0xFF);
            for (slot, &value) in per_option.iter_mut().zip(options) {
                let is_own = own.is(value);
                let mut repeats = V::splat(0);
                for &unit in groups {
                    let others =
                        V::load(&counts[unit * size + usize::from(value)]).count_down_where(is_own);
                    let capped = if size > most_repeats {
                        others.min(V::splat(most_repeats as u8 - 1))
                    } else {
                        others
                    };
                    repeats = repeats.add(capped);
                }
                own_repeats = is_own.select(repeats, own_repeats);
                least = least.min(repeats);
                *slot = repeats.lanes();
            }

            // The values on offer are those that repeat less than this, which is 0 if none are.
            let bound = if self == Self::Less {
                own_repeats
            } else {
                least.add(V::splat(1))
            };
            let adapts = V::load(lanes).without(own_repeats.is(0));
            values_scored += adapts.bits().count_ones() as usize * options.len();
            let bound = bound.and(adapts);
            let mut offers = V::splat(0);
            for slot in &mut per_option[..options.len()] {
                let is_on_offer = V::load(slot).lt(bound);
                offers = offers.count_where(is_on_offer);
                *slot = is_on_offer.lanes();
            }

            let changes = offers.is(0).not();
            let mut rank = work.lane_rng.below(offers);
            if !changes.any() {
                continue;
            }
            let mut new_value = own;
            for (is_on_offer, &value) in per_option.iter().zip(options) {
                let is_taken = V::load(is_on_offer).and(rank.is(0));
                let is_given_up = own.is(value).and(changes);
                let change_of_count = is_given_up.count_where(is_taken);
                new_value = is_taken.select(V::splat(value), new_value);
                rank = rank.count_down_where(V::load(is_on_offer));
                for &unit in groups {
                    let count = &mut counts[unit * size + usize::from(value)];
                    *count = V::load(count).add(change_of_count).lanes();
                }
            }
            genes[index] = new_value.lanes();
        }
        work.spare = spare;
        values_scored
    }
}

#[inline(always)]
fn options_of(gene: usize, space: &Space) -> &[u8] {
    &space.options_table(gene).as_flattened()[..space.genes[gene].allowed.len()]
}

/// Fills `counts`, by unit and then value.
#[inline(always)]
fn count_values<V: Vector>(genes: &[Lanes], counts: &mut [Lanes], are_plain: bool, space: &Space) {
    let size = space.size();
    for (unit, counts) in counts.chunks_mut(size).enumerate() {
        for (count, &given) in counts
            .iter_mut()
            .zip(space.givens_table(unit).as_flattened())
        {
            *count = Lanes([given; _]);
        }
    }
    for (index, gene) in space.genes.iter().enumerate() {
        let own = V::load(&genes[index]);
        let units = gene.units;
        let groups = gene.groups_or(&units, are_plain);
        for &value in options_of(index, space) {
            for &unit in groups {
                let count = &mut counts[unit * size + usize::from(value)];
                *count = V::load(count).count_where(own.is(value)).lanes();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::{Bed, beds, first_batch};
    use crate::simd::LANES;
    use crate::testing::grid;

    fn apply(adapt: Adapt, bed: &mut Bed) {
        bed.call(|block, run| _ = adapt.apply(block, run.batch, run.space, run.work));
    }

    #[test]
    fn a_repeated_value_gives_way_to_one_that_repeats_less() {
        // In the units of r1c1, the values 1 to 4 stand 0, 1, 2 and 5 times.
        let taken = |adapt: Adapt, own| {
            let mut bed = Bed::without_presolve(&grid(".4324...3...4..."), Encoding::Cells);
            bed.block = bed.clones(&format!("{own}4324...3...4..."));
            apply(adapt, &mut bed);
            (0..LANES)
                .map(|lane| bed.grid(lane)[0])
                .collect::<BTreeSet<_>>()
        };
        assert_eq!(taken(Adapt::Less, 4), [1, 2, 3].into());
        assert_eq!(taken(Adapt::Less, 2), [1].into());
        assert_eq!(taken(Adapt::Least, 4), [1].into());
        assert_eq!(taken(Adapt::None, 4), [4].into());
    }

    #[test]
    fn both_forms_agree() {
        for adapt in [Adapt::Less, Adapt::Least] {
            let bed = Bed::without_presolve(&grid("..34..12.1.34321"), Encoding::Cells);
            bed.assert_forms_agree("4434441241134321", adapt, |bed| apply(adapt, bed));
        }
    }

    fn repeats(grid: &Grid) -> usize {
        (0..grid.cells().len())
            .map(|cell| grid.repeats(cell, grid[cell]))
            .sum()
    }

    proptest! {
        #![proptest_config(crate::testing::cases(48))]
        #[test]
        fn adapting_only_ever_lowers_the_repeats(mut bed in beds(&[Encoding::Cells])) {
            let first = bed.grid(0);
            let last = bed.grid(63);
            Adapt::Less.apply(&mut bed.block, first_batch(63), &bed.space, &mut bed.work);
            bed.assert_sound();
            prop_assert!(repeats(&bed.grid(0)) < repeats(&first) || bed.grid(0) == first);
            prop_assert_eq!(bed.grid(63), last);
        }
    }
}
