//! Scoring by itself, for this project's benchmarks.

use super::block::Block;
use super::encoding::Encoding;
use super::fitness::Objective;
use super::init::RandomInit;
use super::space::Space;
use super::workspace::Workspace;
use crate::board::{Candidates, Grid};
use crate::simd::{LANES, Lanes, Simd};

/// The vector form of the usual fitness, on random grids. It is no part of the API.
pub struct ScoringBench {
    space: Space,
    blocks: Vec<Block>,
}

impl ScoringBench {
    /// Random fillings of the blanks of `givens`.
    pub fn new(givens: &Grid, count: usize, simd: Simd) -> Self {
        let board = Candidates::unrestricted(givens.clone());
        let space = Space::of(&board, Encoding::Cells, simd);
        let mut work = Workspace::new(&space, 1, 1, || false);
        let mut blocks = vec![Block::new(&space); count / LANES];
        for block in &mut blocks {
            RandomInit::fill_block(&mut block.genes, &Lanes::ALL, &space, &mut work);
        }
        Self { space, blocks }
    }

    /// The fillings, for a baseline to score.
    pub fn grids(&self) -> Vec<Grid> {
        let mut grids = Vec::new();
        for block in &self.blocks {
            grids.extend((0..LANES).map(|lane| self.space.grid_of(block.genome(lane))));
        }
        grids
    }

    /// Counts every row, column and box of every filling, and returns the total.
    pub fn score(&mut self) -> u32 {
        let mut total = 0;
        for block in &mut self.blocks {
            Objective::Missing.score_block(block, &self.space);
            total += block
                .fitness
                .iter()
                .map(|score| score.sort_key())
                .sum::<u32>();
        }
        total
    }
}
