//! Moving and comparing whole individuals.

use super::Workspace;
use super::random::Odds;
use super::score::Sum;
use super::vector::Vector;
use super::{Block, Genes, LANES, Lanes};

kernel! {
    /// Copies into each lane of `target` the individual of `population` that `picks` numbers.
    pub fn gather(genes: &Genes, population: &[Block], picks: &[u32; LANES], target: &mut Block) {
        let (mut sources, mut from) = (Lanes::NONE, Lanes::NONE);
        for (lane, &pick) in picks.iter().enumerate() {
            let (source, source_lane) = (pick as usize / LANES, pick as usize % LANES);
            (sources.0[lane], from.0[lane]) = (source as u8, source_lane as u8);
            target.fitness[lane] = population[source].fitness[source_lane];
        }
        if population.len() <= V::SHUFFLE_LIMIT {
            // Two source blocks a pass halves the stores.
            let (sources, from) = (V::load(&sources), V::load(&from));
            for (index, pair) in population.chunks(2).enumerate() {
                let (first, second) = (sources.is(2 * index as u8), sources.is(2 * index as u8 + 1));
                if first.or(second).any() {
                    for ((gene, a), b) in target.genes.iter_mut().zip(&pair[0].genes).zip(&pair[pair.len() - 1].genes) {
                        second.select(V::load(b).shuffle(from), V::load(a).shuffle(from)).store_where(first.or(second), gene);
                    }
                }
            }
        } else {
            for (lane, &pick) in picks.iter().enumerate() {
                let (source, from) = (&population[pick as usize / LANES], pick as usize % LANES);
                target.set(lane, source.genome(from), source.fitness[from]);
            }
        }
    }
}

kernel! {
    /// Copies into each lane the genes of the next individual on a ring. After lane `last` of `block`
    /// comes the first of `following`.
    pub fn neighbours(genes: &Genes, block: &[Lanes], last: usize, following: &[Lanes], target: &mut [Lanes]) {
        let is_last = V::load(&Lanes::mask(last..last + 1));
        for ((target, own), following) in target.iter_mut().zip(block).zip(following) {
            *target = is_last.select(V::splat(following.0[0]), V::load(own).rotate()).lanes();
        }
    }
}

/// In `lanes`, the challenger takes the holder's place if it is worse by no more than `margin`.
#[inline(always)]
fn replace<V: Vector>(holders: &mut Block, challengers: &Block, lanes: &Lanes, margin: &Lanes) {
    let mut wins = Lanes::NONE;
    for lane in 0..LANES {
        let (held, offered) = (holders.fitness[lane], challengers.fitness[lane]);
        let win = (offered <= held.wrapping_add(margin.0[lane].into())) & (lanes.0[lane] != 0);
        (wins.0[lane], holders.fitness[lane]) = (
            u8::from(win).wrapping_neg(),
            if win { offered } else { held },
        );
    }
    let wins = V::load(&wins);
    for (held, offered) in holders.genes.iter_mut().zip(&challengers.genes) {
        V::load(offered).store_where(wins, held);
    }
}

kernel! {
    /// In `lanes`, the challenger takes the holder's place if it is no worse.
    pub fn keep_better(genes: &Genes, holders: &mut Block, challengers: &Block, lanes: &Lanes) {
        replace::<V>(holders, challengers, lanes, &Lanes::NONE);
    }
}

kernel! {
    /// As `keep_better`, but a challenger that is worse by k, up to 3, still wins with probability `odds^k`.
    pub fn keep_by_chance(genes: &Genes, holders: &mut Block, challengers: &Block, lanes: &Lanes, odds: f64, work: &mut Workspace) {
        let (mut lucky, mut margin, odds) = (V::splat(0xFF), V::splat(0), Odds::new(odds));
        for _ in 0..3 {
            lucky = lucky.and(work.dice.chance(odds));
            margin = margin.sub(lucky);
        }
        replace::<V>(holders, challengers, lanes, &margin.lanes());
    }
}

kernel! {
    /// Those of `lanes` whose fitness is under `bound`, a bit each.
    pub fn fitter_than(genes: &Genes, block: &Block, bound: u32, lanes: &Lanes) -> u64 {
        let mut fitter = Lanes::NONE;
        for (fitter, &fitness) in fitter.0.iter_mut().zip(&block.fitness) {
            *fitter = u8::from(fitness < bound).wrapping_neg();
        }
        V::load(&fitter).and(V::load(lanes)).bits()
    }
}

