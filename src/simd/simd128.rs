//! The register of WebAssembly. A module cannot ask for it at run time, so it is used when the build
//! has `-C target-feature=+simd128`.

use std::arch::wasm32::*;
use std::mem::transmute;

use super::register::Register;

#[derive(Clone, Copy)]
pub struct Simd128(v128);

macro_rules! lane_by_lane {
    ($($name:ident: $instruction:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self($instruction(self.0, other.0))
        }
    )*};
}

/// The high half of each product of 16-bit lanes.
#[inline(always)]
fn multiply_high(a: v128, b: v128) -> v128 {
    let first = u32x4_extmul_low_u16x8(a, b);
    let last = u32x4_extmul_high_u16x8(a, b);
    u16x8_shuffle::<1, 3, 5, 7, 9, 11, 13, 15>(first, last)
}

impl Register for Simd128 {
    const SHUFFLE_LIMIT: usize = 3;

    lane_by_lane!(and: v128_and, or: v128_or, xor: v128_xor, without: v128_andnot);
    lane_by_lane!(add: u8x16_add, sub: u8x16_sub, min: u8x16_min, max: u8x16_max);
    lane_by_lane!(eq: u8x16_eq, lt: u8x16_lt);
    lane_by_lane!(add32: u32x4_add, sub32: u32x4_sub, add64: u64x2_add);

    #[inline(always)]
    fn from_bytes(bytes: [u8; 16]) -> Self {
        // SAFETY: both are 16 plain bytes.
        Self(unsafe { transmute::<[u8; 16], v128>(bytes) })
    }
    #[inline(always)]
    fn bytes(self) -> [u8; 16] {
        // SAFETY: both are 16 plain bytes.
        unsafe { transmute::<v128, [u8; 16]>(self.0) }
    }
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        Self(v128_bitselect(yes.0, no.0, self.0))
    }
    #[inline(always)]
    fn count_ones(self) -> Self {
        Self(u8x16_popcnt(self.0))
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        !v128_any_true(self.0)
    }
    #[inline(always)]
    fn bits([a, b, c, d]: [Self; 4]) -> u64 {
        let bits = |mask: Self| u64::from(u8x16_bitmask(mask.0));
        bits(a) | bits(b) << 16 | bits(c) << 32 | bits(d) << 48
    }
    #[inline(always)]
    fn lookup16(self, table: Self) -> Self {
        Self(u8x16_swizzle(table.0, self.0))
    }
    #[inline(always)]
    fn lookup64(self, [a, b, c, d]: [Self; 4]) -> Self {
        // In every quarter but its own, a lane is out of range and finds 0.
        let in_a = self.lookup16(a);
        let in_b = self.sub(Self::splat(16)).lookup16(b);
        let in_c = self.sub(Self::splat(32)).lookup16(c);
        let in_d = self.sub(Self::splat(48)).lookup16(d);
        in_a.or(in_b).or(in_c.or(in_d))
    }
    #[inline(always)]
    fn slide(self, next: Self) -> Self {
        Self(u8x16_shuffle::<
            1,
            2,
            3,
            4,
            5,
            6,
            7,
            8,
            9,
            10,
            11,
            12,
            13,
            14,
            15,
            16,
        >(self.0, next.0))
    }
    #[inline(always)]
    fn scale(self, even: Self, odd: Self) -> Self {
        let evens = multiply_high(v128_and(self.0, u16x8_splat(0xFF)), even.0);
        let odds = multiply_high(u16x8_shr(self.0, 8), odd.0);
        Self(v128_or(evens, u16x8_shl(odds, 8)))
    }

    #[inline(always)]
    fn up32<const BITS: i32>(self) -> Self {
        Self(u32x4_shl(self.0, BITS as u32))
    }
    #[inline(always)]
    fn down32<const BITS: i32>(self) -> Self {
        Self(u32x4_shr(self.0, BITS as u32))
    }
    #[inline(always)]
    fn zip32(self, other: Self) -> [Self; 2] {
        [
            Self(u32x4_shuffle::<0, 4, 1, 5>(self.0, other.0)),
            Self(u32x4_shuffle::<2, 6, 3, 7>(self.0, other.0)),
        ]
    }

    #[inline(always)]
    fn up64<const BITS: i32>(self) -> Self {
        Self(u64x2_shl(self.0, BITS as u32))
    }
    #[inline(always)]
    fn turn64<const BITS: i32, const REST: i32>(self) -> Self {
        self.up64::<BITS>().or(Self(u64x2_shr(self.0, REST as u32)))
    }
    #[inline(always)]
    fn zip64(self, other: Self) -> [Self; 2] {
        [
            Self(u64x2_shuffle::<0, 2>(self.0, other.0)),
            Self(u64x2_shuffle::<1, 3>(self.0, other.0)),
        ]
    }
}
