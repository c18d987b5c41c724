//! 64 bytes as one value.

use super::lanes::Lanes;

/// A table of bytes, in the pieces of 16 that one instruction can look up.
pub type Table = [[u8; 16]];

/// Lane-by-lane operations on 64 bytes. Arithmetic wraps; a mask has lanes of 0xFF and 0.
pub trait Vector: Copy {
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

    /// This count, one higher where `mask` is set. A mask is −1 there.
    #[inline(always)]
    fn count_where(self, mask: Self) -> Self {
        self.sub(mask)
    }

    /// This count, one lower where `mask` is set.
    #[inline(always)]
    fn count_down_where(self, mask: Self) -> Self {
        self.add(mask)
    }

    /// This count, one higher where `a` equals `b`.
    #[inline(always)]
    fn count_equal(self, a: Self, b: Self) -> Self {
        self.count_where(a.eq(b))
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }

    /// The low and high bytes of `1 << lane`, both 0 where the lane is 16 or more.
    #[inline(always)]
    fn one_hot(self) -> [Self; 2] {
        const LOW: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        const HIGH: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];
        [self.lookup16(&LOW), self.lookup16(&HIGH)]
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
