//! The back end for any processor.

use std::ops::{BitAnd, BitOr, BitXor};

use super::lanes::{LANES, Lanes, lane_mask};
use super::vector::Vector;

/// Plain loops, which the compiler turns into whatever vectors every processor of the target has.
#[derive(Clone, Copy)]
pub struct Portable(Lanes);

impl Portable {
    #[inline(always)]
    fn each(lane: impl Fn(usize) -> u8) -> Self {
        let mut lanes = Lanes::NONE;
        for index in 0..LANES {
            lanes.0[index] = lane(index);
        }
        Self(lanes)
    }
}

macro_rules! lane_by_lane {
    ($($name:ident: $combine:expr),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self::each(|lane| $combine(self.0.0[lane], other.0.0[lane]))
        }
    )*};
}

impl Vector for Portable {
    const SHUFFLE_LIMIT: usize = 0;

    lane_by_lane!(and: u8::bitand, or: u8::bitor, xor: u8::bitxor);
    lane_by_lane!(add: u8::wrapping_add, sub: u8::wrapping_sub, max: u8::max);
    lane_by_lane!(eq: |a, b| lane_mask(a == b));

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(*lanes)
    }
    #[inline(always)]
    fn lanes(self) -> Lanes {
        self.0
    }
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(Lanes([byte; LANES]))
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        yes.xor(no).and(self).xor(no)
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        // The multiplication gathers the low bit of each byte into the top byte.
        let byte = |word: u64| {
            ((word & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
        };
        u64::from_le_bytes(self.0.words().map(byte))
    }
    #[inline(always)]
    fn any(self) -> bool {
        self.0.0.iter().fold(0, |all, lane| all | lane) != 0
    }
    #[inline(always)]
    fn count_ones(self) -> Self {
        Self::each(|lane| self.0.0[lane].count_ones() as u8)
    }
    #[inline(always)]
    fn lookup16(self, table: &[u8; 16]) -> Self {
        Self::each(|lane| table[usize::from(self.0.0[lane] & 15)]).and(self.lt(Self::splat(16)))
    }
    #[inline(always)]
    fn one_hot(self) -> [Self; 2] {
        // Comparisons stay in vectors on every target; a lookup or a shift by a lane does not.
        let has = |bit: u8| self.and(Self::splat(bit)).is(bit);
        let two = Self::splat(1).sub(has(1));
        let four = has(2).select(two.add(two).add(two.add(two)), two);
        let times_four = four.add(four).add(four.add(four));
        let eight = has(4).select(
            times_four.add(times_four).add(times_four.add(times_four)),
            four,
        );
        let byte = self.and(Self::splat(0xF8));
        [eight.and(byte.is(0)), eight.and(byte.is(8))]
    }
    #[inline(always)]
    fn shuffle(self, from: Self) -> Self {
        Self::each(|lane| self.0.0[usize::from(from.0.0[lane]) % LANES])
    }
    #[inline(always)]
    fn rotate(self) -> Self {
        let mut lanes = Lanes([self.0.0[0]; LANES]);
        lanes.0[..LANES - 1].copy_from_slice(&self.0.0[1..]);
        Self(lanes)
    }
    #[inline(always)]
    fn scale(self, even: Self, odd: Self) -> Self {
        let word = |vector: &Self, at: usize| {
            u16::from_le_bytes([vector.0.0[2 * at], vector.0.0[2 * at + 1]])
        };
        let times =
            |byte: u16, fraction: u16| ((u32::from(byte) * u32::from(fraction)) >> 16) as u16;
        let mut lanes = Lanes::NONE;
        for (at, pair) in lanes.0.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let bounds = word(&self, at);
            *pair = (times(bounds & 0xFF, word(&even, at))
                | times(bounds >> 8, word(&odd, at)) << 8)
                .to_le_bytes();
        }
        Self(lanes)
    }
    #[inline(always)]
    fn xoshiro(state: &mut [Lanes; 4]) -> Self {
        let mut a = state[0].words();
        let mut b = state[1].words();
        let mut c = state[2].words();
        let mut d = state[3].words();
        let mut result = [0; 8];
        for i in 0..8 {
            result[i] = a[i].wrapping_add(d[i]).rotate_left(23).wrapping_add(a[i]);
            let shifted = b[i] << 17;
            c[i] ^= a[i];
            d[i] ^= b[i];
            b[i] ^= c[i];
            a[i] ^= d[i];
            c[i] ^= shifted;
            d[i] = d[i].rotate_left(45);
        }
        *state = [
            Lanes::from_words(a),
            Lanes::from_words(b),
            Lanes::from_words(c),
            Lanes::from_words(d),
        ];
        Self(Lanes::from_words(result))
    }
}
