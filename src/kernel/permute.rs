//! Moving values between the genes of a unit, which keeps a permutation one.

use super::draw::Tries;
use super::random::Odds;
use super::vector::Vector;
use super::{Genes, Lanes, Workspace, each_lane};

/// Exchanges, in each lane, the value of gene `first` with that of gene `others.start + offset`,
/// where `wanted` and the candidates allow.
#[inline(always)]
fn exchange<V: Vector>(
    genes: &Genes,
    block: &mut [Lanes],
    first: usize,
    others: std::ops::Range<usize>,
    offset: V,
    wanted: V,
) {
    let mine = V::load(&block[first]);
    for (step, other) in others.enumerate() {
        let theirs = V::load(&block[other]);
        let mut here = offset.is(step as u8).and(wanted);
        if genes.restricted {
            here = here
                .and(mine.lookup(genes.allows(other)))
                .and(theirs.lookup(genes.allows(first)));
        }
        mine.store_where(here, &mut block[other]);
        theirs.store_where(here, &mut block[first]);
    }
}

/// Moves values round a random cycle of up to `longest` genes of `unit`, each to a gene that may hold
/// it. A cycle closes as soon as it can, so it is a swap where it can be. One that does not close in
/// time changes nothing.
#[inline(always)]
fn cycle_in<V: Vector>(
    genes: &Genes,
    block: &mut [Lanes],
    lanes: V,
    unit: usize,
    longest: usize,
    work: &mut Workspace,
) {
    let members = &genes.units[unit].genes[..];
    let slots = &mut work.slots[..members.len()];
    let start = work.dice.below(V::splat(members.len() as u8));
    // The value in hand; each gene that takes it hands on its own.
    let mut carried = V::splat(0);
    for (slot, ([moved, _], &gene)) in slots.iter_mut().zip(members).enumerate() {
        *moved = block[usize::from(gene)];
        carried = start.is(slot as u8).select(V::load(moved), carried);
    }
    let (mut open, mut closed) = (lanes, V::splat(0));
    for length in 1..=longest {
        let (mut takers, mut fits_start) = (V::splat(0), V::splat(0));
        for (slot, ([moved, takes], &gene)) in slots.iter_mut().zip(members).enumerate() {
            let (fits, is_start) = (
                carried.lookup(genes.allows(gene.into())),
                start.is(slot as u8),
            );
            let taker = fits
                .without(is_start)
                .and(V::load(moved).eq(V::load(&block[usize::from(gene)])));
            (takers, fits_start, *takes) = (
                takers.sub(taker),
                fits_start.or(fits.and(is_start)),
                taker.lanes(),
            );
        }
        if length > 1 {
            closed = closed.or(open.and(fits_start));
        }
        open = open.without(closed).without(takers.is(0));
        if length == longest || !open.any() {
            break;
        }
        // A lane that is not open counts down from 0xFF, and never reaches a taker.
        let (mut rank, given) = (work.dice.below(takers).or(open.not()), carried);
        for [moved, takes] in slots.iter_mut() {
            let here = V::load(takes).and(rank.is(0));
            carried = here.select(V::load(moved), carried);
            given.store_where(here, moved);
            rank = rank.add(V::load(takes));
        }
    }
    for (slot, ([moved, _], &gene)) in slots.iter().zip(members).enumerate() {
        start
            .is(slot as u8)
            .select(carried, V::load(moved))
            .store_where(closed, &mut block[usize::from(gene)]);
    }
}

kernel! {
    /// One cycle in each lane, as a rule of up to `longest` genes. The lanes share the choice of unit, which
    /// is what lets this stay in vectors; the cycles are their own.
    pub fn cycle(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, longest: usize, work: &mut Workspace) {
        if !genes.swappable.is_empty() {
            let unit = genes.swappable[work.rng.below(genes.swappable.len())];
            // Short cycles alone may not lead to every arrangement that the candidates allow.
            let longest = if work.rng.below(32) == 0 { genes.units[unit].genes.len() } else { longest };
            cycle_in(genes, block, V::load(lanes), unit, longest, work);
        }
    }
}

/// Swaps two genes of `unit` in one lane, unless the candidates forbid each of a few tries.
#[inline]
pub fn swap_in(genes: &Genes, block: &mut [Lanes], lane: usize, unit: usize, work: &mut Workspace) {
    let members = &genes.units[unit].genes;
    for _ in 0..8 {
        let (first, second) = work.rng.pair(members.len());
        let (first, second) = (usize::from(members[first]), usize::from(members[second]));
        let (a, b) = (block[first].0[lane], block[second].0[lane]);
        if !genes.restricted || genes.admits(first, b) && genes.admits(second, a) {
            (block[first].0[lane], block[second].0[lane]) = (b, a);
            return;
        }
    }
}

kernel! {
    /// Swaps two genes of a random unit in each lane.
    pub fn swap(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, work: &mut Workspace) {
        if !genes.swappable.is_empty() {
            for lane in each_lane(V::load(lanes).bits()) {
                let unit = genes.swappable[work.rng.below(genes.swappable.len())];
                swap_in(genes, block, lane, unit, work);
            }
        }
    }
}

