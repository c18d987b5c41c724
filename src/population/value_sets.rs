//! A set of values in each lane.
//!
//! A lane is one byte, so a set takes two vectors for each piece of 16 values: one has a bit for
//! each of the first eight, and one for the others.

use super::space::PIECE;
use crate::simd::{Lanes, Vector};

/// One piece of a set, as it is stored.
pub type StoredSet = [Lanes; 2];

/// One piece of a set.
#[derive(Clone, Copy)]
pub struct ValueSet<V> {
    pub low: V,
    pub high: V,
}

impl<V: Vector> ValueSet<V> {
    /// The same set in every lane, with bit `v` of `bits` for the value `v`.
    #[inline(always)]
    pub fn everywhere(bits: u128, piece: usize) -> Self {
        let [low, high] = ((bits >> (PIECE * piece)) as u16).to_le_bytes();
        Self {
            low: V::splat(low),
            high: V::splat(high),
        }
    }

    /// Just each lane's own value; nothing for a blank, or for a value of another piece.
    #[inline(always)]
    pub fn only(values: V, piece: usize) -> Self {
        let [low, high] = values.sub(V::splat((PIECE * piece) as u8)).one_hot();
        Self { low, high }
    }

    #[inline(always)]
    pub fn load([low, high]: &StoredSet) -> Self {
        Self {
            low: V::load(low),
            high: V::load(high),
        }
    }

    #[inline(always)]
    pub fn stored(self) -> StoredSet {
        [self.low.lanes(), self.high.lanes()]
    }

    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self {
            low: self.low.or(other.low),
            high: self.high.or(other.high),
        }
    }

    /// The number of its values.
    #[inline(always)]
    pub fn count(self) -> V {
        self.low.count_ones().add(self.high.count_ones())
    }
}

/// The place of set bit number `rank`, from 0, in the little-endian number that `bytes` spell.
#[inline(always)]
pub fn nth_bit<V: Vector>(bytes: &[V], mut rank: V) -> V {
    // First find the byte that has the bit.
    let mut byte = bytes[0];
    let mut place = V::splat(0);
    for &next in &bytes[1..] {
        let count = byte.count_ones();
        let is_here = rank.lt(count);
        byte = is_here.select(byte, next);
        rank = rank.sub(count.without(is_here));
        place = place.add(V::splat(8).without(is_here));
    }
    // Then halve that byte three times, keeping the half that has the bit.
    for (lower_half, step) in [(0x0F, 4), (0x33, 2), (0x55, 1)] {
        let lower = byte.and(V::splat(lower_half));
        let count = lower.count_ones();
        let is_here = rank.lt(count);
        byte = is_here.select(lower, byte.xor(lower));
        rank = rank.sub(count.without(is_here));
        place = place.add(V::splat(step).without(is_here));
    }
    place
}
