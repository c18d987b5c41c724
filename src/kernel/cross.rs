//! Crossover: choosing, for each locus, the parent that a child takes it from.

use super::random::Odds;
use super::score::Fitness;
use super::{Encoding, Genes, LANES, Lanes, Workspace};

/// How the loci are shared out. They come from the mother except where this says father.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cross {
    /// Each locus from the father with this probability.
    Uniform(f64),
    /// As uniform, but each locus shifts the odds a tenth towards the parent that did not give it.
    Balanced,
    /// The parents take turns, changing at this many random places.
    RandomCuts(usize),
    /// The parents take turns, changing at this many evenly spaced places.
    EvenCuts(usize),
    /// Each band, or each stack, from the parent that scores better on it.
    BestBands(Fitness),
    /// Nothing from the father.
    None,
}

impl Cross {
    /// Breeds `child`. Outside `lanes` it is a copy of the mother.
    pub fn breed(
        self,
        genes: &Genes,
        [mother, father]: [&[Lanes]; 2],
        child: &mut [Lanes],
        lanes: &Lanes,
        work: &mut Workspace,
    ) {
        let gaps = genes.loci.len().saturating_sub(1);
        match self {
            Self::Uniform(probability) => uniform(genes, probability, work),
            Self::Balanced => balanced(genes, work),
            Self::RandomCuts(cuts) => random_cuts(genes, cuts.min(gaps), work),
            Self::EvenCuts(cuts) => even_cuts(cuts.min(gaps), &mut work.masks),
            Self::BestBands(fitness) => best_bands(genes, fitness, [mother, father], work),
            Self::None => return child.copy_from_slice(mother),
        }
        blend(genes, &work.masks, lanes, mother, father, child);
    }
}

kernel! {
    /// In `lanes`, takes each locus from the father where its mask is set.
    pub fn blend(genes: &Genes, masks: &[Lanes], lanes: &Lanes, mother: &[Lanes], father: &[Lanes], child: &mut [Lanes]) {
        let (mother, father) = (&mother[..child.len()], &father[..child.len()]);
        if genes.loci.len() == child.len() {
            for (((child, mother), father), mask) in child.iter_mut().zip(mother).zip(father).zip(masks) {
                *child = V::load(mask).and(V::load(lanes)).select(V::load(father), V::load(mother)).lanes();
            }
            return;
        }
        for (locus, mask) in genes.loci.iter().zip(masks) {
            let mask = V::load(mask).and(V::load(lanes));
            for gene in locus.clone() {
                child[gene] = mask.select(V::load(&father[gene]), V::load(&mother[gene])).lanes();
            }
        }
    }
}

kernel! {
    pub fn uniform(genes: &Genes, probability: f64, work: &mut Workspace) {
        let odds = Odds::new(probability);
        for mask in &mut work.masks {
            *mask = work.dice.chance::<V>(odds).lanes();
        }
    }
}

kernel! {
    pub fn balanced(genes: &Genes, work: &mut Workspace) {
        // Tenths in favour of the father. At 0 and 10 the outcome is sure, so they stay in that range.
        let mut tenths = V::splat(5);
        for mask in &mut work.masks {
            let father = work.dice.below(V::splat(10)).lt(tenths);
            tenths = tenths.add(father.or(V::splat(1)));
            *mask = father.lanes();
        }
    }
}

kernel! {
    pub fn random_cuts(genes: &Genes, cuts: usize, work: &mut Workspace) {
        let (masks, rng) = (&mut work.masks[..], &mut work.rng.fork());
        masks.fill(Lanes::NONE);
        // Floyd's sampling: distinct cuts, each before one of the loci after the first.
        for last in masks.len() - cuts..masks.len() {
            for lane in 0..LANES {
                let cut = 1 + rng.below(last);
                let cut = if masks[cut].0[lane] == 0 { cut } else { last };
                masks[cut].0[lane] = 0xFF;
            }
        }
        let mut father = V::splat(0);
        for mask in masks {
            father = father.xor(V::load(mask));
            *mask = father.lanes();
        }
    }
}

fn even_cuts(cuts: usize, masks: &mut [Lanes]) {
    let loci = masks.len();
    for (locus, mask) in masks.iter_mut().enumerate() {
        *mask = if locus * (cuts + 1) / loci % 2 == 1 {
            Lanes::ALL
        } else {
            Lanes::NONE
        };
    }
}