kernel! {
    /// Fills each permuted unit with a random permutation that fits the candidates.
    pub fn scramble(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, work: &mut Workspace) {
        let lanes = V::load(lanes);
        for (gene, &value) in block.iter_mut().zip(&genes.sample) {
            V::splat(value).store_where(lanes, gene);
        }
        for locus in &genes.loci {
            for gene in locus.clone() {
                if work.gives_up_at(gene) {
                    return;
                }
                if genes.restricted {
                    // Fisher–Yates cannot keep to the candidates; a walk by cycles can.
                    let home = genes.genes[gene].units[genes.encoding.permuted(genes.size()).start / genes.size()];
                    for longest in [3, 9] {
                        // Some lanes sit out, or a unit with two arrangements would always end on the first.
                        let walking = work.dice.chance::<V>(Odds::new(0.75)).and(lanes);
                        cycle_in(genes, block, walking, home, longest, work);
                    }
                } else {
                    let offset = work.dice.below(V::splat((locus.end - gene) as u8));
                    exchange(genes, block, gene, gene..locus.end, offset, lanes);
                }
            }
        }
    }
}

kernel! {
    /// The checked start for permutations: while a gene collides with a given or an earlier gene, it
    /// trades with a later gene of its unit, a bounded number of times.
    pub fn untangle(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, tries: &Tries, work: &mut Workspace) {
        for locus in &genes.loci {
            for gene in locus.start..locus.end - 1 {
                // Tries multiply the work, so ask sixteen times as often.
                if genes.len() > 256 && work.gives_up_at(gene * 16 + 15) {
                    return;
                }
                for _ in 0..tries.count {
                    let (value, mut collides) = (V::load(&block[gene]), V::splat(0));
                    for unit in genes.genes[gene].units {
                        collides = collides.or(value.lookup(genes.givens(unit)).is(1));
                        for &other in &genes.units[unit].genes {
                            if usize::from(other) >= locus.start {
                                break;
                            }
                            collides = collides.or(value.eq(V::load(&block[usize::from(other)])));
                        }
                    }
                    collides = collides.and(V::load(lanes));
                    if !collides.any() {
                        break;
                    }
                    let offset = work.dice.below(V::splat((locus.end - gene - 1) as u8));
                    exchange(genes, block, gene, gene + 1..locus.end, offset, collides);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashMap};

    use super::*;
    use crate::kernel::score::Fitness;
    use crate::kernel::testing::Bed;
    use crate::kernel::{Encoding, LANES, Simd};
    use crate::testing::{candidates, grid};

    const NINE: &str =
        "..3.8.....5..4.1.7.......2.4..6.......9...5.......1..3.2.......6.8.9..7.....5.4..";

    /// The numbers of genes that `mutate` changes in an individual, over many individuals.
    fn changes(mut bed: Bed, mutate: impl Fn(&mut Bed)) -> BTreeSet<usize> {
        let mut counts = BTreeSet::new();
        for _ in 0..50 {
            let before = bed.block.clone();
            mutate(&mut bed);
            bed.assert_sound();
            let changed = |lane| {
                before
                    .genome(lane)
                    .zip(bed.block.genome(lane))
                    .filter(|(a, b)| a != b)
                    .count()
            };
            counts.extend((0..LANES).map(changed));
        }
        counts
    }

    #[test]
    fn a_swap_changes_two_genes() {
        let bed = Bed::plain(&grid(NINE), Encoding::Boxes);
        assert_eq!(
            changes(bed, |bed| swap(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                &mut bed.work
            )),
            [2].into()
        );
    }

    #[test]
    fn a_cycle_is_as_short_as_the_candidates_allow() {
        let mutate = |bed: &mut Bed| {
            cycle(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                3,
                &mut bed.work,
            )
        };
        assert_eq!(
            changes(Bed::plain(&grid(NINE), Encoding::Rows), mutate),
            [2].into()
        );
        let restricted = changes(
            Bed::new(&candidates(NINE), Encoding::Rows, Simd::Scalar, 1),
            mutate,
        );
        assert!(restricted.into_iter().take(3).eq([0, 2, 3]));
    }

    #[test]
    fn a_unit_that_only_a_long_cycle_rearranges_is_still_explored() {
        let mut bed = Bed::new(
            &candidates("....12....14...."),
            Encoding::Boxes,
            Simd::Avx512,
            1,
        );
        let drawn = |bed: &Bed| {
            (0..LANES)
                .map(|lane| bed.text(lane))
                .collect::<BTreeSet<_>>()
        };
        let (started, solution) = (drawn(&bed), |text: &String| grid(text).conflicts() == 0);
        bed.block = bed.clones(&bed.text(0));
        let mut reached = BTreeSet::new();
        for _ in 0..2000 {
            cycle(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                3,
                &mut bed.work,
            );
            reached.extend(drawn(&bed));
        }
        assert!(reached.is_superset(&started) && reached.iter().any(solution));
    }

    #[test]
    fn scrambling_gives_every_permutation_alike() {
        let mut bed = Bed::plain(&grid("....341221434321"), Encoding::Rows);
        let mut counts: HashMap<Vec<u8>, usize> = HashMap::new();
        for _ in 0..375 {
            scramble(&bed.genes, &mut bed.block.genes, &Lanes::ALL, &mut bed.work);
            (0..LANES)
                .for_each(|lane| *counts.entry(bed.block.genome(lane).collect()).or_default() += 1);
        }
        assert_eq!(counts.len(), 24);
        assert!(
            counts.values().all(|count| (880..1120).contains(count)),
            "{counts:?}"
        );
    }

    #[test]
    fn a_checked_start_collides_less() {
        let mut bed = Bed::plain(&grid(NINE), Encoding::Boxes);
        let random: u32 = bed.scores(Fitness::Missing).iter().sum();
        untangle(
            &bed.genes,
            &mut bed.block.genes,
            &Lanes::ALL,
            &Tries::new(&bed.genes, 25),
            &mut bed.work,
        );
        bed.assert_sound();
        assert!(bed.scores(Fitness::Missing).iter().sum::<u32>() < random * 2 / 3);
    }
}
