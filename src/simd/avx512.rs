//! The AVX-512 back end.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::lanes::Lanes;
use super::vector::Vector;

/// One AVX-512 register. Only `dispatch!` names this type, and only once the processor is known to have it.
#[derive(Clone, Copy)]
pub struct Avx512(__m512i);

macro_rules! avx512 {
    ($code:expr) => {
        // SAFETY: the instructions exist (see the type), none of them takes a pointer, and the only
        // transmutes are between plain bytes and registers of the same size.
        unsafe { $code }
    };
}

/// The high word of each 16-bit product. With the intrinsic, the optimiser sees that a factor is small
/// and widens everything to 32 bits, at several times the cost.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn multiply_high(mut a: __m512i, b: __m512i) -> __m512i {
    // SAFETY: one instruction of an enabled extension, on registers alone.
    unsafe {
        std::arch::asm!("vpmulhuw {0}, {0}, {1}", inout(zmm_reg) a, in(zmm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    a
}

macro_rules! lane_by_lane {
    ($($name:ident: $instruction:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(avx512!($instruction(self.0, other.0)))
        }
    )*};
}

impl Vector for Avx512 {
    const SHUFFLE_LIMIT: usize = 32;

    lane_by_lane!(and: _mm512_and_si512, or: _mm512_or_si512, xor: _mm512_xor_si512);
    lane_by_lane!(add: _mm512_add_epi8, sub: _mm512_sub_epi8, max: _mm512_max_epu8);

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(avx512!(transmute::<Lanes, __m512i>(*lanes)))
    }
    #[inline(always)]
    fn lanes(self) -> Lanes {
        avx512!(transmute::<__m512i, Lanes>(self.0))
    }
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(avx512!(_mm512_set1_epi8(byte as i8)))
    }
    #[inline(always)]
    fn eq(self, other: Self) -> Self {
        Self(avx512!(_mm512_movm_epi8(_mm512_cmpeq_epi8_mask(
            self.0, other.0
        ))))
    }
    #[inline(always)]
    fn lt(self, other: Self) -> Self {
        Self(avx512!(_mm512_movm_epi8(_mm512_cmplt_epu8_mask(
            self.0, other.0
        ))))
    }
    #[inline(always)]
    fn count_equal(self, a: Self, b: Self) -> Self {
        Self(avx512!(_mm512_mask_add_epi8(
            self.0,
            _mm512_cmpeq_epi8_mask(a.0, b.0),
            self.0,
            _mm512_set1_epi8(1)
        )))
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        Self(avx512!(_mm512_ternarylogic_epi64::<0xCA>(
            self.0, yes.0, no.0
        )))
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        avx512!(_mm512_movepi8_mask(self.0))
    }
    #[inline(always)]
    fn count_ones(self) -> Self {
        Self(avx512!(_mm512_popcnt_epi8(self.0)))
    }
    #[inline(always)]
    fn lookup16(self, table: &[u8; 16]) -> Self {
        // The addition sets the top bit of every lane from 16 up, which the shuffle answers with 0.
        Self(avx512!(_mm512_shuffle_epi8(
            _mm512_broadcast_i32x4(transmute::<[u8; 16], __m128i>(*table)),
            _mm512_adds_epu8(self.0, _mm512_set1_epi8(0x70)),
        )))
    }
    #[inline(always)]
    fn shuffle(self, from: Self) -> Self {
        Self(avx512!(_mm512_permutexvar_epi8(from.0, self.0)))
    }
    #[inline(always)]
    fn rotate(self) -> Self {
        Self(avx512!(_mm512_alignr_epi8::<1>(
            _mm512_alignr_epi64::<2>(self.0, self.0),
            self.0
        )))
    }
    #[inline(always)]
    fn scale(self, even: Self, odd: Self) -> Self {
        Self(avx512!(_mm512_or_si512(
            multiply_high(_mm512_and_si512(self.0, _mm512_set1_epi16(0xFF)), even.0),
            _mm512_slli_epi16::<8>(multiply_high(_mm512_srli_epi16::<8>(self.0), odd.0)),
        )))
    }
    #[inline(always)]
    fn xoshiro(state: &mut [Lanes; 4]) -> Self {
        let a = Self::load(&state[0]);
        let b = Self::load(&state[1]);
        let c = Self::load(&state[2]);
        let d = Self::load(&state[3]);
        let ac = a.xor(c);
        let bd = b.xor(d);
        let shifted = avx512!(_mm512_slli_epi64::<17>(b.0));
        let turned = avx512!(_mm512_rol_epi64::<45>(bd.0));
        *state = [
            a.xor(bd).lanes(),
            b.xor(ac).lanes(),
            ac.xor(Self(shifted)).lanes(),
            Self(turned).lanes(),
        ];
        Self(avx512!(_mm512_add_epi64(
            _mm512_rol_epi64::<23>(_mm512_add_epi64(a.0, d.0)),
            a.0
        )))
    }
}
