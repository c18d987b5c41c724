//! The three-parent crosses of the geometric particle swarm.

use super::random::{LaneRng, Odds};
use super::vector::Vector;
use super::{Genes, Lanes, Workspace};

/// The odds of a particle's own best and of its neighbourhood's. Its position has the rest.
#[derive(Clone, Copy)]
pub struct Pull {
    own: Odds,
    /// Given that the own best was not drawn.
    social: Odds,
}

impl Pull {
    /// From the weights of the position, the own best and the neighbourhood's best, which are not all 0.
    pub fn new([inertia, own, social]: [f64; 3]) -> Self {
        let social_otherwise = if social == 0.0 {
            0.0
        } else {
            social / (inertia + social)
        };
        Self {
            own: Odds::new(own / (inertia + own + social)),
            social: Odds::new(social_otherwise),
        }
    }

    #[inline(always)]
    fn masks<V: Vector>(self, dice: &mut LaneRng) -> [V; 2] {
        [dice.chance(self.own), dice.chance(self.social)]
    }
}

#[inline(always)]
fn pick<V: Vector>([own, social]: [V; 2], parents: [&Lanes; 3]) -> V {
    own.select(
        V::load(parents[1]),
        social.select(V::load(parents[2]), V::load(parents[0])),
    )
}

kernel! {
    /// Takes each unit whole from the position, the own best or the neighbourhood's best.
    pub fn cross_units(genes: &Genes, position: &mut [Lanes], bests: [&[Lanes]; 2], pull: Pull, work: &mut Workspace) {
        for locus in &genes.loci {
            let masks = pull.masks::<V>(&mut work.dice);
            for gene in locus.clone() {
                position[gene] = pick(masks, [&position[gene], &bests[0][gene], &bests[1][gene]]).lanes();
            }
        }
    }
}

kernel! {
    /// Takes each cell from one of the three, and swaps its value into that cell in the other two, so
    /// that all stay permutations. A unit that ends up outside the candidates stays as it was.
    pub fn cross_sorting(genes: &Genes, position: &mut [Lanes], bests: [&[Lanes]; 2], pull: Pull, work: &mut Workspace) {
        for locus in &genes.loci {
            work.spare.clear();
            work.spare.extend(locus.clone().flat_map(|gene| [position[gene], bests[0][gene], bests[1][gene]]));
            let (cells, mut fits) = (work.spare.as_chunks_mut::<3>().0, V::splat(0xFF));
            for (place, gene) in locus.clone().enumerate() {
                let displaced = cells[place];
                let value = pick::<V>(pull.masks(&mut work.dice), displaced.each_ref());
                for later in &mut cells[place + 1..] {
                    for (cell, displaced) in later.iter_mut().zip(&displaced) {
                        V::load(displaced).store_where(V::load(cell).eq(value), cell);
                    }
                }
                (cells[place][0], fits) = (value.lanes(), fits.and(value.lookup(genes.allows(gene))));
            }
            for (cell, gene) in cells.iter().zip(locus.clone()) {
                V::load(&cell[0]).store_where(fits, &mut position[gene]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::kernel::testing::{Bed, beds};
    use crate::kernel::{Encoding, LANES, permute};
    use crate::testing::grid;

    type Cross = fn(&Genes, &mut [Lanes], [&[Lanes]; 2], Pull, &mut Workspace);

    /// The rows of many children of parents whose rows are all 1234, 2341 and 4321.
    fn rows(cross: Cross, weights: [f64; 3]) -> Vec<String> {
        let mut bed = Bed::plain(&grid(&".".repeat(16)), Encoding::Rows);
        let parents = ["1234", "2341", "4321"].map(|row| bed.clones(&row.repeat(4)));
        let mut rows = Vec::new();
        for _ in 0..40 {
            bed.block = parents[0].clone();
            cross(
                &bed.genes,
                &mut bed.block.genes,
                [&parents[1].genes, &parents[2].genes],
                Pull::new(weights),
                &mut bed.work,
            );
            rows.extend((0..4 * LANES).map(|row| bed.text(row / 4)[row % 4 * 4..][..4].to_owned()));
        }
        rows
    }

    #[test]
    fn whole_rows_come_from_each_parent_by_its_weight() {
        let rows = rows(cross_units, [0.2, 0.6, 0.2]);
        let tenths = ["1234", "2341", "4321"]
            .map(|row| (rows.iter().filter(|&other| other == row).count() + 512) / 1024);
        assert_eq!(tenths, [2, 6, 2]);
    }

    #[test]
    fn the_sorting_cross_yields_the_permutations_between_its_parents() {
        // 4321 is two swaps from 1234, and each is made or not.
        let between: BTreeSet<String> = rows(cross_sorting, [1.0, 0.0, 1.0]).into_iter().collect();
        assert!(between.iter().eq(["1234", "1324", "4231", "4321"]));
    }

    proptest! {
        #![proptest_config(crate::testing::cases(48))]
        #[test]
        fn both_crosses_keep_permutations_and_candidates(mut bed in beds().prop_filter("permutations", |bed| bed.genes.encoding != Encoding::Cells)) {
            let mut bests = [bed.block.clone(), bed.block.clone()];
            bests.iter_mut().for_each(|best| permute::scramble(&bed.genes, &mut best.genes, &Lanes::ALL, &mut bed.work));
            for cross in [cross_units as Cross, cross_sorting] {
                cross(&bed.genes, &mut bed.block.genes, [&bests[0].genes, &bests[1].genes], Pull::new([1.0; 3]), &mut bed.work);
                bed.assert_sound();
            }
        }
    }
}
