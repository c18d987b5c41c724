//! The register of 64-bit Arm processors, all of which have NEON.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::register::Register;

#[derive(Clone, Copy)]
pub struct Neon(uint8x16_t);

macro_rules! neon {
    ($code:expr) => {
        // SAFETY: the instructions exist, none of them takes a pointer, and the only transmutes are
        // between plain bytes and registers of the same size.
        unsafe { $code }
    };
}

macro_rules! lane_by_lane {
    ($($name:ident: $instruction:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(neon!($instruction(self.0, other.0)))
        }
    )*};
}

/// The same bits as wider lanes, and back.
macro_rules! views {
    ($($lanes:ty: $view:ident $to_lanes:ident, $from:ident $to_bytes:ident;)*) => {$(
        #[inline(always)]
        fn $view(self) -> $lanes {
            neon!($to_lanes(self.0))
        }
        #[inline(always)]
        fn $from(lanes: $lanes) -> Self {
            Self(neon!($to_bytes(lanes)))
        }
    )*};
}

impl Neon {
    views! {
        uint16x8_t: as16 vreinterpretq_u16_u8, from16 vreinterpretq_u8_u16;
        uint32x4_t: as32 vreinterpretq_u32_u8, from32 vreinterpretq_u8_u32;
        uint64x2_t: as64 vreinterpretq_u64_u8, from64 vreinterpretq_u8_u64;
    }

    /// The high half of each product of 16-bit lanes.
    #[inline(always)]
    fn multiply_high(a: uint16x8_t, b: uint16x8_t) -> uint16x8_t {
        let first = neon!(vmull_u16(vget_low_u16(a), vget_low_u16(b)));
        let last = neon!(vmull_high_u16(a, b));
        neon!(vuzp2q_u16(
            Self::from32(first).as16(),
            Self::from32(last).as16()
        ))
    }
}

impl Register for Neon {
    const SHUFFLE_LIMIT: usize = 8;

    lane_by_lane!(and: vandq_u8, or: vorrq_u8, xor: veorq_u8, without: vbicq_u8);
    lane_by_lane!(add: vaddq_u8, sub: vsubq_u8, min: vminq_u8, max: vmaxq_u8);
    lane_by_lane!(eq: vceqq_u8, lt: vcltq_u8);

    #[inline(always)]
    fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(neon!(transmute::<[u8; 16], uint8x16_t>(bytes)))
    }
    #[inline(always)]
    fn bytes(self) -> [u8; 16] {
        neon!(transmute::<uint8x16_t, [u8; 16]>(self.0))
    }
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(neon!(vdupq_n_u8(byte)))
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        Self(neon!(vbslq_u8(self.0, yes.0, no.0)))
    }
    #[inline(always)]
    fn count_ones(self) -> Self {
        Self(neon!(vcntq_u8(self.0)))
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        neon!(vmaxvq_u32(self.as32())) == 0
    }
    #[inline(always)]
    fn bits([a, b, c, d]: [Self; 4]) -> u64 {
        // Each lane keeps its own bit, and three rounds of adding neighbours gather eight in a byte.
        let own_bit = Self::from_bytes([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        let first_twos = neon!(vpaddq_u8(a.and(own_bit).0, b.and(own_bit).0));
        let last_twos = neon!(vpaddq_u8(c.and(own_bit).0, d.and(own_bit).0));
        let fours = neon!(vpaddq_u8(first_twos, last_twos));
        let eights = Self(neon!(vpaddq_u8(fours, fours)));
        neon!(vgetq_lane_u64::<0>(eights.as64()))
    }
    #[inline(always)]
    fn lookup16(self, table: Self) -> Self {
        Self(neon!(vqtbl1q_u8(table.0, self.0)))
    }
    #[inline(always)]
    fn lookup64(self, [a, b, c, d]: [Self; 4]) -> Self {
        Self(neon!(vqtbl4q_u8(uint8x16x4_t(a.0, b.0, c.0, d.0), self.0)))
    }
    #[inline(always)]
    fn slide(self, next: Self) -> Self {
        Self(neon!(vextq_u8::<1>(self.0, next.0)))
    }
    #[inline(always)]
    fn scale(self, even: Self, odd: Self) -> Self {
        let even_bounds = neon!(vandq_u16(self.as16(), vdupq_n_u16(0xFF)));
        let odd_bounds = neon!(vshrq_n_u16::<8>(self.as16()));
        let evens = Self::multiply_high(even_bounds, even.as16());
        let odds = Self::multiply_high(odd_bounds, odd.as16());
        Self::from16(neon!(vsliq_n_u16::<8>(evens, odds)))
    }

    #[inline(always)]
    fn add32(self, other: Self) -> Self {
        Self::from32(neon!(vaddq_u32(self.as32(), other.as32())))
    }
    #[inline(always)]
    fn sub32(self, other: Self) -> Self {
        Self::from32(neon!(vsubq_u32(self.as32(), other.as32())))
    }
    #[inline(always)]
    fn up32<const BITS: i32>(self) -> Self {
        Self::from32(neon!(vshlq_n_u32::<BITS>(self.as32())))
    }
    #[inline(always)]
    fn down32<const BITS: i32>(self) -> Self {
        Self::from32(neon!(vshrq_n_u32::<BITS>(self.as32())))
    }
    #[inline(always)]
    fn zip32(self, other: Self) -> [Self; 2] {
        [
            Self::from32(neon!(vzip1q_u32(self.as32(), other.as32()))),
            Self::from32(neon!(vzip2q_u32(self.as32(), other.as32()))),
        ]
    }

    #[inline(always)]
    fn add64(self, other: Self) -> Self {
        Self::from64(neon!(vaddq_u64(self.as64(), other.as64())))
    }
    #[inline(always)]
    fn up64<const BITS: i32>(self) -> Self {
        Self::from64(neon!(vshlq_n_u64::<BITS>(self.as64())))
    }
    #[inline(always)]
    fn turn64<const BITS: i32, const REST: i32>(self) -> Self {
        Self::from64(neon!(vsriq_n_u64::<REST>(
            self.up64::<BITS>().as64(),
            self.as64()
        )))
    }
    #[inline(always)]
    fn zip64(self, other: Self) -> [Self; 2] {
        [
            Self::from64(neon!(vzip1q_u64(self.as64(), other.as64()))),
            Self::from64(neon!(vzip2q_u64(self.as64(), other.as64()))),
        ]
    }
}
