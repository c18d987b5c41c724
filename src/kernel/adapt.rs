//! The adaptation of evolutionary programming: moving repeated values towards ones that repeat less.

use super::{Genes, Lanes, Workspace};

/// What a gene whose value repeats may take instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adapt {
    /// Any value that repeats less.
    Less,
    /// Any of the values that repeat least, which may be its own.
    Least,
    /// It stays as it is.
    None,
}

/// Repeats are added up in a byte, three units at a time.
const MOST_REPEATS: usize = 85;

kernel! {
    /// Adapts the genes of `lanes` in turn, each seeing the changes before it. A blank gene counts as
    /// repeating more than any value.
    pub fn adapt(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, how: Adapt, work: &mut Workspace) {
        if how == Adapt::None {
            return;
        }
        let size = genes.size();
        // How often each value stands in each unit; then in the three units of the gene at hand.
        let mut spare = std::mem::take(&mut work.spare);
        spare.resize((genes.units.len() + 1) * size, Lanes::NONE);
        let (counts, repeats) = spare.split_at_mut(genes.units.len() * size);
        for (unit, counts) in counts.chunks_mut(size).enumerate() {
            for (count, &given) in counts.iter_mut().zip(genes.givens(unit).as_flattened()) {
                *count = Lanes([given; _]);
            }
        }
        for (index, gene) in genes.genes.iter().enumerate() {
            let own = V::load(&block[index]);
            for &value in &genes.options(index).as_flattened()[..gene.allowed.len()] {
                for unit in gene.units {
                    let count = &mut counts[unit * size + usize::from(value)];
                    *count = V::load(count).sub(own.is(value)).lanes();
                }
            }
        }
        for (index, gene) in genes.genes.iter().enumerate() {
            if work.gives_up_at(index) {
                break;
            }
            let (own, options) = (V::load(&block[index]), &genes.options(index).as_flattened()[..gene.allowed.len()]);
            let (mut mine, mut least) = (V::splat(0xFF), V::splat(0xFF));
            for (repeats, &value) in repeats.iter_mut().zip(options) {
                let (held, mut sum) = (own.is(value), V::splat(0));
                for unit in gene.units {
                    let others = V::load(&counts[unit * size + usize::from(value)]).add(held);
                    sum = sum.add(if size > MOST_REPEATS { others.min(V::splat(MOST_REPEATS as u8 - 1)) } else { others });
                }
                (mine, least, *repeats) = (held.select(sum, mine), least.min(sum), sum.lanes());
            }
            // The values on offer are those that repeat less than this.
            let bound = if how == Adapt::Less { mine } else { least.add(V::splat(1)) };
            let (bound, mut offered) = (bound.and(V::load(lanes)).without(mine.is(0)), V::splat(0));
            for repeats in &mut repeats[..options.len()] {
                let on_offer = V::load(repeats).lt(bound);
                (offered, *repeats) = (offered.sub(on_offer), on_offer.lanes());
            }
            let (changed, mut rank, mut new) = (offered.is(0).not(), work.dice.below(offered), own);
            if !changed.any() {
                continue;
            }
            for (on_offer, &value) in repeats.iter().zip(options) {
                let taken = V::load(on_offer).and(rank.is(0));
                let change = own.is(value).and(changed).sub(taken);
                (new, rank) = (taken.select(V::splat(value), new), rank.add(V::load(on_offer)));
                for unit in gene.units {
                    let count = &mut counts[unit * size + usize::from(value)];
                    *count = V::load(count).add(change).lanes();
                }
            }
            block[index] = new.lanes();
        }
        work.spare = spare;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::kernel::testing::{Bed, beds};
    use crate::kernel::{Encoding, LANES};
    use crate::testing::grid;

    #[test]
    fn a_repeated_value_gives_way_to_one_that_repeats_less() {
        // In the units of r1c1, the values 1 to 4 stand 0, 1, 2 and 5 times.
        let taken = |how, own| {
            let mut bed = Bed::plain(&grid(".4324...3...4..."), Encoding::Cells);
            bed.block = bed.clones(&format!("{own}4324...3...4..."));
            adapt(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                how,
                &mut bed.work,
            );
            (0..LANES)
                .map(|lane| bed.grid(lane).cells()[0])
                .collect::<BTreeSet<_>>()
        };
        assert_eq!(taken(Adapt::Less, 4), [1, 2, 3].into());
        assert_eq!(taken(Adapt::Less, 2), [1].into());
        assert_eq!(taken(Adapt::Least, 4), [1].into());
        assert_eq!(taken(Adapt::None, 4), [4].into());
    }

    /// Pairs of equal values within a unit.
    fn repeats(bed: &Bed, lane: usize) -> usize {
        let (grid, shape) = (bed.grid(lane), bed.givens.shape());
        let equal = |unit, cell| {
            shape
                .cells_of(unit)
                .filter(|&other| other < cell && grid.cells()[other] == grid.cells()[cell])
                .count()
        };
        shape
            .units()
            .flat_map(|unit| shape.cells_of(unit).map(move |cell| (unit, cell)))
            .map(|(unit, cell)| equal(unit, cell))
            .sum()
    }

    proptest! {
        #![proptest_config(crate::testing::cases(48))]
        #[test]
        fn adapting_only_ever_lowers_the_repeats(mut bed in beds().prop_filter("cells", |bed| bed.genes.encoding == Encoding::Cells)) {
            let before = [0, 63].map(|lane| (bed.grid(lane), repeats(&bed, lane)));
            adapt(&bed.genes, &mut bed.block.genes, &Lanes::mask(0..63), Adapt::Less, &mut bed.work);
            bed.assert_sound();
            prop_assert!(repeats(&bed, 0) < before[0].1 || bed.grid(0) == before[0].0);
            prop_assert_eq!(&bed.grid(63), &before[1].0);
        }
    }
}
