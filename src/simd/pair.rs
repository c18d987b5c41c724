//! Eight 32-bit words as two registers of four.

use std::mem::transmute;
use std::ops::{Add, BitAnd, BitOr, BitXor, Sub};

use super::register::Register;
use super::words::Words;

#[derive(Clone, Copy)]
pub struct Pair<R> {
    low: R,
    high: R,
}

macro_rules! operators {
    ($($name:ident $method:ident $of_register:ident),+) => {$(
        impl<R: Register> $name for Pair<R> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self {
                    low: self.low.$of_register(other.low),
                    high: self.high.$of_register(other.high),
                }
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

impl<R: Register> Pair<R> {
    #[inline(always)]
    fn two_of(lows: [R; 2], highs: [R; 2]) -> [Self; 2] {
        let first = Self {
            low: lows[0],
            high: highs[0],
        };
        let second = Self {
            low: lows[1],
            high: highs[1],
        };
        [first, second]
    }
}

impl<R: Register> Words for Pair<R> {
    #[inline(always)]
    fn new(words: [u32; 8]) -> Self {
        // SAFETY: both are 32 plain bytes.
        let [low, high] = unsafe { transmute::<[u32; 8], [[u8; 16]; 2]>(words) };
        Self {
            low: R::from_bytes(low),
            high: R::from_bytes(high),
        }
    }
    #[inline(always)]
    fn words(self) -> [u32; 8] {
        // SAFETY: both are 32 plain bytes.
        unsafe { transmute::<[[u8; 16]; 2], [u32; 8]>([self.low.bytes(), self.high.bytes()]) }
    }
    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self {
            low: self.low.without(other.low),
            high: self.high.without(other.high),
        }
    }
    #[inline(always)]
    fn up<const BITS: i32>(self) -> Self {
        Self {
            low: self.low.up32::<BITS>(),
            high: self.high.up32::<BITS>(),
        }
    }
    #[inline(always)]
    fn down<const BITS: i32>(self) -> Self {
        Self {
            low: self.low.down32::<BITS>(),
            high: self.high.down32::<BITS>(),
        }
    }
    #[inline(always)]
    fn pick<const ORDER: i32>(self) -> Self {
        let sources = R::from_bytes(const { byte_sources(ORDER) });
        Self {
            low: sources.lookup16(self.low),
            high: sources.lookup16(self.high),
        }
    }
    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        Self::two_of(self.low.zip32(other.low), self.high.zip32(other.high))
    }
    #[inline(always)]
    fn zip_pairs(self, other: Self) -> [Self; 2] {
        Self::two_of(self.low.zip64(other.low), self.high.zip64(other.high))
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self {
            low: self.high,
            high: self.low,
        }
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.low.or(self.high).is_zero()
    }
}
