//! Adding up in each lane, past what a byte holds.

use crate::simd::{LANES, Vector};

/// A number for each individual of a block.
pub type Counts = [u32; LANES];

/// A sum in each lane, kept in bytes until they might overflow.
pub struct LaneTotal<V> {
    bytes: V,
    /// How much more the bytes can surely take.
    room: usize,
    total: Counts,
}

impl<V: Vector> LaneTotal<V> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            bytes: V::splat(0),
            room: 255,
            total: [0; LANES],
        }
    }

    /// Adds `term`, no lane of which is above `most`.
    #[inline(always)]
    pub fn add(&mut self, term: V, most: usize) {
        if most > self.room {
            self.total();
        }
        self.bytes = self.bytes.add(term);
        self.room -= most;
    }

    #[inline(always)]
    pub fn total(&mut self) -> &Counts {
        let bytes = self.bytes.lanes();
        for (total, &byte) in self.total.iter_mut().zip(&bytes.0) {
            *total += u32::from(byte);
        }
        self.bytes = V::splat(0);
        self.room = 255;
        &self.total
    }
}
