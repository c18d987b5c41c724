//! A whole population, as a list of blocks.

use super::block::{Batch, Block};
use super::lane_total::LaneTotal;
use super::space::Space;
use crate::board::{Candidates, Grid};
use crate::search::Score;
use crate::simd::{LANES, Lanes, Vector, dispatch};

/// Individuals, each at its *place* from 0 up. Blocks are added as they are first filled, so a run
/// that is stopped early never pays for a large population.
#[derive(Clone, Default)]
pub struct Population {
    pub blocks: Vec<Block>,
    pub len: usize,
}

/// For each individual of a batch, the place in a population that it is to be copied from.
pub struct Places([u32; LANES]);

/// The two ends of a population's fitness.
#[derive(Clone, Copy)]
pub struct Extremes {
    pub best: Score,
    pub worst: Score,
}

/// `share` of `whole`, to the nearest individual. A share above 0 is at least one individual.
pub fn portion(share: f64, whole: usize) -> usize {
    let nearest = (share * whole as f64).round() as usize;
    if share > 0.0 { nearest.max(1) } else { 0 }
}

impl Places {
    pub const FIRST: Self = Self([0; LANES]);

    /// It asks for a whole block's worth, however few of them are needed.
    #[inline]
    pub fn drawn_by(mut next: impl FnMut() -> usize) -> Self {
        Self(std::array::from_fn(|_| next() as u32))
    }

    /// These, for the individuals of a batch in turn.
    #[inline]
    pub fn listed(sources: &[u32]) -> Self {
        let mut places = Self::FIRST;
        places.0[..sources.len()].copy_from_slice(sources);
        places
    }

    pub fn source_of(&self, target: usize) -> usize {
        self.0[target % LANES] as usize
    }

    /// Says that the individual at the place `target` comes from the place `source`.
    #[inline]
    pub fn set(&mut self, target: usize, source: usize) {
        self.0[target % LANES] = source as u32;
    }
}

impl Population {
    /// Roughly the bytes of `copies` populations of `size`, with their scratch blocks and rankings.
    pub fn bytes(board: &Candidates, size: usize, copies: usize) -> u64 {
        const RANKING_BYTES: u64 = 24;
        const SCRATCH_BLOCKS: usize = 6;
        let blocks = copies * size.div_ceil(LANES) + SCRATCH_BLOCKS;
        (board.grid().blanks() as u64 + RANKING_BYTES) * (blocks * LANES) as u64
    }

    #[inline]
    pub fn batches(&self) -> impl Iterator<Item = Batch> + use<> {
        Batch::all(self.len)
    }

    #[inline]
    pub fn block(&self, batch: Batch) -> &Block {
        &self.blocks[batch.block]
    }

    /// The block of `batch`, which is added if it is the first one past the end.
    #[inline(always)]
    pub fn block_mut(&mut self, batch: Batch, space: &Space) -> &mut Block {
        if batch.block == self.blocks.len() {
            self.blocks.push(Block::new(space));
        }
        &mut self.blocks[batch.block]
    }

    #[inline]
    pub fn fitness_of(&self, place: usize) -> Score {
        self.blocks[place / LANES].fitness[place % LANES]
    }

    pub fn genome(&self, place: usize) -> impl Iterator<Item = u8> {
        self.blocks[place / LANES].genome(place % LANES)
    }

    /// All of them, or `most` that are evenly spaced.
    pub fn grids(&self, most: usize, space: &Space) -> impl Iterator<Item = Grid> {
        let stride = self.len.div_ceil(most).max(1);
        (0..self.len)
            .step_by(stride)
            .map(|place| space.grid_of(self.genome(place)))
    }

    pub fn set(&mut self, place: usize, genome: impl IntoIterator<Item = u8>, fitness: Score) {
        self.blocks[place / LANES].set(place % LANES, genome, fitness);
    }

    /// The fitness of the individuals, block by block.
    #[inline]
    pub fn scores(&self) -> impl Iterator<Item = &[Score]> {
        self.batches()
            .map(|batch| &self.block(batch).fitness[batch.lanes()])
    }

    /// Adds the fitness of each individual to `list`, a block at a time.
    pub fn list_fitness(&self, list: &mut Vec<Score>) {
        list.reserve(self.len);
        self.scores()
            .for_each(|scores| list.extend_from_slice(scores));
    }

    pub fn fitness(&self) -> impl Iterator<Item = Score> {
        self.scores().flatten().copied()
    }

    #[inline]
    pub fn extremes(&self, space: &Space) -> Extremes {
        dispatch!(space.backend, extremes(self))
    }

    /// The fitness of the least fit of the individuals at `places`.
    pub fn worst_among(&self, places: &[usize]) -> Score {
        places
            .iter()
            .map(|&place| self.fitness_of(place))
            .max()
            .unwrap_or_default()
    }

    /// The mean share of genes in which an individual differs from the best one: 0 if all are identical.
    pub fn diversity(&self, space: &Space) -> f64 {
        let best = self.extremes(space).best;
        let Some(leader) = self.fitness().position(|fitness| fitness == best) else {
            return 0.0;
        };
        let differences = dispatch!(space.backend, differences_from(self, leader));
        differences as f64 / (self.len * space.genes.len()) as f64
    }

    /// Fills `target` with copies of the individuals at `places`.
    #[inline]
    pub fn gather(&self, places: &Places, target: &mut Block, space: &Space) {
        dispatch!(space.backend, gather(&self.blocks, &places.0, target));
    }

    /// Gives each individual of `batch`, in `target`, a copy of the one after it on a ring.
    #[inline]
    pub fn gather_neighbours(&self, batch: Batch, target: &mut Block, space: &Space) {
        let own = self.block(batch);
        let following = self.blocks.get(batch.block + 1).unwrap_or(&self.blocks[0]);
        let last = batch.lanes().end - 1;
        dispatch!(space.backend, shift_by_one(own, last, following, target));
    }
}

