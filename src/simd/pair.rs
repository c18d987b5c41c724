//! Eight 32-bit words as two registers of four.

use std::mem::transmute;
use std::ops::{Add, BitAnd, BitOr, BitXor, Sub};

use super::register::Register;
use super::words::Words;

/// The low half, and the high one.
#[derive(Clone, Copy)]
pub struct Pair<R>(R, R);

macro_rules! operators {
    ($($name:ident $method:ident $of_register:ident),+) => {$(
        impl<R: Register> $name for Pair<R> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$of_register(other.0), self.1.$of_register(other.1))
            }
        }
    )+};
}

operators!(Add add add32, Sub sub sub32, BitAnd bitand and, BitOr bitor or, BitXor bitxor xor);

/// For each byte of a register, the byte that [`Words::pick`] takes it from.
const fn byte_sources(order: i32) -> [u8; 16] {
    let mut sources = [0; 16];
    let mut byte = 0;
    while byte < 16 {
        let word = (order as usize >> (byte / 4 * 2)) & 3;
        sources[byte] = (4 * word + byte % 4) as u8;
        byte += 1;
    }
    sources
}

/// The first of `lows` with the first of `highs`, and the second with the second.
#[inline(always)]
fn two_of<R: Register>(lows: [R; 2], highs: [R; 2]) -> [Pair<R>; 2] {
    [Pair(lows[0], highs[0]), Pair(lows[1], highs[1])]
}

impl<R: Register> Words for Pair<R> {
    #[inline(always)]
    fn new(words: [u32; 8]) -> Self {
        // SAFETY: both are 32 plain bytes.
        let [low, high] = unsafe { transmute::<[u32; 8], [[u8; 16]; 2]>(words) };
        Self(R::from_bytes(low), R::from_bytes(high))
    }
    #[inline(always)]
    fn words(self) -> [u32; 8] {
        // SAFETY: both are 32 plain bytes.
        unsafe { transmute::<[[u8; 16]; 2], [u32; 8]>([self.0.bytes(), self.1.bytes()]) }
    }
    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(self.0.without(other.0), self.1.without(other.1))
    }
    #[inline(always)]
    fn up<const BITS: i32>(self) -> Self {
        Self(self.0.up32::<BITS>(), self.1.up32::<BITS>())
    }
    #[inline(always)]
    fn down<const BITS: i32>(self) -> Self {
        Self(self.0.down32::<BITS>(), self.1.down32::<BITS>())
    }
    #[inline(always)]
    fn pick<const ORDER: i32>(self) -> Self {
        let sources = R::from_bytes(const { byte_sources(ORDER) });
        Self(sources.lookup16(self.0), sources.lookup16(self.1))
    }
    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        two_of(self.0.zip32(other.0), self.1.zip32(other.1))
    }
    #[inline(always)]
    fn zip_pairs(self, other: Self) -> [Self; 2] {
        two_of(self.0.zip64(other.0), self.1.zip64(other.1))
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self(self.1, self.0)
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.or(self.1).is_zero()
    }
}
