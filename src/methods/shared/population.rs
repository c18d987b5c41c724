use std::ops::Range;

use crate::board::Candidates;
use crate::kernel::{Block, Genes, LANES, select};

/// Individuals, in blocks. Blocks are added as they are first filled, so a run that is stopped early
/// never pays for a large population.
#[derive(Default)]
pub struct Population {
    pub blocks: Vec<Block>,
    pub len: usize,
}

/// The lanes of block `index` that hold the individuals numbered `individuals`.
pub fn lanes_of(individuals: Range<usize>, index: usize) -> Range<usize> {
    let lane = |individual: usize| individual.saturating_sub(index * LANES).min(LANES);
    lane(individuals.start)..lane(individuals.end)
}

/// `share` of `whole`, to the nearest individual.
pub fn portion(share: f64, whole: usize) -> usize {
    (share * whole as f64).round() as usize
}

impl Population {
    /// Roughly the bytes of `copies` populations of `size`, with their scratch blocks and rankings.
    pub fn bytes(board: &Candidates, size: usize, copies: usize) -> u64 {
        (board.grid().blanks() as u64 + 24) * ((copies * size.div_ceil(LANES) + 6) * LANES) as u64
    }

    /// Block `index`, which is at most one past the last.
    pub fn block(&mut self, index: usize, genes: &Genes) -> &mut Block {
        if index == self.blocks.len() {
            self.blocks.push(Block::new(genes));
        }
        &mut self.blocks[index]
    }

    #[inline]
    pub fn fitness_of(&self, individual: u32) -> u32 {
        self.blocks[individual as usize / LANES].fitness[individual as usize % LANES]
    }

    /// The fitness of the individuals, block by block.
    pub fn scores(&self) -> impl Iterator<Item = &[u32]> {
        self.blocks
            .iter()
            .enumerate()
            .map(|(index, block)| &block.fitness[lanes_of(0..self.len, index)])
    }

    pub fn fitness(&self) -> impl Iterator<Item = u32> {
        self.scores().flatten().copied()
    }

    /// The best and the worst fitness.
    pub fn extremes(&self, genes: &Genes) -> (u32, u32) {
        let ends = self.scores().map(|scores| select::extremes(genes, scores));
        ends.fold((u32::MAX, 0), |all, block| {
            (all.0.min(block.0), all.1.max(block.1))
        })
    }

    /// The mean share of genes in which an individual differs from the best one: 0 if all are identical.
    pub fn diversity(&self, genes: &Genes) -> f64 {
        let best = self.extremes(genes).0;
        let Some(best) = self.fitness().position(|fitness| fitness == best) else {
            return 0.0;
        };
        let distance = |(index, block)| {
            let count = lanes_of(0..self.len, index).len();
            select::distance(
                genes,
                block,
                count,
                &self.blocks[best / LANES],
                best % LANES,
            )
        };
        self.blocks.iter().enumerate().map(distance).sum::<u64>() as f64
            / (self.len * genes.len()) as f64
    }

    pub fn genome(&self, individual: u32) -> impl Iterator<Item = u8> {
        self.blocks[individual as usize / LANES].genome(individual as usize % LANES)
    }

    pub fn set(&mut self, individual: u32, genome: impl IntoIterator<Item = u8>, fitness: u32) {
        self.blocks[individual as usize / LANES].set(individual as usize % LANES, genome, fitness);
    }
}

/// The individuals of a population from best to worst; among equals, the later first, so that a child
/// can displace a parent that it ties with.
#[derive(Default)]
pub struct Ranking {
    order: Vec<u32>,
    starts: Vec<u32>,
}

impl Ranking {
    pub fn update(&mut self, population: &Population, genes: &Genes) {
        let (best, worst) = population.extremes(genes);
        let span = worst.saturating_sub(best) as usize + 1;
        self.order.clear();
        self.order.extend((0..population.len as u32).rev());
        if span > 16 * population.len {
            return self
                .order
                .sort_by_key(|&individual| population.fitness_of(individual));
        }
        // Fitness values lie close together, so counting them beats comparing them.
        self.starts.clear();
        self.starts.resize(span, 0);
        population
            .fitness()
            .for_each(|fitness| self.starts[(fitness - best) as usize] += 1);
        let mut end = 0;
        for count in &mut self.starts {
            end += *count;
            *count = end;
        }
        population
            .fitness()
            .enumerate()
            .for_each(|(individual, fitness)| {
                let place = &mut self.starts[(fitness - best) as usize];
                *place -= 1;
                self.order[*place as usize] = individual as u32;
            });
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }
}

#[cfg(test)]
impl Population {
    /// Checks the last individual and every seventh before it.
    pub fn assert_true(
        &self,
        genes: &Genes,
        fitness: crate::kernel::score::Fitness,
        givens: &crate::Grid,
    ) {
        for one in (0..self.len as u32).rev().step_by(7) {
            crate::kernel::testing::assert_true(
                genes,
                self.genome(one).collect(),
                (fitness, self.fitness_of(one)),
                givens,
            );
        }
    }

    /// Blank individuals with these fitness values.
    pub fn scoring(genes: &Genes, fitness: &[u32]) -> Self {
        let mut population = Self {
            blocks: Vec::new(),
            len: fitness.len(),
        };
        for (index, scores) in fitness.chunks(LANES).enumerate() {
            population.block(index, genes).fitness[..scores.len()].copy_from_slice(scores);
        }
        population
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Simd;
    use crate::kernel::testing::genes_at;

    #[test]
    fn both_ways_of_ranking_put_the_later_of_equals_first() {
        let (genes, mut ranking) = (genes_at(Simd::Avx512), Ranking::default());
        for worst in [9, 9000] {
            ranking.update(&Population::scoring(&genes, &[5, worst, 2, 5]), &genes);
            assert_eq!(ranking.order(), [2, 3, 0, 1]);
        }
    }

    #[test]
    fn diversity_is_the_share_of_genes_unlike_the_best() {
        let genes = genes_at(Simd::Avx512);
        let mut population = Population::scoring(&genes, &[3; 100]);
        assert_eq!(population.diversity(&genes), 0.0);
        population.set(70, [1, 1, 1], 2);
        assert_eq!(population.diversity(&genes), 99.0 * 3.0 / 1500.0);
    }
}