/// Each child is built of bands or of stacks, by a coin; always of bands if rows must stay whole.
fn best_bands(genes: &Genes, fitness: Fitness, parents: [&[Lanes]; 2], work: &mut Workspace) {
    let shape = genes.shape();
    let (size, height, width) = (shape.size(), shape.box_rows(), shape.box_columns());
    let by_stack = super::thin(
        genes,
        &Lanes::ALL,
        if genes.encoding == Encoding::Rows {
            0.0
        } else {
            0.5
        },
        work,
    );
    let mut units = [0; 2 * crate::Shape::MAX_SIZE];
    let mut father_wins = |lines: std::ops::Range<usize>,
                           boxes: &mut dyn Iterator<Item = usize>| {
        let count = units
            .iter_mut()
            .zip(lines.chain(boxes))
            .map(|(slot, unit)| *slot = unit)
            .count();
        let mut scores = [[0; LANES]; 2];
        for (parent, scores) in parents.iter().zip(&mut scores) {
            fitness.score(genes, parent, &units[..count], scores);
        }
        Lanes(std::array::from_fn(|lane| {
            if scores[1][lane] < scores[0][lane] {
                0xFF
            } else {
                0
            }
        }))
    };
    for band in 0..width {
        let lines = band * height..(band + 1) * height;
        work.slots[band][0] = father_wins(lines.clone(), &mut lines.map(|index| 2 * size + index));
    }
    for stack in 0..height {
        let lines = size + stack * width..size + (stack + 1) * width;
        work.slots[stack][1] =
            father_wins(lines, &mut (2 * size + stack..3 * size).step_by(height));
    }
    for (locus, mask) in genes.loci.iter().zip(&mut work.masks) {
        let index = genes.genes[locus.start].units[2] - 2 * size;
        let (band, stack) = (
            &work.slots[index / height][0],
            &work.slots[index % height][1],
        );
        mask.0 = std::array::from_fn(|lane| {
            by_stack.0[lane] & stack.0[lane] | !by_stack.0[lane] & band.0[lane]
        });
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::kernel::testing::Bed;
    use crate::testing::grid;

    /// The children of an all-1s mother and an all-2s father, as text.
    fn children(cross: Cross, encoding: Encoding, cells: usize) -> Vec<String> {
        let mut bed = Bed::plain(&grid(&".".repeat(cells)), encoding);
        let parents = ["1", "2"].map(|value| bed.clones(&value.repeat(cells)));
        cross.breed(
            &bed.genes,
            [&parents[0].genes, &parents[1].genes],
            &mut bed.block.genes,
            &Lanes::ALL,
            &mut bed.work,
        );
        (0..LANES).map(|lane| bed.text(lane)).collect()
    }

    fn fathers_genes(child: &str) -> usize {
        child.matches('2').count()
    }

    #[test]
    fn even_cuts_make_equal_fragments() {
        assert_eq!(
            children(Cross::EvenCuts(3), Encoding::Cells, 16)[9],
            "1111222211112222"
        );
        assert_eq!(
            children(Cross::EvenCuts(1), Encoding::Boxes, 16)[9],
            "1111111122222222"
        );
        assert_eq!(
            children(Cross::EvenCuts(99), Encoding::Boxes, 16)[9],
            "1122112211221122"
        );
    }

    #[test]
    fn random_cuts_are_distinct_and_fall_between_units() {
        for child in children(Cross::RandomCuts(3), Encoding::Cells, 16) {
            assert_eq!(
                child
                    .as_bytes()
                    .windows(2)
                    .filter(|pair| pair[0] != pair[1])
                    .count(),
                3,
                "{child}"
            );
        }
        let rows: BTreeSet<_> = children(Cross::RandomCuts(1), Encoding::Rows, 16)
            .into_iter()
            .collect();
        assert!(
            rows.iter()
                .eq(["1111111111112222", "1111111122222222", "1111222222222222"])
        );
    }

    #[test]
    fn uniform_follows_its_odds_and_balanced_stays_level() {
        let taken: usize = children(Cross::Uniform(0.25), Encoding::Cells, 625)
            .iter()
            .map(|child| fathers_genes(child))
            .sum();
        assert!((9700..10300).contains(&taken), "{taken}");
        for child in children(Cross::Balanced, Encoding::Cells, 625) {
            assert!((310..=315).contains(&fathers_genes(&child)), "{child}");
        }
        assert!(
            children(Cross::None, Encoding::Cells, 16)
                .iter()
                .all(|child| fathers_genes(child) == 0)
        );
    }

    #[test]
    fn best_bands_joins_the_good_halves() {
        let mut bed = Bed::plain(&grid(&".".repeat(16)), Encoding::Rows);
        let parents = ["1234341212341234", "1234123421434321"].map(|text| bed.clones(text));
        let parents = [&parents[0].genes[..], &parents[1].genes];
        Cross::BestBands(Fitness::Missing).breed(
            &bed.genes,
            parents,
            &mut bed.block.genes,
            &Lanes::mask(0..1),
            &mut bed.work,
        );
        assert_eq!(bed.text(0), "1234341221434321");
        assert_eq!(bed.text(1), "1234341212341234");
    }

    #[test]
    fn best_bands_also_builds_children_of_stacks() {
        let mut bed = Bed::plain(&grid(&".".repeat(16)), Encoding::Cells);
        let parents = ["1211341121114311", "1134111211431121"].map(|text| bed.clones(text));
        let parents = [&parents[0].genes[..], &parents[1].genes];
        Cross::BestBands(Fitness::Missing).breed(
            &bed.genes,
            parents,
            &mut bed.block.genes,
            &Lanes::ALL,
            &mut bed.work,
        );
        assert!(
            (20..44).contains(
                &(0..LANES)
                    .filter(|&lane| bed.text(lane) == "1234341221434321")
                    .count()
            )
        );
    }
}
