//! The AVX2 back end.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::lanes::Lanes;
use super::vector::Vector;

/// Two AVX2 registers. Only `dispatch!` names this type, and only once the processor is known to have it.
#[derive(Clone, Copy)]
pub struct Avx2([__m256i; 2]);

macro_rules! avx2 {
    ($code:expr) => {
        // SAFETY: the instructions exist (see the type), none of them takes a pointer, and the only
        // transmutes are between plain bytes and registers of the same size.
        unsafe { $code }
    };
}

/// Evaluates `code` for each half, with the names bound to that half of their vectors.
macro_rules! halves {
    ($($name:ident = $vector:expr),* => $code:expr) => {
        Self([{ $(let $name = $vector.0[0];)* avx2!($code) }, { $(let $name = $vector.0[1];)* avx2!($code) }])
    };
}

/// The high word of each 16-bit product. With the intrinsic, the optimiser sees that a factor is small
/// and widens everything to 32 bits, at several times the cost.
#[inline]
#[target_feature(enable = "avx2")]
fn multiply_high(mut a: __m256i, b: __m256i) -> __m256i {
    // SAFETY: one instruction of an enabled extension, on registers alone.
    unsafe {
        std::arch::asm!("vpmulhuw {0}, {0}, {1}", inout(ymm_reg) a, in(ymm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    a
}

macro_rules! lane_by_lane {
    ($($name:ident: $instruction:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            halves!(a = self, b = other => $instruction(a, b))
        }
    )*};
}

impl Vector for Avx2 {
    const SHUFFLE_LIMIT: usize = 8;

    lane_by_lane!(and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256, eq: _mm256_cmpeq_epi8);
    lane_by_lane!(add: _mm256_add_epi8, sub: _mm256_sub_epi8, max: _mm256_max_epu8);

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(avx2!(transmute::<Lanes, [__m256i; 2]>(*lanes)))
    }
    #[inline(always)]
    fn lanes(self) -> Lanes {
        avx2!(transmute::<[__m256i; 2], Lanes>(self.0))
    }
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self([avx2!(_mm256_set1_epi8(byte as i8)); 2])
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        halves!(mask = self, yes = yes, no = no => _mm256_blendv_epi8(no, yes, mask))
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        let low = avx2!(_mm256_movemask_epi8(self.0[0]));
        let high = avx2!(_mm256_movemask_epi8(self.0[1]));
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
    #[inline(always)]
    fn count_ones(self) -> Self {
        const ONES: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
        let table = avx2!(_mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(
            ONES
        )));
        let low = self.and(Self::splat(15));
        let high = halves!(a = self => _mm256_srli_epi16::<4>(a)).and(Self::splat(15));
        halves!(a = low, b = high => _mm256_add_epi8(_mm256_shuffle_epi8(table, a), _mm256_shuffle_epi8(table, b)))
    }
    #[inline(always)]
    fn lookup16(self, table: &[u8; 16]) -> Self {
        // The addition sets the top bit of every lane from 16 up, which the shuffle answers with 0.
        let table = avx2!(_mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(
            *table
        )));
        halves!(index = self => _mm256_shuffle_epi8(table, _mm256_adds_epu8(index, _mm256_set1_epi8(0x70))))
    }
    #[inline(always)]
    fn shuffle(self, from: Self) -> Self {
        from.lookup(self.lanes().0.as_chunks::<16>().0)
    }
    #[inline(always)]
    fn rotate(self) -> Self {
        let other = Self([self.0[1], self.0[0]]);
        halves!(a = self, b = other => _mm256_alignr_epi8::<1>(_mm256_permute2x128_si256::<0x21>(a, b), a))
    }
    #[inline(always)]
    fn scale(self, even: Self, odd: Self) -> Self {
        halves!(bound = self, even = even, odd = odd => _mm256_or_si256(
            multiply_high(_mm256_and_si256(bound, _mm256_set1_epi16(0xFF)), even),
            _mm256_slli_epi16::<8>(multiply_high(_mm256_srli_epi16::<8>(bound), odd)),
        ))
    }
    #[inline(always)]
    fn xoshiro(state: &mut [Lanes; 4]) -> Self {
        let a = Self::load(&state[0]);
        let b = Self::load(&state[1]);
        let c = Self::load(&state[2]);
        let d = Self::load(&state[3]);
        let ac = a.xor(c);
        let bd = b.xor(d);
        let shifted = halves!(x = b => _mm256_slli_epi64::<17>(x));
        let turned = halves!(x = bd => _mm256_or_si256(_mm256_slli_epi64::<45>(x), _mm256_srli_epi64::<19>(x)));
        *state = [
            a.xor(bd).lanes(),
            b.xor(ac).lanes(),
            ac.xor(shifted).lanes(),
            turned.lanes(),
        ];
        let sum = halves!(a = a, d = d => _mm256_add_epi64(a, d));
        halves!(x = sum, a = a => _mm256_add_epi64(_mm256_or_si256(_mm256_slli_epi64::<23>(x), _mm256_srli_epi64::<41>(x)), a))
    }
}
