//! 64 bytes as one value, at each level. `Portable` is the plain twin that says what each operation means.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

#[cfg(target_arch = "x86_64")]
pub(super) use {avx2::Avx2, avx512::Avx512};

use super::Lanes;
use super::genes::Table;
pub(super) use portable::Portable;

/// Lane-by-lane operations on 64 bytes. Arithmetic wraps; a mask has lanes of 0xFF and 0.
pub(super) trait Vector: Copy {
    /// The most blocks from which `shuffle` picks individuals faster than copying byte by byte.
    const SHUFFLE_LIMIT: usize;

    fn load(lanes: &Lanes) -> Self;
    fn lanes(self) -> Lanes;
    fn splat(byte: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn eq(self, other: Self) -> Self;
    /// `yes` where this mask is set, otherwise `no`.
    fn select(self, yes: Self, no: Self) -> Self;
    /// This mask, one bit a lane.
    fn bits(self) -> u64;
    fn count_ones(self) -> Self;
    /// `table[lane]`, or 0 where the lane is 16 or more.
    fn lookup16(self, table: &[u8; 16]) -> Self;
    /// Lane `i` becomes lane `from[i]`, which is below 64.
    fn shuffle(self, from: Self) -> Self;
    /// Lane `i` becomes lane `i + 1`, and the last becomes the first.
    fn rotate(self) -> Self;
    /// Each lane times a 16-bit fraction: the words of `even` for even lanes, of `odd` for the others.
    fn scale(self, even: Self, odd: Self) -> Self;
    /// One step of eight xoshiro256++ generators.
    fn xoshiro(state: &mut [Lanes; 4]) -> Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.xor(Self::splat(0xFF))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self.and(other.not())
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.xor(other).xor(self.max(other))
    }

    #[inline(always)]
    fn lt(self, other: Self) -> Self {
        self.max(other).eq(self).not()
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        self.eq(Self::splat(byte))
    }

    /// This count, one higher where `a` equals `b`.
    #[inline(always)]
    fn count_equal(self, a: Self, b: Self) -> Self {
        self.sub(a.eq(b))
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }

    /// The low and high bytes of `1 << lane`, both 0 where the lane is 16 or more.
    #[inline(always)]
    fn one_hot(self) -> [Self; 2] {
        let (low, high) = (0x8040_2010_0804_0201_u128, 0x8040_2010_0804_0201_u128 << 64);
        [
            self.lookup16(&low.to_le_bytes()),
            self.lookup16(&high.to_le_bytes()),
        ]
    }

    /// `table[lane]`, or 0 past its end.
    #[inline(always)]
    fn lookup(self, table: &Table) -> Self {
        let mut found = self.lookup16(&table[0]);
        let mut index = self;
        for piece in &table[1..] {
            index = index.sub(Self::splat(16));
            found = found.or(index.lookup16(piece));
        }
        found
    }

    /// Writes this over the `mask` lanes of `target`.
    #[inline(always)]
    fn store_where(self, mask: Self, target: &mut Lanes) {
        *target = mask.select(self, Self::load(target)).lanes();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::testing::genes_at;
    use crate::kernel::{Genes, Simd};

    kernel! {
        pub fn every_operation(genes: &Genes, inputs: [Lanes; 4]) -> (Vec<Lanes>, u64, bool) {
            let (a, b, c) = (V::load(&inputs[0]), V::load(&inputs[1]), V::load(&inputs[2]));
            let (small, mask) = (a.and(V::splat(0x9F)), a.lt(b));
            let table = inputs[3].0.as_chunks::<16>().0;
            let mut state = inputs;
            let mut results = Vec::new();
            for result in [
                a.and(b), a.or(b), a.xor(b), a.add(b), a.sub(b), a.max(b), small.eq(a), mask,
                mask.select(b, c), a.count_ones(), c.count_equal(small, a), small.lookup16(&table[0]), a.lookup(table),
                b.shuffle(a.and(V::splat(63))), a.rotate(), a.scale(b, c), small.one_hot()[0],
                small.one_hot()[1], V::xoshiro(&mut state),
            ] {
                results.push(result.lanes());
            }
            results.extend(state);
            (results, mask.bits(), a.is(7).any())
        }
    }

    proptest! {
        #![proptest_config(crate::testing::cases(256))]
        #[test]
        fn every_level_agrees_with_the_portable_one(bytes in any::<[[u8; 64]; 4]>()) {
            let results = |simd| every_operation(&genes_at(simd), bytes.map(Lanes));
            for &simd in Simd::ALL {
                prop_assert_eq!(results(simd), results(Simd::Scalar), "{:?}", simd);
            }
        }
    }
}