kernel! {
    /// The lowest and highest of `scores`.
    pub fn extremes(genes: &Genes, scores: &[u32]) -> (u32, u32) {
        scores.iter().fold((u32::MAX, 0), |(low, high), &score| (low.min(score), high.max(score)))
    }
}

kernel! {
    /// The genes of the first `count` individuals of `block` that differ from those of lane `lane` of `model`.
    pub fn distance(genes: &Genes, block: &Block, count: usize, model: &Block, lane: usize) -> u64 {
        let mut sum = Sum::<V>::new();
        for (gene, value) in block.genes.iter().zip(model.genome(lane)) {
            sum.add(V::load(gene).is(value).add(V::splat(1)), 1);
        }
        sum.total().iter().take(count).map(|&genes| u64::from(genes)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::testing::genes_at;
    use crate::kernel::{Rng, Simd};

    fn random_blocks(genes: &Genes, count: usize, rng: &mut Rng) -> Vec<Block> {
        let mut blocks = vec![Block::new(genes); count];
        for (block, lane) in (0..count * LANES).map(|index| (index / LANES, index % LANES)) {
            let fitness = rng.below(4) as u32;
            blocks[block].set(lane, (0..genes.len()).map(|_| rng.below(4) as u8), fitness);
        }
        blocks
    }

    #[test]
    fn gathering_copies_the_picked_individuals() {
        let mut rng = Rng::new(1);
        for (genes, count) in Simd::ALL
            .iter()
            .flat_map(|&simd| [1, 3, 20, 300].map(|count| (genes_at(simd), count)))
        {
            let population = random_blocks(&genes, count, &mut rng);
            let picks = std::array::from_fn(|_| rng.below(count * LANES) as u32);
            let mut target = Block::new(&genes);
            gather(&genes, &population, &picks, &mut target);
            for (lane, pick) in picks.map(|pick| pick as usize).into_iter().enumerate() {
                assert!(
                    target
                        .genome(lane)
                        .eq(population[pick / LANES].genome(pick % LANES))
                );
                assert_eq!(
                    target.fitness[lane],
                    population[pick / LANES].fitness[pick % LANES]
                );
            }
        }
    }

    #[test]
    fn the_ring_continues_into_the_next_block() {
        let genes = genes_at(Simd::Avx512);
        let (blocks, mut target) = (
            random_blocks(&genes, 2, &mut Rng::new(2)),
            Block::new(&genes),
        );
        neighbours(
            &genes,
            &blocks[0].genes,
            9,
            &blocks[1].genes,
            &mut target.genes,
        );
        assert!(target.genome(8).eq(blocks[0].genome(9)));
        assert!(target.genome(9).eq(blocks[1].genome(0)));
    }

    #[test]
    fn a_challenger_wins_ties() {
        let genes = genes_at(Simd::Avx512);
        let blocks = random_blocks(&genes, 2, &mut Rng::new(3));
        let mut holders = blocks[0].clone();
        keep_better(&genes, &mut holders, &blocks[1], &Lanes::mask(0..50));
        for lane in 0..LANES {
            let winner = &blocks
                [usize::from(lane < 50 && blocks[1].fitness[lane] <= blocks[0].fitness[lane])];
            assert!(
                holders.genome(lane).eq(winner.genome(lane))
                    && holders.fitness[lane] == winner.fitness[lane]
            );
        }
    }

    #[test]
    fn an_upset_is_rarer_the_worse_the_challenger() {
        let genes = genes_at(Simd::Avx512);
        let mut work = Workspace::new(&genes, 1, || false);
        let scoring = |fitness| Block {
            fitness: [fitness; LANES],
            ..Block::new(&genes)
        };
        let wins = [10, 11, 12, 14].map(|offered| {
            let contest = |_| {
                let mut holders = scoring(10);
                keep_by_chance(
                    &genes,
                    &mut holders,
                    &scoring(offered),
                    &Lanes::ALL,
                    0.5,
                    &mut work,
                );
                holders
                    .fitness
                    .iter()
                    .filter(|&&fitness| fitness == offered)
                    .count()
            };
            ((0..1000).map(contest).sum::<usize>() + 320) / 640
        });
        assert_eq!(wins, [100, 50, 25, 0]);
    }
}
