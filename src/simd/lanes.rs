//! 64 bytes in memory, and masks over them.

use std::ops::Range;

/// The bytes in a vector.
pub const LANES: usize = 64;

/// A vector as it is stored. As a *mask*, a lane is 0xFF for yes and 0 for no.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u8; LANES]);

impl Lanes {
    pub const NONE: Self = Self([0; LANES]);
    pub const ALL: Self = Self([0xFF; LANES]);

    /// The mask of the lanes in `range`, which may reach past the last.
    #[inline]
    pub fn mask(range: Range<usize>) -> Self {
        // A window onto this, slid to the right place, has any number of lanes set.
        static RAMP: [[u8; LANES]; 2] = [[0xFF; LANES], [0; LANES]];
        let first = |count: usize| &RAMP.as_flattened()[LANES - count.min(LANES)..][..LANES];
        let before_start = first(range.start);
        let before_end = first(range.end);
        let mut mask = Self::NONE;
        for (lane, set) in mask.0.iter_mut().enumerate() {
            *set = before_end[lane] & !before_start[lane];
        }
        mask
    }

    #[inline(always)]
    pub fn words(&self) -> [u64; 8] {
        let (words, _) = self.0.as_chunks::<8>();
        std::array::from_fn(|index| u64::from_le_bytes(words[index]))
    }

    #[inline(always)]
    pub fn from_words(words: [u64; 8]) -> Self {
        let bytes = words.map(u64::to_le_bytes);
        let mut lanes = Self::NONE;
        lanes.0.copy_from_slice(bytes.as_flattened());
        lanes
    }
}

/// One lane of a mask.
#[inline(always)]
pub fn lane_mask(yes: bool) -> u8 {
    u8::from(yes).wrapping_neg()
}

/// The lanes whose bits are set.
#[inline]
pub fn each_lane(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let lane = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(lane)
    })
}

/// Calls `then` with each index under `count` that passes `test`. The tests of 64 indices are made
/// first, with no branch and no store, so that they overlap in the processor however they come out.
#[inline(always)]
pub fn sift(count: usize, test: impl Fn(usize) -> bool, mut then: impl FnMut(usize)) {
    for start in (0..count).step_by(LANES) {
        let end = count.min(start + LANES);
        let mut passed = 0;
        for index in (start..end).rev() {
            passed = 2 * passed + u64::from(test(index));
        }
        for lane in each_lane(passed) {
            then(start + lane);
        }
    }
}
