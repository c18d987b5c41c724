use std::ops::Range;

use super::Genes;

/// Individuals in a block.
pub const LANES: usize = 64;

/// One byte for each individual of a block. As a mask, a lane is 0xFF for yes and 0 for no.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u8; LANES]);

impl Lanes {
    pub const NONE: Self = Self([0; LANES]);
    pub const ALL: Self = Self([0xFF; LANES]);

    /// The mask of the lanes in `range`, which may reach past the last.
    #[inline]
    pub fn mask(range: Range<usize>) -> Self {
        static RAMP: [[u8; LANES]; 2] = [[0xFF; LANES], [0; LANES]];
        let first = |count: usize| &RAMP.as_flattened()[LANES - count.min(LANES)..][..LANES];
        let (before, until, mut mask) = (first(range.start), first(range.end), Self::NONE);
        for (lane, set) in mask.0.iter_mut().enumerate() {
            *set = until[lane] & !before[lane];
        }
        mask
    }

    #[inline(always)]
    pub(super) fn words(&self) -> [u64; 8] {
        let (words, _) = self.0.as_chunks::<8>();
        std::array::from_fn(|index| u64::from_le_bytes(words[index]))
    }

    #[inline(always)]
    pub(super) fn from_words(words: [u64; 8]) -> Self {
        let mut lanes = Self::NONE;
        lanes
            .0
            .copy_from_slice(words.map(u64::to_le_bytes).as_flattened());
        lanes
    }
}

/// 64 individuals. A gene holds its cell's value less one, so a blank is 0xFF.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub genes: Vec<Lanes>,
    pub fitness: [u32; LANES],
}

impl Block {
    /// A block of blank individuals.
    pub fn new(genes: &Genes) -> Self {
        Self {
            genes: vec![Lanes::ALL; genes.len()],
            fitness: [u32::MAX; LANES],
        }
    }

    /// The genes of one individual.
    pub fn genome(&self, lane: usize) -> impl Iterator<Item = u8> {
        self.genes.iter().map(move |gene| gene.0[lane])
    }

    /// Overwrites one individual.
    pub fn set(&mut self, lane: usize, genome: impl IntoIterator<Item = u8>, fitness: u32) {
        self.genes
            .iter_mut()
            .zip(genome)
            .for_each(|(gene, value)| gene.0[lane] = value);
        self.fitness[lane] = fitness;
    }
}

/// The lanes whose bits are set.
pub fn each_lane(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lane)
    })
}

/// Calls `then` with each index under `count` that passes `test`. The tests of 64 indices are made first,
/// with no branch and no store, so that they overlap in the processor however they come out.
#[inline(always)]
pub fn sift(count: usize, test: impl Fn(usize) -> bool, mut then: impl FnMut(usize)) {
    for start in (0..count).step_by(LANES) {
        let passed = (start..count.min(start + LANES))
            .rev()
            .fold(0, |bits, index| 2 * bits + u64::from(test(index)));
        each_lane(passed).for_each(|lane| then(start + lane));
    }
}