/// It names no vector, but the compiler uses those of the back end that it is dispatched to.
#[inline(always)]
fn extremes<V: Vector>(population: &Population) -> Extremes {
    let mut best = Score::UNSCORED;
    let mut worst = Score::FAULTLESS;
    for scores in population.scores() {
        for &fitness in scores {
            best = best.min(fitness);
            worst = worst.max(fitness);
        }
    }
    Extremes { best, worst }
}

/// The genes, over all individuals, that differ from those of the one at `model`.
#[inline(always)]
fn differences_from<V: Vector>(population: &Population, model: usize) -> u64 {
    let mut differences = 0;
    for batch in population.batches() {
        let mut sum = LaneTotal::<V>::new();
        for (gene, value) in population
            .block(batch)
            .genes
            .iter()
            .zip(population.genome(model))
        {
            // A mask is −1 where it is set, so this is 0 for a match and 1 otherwise.
            sum.add(V::load(gene).is(value).add(V::splat(1)), 1);
        }
        let counts = &sum.total()[batch.lanes()];
        differences += counts.iter().map(|&count| u64::from(count)).sum::<u64>();
    }
    differences
}

#[inline(always)]
fn gather<V: Vector>(blocks: &[Block], places: &[u32; LANES], target: &mut Block) {
    if blocks.len() > V::SHUFFLE_LIMIT {
        for (lane, &place) in places.iter().enumerate() {
            let source = &blocks[place as usize / LANES];
            let source_lane = place as usize % LANES;
            target.set(
                lane,
                source.genome(source_lane),
                source.fitness[source_lane],
            );
        }
        return;
    }

    let mut source_blocks = Lanes::NONE;
    let mut source_lanes = Lanes::NONE;
    for (lane, &place) in places.iter().enumerate() {
        let source_block = place as usize / LANES;
        let source_lane = place as usize % LANES;
        source_blocks.0[lane] = source_block as u8;
        source_lanes.0[lane] = source_lane as u8;
        target.fitness[lane] = blocks[source_block].fitness[source_lane];
    }
    let source_blocks = V::load(&source_blocks);
    let source_lanes = V::load(&source_lanes);
    // Two source blocks a pass halves the stores.
    for (index, pair) in blocks.chunks(2).enumerate() {
        let from_first = source_blocks.is(2 * index as u8);
        let from_second = source_blocks.is(2 * index as u8 + 1);
        let from_either = from_first.or(from_second);
        if !from_either.any() {
            continue;
        }
        let sources = pair[0].genes.iter().zip(&pair[pair.len() - 1].genes);
        for (gene, (first, second)) in target.genes.iter_mut().zip(sources) {
            let first = V::load(first).shuffle(source_lanes);
            let second = V::load(second).shuffle(source_lanes);
            from_second
                .select(second, first)
                .store_where(from_either, gene);
        }
    }
}

/// Each lane gets the individual of the next. After lane `last` comes the first of `following`.
#[inline(always)]
fn shift_by_one<V: Vector>(own: &Block, last: usize, following: &Block, target: &mut Block) {
    target.fitness[..LANES - 1].copy_from_slice(&own.fitness[1..]);
    target.fitness[last] = following.fitness[0];
    let is_last = V::load(&Lanes::mask(last..last + 1));
    // On a ring of just one full block, the rotation brings the first lane round by itself.
    let is_whole_ring = last == LANES - 1 && std::ptr::eq(own, following);
    let sources = own.genes.iter().zip(&following.genes);
    for (target, (own, following)) in target.genes.iter_mut().zip(sources) {
        let mut next = V::load(own).rotate();
        if !is_whole_ring {
            next = is_last.select(V::splat(following.0[0]), next);
        }
        *target = next.lanes();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::testing::{random_population, scoring, space_at};
    use crate::search::Rng;
    use crate::simd::Simd;

    #[test]
    fn gathering_copies_the_picked_individuals() {
        let mut rng = Rng::new(1);
        for &simd in Simd::ALL {
            for blocks in [1, 3, 20, 300] {
                let space = space_at(simd);
                let population = random_population(&space, blocks * LANES, &mut rng);
                let places = Places::drawn_by(|| rng.below(population.len));
                let mut target = Block::new(&space);
                population.gather(&places, &mut target, &space);
                for (lane, place) in places.0.into_iter().enumerate() {
                    assert!(target.genome(lane).eq(population.genome(place as usize)));
                    assert_eq!(target.fitness[lane], population.fitness_of(place as usize));
                }
            }
        }
    }

    #[test]
    fn the_ring_runs_through_every_block_and_back() {
        let space = space_at(Simd::Avx512);
        let population = random_population(&space, 74, &mut Rng::new(2));
        let mut target = Block::new(&space);
        for batch in population.batches() {
            population.gather_neighbours(batch, &mut target, &space);
            for (lane, place) in batch.lanes().zip(batch.places()) {
                assert!(target.genome(lane).eq(population.genome((place + 1) % 74)));
                assert_eq!(
                    target.fitness[lane],
                    population.fitness_of((place + 1) % 74)
                );
            }
        }
    }

    #[test]
    fn diversity_is_the_share_of_genes_unlike_the_best() {
        let space = space_at(Simd::Avx512);
        let mut population = scoring(&space, &[3; 100]);
        assert_eq!(population.diversity(&space), 0.0);
        population.set(70, [1, 1, 1], 2.into());
        assert_eq!(population.diversity(&space), 99.0 * 3.0 / 1500.0);
    }
}
