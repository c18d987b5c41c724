use super::score::Fitness;
use super::{Block, Encoding, Genes, LANES, Lanes, Simd, Workspace, draw};
use crate::board::{Candidates, Grid};

/// The scoring kernel by itself, for this project's benchmarks. It is no part of the API.
pub struct ScoringBench {
    genes: Genes,
    blocks: Vec<Block>,
}

impl ScoringBench {
    /// Random fillings of the blanks of `givens`.
    pub fn new(givens: &Grid, count: usize, simd: Simd) -> Self {
        let genes = Genes::new(
            &Candidates::unrestricted(givens.clone()),
            Encoding::Cells,
            simd,
        );
        let (mut blocks, mut work) = (
            vec![Block::new(&genes); count / LANES],
            Workspace::new(&genes, 1, || false),
        );
        blocks
            .iter_mut()
            .for_each(|block| draw::reset(&genes, &mut block.genes, &Lanes::ALL, 1.0, &mut work));
        Self { genes, blocks }
    }

    /// The fillings, for a baseline to score.
    pub fn grids(&self) -> Vec<Grid> {
        let decode = |index: usize| {
            let mut grid = Grid::empty(self.genes.shape());
            self.genes
                .decode(self.blocks[index / LANES].genome(index % LANES), &mut grid);
            grid
        };
        (0..self.blocks.len() * LANES).map(decode).collect()
    }

    /// Scores every row, column and box of every filling, and returns the total.
    pub fn score(&mut self) -> u32 {
        let score = |block: &mut Block| {
            Fitness::Missing.score(
                &self.genes,
                &block.genes,
                &self.genes.scored,
                &mut block.fitness,
            );
            block.fitness.iter().sum::<u32>()
        };
        self.blocks.iter_mut().map(score).sum()
    }
}
