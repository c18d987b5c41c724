//! Zobrist hashing: a grid's hash is the exclusive or of a key for each gene and its value, so a move
//! changes it in a step or two.

/// The key of a value in a gene.
#[inline]
pub fn key(gene: u16, value: u8) -> u64 {
    let packed = 1 << 32 | u64::from(gene) << 8 | u64::from(value);
    let mixed = packed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 32)
        .wrapping_mul(0xD6E8_FEB8_6659_FD93)
        .rotate_left(29)
}

pub struct Hashes {
    pub of_grid: u64,
    /// Only those of the permuted units are kept.
    pub by_unit: Vec<u64>,
}

impl Hashes {
    pub fn new(units: usize) -> Self {
        Self {
            of_grid: 0,
            by_unit: vec![0; units],
        }
    }

    /// Takes `keys` in, or out again.
    #[inline(always)]
    pub fn toggle(&mut self, unit: usize, keys: u64) {
        self.of_grid ^= keys;
        self.by_unit[unit] ^= keys;
    }
}
