//! Eight 32-bit words, in two halves of four: portable, and in an AVX2 register.

use std::ops::{Add, BitAnd, BitOr, BitXor, Sub};

pub trait Words:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    fn new(words: [u32; 8]) -> Self;
    fn words(self) -> [u32; 8];
    fn without(self, other: Self) -> Self;
    fn up<const BITS: i32>(self) -> Self;
    fn down<const BITS: i32>(self) -> Self;
    /// Within each half, word i becomes the word that bits 2i and 2i + 1 of `ORDER` name.
    fn pick<const ORDER: i32>(self) -> Self;
    /// Within each half, the first two words of both in turn; and the last two.
    fn zip(self, other: Self) -> [Self; 2];
    /// Within each half, the first pair of words of both; and the last pair.
    fn zip_pairs(self, other: Self) -> [Self; 2];
    fn swap_halves(self) -> Self;
    fn is_zero(self) -> bool;

    #[inline(always)]
    fn splat(word: u32) -> Self {
        Self::new([word; 8])
    }
}

#[derive(Clone, Copy)]
pub struct Portable([u32; 8]);

macro_rules! operators {
    ($($name:ident $method:ident $portable:ident $avx2:ident),+) => {$(
        impl $name for Portable {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|index| self.0[index].$portable(other.0[index])))
            }
        }

        #[cfg(target_arch = "x86_64")]
        impl $name for Avx2 {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: see `Avx2`.
                Self(unsafe { $avx2(self.0, other.0) })
            }
        }
    )+};
}

operators!(
    Add add wrapping_add _mm256_add_epi32,
    Sub sub wrapping_sub _mm256_sub_epi32,
    BitAnd bitand bitand _mm256_and_si256,
    BitOr bitor bitor _mm256_or_si256,
    BitXor bitxor bitxor _mm256_xor_si256
);

impl Words for Portable {
    #[inline(always)]
    fn new(words: [u32; 8]) -> Self {
        Self(words)
    }
    #[inline(always)]
    fn words(self) -> [u32; 8] {
        self.0
    }
    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self & (other ^ Self::splat(!0))
    }
    #[inline(always)]
    fn up<const BITS: i32>(self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] << BITS))
    }
    #[inline(always)]
    fn down<const BITS: i32>(self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] >> BITS))
    }
    #[inline(always)]
    fn pick<const ORDER: i32>(self) -> Self {
        Self(std::array::from_fn(|index| {
            self.0[(index & 4) + (ORDER as usize >> (index % 4 * 2) & 3)]
        }))
    }
    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        let a = self.0;
        let b = other.0;
        [
            Self([a[0], b[0], a[1], b[1], a[4], b[4], a[5], b[5]]),
            Self([a[2], b[2], a[3], b[3], a[6], b[6], a[7], b[7]]),
        ]
    }
    #[inline(always)]
    fn zip_pairs(self, other: Self) -> [Self; 2] {
        let a = self.0;
        let b = other.0;
        [
            Self([a[0], a[1], b[0], b[1], a[4], a[5], b[4], b[5]]),
            Self([a[2], a[3], b[2], b[3], a[6], a[7], b[6], b[7]]),
        ]
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self(std::array::from_fn(|index| self.0[index ^ 4]))
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }
}

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// It is named only in functions that enable AVX2 and are called after checking for it, which makes
/// every intrinsic here sound.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub struct Avx2(__m256i);

#[cfg(target_arch = "x86_64")]
#[allow(clippy::undocumented_unsafe_blocks, reason = "see the type")]
impl Words for Avx2 {
    #[inline(always)]
    fn new(words: [u32; 8]) -> Self {
        Self(unsafe { std::mem::transmute::<[u32; 8], __m256i>(words) })
    }
    #[inline(always)]
    fn words(self) -> [u32; 8] {
        unsafe { std::mem::transmute::<__m256i, [u32; 8]>(self.0) }
    }
    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(unsafe { _mm256_andnot_si256(other.0, self.0) })
    }
    #[inline(always)]
    fn up<const BITS: i32>(self) -> Self {
        Self(unsafe { _mm256_slli_epi32::<BITS>(self.0) })
    }
    #[inline(always)]
    fn down<const BITS: i32>(self) -> Self {
        Self(unsafe { _mm256_srli_epi32::<BITS>(self.0) })
    }
    #[inline(always)]
    fn pick<const ORDER: i32>(self) -> Self {
        Self(unsafe { _mm256_shuffle_epi32::<ORDER>(self.0) })
    }
    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        unsafe {
            [
                Self(_mm256_unpacklo_epi32(self.0, other.0)),
                Self(_mm256_unpackhi_epi32(self.0, other.0)),
            ]
        }
    }
    #[inline(always)]
    fn zip_pairs(self, other: Self) -> [Self; 2] {
        unsafe {
            [
                Self(_mm256_unpacklo_epi64(self.0, other.0)),
                Self(_mm256_unpackhi_epi64(self.0, other.0)),
            ]
        }
    }
    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self(unsafe { _mm256_permute2x128_si256::<1>(self.0, self.0) })
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        unsafe { _mm256_testz_si256(self.0, self.0) == 1 }
    }
}
