//! How individuals are stored: 64 side by side, so that one vector instruction works on all.
//!
//! A [`Block`] has a vector for each gene, and individual `i` is lane `i` of every vector.
//!
//! ```text
//!             lane 0  lane 1  lane 2  …  lane 63
//!   gene 0  [    2       1       2    …     1    ]   <- one vector
//!   gene 1  [    1       2       1    …     2    ]
//!   gene 2  [    0       0       2    …     1    ]
//!   fitness [    6       4       9    …     5    ]
//!                        ^ one individual
//! ```
//!
//! A vector form is written as if for one individual, but has no `if`: it works out a *mask* of the
//! lanes in which the condition holds, and then selects lane by lane.
//!
//! ```text
//!   mutates  [ no  yes  no  … ]      if mutates { gene = drawn }
//!   drawn    [  0   0    1  … ]               becomes
//!   gene 0   [  2   0    2  … ]      gene = mutates.select(drawn, gene)
//! ```

use std::ops::Range;

use super::space::{BLANK, Space};
use crate::search::Score;
use crate::simd::{LANES, Lanes};

/// 64 individuals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub genes: Vec<Lanes>,
    pub fitness: [Score; LANES],
}

impl Block {
    /// A block of blank individuals.
    pub fn new(space: &Space) -> Self {
        Self {
            genes: vec![Lanes([BLANK; LANES]); space.genes.len()],
            fitness: [Score::UNSCORED; LANES],
        }
    }

    /// The genes of one individual.
    pub fn genome(&self, lane: usize) -> impl Iterator<Item = u8> {
        self.genes.iter().map(move |gene| gene.0[lane])
    }

    /// Overwrites one individual.
    pub fn set(&mut self, lane: usize, genome: impl IntoIterator<Item = u8>, fitness: Score) {
        for (gene, value) in self.genes.iter_mut().zip(genome) {
            gene.0[lane] = value;
        }
        self.fitness[lane] = fitness;
    }

    /// Makes each individual a copy of that of `other`, still to be scored.
    pub fn copy_genes(&mut self, other: &Self) {
        self.genes.copy_from_slice(&other.genes);
    }
}

/// Neighbours in a population that share a block, and that an operator handles at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Batch {
    /// The number of their block in the population.
    pub block: usize,
    start: usize,
    end: usize,
}

impl Batch {
    /// The batches that make up a population of `size`.
    #[inline]
    pub fn all(size: usize) -> impl Iterator<Item = Self> {
        (0..size.div_ceil(LANES)).map(move |block| Self {
            block,
            start: 0,
            end: (size - block * LANES).min(LANES),
        })
    }

    /// Those of it whose places in the population are among `places`.
    #[inline]
    pub fn within(self, places: Range<usize>) -> Self {
        let lane = |place: usize| {
            place
                .saturating_sub(self.block * LANES)
                .max(self.start)
                .min(self.end)
        };
        Self {
            block: self.block,
            start: lane(places.start),
            end: lane(places.end),
        }
    }

    /// The first `count` of it.
    #[inline]
    pub fn first(mut self, count: usize) -> Self {
        self.end = self.start + count;
        self
    }

    #[inline]
    pub fn len(self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Their places in the population.
    #[inline]
    pub fn places(self) -> Range<usize> {
        let offset = self.block * LANES;
        offset + self.start..offset + self.end
    }

    #[inline]
    pub fn lanes(self) -> Range<usize> {
        self.start..self.end
    }

    /// A bit for each of its lanes.
    #[inline]
    pub fn bits(self) -> u64 {
        let first = |count: usize| u64::MAX.unbounded_shr((LANES - count) as u32);
        first(self.end) & !first(self.start)
    }

    #[inline]
    pub fn mask(self) -> Lanes {
        Lanes::mask(self.lanes())
    }
}
